import type { Highs } from "highs";
import type { Variable } from "../../solvers/milp/milp.ts";
import { type MilpResult, solveMilp } from "../../solvers/milp/solve.ts";
import { stoppedError } from "../../basics/faults.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { construct } from "./heuristics/construct.ts";
import { formulate } from "./exact/formulate.ts";
import { decisionsOf, integersOf, type PlanModel } from "./exact/plan-model.ts";
import { improveByPatches } from "./heuristics/patches.ts";
import { type Decisions, objectiveFloor, type PlanProblem } from "./problem/problem.ts";
import { quickBound } from "./exact/quick-bound.ts";
import { explainShortage } from "./exact/shortage.ts";
import { type VerifiedPlan, tolerance, verify } from "./problem/verify.ts";
import { decisiveLots, improveByWindows, mendDraft, roundRelaxation, solveFixed } from "./heuristics/windows.ts";

/** A plan that has passed the verifier. */
export interface PlanSolution {
  decisions: Decisions;
  audit: VerifiedPlan;
  /** No plan's objective is below this. */
  bound: number;
}

export interface OptimiseSettings {
  /** Stop within this share of the bound. */
  gap?: number;
  /** Plans to start from. */
  starts?: Decisions[];
  /** Called often, with the best so far. */
  onStep?(step: string, best?: PlanSolution): void;
}

export type SolverBudget = Omit<Search, "report">;

const CONSTRUCTION_SECONDS = 0.5;
const SMALL_MODEL_SECONDS = 8;
/** Up to so many yes-or-no lots, the solver does best on the whole. Past many, windows get most of the time. */
const FEW_LOTS = 100;
const MANY_LOTS = 200;
/** Past so many slots, windows are cut out as problems of their own. */
const MANY_SLOTS = 15_000;
const SECONDS_PER_SLOT = 5e-4;

/** 0 only where the plan is proven to be the best. */
export function gapOf({ audit: { objective }, bound }: PlanSolution): number {
  const open = objective - bound;
  return open <= 10 * tolerance(objective) ? 0 : open / Math.max(Math.abs(objective), Math.abs(bound));
}

function shareOf<B extends Budget>(budget: B, share: number, most = Infinity): B {
  return within(budget, Math.min(most, share * secondsLeft(budget)));
}

/**
 * Constructs a plan, bounds it, improves it by windows, and gives the time that is left to the solver on the whole.
 * Throws what is short where there is proven to be no plan.
 */
