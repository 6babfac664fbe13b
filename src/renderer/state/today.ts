import { settingsOf } from "../../shared/data/settings.ts";
import { currentSnapshot } from "../api/snapshot.ts";
import { clockDate, formatDate, formatShortDate } from "../components/format.ts";

/** The day that counts as today, by the same rule as on the command line. */
export function today(): string {
  const { fixedToday, tables } = currentSnapshot();
  return fixedToday ?? settingsOf(tables).planningDate ?? clockDate();
}

/** Without the year where that is this one. A book can span more than a year. */
export function formatNearDate(date: string): string {
  return date.startsWith(today().slice(0, 4)) ? formatShortDate(date) : formatDate(date);
}
