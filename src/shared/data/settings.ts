import { fillRows, type FilledRowOf } from "./schema/columns.ts";
import { schema, type Tables } from "./schema/tables.ts";

/** The choices kept with the data, with their defaults filled in. */
export function settingsOf({ settings }: Pick<Tables, "settings">): FilledRowOf<typeof schema.settings> {
  return fillRows(schema.settings, [settings[0] ?? {}])[0];
}
