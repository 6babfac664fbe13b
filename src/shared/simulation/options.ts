import { dataError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import type { Network } from "../model/network.ts";
import { checkWhatIfs } from "./engine/what-if.ts";
import type { SimulationOptions } from "./simulation.ts";

export const simulationDefaults = { replications: 1_000, seed: 1 } as const;

export const simulationLimits = {
  configurations: 20,
  /** Over all the configurations: each run's figures are kept, for the percentiles. */
  runs: 5_000_000,
  seed: 2 ** 32 - 1,
} as const;

/** Refuses bad options, and fills in the defaults. Worth calling before the time goes into scheduling. */
export function settleOptions(
  { network }: { network: Network },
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
