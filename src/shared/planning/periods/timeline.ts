import { type Calendar, EVERY_DAY, isWorkday } from "../../basics/calendar.ts";
import { type Day, dayOf } from "../../basics/dates.ts";
import type { Tables } from "../../data/schema/tables.ts";

export interface PlanPeriod {
  period: string;
  start?: string;
  days: number;
}

export const ALWAYS_OPEN: Calendar = { workdays: EVERY_DAY, holidays: new Set() };

/** The periods in the order of time, each with its length. */
function orderPeriods(rows: Tables["periods"]): PlanPeriod[] {
  const sorted = rows.every((row) => row.start)
    ? [...rows].sort((a, b) => dayOf(a.start!) - dayOf(b.start!))
    : rows.map((row) => ({ ...row, start: undefined }));
  let days = 1;
  return sorted.map(({ period, start, days: given }, at) => {
    const next = sorted[at + 1]?.start;
    const untilNext = start && next ? dayOf(next) - dayOf(start) : undefined;
    days = given ?? untilNext ?? days;
    return { period, start, days };
  });
}

/** The periods laid on days. Without dates they follow each other from `firstDay`, and no calendar applies. */
export class Timeline {
  readonly periods: PlanPeriod[];
  readonly dated: boolean;
  readonly firstDays: Day[];
  private readonly places: Map<string, number>;

  constructor(rows: Tables["periods"], firstDay: Day = 0) {
    this.periods = orderPeriods(rows);
    this.dated = this.periods.every((period) => period.start);
    let next = firstDay;
    this.firstDays = this.periods.map(({ start, days }) => (this.dated ? dayOf(start!) : (next += days) - days));
    this.places = new Map(this.periods.map(({ period }, at) => [period, at]));
  }

  indexOf(period: string): number {
    return this.places.get(period)!;
  }

  /** The first period that has not ended by this day. Undefined after the last. */
  periodOf(day: Day): number | undefined {
    const period = this.periods.findIndex(({ days }, at) => day < this.firstDays[at] + days);
    return period < 0 ? undefined : period;
  }

  workdaysIn(period: number, calendar: Calendar): Day[] {
    const days = Array.from({ length: this.periods[period].days }, (_, at) => this.firstDays[period] + at);
    return days.filter((day) => isWorkday(calendar, day));
  }

  /**
   * For each period, the one in which a lot is ready that starts on its middle day and takes so many working days.
   * Undefined where it has no working day to start on, or is ready only after the last period.
   */
  readyPeriods(duration: number, calendar: Calendar): (number | undefined)[] {
    const ends = this.periods.map(({ days }, at) => this.firstDays[at] + days);
    const end = ends[ends.length - 1];
    return this.periods.map((_, period) => {
      if (!duration) return period;
      const workdays = this.workdaysIn(period, calendar);
      if (!workdays.length) return undefined;
      let day = workdays[(workdays.length - 1) >> 1];
      for (let left = duration; left > 0 && day < end; day++) if (isWorkday(calendar, day)) left--;
      let ready = period;
      while (ready < ends.length && ends[ready] <= day) ready++;
      return ready < ends.length ? ready : undefined;
    });
  }
}
