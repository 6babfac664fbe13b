import type { Cell } from "../schema/columns.ts";
import type { Fault } from "../../basics/faults.ts";
import { limits } from "../limits.ts";
import { inSentence, keyOf, looseName, rowName } from "../rows.ts";
import {
  type AnyRow,
  completeTables,
  type Row,
  type TableName,
  tableNames,
  tableOf,
  type Tables,
} from "../schema/tables.ts";
import { checkCell, quoted } from "./cell.ts";
import type { Check, Report, RowNumber } from "./check.ts";
import { rules } from "./rules.ts";

/** Every error and warning, errors first, each by table and row. */
export function validateTables(tables: Tables, rowOf?: RowNumber): Fault[] {
  return inspect(tables, undefined, rowOf);
}

const standingErrors = new WeakMap<Tables, Set<string>>();

/**
 * The errors that `tables` has and `earlier` had not: those left by another tool must not block their own mending.
 * It looks only at what differs, comparing tables and rows by identity.
 */
export function addedErrors(earlier: Tables, tables: Tables): Fault[] {
  const errorsOf = (faults: Fault[]): Fault[] => faults.filter(({ severity }) => severity === "error");
  const errors = errorsOf(inspect(tables, earlier));
  if (!errors.length) return errors;
  const gist = ({ table, message }: Fault): string => `${table} ${message}`;
  const standing = standingErrors.get(earlier) ?? new Set(errorsOf(inspect(earlier, completeTables())).map(gist));
  standingErrors.set(earlier, standing);
  return errors.filter((error) => !standing.has(gist(error)));
}

function inspect(tables: Tables, earlier?: Tables, rowOf: RowNumber = (_, index) => index + 1): Fault[] {
  const oversized = tableNames.filter((table) => tables[table].length > limits.rowsPerTable);
  if (oversized.length) {
    return oversized.map((table) => ({
      severity: "error",
      table,
      message: `The table has ${tables[table].length} rows, past the limit of ${limits.rowsPerTable}.`,
      fix: "Split the data by product family.",
    }));
  }

  const faults: Fault[] = [];
  const reporter =
    (severity: Fault["severity"]): Report =>
    (table, index, column, message, fix) => {
      faults.push({ severity, table, row: rowOf(table, index), column, message, fix });
    };
  const unsound = new Set<AnyRow>();
  const fresh = new Map(tableNames.map((table) => [table, freshPlaces(tables[table], earlier?.[table] ?? [])]));
  const check: Check = {
    tables,
    rowOf,
    error: reporter("error"),
    warning: reporter("warning"),
    eachChanged(table, visit) {
      const rows = tables[table] as Row<typeof table>[];
      for (const index of fresh.get(table)!) if (!unsound.has(rows[index] as AnyRow)) visit(rows[index], index);
    },
    each(table, visit) {
      const rows = tables[table] as Row<typeof table>[];
      for (let index = 0; index < rows.length; index++) {
        if (!unsound.has(rows[index] as AnyRow)) visit(rows[index], index);
      }
    },
  };
  const changed = (table: TableName): boolean => tables[table] !== earlier?.[table];

  // Most edits touch no name, and then keys and references need no second look.
  const changedIn = (table: TableName, columns: readonly string[]): boolean => {
    if (!changed(table)) return false;
    const [rows, old]: (AnyRow[] | undefined)[] = [tables[table], earlier?.[table]];
    if (rows!.length !== old?.length) return true;
    return fresh.get(table)!.some((index) => columns.some((key) => rows![index][key] !== old[index][key]));
  };

  for (const table of tableNames.filter(changed)) {
    checkCells(check, table, fresh.get(table)!, unsound);
    if (changedIn(table, tableOf(table).key ?? [])) checkKey(check, table);
  }
  checkReferences(check, changedIn);
  for (const { reads, columns, warnsOnly, run } of rules) {
    if (earlier && warnsOnly) continue;
    if (reads.some((table) => (columns ? changedIn(table, columns) : changed(table)))) run(check);
  }

  const rank = ({ severity, table }: Fault): number =>
    (severity === "error" ? 0 : tableNames.length) + tableNames.indexOf(table as TableName);
  return faults.sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
}

