import { type AndOrGraph, cut, lastNodeOf, Valuation } from "./and-or-graph.ts";
import type { Links } from "./time-expanded-tree.ts";

/** How much of the last direction stays in the next. It damps the zigzag of plain subgradient steps. */
const MOMENTUM = 0.85;
/** The share of Polyak's step that is taken at first. The whole step overshoots once there is momentum. */
const FIRST_STRIDE = 0.5;
/** After this many steps without a better bound, the steps get shorter by `SHRINK`. */
const PATIENCE = 12;
const SHRINK = 0.7;

export interface PriceList {
  /** Rising. */
  links: Int32Array;
  prices: Float64Array;
}

/**
 * Lagrangian relaxation by subgradient steps. At any prices for the links, the cheapest way through the graph costs no
 * more than any configuration in it. Each step raises the prices that the demand side pays and the supply side does
 * not earn, and lowers the opposite ones.
 */
export class Pricing {
  graph!: AndOrGraph;
  /** The best bound so far. */
  bound = -Infinity;
  /** By option: how often it was taken in the last call of `improve`. */
  usage!: Int32Array;
  private valuation!: Valuation;
  private readonly links: Links;
  /** These go by a link's place in the graph. */
  private bestPrices!: Float64Array;
  private prices!: Float64Array;
  private direction!: Float64Array;
  private floors!: Float64Array;
  private scales!: Float64Array;
  private stride = FIRST_STRIDE;
  private stalled = 0;

  /** `start` has prices for these links, which include the graph's. */
  constructor(graph: AndOrGraph, links: Links, start: PriceList) {
    this.links = links;
    this.use(graph, start.links, start.prices, start.prices, new Float64Array(start.prices.length));
  }

  get best(): PriceList {
    return { links: this.graph.links, prices: this.bestPrices };
  }

  /** Takes some steps towards a bound of `target`. */
  improve(steps: number, target: number): void {
    const { prices, direction, floors, scales, valuation } = this;
    const root = lastNodeOf(this.graph);
    const usage = (this.usage = new Int32Array(this.graph.costs.length));
    for (let step = 0; step < steps; step++) {
      valuation.update(prices);
      const bound = valuation.valueOf(root);
      const options = valuation.cheapest(root, direction);
      for (let at = 0; at < options.length; at++) usage[options[at]]++;
      if (bound > this.bound) {
        this.bound = bound;
        this.bestPrices.set(prices);
        this.stalled = 0;
      } else if (++this.stalled % PATIENCE === 0) this.stride *= SHRINK;
      let length = 0;
      for (let link = 0; link < prices.length; link++) {
        if (direction[link] < 0 && prices[link] <= floors[link]) direction[link] = 0;
        length += scales[link] * direction[link] * direction[link];
      }
      const size = (this.stride * Math.max(0, target - bound)) / Math.max(1, length);
      for (let link = 0; link < prices.length; link++) {
        const price = prices[link] + size * scales[link] * direction[link];
        // Prices far beyond any cost would drown the bound in rounding errors.
        prices[link] = Math.max(floors[link], -target, Math.min(target, price));
        direction[link] *= MOMENTUM;
      }
    }
  }

  /** The options of the cheapest way at the best prices. */
  cheapest(): Int32Array {
    this.valuation.update(this.bestPrices);
    return this.valuation.cheapest(lastNodeOf(this.graph));
  }

  /**
   * Reduced-cost fixing: drops each option that no configuration costing up to `ceiling` takes. Says whether anything
   * is left.
   */
  prune(ceiling: number): boolean {
    const { graph, valuation } = this;
    const { links, firstChild, children } = graph;
    const { isEquation } = this.links;
    valuation.update(this.bestPrices);
    const room = ceiling - valuation.valueOf(lastNodeOf(graph));
    const { options, leaves } = valuation.reducedCosts();
    const open = new Uint8Array(options.length);
    let dropped = 0;
    for (let option = 0; option < options.length; option++) {
      let extra = options[option];
      // Whoever pays a price makes the other side earn it. An option's leaves answer to separate nodes, so these add up.
      for (let at = firstChild[option]; extra <= room && at < firstChild[option + 1]; at++) {
        const leaf = children[at];
        if (leaf < 2 * links.length && (!(leaf & 1) || isEquation[links[leaf >> 1]])) extra += leaves[leaf ^ 1];
      }
      if (extra <= room) open[option] = 1;
      else dropped++;
    }
    if (!dropped) return true;
    const left = cut(graph, lastNodeOf(graph), open, isEquation);
    if (left) this.use(left, links, this.bestPrices, this.prices, this.direction);
    return left !== undefined;
  }

  /** Goes on with a part of the graph. The arrays go by the links in `from`. */
  private use(graph: AndOrGraph, from: Int32Array, best: Float64Array, now: Float64Array, way: Float64Array): void {
    const count = graph.links.length;
    this.graph = graph;
    this.valuation = new Valuation(graph);
    this.bestPrices = new Float64Array(count);
    this.prices = new Float64Array(count);
    this.direction = new Float64Array(count);
    this.floors = new Float64Array(count);
    this.scales = new Float64Array(count);
    for (let place = 0, old = 0; place < count; place++) {
      const link = graph.links[place];
      while (from[old] !== link) old++;
      this.bestPrices[place] = best[old];
      this.prices[place] = now[old];
      this.direction[place] = way[old];
      this.floors[place] = this.links.isEquation[link] ? -Infinity : 0;
      this.scales[place] = this.links.scales[link];
    }
  }
}
