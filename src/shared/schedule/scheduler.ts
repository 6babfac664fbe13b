import { evaluateStrokes } from "../model/configuration.ts";
import { stoppedError } from "../model/faults.ts";
import { netNeed } from "../model/lots.ts";
import type { Problem } from "../model/problem.ts";
import { type Search, silent } from "../search.ts";
import { chooseAndSchedule } from "./choose.ts";
import { describeSchedule } from "./describe.ts";
import { NEVER } from "./load.ts";
import { optimiseProject } from "./optimise.ts";
import { openShop, projectOf } from "./project.ts";
import { noRoomError } from "./quick.ts";
import type { Schedule, ScheduleOptions } from "./schedule.ts";
import { Standing } from "./standing.ts";

const REPORT_SECONDS = 0.25;

/** Schedules an order around its bookings. Reports its best schedule as it goes, and gives it when stopped. */
export async function schedule(
  problem: Problem,
  options: ScheduleOptions,
  search: Search<Schedule>,
): Promise<Schedule> {
  const { strokes, goal = "earliest" } = options;
  const shop = openShop(problem);
  const standing = new Standing(goal, !strokes);
  // Describing uses the load as scratch space, and may come in the middle of a search.
  const ownShop = openShop(problem);
  const describe = (): Schedule => {
    const { project, times } = standing.best!;
    return describeSchedule({ ...project, shop: ownShop }, times, goal, standing.verdict());
  };
  let reported = { at: -Infinity, state: "" };
  standing.onChange = (urgent) => {
    if (standing.delivery >= NEVER || (!urgent && search.elapsed() < reported.at + REPORT_SECONDS)) return;
    const state = [standing.version, standing.deliveryBound, standing.costBound].join();
    if (state === reported.state) return;
    search.report(describe());
    reported = { at: search.elapsed(), state };
  };

  if (strokes || !netNeed(problem.order.item, problem.order.quantity)) {
    await optimiseProject(projectOf(shop, evaluateStrokes(problem, strokes ?? [])), standing, silent(search));
  } else await chooseAndSchedule(shop, standing, silent(search));
  if (standing.delivery < NEVER) return describe();
  if (!standing.proven || !standing.best) throw stoppedError("a schedule");
  throw noRoomError(standing.best.project, standing.best.times);
}
