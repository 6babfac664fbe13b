import type { Highs } from "highs";
import type { Milp } from "../../solvers/milp/milp.ts";
import { type MilpResult, solveMilp, type SolveOptions } from "../../solvers/milp/solve.ts";
import { type Budget, secondsLeft, within } from "../../basics/search.ts";

const GRACE_SECONDS = 1;

/**
 * Solves with a share of the time that is left. A plan is of no use with a step missing, so where that finds nothing
 * it goes on to the first answer, even a moment past a limit or a cancel.
 */
export function solveStep(highs: Highs, milp: Milp, budget: Budget, share: number, how: SolveOptions = {}): MilpResult {
  const result = solveMilp(highs, milp, within(budget, share * secondsLeft(budget)), how);
  if (result.status !== "unknown") return result;
  const graceEnds = budget.elapsed() + GRACE_SECONDS;
  const grace: Budget = {
    elapsed: () => budget.elapsed(),
    timeLimit: Math.max(budget.timeLimit, graceEnds),
    cancelled: () => budget.cancelled() && budget.elapsed() > graceEnds,
  };
  return solveMilp(highs, milp, grace, { ...how, options: { ...how.options, mip_max_improving_sols: 1 } });
}
