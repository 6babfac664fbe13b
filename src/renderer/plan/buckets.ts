import { dayOf } from "../../shared/basics/dates.ts";
import type { PlanPeriod } from "../../shared/planning/periods/timeline.ts";
import { formatShortDate } from "../components/format.ts";

export type Grain = "period" | "week" | "month" | "block";

/** Periods gathered into the columns of a chart. */
export interface Buckets {
  labels: string[];
  /** The column of each period. */
  columns: number[];
}

/** More columns than this are too thin to read. */
const LEGIBLE = 60;
const months = new Intl.DateTimeFormat(navigator.language, { month: "short", year: "numeric", timeZone: "UTC" });

/** The first day of 1970 was a Thursday. */
const mondayOf = (date: string): number => 7 * Math.floor((dayOf(date) + 3) / 7) - 3;
const blockOf = (periods: PlanPeriod[]): number => Math.ceil(periods.length / LEGIBLE);

export function bucketsOf(periods: PlanPeriod[], grain: Grain): Buckets {
  const size = blockOf(periods);
  const buckets: Buckets = { labels: [], columns: [] };
  const places: Record<Grain, (period: PlanPeriod, t: number) => [key: number | string, label: string]> = {
    period: ({ period }, t) => [t, period],
    week: ({ start }) => [mondayOf(start!), formatShortDate(Math.max(mondayOf(start!), dayOf(periods[0].start!)))],
    month: ({ start }) => [start!.slice(0, 7), months.format(new Date(start!))],
    block: ({ period }, t) => [Math.floor(t / size), `From ${period}`],
  };
  let last: number | string | undefined;
  periods.forEach((period, t) => {
    const [key, label] = places[grain](period, t);
    if (key !== last) buckets.labels.push(label);
    buckets.columns.push(buckets.labels.length - 1);
    last = key;
  });
  return buckets;
}

/** The ways to gather these periods, and the finest that is legible. */
export function grainsOf(periods: PlanPeriod[]): { choices: { value: Grain; label: string }[]; usual: Grain } {
  const choices: { value: Grain; label: string }[] = [{ value: "period", label: "Period" }];
  const longest = Math.max(...periods.map(({ days }) => days));
  if (periods[0].start && periods.length > 14) {
    if (longest === 1) choices.push({ value: "week", label: "Week" });
    if (longest <= 7) choices.push({ value: "month", label: "Month" });
  }
  if (choices.length === 1 && periods.length > LEGIBLE) {
    choices.push({ value: "block", label: `${blockOf(periods)} periods` });
  }
  const legible = choices.find(({ value }) => bucketsOf(periods, value).labels.length <= LEGIBLE);
  return { choices, usual: (legible ?? choices[choices.length - 1]).value };
}

/** A series over the periods, added up by column. */
export function gather({ labels, columns }: Buckets, values: readonly number[]): number[] {
  const totals = labels.map(() => 0);
  values.forEach((value, t) => (totals[columns[t]] += value));
  return totals;
}
