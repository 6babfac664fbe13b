import type { Search } from "../../basics/search.ts";
import { describePlan } from "./describe.ts";
import type { OptimiseSettings } from "./optimise.ts";
import type { PlanSolution } from "./incumbent.ts";
import type { PlanProgress } from "./plan.ts";
import type { PlanProblem } from "./problem/problem.ts";

const PAUSE_SECONDS = 0.4;

/** Reports the first plan and each new step at once, and later plans no faster than they can be drawn. */
export function reporter(problem: PlanProblem, search: Search<PlanProgress>): NonNullable<OptimiseSettings["onStep"]> {
  let last: { step?: string; best?: PlanSolution; at: number } = { at: -Infinity };
  return (step, best) => {
    const isNew = best !== last.best;
    const urgent = step !== last.step || (isNew && !last.best);
    if (!urgent && !(isNew && search.elapsed() - last.at >= PAUSE_SECONDS)) return;
    search.report({ step, plan: isNew && best ? describePlan(problem, best) : undefined });
    last = { step, best, at: search.elapsed() };
  };
}
