import type { Highs } from "highs";
import type { Variable } from "../../../solvers/milp/milp.ts";
import { type MilpResult, solveMilp, type SolveOptions } from "../../../solvers/milp/solve.ts";
import { type Budget, mustStop, within } from "../../../basics/search.ts";
import { formulate } from "../exact/formulate.ts";
import {
  decisionsOf,
  integersOf,
  NO_SUB_SEARCHES,
  WHOLE_MODEL_OPTIONS,
  type SlotVariables,
  type PlanModel,
} from "../exact/plan-model.ts";
import type { Decisions, PlanProblem } from "../problem/problem.ts";
import { seededRandom } from "../../../basics/random.ts";
import { tolerance } from "../problem/verify.ts";
import { doubtfulLots, relatedLots } from "./window-choice.ts";

/** A count of runs that can pass this is as good as a quantity, and stays free in every window. */
const FEW_RUNS = 10;
/** Lots in a window at first: about what the solver proves in a fraction of a second. */
const FIRST_SIZE = 60;
const WINDOW_SECONDS = 2;
/** A window grows slowly while it is proven with no gain, and shrinks fast when it is not proven. */
const GROWTH = 1.05;
const SHRINKAGE = 0.8;
/** How often each lot may be in a window with no gain, on average, before lots are banned, and before the search ends. */
const STUCK = 2;
const STALLED = 30;
/** The windows for which a ban lasts. */
const BAN_WINDOWS = 4;

/** In a window the solver starts from a good plan, so its own hunts for one only cost time. */
export const WINDOW_OPTIONS = {
  ...WHOLE_MODEL_OPTIONS,
  ...NO_SUB_SEARCHES,
  mip_heuristic_effort: 0.05,
  mip_rel_gap: 1e-6,
  mip_max_nodes: 300,
  mip_heuristic_run_feasibility_jump: false,
};

interface WindowHost {
  /** The runs of the best solution so far, which may change between windows. */
  runs(): Float64Array;
  /** The runs of a plan that another search has found since it was last asked. */
  rival?(): Float64Array | undefined;
  /** Takes a window's solution, and says whether it is better. */
  offer(result: MilpResult): boolean;
}

function decisiveVariables({ size, setup, most, slot }: SlotVariables): Variable[] {
  const few = !slot.operation.divisible && most <= FEW_RUNS && size !== setup;
  return [...(setup === undefined ? [] : [setup]), ...(few ? [size] : [])];
}

/** The lots that call for a yes or no, or for a choice between a few sizes. */
export function decisiveLots({ lots }: PlanModel): SlotVariables[] {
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
  for (const [variable, lower, upper] of bounds) {
    milp.lower[variable] = lower;
    milp.upper[variable] = upper;
  }
  return result;
}

/** Fixes the setups that are whole in the relaxation, and solves for the rest (relaxation enforced neighbourhood search). */
export function roundRelaxation(
  highs: Highs,
  model: PlanModel,
  relaxed: Float64Array,
  budget: Budget,
  onSolution: SolveOptions["onSolution"],
): MilpResult {
  const decided = decisiveLots(model)
    .flatMap(decisiveVariables)
    .filter((variable) => Math.abs(relaxed[variable] - Math.round(relaxed[variable])) < 1e-6);
  const fixed = new Map(decided.map((variable) => [variable, Math.round(relaxed[variable])]));
  return solveFixed(highs, model, fixed, budget, { options: { ...WINDOW_OPTIONS, mip_rel_gap: 1e-4 }, onSolution });
}

/**
 * Fix and optimise. The setups in a window are solved afresh, with all others fixed and every quantity free.
 * Where many windows bring no gain, one of the plan's lots is banned for a few, to get out of a local optimum.
 * The search ends once that brings none either. Each solution goes to `incumbent`.
 */
