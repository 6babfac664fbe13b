import { type Calendar, isWorkday } from "../basics/calendar.ts";
import type { Day } from "../basics/dates.ts";
import { limits } from "../data/limits.ts";
import type { Network, Stroke } from "./network.ts";

/** When a lot may start and when it is then ready. Days count from the order's release, which is day 0. */
export class WorkCalendar {
  /** No day is off, so a lot is ready its duration after its start. */
  readonly everyDay: boolean;
  private readonly calendar?: Calendar;
  private readonly release: Day;
  private readonly workdays: number[] = [];
  /** For each day, the number of working days before it. */
  private readonly worked: number[] = [0];

  constructor(release: Day, calendar?: Calendar) {
    this.release = release;
    this.calendar = calendar;
    this.everyDay = !calendar || (calendar.workdays.every(Boolean) && !calendar.holidays.size);
  }

  /** The first day from `day` on which a lot may start. */
  firstStart(day: number, duration: number): number {
    return this.everyDay || !duration ? day : this.workday(this.workedBefore(day));
  }

  /** The ready day of a lot that starts on a day on which it may. */
  ready(start: number, duration: number): number {
    if (this.everyDay || !duration) return start + duration;
    return this.workday(this.workedBefore(start) + duration - 1) + 1;
  }

  /** The last start from which a lot is ready by `day`. Below 0 where there is none. */
  lastStart(day: number, duration: number): number {
    if (this.everyDay || !duration || day < 0) return day - duration;
    const index = this.workedBefore(day) - duration;
    return index < 0 ? -1 : this.workdays[index];
  }

  private workedBefore(day: number): number {
    while (this.worked.length <= day) this.addDay();
    return this.worked[day];
  }

  private workday(index: number): number {
    while (this.workdays.length <= index) this.addDay();
    return this.workdays[index];
  }

  private addDay(): void {
    const day = this.worked.length - 1;
    if (isWorkday(this.calendar!, this.release + day)) this.workdays.push(day);
    this.worked.push(this.workdays.length);
  }
}

/** Gives each stroke its calendar: its site's for an assembly, and every day for the rest. */
export function workCalendarsOf({
  network,
  order,
}: {
  network: Network;
  order: { release: Day };
}): (stroke: Stroke) => WorkCalendar {
  const everyDay = new WorkCalendar(order.release);
  const bySite = new Map<string, WorkCalendar>();
  return ({ kind, output: { site } }) => {
    if (kind !== "assembly") return everyDay;
    let calendar = bySite.get(site);
    if (!calendar) bySite.set(site, (calendar = new WorkCalendar(order.release, network.calendarOf(site))));
    return calendar;
  };
}

/** The ready day of one lot that takes so many days from `start`. With a calendar, only its working days count. */
export function readyAfter(start: Day, duration: number, calendar?: Calendar): Day {
  // A lot past the horizon is refused later, and its days need not be counted first.
  return start + new WorkCalendar(start, duration > limits.horizonDays ? undefined : calendar).ready(0, duration);
}
