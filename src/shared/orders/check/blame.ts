import { netNeed, runsFor, withinMaxRuns } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";

/** Why an order cannot be made. Both are empty where the bounds prove nothing against it. */
export interface Blame {
  /** The items of which too few can be had, with the units needed on one way of making the order. */
  short: Map<Item, number>;
  /** The strokes whose lot would pass their max runs, with its runs. */
  overrun: Map<Stroke, number>;
}

/** Follows an order that is out of reach down every way of making it, to the items and strokes that stop it. */
export function blame(product: Item, quantity: number, reach: Float64Array): Blame {
  const short = new Map<Item, number>();
  const overrun = new Map<Stroke, number>();
  const ask = (item: Item, need: number): void => {
    const most = reach[item.index];
    const isShort = most === 0 ? netNeed(item, need) > 0 : need > most * (1 + 1e-8) + 1e-6;
    if (isShort && !short.has(item)) short.set(item, need);
  };
  ask(product, quantity);
  for (const [item, need] of short) {
    for (const stroke of item.makers) {
      const runs = runsFor(stroke, netNeed(item, need));
      if (!withinMaxRuns(stroke, runs)) overrun.set(stroke, runs);
      for (const input of stroke.inputs) ask(input.item, runs * input.quantity);
    }
  }
  return { short, overrun };
}
