import type { Database, Statement } from "better-sqlite3";
import type { Cell } from "../../shared/data/schema/columns.ts";
import { sameRow } from "../../shared/data/rows.ts";
import { type AnyRow, type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import type { TableUndo } from "./history.ts";
import { sqlNames } from "./layout.ts";

/** A table's rows, each with its `_row` in the file. */
export interface StoredTable {
  rows: AnyRow[];
  ids: number[];
}

/** Ids leave room between them, so that a row put in the middle moves no other. */
const ID_STEP = 1024;
/** Each call into SQLite costs more than a row does. */
const ROWS_PER_INSERT = 50;

export function loadTable(db: Database, table: TableName): StoredTable {
  const { columns } = tableOf(table);
  const keys = Object.keys(columns);
  const isFlag = keys.map((key) => columns[key].type === "boolean");
  const select = db.prepare<[], (Cell | null)[]>(`SELECT ${sqlNames(keys)}, _row FROM "${table}" ORDER BY _row`).raw();
  const stored: StoredTable = { rows: [], ids: [] };
  for (const cells of select.iterate()) {
    const row: AnyRow = {};
    for (let k = 0; k < keys.length; k++) {
      const cell = cells[k];
      if (cell !== null) row[keys[k]] = isFlag[k] ? cell === 1 : cell;
    }
    stored.rows.push(row);
    stored.ids.push(cells[keys.length] as number);
  }
  return stored;
}

/** Makes the file hold `rows`, writing only those that differ. Undefined where none does. */
export function saveTable(
  db: Database,
  table: TableName,
  old: StoredTable,
  rows: AnyRow[],
): { stored: StoredTable; undo: TableUndo } | undefined {
  const ids = keptIds(old, rows);
  if (rows.length === old.rows.length && !ids.includes(0)) return undefined;
  const undo = undoOf(old, ids);
  const fresh = fillIds(ids);

  const remove = db.prepare(`DELETE FROM "${table}" WHERE _row > ? AND _row < ?`);
  let last = 0;
  let place = 0;
  ids.forEach((id, index) => {
    if (fresh[index]) return;
    if (old.ids[place] !== id) remove.run(last, id);
    while (old.ids[place++] !== id);
    last = id;
  });
  remove.run(last, Number.MAX_SAFE_INTEGER);

  insertRows(
    db,
    table,
    rows.filter((_, index) => fresh[index]),
    ids.filter((_, index) => fresh[index]),
  );
  return { stored: { rows, ids }, undo };
}

function insertRows(db: Database, table: TableName, rows: AnyRow[], ids: number[]): void {
  // Most columns of a wide table are empty throughout, and binding them would take most of an import's time.
  const filled = new Set<string>();
  for (const row of rows) for (const key in row) filled.add(key);
  const keys = Object.keys(tableOf(table).columns).filter((key, place) => !place || filled.has(key));
  const values = `(?${", ?".repeat(keys.length)})`;
  const insertOf = (count: number): Statement =>
    db.prepare(`INSERT INTO "${table}" (_row, ${sqlNames(keys)}) VALUES ${Array(count).fill(values).join(", ")}`);
  let full: Statement | undefined;
  for (let first = 0; first < rows.length; first += ROWS_PER_INSERT) {
    const count = Math.min(ROWS_PER_INSERT, rows.length - first);
    const cells: (string | number | null)[] = [];
    for (let index = first; index < first + count; index++) {
      cells.push(ids[index]);
      for (const key of keys) {
        const cell = rows[index][key];
        cells.push(typeof cell === "boolean" ? +cell : (cell ?? null));
      }
    }
    (count === ROWS_PER_INSERT ? (full ??= insertOf(count)) : insertOf(count)).run(cells);
  }
}

/** The way back to `old`, from the ids of the rows that stay. */
function undoOf(old: StoredTable, ids: number[]): TableUndo {
  const undo: TableUndo = { length: ids.length, written: [], removed: [] };
  let place = 0;
  const removeUpTo = (id?: number): void => {
    for (; place < old.ids.length && old.ids[place] !== id; place++) undo.removed.push([place, old.rows[place]]);
    place++;
  };
  ids.forEach((id, index) => {
    const run = undo.written.at(-1);
    if (id) removeUpTo(id);
    else if (run && run[0] + run[1] === index) run[1]++;
    else undo.written.push([index, 1]);
  });
  removeUpTo();
  return undo;
}

/** The id of each row that can stay where it is, in rising order, and 0 for the others. */
function keptIds(old: StoredTable, rows: AnyRow[]): number[] {
  let places: Map<AnyRow, number> | undefined;
  let next = 0;
  return rows.map((row) => {
    if (next === old.rows.length) return 0;
    let place = next;
    if (!sameRow(old.rows[next], row)) {
      places ??= new Map(old.rows.map((oldRow, index) => [oldRow, index]));
      place = row === old.rows[next + 1] ? next + 1 : (places.get(row) ?? -1);
      if (place < next) return 0;
    }
    next = place + 1;
    return old.ids[place];
  });
}

/** Gives an id to each row that has none, moving later rows where there is no room. Marks the rows to write. */
function fillIds(ids: number[]): Uint8Array {
  const fresh = new Uint8Array(ids.length);
  for (let start = 0; start < ids.length; start++) {
    if (ids[start]) continue;
    const low = start ? ids[start - 1] : 0;
    let end = start;
    while (end < ids.length && ids[end] - low <= end - start) end++;
    const step = end === ids.length ? ID_STEP : Math.floor((ids[end] - low) / (end - start + 1));
    for (let index = start; index < end; index++) ids[index] = low + step * (index - start + 1);
    fresh.fill(1, start, end);
    start = end;
  }
  return fresh;
}
