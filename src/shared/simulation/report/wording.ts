import { listInWords } from "../../model/words.ts";
import { dateOf, dayOf } from "../../basics/dates.ts";
import type { Comparison } from "../kpis/compare.ts";
import { keepsDue } from "../kpis/outcome.ts";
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
  const { onTime, promise, totalCost } = result;
  const chance =
    onTime === null ? "" : ` It meets the due date, ${formats.date(order.due!)}, in ${formats.share(onTime)} of runs.`;
  return `${result.description}. Promise ${formats.date(promise.date)}: at least ${formats.number(100 * promise.service, 2)} runs in 100 deliver by then.${chance} Expect a total cost of ${formats.money(totalCost.mean)}.`;
}

/** Explains the runs that come much later than the rest: a lot slips, and finds its resource taken. Empty where none does. */
export function missedSlot({ resources, delivery, leadTime }: SimulationResult, formats: Formats): string {
  const worst = resources.toSorted((a, b) => b.delayShare - a.delayShare).at(0);
  if (!worst?.delayShare || leadTime.max - leadTime.p80 <= SHAKY_DAYS) return "";
  return `In ${formats.share(worst.delayShare)} of runs it loses time waiting for ${worst.resource}, and the worst run delivers on ${formats.date(delivery.max)}.`;
}

/** Says so where even the surest result does not keep the due date at the service level. Empty otherwise. */
export function doubtAboutDue({ results, order, service }: Simulation, formats: Formats): string {
  if (results.some(keepsDue)) return "";
  const chance = Math.max(...results.map(({ onTime }) => onTime!));
  const due = `the due date, ${formats.date(order.due!)}`;
  const alone = results.length === 1;
  if (chance < 0.5) return `${alone ? "This is unlikely" : "None of these is likely"} to meet ${due}.`;
  const level = `at the service level of ${formats.share(service)}`;
  return `${alone ? "This does not meet" : "None of these meets"} ${due}, ${level}.`;
}

/** Names the best result, and recommends it only where it keeps the due date at the service level. */
export function headline(simulation: Simulation, { best }: Comparison, formats: Formats): string {
  const { results, service } = simulation;
  const { label } = results[best];
  if (results.length === 1) return label;
  if (keepsDue(results[best])) return `Recommended: ${label}`;
  const safe = results.filter(keepsDue).map((result) => result.label);
  if (!safe.length) return `The best of these: ${label}`;
  const verb = safe.length === 1 ? "meets" : "meet";
  return `Best score: ${label}, but only ${listInWords(safe)} ${verb} the due date at ${formats.share(service)}`;
}

/** Follows "1,000 runs". Empty where no other order is committed. */
export function amongOthers({ otherOrders }: Simulation): string {
  if (!otherOrders) return "";
  return `, together with ${otherOrders} committed ${otherOrders === 1 ? "order" : "orders"}`;
}

/** Scores this near differ by less than another seed would change them. */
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
export function isShaky({ promise }: SimulationResult): boolean {
  return promise.interval[1] - promise.leadTime > SHAKY_DAYS;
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
  const shaky = results.filter(isShaky).map(({ label, promise }) => {
    const latest = dateOf(dayOf(simulation.order.release) + promise.interval[1]);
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
