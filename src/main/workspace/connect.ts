import { chmodSync, closeSync, copyFileSync, mkdtempSync, openSync, readSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { dataError } from "../../shared/basics/faults.ts";
import { tableNames, tableOf } from "../../shared/data/schema/tables.ts";
import { codeOf, damagedError } from "./errors.ts";
import { APPLICATION_ID } from "./layout.ts";
import { formatOf, migrate, newerError } from "./migrate.ts";

/** How long to wait for another process's transaction. */
const BUSY_MS = 30_000;

const MAGIC = "SQLite format 3\0";

export function openDatabase(source: string | Buffer, options?: Sqlite.Options): Database {
  // The library can be imported on an older Node, where SQLite's binary would crash the process.
  if (Number(process.versions.napi) < 10) {
    throw dataError(
      "Workspaces need Node 22.14 or later.",
      "Update Node, or export the workspace to JSON with the command line.",
    );
  }
  return new Sqlite(source, options);
}

/** The first 100 bytes of a file, padded with zeros. */
function headerOf(path: string): Buffer {
  const header = Buffer.alloc(100);
  if (!statSync(path).isFile()) return header;
  const file = openSync(path, "r");
  try {
    readSync(file, header, 0, header.length, 0);
  } finally {
    closeSync(file);
  }
  return header;
}

/** Opens a workspace file at the latest format, or refuses it without changing it. */
export function connect(path: string, readOnly: boolean, migrations: readonly string[]): Database {
  // SQLite would put files beside another program's database, so the header is read without it.
  const header = headerOf(path);
  if (header.toString("latin1", 0, MAGIC.length) !== MAGIC || header.readUInt32BE(68) !== APPLICATION_ID) {
    throw dataError(
      `${path} is not a Strokeplan workspace. It was left untouched.`,
      "Choose a workspace file. To use tables from a workbook, CSV or JSON, import them into a workspace.",
    );
  }
  if (header.readInt32BE(60) > migrations.length) throw newerError(path, header.readInt32BE(60), migrations.length);

  let db = openDatabase(path, { readonly: readOnly, fileMustExist: true, timeout: BUSY_MS });
  const switchTo = (image: Buffer): void => {
    db.close();
    db = openDatabase(image);
  };
  try {
    let format: number;
    try {
      format = formatOf(db);
    } catch (error) {
      if (codeOf(error) !== "SQLITE_READONLY_ROLLBACK") throw error;
      switchTo(recoveredImage(path));
      format = formatOf(db);
    }
    if (format > migrations.length) throw newerError(path, format, migrations.length);
    if (format < 1) throw damagedError(path, "it states no format");
    const verdict = db.pragma("quick_check(1)", { simple: true }) as string;
    if (verdict !== "ok") throw damagedError(path, verdict.split("\n").at(-1)!);
    if (format < migrations.length && readOnly) switchTo(db.serialize());
    // A transaction counts once its journal is deleted. EXTRA syncs the folder then, so that a power cut cannot bring
    // the journal back. On macOS only a full fsync reaches the disk itself.
    db.pragma("synchronous = EXTRA");
    db.pragma("fullfsync = ON");
    migrate(db, migrations, db.memory ? undefined : path);
    checkLayout(db, path);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** A writer died and left its journal. A reader may not roll the file back, so it does that on a copy. */
function recoveredImage(path: string): Buffer {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  try {
    const copy = join(folder, "workspace");
    for (const suffix of ["-journal", ""]) {
      copyFileSync(path + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    const db = openDatabase(copy);
    try {
      formatOf(db);
      return db.serialize();
    } finally {
      db.close();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function checkLayout(db: Database, path: string): void {
  const columnsOf = db.prepare<[string], string>("SELECT name FROM pragma_table_info(?)").pluck();
  const expected: [string, string[]][] = [
    ["_revisions", ["name", "revision"]],
    ["_notes", ["topic", "key", "value"]],
    ["_history", ["number", "time", "description", "tables", "restoredBefore", "undo"]],
    ...tableNames.map((name): [string, string[]] => [name, ["_row", ...Object.keys(tableOf(name).columns)]]),
  ];
  for (const [table, columns] of expected) {
    const found = columnsOf.all(table);
    if (!found.length) throw damagedError(path, `it has no table ${table}`);
    const missing = columns.find((column) => !found.includes(column));
    if (missing) throw damagedError(path, `its table ${table} has no column ${missing}`);
  }
}
