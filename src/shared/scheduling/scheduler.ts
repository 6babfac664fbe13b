import { evaluateStrokes } from "../model/configuration.ts";
import { stoppedError } from "../basics/faults.ts";
import { netNeed } from "../model/lots.ts";
import type { Problem } from "../model/problem.ts";
import { type Search, silent } from "../basics/search.ts";
import { chooseAndSchedule } from "./search/choose.ts";
import { describeSchedule } from "./explain/describe.ts";
import { NEVER } from "./problem/resource-profile.ts";
import { optimiseProject } from "./search/optimise.ts";
import { schedulingContext, projectOf } from "./problem/project.ts";
import { noRoomError } from "./quick.ts";
import type { Schedule, ScheduleOptions } from "./schedule.ts";
import { Incumbent } from "./search/incumbent.ts";

const REPORT_SECONDS = 0.25;

/** Schedules an order around its bookings. Reports its best schedule as it goes, and gives it when stopped. */
export async function schedule(
  problem: Problem,
  options: ScheduleOptions,
  search: Search<Schedule>,
): Promise<Schedule> {
  const { strokes, goal = "earliest" } = options;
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
    await optimiseProject(projectOf(context, evaluateStrokes(problem, strokes ?? [])), incumbent, silent(search));
  } else await chooseAndSchedule(context, incumbent, silent(search));
  if (incumbent.delivery < NEVER) return describe();
  if (!incumbent.proven || !incumbent.best) throw stoppedError("a schedule");
  throw noRoomError(incumbent.best.project, incumbent.best.times);
}