export function improveByWindows(
  highs: Highs,
  model: PlanModel,
  budget: Budget,
  incumbent: WindowHost,
  relaxed?: MilpResult,
): void {
  const lots = decisiveLots(model);
  const random = seededRandom();
  const related = relatedLots(model, lots, random);
  const choosers = relaxed?.duals ? [related, doubtfulLots(lots, relaxed, random)] : [related];
  const kinds = choosers.map((choose) => ({ choose, size: FIRST_SIZE, tries: 0, gains: 0 }));
  // How many lots have been in a window since the last gain.
  let tried = 0;

  const solveWindow = (free: Set<SlotVariables>, runs: Float64Array, banned?: SlotVariables): MilpResult => {
    const start = integersOf(model, runs);
    const held = lots.flatMap((lot) => (free.has(lot) && lot !== banned ? [] : decisiveVariables(lot)));
    const fixed = new Map(held.map((variable) => [variable, start.get(variable)!]));
    const drops = banned && runs[banned.slot.index] > 0;
    if (drops) for (const variable of decisiveVariables(banned)) fixed.set(variable, 0);
    const how = { start: drops ? undefined : start, options: WINDOW_OPTIONS };
    const result = solveFixed(highs, model, fixed, within(budget, WINDOW_SECONDS), how);
    tried = incumbent.offer(result) ? 0 : tried + Math.max(free.size, FIRST_SIZE / 2);
    return result;
  };

  const tryWithBan = (): void => {
    let runs = incumbent.runs();
    const started = lots.filter((lot) => runs[lot.slot.index] > 0);
    const doubted = started.filter((lot) => (relaxed?.values?.[lot.setup ?? lot.size] ?? 0) < 0.99);
    const banned = random.pick(doubted.length ? doubted : started);
    for (let step = 0; banned && step < BAN_WINDOWS && !mustStop(budget); step++) {
      const free = choosers[step % choosers.length](FIRST_SIZE, runs, step < 2 ? banned : undefined);
      const { values } = solveWindow(free, runs, banned);
      if (!values || !tried) return;
      ({ runs } = decisionsOf(model, values));
    }
  };

  while (tried < STALLED * lots.length && !mustStop(budget)) {
    const rival = incumbent.rival?.();
    if (rival) {
      // The best of both plans: the window holds the lots on which they differ, and some around them.
      const runs = incumbent.runs();
      const differing = lots.filter(({ slot }) => !runs[slot.index] !== !rival[slot.index]);
      if (differing.length)
        solveWindow(new Set([...differing, ...related(FIRST_SIZE / 3, runs, random.pick(differing))]), runs);
      continue;
    }
    if (tried > STUCK * lots.length && random.below(2)) {
      tryWithBan();
      continue;
    }
    const kind = kinds.reduce((a, b) => ((b.gains + 1) / (b.tries + 1) > (a.gains + 1) / (a.tries + 1) ? b : a));
    const free = kind.choose(kind.size, incumbent.runs());
    const { status } = solveWindow(free, incumbent.runs());
    if (free.size === lots.length && status === "optimal") return;
    kind.tries++;
    if (!tried) kind.gains++;
    if (status === "feasible" || status === "unknown") kind.size = Math.max(FIRST_SIZE / 3, kind.size * SHRINKAGE);
    else if (tried) kind.size *= GROWTH;
  }
}

/** Makes a plan's setups of a draft that falls short. Goods may appear from nowhere, and windows bring that down to none. */
export function mendDraft(highs: Highs, problem: PlanProblem, draft: Decisions, budget: Budget): Float64Array {
  const model = formulate(problem, "supply");
  let { runs } = draft;
  let missing = Infinity;
  const untilMended = { ...budget, cancelled: () => missing < tolerance(0) || budget.cancelled() };
  improveByWindows(highs, model, untilMended, {
    runs: () => runs,
    offer({ values, objective }) {
      if (!values || objective > missing) return false;
      const better = objective < missing - tolerance(objective);
      runs = decisionsOf(model, values).runs;
      missing = objective;
      return better;
    },
  });
  return runs;
}
