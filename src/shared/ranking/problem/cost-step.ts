import { costOf } from "../../model/lots.ts";
import { type OrderBill, strokesOf } from "./bill.ts";

/** The largest of 1, 0.1 and 0.01 of which the cost of every configuration is a multiple, else 0. */
export function costStepOf(bill: OrderBill): number {
  const strokes = bill.groups.flatMap((group) => strokesOf(bill, group));
  if (strokes.some(({ divisible, cost, minRuns }) => cost && (divisible || !Number.isInteger(minRuns)))) return 0;
  const costs = strokes.flatMap((stroke) => [costOf(stroke, 0, 0), costOf(stroke, 1, 0), costOf(stroke, 0, 1)]);
  const isMultiple = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= 1e-14 * steps;
  return [1, 0.1, 0.01].find((step) => costs.every((cost) => isMultiple(cost / step))) ?? 0;
}

/** What rounding, or a solver's tolerances, may put between a bound and the truth. */
export function roundingMargin(cost: number): number {
  return Number.isFinite(cost) ? 1e-5 + 1e-9 * Math.abs(cost) : 0;
}

/** The most that a configuration can cost if it is to beat one that costs `known`, with room for rounding. */
export function ceilingBelow(known: number, costStep: number): number {
  return known - 0.95 * costStep + roundingMargin(known);
}
