import type { Statistics } from "../simulation.ts";

/** The standard normal's 97.5th percentile. */
const Z = 1.959964;

export function summarise(values: Float64Array): Statistics {
  const sorted = values.toSorted();
  const count = sorted.length;
  const percentile = (percent: number): number => sorted[Math.ceil((percent * count) / 100) - 1];
  const [min, max] = [sorted[0], sorted[count - 1]];
  // Summed as offsets, so that equal values give back that very value.
  const mean = min + sorted.reduce((sum, value) => sum + (value - min), 0) / count;
  const variance = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(1, count - 1);
  const margin = Z * Math.sqrt(variance / count);
  const interval: [number, number] = [Math.max(0, mean - margin), mean + margin];
  // The number of runs under the true percentile is binomial, whatever the distribution.
  const places = Z * Math.sqrt(count * 0.95 * 0.05);
  const at = (place: number): number => sorted[Math.min(count, Math.max(1, place)) - 1];
  const p95Interval: [number, number] = [
    at(Math.floor(0.95 * count - places)),
    at(Math.ceil(0.95 * count + places) + 1),
  ];
  return { mean, interval, min, p50: percentile(50), p80: percentile(80), p95: percentile(95), p95Interval, max };
}

/** Wilson's 95% interval of a share. Unlike the normal one, it does not shrink to a point when every run agrees. */
export function shareInterval(hits: number, runs: number): [number, number] {
  const centre = (hits + Z ** 2 / 2) / (runs + Z ** 2);
  const margin = (Z * Math.sqrt((hits * (runs - hits)) / runs + Z ** 2 / 4)) / (runs + Z ** 2);
  return [hits === 0 ? 0 : centre - margin, hits === runs ? 1 : centre + margin];
}
