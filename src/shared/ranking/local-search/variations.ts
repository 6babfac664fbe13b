import { type Evaluation, evaluateChoice } from "../../model/configuration.ts";
import { netNeed, sizeLot } from "../../model/lots.ts";
import type { Stroke } from "../../model/network.ts";
import type { Bill } from "../problem/bill.ts";
import { latestDays } from "./greedy.ts";

/** Configurations that differ from one in a single stroke: first those that keep its lead time, cheapest first. */
export function* variationsOf(bill: Bill, base: Evaluation): Generator<Evaluation, void> {
  const chosen = new Map(base.lots.map(({ stroke }) => [stroke.output, stroke]));
  const latest = latestDays(base, base.leadTime);
  const swaps: { stroke: Stroke; delay: number; extraCost: number }[] = [];
  for (const { stroke: current, cost } of base.lots) {
    const item = current.output;
    for (const stroke of bill.makersOf(item)) {
      const lot = stroke === current ? undefined : sizeLot(stroke, netNeed(item, base.grossNeeds.get(item)!));
      if (!lot || !stroke.inputs.every((input) => chosen.has(input.item) || input.item.stock)) continue;
      const start = stroke.inputs.reduce((day, input) => Math.max(day, base.readyAfter.get(input.item) ?? 0), 0);
      swaps.push({ stroke, delay: Math.max(0, start + lot.duration - latest.get(item)!), extraCost: lot.cost - cost });
    }
  }
  for (const { stroke } of swaps.sort((a, b) => a.delay - b.delay || a.extraCost - b.extraCost)) {
    const result = evaluateChoice(bill.order, (item) => (item === stroke.output ? stroke : chosen.get(item)));
    if (!("flaw" in result)) yield result;
  }
}
