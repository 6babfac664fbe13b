/** What `import ... from "strokeplan"` gives. Every name here is a promise: see docs/library.md. */
import type { AggregatePlan, AggregateProgress, AggregateRequest } from "../../shared/planning/workforce/aggregate.ts";
import { makeAggregatePlan } from "../../shared/planning/workforce/roll.ts";
import { rank as rankProblem } from "../../shared/ranking/rank.ts";
import type { Ranking, RankOptions } from "../../shared/ranking/ranking.ts";
import { PlanningError } from "../../shared/basics/faults.ts";
import { frameProblem, type OrderRequest, type Problem } from "../../shared/model/problem.ts";
import { completeTables, type Tables } from "../../shared/data/schema/tables.ts";
import { validateTables } from "../../shared/data/validate/validate.ts";
import type { Plan, PlanProgress, PlanRequest } from "../../shared/planning/production/plan.ts";
import { makePlan } from "../../shared/planning/production/strategies.ts";
import type { Schedule, ScheduleOptions } from "../../shared/scheduling/schedule.ts";
import { schedule as scheduleProblem } from "../../shared/scheduling/scheduler.ts";
import { simulate as simulatePlans } from "../../shared/simulation/simulate.ts";
import type { Simulation, SimulationOptions, SimulationProgress } from "../../shared/simulation/simulation.ts";
import { today } from "../clock.ts";
import { type SearchSettings, startSearch } from "../workers/search.ts";

export type { Configuration } from "../../shared/model/configuration.ts";
export type { Fault } from "../../shared/basics/faults.ts";
export type { Row } from "../../shared/data/schema/tables.ts";
export type { AggregatePlan, OrderRequest, Plan, Problem, Ranking, Schedule, SearchSettings, Simulation, Tables };
export { enumerate } from "../../shared/ranking/exact/enumerate.ts";
export { readData } from "../files/read/read.ts";
export { PlanningError };

function validated(given: Partial<Tables>): Tables {
  const tables = completeTables(given);
  const errors = validateTables(tables).filter((fault) => fault.severity === "error");
  if (errors.length > 0) throw new PlanningError("data", errors);
  return tables;
}

/** Validates the tables, picks the order and applies its pins and bans. Tables that are left out are empty. */
export function frameOrder(tables: Partial<Tables>, request: OrderRequest = {}): Problem {
  return frameProblem(validated(tables), request, today());
}

/** Counts the order's configurations, and finds their cost-time front and the best of them for a weight. */
export function rank(problem: Problem, options: RankOptions & SearchSettings<Ranking> = {}): Promise<Ranking> {
  return rankProblem(problem, options, startSearch(options));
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

/** Plans repeat products over the periods of the tables. */
export async function plan(
  tables: Partial<Tables>,
  options: PlanRequest & SearchSettings<PlanProgress> = {},
): Promise<Plan> {
  return makePlan(validated(tables), options, startSearch(options));
}

/** Plans the workforce by product type, and splits periods into families. */
export async function aggregate(
  tables: Partial<Tables>,
  options: AggregateRequest & SearchSettings<AggregateProgress> = {},
): Promise<AggregatePlan> {
  return makeAggregatePlan(validated(tables), options, startSearch(options));
}
