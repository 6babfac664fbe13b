import type { Problem } from "../../../shared/model/problem.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { safeSchedule, type SafeScheduleOptions } from "../../../shared/quote/safe-schedule.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";

export type { Schedule };

/** Schedules a configuration around the bookings. With `service`, the cheapest schedule keeps the due date that often. */
export function schedule(problem: Problem, options: SafeScheduleOptions & SearchSettings<Schedule>): Promise<Schedule> {
  return safeSchedule(problem, options, startSearch(options));
}
