import type { Highs } from "highs";
import { solveMilp } from "../../../solvers/milp/solve.ts";
import { type Fault, PlanningError } from "../../../basics/faults.ts";
import { itemName } from "../../../data/items.ts";
import { type Budget, secondsLeft, within } from "../../../basics/search.ts";
import { formulate } from "./formulate.ts";
import type { Breach, Elastic, PlanModel } from "./plan-model.ts";
import { makersOf, type PlanProblem, type Slot, sourcesOf } from "../problem/problem.ts";

/** The earliest shortages are the ones to mend, and more than a screenful only hides them. */
const MOST_LISTED = 12;
/** For each of the two models. The explanation need not be the very nearest plan. */
const MOST_SECONDS = 10;

type Found = Breach & { amount: number };

function units(amount: number): string {
  return amount.toLocaleString("en-US", amount < 1 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 2 });
}

/**
 * For a problem that is proven to have no plan: what the nearest plan leaves short, where and when, and the capacity
 * that would close the gap, where capacity alone can.
 */
export function explainShortage(
  highs: Highs,
  { problem, provesUpTo }: PlanModel,
  budget: Budget,
  onStep: (step: string) => void,
): PlanningError {
  onStep("Finding out what is short");
  const leastBreaches = (elastic: Elastic, share: number): Found[] => {
    const { milp, breaches } = formulate(problem, elastic);
    // The explanation is the answer, so it gets a moment even past the time limit.
    const seconds = Math.max(1, Math.min(MOST_SECONDS, share * secondsLeft(budget)));
    const { values } = solveMilp(highs, milp, within({ ...budget, timeLimit: Infinity }, seconds), {
      options: { mip_rel_gap: 1e-3 },
    });
    const found = breaches.map((breach) => ({ ...breach, amount: values?.[breach.variable] ?? 0 }));
    return found.filter(({ amount }) => amount > 1e-6).sort((a, b) => a.period - b.period);
  };
  const short = leastBreaches("demand", 0.5);
  const extra = leastBreaches("capacity", 0.9);
  const makers = makersOf(problem);
  const listed = (found: Found[], what: string): Fault[] => {
    const faults = found
      .slice(0, MOST_LISTED)
      .map((breach): Fault => ({ severity: "error", ...describe(problem, makers, breach) }));
    const more = found.length - faults.length;
    return more
      ? [...faults, { severity: "error", message: `There are ${more} more ${what}.`, fix: "Mend the earliest first." }]
      : faults;
  };
  const fix = short.length
    ? `The nearest plan found falls short as follows${extra.length ? ", unless all the capacity named below is added" : ""}.`
    : "Allow more time to find out what is short.";
  const message =
    provesUpTo === Infinity
      ? "No plan meets all demand and stock rules."
      : "No plan with lots of a workable size meets all demand and stock rules.";
  const headline: Fault = { severity: "error", message, fix };
  return new PlanningError("infeasible", [
    headline,
    ...listed(short, "shortages"),
    ...listed(extra, "overloads"),
    ...problem.warnings,
  ]);
}

function describe(problem: PlanProblem, makers: Slot[][], breach: Found): Omit<Fault, "severity"> {
  const { items, limits, periods } = problem;
  const when = `period "${periods[breach.period].period}"`;
  const amount = units(breach.amount);
  if (breach.rule === "limit") {
    const { kind, name, sku, capacity } = limits[breach.limit];
    const has = units(capacity[breach.period]);
    return kind === "resource"
      ? {
          message: `Resource "${name}" needs ${amount} more hours in ${when}, where it has ${has}.`,
          fix: "Give it those hours in Resource periods, or move work away.",
        }
      : {
          message: `Supplier "${name}" needs to supply ${amount} more${sku ? ` of ${sku}` : ""} in ${when}, where its limit is ${has}.`,
          fix: "Raise its row in Supplier limits, or add a source.",
        };
  }
  if (breach.rule === "due") {
    const { sku, site, customer, backlogCost } = breach.demand;
    const what = `${site === undefined ? sku : itemName({ sku, site })}${customer ? ` for ${customer}` : ""}`;
    const latest = backlogCost === undefined ? breach.period : periods.length - 1;
    const why = whyNone(problem, makers, sourcesOf(breach.demand), latest);
    const allow = backlogCost === undefined ? "a backlogCost or a lostSaleCost" : "a lostSaleCost";
    return {
      message: `${what} is ${amount} short in ${when}.${why}`,
      fix: `Add supply, lower the demand, or give it ${allow}.`,
    };
  }
  const item = itemName(items[breach.item]);
  if (breach.rule === "ceiling") {
    return {
      message: `${item} is ${amount} above its max stock in ${when}.`,
      fix: "Raise its max stock, or lower its stock or receipts.",
    };
  }
  const why = whyNone(problem, makers, [breach.item], breach.period);
  return breach.rule === "floor"
    ? {
        message: `${item} is ${amount} below its safety or closing stock in ${when}.${why}`,
        fix: "Add supply, or lower that stock.",
      }
    : {
        message: `${item} is ${amount} short of what other sites take in ${when}.${why}`,
        fix: "Add supply, or plan the sites together.",
      };
}

/** A sentence where no lot can be there in time, whatever the capacity. */
function whyNone({ periods }: PlanProblem, makers: Slot[][], sources: number[], period: number): string {
  if (!sources.length) return " No site has it and can deliver it.";
  const slots = sources.flatMap((item) => makers[item]);
  if (!slots.length)
    return " No stroke can make it within the plan: there is none, it is not valid then, it takes too long, or an input has no source.";
  const first = slots.reduce((least, slot) => Math.min(least, slot.ready), Infinity);
  return first > period ? ` Lead times allow none before period "${periods[first].period}".` : "";
}
