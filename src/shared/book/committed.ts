import { dayOf } from "../basics/dates.ts";
import type { Tables } from "../data/schema/tables.ts";
import { resourcesLeftFor } from "../model/availability.ts";
import { frameBook } from "../model/book.ts";
import { evaluateStrokes } from "../model/configuration.ts";
import { describeSchedule } from "../scheduling/explain/describe.ts";
import { blankTimes, projectOf, schedulingContext } from "../scheduling/problem/project.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { verifyDates } from "../scheduling/verify.ts";
import { costChanges, planFaults } from "./outlook/changes.ts";
import { requireCommitment } from "./ledger/commit.ts";
import { exact } from "./ledger/receipts.ts";

export interface CommittedSchedule {
  /** As it was planned, with today's costs. Absent where its dates no longer fit the data, or the order is delivered. */
  schedule?: Schedule;
  /** What has changed in the data, since the commit, that the schedule does not agree with. */
  breaches: string[];
  /** The breaches are all changes of cost, which move no date. */
  costsOnly: boolean;
}

/** A committed order's schedule, verified again on the data as it is now. Its forecast is in the book's status. */
export function committedSchedule(tables: Tables, name: string): CommittedSchedule {
  const { committedOn, goal } = requireCommitment(tables, name);
  const { network, orders, today } = frameBook(tables, committedOn);
  const inBook = orders.find((order) => order.name === name);
  if (!inBook) return { breaches: [], costsOnly: false };
  const costs = costChanges(inBook).map(
    ({ stroke, before, after }) => `"${stroke}" costs ${exact(after)}, not ${exact(before)}.`,
  );
  const faults = planFaults(inBook);
  if (faults.length) return { breaches: [...faults, ...costs], costsOnly: false };

  const progress = tables.progress.filter((row) => row.order !== name);
  for (const { index, bookings } of resourcesLeftFor({ ...tables, progress }, name).values()) {
    network.resources[index].bookings = bookings;
  }
  const problem = { network, today, order: { ...inBook, due: inBook.requested, begun: undefined } };
  const lots = tables.lots.filter((row) => row.order === name);
  const receipts = inBook.commitment!.evaluation.receipts.map(({ receipt }) => receipt.name);
  const misfits = verifyDates(problem, lots, receipts);
  // Once lots have begun, their planned days are history, and only the forecast can be late.
  const breaches = inBook.begun.size ? [] : misfits;
  const verdict = { breaches: [...breaches, ...costs], costsOnly: costs.length > 0 && !breaches.length };
  if (misfits.length) return verdict;

  const rows = new Map(lots.map((row) => [row.stroke, row]));
  const project = projectOf(schedulingContext(problem), evaluateStrokes(problem, [...rows.keys()], receipts));
  const times = blankTimes(lots.length);
  for (const { node, lot } of project.tasks) {
    const { start, ready } = rows.get(lot.stroke.name)!;
    times.start[node] = dayOf(start) - problem.order.release;
    times.ready[node] = dayOf(ready) - problem.order.release;
  }
  const proof = "This is the schedule as it was committed. No search for a better one has been made since.";
  return { schedule: describeSchedule(project, times, goal, { status: "feasible", gap: 1, proof }), ...verdict };
}
