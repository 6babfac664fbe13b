import { sum } from "../periods/series.ts";

/* The tables with every default and override worked in. What is not allowed has a limit of 0. */

export interface Family {
  family: string;
  setupHours: number;
  minShare: number;
  maxShare: number;
}

/** One product type in one period. */
export interface TypeTerms {
  type: string;
  unitHours: number;
  space: number;
  demand: number;
  cost: number;
  holdingCost: number;
  subcontractCost: number;
  subcontractLimit: number;
  backorderCost: number;
  backorderLimit: number;
  minStock: number;
  families: Family[];
}

export interface PeriodTerms {
  period: string;
  start?: string;
  regularCost: number;
  idleCost: number;
  overtimeCost: number;
  overtimeShare: number;
  /** Absent where it is not allowed. */
  hiringCost?: number;
  layoffCost?: number;
  minHours: number;
  maxHours: number;
  availability: number;
  minUtilisation: number;
  setupHourCost: number;
  storageSpace: number;
  types: TypeTerms[];
}

/** How things stand as a period begins. */
export interface Opening {
  /** Absent where the plan may choose. */
  hours?: number;
  /** Each type's stock less its backorders. */
  net: number[];
}

export interface AggregateProblem {
  opening: Opening;
  periods: PeriodTerms[];
}

/** What is decided for one period. Lists follow its types. */
export interface PeriodDecision {
  hours: number;
  /** As the workforce plan has them, before any split. */
  made: number[];
  subcontracted: number[];
  split?: SplitDecision;
}

export interface SplitDecision {
  /** By type, then family. */
  quantities: number[][];
  addedSubcontracted: number[];
  addedBackorders: number[];
  reservedHours: number;
}

/** Room for the rounding in a product such as (1 − 0.9) × 90. */
export const SLACK = 1e-7;

/** The least and the most units of each family, where so many of their type are planned. */
export function familyRanges(families: Family[], planned: number): [least: number, most: number][] {
  const down = (x: number): number => Math.floor(x + SLACK);
  const up = (x: number): number => Math.ceil(x - SLACK);
  const rounded = (low: typeof up, high: typeof up): [number, number][] =>
    families.map(({ minShare, maxShare }) => [low(minShare * planned) || 0, high(maxShare * planned) || 0]);
  const strict = rounded(up, down);
  const fits =
    strict.every(([least, most]) => least <= most) &&
    sum(strict, ([least]) => least) <= planned &&
    sum(strict, ([, most]) => most) >= planned;
  // Whole units cannot always keep the shares: thirds of 100, say.
  return fits ? strict : rounded(down, up);
}

export function gapOf(cost: number, bound: number): number {
  const distance = cost - Math.max(bound, 0);
  return distance <= 1e-6 + 1e-9 * Math.abs(cost) ? 0 : Math.min(1, distance / Math.abs(cost));
}
