import { durationOf } from "../model/lots.ts";
import type { Item, Network, Stroke } from "../model/network.ts";

/*
 * A cost roll-up, as ERPs do it: a network goes in, and for each item comes out the cost of one unit and the longest
 * chain of lead times, from its cheapest source. Items are settled from the bought parts upward (a topological order).
 * Stock, packs, minimums and fixed costs are left out, so this is a check of the data and not the cost of an order.
 */

export interface RolledUp {
  /** Absent where nothing makes the item. */
  source?: Stroke;
  cost: number;
  leadTime: number;
  /** Whether it, or a part of it, has neither a source nor stock. */
  incomplete: boolean;
}

/** Of one supplier's price breaks, only the smallest tells the price of one. */
function sourcesOf({ makers }: Item): Stroke[] {
  if (makers.length < 2 || !makers.some(({ minRuns }) => minRuns > 1)) return makers;
  const least = ({ minRuns, quantity }: Stroke): number => Math.max(1, minRuns) * quantity;
  const isHigherBreak = (stroke: Stroke): boolean =>
    stroke.supplier !== undefined &&
    stroke.minRuns > 1 &&
    makers.some((other) => other.supplier === stroke.supplier && least(other) < least(stroke));
  return makers.filter((stroke) => !isHigherBreak(stroke));
}

function isBetter(a: RolledUp, b: RolledUp | undefined): boolean {
  return !b || (Number(a.incomplete) - Number(b.incomplete) || a.cost - b.cost || a.leadTime - b.leadTime) < 0;
}

/** The figures of every item, by its index. */
export function rollUp({ items, strokes }: Network): RolledUp[] {
  const best: (RolledUp | undefined)[] = items.map(() => undefined);
  const settled = new Uint8Array(items.length);
  const sourcesLeft = new Int32Array(items.length);
  const inputsLeft = Int32Array.from(strokes, ({ inputs }) => inputs.length);
  const takers = items.map((): Stroke[] => []);
  const ready: Item[] = [];
  let offered: Item[] = [];

  const offer = (source: Stroke): void => {
    const { index } = source.output;
    if (settled[index]) return;
    const figures: RolledUp = { source, cost: source.cost, leadTime: 0, incomplete: false };
    for (const { item, quantity } of source.inputs) {
      const part = best[item.index]!;
      figures.cost += quantity * part.cost;
      figures.leadTime = Math.max(figures.leadTime, part.leadTime);
      figures.incomplete ||= part.incomplete;
    }
    figures.cost /= source.quantity;
    figures.leadTime += durationOf(source, 1);
    if (isBetter(figures, best[index])) best[index] = figures;
    (--sourcesLeft[index] ? offered : ready).push(source.output);
  };
  const settle = (...first: Item[]): void => {
    ready.push(...first);
    for (let item = ready.pop(); item; item = ready.pop()) {
      if (settled[item.index]) continue;
      settled[item.index] = 1;
      best[item.index] ??= { cost: 0, leadTime: 0, incomplete: !item.stock && !item.receipts.length };
      for (const taker of takers[item.index]) if (!--inputsLeft[taker.index]) offer(taker);
    }
  };

  for (const item of items) {
    const sources = sourcesOf(item);
    sourcesLeft[item.index] = sources.length;
    if (!sources.length) ready.push(item);
    for (const source of sources) {
      for (const input of source.inputs) takers[input.item.index].push(source);
      if (!source.inputs.length) offer(source);
    }
  }
  settle();
  // Lanes both ways make items wait for each other. The cheapest goes first, and what only a loop makes has no source.
  const settleWaiting = (): void => {
    while (offered.length) {
      const waiting = offered.filter(({ index }) => !settled[index]);
      offered = [];
      for (const item of waiting.sort((a, b) => best[a.index]!.cost - best[b.index]!.cost)) settle(item);
    }
  };
  settleWaiting();
  for (const item of items) {
    if (settled[item.index]) continue;
    settle(item);
    settleWaiting();
  }
  return best as RolledUp[];
}
