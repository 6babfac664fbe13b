import type { Problem } from "../../../shared/model/problem.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { simulate as simulatePlans } from "../../../shared/simulation/simulate.ts";
import type { Simulation, SimulationOptions, SimulationProgress } from "../../../shared/simulation/simulation.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";

export type { Simulation };

/** Plays each schedule many times, all with the same random draws. */
export async function simulate(
  problem: Problem,
  schedules: readonly Schedule[],
  options: SimulationOptions & SearchSettings<SimulationProgress> = {},
): Promise<Simulation> {
  const plans = schedules.map((schedule) => ({ schedule }));
  return simulatePlans(problem, plans, options, startSearch(options));
}
