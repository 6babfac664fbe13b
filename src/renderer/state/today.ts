import { settingsOf } from "../../shared/data/settings.ts";
import { currentSnapshot } from "../api/snapshot.ts";
import { clockDate } from "../components/format.ts";

/** The day that counts as today, by the same rule as on the command line. */
export function today(): string {
  const { fixedToday, tables } = currentSnapshot();
  return fixedToday ?? settingsOf(tables).planningDate ?? clockDate();
}
