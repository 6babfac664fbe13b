import type { Highs } from "highs";
import { sum } from "../periods/series.ts";
import type { Budget } from "../../basics/search.ts";
import type { AggregateProblem } from "./problem.ts";
import { solveStep } from "./solve-step.ts";
import { workforceModel } from "./workforce-model.ts";

/** A start for the workforce model. It is solved in fractions, with hours and space to spare, and then rounded up. */
export function roundedPlan(
  highs: Highs,
  problem: AggregateProblem,
  reserved: number[],
  budget: Budget,
): Float64Array | undefined {
  const periods = problem.periods.map((terms) => ({
    ...terms,
    storageSpace: terms.storageSpace - sum(terms.types, ({ space }) => space),
  }));
  const hours = periods.map(({ types }, t) => reserved[t] + 2 * sum(types, ({ unitHours }) => unitHours));
  const roomy = workforceModel({ ...problem, periods }, hours);
  const { values } = solveStep(highs, roomy.milp, budget, 1, { relaxed: true });
  if (!values) return undefined;
  const { milp } = workforceModel(problem, reserved);
  for (const [variable, units] of roomy.roundUp(values)) milp.fix(variable, units);
  return solveStep(highs, milp, budget, 1, { relaxed: true }).values;
}
