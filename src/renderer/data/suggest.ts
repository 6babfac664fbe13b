import type { Column } from "../../shared/data/schema/columns.ts";
import { namesOf } from "../../shared/data/edit/rename.ts";
import { type AnyRow, type TableName, tableOf, type Tables } from "../../shared/data/schema/tables.ts";

const MOST_SHOWN = 8;

/** The values that a cell of this column is likely to take. */
export function optionsFor(tables: Tables, { type, choices, entity, references }: Column): readonly string[] {
  if (type === "boolean") return ["yes", "no"];
  if (references) {
    const [key] = tableOf(references as TableName).key!;
    return (tables[references as TableName] as AnyRow[]).map((row) => row[key] as string);
  }
  return choices ?? (entity ? [...namesOf(tables, entity)] : []);
}

/** A few options that hold the text, first those that start with it. */
export function suggest(options: readonly string[], text: string): string[] {
  const typed = text.trim().toLowerCase();
  const [starting, holding]: string[][] = [[], []];
  for (const option of options) {
    const at = option.toLowerCase().indexOf(typed);
    if (at === 0 && starting.push(option) === MOST_SHOWN) break;
    if (at > 0 && holding.length < MOST_SHOWN) holding.push(option);
  }
  return [...starting, ...holding].slice(0, MOST_SHOWN);
}
