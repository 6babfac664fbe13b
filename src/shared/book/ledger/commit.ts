import { dataError, type Fault, PlanningError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { evaluateStrokes } from "../../model/configuration.ts";
import { frameProblem } from "../../model/problem.ts";
import { deliveredOrders } from "../../model/progress.ts";
import type { Goal } from "../../scheduling/schedule.ts";
import { type ScheduleToVerify, verifySchedule } from "../../scheduling/verify.ts";
import { type Ledger, withPlans } from "./ledger.ts";
import { count } from "../wording.ts";

export interface CommitRequest {
  order: string;
  schedule: ScheduleToVerify & { goal: Goal; receipts?: string[] };
  /** Why this alternative was chosen. */
  reason?: string;
  /** The date given to the customer. By default, that of the commitment that is replaced. An empty one notes none. */
  promised?: string;
  /** Take the place of the order's earlier commitment, if it has one. */
  replace?: boolean;
}

const MOST_REASONS = 10;

/** Refuses an order that is committed, unless that is to be replaced and nothing of it has begun. */
export function refuseSecondCommit(tables: Tables, order: string, replace = false): void {
  const earlier = tables.commitments.find((row) => row.order === order);
  if (!earlier) return;
  refuseDelivered(tables, order);
  const begun = tables.progress.filter((row) => row.order === order).length;
  if (begun) {
    const message = `Order "${order}" has ${count(begun, "begun lot")}, which a new commit would lose.`;
    throw dataError(message, "Re-plan the book, which keeps what has begun. Or release the order first.");
  }
  if (replace) return;
  const message = `Order "${order}" is already committed, for delivery on ${earlier.delivery}.`;
  throw dataError(message, "Release it first, or ask to replace its commitment.");
}

export function refuseDelivered(tables: Tables, order: string): void {
  const date = deliveredOrders(tables).get(order);
  if (date === undefined) return;
  throw dataError(`Order "${order}" was delivered on ${date}.`, "If it was not, take that tick back first.");
}

/** Books a schedule's resources and reserves its stock and receipts, once it has been verified against these very tables. */
export function commitOrder(tables: Tables, decision: CommitRequest, today: string): Ledger {
  const { order, schedule, reason = "", replace, promised } = decision;
  refuseSecondCommit(tables, order, replace);
  const problem = frameProblem(tables, { order }, today);
  const breaches = verifySchedule(problem, schedule);
  if (breaches.length) throw refusal(breaches);

  const { goal, delivery, totalCost, lots, receipts } = schedule;
  const strokes = lots.map((lot) => lot.stroke);
  const evaluation = evaluateStrokes(problem, strokes, receipts);
  const plan = { order, goal, delivery, totalCost, lots, evaluation, promised, reason };
  const ledger = withPlans(tables, [plan], today);
  const commitments = ledger.commitments.map((row) => (row.order === order ? { ...row, committedOn: today } : row));
  return { ...ledger, commitments };
}

/** Notes a new date agreed with the customer. With none, the due date is the one to keep again. */
export function withPromise(tables: Tables, order: string, promised: string | undefined): Tables["commitments"] {
  const own = requireCommitment(tables, order);
  refuseDelivered(tables, order);
  return tables.commitments.map((row) => (row === own ? { ...row, promised } : row));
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
