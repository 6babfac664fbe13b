import { evaluateStrokes } from "../model/configuration.ts";
import { dataError, stoppedError } from "../basics/faults.ts";
import { netNeed } from "../model/lots.ts";
import type { Problem } from "../model/problem.ts";
import { deliveredOrders } from "../model/progress.ts";
import { type Search, silent } from "../basics/search.ts";
import { chooseAndSchedule } from "./search/choose.ts";
import { describeSchedule } from "./explain/describe.ts";
import { NEVER } from "./problem/resource-profile.ts";
import { optimiseProject } from "./search/optimise.ts";
import { schedulingContext, projectOf } from "./problem/project.ts";
import { noRoomError } from "./quick.ts";
import type { Schedule, ScheduleOptions } from "./schedule.ts";
import { Incumbent } from "./search/incumbent.ts";

/** Describing a large schedule takes tens of milliseconds, so it is not done for every improvement. */
const REPORT_SECONDS = 0.25;

/** This scheduler plans every lot afresh, which would move or drop those that have been ordered or begun. */
export function refuseUnderWay({ tables, order }: Problem): void {
  const deliveredOn = tables && order.name !== undefined && deliveredOrders(tables).get(order.name);
  if (deliveredOn) {
    throw dataError(`Order ${order.name} was delivered on ${deliveredOn}.`, "Enter a new order to make another.");
  }
  const begun = tables?.progress.filter((row) => row.order === order.name) ?? [];
  if (!begun.length) return;
  const lots = begun.length > 1 ? `${begun.length} of its lots have` : `"${begun[0].stroke}" has`;
  throw dataError(
    `Order ${order.name} is under way: ${lots} begun, so it cannot be scheduled afresh.`,
    "Re-plan the book (strokeplan replan), which keeps what has begun and plans the rest.",
    { table: "progress" },
  );
}

/** Schedules an order around its bookings. Reports its best schedule as it goes, and gives it when stopped. */
export async function schedule(
  problem: Problem,
  options: ScheduleOptions,
  search: Search<Schedule>,
): Promise<Schedule> {
  const { receipts, goal = "earliest" } = options;
  const strokes = options.strokes ?? (receipts?.length ? [] : undefined);
  refuseUnderWay(problem);
  const context = schedulingContext(problem);
  const incumbent = new Incumbent(goal, !strokes);
  // Describing uses the load as scratch space, and may come in the middle of a search.
  const ownContext = schedulingContext(problem);
  const describe = (): Schedule => {
    const { project, times } = incumbent.best!;
    return describeSchedule({ ...project, context: ownContext }, times, goal, incumbent.verdict());
  };
  let reported = { at: -Infinity, state: "" };
  incumbent.onChange = (urgent) => {
    if (incumbent.delivery >= NEVER || (!urgent && search.elapsed() < reported.at + REPORT_SECONDS)) return;
    const state = [incumbent.version, incumbent.deliveryBound, incumbent.costBound].join();
    if (state === reported.state) return;
    search.report(describe());
    reported = { at: search.elapsed(), state };
  };

  if (strokes || !netNeed(problem.order.item, problem.order.quantity)) {
    await optimiseProject(
      projectOf(context, evaluateStrokes(problem, strokes ?? [], receipts)),
      incumbent,
      silent(search),
    );
  } else await chooseAndSchedule(context, incumbent, silent(search));
  if (incumbent.delivery < NEVER) return describe();
  if (!incumbent.proven || !incumbent.best) throw stoppedError("a schedule");
  throw noRoomError(incumbent.best.project, incumbent.best.times);
}
