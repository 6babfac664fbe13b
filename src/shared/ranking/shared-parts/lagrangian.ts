import type { Lot } from "../../model/lots.ts";
import { cut, type AndOrGraph, Valuation } from "./and-or-graph.ts";
import { marketsFor, type Offer } from "./facilities.ts";
import type { Relaxation } from "./relaxation.ts";

/** How much of the last direction stays in the next. It damps the zigzag of plain subgradient steps. */
const MOMENTUM = 0.85;

/**
 * Lagrangian prices. Each use pays a price for each shared stroke that it takes, and each shared item opens the one
 * stroke that gains most at those prices. For any prices, the two together cost no more than any configuration.
 */
export class Pricing {
  forest!: AndOrGraph;
  valuation!: Valuation;
  /** The best bound so far. */
  bound = -Infinity;
  private readonly relaxation: Relaxation;
  private readonly claimed: Lot[];
  private readonly bestPrices: Float64Array;
  private readonly prices: Float64Array;
  /** A claim that rides on another's pack or minimum order may get its own lot's cost back. */
  private readonly floors: Float64Array;
  private readonly direction: Float64Array;
  private markets!: Offer[][];
  private claims!: Int32Array;
  private stride = 0.5;
  private stalled = 0;

  /** `prices` are where it starts, and are kept at the best found. Where they are NaN, uses share fixed costs evenly. */
  constructor(forest: AndOrGraph, claimed: Lot[], relaxation: Relaxation, prices: Float64Array) {
    this.relaxation = relaxation;
    this.claimed = claimed;
    this.floors = new Float64Array(prices.length);
    this.direction = new Float64Array(prices.length);
    this.use(forest);
    for (const { fixedCost, claims } of this.markets.flat()) {
      for (const claim of claims) {
        prices[claim] = Number.isNaN(prices[claim])
          ? fixedCost / claims.length
          : Math.max(prices[claim], this.floors[claim]);
      }
    }
    this.bestPrices = prices;
    this.prices = prices.slice();
    this.valuation.update(prices);
  }

  /** What the shared items add to the value of a root, to make it a bound at the best prices. */
  get marketGain(): number {
    return this.markets.reduce((sum, offers) => sum + opened(offers, this.bestPrices).loss, 0);
  }

  /** One step of the prices towards a bound of `target`. Gives the options that were cheapest before it. */
  step(target: number): number[] {
    const { prices, floors, direction, valuation, forest } = this;
    const root = forest.nodeIds.length - 1;
    valuation.update(prices);
    const options = valuation.cheapest(root);
    for (const claim of this.claims) direction[claim] *= MOMENTUM;
    for (const option of options) if (forest.claims[option] >= 0) direction[forest.claims[option]] += 1;
    let bound = valuation.nodeValues[root];
    for (const offers of this.markets) {
      const { offer, loss } = opened(offers, prices);
      bound += loss;
      if (offer) for (const claim of offer.served()) direction[claim] -= 1;
    }

    if (bound > this.bound) {
      this.bound = bound;
      this.bestPrices.set(prices);
      this.stalled = 0;
    } else if (++this.stalled % 12 === 0) this.stride *= 0.7;
    let length = 0;
    for (const claim of this.claims) {
      if (prices[claim] <= floors[claim] && direction[claim] < 0) direction[claim] = 0;
      length += direction[claim] ** 2;
    }
    const size = (this.stride * Math.max(0, target - bound)) / Math.max(1, length);
    for (const claim of this.claims) {
      // Prices far above any cost would drown the bound in rounding errors.
      prices[claim] = Math.max(floors[claim], Math.min(target, prices[claim] + size * direction[claim]));
    }
    return options.map((option) => forest.optionIds[option]);
  }

  /** Drops each option that no configuration costing up to `ceiling` takes. Says whether anything is left. */
  prune(ceiling: number): boolean {
    const { forest, valuation, bestPrices } = this;
    const root = forest.nodeIds.length - 1;
    valuation.update(bestPrices);
    const room = ceiling - valuation.nodeValues[root] - this.marketGain;
    const toServe = new Float64Array(bestPrices.length);
    for (const offers of this.markets) {
      const { loss: least } = opened(offers, bestPrices);
      for (const offer of offers) {
        offer.lossesServing(bestPrices).forEach((loss, index) => (toServe[offer.claims[index]] = loss - least));
      }
    }
    const regrets = valuation.regrets();
    const { claims } = forest;
    const left = cut(
      forest,
      root,
      (option) => regrets[option] + (claims[option] < 0 ? 0 : toServe[claims[option]]) <= room,
    );
    if (left && left.costs.length < forest.costs.length) this.use(left);
    return left !== undefined;
  }

  private use(forest: AndOrGraph): void {
    this.forest = forest;
    this.valuation = new Valuation(forest);
    const made = new Uint8Array(this.claimed.length + 1);
    for (let option = 0; option < forest.claims.length; option++) made[forest.claims[option] + 1] = 1;
    const claims = Int32Array.from(this.claimed.keys()).filter((claim) => made[claim + 1]);
    if (claims.length === this.claims?.length) return;
    this.claims = claims;
    this.markets = marketsFor(this.relaxation, this.claimed, claims);
    for (const offer of this.markets.flat()) {
      for (const claim of offer.claims) this.floors[claim] = offer.costsSets ? -this.claimed[claim].cost : 0;
    }
  }
}

/** The offer that gains most, if any gains, and its loss, which is never above 0. */
function opened(offers: Offer[], prices: Float64Array): { offer?: Offer; loss: number } {
  let offer: Offer | undefined;
  let least = 0;
  for (const other of offers) {
    const loss = other.loss(prices);
    if (loss < least) [offer, least] = [other, loss];
  }
  return { offer, loss: least };
}
