import { ROUNDING } from "../../../model/lots.ts";
import type { ResourceProfile, Uses } from "../../problem/resource-profile.ts";
import type { WorkCalendar } from "../../../model/work-calendar.ts";

/* The steps of the dynamic programmes. A row holds a cost for each start day, and Infinity where a lot cannot start. */

const readyTables = new WeakMap<WorkCalendar, Map<number, Int32Array>>();

/** The ready day for each start up to `horizon`. A day off has that of the next start, so the days never fall. */
export function readyDays(calendar: WorkCalendar, duration: number, horizon: number): Int32Array {
  if (!readyTables.has(calendar)) readyTables.set(calendar, new Map());
  const tables = readyTables.get(calendar)!;
  let table = tables.get(duration);
  if (!table || table.length <= horizon) {
    table = new Int32Array(Math.max(horizon + 1, 2 * (table?.length ?? 0)));
    for (let day = 0; day < table.length; day++) {
      table[day] = calendar.ready(calendar.firstStart(day, duration), duration);
    }
    tables.set(duration, table);
  }
  return table;
}

/** A row, with the start days from `from` to `to` that it has costs for. */
export interface DayCosts {
  values: Float64Array;
  readyOn: Int32Array;
  from: number;
  to: number;
}

export function blockDaysOff({ values, from, to }: DayCosts, calendar: WorkCalendar, duration: number): void {
  if (calendar.everyDay) return;
  for (let day = from; day <= to; day++) if (calendar.firstStart(day, duration) !== day) values[day] = Infinity;
}

/** Rules out the starts at which a resource lacks room on some day of the lot. */
export function blockFullDays({ values, readyOn, from, to }: DayCosts, uses: Uses, load: ResourceProfile): void {
  if (from > to) return;
  for (let use = 0; use < uses.length; use++) {
    const free = load.free(uses[use].resource, readyOn[to]);
    const least = uses[use].amount - ROUNDING;
    let nextFull = readyOn[to];
    for (let day = readyOn[to] - 1; day >= from; day--) {
      if (free[day] < least) nextFull = day;
      if (day <= to && nextFull < readyOn[day]) values[day] = Infinity;
    }
  }
}

/** Adds to each start of `user` the least cost of having `input` ready by then, waiting at `rate` from `arrival` on. */
export function addInput(user: DayCosts, input: DayCosts, rate = 0, arrival = 0): void {
  const { values, readyOn, to } = input;
  const sums = user.values;
  let least = Infinity;
  let next = input.from;
  for (let day = user.from; day <= user.to; day++) {
    for (; next <= to && readyOn[next] <= day; next++) {
      const cost = values[next] - rate * (readyOn[next] > arrival ? readyOn[next] : arrival);
      if (cost < least) least = cost;
    }
    sums[day] += least + rate * day;
  }
}

/** Costs this near are equal, and the earlier start wins: it leaves slack. */
export const SAME_COST = 1e-8;

/** The start that `addInput` counted for a user that starts on `by`, or -1 where there is none. */
export function cheapestStart({ values, readyOn, from, to }: DayCosts, by: number, rate = 0, arrival = 0): number {
  let best = -1;
  let least = Infinity;
  for (let day = from; day <= to && readyOn[day] <= by; day++) {
    const cost = values[day] - rate * Math.max(readyOn[day], arrival);
    if (!(cost < least - SAME_COST)) continue;
    least = cost;
    best = day;
  }
  return best;
}

/** Drops the days at both ends on which the lot cannot start. */
export function trim(row: DayCosts): void {
  while (row.from <= row.to && row.values[row.from] === Infinity) row.from++;
  while (row.from < row.to && row.values[row.to] === Infinity) row.to--;
}
