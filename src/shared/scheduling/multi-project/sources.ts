import type { BookOrder } from "../../model/book.ts";
import { type Evaluation, evaluateChoice, type Flaw, receiptsFor, stockFor } from "../../model/configuration.ts";
import { itemKey } from "../../data/items.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Item, Receipt, Stroke } from "../../model/network.ts";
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

export interface Listing {
  evaluations: Evaluation[];
  complete: boolean;
  /** Why the first choice that failed is no configuration. */
  flaw?: Flaw;
}

/**
 * Lists an order's configurations depth first, until it has `most` or has sized `mostLots` lots. Each step evaluates
 * the choices so far, and branches on what that finds undecided. Needs only grow on the way, so a flaw ends a branch.
 */
export function listSources(context: BookContext, order: BookOrder, most: number, mostLots: number): Listing {
  const listing: Listing = { evaluations: [], complete: false };
  const strokes = new Map<Item, Stroke>();
  const taken = new Map<Receipt, boolean>();
  const path: { decide: (option: number) => void; undo: () => void; options: number; next: number }[] = [];
  const choice = (item: Item): Stroke | undefined => {
    const makers = makersFor(context, order, item);
    // An only maker that would close a loop may not be needed at all, so it too waits for its turn.
    return strokes.get(item) ?? (makers.length === 1 && !makers[0].inputs.length ? makers[0] : undefined);
  };
  const takesAll = mustTakeReceipts(context, order);
  for (let lots = 0; lots < mostLots && listing.evaluations.length < most; lots += strokes.size + 1) {
    let undecided: Receipt | undefined;
    const result = evaluateChoice(order, choice, (receipt) => {
      if (!takesAll && !taken.has(receipt)) undecided ??= receipt;
      return takesAll || (taken.get(receipt) ?? false);
    });
    const receipt = undecided;
    if (receipt) {
      const decide = (option: number): void => void taken.set(receipt, option === 0);
      path.push({ decide, undo: () => taken.delete(receipt), options: 2, next: 0 });
    } else if (!("flaw" in result)) {
      if (keepsHeldLots(context, order, result)) listing.evaluations.push(result);
    } else if (result.flaw === "no stroke" && makersFor(context, order, result.item).length) {
      const makers = makersFor(context, order, result.item);
      const decide = (option: number): void => void strokes.set(result.item, makers[option]);
      path.push({ decide, undo: () => strokes.delete(result.item), options: makers.length, next: 0 });
    } else if (!listing.flaw || listing.flaw.flaw === "loop") listing.flaw = result;

    while (path.length && path.at(-1)!.next === path.at(-1)!.options) path.pop()!.undo();
    const branch = path.at(-1);
    if (!branch) return { ...listing, complete: true };
    branch.decide(branch.next++);
  }
  return listing;
}

/** Units of stock and of receipts, each under a key of its own. */
export type Takes = Map<string, number>;

const stockKey = (item: Item): string => `stock ${itemKey(item)}`;
const receiptKey = ({ name }: Receipt): string => `receipt ${name}`;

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

/**
 * Whether each added order can choose among these configurations without regard to the others: none of the free
 * supply that two of them may want can run out, unless the earlier ones always take the same of it.
 */
export function supplyIsUncontested(context: BookContext, choices: readonly BookProject[][]): boolean {
  const varying: Takes = new Map();
  const mostTaken: Takes = new Map();
  for (const projects of choices) {
    const { name, commitment } = projects[0].order;
    if (commitment) continue;
    const offered = context.book.orders.find((order) => order.name === name)!;
    for (const { evaluation } of projects) {
      for (const [item, need] of evaluation.grossNeeds) {
        const key = stockKey(item);
        if (varying.has(key) && mostTaken.get(key)! + need > stockFor(offered, item) + ROUNDING) return false;
        if (receiptsFor(offered, item).some((receipt) => varying.has(receiptKey(receipt)))) return false;
      }
    }
    const all = projects.map(takesOf);
    for (const key of new Set(all.flatMap((takes) => [...takes.keys()]))) {
      const most = all.reduce((largest, takes) => Math.max(largest, takes.get(key) ?? 0), 0);
      if (all.some((takes) => (takes.get(key) ?? 0) < most - ROUNDING)) varying.set(key, most);
      mostTaken.set(key, (mostTaken.get(key) ?? 0) + most);
    }
  }
  return true;
}
