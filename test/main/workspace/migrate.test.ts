import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { format } from "prettier";
import { expect, test } from "vitest";
import { tablesPage } from "../../../scripts/tables-page.ts";
import { packageRoot } from "../../../src/main/package-root.ts";
import { migrate, readMigrations } from "../../../src/main/workspace/migrate.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { limits } from "../../../src/shared/data/limits.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { filesIn, storedTables, testFolder } from "./folder.ts";
import { layoutSql } from "./layout.ts";

const migrations = readMigrations();
const latest = migrations.length;
const RAISE = "UPDATE strokes SET cost = cost + 1";
const STROKES = [{ stroke: "buy", sku: "A", site: "P", cost: 10 }];

function made() {
  const folder = testFolder();
  const path = join(folder, "a.strokeplan");
  createWorkspace(path, { strokes: STROKES });
  return { folder, path };
}

/** Columns, references and indexes, in an order that does not depend on how they came about. */
function structureOf(build) {
  const db = new Sqlite(":memory:");
  build(db);
  const structure = [
    `SELECT t.name, c.name, c.type, c."notnull", c.pk FROM sqlite_schema t, pragma_table_info(t.name) c`,
    `SELECT t.name, k."from", k."table", k."to" FROM sqlite_schema t, pragma_foreign_key_list(t.name) k`,
    `SELECT t.name, i."unique", c.seqno, c.name FROM sqlite_schema t, pragma_index_list(t.name) i, pragma_index_info(i.name) c`,
    "PRAGMA application_id",
  ].flatMap((sql) => db.prepare(sql).raw().all().map(String).sort());
  db.close();
  return structure;
}

test("the migrations add up to the schema (else: add a migration)", () => {
  expect(structureOf((db) => migrate(db, migrations))).toEqual(structureOf((db) => db.exec(layoutSql())));
});

test.each([
  ["db/001-tables.sql", "095903d58edf8155"],
  ["test/fixtures/format-1.strokeplan", "9a38601ce670640f"],
  ["test/fixtures/format-1-committed.strokeplan", "17fef97da3e55055"],
  ["db/002-order-book.sql", "617a83f5d10297c3"],
  ["test/fixtures/format-2.strokeplan", "5563e8a5d4110833"],
])("the released file %s has not changed", (name, hash) => {
  expect(
    createHash("sha256")
      .update(readFileSync(join(packageRoot, name)))
      .digest("hex")
      .slice(0, 16),
  ).toBe(hash);
});

test("the manual's page of tables is current (else: node scripts/schema.ts)", async () => {
  const page = readFileSync(join(packageRoot, "docs", "tables.md"), "utf8");
  expect(page).toBe(await format(tablesPage(), { parser: "markdown" }));
});

test.each(migrations.map((_, n) => n + 1))(
  "the fixture of format %i opens with all its rows, and takes a write",
  (n) => {
    const stem = join(packageRoot, "test", "fixtures", `format-${n}`);
    const path = join(testFolder(), "old.strokeplan");
    copyFileSync(`${stem}.strokeplan`, path);
    const tables = completeTables(JSON.parse(readFileSync(`${stem}.json`, "utf8")));
    expect(storedTables(path)).toEqual(tables);
    const workspace = openWorkspace(path);
    expect(workspace.readNote("window", "order")).toBe(tables.orders[0].order);
    workspace.write(() => ({ holidays: [] }));
    workspace.close();
    expect(storedTables(path)).toEqual({ ...tables, holidays: [] });
  },
);

test("the history that format 2 stored still takes its change back", () => {
  const path = join(testFolder(), "old.strokeplan");
  copyFileSync(join(packageRoot, "test", "fixtures", "format-2.strokeplan"), path);
  const workspace = openWorkspace(path);
  const { holidays } = workspace.read().tables;
  workspace.restore();
  expect(workspace.read().tables.holidays).toEqual([holidays[1], ...holidays]);
  workspace.close();
});

test("a backup precedes each migration", () => {
  const { folder, path } = made();
  const later = [...migrations, RAISE, RAISE];
  expect(storedTables(path, { migrations: later }).strokes[0].cost).toBe(12);
  const backups = [latest, latest + 1].map((n) => `a.format-${n}-backup.strokeplan`);
  expect(readdirSync(folder).sort()).toEqual([...backups, "a.strokeplan"]);
  const costs = backups.map(
    (name, n) =>
      storedTables(join(folder, name), { readOnly: true, migrations: later.slice(0, latest + n) }).strokes[0].cost,
  );
  expect(costs).toEqual([10, 11]);
});

test.each(["UPDATE nowhere SET a = 1", "INSERT INTO inputs (stroke, sku) VALUES ('gone', 'A')"])(
  "a migration that fails leaves the file as it was, and no backup replaces another: %s",
  (bad) => {
    const { folder, path } = made();
    const open = () => openWorkspace(path, { migrations: [...migrations, `${RAISE}; ${bad}`] });
    expect(open).toThrow();
    expect(open).toThrow();
    expect(storedTables(path).strokes).toEqual(STROKES);
    expect(readdirSync(folder)).toHaveLength(3);
  },
);

test("a reader migrates in memory", () => {
  const { folder, path } = made();
  const files = filesIn(folder);
  expect(storedTables(path, { readOnly: true, migrations: [...migrations, RAISE] }).strokes[0].cost).toBe(11);
  expect(filesIn(folder)).toEqual(files);
});

test("an open workspace stops once a newer version has migrated it", () => {
  const { path } = made();
  const older = openWorkspace(path);
  openWorkspace(path, { migrations: [...migrations, RAISE] }).close();
  expect(() => older.write(() => ({ strokes: [] }))).toThrow(/newer Strokeplan/);
  older.close();
});

test("the manual states each limit as it is", () => {
  const page = readFileSync(join(packageRoot, "docs", "workspaces.md"), "utf8");
  const stated = Array.from(
    page.split("## Limits")[1].matchAll(/\| ([\d,]+)( MB)? +\|/g),
    ([, digits, unit]) => digits.replaceAll(",", "") * (unit ? 2 ** 20 : 1),
  );
  expect(stated).toEqual(Object.values(limits));
});
