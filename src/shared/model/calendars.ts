import { type Calendar, EVERY_DAY, parseWorkdays } from "../basics/calendar.ts";
import { type Day, dayOf } from "../basics/dates.ts";
import type { Tables } from "../data/schema/tables.ts";

/** Gives each site its working week and holidays. A site that no row names works every day. */
export function calendarsOf({ sites, holidays }: Pick<Tables, "sites" | "holidays">): (site: string) => Calendar {
  const calendars = new Map<string, Calendar & { holidays: Set<Day> }>();
  for (const { site, workdays } of sites) {
    calendars.set(site, { workdays: parseWorkdays(workdays ?? "") ?? EVERY_DAY, holidays: new Set() });
  }
  for (const { site, date } of holidays) {
    if (!calendars.has(site)) calendars.set(site, { workdays: EVERY_DAY, holidays: new Set() });
    calendars.get(site)!.holidays.add(dayOf(date));
  }
  const always: Calendar = { workdays: EVERY_DAY, holidays: new Set() };
  return (site) => calendars.get(site) ?? always;
}
