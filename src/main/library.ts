/** What `import ... from "strokeplan"` gives. Every name here is a promise: see docs/library.md. */
import { PlanningError } from "../shared/model/faults.ts";
import { frameProblem, type OrderRequest, type Problem } from "../shared/model/problem.ts";
import { completeTables, type Tables } from "../shared/model/tables.ts";
import { validateTables } from "../shared/model/validate.ts";
import type { Schedule, ScheduleOptions } from "../shared/schedule/schedule.ts";
import { schedule as scheduleProblem } from "../shared/schedule/scheduler.ts";
import { simulate as simulatePlans } from "../shared/simulate/simulate.ts";
import type { Simulation, SimulationOptions, SimulationProgress } from "../shared/simulate/simulation.ts";
import { today } from "./clock.ts";
import { type SearchSettings, startSearch } from "./jobs/host.ts";

export type { Fault } from "../shared/model/faults.ts";
export type { Row } from "../shared/model/tables.ts";
export type { OrderRequest, Problem, Schedule, SearchSettings, Simulation, Tables };
export { readData } from "./files/read.ts";
export { PlanningError };

/** Validates the tables, picks the order and applies its pins and bans. Tables that are left out are empty. */
export function frameOrder(given: Partial<Tables>, request: OrderRequest = {}): Problem {
  const tables = completeTables(given);
  const errors = validateTables(tables).filter((fault) => fault.severity === "error");
  if (errors.length > 0) throw new PlanningError("data", errors);
  return frameProblem(tables, request, today());
}

/** Schedules a configuration around the bookings. */
export function schedule(problem: Problem, options: ScheduleOptions & SearchSettings<Schedule>): Promise<Schedule> {
  return scheduleProblem(problem, options, startSearch(options));
}

/** Plays each schedule many times, all with the same luck. */
export async function simulate(
  problem: Problem,
  schedules: readonly Schedule[],
  options: SimulationOptions & SearchSettings<SimulationProgress> = {},
): Promise<Simulation> {
  const plans = schedules.map((schedule) => ({ schedule }));
  return simulatePlans(problem, plans, options, startSearch(options));
}
