import type { Highs } from "highs";
import type { Variable } from "../milp/milp.ts";
import { type MilpResult, solveMilp, type SolveOptions } from "../milp/solve.ts";
import { type Budget, mustStop, within } from "../search.ts";
import { integersOf, type LotVariables, type PlanModel } from "./formulate.ts";
import { seededRandom } from "./random.ts";
import { doubtfulLots, relatedLots } from "./window-choice.ts";

/** A count of runs that can pass this is as good as a quantity, and stays free in every window. */
const FEW_RUNS = 10;
const FIRST_SIZE = 60;
const WINDOW_SECONDS = 2;

/** In a window the solver starts from a good plan, so its own hunts for one only cost time. */
const WINDOW_OPTIONS = {
  mip_rel_gap: 1e-6,
  mip_max_nodes: 300,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
};

export interface Incumbent {
  /** The runs of the best solution so far, which may change between windows. */
  runs(): Float64Array;
  /** Takes a window's solution, and says whether it is better. */
  offer(result: MilpResult): boolean;
  done(): boolean;
}

function decisiveVariables({ size, setup, most, slot }: LotVariables): Variable[] {
  const few = !slot.operation.divisible && most <= FEW_RUNS && size !== setup;
  return [...(setup === undefined ? [] : [setup]), ...(few ? [size] : [])];
}

/** The lots that call for a yes or no, or for a choice between a few sizes. */
export function decisiveLots({ lots }: PlanModel): LotVariables[] {
  return lots.flatMap((lot) => (lot && decisiveVariables(lot).length ? lot : []));
}

/** Solves with some variables held at given values, and leaves the model as it was. */
export function solveFixed(
  highs: Highs,
  { milp }: PlanModel,
  fixed: Map<Variable, number>,
  budget: Budget,
  how: SolveOptions,
): MilpResult {
  const bounds = Array.from(fixed.keys(), (variable) => [variable, milp.lower[variable], milp.upper[variable]]);
  for (const [variable, value] of fixed) milp.fix(variable, value);
  const result = solveMilp(highs, milp, budget, how);
  for (const [variable, lower, upper] of bounds) [milp.lower[variable], milp.upper[variable]] = [lower, upper];
  return result;
}

/** Keeps the setups on which the relaxation is decided, and solves for the rest. Where it is tight, that is nearly the best. */
export function roundRelaxation(highs: Highs, model: PlanModel, relaxed: Float64Array, budget: Budget): MilpResult {
  const decided = decisiveLots(model)
    .flatMap(decisiveVariables)
    .filter((variable) => Math.abs(relaxed[variable] - Math.round(relaxed[variable])) < 1e-6);
  const fixed = new Map(decided.map((variable) => [variable, Math.round(relaxed[variable])]));
  return solveFixed(highs, model, fixed, budget, { options: { ...WINDOW_OPTIONS, mip_rel_gap: 1e-4 } });
}

/**
 * Fix and optimise. The setups in a window are solved afresh, with all others fixed and every quantity free.
 * Windows grow while they are solved with no gain, and the search ends once it stalls.
 */
export function improveByWindows(
  highs: Highs,
  model: PlanModel,
  budget: Budget,
  incumbent: Incumbent,
  relaxed?: MilpResult,
): void {
  const lots = decisiveLots(model);
  const random = seededRandom();
  const kinds = [relatedLots(model, lots, random)];
  if (relaxed?.duals) kinds.push(doubtfulLots(lots, relaxed, random));
  const records = kinds.map((choose) => ({ choose, size: FIRST_SIZE, tries: 0, gains: 0 }));
  // Stalled: every lot has been in so many windows, on average, since the last gain.
  for (let tried = 0; tried < 12 * lots.length && !mustStop(budget) && !incumbent.done();) {
    const kind = records.reduce((a, b) => ((b.gains + 1) / (b.tries + 1) > (a.gains + 1) / (a.tries + 1) ? b : a));
    const start = integersOf(model, incumbent.runs());
    const free = kind.choose(kind.size, incumbent.runs());
    const held = lots.flatMap((lot) => (free.has(lot) ? [] : decisiveVariables(lot)));
    const fixed = new Map(held.map((variable) => [variable, start.get(variable)!]));
    const result = solveFixed(highs, model, fixed, within(budget, WINDOW_SECONDS), { start, options: WINDOW_OPTIONS });
    const better = incumbent.offer(result);
    if (!held.length && result.status === "optimal") return;
    tried = better ? 0 : tried + Math.max(free.size, kind.size / 2);
    kind.tries++;
    if (better) kind.gains++;
    if (result.status === "feasible" || result.status === "unknown")
      kind.size = Math.max(FIRST_SIZE / 3, kind.size * 0.8);
    else if (!better) kind.size *= 1.05;
  }
}
