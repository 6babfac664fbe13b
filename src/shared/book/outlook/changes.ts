import { itemName } from "../../data/items.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type BookOrder, describeFlaw, frameBook } from "../../model/book.ts";
import { COST_TOLERANCE, type Lot, ROUNDING } from "../../model/lots.ts";
import { requireCommitment } from "../ledger/commit.ts";
import { exact } from "../ledger/receipts.ts";

/* What has changed in the data under a committed order: either only a cost, or so much that its plan does not deliver it. */

export interface CostChange {
  stroke: string;
  before: number;
  after: number;
}

const WHY_UNUSABLE: Record<string, string> = {
  disabled: "is no longer enabled",
  "too large": "no longer fits on its resource",
  "out of date": "is no longer valid",
};

const sameSize = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.max(1, b);

/** Why the committed lots no longer deliver the order, each as a sentence, the root cause first. Empty where they do. */
export function planFaults(order: BookOrder): string[] {
  const { lots: planned, evaluation, flaws, lost } = order.commitment!;
  const faults = lost.map(
    ({ item, quantity }) =>
      `Stock of ${itemName(item)} is ${exact(quantity)} short of what the order reserved. If a lot has used it, note that the lot has begun.`,
  );
  const needed = new Set(evaluation.lots.map(({ stroke }) => stroke));
  const sizes = evaluation.lots.toReversed().flatMap(({ stroke, runs, begun }): string[] => {
    if (begun) return [];
    if (stroke.unusable) return [`"${stroke.name}" ${WHY_UNUSABLE[stroke.unusable] ?? "cannot be used"}.`];
    const committed = planned.get(stroke.output)!.runs;
    if (sameSize(runs, committed)) return [];
    const now = exact(runs * stroke.quantity);
    const was = exact(committed * stroke.quantity);
    return stroke.output === order.item
      ? [`The order now needs a quantity of ${now}, and its plan is for ${was}.`]
      : [`"${stroke.name}" is planned for ${was}, and ${now} are now needed.`];
  });
  const unneeded = [...planned.values()].filter(({ stroke }) => !needed.has(stroke));
  return [
    ...faults,
    ...sizes,
    ...flaws.filter(({ flaw }) => flaw !== "begun unused").map(describeFlaw),
    ...unneeded.map(({ stroke }) => `"${stroke.name}" is no longer needed.`),
  ];
}

/** The open lots whose price is not the committed one. A begun lot keeps its cost. */
export function costChanges({ commitment }: BookOrder): CostChange[] {
  const committed = ({ stroke }: Lot): { runs: number; cost: number } => commitment!.lots.get(stroke.output)!;
  return commitment!.evaluation.lots
    .filter((lot) => !lot.begun && sameSize(lot.runs, committed(lot).runs))
    .map((lot) => ({ stroke: lot.stroke.name, before: committed(lot).cost, after: lot.cost }))
    .filter(({ before, after }) => Math.abs(after - before) > COST_TOLERANCE + 1e-11 * before);
}

export function totalRise(changes: readonly CostChange[]): number {
  return changes.reduce((sum, { before, after }) => sum + after - before, 0);
}

/** Writes today's prices into the lots of these orders, or of all. No date changes. */
export function acceptCosts(
  tables: Tables,
  today: string,
  orders?: readonly string[],
): { tables: Pick<Tables, "lots" | "commitments">; accepted: { order: string; rise: number }[] } {
  for (const order of orders ?? []) requireCommitment(tables, order);
  const costs = new Map<string, Map<string, number>>();
  const rises = new Map<string, number>();
  for (const order of frameBook(tables, today).orders) {
    const changes = !orders || orders.includes(order.name) ? costChanges(order) : [];
    if (!changes.length) continue;
    costs.set(order.name, new Map(changes.map(({ stroke, after }) => [stroke, after])));
    rises.set(order.name, totalRise(changes));
  }
  const lots = tables.lots.map((row) => {
    const cost = costs.get(row.order)?.get(row.stroke);
    return cost === undefined ? row : { ...row, cost };
  });
  const commitments = tables.commitments.map((row) =>
    rises.has(row.order) ? { ...row, totalCost: Math.max(0, row.totalCost + rises.get(row.order)!) } : row,
  );
  return { tables: { lots, commitments }, accepted: Array.from(rises, ([order, rise]) => ({ order, rise })) };
}
