import { components } from "../../../basics/components.ts";
import {
  costPerLot,
  costPerRun,
  makersOf,
  objectiveFloor,
  operationsOf,
  type PlanProblem,
} from "../problem/problem.ts";
import { sum, zeros } from "../../periods/series.ts";

/**
 * A bound without a solver. Costs are rolled up the bills, by the cheapest stroke and with each setup spread over the
 * largest lot. No plan pays less than that for what it delivers and keeps, less the same value of its stock and receipts.
 */
export function quickBound(problem: PlanProblem): number {
  const { items, demands, goal } = problem;
  const makers = makersOf(problem);
  const inputsOf = makers.map((slots) => operationsOf(slots).flatMap(({ inputs }) => inputs.map(({ item }) => item)));
  const worth = zeros(items.length);
  const lower = (item: number): boolean => {
    const before = worth[item];
    for (const slot of makers[item]) {
      const { inputs, quantity } = slot.operation;
      const run = costPerRun(slot) + costPerLot(slot) / slot.maxRuns + sum(inputs, (i) => i.quantity * worth[i.item]);
      worth[item] = Math.min(worth[item], run / quantity);
    }
    return worth[item] < before;
  };
  for (const members of components(inputsOf)) {
    const settle = (): boolean => {
      for (let round = 0; round <= members.length; round++) if (!members.filter(lower).length) return true;
      return false;
    };
    for (const item of members) worth[item] = Infinity;
    settle();
    // What only stock can supply is worth nothing here, and so is all of a loop that keeps getting cheaper.
    for (const item of members) if (worth[item] === Infinity) worth[item] = 0;
    if (!settle()) for (const item of members) worth[item] = 0;
  }
  const kept = sum(
    items.entries(),
    ([item, { floor, opening, receipts }]) =>
      worth[item] * (floor[floor.length - 1] - opening - sum(receipts, (r) => r)),
  );
  const sold = sum(demands, ({ outlets, dues, price, lostSaleCost = Infinity }) => {
    const lost = lostSaleCost + (goal === "profit" ? price : 0);
    const unit = outlets.reduce((least, { item, freight }) => Math.min(least, worth[item] + freight), lost);
    return unit * sum(dues, (due) => due.quantity);
  });
  return objectiveFloor(problem) + (Number.isFinite(kept + sold) ? Math.max(0, kept + sold) : 0);
}
