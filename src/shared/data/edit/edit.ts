import { groupBy } from "../../basics/group.ts";
import type { Cell } from "../schema/columns.ts";
import { dataError, type PlanningError } from "../../basics/faults.ts";
import { inSentence, keyOf, rowName, sameRow } from "../rows.ts";
import { type AnyRow, type TableName, tableOf, type Tables } from "../schema/tables.ts";
import { quoted } from "../validate/cell.ts";

/**
 * A change to one row: `after` alone adds it, `before` alone deletes it, and both change the cells in which they differ.
 * Changes made together all speak of the tables as they were, so each names a row of its own.
 */
export interface Change {
  table: TableName;
  /** The row as the editor saw it. */
  before?: AnyRow;
  after?: AnyRow;
  /** Where `before` stood. It is still found if it has moved. */
  at?: number;
  /** Where an added row stands afterwards. Absent: at the end. */
  to?: number;
}

export interface Edited {
  /** The tables that changed. Rows that did not change keep their identity. */
  tables: Partial<Tables>;
  /** What was really done, with whole rows and exact places. */
  applied: Change[];
}

/** Applies changes to tables that others may have changed meanwhile. Throws where both changed the same thing. */
export function applyChanges(tables: Tables, changes: readonly Change[]): Edited {
  const edited: Partial<Record<TableName, AnyRow[]>> = {};
  const applied: Change[] = [];
  for (const [table, ofTable] of groupBy(changes, (change) => change.table)) {
    const count = applied.length;
    const rows = changeTable(table, tables[table], ofTable, applied);
    if (applied.length > count) edited[table] = rows;
  }
  return { tables: edited as Partial<Tables>, applied };
}

/** The changes that undo applied ones. */
export function invertChanges(applied: readonly Change[]): Change[] {
  return applied.map(({ table, before, after, at, to }) => ({ table, before: after, after: before, at: to, to: at }));
}

function changeTable(table: TableName, rows: readonly AnyRow[], changes: Change[], applied: Change[]): AnyRow[] {
  const targets = locate(table, rows, changes);
  const added = changes.filter(({ before, after }) => after && !before);
  added.sort((a, b) => (a.to ?? Number.MAX_SAFE_INTEGER) - (b.to ?? Number.MAX_SAFE_INTEGER));
  const result: AnyRow[] = [];
  let next = 0;
  const add = (): void => {
    const after = withoutEmptyCells(added[next++].after!);
    applied.push({ table, after, to: result.push(after) - 1 });
  };
  rows.forEach((row, at) => {
    while (next < added.length && (added[next].to ?? Infinity) <= result.length) add();
    const change = targets.get(at);
    const after = change ? merge(change, row, at) : row;
    if (after) result.push(after);
    if (after !== row) applied.push({ table, before: row, after, at, to: after && result.length - 1 });
  });
  while (next < added.length) add();
  return result;
}

function withoutEmptyCells(row: AnyRow): AnyRow {
  return Object.fromEntries(Object.entries(row).filter(([, cell]) => cell != null && cell !== ""));
}

function conflict({ table, before }: Change, what: string, at?: number, column?: string): PlanningError {
  const name = rowName(table, before!);
  const message = `The row${name && ` of ${name}`} was ${what}.`;
  const place = { table, row: at === undefined ? undefined : at + 1, column };
  return dataError(message, "Nothing was saved. Look at the row as it is now, and make the change again.", place);
}

/** Finds the row of each change: by its key, or by all of its cells in a table without one. */
function locate(table: TableName, rows: readonly AnyRow[], changes: Change[]): Map<number, Change> {
  const targets = new Map<number, Change>();
  const moved = changes.filter((change) => {
    const { before, at = -1 } = change;
    if (!before) return false;
    if (!rows[at] || targets.has(at) || !sameRow(rows[at], before)) return true;
    targets.set(at, change);
    return false;
  });
  if (!moved.length) return targets;
  const { columns, key = Object.keys(columns) } = tableOf(table);
  const free = new Map<Cell | undefined, number[]>();
  for (let at = rows.length - 1; at >= 0; at--) {
    if (targets.has(at)) continue;
    const id = keyOf(key, rows[at]);
    if (!free.get(id)?.push(at)) free.set(id, [at]);
  }
  for (const change of moved) {
    const at = free.get(keyOf(key, change.before!))?.pop();
    if (at === undefined) throw conflict(change, "changed or deleted meanwhile");
    targets.set(at, change);
  }
  return targets;
}

function merge(change: Change, row: AnyRow, at: number): AnyRow | undefined {
  const before = change.before!;
  if (!change.after) {
    if (!sameRow(row, before)) throw conflict(change, "changed meanwhile, so it is not deleted", at);
    return undefined;
  }
  const after = withoutEmptyCells(change.after);
  const merged = { ...row };
  for (const key of Object.keys({ ...before, ...after })) {
    if (before[key] === after[key]) continue;
    if (row[key] !== before[key] && row[key] !== after[key]) {
      const label = inSentence(tableOf(change.table).columns[key]?.label ?? key);
      const now = row[key] === undefined ? "empty" : quoted(row[key]);
      throw conflict(change, `changed meanwhile: its ${label} is now ${now}`, at, key);
    }
    merged[key] = after[key];
  }
  return sameRow(merged, row) ? row : withoutEmptyCells(merged);
}
