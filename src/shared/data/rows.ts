import type { Cell } from "./schema/columns.ts";
import { type AnyRow, type TableName, tableOf } from "./schema/tables.ts";
import { quoted } from "./validate/cell.ts";

/** Whether two rows hold the same cells. An absent cell equals an undefined one. */
export function sameRow(a: AnyRow, b: AnyRow): boolean {
  if (a === b) return true;
  for (const key in a) if (a[key] !== b[key]) return false;
  for (const key in b) if (a[key] !== b[key]) return false;
  return true;
}

/** A value that two rows share exactly when they agree on these columns. */
export function keyOf(columns: readonly string[], row: AnyRow): Cell | undefined {
  return columns.length === 1 ? row[columns[0]] : JSON.stringify(columns.map((column) => row[column]));
}

/** The names that tell a row from the others, such as `SKU "P01", site "A"`. Empty where it has none. */
export function rowName(table: TableName, row: AnyRow): string {
  const { key, columns } = tableOf(table);
  return (key ?? Object.keys(columns).filter((name) => columns[name].required && columns[name].type === "name"))
    .filter((name) => row[name] != null && row[name] !== "")
    .map((name) => `${inSentence(columns[name].label)} ${quoted(row[name])}`)
    .join(", ");
}

/** A label in the middle of a sentence: "lead time", but "SKU". */
export function inSentence(label: string): string {
  return /^[A-Z]{2}/.test(label) ? label : label.toLowerCase();
}

/** What is left of a name without case and spaces. Names that agree here are probably meant to be one. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s\u200b]+/g, "");
}

/** One key from several cells, whatever characters they hold. */
export function keyOfCells(...cells: (string | number | undefined)[]): string {
  return JSON.stringify(cells);
}

/** The usual row, with the cells that the other one fills. */
export function overridden<Row extends object>(usual: Row, own: Partial<Row> = {}): Row {
  return { ...usual, ...Object.fromEntries(Object.entries(own).filter(([, cell]) => cell !== undefined)) };
}
