import { costOf, durationOf, type Lot, sizeLot } from "../../model/lots.ts";
import type { Stroke } from "../../model/network.ts";
import { type Bill, strokesOf } from "../problem/bill.ts";
import { Subproblems } from "../problem/subproblems.ts";
import { type LotRange, lotRanges } from "./lot-ranges.ts";
import { hasSupply } from "../problem/sources.ts";

/**
 * The order as if each user of a shared part got it separately, which makes it a tree again.
 * A user's lot of a shared stroke has just the runs that it needs, unrounded, and costs only what grows with them.
 * So no configuration costs less than these lots plus `fixedCostOf` each of its shared strokes, or is faster.
 */
export class Relaxation {
  readonly bill: Bill;
  readonly graph: Subproblems;
  readonly rangeOf: (stroke: Stroke) => LotRange;
  /** Shared strokes met so far whose true lot can cost or take more than its users' lots add up to. */
  readonly lumpy = new Set<Stroke>();
  /** By group: about how many lots take it from outside. */
  private readonly users: Float64Array;

  constructor(bill: Bill) {
    this.bill = bill;
    this.rangeOf = lotRanges(bill);
    this.graph = new Subproblems(bill, { separately: (stroke, need) => this.shareOf(stroke, need) });
    this.users = new Float64Array(bill.groups.length);
    for (const { below, position } of bill.groups) {
      for (const group of below) this.users[group.position] += Math.max(1, this.users[position]);
    }
  }

  /** What a lot of a shared stroke costs at least, whoever uses it. */
  fixedCostOf(stroke: Stroke): number {
    const { least, most } = this.rangeOf(stroke);
    return costOf(stroke, most <= least ? least : 0, durationOf(stroke, least));
  }

  /** What the one lot that serves these users costs at least, beyond their own lots. */
  jointCostOf(shares: Lot[]): number {
    const { stroke } = shares[0];
    const lot = sizeLot(
      stroke,
      shares.reduce((need, { runs }) => need + runs * stroke.quantity, 0),
    );
    return shares.reduce((rest, { cost }) => rest - cost, lot?.cost ?? Infinity);
  }

  /** A fair guess at what a user's lot adds to the cost: its own, and an even share of what is fixed. */
  evenPriceOf({ stroke, cost }: Lot): number {
    const { shared, position } = this.bill.groupOf(stroke.output);
    return shared ? cost + this.fixedCostOf(stroke) / Math.max(1, this.users[position]) : cost;
  }

  /** By group: stock or run times lie at or below a shared item there, so its true ready day may be later. */
  slowerGroups(): boolean[] {
    const slower: boolean[] = [];
    for (const group of this.bill.groups.toReversed()) {
      const own = group.items.some(hasSupply) || strokesOf(this.bill, group).some((s) => s.timePerRun);
      slower[group.position] = (group.shared && own) || group.below.some((below) => slower[below.position]);
    }
    return slower;
  }

  private shareOf(stroke: Stroke, need: number): Lot | undefined {
    const alone = sizeLot(stroke, need);
    if (!alone) return undefined;
    const { least, most, capped } = this.rangeOf(stroke);
    const runs = need / stroke.quantity;
    const addsUp = (runs === alone.runs && !stroke.timePerRun) || (most <= least && !stroke.inputs.length);
    if (!addsUp || capped) this.lumpy.add(stroke);
    return { stroke, runs, duration: alone.duration, cost: most <= least ? 0 : stroke.cost * runs };
  }
}
