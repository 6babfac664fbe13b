import type { Highs } from "highs";
import type { Fault } from "../../basics/faults.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Budget, within } from "../../basics/search.ts";
import type { AggregateProblem, PeriodTerms } from "./problem.ts";
import { solveStep } from "./solve-step.ts";
import { type Excess, workforceModel } from "./workforce-model.ts";

const SECONDS = 3;

export const figure = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 2 });

function describe({ rule, type: m = 0 }: Excess, amount: number, terms: PeriodTerms): Fault {
  const { type, unitHours } = terms.types[m];
  const size = figure(amount);
  const when = `in period ${quoted(terms.period)}`;
  const short = `${size} ${size === "1" ? "unit" : "units"} (${figure(amount * unitHours)} hours of work)`;
  const more = "Allow more hiring, overtime, subcontracting, storage or backorders";
  const texts: Record<Excess["rule"], [table: string, message: string, fix: string]> = {
    demand: ["typeDemand", `${quoted(type)} is short by ${short} ${when}.`, `${more}, or lower the demand.`],
    closingStock: [
      "productTypes",
      `The closing stock of ${quoted(type)} is short by ${short}.`,
      `${more}, or lower it.`,
    ],
    storageSpace: ["workforce", `The stock needs ${size} more storage space ${when}.`, "Raise the storage space."],
    minUtilisation: [
      "workforce",
      `The work is ${size} hours short of the min utilisation ${when}.`,
      "Lower the min utilisation, or allow lay-offs or more stock.",
    ],
    minHours: [
      "workforce",
      `The workforce is ${size} hours below its min ${when}.`,
      "Give a hiring cost, or lower it.",
    ],
    maxHours: [
      "workforce",
      `The workforce is ${size} hours above its max ${when}.`,
      "Give a layoff cost, or raise it.",
    ],
  };
  const [table, message, fix] = texts[rule];
  return { severity: "error", table, message, fix };
}

/** What the nearest plan found leaves short, for a problem that has no plan. */
export function shortages(highs: Highs, problem: AggregateProblem, reserved: number[], budget: Budget): Fault[] {
  const { milp, excesses } = workforceModel(problem, reserved, true);
  const { values } = solveStep(highs, milp, within(budget, SECONDS), 1, { options: { mip_rel_gap: 1e-4 } });
  const faults = excesses.flatMap((excess) => {
    const amount = values?.[excess.variable] ?? 0;
    return amount > 1e-6 ? describe(excess, amount, problem.periods[excess.period]) : [];
  });
  const fix = "Allow more hiring, overtime, subcontracting or backorders.";
  return faults.length
    ? faults
    : [{ severity: "error", table: "workforce", message: "The hours do not suffice.", fix }];
}
