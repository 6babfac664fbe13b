import type { Cell, Column } from "../src/shared/data/schema/columns.ts";
import { type AnyRow, tableNames, tableOf, type Tables } from "../src/shared/data/schema/tables.ts";

/** Names that look like markup, SQL, a formula or a number. Sorted, they would come in another order. */
const NAMES = [`Z "1", <b>'@x\n;--`, "0017", "=Győr 機械"];

function cellOf({ type, choices, range, integer }: Column, row: number): Cell {
  if (choices) return choices[row % choices.length];
  if (type === "number" || type === "days") return integer ? 7 : range === "share" ? 0.25 : 2.1;
  if (type === "date") return `2027-03-${10 + 7 * row}`;
  if (type === "boolean") return row === 0;
  return type === "workdays" ? "Mon-Fri" : NAMES[row];
}

/** Sound but meaningless rows for every table: two with every cell filled, and one with only those required. */
export function sampleTables(): Tables {
  const rowsOf = (columns: [string, Column][]): AnyRow[] =>
    NAMES.map((_, row) => {
      // Some tables want a date in all rows or in none.
      const filled = columns.filter(([, { required, type }]) => row < 2 || required || type === "date");
      return Object.fromEntries(filled.map(([key, column]) => [key, cellOf(column, row)]));
    });
  return Object.fromEntries(
    tableNames.map((name) => [
      name,
      rowsOf(Object.entries(tableOf(name).columns)).slice(0, name === "settings" ? 1 : undefined),
    ]),
  ) as Tables;
}
