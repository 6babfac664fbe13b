import { dateOf, dayOf } from "../model/dates.ts";
import type { Comparison } from "./compare.ts";
import { type Kpi, kpiList } from "./kpis.ts";
import type { Simulation, SimulationResult } from "./simulation.ts";
import { describeWhatIf } from "./what-if.ts";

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
  return `${formats.number(days)} ${days === 1 ? "day" : "days"}`;
}

export interface ComparisonRow {
  label: string;
  help: string;
  /** One for each result. `best` is set only where the results differ. */
  cells: { text: string; note?: string; best?: boolean }[];
}

export function comparisonRows(
  simulation: Simulation,
  { scores, best }: Comparison,
  formats: Formats,
): ComparisonRow[] {
  const { results, order } = simulation;
  const write = (unit: Kpi["unit"], value: number): string => {
    if (unit === "date") return formats.date(dateOf(dayOf(order.release) + value));
    return unit === "days" ? dayCount(value, formats) : formats[unit === "chance" ? "share" : "money"](value);
  };
  const rows = kpiList.flatMap(([, kpi]): ComparisonRow[] => {
    const values = results.map((result) => kpi.of(result));
    if (!values.every((value) => value !== null)) return [];
    const texts = values.map((value) => write(kpi.unit, value));
    const bestText = write(kpi.unit, kpi.unit === "chance" ? Math.max(...values) : Math.min(...values));
    const end = (value: number): string => (kpi.unit === "days" ? formats.number(value) : write(kpi.unit, value));
    const cells = texts.map((text, place) => ({
      text,
      note: kpi.interval?.(results[place])?.map(end).join(" to "),
      best: text === bestText && texts.some((other) => other !== text),
    }));
    return [{ label: kpi.label, help: kpi.help, cells }];
  });
  rows.unshift({
    label: "Scheduled delivery",
    help: "The date if every lot takes just its lead time, and the share of runs that keep it.",
    cells: results.map(({ schedule, onPlan }) => ({
      text: formats.date(schedule.delivery),
      note: `kept in ${formats.share(onPlan)}`,
    })),
  });
  if (simulation.whatIfs.length) {
    rows.push({
      label: "Without the what-ifs",
      help: "The date to promise, from the same runs with nothing gone wrong.",
      cells: results.map(({ withoutWhatIfs }) => {
        const { delivery, onTime } = withoutWhatIfs!;
        return {
          text: formats.date(delivery.p95),
          note: onTime === null ? undefined : `${formats.share(onTime)} on time`,
        };
      }),
    });
  }
  if (results.length > 1) {
    rows.push({
      label: "Score",
      help: "The weighted KPIs, each as a share of the largest here. Lower is better.",
      cells: scores.map((score, place) => ({ text: formats.number(score, 3), best: place === best })),
    });
  }
  return rows;
}

/** What the planner can tell the customer of one result. */
export function promiseOf({ order }: Simulation, result: SimulationResult, formats: Formats): string {
  const { onTime, delivery, totalCost } = result;
  const chance =
    onTime === null ? "" : ` It meets the due date, ${formats.date(order.due!)}, in ${formats.share(onTime)} of runs.`;
  return `Promise ${formats.date(delivery.p95)}: at least 95 runs in 100 deliver by then.${chance} Expect a total cost of ${formats.money(totalCost.mean)}.`;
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

/** What a reader must know before trusting the figures. */
export function cautions(simulation: Simulation, formats: Formats): string[] {
  const { results, replications, requested, complete } = simulation;
  const labels = (test: (result: SimulationResult) => boolean): string =>
    results
      .filter(test)
      .map(({ label }) => label)
      .join(", ");
  const fixed = labels((result) => !result.lotsWithSpread);
  const unproven = labels((result) => result.schedule.status !== "optimal");
  return [
    !complete &&
      `Stopped after ${formats.number(replications)} of ${formats.number(requested)} runs, so the figures are less sure.`,
    fixed &&
      `No lead time has a spread in ${fixed}, so every run is the same and shows no risk. Give the strokes a leadTimeMin and a leadTimeMax.`,
    unproven && `The schedule is valid but not proven to be the best for ${unproven}.`,
  ].filter((text) => typeof text === "string" && text !== "") as string[];
}

/** A small table, as text. The first column names things, and the others hold figures. */
export interface Listing {
  title: string;
  help: string;
  headers: string[];
  rows: string[][];
  /** Said in place of no rows. */
  empty: string;
}

/** The details of one result. */
export function listingsOf(result: SimulationResult, formats: Formats, mostDelays: number): Listing[] {
  const { share, number } = formats;
  return [
    {
      title: "Strokes that most often delay delivery",
      help: "The share of runs in which its overrun makes delivery later than scheduled, and its mean overrun then.",
      headers: ["Stroke", "Runs", "Days over"],
      rows: result.delays
        .slice(0, mostDelays)
        .map((delay) => [
          delay.supplier && !delay.stroke.includes(delay.supplier)
            ? `${delay.stroke} (${delay.supplier})`
            : delay.stroke,
          share(delay.share),
          number(delay.days),
        ]),
      empty: "No stroke made a run later than scheduled.",
    },
    {
      title: "Workload by plant",
      help: "The mean working days of its assemblies, added up.",
      headers: ["Plant", "Assemblies", "Working days"],
      rows: result.plants.map(({ site, assemblies, workDays }) => [site, number(assemblies), number(workDays)]),
      empty: "Nothing is assembled.",
    },
    {
      title: "Workload by resource",
      help: "Shares of its capacity from release to delivery, mean days of unplanned waiting, and the runs that this delays.",
      headers: ["Resource", "This order", "Booked", "Days waited", "Runs"],
      rows: result.resources.map((load) => [
        load.resource,
        share(load.utilisation),
        share(load.booked),
        number(load.waitDays),
        share(load.delayShare),
      ]),
      empty: "No lot holds a resource.",
    },
  ];
}
