import type { Term, Variable } from "../../../solvers/milp/milp.ts";
import type { SlotVariables, PlanModel } from "./plan-model.ts";
import { costPerLot, type PlanProblem } from "../problem/problem.ts";
import { sum } from "../../periods/series.ts";
import { firmRequirements } from "../problem/requirements.ts";

/** The most periods in one row, and the most entries in all. Past these, the rows slow the solver more than they help. */
const LONGEST_SPAN = 16;
const MOST_ENTRIES = 400_000;
/** Rows that span much more than the usual time between two lots seldom bind. */
const SPAN_PER_INTERVAL = 1.25;
const SHORTEST_SPAN = 3;

/**
 * Adds rows that every plan meets and that fractional setups do not. For each firm requirement, output to date is at
 * least the requirement to date, in whole runs. And what is required from period k to l is either made before k, or
 * follows a setup in between: the (l,S) rows of lot sizing, in their Wagner-Whitin form.
 */
export function tighten(model: PlanModel): PlanModel {
  const { problem, milp, lots } = model;
  const requirements = firmRequirements(problem).flatMap(({ slots, least }) => {
    const open = slots.flatMap((slot) => lots[slot.index] ?? []);
    return open.some((lot) => lot.setup !== undefined || milp.integer[lot.size]) ? [{ open, least }] : [];
  });
  const lotCount = requirements.reduce((count, { open }) => count + open.length, 0);
  const longest = Math.min(LONGEST_SPAN, Math.floor(Math.sqrt((2 * MOST_ENTRIES) / lotCount)));
  const output = ({ size, step, slot }: SlotVariables): Term => [size, step * slot.operation.quantity];

  for (const { open, least } of requirements) {
    const readyIn = least.map((): SlotVariables[] => []);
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

    const span = Math.min(
      longest,
      Math.max(SHORTEST_SPAN, 1 + Math.ceil(SPAN_PER_INTERVAL * economicInterval(problem, open, least))),
    );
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
  return model;
}

/** The periods between lots at which setups and holding balance, for an even demand. */
function economicInterval({ items }: PlanProblem, lots: SlotVariables[], least: number[]): number {
  const setup = sum(lots, ({ slot }) => costPerLot(slot));
  const holding = sum(lots, ({ slot }) => items[slot.operation.output].holding[slot.ready]);
  return holding ? Math.sqrt((2 * setup * least.length) / (holding * least[least.length - 1])) : Infinity;
}
