import { groupBy } from "../../basics/group.ts";
import type { Lot } from "../../model/lots.ts";
import type { Relaxation } from "./relaxation.ts";

/** Up to this many claims on a lumpy stroke, each set of them is costed as the one lot that it would be. */
const MOST_COSTED_CLAIMS = 7;

/** A shared stroke as a business: it takes the prices of the claims that it serves, and pays for its lot. */
export class Offer {
  readonly claims: number[];
  readonly fixedCost: number;
  /** By set of claims, as bits: what their lot costs beyond the claims' own lots. Absent where that is `fixedCost`. */
  private readonly costs: Float64Array | undefined;
  private readonly losses: Float64Array | undefined;
  private bestSet = 0;

  constructor(relaxation: Relaxation, lots: Lot[], claims: number[]) {
    const { stroke } = lots[claims[0]];
    this.claims = claims;
    this.fixedCost = relaxation.fixedCostOf(stroke);
    if (!relaxation.lumpy.has(stroke) || claims.length > MOST_COSTED_CLAIMS) return;
    this.losses = new Float64Array(2 ** claims.length);
    this.costs = this.losses.map((_, set) => {
      const served = claims.filter((_claim, bit) => set & (1 << bit)).map((claim) => lots[claim]);
      return set ? relaxation.jointCostOf(served) : 0;
    });
  }

  get costsSets(): boolean {
    return this.costs !== undefined;
  }

  /** The least that it can lose at these prices, serving at least one claim. */
  loss(prices: Float64Array): number {
    const { claims, costs, losses } = this;
    let least = costs ? Infinity : this.fixedCost;
    if (!costs || !losses) {
      for (const claim of claims) least -= prices[claim];
      return least;
    }
    for (let bit = 0; bit < claims.length; bit++) {
      for (let set = 0, size = 1 << bit; set < size; set++) losses[size + set] = losses[set] - prices[claims[bit]];
    }
    for (let set = 1; set < losses.length; set++) {
      losses[set] += costs[set];
      if (losses[set] < least) [least, this.bestSet] = [losses[set], set];
    }
    return least;
  }

  /** The claims that it served when `loss` was last asked. */
  served(): number[] {
    return this.costs ? this.claims.filter((_, bit) => this.bestSet & (1 << bit)) : this.claims;
  }

  /** For each of its claims, the least that it can lose while serving that one. */
  lossesServing(prices: Float64Array): number[] {
    const least = this.loss(prices);
    const serving = (bit: number): number =>
      this.losses!.reduce((best, loss, set) => (set & (1 << bit) ? Math.min(best, loss) : best), Infinity);
    return this.claims.map((_, bit) => (this.losses ? serving(bit) : least));
  }
}

/** The offers for some claims, grouped by the item that they make: at most one of each group opens. */
export function marketsFor(relaxation: Relaxation, lots: Lot[], claims: Iterable<number>): Offer[][] {
  const byStroke = groupBy(claims, (claim) => lots[claim].stroke);
  return Array.from(groupBy(byStroke, ([stroke]) => stroke.output).values(), (rivals) =>
    rivals.map(([, theirs]) => new Offer(relaxation, lots, theirs)),
  );
}
