import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Database } from "better-sqlite3";
import { dataError } from "../../shared/basics/faults.ts";
import { limits } from "../../shared/data/limits.ts";
import { type AnyRow, type TableName, tableOf, type Tables } from "../../shared/data/schema/tables.ts";

/*
 * An undo log. Each write stores, in its own transaction, the rows that it took away and the places of those that it
 * put in. Undoing the entries from the latest backward gives the tables as they were before any one of them.
 */

/** One write to the tables. */
export interface HistoryEntry {
  /** The revision that the write made. */
  number: number;
  /** An ISO date and time, in UTC. */
  time: string;
  description: string;
  /** A row that was changed counts as one written and one removed. */
  tables: { table: TableName; written: number; removed: number }[];
  /** Set on a restore: it went back to before this entry. */
  restoredBefore?: number;
  /** A later restore has taken this change back. */
  takenBack: boolean;
}

/** What turns one table back into what it was. */
export interface TableUndo {
  /** The number of rows after the write. */
  length: number;
  /** The runs of rows that the write put in, each as its first place and its length. */
  written: [number, number][];
  /** The rows that it took away, each with the place that it had. */
  removed: [number, AnyRow][];
}

/** A note as it was before the write: null where there was none. */
export type NoteUndo = [topic: string, key: string, json: string | null];

export interface Undo {
  tables: Partial<Record<TableName, TableUndo>>;
  notes: NoteUndo[];
}

const undoneTables = (undo: Undo): [TableName, TableUndo][] => Object.entries(undo.tables) as [TableName, TableUndo][];

/** Stores an entry, and drops the oldest ones that are past the limits. The latest always stays. */
export function addEntry(
  db: Database,
  number: number,
  undo: Undo,
  description?: string,
  restoredBefore?: number,
): void {
  const tables: HistoryEntry["tables"] = undoneTables(undo).map(([table, { written, removed }]) => ({
    table,
    written: written.reduce((sum, [, length]) => sum + length, 0),
    removed: removed.length,
  }));
  db.prepare("REPLACE INTO _history VALUES (?, ?, ?, ?, ?, ?)").run(
    number,
    new Date().toISOString(),
    description ?? `Edit of ${tables.map(({ table }) => tableOf(table).label).join(", ")}`,
    JSON.stringify(tables),
    restoredBefore ?? null,
    deflateRawSync(JSON.stringify(undo), { level: 1 }),
  );
  db.prepare(
    `DELETE FROM _history WHERE number < @number AND number <= (
       SELECT max(number) FROM (
         SELECT number, count(*) OVER later AS entries, sum(length(undo)) OVER later AS bytes
         FROM _history WINDOW later AS (ORDER BY number DESC)
       ) WHERE entries > @entries OR bytes > @bytes)`,
  ).run({ number, entries: limits.historyEntries, bytes: limits.historyBytes });
}

/** The entries that are kept, the latest first. */
export function listEntries(db: Database): HistoryEntry[] {
  type Stored = { number: number; time: string; description: string; tables: string; restoredBefore: number | null };
  const select = "SELECT number, time, description, tables, restoredBefore FROM _history ORDER BY number DESC";
  // The tables are now as this entry left them. A restore sends that back past the entries that it undid.
  let standing = Infinity;
  return db
    .prepare<[], Stored>(select)
    .all()
    .map(({ tables, restoredBefore, ...entry }) => {
      const takenBack = entry.number > standing;
      if (!takenBack && restoredBefore !== null) standing = restoredBefore - 1;
      const restore = restoredBefore === null ? {} : { restoredBefore };
      return { ...entry, tables: JSON.parse(tables) as HistoryEntry["tables"], ...restore, takenBack };
    });
}

/** The entry to go back before: the one named, else the latest change that still stands. */
export function entryToRestore(entries: HistoryEntry[], number?: number): HistoryEntry {
  const entry = entries.find((each) =>
    number === undefined ? !each.takenBack && each.restoredBefore === undefined : each.number === number,
  );
  if (entry) return entry;
  if (number === undefined) throw dataError("The history holds no change to take back.", "Nothing was changed.");
  const kept = entries.length ? `It holds ${entries.at(-1)!.number} to ${entries[0].number}.` : "It is empty.";
  throw dataError(`The history has no change ${number}.`, kept);
}

/** The tables and notes as they were before an entry. Notes come in the order in which to write them. */
export function stateBefore(db: Database, current: Tables, number: number): { tables: Tables; notes: NoteUndo[] } {
  const tables: Record<TableName, AnyRow[]> = { ...current };
  const notes: NoteUndo[] = [];
  const select = db.prepare<[number], Buffer>("SELECT undo FROM _history WHERE number >= ? ORDER BY number DESC");
  for (const packed of select.pluck().all(number)) {
    const undo = JSON.parse(inflateRawSync(packed).toString()) as Undo;
    for (const [table, tableUndo] of undoneTables(undo)) tables[table] = undoTable(table, tables[table], tableUndo);
    notes.push(...undo.notes.toReversed());
  }
  return { tables: tables as Tables, notes };
}

function undoTable(table: TableName, rows: AnyRow[], { length, written, removed }: TableUndo): AnyRow[] {
  if (rows.length !== length) {
    const message = "Another program has added or deleted rows of this table, so the history no longer fits it.";
    throw dataError(message, "Nothing was changed. Open a copy or a backup of the workspace.", { table });
  }
  const isWritten = new Uint8Array(length);
  for (const [first, count] of written) isWritten.fill(1, first, first + count);
  const kept = rows.filter((_, place) => !isWritten[place]);
  const returning = new Map(removed);
  let next = 0;
  return Array.from({ length: kept.length + removed.length }, (_, place) => returning.get(place) ?? kept[next++]);
}
