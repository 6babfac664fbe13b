import type { Highs } from "highs";
import type { Budget } from "../../../basics/search.ts";
import type { Term } from "../../../solvers/milp/milp.ts";
import { solveMilp } from "../../../solvers/milp/solve.ts";
import { sum } from "../../periods/series.ts";
import { type Decisions, hasSetup, type PlanProblem } from "../problem/problem.ts";
import { tolerance, verify } from "../problem/verify.ts";
import { formulate } from "./formulate.ts";
import { decisionsOf, integersOf, NO_SUB_SEARCHES } from "./plan-model.ts";

/** Up to so many setups, other setups are tried too. With more, that would be as hard as the plan itself. */
const FEW_SETUPS = 30;
/** Sizing the lots again takes few nodes. This ends the rare search that takes many. */
const MOST_NODES = 200;

/**
 * A plan that costs no more than this one and makes fewer units, or undefined where none is found. Where a part is free
 * to buy and hold, any quantity of it is as cheap as the right one, and the solver may pick the largest.
 */
export function leastOutput(
  highs: Highs,
  problem: PlanProblem,
  { runs }: Decisions,
  objective: number,
  budget: Budget,
): Decisions | undefined {
  const keepsSetups = problem.slots.filter(hasSetup).length > FEW_SETUPS;
  const slots = problem.slots.map((slot) =>
    keepsSetups && hasSetup(slot) && !runs[slot.index] ? { ...slot, maxRuns: 0 } : slot,
  );
  const model = formulate({ ...problem, slots });
  const { milp, lots } = model;
  milp.atMost(
    milp.costs.map((cost, variable): Term => [variable, cost]),
    objective - milp.offset,
  );
  milp.offset = 0;
  milp.costs.fill(0);
  for (const lot of lots) if (lot) milp.costs[lot.size] = lot.step * lot.slot.operation.quantity;

  // With the row of costs, the presolve of HiGHS 1.15 can loop for ever, deaf to its time limit.
  // The solver's own hunts for a plan would run it too.
  const options = { ...NO_SUB_SEARCHES, mip_max_nodes: MOST_NODES, presolve: "off" };
  const { values } = solveMilp(highs, milp, budget, { start: integersOf(model, runs), options });
  if (!values) return undefined;
  const decisions = decisionsOf(model, values);
  const audit = verify(problem, decisions);
  const unitsOf = (counts: Float64Array): number => sum(slots, (slot) => counts[slot.index] * slot.operation.quantity);
  const makesLess = unitsOf(decisions.runs) < unitsOf(runs) - 100 * tolerance(unitsOf(runs));
  return makesLess && !audit.breaches.length && audit.objective <= objective + tolerance(objective)
    ? decisions
    : undefined;
}
