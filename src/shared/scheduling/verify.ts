import { isWorkday } from "../basics/calendar.ts";
import { type Evaluation, evaluateStrokes } from "../model/configuration.ts";
import { dateOf, type Day, dayOf, isDate } from "../basics/dates.ts";
import { PlanningError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import { COST_TOLERANCE, type Lot, ROUNDING } from "../model/lots.ts";
import { itemName } from "../data/items.ts";
import type { Item, Resource } from "../model/network.ts";
import type { Problem } from "../model/problem.ts";
import type { Schedule, ScheduledLot } from "./schedule.ts";

/* Walks the calendar day by day, and shares no code with the scheduler, so that one slip cannot hide in both. */

/** What a schedule claims, as far as it can be checked. */
export interface ScheduleToVerify extends Pick<Schedule, "delivery" | "totalCost"> {
  lots: Pick<ScheduledLot, "stroke" | "runs" | "cost" | "start" | "ready">[];
}

type Span = { start: Day; ready: Day };

const differs = (a: number, b: number): boolean => !(Math.abs(a - b) <= COST_TOLERANCE + 1e-11 * Math.abs(b));
const shown = (value: number): number => Number(value.toPrecision(12));

/** Every way in which a schedule breaks the rules on this data, each as a sentence. Empty where it holds. */
export function verifySchedule(problem: Problem, claim: ScheduleToVerify): string[] {
  return verify(problem, claim.lots, claim);
}

/** The same, for the lots' sizes and dates alone. */
export function verifyDates(problem: Problem, lots: ScheduleToVerify["lots"]): string[] {
  return verify(problem, lots);
}

function verify(problem: Problem, lots: ScheduleToVerify["lots"], claim?: ScheduleToVerify): string[] {
  const claimed = new Map(lots.map((lot) => [lot.stroke, lot]));
  if (claimed.size < lots.length) return ["A stroke is scheduled twice."];
  const undated = lots.find(({ start, ready }) => !isDate(start) || !isDate(ready));
  if (undated) return [`"${undated.stroke}" has no proper dates.`];
  let evaluation: Evaluation;
  try {
    evaluation = evaluateStrokes(problem, [...claimed.keys()]);
  } catch (error) {
    if (error instanceof PlanningError) return error.faults.map(({ message }) => message);
    throw error;
  }

  const { order } = problem;
  const breaches: string[] = [];
  const spans = new Map<Item, Span>();
  let totalCost = evaluation.cost;
  for (const lot of evaluation.lots) {
    const { stroke } = lot;
    const said = claimed.get(stroke.name)!;
    const span = { start: dayOf(said.start), ready: dayOf(said.ready) };
    spans.set(stroke.output, span);
    const wrong = lotBreach(problem, lot, said, span);
    if (wrong) breaches.push(`"${stroke.name}" ${wrong}.`);
    else if (claim && differs(said.cost, lot.cost)) {
      breaches.push(`"${stroke.name}" costs ${shown(lot.cost)}, not ${shown(said.cost)}.`);
    }
    for (const { item, quantity } of stroke.inputs) {
      const arrives = spans.get(item)?.ready ?? span.start;
      totalCost += quantity * lot.runs * item.holdingCost * (span.start - arrives);
      if (arrives <= span.start) continue;
      breaches.push(`"${stroke.name}" starts on ${said.start}, but ${itemName(item)} is ready on ${dateOf(arrives)}.`);
    }
  }
  if (breaches.length) return breaches;

  breaches.push(...overloads(evaluation.lots, spans));
  if (!claim) return breaches;
  const delivery = spans.get(order.item)?.ready ?? order.release;
  if (dateOf(delivery) !== claim.delivery) breaches.push(`Delivery is on ${dateOf(delivery)}, not ${claim.delivery}.`);
  const due = order.due ?? delivery;
  totalCost += Math.max(0, delivery - due) * order.latePenalty;
  totalCost += Math.max(0, due - delivery) * order.quantity * order.item.holdingCost;
  if (differs(claim.totalCost, totalCost)) {
    breaches.push(`With penalty and holding, the total cost is ${shown(totalCost)}, not ${shown(claim.totalCost)}.`);
  }
  return breaches;
}

function lotBreach(
  { network, order }: Problem,
  lot: Lot,
  said: ScheduleToVerify["lots"][number],
  span: Span,
): string | undefined {
  const { stroke, runs, duration } = lot;
  if (differs(said.runs, runs))
    return `needs ${shown(runs)} runs, not ${shown(said.runs)}: the need or the stock differs`;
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

/** The first overloaded day of each resource. */
function overloads(lots: Lot[], spans: Map<Item, Span>): string[] {
  const held = new Map<Resource, Map<Day, number>>();
  for (const { stroke } of lots) {
    const { start, ready } = spans.get(stroke.output)!;
    for (const { resource, amount } of stroke.uses) {
      const days = held.get(resource) ?? new Map<Day, number>();
      held.set(resource, days);
      for (let day = start; day < ready; day++) days.set(day, (days.get(day) ?? 0) + amount);
    }
  }
  const breaches: string[] = [];
  for (const [{ name, capacity, bookings }, days] of held) {
    for (const [day, amount] of [...days].sort(([a], [b]) => a - b)) {
      const booked = bookings.filter(({ from, to }) => from <= day && day <= to);
      const free = Math.max(0, capacity - booked.reduce((sum, booking) => sum + booking.amount, 0));
      if (amount <= free + 2 * ROUNDING + 1e-14 * capacity) continue;
      const labels = [...new Set(booked.flatMap(({ order }) => order ?? []))];
      const by = labels.length ? ` (booked for ${labels.join(", ")})` : "";
      breaches.push(
        `On ${dateOf(day)} the order needs ${shown(amount)} of ${name}, which has ${shown(free)} free${by}.`,
      );
      break;
    }
  }
  return breaches;
}
