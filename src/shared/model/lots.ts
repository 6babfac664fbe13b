import type { Day } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import type { Input, Item, Stroke } from "./network.ts";

/** Quantities and times within this of each other are equal, so that 30 × 0.1 is 3. */
export const ROUNDING = 1e-9;

/** Costs within this of each other are equal. */
export const COST_TOLERANCE = 1e-7;

/** Far above any real lot, and low enough that no sum of costs overflows. */
const MOST_RUNS = 1e250;

/** What one stroke does for one order. */
export interface Lot {
  stroke: Stroke;
  runs: number;
  /** Whole days: working days for an assembly, else calendar days. */
  duration: number;
  cost: number;
  /** Present once it has been ordered or started. */
  begun?: Begun;
}

/** What is settled about a lot that has begun, beside its source, size and cost. */
export interface Begun {
  start: Day;
  /** The actual or expected day, or today where that has passed and the lot is not done. */
  ready: Day;
  done: boolean;
  /** The day on which it was expected, where that has passed and the lot is not done. */
  overdueSince?: Day;
  /** The most net need that may be put on it. */
  covers: number;
  /** The inputs that the order still provides. One that joined the bill after the commit is not among them. */
  inputs: Input[];
  /** The bill no longer calls for it. It is paid for and holds its resources all the same. */
  spare?: boolean;
}

export type BegunLot = Lot & { begun: Begun };

export function roundUp(value: number): number {
  return Math.max(0, Math.ceil(value - ROUNDING));
}

/** What is left of a need once stock is used: 0 where stock covers it. */
export function netNeed(item: Item, grossNeed: number, stock = item.stock): number {
  const need = grossNeed - stock;
  return need > ROUNDING ? need : 0;
}

export function runsFor(stroke: Stroke, need: number): number {
  const runs = need / stroke.quantity;
  return Math.max(stroke.minRuns, stroke.divisible ? runs : roundUp(runs));
}

export function withinMaxRuns(stroke: Stroke, runs: number): boolean {
  return runs <= stroke.maxRuns + ROUNDING;
}

export function durationOf(stroke: Stroke, runs: number): number {
  return roundUp(stroke.leadTime + stroke.timePerRun * runs);
}

export function costOf(stroke: Stroke, runs: number, duration: number): number {
  let cost = stroke.fixedCost + stroke.cost * runs;
  for (const { resource, amount } of stroke.uses) cost += amount * resource.costPerDay * duration;
  return cost;
}

/** The lot that covers a net need. Undefined where it would pass `maxRuns`. */
export function sizeLot(stroke: Stroke, need: number): Lot | undefined {
  const runs = runsFor(stroke, need);
  return withinMaxRuns(stroke, runs) ? lotOf(stroke, runs) : undefined;
}

export function lotOf(stroke: Stroke, runs: number): Lot {
  if (!(runs < MOST_RUNS)) {
    const message = `The quantities multiply down the bill until the lot of "${stroke.name}" is too large to work with.`;
    throw dataError(message, "Check the quantities of the inputs above it.", { table: "inputs" });
  }
  const duration = durationOf(stroke, runs);
  return { stroke, runs, duration, cost: costOf(stroke, runs, duration) };
}
