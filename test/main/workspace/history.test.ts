import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { limits } from "../../../src/shared/data/limits.ts";
import { storedTables, testFolder } from "./folder.ts";

function opened() {
  const workspace = openWorkspace(join(testFolder(), "a.strokeplan"), { create: true });
  onTestFinished(() => workspace.close());
  return workspace;
}

const holidays = (...days) => ({ holidays: days.map((day) => ({ site: "A", date: `2027-01-${10 + day}` })) });

function withLimit(name, value) {
  const usual = limits[name];
  limits[name] = value;
  onTestFinished(() => void (limits[name] = usual));
}

test("going back before any change, restores included, gives the very rows of that moment", () => {
  const step = fc.oneof(fc.array(fc.nat(5), { maxLength: 8 }), fc.nat());
  const property = fc.property(fc.array(step, { maxLength: 10 }), (steps) => {
    const workspace = opened();
    const before = new Map();
    for (const each of steps) {
      const { tables, revision } = workspace.read();
      const numbers = [...before.keys()];
      if (Array.isArray(each)) workspace.write(() => holidays(...each));
      else if (numbers.length) {
        const number = numbers[each % numbers.length];
        workspace.restore({ before: number });
        expect(storedTables(workspace.path).holidays).toEqual(before.get(number));
      }
      if (workspace.revision() > revision) before.set(workspace.revision(), tables.holidays);
    }
    expect(workspace.history().map(({ number }) => number)).toEqual([...before.keys()].reverse());
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("each plain restore goes one change further back, with the notes that the change wrote", () => {
  const workspace = opened();
  workspace.write(() => holidays(1), "First");
  workspace.write(() => (workspace.writeNote("t", "k", 2), holidays(1, 2)));
  workspace.writeNote("t", "other", 3);
  expect(workspace.restore().restored.description).toBe("Edit of Holidays");
  expect([workspace.readNote("t", "k"), workspace.readNote("t", "other")]).toEqual([undefined, 3]);
  const { number, restored } = workspace.restore();
  expect(restored.description).toBe("First");
  expect(() => workspace.restore()).toThrow(/no change to take back/);
  workspace.restore({ before: number });
  expect(workspace.read().tables).toMatchObject(holidays(1));
  expect(workspace.history().map(({ takenBack }) => takenBack)).toEqual([false, true, false, true, false]);
});

test("a restore is refused where the workspace has moved on, or another program has changed its rows", () => {
  const workspace = opened();
  const { revision } = workspace.write(() => holidays(1));
  workspace.write(() => holidays(1, 2));
  expect(() => workspace.restore({ before: revision, revision })).toThrow(/has changed since/);
  expect(() => workspace.restore({ before: 99 })).toThrow(/no change 99. It holds 1 to 2/);
  const db = new Sqlite(workspace.path);
  db.exec("DELETE FROM holidays");
  db.close();
  const again = openWorkspace(workspace.path);
  expect(() => again.restore()).toThrow(/Another program/);
  again.close();
});

test("the history is bounded in entries and in bytes, and always keeps the latest", () => {
  const workspace = opened();
  withLimit("historyEntries", 3);
  for (let day = 0; day < 5; day++) workspace.write(() => holidays(day));
  expect(workspace.history().map(({ number }) => number)).toEqual([5, 4, 3]);
  withLimit("historyBytes", 1000);
  const items = [{ sku: "A", site: "P", description: randomBytes(3000).toString("hex") }];
  workspace.write(() => ({ items }));
  workspace.write(() => ({ items: [] }));
  expect(workspace.history().map(({ number }) => number)).toEqual([7]);
  workspace.restore();
  expect(workspace.read().tables.items).toEqual(items);
});

test("restore brings back what a release took away", () => {
  const path = join(testFolder(), "plant.strokeplan");
  const run = (...args) => {
    const result = spawnSync(process.execPath, ["bin/strokeplan.js", ...args], { encoding: "utf8" });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  run("import", "examples/milling-machine", "--into", path);
  run("commit", path, "--order", "SO-1041", "--rank", "2");
  const committed = storedTables(path);
  run("release", path, "--order", "SO-1041");
  expect(storedTables(path).lots).toEqual([]);
  expect(run("restore", path)).toContain("To undo this");
  expect(storedTables(path)).toEqual(committed);
  const { changes } = JSON.parse(run("history", path, "--json"));
  expect(changes.slice(0, 3).map(({ takenBack }) => takenBack)).toEqual([false, true, false]);
});
