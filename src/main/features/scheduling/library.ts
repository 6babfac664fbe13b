import type { Problem } from "../../../shared/model/problem.ts";
import type { Schedule, ScheduleOptions } from "../../../shared/scheduling/schedule.ts";
import { schedule as scheduleProblem } from "../../../shared/scheduling/scheduler.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";

export type { Schedule };

/** Schedules a configuration around the bookings. */
export function schedule(problem: Problem, options: ScheduleOptions & SearchSettings<Schedule>): Promise<Schedule> {
  return scheduleProblem(problem, options, startSearch(options));
}
