import { dataError } from "../../basics/faults.ts";
import { kpiList, type KpiName } from "./kpis.ts";
import type { Outcome } from "./outcome.ts";

/** How much each KPI counts. One that is left out counts for nothing. */
export type Weights = Partial<Record<KpiName, number>>;

export const weightedKpis = kpiList.filter(([, kpi]) => kpi.weight !== undefined);

export const defaultWeights: Weights = Object.fromEntries(weightedKpis.map(([name, kpi]) => [name, kpi.weight]));

export interface Comparison {
  weights: Weights;
  /** For each result, from 0 to 1. Lower is better. */
  scores: number[];
  /** The place of the result with the lowest score. Ties go to lower total cost, then to the earlier promise. */
  best: number;
}

export function checkWeights(weights: Weights): void {
  for (const [name, weight] of Object.entries(weights)) {
    if (!Object.hasOwn(defaultWeights, name)) {
      throw dataError(`There is no KPI "${name}" to weigh.`, `Name one of ${Object.keys(defaultWeights).join(", ")}.`);
    }
    if (!(weight >= 0 && weight <= 1e6)) {
      throw dataError(`The weight of ${name} is ${weight}.`, "Give a number from 0 to 1000000.");
    }
  }
}

/**
 * Scores as the ranking does: each KPI as a share of the largest among the results, in a weighted mean. A chance
 * counts as the chance of failing. So a small difference stays small, which scaling from best to worst would undo.
 */
export function compare(results: readonly Outcome[], weights: Weights = defaultWeights): Comparison {
  checkWeights(weights);
  const sums = results.map(() => 0);
  let totalWeight = 0;
  for (const [name, kpi] of weightedKpis) {
    const weight = weights[name] ?? 0;
    const values = results.map((result) => kpi.of(result));
    if (!values.every((value) => value !== null)) continue;
    const largest = Math.max(...values);
    values.forEach((value, place) => {
      sums[place] += weight * (kpi.unit === "chance" ? 1 - value : largest && value / largest);
    });
    totalWeight += weight;
  }
  const scores = sums.map((sum) => totalWeight && sum / totalWeight);
  const [best] = [...results.keys()].sort(
    (a, b) =>
      scores[a] - scores[b] ||
      results[a].totalCost.mean - results[b].totalCost.mean ||
      results[a].promise.leadTime - results[b].promise.leadTime,
  );
  return { weights, scores, best };
}
