import type { Term, Variable } from "../milp/milp.ts";
import type { LotVariables, PlanModel } from "./formulate.ts";
import { firmRequirements } from "./requirements.ts";

/** Rows that span more periods than this seldom bind, and slow every step of the solver. */
const LONGEST_SPAN = 8;
const MOST_ENTRIES = 400_000;

/**
 * Adds rows that every plan meets and that fractional setups do not. For each firm requirement, output to date is at
 * least the requirement to date, in whole runs. And what is required from period k to l is either made before k, or
 * follows a setup in between: the (l,S) rows of lot sizing, in their Wagner-Whitin form.
 */
export function tighten({ problem, milp, lots }: PlanModel): void {
  const requirements = firmRequirements(problem).flatMap(({ slots, least }) => {
    const open = slots.flatMap((slot) => lots[slot.index] ?? []);
    return open.some((lot) => lot.setup !== undefined || milp.integer[lot.size]) ? [{ open, least }] : [];
  });
  const lotCount = requirements.reduce((count, { open }) => count + open.length, 0);
  const span = Math.min(LONGEST_SPAN, Math.floor(Math.sqrt((2 * MOST_ENTRIES) / lotCount)));
  const output = ({ size, step, slot }: LotVariables): Term => [size, step * slot.operation.quantity];

  for (const { open, least } of requirements) {
    const readyIn = least.map((): LotVariables[] => []);
    for (const lot of open) readyIn[lot.slot.ready].push(lot);
    const rises = (t: number): boolean => least[t] > (least[t - 1] ?? 0);
    const sized = open.some((lot) => lot.setup !== undefined && lot.setup !== lot.size);

    const toDate: Variable[] = [];
    let terms: Term[] = [];
    least.forEach((units, t) => {
      for (const lot of readyIn[t]) terms.push(output(lot));
      if (!sized && !rises(t)) return;
      toDate[t] = milp.variable({ lower: units });
      milp.equal([...terms, [toDate[t], -1]], 0);
      terms = [[toDate[t], 1]];
    });
    if (!sized) continue;

    least.forEach((units, l) => {
      const since: Term[] = [];
      for (let k = l; rises(l) && k >= Math.max(0, l - span + 1); k--) {
        const rest = units - (least[k - 1] ?? 0);
        for (const lot of readyIn[k]) {
          since.push(
            lot.setup === undefined ? output(lot) : [lot.setup, Math.min(rest, lot.most * lot.slot.operation.quantity)],
          );
        }
        if (readyIn[k].length) milp.atLeast(k ? [...since, [toDate[k - 1], 1]] : since, units);
      }
    });
  }
}
