import { type Day, weekdayOf } from "./dates.ts";

export interface Calendar {
  /** Seven flags, from Monday. */
  workdays: readonly boolean[];
  holidays: ReadonlySet<Day>;
}

const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

export const EVERY_DAY: readonly boolean[] = WEEKDAYS.map(() => true);

/** Reads `Mon-Fri`, `Sun–Thu` or `Mon, Tue, Thursday`. Undefined where a word is no weekday, or there is none. */
export function parseWorkdays(text: string): boolean[] | undefined {
  const flags = WEEKDAYS.map(() => false);
  const spans = text
    .toLowerCase()
    .replaceAll(".", "")
    .replace(/\s*[-–—]\s*|\s+to\s+/g, "-")
    .split(/[\s,;/]+/)
    .filter(Boolean);
  for (const span of spans) {
    const ends = span.split("-").map((word) => (word.length < 2 ? -1 : WEEKDAYS.findIndex((w) => w.startsWith(word))));
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    const [first, last = first] = ends;
    for (let step = 0; step <= (last - first + 7) % 7; step++) flags[(first + step) % 7] = true;
  }
  return spans.length ? flags : undefined;
}

export function isWorkday(calendar: Calendar, day: Day): boolean {
  return calendar.workdays[weekdayOf(day)] && !calendar.holidays.has(day);
}
