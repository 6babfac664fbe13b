import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import * as fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { sampleTables } from "../../../scripts/sample-tables.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { filesIn, storedTables, testFolder } from "./folder.ts";

function made(tables = sampleTables()) {
  const path = join(testFolder(), "a.strokeplan");
  createWorkspace(path, tables);
  return path;
}

function opened(path, options) {
  const workspace = openWorkspace(path, options);
  onTestFinished(() => workspace.close());
  return workspace;
}

function runSql(path, sql) {
  const db = new Sqlite(path);
  try {
    db.exec(sql);
  } finally {
    db.close();
  }
}

const holiday = (site) => ({ site, date: "2027-01-01" });
const addHoliday =
  (site) =>
  ({ tables }) => ({ holidays: [...tables.holidays, holiday(site)] });

test("every table comes back with its order, its empty cells and its odd names", () => {
  expect(storedTables(made())).toStrictEqual(sampleTables());
});

test("any text and number comes back as it went in", async () => {
  const workspace = opened(made({}));
  const item = fc.record({
    description: fc.string({ unit: "binary" }),
    stock: fc.double({ min: Number.MIN_VALUE, max: 1e12, noNaN: true }),
  });
  const rows = (await fc.sample(item, { seed: 1, numRuns: 500 })).map((cells, n) => ({
    sku: `${n}e3\0`,
    site: "1.0",
    ...cells,
  }));
  workspace.write(() => ({ items: rows }));
  expect(storedTables(workspace.path).items).toEqual(rows);
});

test("the file follows any series of insertions, deletions and moves", async () => {
  const workspace = opened(made({}));
  const step = fc.tuple(fc.nat(40), fc.nat(3), fc.nat(4), fc.constantFrom("keep", "keep", "copy", "rotate", "reverse"));
  let serial = 0;
  for (const [at, removed, added, twist] of await fc.sample(step, { seed: 2, numRuns: 120 })) {
    const fresh = Array.from({ length: added }, () => holiday(`s${serial++ % 50}`));
    let rows = workspace.read().tables.holidays.toSpliced(at, removed, ...fresh);
    if (twist === "copy") rows = structuredClone(rows);
    if (twist === "rotate") rows = [...rows.slice(3), ...rows.slice(0, 3)];
    if (twist === "reverse") rows = rows.toReversed();
    workspace.write(() => ({ holidays: rows }));
    expect(storedTables(workspace.path).holidays).toEqual(rows);
  }
});

test("rows keep their order when one gap is used up", () => {
  const workspace = opened(made({ holidays: [holiday("first"), holiday("last")] }));
  for (let n = 0; n < 30; n++)
    workspace.write(({ tables }) => ({ holidays: tables.holidays.toSpliced(1, 0, holiday(`s${n}`)) }));
  const middle = Array.from({ length: 30 }, (_, n) => `s${29 - n}`);
  expect(storedTables(workspace.path).holidays.map(({ site }) => site)).toEqual(["first", ...middle, "last"]);
});

test("the revision rises with a change to the tables, and with nothing else", () => {
  const workspace = opened(made());
  const first = workspace.read();
  workspace.write(({ tables }) => structuredClone(tables));
  workspace.writeNote("topic", "it's", { a: [1] });
  expect(workspace.read()).toBe(first);
  expect(workspace.write(addHoliday("A")).revision).toBe(first.revision + 1);
  expect(workspace.revision()).toBe(first.revision + 1);
  expect(opened(workspace.path).readNote("topic", "it's")).toEqual({ a: [1] });
  workspace.writeNote("topic", "it's", undefined);
  expect(workspace.readNote("topic", "it's")).toBeUndefined();
});

test("a write that is refused, or throws, leaves nothing behind", () => {
  const workspace = opened(made());
  const files = filesIn(dirname(workspace.path));
  const write = (rest) => () =>
    workspace.write((current) => {
      workspace.writeNote("topic", "key", 1);
      return { ...addHoliday("A")(current), ...rest() };
    });
  expect(write(() => ({ resources: [] }))).toThrow(/uses, row 1, column resource: There is no resource/);
  expect(write(() => JSON.parse("{"))).toThrow(SyntaxError);
  expect(filesIn(dirname(workspace.path))).toEqual(files);
  expect(workspace.read().tables).toEqual(sampleTables());
});

