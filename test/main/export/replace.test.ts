import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import readXlsx from "read-excel-file/node";
import { expect, test, vi } from "vitest";
import { readData } from "../../../src/main/files/read/read.ts";
import { writeData } from "../../../src/main/files/write/export.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { filesIn, testFolder } from "../workspace/folder.ts";

const posix = process.platform !== "win32";
const costing = (cost, more) => completeTables({ strokes: [{ stroke: "buy", sku: "A", site: "P", cost }], ...more });
const text = (...path) => fs.readFileSync(join(...path), "utf8");

test("an unrelated file is replaced only after a yes, and is kept", async () => {
  const path = join(testFolder(), "notes.json");
  fs.writeFileSync(path, "mine");
  await expect(writeData(costing(1), path, {}, async () => false)).rejects.toThrow(/Nothing was written/);
  expect(fs.readdirSync(dirname(path))).toEqual(["notes.json"]);
  const kept = await writeData(costing(1), path, {}, async () => true);

  // A script's own exports need no question, and push out only each other.
  const confirm = vi.fn();
  for (let cost = 2; cost < 8; cost++) {
    expect(text(await writeData(costing(cost), path, {}, confirm))).toContain(`"cost":${cost - 1}`);
  }
  expect(confirm).not.toHaveBeenCalled();
  expect(text(kept)).toBe("mine");
  expect(fs.readdirSync(dirname(dirname(kept)))).toHaveLength(4);
  expect(await writeData(costing(7), path)).toBeUndefined();
});

test.each([[[]], [["letter.docx"]]])("another folder's tables are kept whole, beside %j", async (others) => {
  const folder = join(testFolder(), "theirs");
  fs.cpSync("examples/milling-machine", folder, { recursive: true });
  const before = filesIn(folder);
  for (const name of others) fs.writeFileSync(join(folder, name), "dear");
  expect(filesIn(await writeData(costing(1), folder))).toEqual(before);
  expect((await readData(folder)).tables).toEqual(costing(1));
  for (const name of others) expect(text(folder, name)).toBe("dear");
});

test.runIf(posix)("an export is open to no more people than what it replaces", async () => {
  const [file, folder] = ["a.json", "tables"].map((name) => join(testFolder(), name));
  const modes = { [file]: 0o600, [folder]: 0o700, [join(folder, "strokes.csv")]: 0o640 };
  for (const path of [file, folder]) await writeData(costing(1), path);
  for (const [path, mode] of Object.entries(modes)) fs.chmodSync(path, mode);
  for (const path of [file, folder]) await writeData(costing(2), path);
  for (const [path, mode] of Object.entries(modes)) expect(fs.statSync(path).mode & 0o777).toBe(mode);
});

test.runIf(posix)("a kill at any rename leaves the old folder, the new one or none", async () => {
  const seen = new Set();
  for (let fatal = 1; fatal <= 3; fatal++) {
    const folder = join(testFolder(), "tables");
    await writeData(costing(1, { sites: [{ site: "old" }] }), folder);
    const script = `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      const rename = fs.renameSync;
      let count = 0;
      fs.renameSync = (...args) => (++count === ${fatal} ? process.kill(process.pid, "SIGKILL") : rename(...args));
      syncBuiltinESMExports();
      const { writeData } = await import("./src/main/files/write/export.ts");
      await writeData(${JSON.stringify(costing(2, { sites: [{ site: "new" }] }))}, ${JSON.stringify(folder)});`;
    expect(spawnSync(process.execPath, ["--input-type=module", "-e", script]).signal).toBe("SIGKILL");
    const tables = fs.existsSync(folder) && (await readData(folder)).tables;
    seen.add(tables ? `${tables.strokes[0].cost} ${tables.sites[0].site}` : "none");
  }
  expect([...seen]).toEqual(["1 old", "none", "2 new"]);
});

test("names that every JavaScript object has come back from a workbook", async () => {
  const strokes = ["constructor", "__proto__", "toString"].map((name) => ({ stroke: name, sku: name, site: "P" }));
  const path = join(testFolder(), "a.xlsx");
  await writeData(completeTables({ strokes }), path);
  expect((await readData(path)).tables.strokes).toEqual(strokes);
  const [{ data }] = await readXlsx(path);
  expect(data.slice(1).map((row) => row[2])).toEqual(["P", "P", "P"]);
});

test.runIf(fs.existsSync("/dev/full"))("a full disk on standard output gets one plain message", () => {
  const stdio = ["ignore", fs.openSync("/dev/full", "w"), "pipe"];
  const args = ["bin/strokeplan.js", "enumerate", "examples/milling-machine", "--order", "SO-1041"];
  const { status, stderr } = spawnSync(process.execPath, args, { stdio, encoding: "utf8" });
  fs.closeSync(stdio[1]);
  expect(stderr).toMatch(/^error: The output could not be written.*disk is full[^\n]*\n$/);
  expect(status).toBe(2);
});
