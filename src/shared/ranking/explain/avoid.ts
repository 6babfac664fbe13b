import { openBill } from "../problem/bill.ts";
import { groupBy } from "../../basics/group.ts";
import type { Stroke } from "../../model/network.ts";
import { frameProblem, type OrderRequest } from "../../model/problem.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { partName } from "../../model/words.ts";

export interface Avoidance {
  /** The suppliers' strokes that the order can do without, all at once. */
  bans: string[];
  /** The parts for which it still needs one of the suppliers. */
  kept: string[];
}

/**
 * How far an order can do without its banned suppliers, part by part. Quantities are not looked at, so stock and receipts
 * do not count as another source. Undefined where those bans are not what leaves the order without a source.
 */
export function avoidSuppliers(tables: Tables, request: OrderRequest, today: string): Avoidance | undefined {
  const problem = frameProblem(tables, { ...request, bannedSuppliers: [] }, today);
  const suppliers = new Set<string | undefined>(request.bannedSuppliers);
  const bill = openBill(problem);
  const theirs = bill.groups
    .flatMap(({ items }) => items.flatMap((item) => bill.makersOf(item)))
    .filter(({ supplier }) => suppliers.has(supplier));
  const bySku = groupBy(theirs, ({ output }) => output.sku);
  for (const item of problem.network.items) if (bySku.has(item.sku)) Object.assign(item, { stock: 0, receipts: [] });
  const worksWithout = (strokes: Stroke[]): boolean => {
    const out = new Set(strokes);
    return (
      openBill(problem, ({ makers }) => makers.filter((one) => !out.has(one))).makersOf(problem.order.item).length > 0
    );
  };
  if (!worksWithout([])) return undefined;

  const banned: Stroke[] = [];
  const kept: string[] = [];
  // Most parts have another source, so they are tried in halves.
  const tryBanning = (parts: Stroke[][]): void => {
    const strokes = parts.flat();
    if (worksWithout([...banned, ...strokes])) banned.push(...strokes);
    else if (parts.length === 1) kept.push(partName(strokes[0].output));
    else for (const half of [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)]) tryBanning(half);
  };
  tryBanning([...bySku.values()]);
  return kept.length ? { bans: banned.map(({ name }) => name), kept } : undefined;
}
