import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { renameChanges } from "../../../src/shared/data/edit/rename.ts";
import { completeTables, FORMAT } from "../../../src/shared/data/schema/tables.ts";
import { filesIn, storedTables, testFolder } from "./folder.ts";

/** For each action. A longer run: KILLS=100 npx vitest run test/main/workspace/mishaps */
const KILLS = Number(process.env.KILLS ?? 5);
const PARTS = 120;

/** A machine built from parts that each hold a dock for a day, and of which half are in stock. */
function machine(parts, cost) {
  const skus = Array.from({ length: parts }, (_, n) => `part ${n} ${"of a long name ".repeat(4)}`.trim());
  return completeTables({
    strokes: [
      { stroke: "build", sku: "M", site: "P", leadTime: 1 },
      ...skus.map((sku) => ({ stroke: `buy ${sku}`, sku, site: "P", cost, leadTime: 1 })),
    ],
    inputs: skus.map((sku) => ({ stroke: "build", sku, quantity: 2 })),
    items: skus.map((sku) => ({ sku, site: "P", stock: 1 })),
    resources: [{ resource: "dock", capacity: parts }],
    uses: skus.map((sku) => ({ stroke: `buy ${sku}`, resource: "dock" })),
    orders: [{ order: "O1", sku: "M", site: "P", release: "2099-03-02" }],
  });
}

const before = machine(PARTS, 1);

const inputs = {
  import(folder) {
    const file = join(folder, "new.json");
    writeFileSync(file, JSON.stringify({ format: FORMAT, ...machine(3 * PARTS, 2) }));
    return file;
  },
  edit: () => ({ changes: renameChanges(before, { entity: "site", from: "P", to: "a plant with a longer name" }) }),
  commit() {
    const lots = before.strokes.map(({ stroke, cost = 0 }) => {
      const [start, ready] = stroke === "build" ? ["2099-03-03", "2099-03-04"] : ["2099-03-02", "2099-03-03"];
      return { stroke, runs: 1, cost, start, ready };
    });
    return { order: "O1", schedule: { goal: "earliest", delivery: "2099-03-04", totalCost: PARTS, lots } };
  },
};

/** Gives the actor's report, or nothing where it was killed. `shell` runs ahead of it. */
async function act(job, shell) {
  const command = [process.execPath, fileURLToPath(new URL("./actor.ts", import.meta.url))];
  const [program, ...args] = shell ? ["sh", "-c", `${shell}; exec "$@"`, "sh", ...command] : command;
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  child.stdin.end(JSON.stringify(job));
  const [output, [status, signal]] = await Promise.all([text(child.stdout), once(child, "close")]);
  return signal || (status && process.platform === "win32") ? undefined : JSON.parse(output);
}

function prepare(action) {
  const folder = testFolder();
  const path = join(folder, "a.strokeplan");
  createWorkspace(path, before);
  return { folder, path, job: { path, action, input: inputs[action](testFolder()) } };
}

test.each(["import", "edit", "commit"])(
  "killed at random points of: %s",
  { timeout: 60_000 + KILLS * 10_000 },
  async (action) => {
    const { folder, path, job } = prepare(action);
    const original = readFileSync(path);
    const { statements, commitMs, message } = await act(job);
    expect(message).toBeUndefined();
    // A commit records the day, which could turn during the test.
    const stored = (options) =>
      JSON.stringify(storedTables(path, options), (key, value) => (key === "committedOn" ? "" : value));
    const after = stored();
    writeFileSync(path, original);
    const outcomes = [stored(), after];
    expect(after).not.toBe(outcomes[0]);

    let halfWritten = 0;
    const shares = await fc.sample(fc.noBias(fc.integer({ min: 1, max: 1000 })), { seed: 7, numRuns: KILLS });
    for (const [round, share] of shares.map((n) => n / 1000).entries()) {
      writeFileSync(path, original);
      rmSync(`${path}-journal`, { force: true });
      const mishap =
        round % 2 ? { killInCommitMs: 1.5 * share * commitMs } : { killAtStatement: Math.ceil(share * statements) };
      expect(await act({ ...job, mishap })).toBeUndefined();
      if (existsSync(`${path}-journal`) && !readFileSync(path).equals(original)) halfWritten++;

      const files = filesIn(folder);
      const read = stored({ readOnly: true });
      expect(filesIn(folder)).toEqual(files);
      expect(round % 2 ? outcomes : outcomes.slice(0, 1), JSON.stringify(mishap)).toContain(read);
      expect(stored({})).toBe(read);
    }
    expect(halfWritten, "kills that found the file half written").toBeGreaterThan(0);
  },
);

test("an import that is killed while it makes a workspace leaves none", async () => {
  const { folder, path, job } = prepare("import");
  rmSync(path);
  expect(await act({ ...job, mishap: { killAtStatement: 20 } })).toBeUndefined();
  expect(readdirSync(folder)).toEqual([]);
});

test("the journal of a deleted workspace does not spoil a new one of that name", async () => {
  const { path, job } = prepare("import");
  await act({ ...job, mishap: { killAtStatement: 30 } });
  copyFileSync(`${path}-journal`, `${path}2-journal`);
  createWorkspace(`${path}2`, machine(3, 5));
  expect(storedTables(`${path}2`, {})).toEqual(machine(3, 5));
});

test("three processes that make and change one workspace at once lose no update", async () => {
  const path = join(testFolder(), "a.strokeplan");
  const reports = await Promise.all([1, 2, 3].map(() => act({ path, action: "count", input: 60 })));
  expect(reports.map(({ message }) => message)).toEqual([undefined, undefined, undefined]);
  const workspace = openWorkspace(path);
  expect(workspace.read()).toMatchObject({ revision: 180, tables: { items: [{ stock: 180 }] } });
  workspace.close();
});

describe.skipIf(process.platform === "win32")("a clear error, and nothing changes", () => {
  const refusal = (message) => ({ kind: "data", message: expect.stringMatching(message) });

  test("on a full disk", async () => {
    const { path, job } = prepare("import");
    expect(await act({ ...job, mishap: { noRoom: true } })).toMatchObject(
      refusal(/disk .* is full. Nothing was saved/),
    );
    expect(storedTables(path)).toEqual(before);
  });

  test("where the system will not let the file grow, or a new one be written", async () => {
    const { folder, path, job } = prepare("import");
    expect(await act(job, `ulimit -f ${statSync(path).size / 512}`)).toMatchObject(refusal(/full/));
    expect(storedTables(path, {})).toEqual(before);
    rmSync(path);
    expect(await act(job, "ulimit -f 20")).toMatchObject(refusal(/is full/));
    expect(readdirSync(folder)).toEqual([]);
  });

  test.each([
    ["file", 0o444, 0o777],
    ["folder", 0o666, 0o555],
  ])("with a read-only %s", async (_, fileMode, folderMode) => {
    const { folder, path, job } = prepare("edit");
    const files = filesIn(folder);
    chmodSync(path, fileMode);
    chmodSync(folder, folderMode);
    const report = await act({ ...job, mishap: { plainUser: true } });
    chmodSync(folder, 0o700);
    expect(report).toMatchObject(refusal(/read-only. Nothing was saved/));
    expect(filesIn(folder)).toEqual(files);
  });
});
