import type { Evaluation } from "../../model/configuration.ts";
import { sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { OrderBill } from "../problem/bill.ts";
import { chosenIn, evaluateChosen, hasSupply } from "../problem/sources.ts";
import { latestDays } from "./greedy.ts";

interface Swap {
  item: Item;
  stroke?: Stroke;
  receipts: number;
  delay: number;
  extraCost: number;
}

/** Configurations that differ from one in the source of one item: first those that keep its lead time, cheapest first. */
export function* variationsOf(bill: OrderBill, base: Evaluation): Generator<Evaluation, void> {
  const chosen = chosenIn(base);
  const costs = new Map(base.lots.map(({ stroke, cost }) => [stroke.output, cost]));
  const latest = latestDays(base, base.leadTime);
  const swaps: Swap[] = [];
  for (const item of base.readyAfter.keys()) {
    for (const { count, arrival, need } of bill.receiptChoicesOf(item, base.grossNeeds.get(item)!)) {
      for (const stroke of need ? bill.makersOf(item) : [undefined]) {
        if (stroke === chosen.strokes.get(item) && count === (chosen.receipts.get(item) ?? 0)) continue;
        const lot = stroke && sizeLot(stroke, need);
        const inputs = stroke?.inputs.map((input) => input.item) ?? [];
        if ((stroke && !lot) || !inputs.every((input) => chosen.strokes.has(input) || hasSupply(input))) continue;
        const start = inputs.reduce((day, input) => Math.max(day, base.readyAfter.get(input) ?? 0), 0);
        const ready = Math.max(arrival, start + (lot?.duration ?? 0));
        const delay = Math.max(0, ready - (latest.get(item) ?? base.leadTime));
        swaps.push({ item, stroke, receipts: count, delay, extraCost: (lot?.cost ?? 0) - (costs.get(item) ?? 0) });
      }
    }
  }
  for (const { item, stroke, receipts } of swaps.sort((a, b) => a.delay - b.delay || a.extraCost - b.extraCost)) {
    const changed = { strokes: new Map(chosen.strokes), receipts: new Map(chosen.receipts).set(item, receipts) };
    if (stroke) changed.strokes.set(item, stroke);
    const result = evaluateChosen(bill.order, changed);
    if (!("flaw" in result)) yield result;
  }
}