test("a writer works on what another has written, and reloads only that table", () => {
  const path = made({});
  const [one, other] = [opened(path), opened(path)];
  const { strokes } = one.read().tables;
  other.write(addHoliday("other"));
  expect(one.write(addHoliday("one")).tables.strokes).toBe(strokes);
  expect(other.read().tables.holidays).toEqual([holiday("other"), holiday("one")]);
});

test("reading writes nothing to the file or beside it", () => {
  const path = made();
  const files = filesIn(dirname(path));
  const workspace = opened(path, { readOnly: true });
  workspace.read();
  expect(() => workspace.write(addHoliday("A"))).toThrow(/read-only/);
  expect(filesIn(dirname(path))).toEqual(files);
  expect(readdirSync(dirname(path))).toEqual(["a.strokeplan"]);
});

test("the file itself holds its references", () => {
  expect(() => runSql(made(), "DELETE FROM strokes")).toThrow(/FOREIGN KEY/);
});

test("errors left by another tool can be mended one by one", () => {
  const path = made();
  runSql(path, "UPDATE strokes SET cost = -1");
  const mendFirst = ({ tables: { strokes } }) => ({ strokes: strokes.with(0, { ...strokes[0], cost: 5 }), items: [] });
  expect(
    opened(path)
      .write(mendFirst)
      .tables.strokes.map(({ cost }) => cost),
  ).toEqual([5, -1, -1]);
});

test.skipIf(process.platform === "win32")("a file that was moved or replaced while open takes no more writes", () => {
  const workspace = opened(made());
  renameSync(workspace.path, `${workspace.path}.moved`);
  expect(() => workspace.write(addHoliday("A"))).toThrow(/is not there/);
  createWorkspace(workspace.path);
  expect(() => workspace.write(addHoliday("A"))).toThrow(/was replaced/);
});

test("making a workspace never replaces a file, and leaves none where the tables are faulty", () => {
  const path = made();
  expect(() => createWorkspace(path)).toThrow(/already a file/);
  expect(() => createWorkspace(`${path}2`, { inputs: [{ stroke: "s", sku: "A" }] })).toThrow(/no stroke "s"/);
  expect(() => createWorkspace(join(dirname(path), "no", "b"))).toThrow(/folder is not there/);
  expect(() => openWorkspace(`${path}3`)).toThrow(/There is no workspace/);
  expect(readdirSync(dirname(path))).toEqual(["a.strokeplan"]);
  expect(storedTables(path)).toEqual(sampleTables());
});

describe("refused and left untouched", () => {
  const foreign = /is not a Strokeplan workspace/;
  test.each([
    ["an empty file", (path) => writeFileSync(path, ""), foreign],
    ["a text file", (path) => writeFileSync(path, "stroke,sku,site\n".repeat(50)), foreign],
    [
      "another program's database",
      (path) => (rmSync(path), runSql(path, "PRAGMA journal_mode = WAL; CREATE TABLE strokes (a)")),
      foreign,
    ],
    ["a newer format", (path) => runSql(path, "PRAGMA user_version = 999"), /newer Strokeplan: it has format 999/],
    ["a file cut short", (path) => truncateSync(path, 30_000), /is damaged/],
    ["a bare header", (path) => truncateSync(path, 100), /is damaged/],
    [
      "an overwritten page",
      (path) => writeFileSync(path, readFileSync(path).fill(7, 10 * 4096, 11 * 4096)),
      /is damaged/,
    ],
    ["a missing table", (path) => runSql(path, "DROP TABLE holidays"), /damaged \(it has no table holidays\)/],
    ["a missing column", (path) => runSql(path, "ALTER TABLE items DROP COLUMN stock"), /has no column stock/],
  ])("%s", (_, spoil, message) => {
    const path = made();
    spoil(path);
    const files = filesIn(dirname(path));
    for (const options of [{ readOnly: true }, { create: true }]) {
      expect(() => openWorkspace(path, options)).toThrow(
        expect.objectContaining({ kind: "data", message: expect.stringMatching(message) }),
      );
    }
    expect(filesIn(dirname(path))).toEqual(files);
  });

  test("a folder", () => {
    const path = join(testFolder(), "folder.strokeplan");
    mkdirSync(path);
    expect(() => openWorkspace(path, { create: true })).toThrow(foreign);
  });
});
