import { describePlants } from "../model/words.ts";
import { evaluateStrokes } from "../model/configuration.ts";
import { dateOf } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import type { Problem } from "../model/problem.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { mustStop, type Search } from "../basics/search.ts";
import { preparePlaybook } from "./engine/simulation-model.ts";
import type { Simulation, SimulationOptions, SimulationProgress, SimulationResult, WhatIf } from "./simulation.ts";
import { Tally } from "./kpis/tally.ts";
import { checkWhatIfs } from "./engine/what-if.ts";

export const simulationDefaults = { replications: 1_000, seed: 1 } as const;

export const simulationLimits = {
  configurations: 20,
  /** Over all the configurations: each run's figures are kept, for the percentiles. */
  runs: 5_000_000,
  seed: 2 ** 32 - 1,
} as const;

/** Runs between two looks at the clock. The first batch always runs, so a stopped simulation still has an answer. */
const BATCH = 100;
const REPORT_SECONDS = 0.1;

/** Refuses bad options, and fills in the defaults. Worth calling before the time goes into scheduling. */
export function settleOptions(
  { network }: Problem,
  options: SimulationOptions,
  configurations: number,
): Required<SimulationOptions> {
  const { replications = simulationDefaults.replications, seed = simulationDefaults.seed, whatIfs = [] } = options;
  if (configurations < 1 || configurations > simulationLimits.configurations) {
    const fix = `Choose from 1 to ${simulationLimits.configurations}.`;
    throw dataError(`There are ${configurations} configurations to simulate.`, fix);
  }
  const most = Math.min(limits.replications, Math.floor(simulationLimits.runs / configurations));
  if (!Number.isInteger(replications) || replications < 1 || replications > most) {
    const message = `${replications} replications of ${configurations} configuration(s) cannot be run.`;
    throw dataError(message, `Give a whole number from 1 to ${most}.`);
  }
  if (!Number.isInteger(seed) || seed < 0 || seed > simulationLimits.seed) {
    throw dataError(`The seed is ${seed}.`, `Give a whole number from 0 to ${simulationLimits.seed}.`);
  }
  checkWhatIfs(network, whatIfs);
  return { replications, seed, whatIfs };
}

/** Plays each schedule many times, all with the same luck. When stopped, all have had the same number of runs. */
export function simulate(
  problem: Problem,
  plans: readonly { schedule: Schedule; label?: string }[],
  options: SimulationOptions,
  search: Search<SimulationProgress>,
): Simulation {
  const { replications, seed, whatIfs } = settleOptions(problem, options, plans.length);
  const talliesWith = (troubles: WhatIf[]): Tally[] =>
    plans.map(({ schedule }) => new Tally(preparePlaybook(problem, schedule.lots, seed, troubles), replications));
  const tallies = talliesWith(whatIfs);
  const untroubled = whatIfs.length ? talliesWith([]) : [];

  let done = 0;
  let reportedAt = -Infinity;
  do {
    if (search.elapsed() - reportedAt >= REPORT_SECONDS) {
      search.report({ step: "simulating", done, total: replications });
      reportedAt = search.elapsed();
    }
    done = Math.min(replications, done + BATCH);
    for (const tally of [...tallies, ...untroubled]) tally.playUpTo(done);
  } while (done < replications && !mustStop(search));

  const results = plans.map(({ schedule, label }, place): SimulationResult => {
    const { strokes } = schedule;
    const description = describePlants(evaluateStrokes(problem, strokes));
    const result = { label: label ?? `Alternative ${place + 1}`, description, strokes, ...tallies[place].outcome() };
    if (!whatIfs.length) return { ...result, schedule };
    const { delivery, leadTime, onTime, totalCost } = untroubled[place].outcome();
    return { ...result, withoutWhatIfs: { delivery, leadTime, onTime, totalCost }, schedule };
  });
  const { name, customer, item, quantity, release, due, latePenalty } = problem.order;
  const dates = { release: dateOf(release), due: due === undefined ? undefined : dateOf(due) };
  return {
    order: { name, customer, sku: item.sku, site: item.site, quantity, ...dates, latePenalty },
    seed,
    replications: done,
    requested: replications,
    complete: done === replications,
    whatIfs,
    results,
  };
}
