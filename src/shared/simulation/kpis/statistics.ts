import type { Statistics } from "./outcome.ts";

/** The standard normal's 97.5th percentile. */
export const Z = 1.959964;

export function summarise(values: Float64Array): Statistics {
  const sorted = values.toSorted();
  const count = sorted.length;
  const min = sorted[0];
  const max = sorted[count - 1];
  // Summed as offsets, so that equal values give back that very value.
  const mean = min + sorted.reduce((sum, value) => sum + (value - min), 0) / count;
  const variance = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(1, count - 1);
  const margin = Z * Math.sqrt(variance / count);
  const interval: [number, number] = [Math.max(0, mean - margin), mean + margin];
  const [p50, p80, p95] = [0.5, 0.8, 0.95].map((share) => quantile(sorted, share));
  return { mean, interval, min, p50, p80, p95, p95Interval: quantileInterval(sorted, 0.95), max };
}

/** The value at this place, from 1, or at the nearer end. */
function valueAt(sorted: ArrayLike<number>, place: number): number {
  return sorted[Math.min(sorted.length, Math.max(1, place)) - 1];
}

/** The least value that this share of the values do not pass. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  // The product can come out a hair above a whole number, as 0.07 × 100 does.
  return valueAt(sorted, Math.ceil(share * sorted.length - 1e-9));
}

/** Its 95% confidence interval: the number of values under the true quantile is binomial, whatever their distribution. */
export function quantileInterval(sorted: ArrayLike<number>, share: number): [number, number] {
  const middle = share * sorted.length;
  const places = Z * Math.sqrt(middle * (1 - share));
  return [valueAt(sorted, Math.floor(middle - places)), valueAt(sorted, Math.ceil(middle + places) + 1)];
}

/** Wilson's 95% interval of a share. Unlike the normal one, it does not shrink to a point when every run agrees. */
export function shareInterval(hits: number, runs: number): [number, number] {
  const centre = (hits + Z ** 2 / 2) / (runs + Z ** 2);
  const margin = (Z * Math.sqrt((hits * (runs - hits)) / runs + Z ** 2 / 4)) / (runs + Z ** 2);
  return [hits === 0 ? 0 : centre - margin, hits === runs ? 1 : centre + margin];
}
