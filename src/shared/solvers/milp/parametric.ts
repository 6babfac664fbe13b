import type { Highs } from "highs";
import { type Budget, mustStop, secondsLeft } from "../../basics/search.ts";
import type { Milp, Variable } from "./milp.ts";

/** The optimum of an LP relaxation at one upper bound of a variable. */
export interface Tangent {
  upper: number;
  objective: number;
  /** The optimum is convex in the bound, so at no other bound is it below the line with this slope. */
  slope: number;
  values: Float64Array;
}

/**
 * Parametric linear programming: solves the LP relaxation for one upper bound of a variable after another, each from
 * the basis of the last. Bounds at which it has no optimum are passed over.
 */
export function solveAtEach(
  highs: Highs,
  milp: Milp,
  { variable, uppers }: { variable: Variable; uppers: Iterable<number> },
  budget: Budget,
  onTangent: (tangent: Tangent) => void,
): void {
  const { callbackType, modelStatus } = highs.constants;
  const stopIfDue = (event: { interrupt(): void }): undefined => {
    if (budget.cancelled()) event.interrupt();
  };
  highs.withModel(milp.toModelData(true), (model) => {
    model.options.set("output_flag", false);
    for (const upper of uppers) {
      if (mustStop(budget)) return;
      // The solver's clock runs on from one solve to the next.
      model.zeroAllClocks();
      if (Number.isFinite(budget.timeLimit)) model.options.set("time_limit", Math.max(secondsLeft(budget), 0.001));
      model.changeColBounds(variable, milp.lower[variable], upper);
      model.run({ [callbackType.simplexInterrupt]: stopIfDue });
      if (model.getModelStatus() !== modelStatus.optimal) continue;
      const { colValue: values, colDual } = model.getSolution();
      onTangent({ upper, objective: model.getObjectiveValue(), slope: Math.min(0, colDual[variable]), values });
    }
  });
}