/** The places of the rows that are not where they were, counting from the start or from the end. */
function freshPlaces(rows: readonly AnyRow[], earlier: readonly AnyRow[]): number[] {
  const places: number[] = [];
  if (rows === earlier) return places;
  const shift = earlier.length - rows.length;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (row !== earlier[index] && (index + shift < 0 || row !== earlier[index + shift])) places.push(index);
  }
  return places;
}

function checkCells(check: Check, table: TableName, places: number[], unsound: Set<AnyRow>): void {
  const { columns } = tableOf(table);
  const required = Object.keys(columns).filter((key) => columns[key].required);
  const rows: AnyRow[] = check.tables[table];
  const look = (index: number, key: string): void => {
    const row = rows[index];
    const column = Object.hasOwn(columns, key) ? columns[key] : undefined;
    const fault = column
      ? checkCell(column, row[key])
      : { problem: "is no column of this table", fix: `Use one of: ${Object.keys(columns).join(", ")}.` };
    if (!fault) return;
    unsound.add(row);
    const name = rowName(table, row);
    const subject = `${column?.label ?? quoted(key)}${name && ` of ${name}`}`;
    check.error(table, index, key, `${subject} ${fault.problem}.`, fault.fix);
  };
  for (const index of places) {
    const row = rows[index];
    for (const key of required) if (row[key] == null) look(index, key);
    for (const key in row) if (row[key] != null) look(index, key);
  }
}

function checkKey(check: Check, table: TableName): void {
  const { key, columns } = tableOf(table);
  if (!key) return;
  const required = key.filter((column) => columns[column].required);
  const first = new Map<Cell | undefined, number>();
  (check.tables[table] as AnyRow[]).forEach((row, index) => {
    if (required.some((column) => row[column] == null)) return;
    const id = keyOf(key, row);
    const twin = first.get(id);
    if (twin === undefined) return void first.set(id, index);
    const where = check.rowOf(table, twin);
    const message = `The table already has ${rowName(table, row) || "such a row"}${where ? `, in row ${where}` : ""}.`;
    check.error(table, index, key[0], message, "Rename one of the two rows, or delete it.");
  });
}

/** The values of a table's single key column. */
function keysOf(tables: Tables, table: TableName): Set<Cell | undefined> {
  const [key] = tableOf(table).key!;
  return new Set((tables[table] as AnyRow[]).map((row) => row[key]));
}

function checkReferences(check: Check, changed: (table: TableName, columns: readonly string[]) => boolean): void {
  const keys = new Map<TableName, Set<Cell | undefined>>();
  for (const table of tableNames) {
    const rows: AnyRow[] = check.tables[table];
    for (const [key, column] of Object.entries(tableOf(table).columns)) {
      const target = column.references as TableName | undefined;
      if (!target || !rows.length || !(changed(table, [key]) || changed(target, tableOf(target).key!))) continue;
      const known = keys.get(target) ?? keysOf(check.tables, target);
      keys.set(target, known);
      let lookalikes: Map<string, Cell | undefined> | undefined;
      rows.forEach((row, index) => {
        const value = row[key];
        if (value == null || known.has(value) || checkCell(column, value)) return;
        lookalikes ??= new Map(Array.from(known, (name) => [looseName(String(name)), name]));
        const meant = lookalikes.get(looseName(String(value)));
        const message = `There is no ${inSentence(column.label)} ${quoted(value)} in the ${target} table.`;
        const fix = meant === undefined ? "Add it there, or correct the name." : `Did you mean ${quoted(meant)}?`;
        check.error(table, index, key, message, fix);
      });
    }
  }
}
