import { existsSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Database } from "better-sqlite3";
import { dataError, PlanningError } from "../../shared/basics/faults.ts";
import { completeTables, type TableName, tableNames, type Tables } from "../../shared/data/schema/tables.ts";
import { addedErrors } from "../../shared/data/validate/validate.ts";
import { followOriginals } from "../../shared/orders/customise/follow.ts";
import { connect, openDatabase } from "./connect.ts";
import { onFile, readOnlyError } from "./errors.ts";
import {
  addEntry,
  entryToRestore,
  type HistoryEntry,
  listEntries,
  type NoteUndo,
  stateBefore,
  type Undo,
} from "./history.ts";
import { formatOf, migrate, newerError, readMigrations } from "./migrate.ts";
import { placeFile } from "./place-file.ts";
import { loadTable, saveTable, type StoredTable } from "./stored-table.ts";

/** The tables at one moment. Treat them as read-only: they are shared between readers. */
export interface Snapshot {
  tables: Tables;
  /** Rises with each change to the tables, by any process. */
  revision: number;
}

export interface Restoration {
  /** The workspace is as it was before this change. */
  restored: HistoryEntry;
  /** The changes that stood, and no longer do. */
  takenBack: HistoryEntry[];
  /** The restore's own place in the history, which is also the new revision. */
  number: number;
}

/** An open workspace file. */
export interface Workspace {
  readonly path: string;
  /** Cheap while nothing has changed. */
  read(): Snapshot;
  /** The latest revision, without reading any table. */
  revision(): number;
  /**
   * One transaction. `change` sees the latest tables under the write lock, and returns the ones that it replaces.
   * Customised products follow the change, and the result is validated. If that fails, or `change` throws, nothing is written. The history lists the write
   * under `description`, such as "Commit of SO-1041", and by default as an edit of its tables.
   */
  write(change: (current: Snapshot) => Partial<Tables>, description?: string): Snapshot;
  /** What changed and when, the latest first. */
  history(): HistoryEntry[];
  /**
   * Goes back to before a change, by default the latest that still stands. This is a write too, so it can be taken
   * back in its turn. With `revision`, it is refused where the workspace has moved on from that one.
   */
  restore(options?: { before?: number; revision?: number }): Restoration;
  /** JSON kept beside the tables, such as an order's shortlist. Saving it does not raise the revision. */
  readNote(topic: string, key: string): unknown;
  noteKeys(topic: string): string[];
  /** `undefined` deletes the note. Inside `write`, it is part of that transaction. */
  writeNote(topic: string, key: string, value: unknown): void;
  /** The content of a file that holds a copy of the workspace, notes included. */
  image(): Buffer;
  close(): void;
}

export interface OpenOptions {
  /** Makes an empty workspace where there is no file. */
  create?: boolean;
  /** Writes nothing to the file or beside it. An older format is then migrated in memory. */
  readOnly?: boolean;
  /** Other migrations than those in `db/`. */
  migrations?: readonly string[];
}

/** Opens a workspace. A newer, damaged or foreign file is refused and left untouched. */
export function openWorkspace(file: string, options: OpenOptions = {}): Workspace {
  const { create = false, readOnly = false, migrations = readMigrations() } = options;
  const path = resolve(file);
  return onFile(path, () => {
    if (!existsSync(path)) {
      if (!create) throw dataError(`There is no workspace ${path}.`, "Check the path, or import data to make one.");
      placeWorkspace(path, workspaceImage({}));
    }
    return workspaceOn(connect(path, readOnly, migrations), path, readOnly);
  });
}

/** Makes a workspace that holds these tables. The file appears whole or not at all, and never replaces another. */
export function createWorkspace(
  file: string,
  tables: Partial<Tables> = {},
  description?: string,
  { validate = true } = {},
): void {
  const path = resolve(file);
  if (!placeWorkspace(path, workspaceImage(tables, description, { validate }))) {
    throw dataError(`There is already a file ${path}.`, "Choose another name.");
  }
}

/** Writes the content of a workspace as `placeFile` does. */
export function placeWorkspace(path: string, image: Uint8Array, { replace = false } = {}): boolean {
  return onFile(path, () => {
    const journal = `${path}-journal`;
    const taken = existsSync(path);
    if (taken && !replace) return false;
    // SQLite would roll the journal of an earlier file of this name into the new one.
    if (!taken) rmSync(journal, { force: true });
    else if (existsSync(journal)) openWorkspace(path).close();
    return placeFile(path, image, { replace });
  });
}

/** The content of a workspace file that holds these tables. With no description, its history is empty. */
export function workspaceImage(tables: Partial<Tables>, description?: string, { validate = true } = {}): Buffer {
  const db = openDatabase(":memory:");
  try {
    migrate(db, readMigrations());
    workspaceOn(db, "the new workspace", false, validate).write(() => tables, description);
    if (description === undefined) db.exec("DELETE FROM _history");
    return db.serialize();
  } finally {
    db.close();
  }
}

interface State {
  snapshot: Snapshot;
  stored: Map<TableName, StoredTable & { revision: number }>;
}

function stateOf(stored: State["stored"]): State {
  const tables = completeTables(Object.fromEntries(Array.from(stored, ([name, { rows }]) => [name, rows])));
  return {
    stored,
    snapshot: { tables, revision: Math.max(...Array.from(stored.values(), (table) => table.revision)) },
  };
}

