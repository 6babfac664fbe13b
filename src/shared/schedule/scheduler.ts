import { evaluateStrokes } from "../model/configuration.ts";
import { dataError } from "../model/faults.ts";
import type { Problem } from "../model/problem.ts";
import type { Search } from "../search.ts";
import { describeSchedule } from "./describe.ts";
import { NEVER } from "./load.ts";
import { construct } from "./passes.ts";
import { deliveryOf, openShop, projectOf } from "./project.ts";
import { noRoomError } from "./quick.ts";
import type { Schedule, ScheduleOptions } from "./schedule.ts";

/** Schedules an order around its bookings. Reports each better schedule, and gives the best so far when stopped. */
export async function schedule(
  problem: Problem,
  options: ScheduleOptions,
  search: Search<Schedule>,
): Promise<Schedule> {
  const { strokes, goal = "earliest" } = options;
  if (!strokes) throw dataError("No configuration is given.", "Pick one from the ranking.");
  const project = projectOf(openShop(problem), evaluateStrokes(problem, strokes));
  const times = construct(project);
  if (deliveryOf(times) === NEVER) throw noRoomError(project, times);
  const result = describeSchedule(project, times, goal, { status: "feasible", gap: 1, proof: "Not proven." });
  search.report(result);
  return result;
}
