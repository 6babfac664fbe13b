import type { Rules } from "../exact/fold.ts";

/** The lead times that a subproblem's solutions have, rising, and how many lots one of them can hold. */
export interface LeadTimes {
  days: number[];
  lots: number;
}

function rising(days: Set<number>): number[] {
  return [...days].sort((a, b) => a - b);
}

export const leadTimes: Rules<LeadTimes> = {
  all(parts, valueOf) {
    const soonest = parts.reduce((most, part) => Math.max(most, part.offset + (valueOf(part).days[0] ?? Infinity)), 0);
    const days = new Set(soonest < Infinity ? [soonest] : []);
    for (const part of parts)
      for (const day of valueOf(part).days) if (part.offset + day > soonest) days.add(part.offset + day);
    return { days: rising(days), lots: parts.reduce((sum, part) => sum + valueOf(part).lots, 0) };
  },
  one(choices, valueOf) {
    const days = new Set<number>();
    for (const choice of choices)
      for (const day of valueOf(choice).days) days.add(Math.max(choice.span, choice.offset + day));
    return { days: rising(days), lots: 1 + choices.reduce((most, choice) => Math.max(most, valueOf(choice).lots), 0) };
  },
};

/** The longest of these lead times within a deadline. */
export function longestWithin(days: number[], deadline: number): number | undefined {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] <= deadline) low = middle + 1;
    else high = middle;
  }
  return days[low - 1];
}