function workspaceOn(db: Database, path: string, readOnly: boolean, validate = true): Workspace {
  const format = formatOf(db);
  const inode = db.memory ? undefined : statSync(path).ino;
  const revisions = db.prepare<[], [TableName, number]>("SELECT name, revision FROM _revisions").raw();
  let state: State | undefined;

  /** Loads the tables that another process has changed. Call it inside a transaction. */
  function refresh(): State {
    if (formatOf(db) !== format) throw newerError(path, formatOf(db), format);
    const latest = new Map(revisions.all());
    const stale = tableNames.filter((name) => state?.stored.get(name)?.revision !== (latest.get(name) ?? 0));
    if (state && !stale.length) return state;
    const stored = new Map(state?.stored);
    for (const name of stale) stored.set(name, { ...loadTable(db, name), revision: latest.get(name) ?? 0 });
    return (state = stateOf(stored));
  }

  function writing<T>(work: () => T): T {
    if (readOnly) throw readOnlyError(path);
    return onFile(path, () => {
      // What is written to a deleted or replaced file is lost without a word.
      if (inode !== undefined && statSync(path).ino !== inode) {
        throw dataError(`${path} was replaced while it was open. Nothing was saved.`, "Open it again.");
      }
      return db.transaction(work).immediate();
    });
  }

  const selectNote = db
    .prepare<[string, string], string>("SELECT value FROM _notes WHERE topic = ? AND key = ?")
    .pluck();
  /** While a write is under way: the notes that it has replaced. */
  let replacedNotes: NoteUndo[] | undefined;

  function putNote(...[topic, key, json]: NoteUndo): void {
    replacedNotes?.push([topic, key, selectNote.get(topic, key) ?? null]);
    if (json === null) db.prepare("DELETE FROM _notes WHERE topic = ? AND key = ?").run(topic, key);
    else db.prepare("REPLACE INTO _notes VALUES (?, ?, ?)").run(topic, key, json);
  }

  /** One transaction, which stores the tables that `change` gives and the history's entry for them. */
  function transact(
    change: (current: Snapshot) => { tables: Tables; description?: string; restoredBefore?: number },
  ): Snapshot {
    const undo: Undo = { tables: {}, notes: [] };
    replacedNotes = undo.notes;
    try {
      state = writing(() => {
        const current = refresh();
        const { tables, description, restoredBefore } = change(current.snapshot);
        const stored = new Map(current.stored);
        const revision = current.snapshot.revision + 1;
        for (const [name, old] of current.stored) {
          const saved = tables[name] === old.rows ? undefined : saveTable(db, name, old, tables[name]);
          if (saved) undo.tables[name] = saved.undo;
          // A restore gets a revision of its own even where it changes no row, so that the next one goes further back.
          else if (restoredBefore === undefined || name !== "settings") continue;
          db.prepare("REPLACE INTO _revisions VALUES (?, ?)").run(name, revision);
          stored.set(name, { ...(saved?.stored ?? old), revision });
        }
        if (restoredBefore === undefined && !Object.keys(undo.tables).length) return current;
        addEntry(db, revision, undo, description, restoredBefore);
        return stateOf(stored);
      });
      return state.snapshot;
    } finally {
      replacedNotes = undefined;
    }
  }

  function write(change: Parameters<Workspace["write"]>[0], description?: string): Snapshot {
    return transact((current) => {
      const given = change(current);
      const changed = completeTables(current.tables);
      for (const name of tableNames) Object.assign(changed, { [name]: given[name] ?? changed[name] });
      const tables = followOriginals(current.tables, changed);
      const errors = validate ? addedErrors(current.tables, tables) : [];
      if (errors.length) throw new PlanningError("data", errors);
      return { tables, description };
    });
  }

  function restore({ before, revision }: Parameters<Workspace["restore"]>[0] = {}): Restoration {
    let undone!: Omit<Restoration, "number">;
    const { revision: number } = transact((current) => {
      if (revision !== undefined && revision !== current.revision) {
        throw dataError("The workspace has changed since, and going back would lose that.", "Look at its history.");
      }
      const entries = listEntries(db);
      const restored = entryToRestore(entries, before);
      const stood = entries.filter((entry) => entry.number >= restored.number && !entry.takenBack);
      undone = { restored, takenBack: stood.filter((entry) => entry === restored || !entry.restoredBefore) };
      const { tables, notes } = stateBefore(db, current.tables, restored.number);
      for (const note of notes) putNote(...note);
      return { tables, description: `Restore to before change ${restored.number}`, restoredBefore: restored.number };
    });
    return { ...undone, number };
  }

  return {
    path,
    read: () => onFile(path, () => db.transaction(refresh)().snapshot),
    revision: () => onFile(path, () => Math.max(0, ...revisions.all().map(([, revision]) => revision))),
    write,
    history: () => onFile(path, () => listEntries(db)),
    restore,
    readNote(topic, key) {
      const text = onFile(path, () => selectNote.get(topic, key));
      return text === undefined ? undefined : (JSON.parse(text) as unknown);
    },
    noteKeys: (topic) =>
      onFile(path, () => db.prepare<[string], string>("SELECT key FROM _notes WHERE topic = ?").pluck().all(topic)),
    writeNote: (topic, key, value) =>
      writing(() => putNote(topic, key, value === undefined ? null : JSON.stringify(value))),
    image: () => onFile(path, () => db.transaction(() => (formatOf(db), db.serialize()))()),
    close: () => void db.close(),
  };
}