export async function optimise(
  problem: PlanProblem,
  host: SolverBudget,
  settings: OptimiseSettings = {},
): Promise<PlanSolution> {
  const { gap = 0, starts = [] } = settings;
  const onStep = settings.onStep ?? (() => {});
  let best: PlanSolution | undefined;
  let bound = quickBound(problem);
  let step = "Drafting a first plan";
  const begin = (next: string): void => onStep((step = next), best);
  const done = (): boolean => mustStop(host) || (!!best && gapOf(best) <= gap);
  const raise = (proven: number): void => {
    if (proven <= bound || !Number.isFinite(proven)) return;
    bound = proven;
    if (best) onStep(step, (best = { ...best, bound }));
  };
  const offer = (decisions: Decisions): "broken" | "better" | "no better" => {
    const audit = verify(problem, decisions);
    if (audit.breaches.length) return "broken";
    if (best && audit.objective > best.audit.objective - tolerance(audit.objective)) return "no better";
    onStep(step, (best = { decisions, audit, bound }));
    return "better";
  };
  const finish = (): PlanSolution => {
    if (!best) throw stoppedError("a plan");
    // A verified plan that beats the solver's bound refutes it, as can happen with very uneven numbers.
    const { objective } = best.audit;
    const refuted = bound > objective + 100 * tolerance(objective);
    return { ...best, bound: refuted ? objectiveFloor(problem) : Math.min(bound, objective) };
  };

  starts.forEach(offer);
  const draft = construct(problem, shareOf(host, 0.1, CONSTRUCTION_SECONDS), offer);
  if (done()) return finish();

  const isHuge = problem.slots.length > MANY_SLOTS;
  if (best && isHuge) begin("Improving the plan");
  const highs = await host.loadSolver();
  const patch = (): void => {
    const incumbent = { best: () => best!, offer: (decisions: Decisions) => offer(decisions) === "better", done };
    // What is left must be enough to hand over the whole model and solve its relaxation, or it is better spent here.
    const share = secondsLeft(host) > problem.slots.length * SECONDS_PER_SLOT ? 0.5 : 1;
    improveByPatches(highs, problem, shareOf(host, share), incumbent);
  };
  if (best && isHuge) patch();
  if (done()) return finish();

  begin("Working out how good a plan can be");
  const model = formulate(problem);
  const take = ({ values }: Pick<MilpResult, "values">): boolean => {
    if (!values) return false;
    const decisions = decisionsOf(model, values);
    const verdict = offer(decisions);
    if (verdict !== "broken") return verdict === "better";
    const mended = solveQuantities(highs, model, decisions.runs, host);
    return !!mended && offer(mended) === "better";
  };
  const solveWhole = (budget: Budget, options = {}): void => {
    // The solver's own gap is against the plan alone, so it is asked for a little more.
    const result = solveMilp(highs, model.milp, budget, {
      start: best && integersOf(model, best.decisions.runs),
      options: { mip_rel_gap: gap * 0.999, ...options },
      onSolution: (values) => offer(decisionsOf(model, values)),
      onBound: raise,
    });
    if (result.status === "infeasible" && !best) throw explainShortage(highs, problem, host, begin);
    take(result);
    raise(result.bound);
  };

  const lotCount = decisiveLots(model).length;
  if (lotCount > FEW_LOTS) {
    const relaxed = solveMilp(highs, model.milp, shareOf(host, isHuge && best ? 0.8 : 0.4), { relaxed: true });
    if (relaxed.status === "infeasible" && !best) throw explainShortage(highs, problem, host, begin);
    raise(relaxed.bound);
    const isSmall = lotCount <= MANY_LOTS;
    if (relaxed.duals && !(isSmall && best) && !done()) {
      const budget = shareOf(host, best ? 0.05 : 0.4, 3);
      take(roundRelaxation(highs, model, relaxed.values!, budget, (values) => offer(decisionsOf(model, values))));
    }
    // On a small model the solver's cuts raise the bound quickly, and often end the search.
    if (isSmall && !done()) solveWhole(shareOf(host, 0.6, SMALL_MODEL_SECONDS));
    if (!best) {
      begin("Looking for a plan that fits");
      solveWhole(shareOf(host, 0.2, 10), { mip_max_improving_sols: 1 });
    }
    if (!best && !done()) {
      const mended = solveQuantities(highs, model, mendDraft(highs, problem, draft, shareOf(host, 0.6)), host);
      if (mended) offer(mended);
    }
    if (best && !done()) {
      begin("Improving the plan");
      const incumbent = { runs: () => best!.decisions.runs, offer: take, done };
      if (isHuge) patch();
      else improveByWindows(highs, model, shareOf(host, isSmall ? 0.7 : 0.9), incumbent, relaxed);
    }
  }
  if (!done()) {
    begin(best ? "Checking whether a better plan exists" : "Looking for a plan that fits");
    solveWhole(host);
  }
  return finish();
}

/** The best quantities for the setups of these runs. */
function solveQuantities(highs: Highs, model: PlanModel, runs: Float64Array, budget: Budget): Decisions | undefined {
  const setups = new Map<Variable, number>();
  for (const lot of model.lots) if (lot?.setup !== undefined) setups.set(lot.setup, Math.sign(runs[lot.slot.index]));
  const { values } = solveFixed(highs, model, setups, shareOf(budget, 0.5, 10), { options: { mip_rel_gap: 1e-4 } });
  return values && decisionsOf(model, values);
}
