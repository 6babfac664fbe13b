import { groupBy } from "../../basics/group.ts";
import { durationOf, runsFor } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { type OrderBill, type ItemGroup, strokesOf } from "./bill.ts";
import { arrivalOf } from "./sources.ts";

/** No lot of a stroke, in any configuration, has fewer or more runs. */
export interface LotRange {
  least: number;
  most: number;
  /** The largest need may pass the stroke's maxRuns. */
  capped: boolean;
}

export function lotRanges(bill: OrderBill): (stroke: Stroke) => LotRange {
  const ranges: LotRange[] = [];
  const demanded = new Float64Array(bill.groups.length);
  demanded[0] = bill.order.quantity;
  for (const group of bill.groups) {
    const need = largestNeed(bill, group, demanded[group.position]);
    const strokes = strokesOf(bill, group);
    for (const stroke of strokes) {
      const runs = runsFor(stroke, need);
      const least = Math.max(stroke.minRuns, stroke.divisible ? 0 : 1);
      ranges[stroke.index] = { least, most: Math.min(runs, stroke.maxRuns), capped: runs > stroke.maxRuns };
    }
    // An unshared group that only passes its need on along lanes has one lot that takes from other groups.
    const oneExit = !group.shared && strokes.every((s) => s.inputs.length < 2 || !takenWithin(bill, s));
    for (const rivals of oneExit ? [strokes] : group.items.map((item) => bill.makersOf(item))) {
      const most = new Map<ItemGroup, number>();
      for (const stroke of rivals) {
        for (const [below, inputs] of groupBy(stroke.inputs, ({ item }) => bill.groupOf(item))) {
          const taken = inputs.reduce((sum, { quantity }) => sum + quantity, 0) * ranges[stroke.index].most;
          if (below !== group) most.set(below, Math.max(most.get(below) ?? 0, taken));
        }
      }
      for (const [below, taken] of most) demanded[below.position] += taken;
    }
  }
  return (stroke) => ranges[stroke.index];
}

/** By group: no configuration has its items ready later. */
export function latestReady(bill: OrderBill, rangeOf: (stroke: Stroke) => LotRange): number[] {
  const latest: number[] = [];
  for (const { items, below, position } of bill.groups.toReversed()) {
    const longest = (item: Item): number =>
      bill.makersOf(item).reduce((most, stroke) => Math.max(most, durationOf(stroke, rangeOf(stroke).most)), 0);
    const arrival = items.reduce((most, item) => Math.max(most, arrivalOf(bill, item, item.receipts.length)), 0);
    const start = below.reduce((most, group) => Math.max(most, latest[group.position]), arrival);
    latest[position] = items.reduce((sum, item) => sum + longest(item), start);
  }
  return latest;
}

/** What one run takes from its own group. */
function takenWithin(bill: OrderBill, { inputs, output }: Stroke): number {
  const group = bill.groupOf(output);
  return inputs.reduce((sum, { item, quantity }) => sum + (bill.groupOf(item) === group ? quantity : 0), 0);
}

/** The most that one item of a group can be needed, where other groups need `demanded` of all its items. */
function largestNeed(bill: OrderBill, group: ItemGroup, demanded: number): number {
  const lanes = group.items.map((item) => bill.makersOf(item).filter((stroke) => takenWithin(bill, stroke)));
  const most = (strokes: Stroke[], amount: (stroke: Stroke) => number): number =>
    strokes.reduce((largest, stroke) => Math.max(largest, amount(stroke)), 0);
  if (group.shared && lanes.flat().every((stroke) => takenWithin(bill, stroke) <= stroke.quantity)) {
    // Nothing multiplies on the way, so only rounding and minimums add to it.
    const surplus = (stroke: Stroke): number => Math.max(stroke.minRuns, stroke.divisible ? 0 : 1) * stroke.quantity;
    return lanes.reduce((need, strokes) => need + most(strokes, surplus), demanded);
  }
  let need = demanded;
  for (let step = 1, last = 0; step < lanes.length && need > last; step++) {
    const passedOn = lanes.map((strokes) => most(strokes, (s) => takenWithin(bill, s) * runsFor(s, need)));
    last = need;
    need = group.shared
      ? passedOn.reduce((sum, x) => sum + x, demanded)
      : passedOn.reduce((a, b) => Math.max(a, b), need);
  }
  return need;
}
