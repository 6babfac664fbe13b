import type { BookOrder } from "../../../model/book.ts";
import { type Evaluation, evaluateChoice, receiptsFor, stockFor } from "../../../model/configuration.ts";
import { itemKey } from "../../../data/items.ts";
import { ROUNDING } from "../../../model/lots.ts";
import type { Item, Receipt, Stroke } from "../../../model/network.ts";
import { type BookContext, type BookProject, bookProjectOf, type TimedProject } from "./book-project.ts";

/* Which sources an order of a book may have, and how added orders share the free stock and receipts. */

/** The strokes among which the order may choose for an item that has not begun. */
export function makersFor({ keepSources, held }: BookContext, order: BookOrder, item: Item): readonly Stroke[] {
  const committed = order.commitment?.lots.get(item)?.stroke;
  const kept = committed && !committed.unusable && (keepSources || held.get(order.name)?.has(committed));
  return kept ? [committed] : item.makers;
}

/** With sources kept, a committed order waits for the receipts that it reserved. */
export function mustTakeReceipts({ keepSources }: BookContext, order: BookOrder): boolean {
  return keepSources && order.commitment !== undefined;
}

export function keepsHeldLots({ held }: BookContext, order: BookOrder, { lots }: Evaluation): boolean {
  const strokes = held.get(order.name);
  if (!strokes) return true;
  const kept = lots.filter(({ stroke }) => strokes.has(stroke));
  const sizes = new Map(order.commitment!.evaluation.lots.map(({ stroke, runs }) => [stroke, runs]));
  return kept.length === strokes.size && kept.every(({ stroke, runs }) => runs === sizes.get(stroke));
}

/** Whether the order has any source or receipt to decide on, once it has this configuration. */
export function hasChoice(
  context: BookContext,
  { order, evaluation }: Pick<BookProject, "order" | "evaluation">,
): boolean {
  if (evaluation.lots.some(({ stroke, begun }) => !begun && makersFor(context, order, stroke.output).length > 1)) {
    return true;
  }
  if (mustTakeReceipts(context, order)) return false;
  return [...evaluation.grossNeeds.keys()].some((item) => receiptsFor(order, item).length);
}

/** Units of stock and of receipts, each under a key of its own. */
export type Takes = Map<string, number>;

export const stockKey = (item: Item): string => `stock ${itemKey(item)}`;
export const receiptKey = ({ name }: Pick<Receipt, "name">): string => `receipt ${name}`;

export function takesOf({ order, evaluation }: Pick<BookProject, "order" | "evaluation">): Takes {
  const takes: Takes = new Map(evaluation.receipts.map(({ receipt, quantity }) => [receiptKey(receipt), quantity]));
  for (const [item, need] of evaluation.grossNeeds) {
    const quantity = Math.min(need, stockFor(order, item));
    if (quantity > ROUNDING) takes.set(stockKey(item), quantity);
  }
  return takes;
}

export function addTakes(sums: Takes, takes: Takes): void {
  for (const [key, quantity] of takes) sums.set(key, (sums.get(key) ?? 0) + quantity);
}

/** An added order as the book frames it, less what the orders before it take. */
export function withSupplyLeft(order: BookOrder, taken: Takes): BookOrder {
  if (!taken.size) return order;
  const left = (key: string, quantity: number): number => Math.max(0, quantity - (taken.get(key) ?? 0));
  const stock = new Map([...order.supply!.stock].map(([item, units]) => [item, left(stockKey(item), units)]));
  const receipts = new Map<Item, Receipt[]>();
  for (const [item, all] of order.supply!.receipts) {
    const reduced = all.map((receipt) => ({ ...receipt, quantity: left(receiptKey(receipt), receipt.quantity) }));
    receipts.set(
      item,
      reduced.filter(({ quantity }) => quantity > ROUNDING),
    );
  }
  return { ...order, supply: { stock, receipts } };
}

function sameTakes(a: Takes, b: Takes): boolean {
  return a.size === b.size && [...a].every(([key, quantity]) => Math.abs(quantity - (b.get(key) ?? 0)) <= ROUNDING);
}

/**
 * Hands the free supply out again, after added orders have changed their sources.
 * Undefined where some order would then take other stock or receipts than its starts were planned for.
 */
export function resupplied(context: BookContext, plan: readonly TimedProject[]): TimedProject[] | undefined {
  const offered = new Map(context.book.orders.map((order) => [order.name, order]));
  const taken: Takes = new Map();
  const result: TimedProject[] = [];
  for (const timed of plan) {
    const { project, starts } = timed;
    const { name, commitment, supply } = offered.get(project.order.name)!;
    if (commitment || !(supply!.stock.size || supply!.receipts.size)) {
      result.push(timed);
      continue;
    }
    const order = withSupplyLeft(offered.get(name)!, taken);
    const strokes = new Map(project.evaluation.lots.map(({ stroke }) => [stroke.output, stroke]));
    const receipts = new Set(project.evaluation.receipts.map(({ receipt }) => receipt.name));
    const evaluation = evaluateChoice(
      order,
      (item) => strokes.get(item),
      (receipt) => receipts.has(receipt.name),
    );
    if ("flaw" in evaluation) return undefined;
    const takes = takesOf({ order, evaluation });
    const sameLots = evaluation.lots.every(({ stroke }, at) => stroke === project.evaluation.lots[at]?.stroke);
    if (!sameLots || !sameTakes(takes, takesOf(project))) return undefined;
    addTakes(taken, takes);
    result.push({ project: bookProjectOf(context, order, evaluation), starts });
  }
  return result;
}
