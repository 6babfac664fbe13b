import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import type { Database } from "better-sqlite3";
import { dataError, type PlanningError } from "../../shared/basics/faults.ts";
import { packageRoot } from "../package-root.ts";
import { placeFile } from "./place-file.ts";

/** The SQL of each migration. The one at place n turns format n into format n + 1. */
export function readMigrations(): string[] {
  const folder = join(packageRoot, "db");
  const names = readdirSync(folder).filter((name) => /^\d{3}.*\.sql$/.test(name));
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8"));
}

export function formatOf(db: Database): number {
  return db.pragma("user_version", { simple: true }) as number;
}

export function newerError(path: string, format: number, known: number): PlanningError {
  return dataError(
    `The workspace ${path} is from a newer Strokeplan: it has format ${format}, and this one reads up to ${known}. It was left untouched.`,
    "Update Strokeplan, or export the tables with the newer one and import them here.",
  );
}

/** Brings a database to the latest format, one transaction a step. With `path`, each step first backs that file up. */
export function migrate(db: Database, migrations: readonly string[], path?: string): void {
  const step = db.transaction(() => {
    // Read under the lock: another process may have taken this step meanwhile.
    const format = formatOf(db);
    if (format >= migrations.length) return;
    if (path) backUp(path, format, db);
    db.exec(migrations[format]);
    if ((db.pragma("foreign_key_check") as unknown[]).length) throw new Error("A migration broke a reference.");
    db.pragma(`user_version = ${format + 1}`);
  });
  // Rebuilding a table, which most changes to a column need, takes the foreign keys off.
  db.pragma("foreign_keys = OFF");
  while (formatOf(db) < migrations.length) step.immediate();
  db.pragma("foreign_keys = ON");
}

function backUp(path: string, format: number, db: Database): void {
  const { dir, name, ext } = parse(path);
  const nth = (n: number): string => join(dir, `${name}.format-${format}-backup${n > 1 ? `-${n}` : ""}${ext}`);
  let n = 1;
  while (existsSync(nth(n))) n++;
  // From SQLite's own pages: to open and close the file here would drop this process's lock on it.
  placeFile(nth(n), db.serialize());
}
