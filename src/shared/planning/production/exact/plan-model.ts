import type { Milp, Variable } from "../../../solvers/milp/milp.ts";
import { type Decisions, type Demand, NOISE, noDecisions, type PlanProblem, type Slot } from "../problem/problem.ts";

/* A plan's MILP, and the way between its variables and a plan's decisions. */

/** The variables of a slot. Where its lot has one size, `size` is the setup and `step` that size. */
export interface SlotVariables {
  slot: Slot;
  /** Runs are `size` times `step`. */
  size: Variable;
  step: number;
  setup?: Variable;
  /** 1 where there is a lot, for a slot that may be part of a loop. It is the setup where there is one. */
  started?: Variable;
  most: number;
}

/**
 * The rules that may be broken, for a model that minimises the breach and ignores costs.
 * `demand`: deliveries and stock targets. `capacity`: the limits. `supply`: any item may appear from nowhere.
 */
export type Elastic = "demand" | "capacity" | "supply";

export type Breach = { variable: Variable; period: number } & (
  | { rule: "due"; demand: Demand }
  | { rule: "floor" | "ceiling" | "supply"; item: number }
  | { rule: "limit"; limit: number }
);

export interface PlanModel {
  problem: PlanProblem;
  milp: Milp;
  /** By slot. Absent for a slot that is of no use. */
  lots: (SlotVariables | undefined)[];
  delivered: Variable[];
  lost: (Variable | undefined)[];
  breaches: Breach[];
  /** Where lots had to be capped, the least objective of a plan that passes a cap. The model proves nothing above it. */
  provesUpTo: number;
}

/** Lot sizing needs many nodes, so the solver does best where it spends little on each. */
export const WHOLE_MODEL_OPTIONS = {
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_effort: 0.2,
  mip_pscost_minreliable: 0,
};

/** Turns off the heuristics by which the solver hunts for a plan in smaller models of its own. */
export const NO_SUB_SEARCHES = {
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** What a count in the billions can be off by. */
const RUN_NOISE = 1e-3;

/** Reads a solution, without the solver's noise. */
export function decisionsOf(model: PlanModel, values: Float64Array): Decisions {
  const decisions = noDecisions(model.problem);
  const read = (variable: Variable): number => {
    const value = values[variable];
    const whole = Math.round(value);
    return Math.max(0, model.milp.integer[variable] || Math.abs(value - whole) < NOISE / 10 ? whole : value);
  };
  for (const lot of model.lots) {
    const started = lot?.setup ?? lot?.started;
    if (!lot || (started !== undefined && !read(started))) continue;
    const runs = read(lot.size) * lot.step;
    // Lots too large for the solver to count are fractions in the model.
    decisions.runs[lot.slot.index] = lot.slot.operation.divisible ? runs : Math.ceil(runs - RUN_NOISE) || 0;
  }
  model.delivered.forEach((variable, index) => (decisions.delivered[index] = read(variable)));
  model.lost.forEach((variable, index) => (decisions.lost[index] = read(variable!)));
  return decisions;
}

/** The value that these runs give to each whole-number variable. */
export function integersOf({ lots, milp }: PlanModel, runs: Float64Array): Map<Variable, number> {
  const values = new Map<Variable, number>();
  for (const lot of lots) {
    if (!lot) continue;
    if (milp.integer[lot.size]) values.set(lot.size, Math.min(lot.most, runs[lot.slot.index]));
    const started = lot.setup ?? lot.started;
    if (started !== undefined) values.set(started, runs[lot.slot.index] > 0 ? 1 : 0);
  }
  return values;
}
