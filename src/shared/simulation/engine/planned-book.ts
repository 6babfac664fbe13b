import { dateOf, type Day, dayOf } from "../../basics/dates.ts";
import { dataError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type Book, frameBook } from "../../model/book.ts";
import { type Evaluation, evaluateStrokes, type TakenReceipt } from "../../model/configuration.ts";
import type { Lot } from "../../model/lots.ts";
import type { Network } from "../../model/network.ts";
import type { Order, Problem } from "../../model/problem.ts";

/* What a simulation plays: orders whose lots have planned starts. */

/** All that a run needs of a schedule's lots. */
export type PlannedStarts = readonly { stroke: string; start: string }[];

export interface PlannedLot {
  lot: Lot;
  /** An open lot starts no sooner than this, and never before today. A begun lot has its own days. */
  start: Day;
}

export interface PlannedOrder {
  order: Order;
  /** Each comes after the lots that feed it. */
  lots: PlannedLot[];
  receipts: TakenReceipt[];
  /** What the lots were taken from, to describe the plan. No run reads it. */
  evaluation?: Evaluation;
}

export interface PlannedBook {
  today: Day;
  /** Its resources hold only the bookings that never move. */
  network: Network;
  orders: PlannedOrder[];
  /**
   * Each order's name goes into its draws, but for this one's. So an order draws the same alone in the plant as it
   * does once others have joined it. By default it is the first of `orders`, or else the candidate.
   */
  firstOrder?: string;
}

/** The committed orders that are not yet delivered, as they stand. */
export function plannedBook(tables: Tables, today: string): PlannedBook {
  return committedPlans(frameBook(tables, today));
}

/** The same, of a book that is already framed. */
export function committedPlans({ network, today, orders }: Book): PlannedBook {
  const planned = orders.flatMap((order): PlannedOrder[] => {
    if (!order.commitment) return [];
    const { evaluation, lots: rows } = order.commitment;
    const lots = evaluation.lots.map((lot) => ({
      lot,
      start: lot.begun?.start ?? Math.max(order.release, rows.get(lot.stroke.output)!.start),
    }));
    return [{ order, lots, receipts: evaluation.receipts, evaluation }];
  });
  return { network, today, orders: planned, firstOrder: planned[0]?.order.name };
}

/** The book among which a problem's order is played. It is empty where no order is committed. */
export function bookAround({ network, order, today, tables }: Problem): PlannedBook {
  if (tables?.commitments.length) return plannedBook(tables, dateOf(today));
  // Until the release, nothing happens but the arrival of receipts.
  const receipts = network.items.flatMap((item) => item.receipts);
  const first = receipts.reduce((day, { date }) => Math.min(day, date), order.release);
  return { network, today: Math.max(today, first), orders: [] };
}

/** A schedule of a problem's order, as a simulation plays it. */
export function plannedOrder(problem: Problem, starts: PlannedStarts, receipts?: readonly string[]): PlannedOrder {
  const { order } = problem;
  const days = new Map(starts.map(({ stroke, start }) => [stroke, dayOf(start)]));
  const evaluation = evaluateStrokes(problem, [...days.keys()], receipts);
  const lots = evaluation.lots.map((lot) => ({ lot, start: days.get(lot.stroke.name)! }));
  const startOf = new Map(lots.map(({ lot, start }) => [lot.stroke.output, start]));
  for (const { lot, start } of lots) {
    if (lot.begun) continue;
    if (start >= order.release && lot.stroke.inputs.every(({ item }) => (startOf.get(item) ?? start) <= start))
      continue;
    const message = `"${lot.stroke.name}" is planned before the release, or before one of its inputs.`;
    throw dataError(message, "Schedule the order again.");
  }
  return { order, lots, receipts: evaluation.receipts, evaluation };
}

/** Where these starts are the order's committed ones, its plan in the book, which knows what has begun. */
export function asCommitted(book: PlannedBook, { order }: Problem, starts: PlannedStarts): PlannedOrder | undefined {
  const committed = book.orders.find((other) => other.order.name === order.name);
  if (!committed || committed.lots.length !== starts.length || !starts.length) return undefined;
  const days = new Map(starts.map(({ stroke, start }) => [stroke, Math.max(order.release, dayOf(start))]));
  const same = committed.lots.every(({ lot, start }) =>
    lot.begun ? days.has(lot.stroke.name) : days.get(lot.stroke.name) === start,
  );
  const { item, quantity } = committed.order;
  const sameOrder = quantity === order.quantity && item.sku === order.item.sku && item.site === order.item.site;
  return same && sameOrder ? { ...committed, order: { ...order, item } } : undefined;
}
