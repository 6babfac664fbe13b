import { evaluateStrokes } from "../model/configuration.ts";
import { dateOf, dayOf } from "../basics/dates.ts";
import { dataError, type Fault, PlanningError } from "../basics/faults.ts";
import { ROUNDING } from "../model/lots.ts";
import { frameProblem } from "../model/problem.ts";
import type { Tables } from "../data/schema/tables.ts";
import type { Goal } from "../scheduling/schedule.ts";
import { type ScheduleToVerify, verifySchedule } from "../scheduling/verify.ts";

export interface CommitRequest {
  order: string;
  schedule: ScheduleToVerify & { goal: Goal };
  /** Why this alternative was chosen. */
  reason?: string;
  /** The date given to the customer. By default, that of the commitment that is replaced. An empty one notes none. */
  promised?: string;
  /** Take the place of the order's earlier commitment, if it has one. */
  replace?: boolean;
}

/** The tables that a commit or a release replaces. */
export type Ledger = Pick<Tables, "commitments" | "lots" | "reservations" | "bookings">;

const MOST_REASONS = 10;

function without({ commitments, lots, reservations, bookings }: Tables, order: string): Ledger {
  const others = <R extends { order: string }>(rows: R[]): R[] => rows.filter((row) => row.order !== order);
  return {
    commitments: others(commitments),
    lots: others(lots),
    reservations: others(reservations),
    // A booking without a stroke is the planner's own, whatever its label.
    bookings: bookings.filter((row) => row.order !== order || row.stroke === undefined),
  };
}

export function refuseSecondCommit({ commitments }: Tables, order: string): void {
  const earlier = commitments.find((row) => row.order === order);
  if (!earlier) return;
  const message = `Order "${order}" is already committed, for delivery on ${earlier.delivery}.`;
  throw dataError(message, "Release it first, or ask to replace its commitment.");
}

/** Books a schedule's resources and reserves its stock, once it has been verified against these very tables. */
export function commitOrder(tables: Tables, decision: CommitRequest, today: string): Ledger {
  const {
    order,
    schedule,
    reason,
    replace,
    promised = tables.commitments.find((row) => row.order === order)?.promised,
  } = decision;
  if (!replace) refuseSecondCommit(tables, order);
  const problem = frameProblem(tables, { order }, today);
  const breaches = verifySchedule(problem, schedule);
  if (breaches.length) throw refusal(breaches);

  const { lots, grossNeeds } = evaluateStrokes(
    problem,
    schedule.lots.map((lot) => lot.stroke),
  );
  const dates = new Map(schedule.lots.map((lot) => [lot.stroke, lot]));
  const ledger = without(tables, order);
  const { goal, delivery, totalCost } = schedule;
  const why = reason?.trim();
  ledger.commitments.push({
    order,
    committedOn: today,
    goal,
    delivery,
    ...(promised && { promised }),
    totalCost,
    ...(why && { reason: why }),
  });
  for (const { stroke, runs, duration, cost } of lots) {
    const { start, ready } = dates.get(stroke.name)!;
    ledger.lots.push({ order, stroke: stroke.name, runs, start, ready, cost });
    for (const { resource, amount } of stroke.uses) {
      if (!duration || !amount) continue;
      const to = dateOf(dayOf(ready) - 1);
      ledger.bookings.push({ resource: resource.name, from: start, to, amount, order, stroke: stroke.name });
    }
  }
  for (const [{ sku, site, stock }, need] of grossNeeds) {
    const quantity = Math.min(stock, need);
    if (quantity > ROUNDING) ledger.reservations.push({ order, sku, site, quantity });
  }
  return ledger;
}

/** Takes away all that the order's commit wrote, and nothing else. */
export function releaseOrder(tables: Tables, order: string): Ledger {
  requireCommitment(tables, order);
  return without(tables, order);
}

export function requireCommitment({ commitments }: Tables, order: string): Tables["commitments"][number] {
  const found = commitments.find((row) => row.order === order);
  if (found) return found;
  const names = commitments.slice(0, 8).map((row) => row.order);
  const fix = names.length ? `Committed orders include ${names.join(", ")}.` : "No order is: commit one first.";
  throw dataError(`Order "${order}" is not committed.`, fix);
}

function refusal(breaches: string[]): PlanningError {
  const more = breaches.length > MOST_REASONS ? ` There are ${breaches.length - MOST_REASONS} more reasons.` : "";
  const faults = breaches.slice(0, MOST_REASONS).map((breach, at, shown): Fault => ({
    severity: "error",
    message: `${at ? "" : "The schedule no longer fits the data. "}${breach}`,
    fix: at === shown.length - 1 ? `${more} Nothing was committed: schedule the order again.`.trim() : "",
  }));
  return new PlanningError("infeasible", faults);
}
