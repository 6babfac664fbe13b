import { cached } from "../basics/cached.ts";
import { isWorkday } from "../basics/calendar.ts";
import { type Evaluation, evaluateStrokes, type OrderInProgress } from "../model/configuration.ts";
import { dateOf, type Day, dayOf, isDate } from "../basics/dates.ts";
import { PlanningError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import { COST_TOLERANCE, type Lot, ROUNDING } from "../model/lots.ts";
import { itemName } from "../data/items.ts";
import type { Network, Resource } from "../model/network.ts";
import type { Problem } from "../model/problem.ts";
import type { Schedule, ScheduledLot } from "./schedule.ts";

/* Walks the calendar day by day, and shares no code with the scheduler, so that one slip cannot hide in both. */

/** What a schedule claims, as far as it can be checked. */
export interface ScheduleToVerify extends Pick<Schedule, "delivery" | "totalCost"> {
  lots: Pick<ScheduledLot, "stroke" | "runs" | "cost" | "start" | "ready">[];
  receipts?: string[];
}

/** One order's part of a plan. Without `delivery` and `totalCost`, only its lots' sizes and dates are checked. */
export interface OrderToVerify {
  order: OrderInProgress & { network?: Network };
  schedule: Pick<ScheduleToVerify, "lots" | "receipts"> & Partial<ScheduleToVerify>;
}

type Span = { start: Day; ready: Day };

/** What lots hold of each resource on each day. */
type Load = Map<Resource, Map<Day, number>>;

const differs = (a: number, b: number): boolean => !(Math.abs(a - b) <= COST_TOLERANCE + 1e-11 * Math.abs(b));
const shown = (value: number): number => Number(value.toPrecision(12));

/** Every way in which a schedule breaks the rules on this data, each as a sentence. Empty where it holds. */
export function verifySchedule({ network, order }: Problem, schedule: ScheduleToVerify): string[] {
  return verifyPlan(network, [{ order, schedule }]);
}

/** The same, for the lots' sizes and dates alone. */
export function verifyDates(problem: Problem, lots: ScheduleToVerify["lots"], receipts?: string[]): string[] {
  return verifyPlan(problem.network, [{ order: problem.order, schedule: { lots, receipts } }]);
}

/** The same, for orders that share what the `standing` lots of others leave. One order is a book of one. */
export function verifyPlan(
  network: Network,
  orders: readonly OrderToVerify[],
  standing: readonly (Span & { lot: Lot })[] = [],
): string[] {
  const open: Load = new Map();
  const begun: Load = new Map();
  for (const span of standing) hold(begun, span.lot, span);
  const readDay = cached((date: string): Day => (isDate(date) ? dayOf(date) : NaN));
  const breaches = orders.flatMap((entry) => {
    const found = verifyOrder(entry.order.network ?? network, entry, readDay, (lot, span) =>
      hold(lot.begun ? begun : open, lot, span),
    );
    return orders.length > 1 ? found.map((breach) => `${entry.order.name}: ${breach}`) : found;
  });
  return [...overloads(open, begun, orders.length > 1 ? "the orders need" : "the order needs"), ...breaches];
}

/** Hands its lots to `occupy` once their dates are known to be sound. */
function verifyOrder(
  network: Network,
  { order, schedule }: OrderToVerify,
  readDay: (date: string) => Day,
  occupy: (lot: Lot, span: Span) => void,
): string[] {
  const { lots } = schedule;
  const claimed = new Map(lots.map((lot) => [lot.stroke, lot]));
  if (claimed.size < lots.length) return ["A stroke is scheduled twice."];
  const undated = lots.find(({ start, ready }) => Number.isNaN(readDay(start) + readDay(ready)));
  if (undated) return [`"${undated.stroke}" has no proper dates.`];
  let evaluation: Evaluation;
  try {
    evaluation = evaluateStrokes({ network, order }, [...claimed.keys()], schedule.receipts);
  } catch (error) {
    if (error instanceof PlanningError) return error.faults.map(({ message }) => message);
    throw error;
  }

  const breaches: string[] = [];
  const spans = new Map<Lot, Span>();
  const readyOn = new Map(evaluation.receipts.map(({ item, arrival }) => [item, order.release + arrival]));
  let totalCost = evaluation.cost;
  for (const lot of evaluation.lots) {
    const { stroke } = lot;
    const said = claimed.get(stroke.name)!;
    const span = { start: readDay(said.start), ready: readDay(said.ready) };
    spans.set(lot, span);
    const wrong = lotBreach(network, order, lot, said, span);
    if (wrong) breaches.push(`"${stroke.name}" ${wrong}.`);
    else if (schedule.totalCost !== undefined && differs(said.cost, lot.cost)) {
      breaches.push(`"${stroke.name}" costs ${shown(lot.cost)}, not ${shown(said.cost)}.`);
    }
    for (const { item, quantity } of lot.begun?.inputs ?? stroke.inputs) {
      const arrives = readyOn.get(item) ?? span.start;
      totalCost += quantity * lot.runs * item.holdingCost * Math.max(0, span.start - arrives);
      if (arrives <= span.start || lot.begun) continue;
      breaches.push(`"${stroke.name}" starts on ${said.start}, but ${itemName(item)} is ready on ${dateOf(arrives)}.`);
    }
    readyOn.set(stroke.output, Math.max(span.ready, readyOn.get(stroke.output) ?? span.ready));
  }
  if (breaches.length) return breaches;

  for (const [lot, span] of spans) occupy(lot, span);
  if (schedule.totalCost === undefined) return breaches;
  const delivery = readyOn.get(order.item) ?? order.release;
  if (dateOf(delivery) !== schedule.delivery) {
    breaches.push(`Delivery is on ${dateOf(delivery)}, not ${schedule.delivery}.`);
  }
  const due = order.due ?? delivery;
  totalCost += Math.max(0, delivery - due) * order.latePenalty;
  totalCost += Math.max(0, due - delivery) * order.quantity * order.item.holdingCost;
  if (differs(schedule.totalCost, totalCost)) {
    breaches.push(`With penalty and holding, the total cost is ${shown(totalCost)}, not ${shown(schedule.totalCost)}.`);
  }
  return breaches;
}

function lotBreach(
  network: Network,
  order: OrderInProgress,
  lot: Lot,
  said: ScheduleToVerify["lots"][number],
  span: Span,
): string | undefined {
  const { stroke, runs, duration, begun } = lot;
  if (differs(said.runs, runs))
    return `needs ${shown(runs)} runs, not ${shown(said.runs)}: the need or the stock differs`;
  if (begun) {
    if (span.start === begun.start && span.ready === begun.ready) return undefined;
    return `has begun, and runs from ${dateOf(begun.start)} to ${dateOf(begun.ready)}`;
  }
  if (span.start < order.release) return `starts on ${said.start}, before the release on ${dateOf(order.release)}`;
  if (span.start + duration - order.release > limits.horizonDays)
    return `ends over ${limits.horizonDays} days after the release`;
  let ready = span.start + duration;
  if (stroke.kind === "assembly" && duration) {
    const calendar = network.calendarOf(stroke.output.site);
    if (!isWorkday(calendar, span.start)) return `starts on ${said.start}, a day off at ${stroke.output.site}`;
    ready = span.start;
    for (let left = duration; left; ready++) if (isWorkday(calendar, ready)) left--;
  }
  if (ready !== span.ready) return `is ready on ${dateOf(ready)}, not ${said.ready}`;
  return undefined;
}

function hold(load: Load, { stroke }: Lot, { start, ready }: Span): void {
  for (const { resource, amount } of stroke.uses) {
    const days = load.get(resource) ?? new Map<Day, number>();
    load.set(resource, days);
    for (let day = start; day < ready; day++) days.set(day, (days.get(day) ?? 0) + amount);
  }
}

/** The first overloaded day of each resource. Begun lots may pass its capacity, and open lots share what they leave. */
function overloads(open: Load, begun: Load, whoNeeds: string): string[] {
  const breaches: string[] = [];
  for (const [resource, days] of open) {
    const { name, capacity, bookings } = resource;
    for (const [day, amount] of [...days].sort(([a], [b]) => a - b)) {
      const booked = bookings.filter(({ from, to }) => from <= day && day <= to);
      const taken = booked.reduce((sum, booking) => sum + booking.amount, begun.get(resource)?.get(day) ?? 0);
      const free = Math.max(0, capacity - taken);
      if (amount <= free + 2 * ROUNDING + 1e-14 * capacity) continue;
      const labels = [...new Set(booked.flatMap(({ order }) => order ?? []))];
      const by = labels.length ? ` (booked for ${labels.join(", ")})` : "";
      breaches.push(`On ${dateOf(day)} ${whoNeeds} ${shown(amount)} of ${name}, which has ${shown(free)} free${by}.`);
      break;
    }
  }
  return breaches;
}
