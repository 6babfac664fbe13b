import type { Highs } from "highs";
import { dataError, stoppedError } from "../../basics/faults.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import type { Variable } from "../../solvers/milp/milp.ts";
import { type MilpResult, solveMilp } from "../../solvers/milp/solve.ts";
import { formulate } from "./exact/formulate.ts";
import { leastOutput } from "./exact/least-output.ts";
import { decisionsOf, integersOf, type PlanModel, WHOLE_MODEL_OPTIONS } from "./exact/plan-model.ts";
import { quickBound } from "./exact/quick-bound.ts";
import { explainShortage } from "./exact/shortage.ts";
import { tighten } from "./exact/tighten.ts";
import { construct } from "./heuristics/construct.ts";
import { improveByPatches } from "./heuristics/patches.ts";
import { decisiveLots, improveByWindows, mendDraft, roundRelaxation, solveFixed } from "./heuristics/windows.ts";
import { BestPlan, gapOf, type PlanSolution } from "./incumbent.ts";
import { type PlanPartner, type StartPartner, startPartner } from "./partner.ts";
import type { Decisions, PlanProblem } from "./problem/problem.ts";
import { verify } from "./problem/verify.ts";

export interface OptimiseSettings {
  /** Stop within this share of the bound. */
  gap?: number;
  /** Plans to start from. */
  starts?: Decisions[];
  /** Where there is a second core. */
  partner?: StartPartner;
  /** Called often, with the best so far. */
  onStep?(step: string, best?: PlanSolution): void;
}

export type SolverBudget = Omit<Search, "report">;

/** Up to so many yes-or-no lots, the solver does best on the whole. Past many, windows get most of the time. */
const FEW_LOTS = 100;
const MANY_LOTS = 200;
/** Past so many slots the solver is slow to improve a plan, so more drafts are worth their time. */
const LONG_DRAFT_SLOTS = 3000;
/** Past so many slots, windows are cut out as problems of their own. */
const MANY_SLOTS = 15_000;
/** About what it takes to build the whole model and solve its relaxation. */
const SECONDS_PER_SLOT = 5e-4;
/** A small plan is proven sooner than a second thread can start. */
const PARTNER_DELAY_SECONDS = 0.5;

/** The share of the time left that each step may take, and its most seconds. What a step leaves goes to the next. */
const TIME = {
  draft: [0.1, 0.5],
  longDraft: [0.15, 3],
  relaxation: [0.4],
  hugeRelaxation: [0.8],
  rounding: [0.3, 8],
  smallModel: [0.15, 3],
  firstPlan: [0.2, 10],
  mending: [0.6],
  quantities: [0.5, 10],
  windows: [0.9],
  leastOutput: [0.03, 5],
} satisfies Record<string, [share: number, most?: number]>;

function secondsFor(step: keyof typeof TIME, budget: Budget): number {
  const [share, most = Infinity] = TIME[step];
  return Math.min(most, share * secondsLeft(budget));
}

function timeFor<B extends Budget>(step: keyof typeof TIME, budget: B): B {
  return within(budget, secondsFor(step, budget));
}

/**
 * Drafts a plan, bounds it, improves it by windows, and gives the time that is left to the solver on the whole.
 * Of equal plans it returns one that makes least. Throws what is short where there is proven to be no plan.
 */
export async function optimise(
  problem: PlanProblem,
  host: SolverBudget,
  settings: OptimiseSettings = {},
): Promise<PlanSolution> {
  const found = await search(
    problem,
    { ...host, timeLimit: host.timeLimit - secondsFor("leastOutput", host) },
    settings,
  );
  // Sizing the lots again takes about a tenth as long as the relaxation. With less time left, it would only overrun.
  if (secondsLeft(host) <= (problem.slots.length * SECONDS_PER_SLOT) / 10) return found;
  const budget = within(host, TIME.leastOutput[1]);
  const decisions = leastOutput(await host.loadSolver(), problem, found.decisions, found.audit.objective, budget);
  if (!decisions) return found;
  const audit = verify(problem, decisions);
  return { decisions, audit, bound: Math.min(found.bound, audit.objective) };
}

