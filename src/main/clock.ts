import { isDate } from "../shared/basics/dates.ts";
import { dataError } from "../shared/basics/faults.ts";
import type { Tables } from "../shared/data/schema/tables.ts";
import { settingsOf } from "../shared/data/settings.ts";

/** The date that `--today` or STROKEPLAN_TODAY gives. The flag sets the variable, so that a window inherits it. */
export function fixedToday(): string | undefined {
  const date = process.env.STROKEPLAN_TODAY?.trim();
  if (!date) return undefined;
  if (isDate(date)) return date;
  throw dataError(`STROKEPLAN_TODAY is "${date}", which is not a date.`, "Write it as YYYY-MM-DD, or unset it.");
}

/** The day on this machine's calendar, as `YYYY-MM-DD`. */
function clockDate(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** The day that counts as today: a fixed one, else the planning date kept with the data, else the clock's. */
export function today(tables: Pick<Tables, "settings">): string {
  return fixedToday() ?? settingsOf(tables).planningDate ?? clockDate();
}
