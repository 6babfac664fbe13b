import { groupBy } from "../../basics/group.ts";
import { inSentence, looseName } from "../rows.ts";
import { type AnyRow, type TableName, tableNames, tableOf } from "../schema/tables.ts";
import { quoted } from "./cell.ts";
import type { Rule } from "./check.ts";

/** One spelling of a name, where it first stands, and how often. */
interface Spelling {
  name: string;
  table: TableName;
  index: number;
  column: string;
  count: number;
}

/** Warns of names that differ only in case or spaces, once for each spelling but the most common. */
export const nameRule: Rule = {
  reads: tableNames,
  warnsOnly: true,
  run({ tables, warning }) {
    const entities = new Map<string, Map<string, Spelling>>();
    for (const table of tableNames) {
      for (const [column, { entity, references }] of Object.entries(tableOf(table).columns)) {
        // A misspelt reference is an error already.
        if (!entity || references) continue;
        // These match whatever their case.
        if (entity === "unit" || entity === "currency") continue;
        const spellings = entities.get(entity) ?? new Map<string, Spelling>();
        entities.set(entity, spellings);
        (tables[table] as AnyRow[]).forEach(({ [column]: name }, index) => {
          if (typeof name !== "string") return;
          const seen = spellings.get(name);
          if (seen) seen.count++;
          else spellings.set(name, { name, table, index, column, count: 1 });
        });
      }
    }
    for (const spellings of entities.values()) {
      for (const alike of groupBy(spellings.values(), ({ name }) => looseName(name)).values()) {
        if (alike.length === 1) continue;
        const [usual, ...others] = alike.sort((a, b) => b.count - a.count);
        for (const { name, table, index, column } of others) {
          const what = `${inSentence(tableOf(table).columns[column].label)} ${quoted(name)}`;
          const message = `The ${what} differs from ${quoted(usual.name)} only in case or spaces, and counts as another.`;
          warning(table, index, column, message, "If they are one, spell them the same.");
        }
      }
    }
  },
};