async function search(problem: PlanProblem, host: SolverBudget, settings: OptimiseSettings): Promise<PlanSolution> {
  const { gap = 0, starts = [], onStep } = settings;
  let step = "Drafting a first plan";
  const plans: BestPlan = new BestPlan(problem, () => plans.best && onStep?.(step, plans.best));
  const begin = (next: string): void => onStep?.((step = next), plans.best);
  const isHuge = problem.slots.length > MANY_SLOTS;

  let partner: PlanPartner | undefined;
  // A huge model would take the second core as long to load as the search has, and as much memory again.
  const partnerStarts = isHuge ? Infinity : host.elapsed() + PARTNER_DELAY_SECONDS;
  const isGoodEnough = (): boolean => {
    if (settings.partner && host.elapsed() >= partnerStarts) partner ??= startPartner(problem, settings.partner, host);
    partner?.collect(plans);
    return !!plans.best && gapOf(plans.best) <= gap;
  };
  // The solver asks often whether to stop, so that is also when the second core's finds are taken over.
  const budget: SolverBudget = { ...host, cancelled: () => isGoodEnough() || host.cancelled() };
  const done = (): boolean => mustStop(budget);

  const patch = (highs: Highs): void => {
    // What is left must be enough for the relaxation, or it is better spent here.
    const share = secondsLeft(budget) > problem.slots.length * SECONDS_PER_SLOT ? 0.5 : 1;
    improveByPatches(highs, problem, within(budget, share * secondsLeft(budget)), {
      best: () => plans.best!,
      offer: (decisions) => plans.offer(decisions) === "better",
    });
  };

  const solve = (highs: Highs, draft: Decisions): void => {
    begin("Working out how good a plan can be");
    const model = tighten(formulate(problem));
    const lotCount = decisiveLots(model).length;

    const onBound = (bound: number): void => plans.raise(Math.min(bound, model.provesUpTo));
    const onSolution = (values: Float64Array): unknown => plans.offer(decisionsOf(model, values));
    const mend = (runs: Float64Array): boolean => {
      const mended = solveQuantities(highs, model, runs, budget);
      return !!mended && plans.offer(mended) === "better";
    };
    const take = ({ values }: MilpResult): boolean => {
      if (!values) return false;
      const decisions = decisionsOf(model, values);
      const verdict = plans.offer(decisions);
      return verdict === "broken" ? mend(decisions.runs) : verdict === "better";
    };
    const checked = (result: MilpResult): MilpResult => {
      if (result.status === "infeasible" && !plans.best) throw explainShortage(highs, model, host, begin);
      if (result.status !== "infeasible") onBound(result.bound);
      return result;
    };
    const solveWhole = (time: Budget, options = {}): void => {
      const start = plans.best && integersOf(model, plans.best.decisions.runs);
      // The solver's own gap is against the plan alone, so it is asked for a little more.
      const all = { ...WHOLE_MODEL_OPTIONS, mip_rel_gap: gap * 0.999, ...options };
      take(checked(solveMilp(highs, model.milp, time, { start, options: all, onSolution, onBound })));
    };

    if (lotCount > FEW_LOTS) {
      const time = timeFor(isHuge && plans.best ? "hugeRelaxation" : "relaxation", budget);
      const relaxed = checked(solveMilp(highs, model.milp, time, { relaxed: true }));
      if (relaxed.duals) take(roundRelaxation(highs, model, relaxed.values!, timeFor("rounding", budget), onSolution));
      // On a small model the solver's cuts raise the bound quickly, and often end the search.
      if (lotCount <= MANY_LOTS) solveWhole(timeFor("smallModel", budget));
      if (!plans.best) {
        begin("Looking for a plan that fits");
        solveWhole(timeFor("firstPlan", budget), { mip_max_improving_sols: 1 });
      }
      if (!plans.best && !done()) mend(mendDraft(highs, problem, draft, timeFor("mending", budget)));
      if (plans.best && !done()) {
        begin("Improving the plan");
        const incumbent = { runs: () => plans.best!.decisions.runs, rival: () => partner?.newRuns(), offer: take };
        if (isHuge) patch(highs);
        else improveByWindows(highs, model, timeFor("windows", budget), incumbent, relaxed);
      }
    }
    if (done()) return;
    begin(plans.best ? "Checking whether a better plan exists" : "Looking for a plan that fits");
    solveWhole(budget);
  };

  plans.raise(quickBound(problem));
  for (const start of starts) plans.offer(start);
  try {
    const draft = construct(
      problem,
      timeFor(problem.slots.length > LONG_DRAFT_SLOTS && !isHuge ? "longDraft" : "draft", budget),
      (decisions) => plans.offer(decisions),
    );
    if (isHuge && plans.best && !done()) {
      begin("Improving the plan");
      patch(await host.loadSolver());
    }
    if (!done()) solve(await host.loadSolver(), draft);
    partner?.collect(plans);
  } finally {
    partner?.stop();
  }
  const result = plans.result();
  if (result) return result;
  if (mustStop(host)) throw stoppedError("a plan");
  const message =
    "The solver found no plan that holds once it is checked. Its quantities may be too far apart in size.";
  throw dataError(message, "Count the most numerous parts in a larger unit, or make their strokes divisible.");
}

/** The best quantities for the setups of these runs. */
function solveQuantities(highs: Highs, model: PlanModel, runs: Float64Array, budget: Budget): Decisions | undefined {
  const setups = new Map<Variable, number>();
  for (const lot of model.lots) {
    const started = lot?.setup ?? lot?.started;
    if (started !== undefined) setups.set(started, Math.sign(runs[lot!.slot.index]));
  }
  const { values } = solveFixed(highs, model, setups, timeFor("quantities", budget), {
    options: { mip_rel_gap: 1e-4 },
  });
  return values && decisionsOf(model, values);
}
