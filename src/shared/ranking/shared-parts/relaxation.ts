import { costOf, durationOf, type Lot, sizeLot } from "../../model/lots.ts";
import type { Stroke } from "../../model/network.ts";
import { type OrderBill, type ItemGroup, strokesOf } from "../problem/bill.ts";
import { type LotRange, lotRanges } from "../problem/lot-ranges.ts";
import { hasSupply } from "../problem/sources.ts";
import { Subproblems } from "../problem/subproblems.ts";

/**
 * The order as if each user of a shared part got it separately, which makes it a tree again.
 * A user's lot of a shared stroke has just the runs that it needs, unrounded, and costs only what grows with them.
 * So no configuration costs less than these lots plus `fixedCostOf` each of its shared strokes, or is faster.
 */
export class Relaxation {
  readonly bill: OrderBill;
  readonly graph: Subproblems;
  private readonly rangeOf: (stroke: Stroke) => LotRange;
  /** Shared strokes met so far whose true lot can cost or take more than its users' lots add up to. */
  private readonly nonlinear = new Set<Stroke>();
  /** By group: about how many lots take it from outside. */
  private readonly users: Float64Array;

  constructor(bill: OrderBill) {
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

  /** What each run adds to that. */
  runCostOf(stroke: Stroke): number {
    const { least, most } = this.rangeOf(stroke);
    return most <= least ? 0 : costOf(stroke, 1, 0) - costOf(stroke, 0, 0);
  }

  /** A fair guess at what a user's lot adds to the cost: its own, and an even share of what is fixed. */
  evenPriceOf({ stroke, cost }: Lot): number {
    const { shared, position } = this.bill.groupOf(stroke.output);
    return shared ? cost + this.fixedCostOf(stroke) / Math.max(1, this.users[position]) : cost;
  }

  /** Whether the users' lots that were asked for so far add up to a group's true lots: no stock, packs or minimums. */
  addsUp(group: ItemGroup): boolean {
    return !group.items.some(hasSupply) && !strokesOf(this.bill, group).some((stroke) => this.nonlinear.has(stroke));
  }

  /** One user's lot of a shared stroke. */
  shareOf(stroke: Stroke, need: number): Lot | undefined {
    const alone = sizeLot(stroke, need);
    if (!alone) return undefined;
    const { least, most, capped } = this.rangeOf(stroke);
    const runs = need / stroke.quantity;
    const addsUp = (runs === alone.runs && !stroke.timePerRun) || (most <= least && !stroke.inputs.length);
    if (!addsUp || capped) this.nonlinear.add(stroke);
    return { stroke, runs, duration: alone.duration, cost: this.runCostOf(stroke) * runs };
  }
}
