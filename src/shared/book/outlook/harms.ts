import { dateOf } from "../../basics/dates.ts";
import { chanceBy, chanceChange, type OrderRuns } from "../../simulation/book-simulation.ts";

/** What a change does to a committed order's chance of keeping its date. */
export interface ChanceShift {
  order: string;
  /** Its promised date, else its due date. */
  promise: string;
  before: number;
  after: number;
}

/** The orders of both simulations whose chance differs by more than noise, compared run by run. Most harmed first. */
export function chanceShifts(before: readonly OrderRuns[], after: readonly OrderRuns[]): ChanceShift[] {
  const later = new Map(after.map((runs) => [runs.order.name, runs]));
  return before
    .flatMap((runs): ChanceShift[] => {
      const { name, due } = runs.order;
      const other = later.get(name);
      if (name === undefined || due === undefined || !other) return [];
      const { change, margin } = chanceChange(runs, other, due);
      if (Math.abs(change) <= margin) return [];
      return [{ order: name, promise: dateOf(due), before: chanceBy(runs, due), after: chanceBy(other, due) }];
    })
    .sort((a, b) => a.after - a.before - (b.after - b.before));
}

/** The orders whose chance falls under `service`, or falls further, by more than noise. `own` is the one being committed. */
export function harmsOf(
  before: readonly OrderRuns[],
  after: readonly OrderRuns[],
  service: number,
  own?: string,
): ChanceShift[] {
  return chanceShifts(before, after).filter(
    (shift) => shift.order !== own && shift.after < shift.before && shift.after < service,
  );
}
