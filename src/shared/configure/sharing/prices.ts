import { groupBy } from "../../group.ts";
import type { Stroke } from "../../model/network.ts";
import { cut, type Forest, Valuation } from "./forest.ts";

/** A shared stroke, and the claims on it. */
interface Offer {
  fixedCost: number;
  claims: number[];
}

/** How much of the last direction stays in the next. It damps the zigzag of plain subgradient steps. */
const MOMENTUM = 0.85;

/**
 * Lagrangian prices. Each use pays a price for each shared stroke that it takes, and each shared item opens the one
 * stroke whose prices exceed its fixed cost most. For any prices, the two together cost no more than any configuration.
 */
export class Pricing {
  forest!: Forest;
  valuation!: Valuation;
  /** The best bound so far. */
  bound = -Infinity;
  private readonly prices: Float64Array;
  private readonly bestPrices: Float64Array;
  private readonly direction: Float64Array;
  private readonly claimed: Stroke[];
  private readonly fixedCostOf: (stroke: Stroke) => number;
  /** The offers of each shared item. */
  private markets!: Offer[][];
  private claims!: Int32Array;
  private stride = 0.5;
  private stalled = 0;

  /** `prices` are where it starts, and are kept at the best found. Where they are NaN, uses share fixed costs evenly. */
  constructor(forest: Forest, claimed: Stroke[], fixedCostOf: (stroke: Stroke) => number, prices: Float64Array) {
    this.claimed = claimed;
    this.fixedCostOf = fixedCostOf;
    this.use(forest);
    for (const { fixedCost, claims } of this.markets.flat()) {
      for (const claim of claims) if (Number.isNaN(prices[claim])) prices[claim] = fixedCost / claims.length;
    }
    this.bestPrices = prices;
    this.prices = prices.slice();
    this.direction = new Float64Array(prices.length);
    this.valuation.update(prices);
  }

  /** The bound for a root of the forest, at the prices that it was last valued at. */
  boundAt(root: number): number {
    return this.markets.reduce((sum, offers) => sum + this.opened(offers).gain, this.valuation.nodeValues[root]);
  }

  /** One step of the prices towards a bound of `target`. Gives the options that were cheapest before it. */
  step(target: number): number[] {
    const { prices, direction, valuation, forest } = this;
    const root = forest.nodeIds.length - 1;
    valuation.update(prices);
    const options = valuation.cheapest(root);
    for (const claim of this.claims) direction[claim] *= MOMENTUM;
    for (const option of options) if (forest.claims[option] >= 0) direction[forest.claims[option]] += 1;
    let bound = valuation.nodeValues[root];
    for (const offers of this.markets) {
      const { offer, gain } = this.opened(offers);
      bound += gain;
      if (offer) for (const claim of offer.claims) direction[claim] -= 1;
    }

    if (bound > this.bound) {
      this.bound = bound;
      this.bestPrices.set(prices);
      this.stalled = 0;
    } else if (++this.stalled % 12 === 0) this.stride *= 0.7;
    let length = 0;
    for (const claim of this.claims) {
      if (prices[claim] <= 0 && direction[claim] < 0) direction[claim] = 0;
      length += direction[claim] ** 2;
    }
    const size = length && (this.stride * Math.max(0, target - bound)) / length;
    for (const claim of this.claims) prices[claim] = Math.max(0, prices[claim] + size * direction[claim]);
    return options.map((option) => forest.optionIds[option]);
  }

  /** Drops each option that no configuration costing up to `ceiling` takes. Says whether anything is left. */
  prune(ceiling: number): boolean {
    const { forest, valuation } = this;
    const root = forest.nodeIds.length - 1;
    const trial = this.prices.slice();
    this.prices.set(this.bestPrices);
    valuation.update(this.prices);
    const room = ceiling - this.boundAt(root);
    const toOpen = new Float64Array(this.prices.length);
    for (const offers of this.markets) {
      const { gain } = this.opened(offers);
      for (const offer of offers) for (const claim of offer.claims) toOpen[claim] = this.loss(offer) - gain;
    }
    this.prices.set(trial);
    const regrets = valuation.regrets();
    const left = cut(
      forest,
      root,
      (option) => regrets[option] + (forest.claims[option] < 0 ? 0 : toOpen[forest.claims[option]]) <= room,
    );
    if (left) this.use(left);
    return left !== undefined;
  }

  private use(forest: Forest): void {
    this.forest = forest;
    this.valuation = new Valuation(forest);
    const made = new Uint8Array(this.claimed.length + 1);
    for (let option = 0; option < forest.claims.length; option++) made[forest.claims[option] + 1] = 1;
    this.claims = Int32Array.from(this.claimed.keys()).filter((claim) => made[claim + 1]);
    const byStroke = groupBy(this.claims, (claim) => this.claimed[claim]);
    this.markets = Array.from(groupBy(byStroke, ([stroke]) => stroke.output).values(), (offers) =>
      offers.map(([stroke, claims]) => ({ fixedCost: this.fixedCostOf(stroke), claims })),
    );
  }

  private loss({ fixedCost, claims }: Offer): number {
    for (const claim of claims) fixedCost -= this.prices[claim];
    return fixedCost;
  }

  private opened(offers: Offer[]): { offer?: Offer; gain: number } {
    let [offer, gain]: [Offer | undefined, number] = [undefined, 0];
    for (const other of offers) {
      const loss = this.loss(other);
      if (loss < gain) [offer, gain] = [other, loss];
    }
    return { offer, gain };
  }
}
