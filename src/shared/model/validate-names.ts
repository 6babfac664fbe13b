import { inSentence, looseName } from "./rows.ts";
import { type AnyRow, tableNames, tableOf } from "./tables.ts";
import { quoted } from "./validate-cell.ts";
import type { Rule } from "./validate.ts";

/** Warns of names that differ only in case or spaces, once for each further spelling. */
export const nameRule: Rule = {
  reads: tableNames,
  warnsOnly: true,
  run({ tables, warning }) {
    const entities = new Map<string, { seen: Set<string>; first: Map<string, string> }>();
    for (const table of tableNames) {
      for (const [key, { entity, references, label }] of Object.entries(tableOf(table).columns)) {
        // A misspelt reference is an error already.
        if (!entity || references) continue;
        if (!entities.has(entity)) entities.set(entity, { seen: new Set(), first: new Map() });
        const { seen, first } = entities.get(entity)!;
        (tables[table] as AnyRow[]).forEach((row, index) => {
          const name = row[key];
          if (typeof name !== "string" || seen.has(name)) return;
          seen.add(name);
          const loose = looseName(name);
          const other = first.get(loose);
          if (other === undefined) return void first.set(loose, name);
          const message = `The ${inSentence(label)} ${quoted(name)} differs from ${quoted(other)} only in case or spaces, and counts as another.`;
          warning(table, index, key, message, "If they are one, spell them the same.");
        });
      }
    }
  },
};
