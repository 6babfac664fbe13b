import { groupBy } from "../basics/group.ts";
import type { Column } from "../data/schema/columns.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../data/schema/tables.ts";
import { bookTables } from "../data/schema/book-tables.ts";
import { FLAT_KEYS, flatColumns, requiredKeys } from "./columns/shapes.ts";
import { GUIDE } from "./columns/survey.ts";

/** A table as it is laid out in a file. */
export interface TableSheet {
  /** The name of its CSV file. */
  key: string;
  label: string;
  columns: [key: string, column: Column][];
  rows: AnyRow[];
  /** A row may hold one name alone, so the name `Total` must be told from a sum. */
  bare: boolean;
}

export function tableSheet(name: TableName, rows: AnyRow[]): TableSheet {
  const table = tableOf(name);
  const names = requiredKeys(table).filter((key) => table.columns[key].type === "name");
  return { key: name, label: table.label, columns: Object.entries(table.columns), rows, bare: names.length < 2 };
}

/** The tables that hold rows, and always the strokes. */
export function filledSheets(tables: Tables): TableSheet[] {
  return tableNames
    .filter((name) => name === "strokes" || tables[name].length)
    .map((name) => tableSheet(name, tables[name]));
}

/** The strokes with a row for each input, then the other tables. */
export function flatSheets(tables: Tables): TableSheet[] {
  const inputs = groupBy(tables.inputs, ({ stroke }) => stroke);
  const beside = (stroke: AnyRow, input: AnyRow): AnyRow => {
    const row = { ...stroke };
    for (const [key, flat] of Object.entries(FLAT_KEYS)) row[flat] = input[key];
    return row;
  };
  const rows = tables.strokes.flatMap((row) => inputs.get(row.stroke)?.map((input) => beside(row, input)) ?? [row]);
  const strokes = tableSheet("strokes", rows);
  const others = filledSheets(tables).filter(({ key }) => key !== "strokes" && key !== "inputs");
  return [{ ...strokes, columns: [...strokes.columns, ...Object.entries(flatColumns)] }, ...others];
}

const FORMS: Record<Column["type"], string> = {
  name: "Name",
  text: "Text",
  number: "Number",
  days: "Days, or such as 3 weeks",
  date: "Date",
  boolean: "yes or no",
  workdays: "Weekdays",
};

export function formOf({ type, choices, references }: Column): string {
  if (references) return `A name from ${tableOf(references as TableName).label}`;
  return choices?.join(", ") ?? FORMS[type];
}

/** A line for each table and each column, saying what it is for. */
function guideSheet(names: TableName[]): TableSheet {
  const rows = names.flatMap((name): AnyRow[] => {
    const { label: table, help, columns } = tableOf(name);
    return [
      { table, needed: name === "strokes" ? "yes" : undefined, meaning: help },
      ...Object.values(columns).map((column) => ({
        table,
        column: column.label,
        needed: column.required && "yes",
        form: formOf(column),
        meaning: column.help,
      })),
    ];
  });
  const labels = { table: "Table", column: "Column", needed: "Required", form: "Holds", meaning: "Meaning" };
  const columns = Object.entries(labels).map(([key, label]): [string, Column] => [
    key,
    { type: "text", label, help: "" },
  ]);
  return { key: GUIDE.toLowerCase(), label: GUIDE, columns, rows, bare: false };
}

/** Every table that a planner fills in, empty, after a guide to their columns. */
export function templateSheets(): TableSheet[] {
  const names = tableNames.filter((name) => !(name in bookTables));
  return [guideSheet(names), ...names.map((name) => tableSheet(name, []))];
}
