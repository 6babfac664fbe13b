import { listInWords } from "../../model/words.ts";
import { dateOf, dayOf } from "../../basics/dates.ts";
import type { Comparison } from "../kpis/compare.ts";
import type { Simulation, SimulationResult } from "../simulation.ts";
import { describeWhatIf } from "../engine/what-if.ts";

// The command line, the window and the report all say these things, in the same words.

export interface Formats {
  date(date: string): string;
  /** Without the year. */
  shortDate(date: string): string;
  number(value: number, digits?: number): string;
  money(value: number): string;
  share(value: number): string;
}

/** For the given locale, or the user's. */
export function formatsFor(locale?: string): Formats {
  const dates = (year?: "numeric"): Formats["date"] => {
    const format = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", year, timeZone: "UTC" });
    return (date) => format.format(new Date(date));
  };
  const percent = new Intl.NumberFormat(locale, { style: "percent", maximumFractionDigits: 1 });
  const number = (value: number, digits = 1): string => value.toLocaleString(locale, { maximumFractionDigits: digits });
  return {
    date: dates("numeric"),
    shortDate: dates(),
    number,
    money: (value) => number(value, Math.abs(value) < 100 ? 2 : 0),
    // Rounding must not turn "nearly always" into "always".
    share: (value) => {
      if (value > 0.999 && value < 1) return `>${percent.format(0.999)}`;
      return value < 0.001 && value > 0 ? `<${percent.format(0.001)}` : percent.format(value);
    },
  };
}

export function dayCount(days: number, formats: Formats): string {
  return `${formats.number(days)} ${formats.number(days) === formats.number(1) ? "day" : "days"}`;
}

/** A difference in days that the planner should hear of. */
const SHAKY_DAYS = 5;

/** What the planner can tell the customer of one result. */
export function promiseOf({ order }: Simulation, result: SimulationResult, formats: Formats): string {
  const { onTime, delivery, totalCost } = result;
  const chance =
    onTime === null ? "" : ` It meets the due date, ${formats.date(order.due!)}, in ${formats.share(onTime)} of runs.`;
  return `${result.description}. Promise ${formats.date(delivery.p95)}: at least 95 runs in 100 deliver by then.${chance} Expect a total cost of ${formats.money(totalCost.mean)}.`;
}

/** Explains the runs that come much later than the rest: a lot slips, and finds its resource taken. Empty where none does. */
export function missedSlot({ resources, delivery, leadTime }: SimulationResult, formats: Formats): string {
  const worst = resources.toSorted((a, b) => b.delayShare - a.delayShare).at(0);
  if (!worst?.delayShare || leadTime.max - leadTime.p80 <= SHAKY_DAYS) return "";
  return `In ${formats.share(worst.delayShare)} of runs it loses time waiting for ${worst.resource}, and the worst run delivers on ${formats.date(delivery.max)}.`;
}

/** Below this chance the due date is in doubt. */
export const LIKELY = 0.8;

/** Says so where even the surest result may well miss the due date. Empty otherwise. */
export function doubtAboutDue({ results, order }: Simulation, formats: Formats): string {
  const chance = Math.max(...results.map(({ onTime }) => onTime ?? 1));
  if (chance >= LIKELY) return "";
  const due = `the due date, ${formats.date(order.due!)}`;
  if (results.length === 1) return `This is ${chance < 0.5 ? "unlikely" : "not sure"} to meet ${due}.`;
  return `None of these is ${chance < 0.5 ? "likely" : "sure"} to meet ${due}.`;
}

/** Names the best result, and recommends it only where the due date is not in doubt. */
export function headline(simulation: Simulation, { best }: Comparison, formats: Formats): string {
  const { label } = simulation.results[best];
  if (simulation.results.length === 1) return label;
  return `${doubtAboutDue(simulation, formats) ? "The best of these" : "Recommended"}: ${label}`;
}

const CLOSE_SCORE = 0.002;

/** Says so where the best result barely leads. Empty otherwise. */
export function closeRivals({ results }: Simulation, { scores, best }: Comparison): string {
  const rivals = results.filter((_, place) => place !== best && scores[place] - scores[best] < CLOSE_SCORE);
  const names = rivals.map(({ label }) => label).join(", ");
  return names && `${names} ${rivals.length === 1 ? "scores" : "score"} almost as well.`;
}

/** The what-ifs as a sentence. Empty where there are none. */
export function supposing({ whatIfs }: Simulation, formats: Formats): string {
  const troubles = whatIfs.map((whatIf) => describeWhatIf(whatIf, formats.date));
  return troubles.length ? `All figures suppose that ${troubles.join(", and ")}.` : "";
}

/** The grounds for choosing one result, to keep with the commitment. */
export function groundsFor(simulation: Simulation, result: SimulationResult, formats: Formats): string {
  const { results, replications, seed } = simulation;
  const among = results.length > 1 ? `, chosen among ${results.length} simulated alternatives` : "";
  const choice = `${result.label}${among} (${formats.number(replications)} runs, seed ${seed}).`;
  return `${choice} ${promiseOf(simulation, result, formats)} ${supposing(simulation, formats)}`.trim();
}

/** The label of a schedule that is booked. It is a fact, and no candidate for the best. */
export const COMMITTED = "As committed";

/** The runs were too few to pin down the date to promise. */
export function isShaky({ leadTime: { p95, p95Interval } }: SimulationResult): boolean {
  return p95Interval[1] - p95 > SHAKY_DAYS;
}

/** What a reader must know before trusting the figures. */
export function cautions(simulation: Simulation, formats: Formats): string[] {
  const { results, replications, requested, complete } = simulation;
  const labels = (test: (result: SimulationResult) => boolean): string =>
    results
      .filter(test)
      .map(({ label }) => label)
      .join(", ");
  const fixed = labels((result) => result.strokes.length > 0 && !result.lotsWithSpread);
  const shaky = results.filter(isShaky).map(({ label, leadTime }) => {
    const latest = dateOf(dayOf(simulation.order.release) + leadTime.p95Interval[1]);
    return `${formats.date(latest)} for ${label}`;
  });
  const tight = results.some(({ schedule, onPlan }) => schedule.goal === "cheapest" && onPlan < 0.5);
  const unproven = labels(({ label, schedule }) => schedule.status !== "optimal" && label !== COMMITTED);
  return [
    !complete &&
      `Stopped after ${formats.number(replications)} of ${formats.number(requested)} runs, so the figures are less sure.`,
    fixed &&
      `No lead time has a spread in ${fixed}, so every run is the same and shows no risk. Fill in Lead time min and Lead time max for the strokes.`,
    shaky.length > 0 && `The date to promise may be as late as ${listInWords(shaky)}. More runs will tell.`,
    tight &&
      "A schedule for the lowest cost starts lots late to save holding, so delays pass on. Try the earliest delivery as the goal too.",
    unproven && `The schedule is valid but not proven to be the best for ${unproven}.`,
  ].filter((text) => typeof text === "string" && text !== "") as string[];
}
