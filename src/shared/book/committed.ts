import { evaluateStrokes } from "../model/configuration.ts";
import { dayOf } from "../basics/dates.ts";
import { frameProblem } from "../model/problem.ts";
import type { Tables } from "../data/schema/tables.ts";
import { requireCommitment } from "./commit.ts";
import { describeSchedule } from "../scheduling/explain/describe.ts";
import { blankTimes, schedulingContext, projectOf } from "../scheduling/problem/project.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { verifyDates, verifySchedule } from "../scheduling/verify.ts";

export interface CommittedSchedule {
  /** With today's costs. Absent where its dates no longer hold. */
  schedule?: Schedule;
  /** What has changed in the data, since the commit, that the schedule does not agree with. */
  breaches: string[];
}

/** A committed order's schedule, verified again on the data as it is now. */
export function committedSchedule(tables: Tables, order: string): CommittedSchedule {
  const { committedOn, goal, delivery, totalCost } = requireCommitment(tables, order);
  const problem = frameProblem(tables, { order }, committedOn);
  // It takes the stock that it reserved, even where more has come free.
  const reserved = new Map(
    tables.reservations
      .filter((row) => row.order === order)
      .map((row) => [problem.network.findItem(row.sku, row.site), row.quantity]),
  );
  for (const item of problem.network.items) item.stock = Math.min(item.stock, reserved.get(item) ?? 0);

  const lots = tables.lots.filter((row) => row.order === order);
  const breaches = verifySchedule(problem, { lots, delivery, totalCost });
  if (verifyDates(problem, lots).length) return { breaches };
  const rows = new Map(lots.map((row) => [row.stroke, row]));
  const project = projectOf(schedulingContext(problem), evaluateStrokes(problem, [...rows.keys()]));
  const times = blankTimes(lots.length);
  for (const { node, lot } of project.tasks) {
    const { start, ready } = rows.get(lot.stroke.name)!;
    times.start[node] = dayOf(start) - problem.order.release;
    times.ready[node] = dayOf(ready) - problem.order.release;
  }
  const proof = "This is the schedule as it was committed. No search for a better one has been made since.";
  return { schedule: describeSchedule(project, times, goal, { status: "feasible", gap: 1, proof }), breaches };
}
