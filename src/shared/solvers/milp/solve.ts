import type { Highs, HighsCallbackMap, Model } from "highs";
import { dataError } from "../../basics/faults.ts";
import { type Budget, mustStop, secondsLeft } from "../../basics/search.ts";
import type { Milp, Variable } from "./milp.ts";

export interface SolveOptions {
  /** Values to start from: all of them, or some, which HiGHS then tries to complete. */
  start?: Float64Array | Map<Variable, number>;
  /** Solve the LP relaxation. */
  relaxed?: boolean;
  /** HiGHS options by their own names. The relative gap is 0 unless set here. */
  options?: Record<string, string | number | boolean>;
  onSolution?(values: Float64Array, objective: number): void;
  onBound?(bound: number): void;
}

export interface MilpResult {
  /** `optimal` holds within the gap asked for. `unknown`: stopped with no solution. */
  status: "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";
  values?: Float64Array;
  /** Infinity where there is no solution. */
  objective: number;
  /** No solution is below this. */
  bound: number;
  /** Of an LP solved to optimality. */
  duals?: { rows: Float64Array; variables: Float64Array };
}

/** HiGHS counts whole numbers in 32 bits. With a bound past 2^31 it can stall, deaf to its time limit, so stay below this. */
export const MOST_WHOLE = 1e9;
/** HiGHS rejects a model with a coefficient this large. */
const MOST_COEFFICIENT = 1e15;

const FEASIBLE_SOLUTION = 2;
/** With this presolve rule, HiGHS 1.15 calls dearer solutions optimal, and some sound models infeasible. */
const PARALLEL_ROWS_AND_COLUMNS = 1 << 13;

/** Minimises until done, cancelled or out of time, and keeps the best solution in each case. */
export function solveMilp(highs: Highs, milp: Milp, budget: Budget, how: SolveOptions = {}): MilpResult {
  if (mustStop(budget)) return { status: "unknown", objective: Infinity, bound: -Infinity };
  const data = milp.toModelData(how.relaxed);
  if (!data.numCols) {
    const holds = Array.from(data.rowLower).every((lower, row) => lower <= 0 && data.rowUpper[row] >= 0);
    if (!holds) return { status: "infeasible", objective: Infinity, bound: Infinity };
    return { status: "optimal", values: new Float64Array(), objective: milp.offset, bound: milp.offset };
  }
  if (Array.from(data.matrix.values).some((value) => !(Math.abs(value) < MOST_COEFFICIENT))) {
    const fix = "Check the quantities of the inputs, or count the most numerous parts in a larger unit.";
    throw dataError("Some quantities are too large for the solver.", fix);
  }
  return highs.withModel(data, (model): MilpResult => {
    model.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      presolve_rule_off: PARALLEL_ROWS_AND_COLUMNS,
      ...how.options,
    });
    const seconds = secondsLeft(budget);
    if (Number.isFinite(seconds)) model.options.set("time_limit", Math.max(seconds, 0.001));
    const { start } = how;
    if (start instanceof Float64Array) model.setSolution({ colValue: start });
    else if (start?.size) model.setSolution({ indices: [...start.keys()], values: [...start.values()] });
    model.run(callbacksFor(highs, budget, how));
    if (model.getModelStatus() !== highs.constants.modelStatus.unboundedOrInfeasible) {
      return readResult(highs, model, data.integrality !== undefined);
    }
    // Presolve may not say which of the two. Without its costs, the model can only be infeasible.
    model.passModel({ ...data, colCost: new Float64Array(data.numCols) });
    model.run(callbacksFor(highs, budget, {}));
    const { status, values } = readResult(highs, model, data.integrality !== undefined);
    if (values) return { status: "unbounded", objective: -Infinity, bound: -Infinity };
    return { status, objective: Infinity, bound: status === "infeasible" ? Infinity : -Infinity };
  });
}

function callbacksFor(highs: Highs, budget: Budget, { onSolution, onBound }: SolveOptions): HighsCallbackMap {
  const { mipInterrupt, mipImprovingSolution, simplexInterrupt, ipmInterrupt } = highs.constants.callbackType;
  const stopIfCancelled = (event: { interrupt(): void }): undefined => {
    if (budget.cancelled()) event.interrupt();
  };
  let bound = -Infinity;
  return {
    [simplexInterrupt]: stopIfCancelled,
    [ipmInterrupt]: stopIfCancelled,
    [mipInterrupt]: (event) => {
      const proven = event.data.mip_dual_bound ?? -Infinity;
      if (proven > bound && Number.isFinite(proven)) onBound?.((bound = proven));
      if (mustStop(budget)) event.interrupt();
    },
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) onSolution?.(data.mip_solution, data.objective_function_value!);
    },
  };
}

function readResult(highs: Highs, model: Model, hasIntegers: boolean): MilpResult {
  const codes = highs.constants.modelStatus;
  const code = model.getModelStatus();
  if (code === codes.infeasible || code === codes.unboundedOrInfeasible) {
    return { status: "infeasible", objective: Infinity, bound: Infinity };
  }
  if (code === codes.unbounded) return { status: "unbounded", objective: -Infinity, bound: -Infinity };
  const optimal = code === codes.optimal;
  const stopped = [codes.timeLimit, codes.interrupted, codes.solutionLimit, codes.objectiveTarget].some(
    (c) => c === code,
  );
  const bound = hasIntegers && (optimal || stopped) ? Number(model.info.get("mip_dual_bound")) : -Infinity;
  if (Number(model.info.get("primal_solution_status")) !== FEASIBLE_SOLUTION) {
    return { status: "unknown", objective: Infinity, bound };
  }
  const { colValue: values, rowDual, colDual } = model.getSolution();
  const objective = model.getObjectiveValue();
  if (hasIntegers || !optimal) {
    return { status: optimal ? "optimal" : "feasible", values, objective, bound: Math.min(bound, objective) };
  }
  return { status: "optimal", values, objective, bound: objective, duals: { rows: rowDual, variables: colDual } };
}
