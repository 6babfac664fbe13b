import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../src/main/package-root.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { date, Planner, TO_PLAN } from "../../shared/book/shop.ts";
import { scratch } from "../files/support.ts";

const LAUNCHER = join(packageRoot, "bin/strokeplan.js");

function workspace(make) {
  const cwd = scratch();
  const path = join(cwd, "w.strokeplan");
  make(path);
  const run = (...args) => spawnSync(process.execPath, [LAUNCHER, ...args], { cwd, encoding: "utf8" });
  const json = (command, ...args) => JSON.parse(run(command, path, ...args, "--json").stdout);
  const read = () => {
    const opened = openWorkspace(path, { readOnly: true });
    const { tables } = opened.read();
    opened.close();
    return tables;
  };
  return { cwd, path, run, json, read };
}

test("a workspace in which version 0.1.0 committed two orders opens whole, and takes progress", () => {
  const fixture = join(packageRoot, "test/fixtures/format-1-committed.strokeplan");
  const { json, read } = workspace((path) => copyFileSync(fixture, path));
  const before = read();
  expect([before.lots.length, before.reservations.length, before.bookings.length]).toEqual([97, 4, 23]);
  const { orders } = json("book", "--today", "2027-03-01");
  expect(
    orders.map(({ order, promise, forecast, costChange }) => [order, promise, forecast, costChange]).sort(),
  ).toEqual([
    ["SO-1041", "2027-05-14", "2027-05-01", 0],
    ["SO-1042", "2027-05-28", "2027-05-25", 0],
  ]);
  expect(json("progress", "--to-plan", "--today", "2027-05-01").notes).toContain(
    "SO-1041 was delivered on 2027-05-01.",
  );
  expect(read().lots).toMatchObject(before.lots);
});

test("progress comes by flag or from a file, and bad progress writes nothing", async () => {
  const { tables } = (await new Planner().commit("O1")).note(TO_PLAN);
  const { cwd, path, run, json, read } = workspace((path) => createWorkspace(path, tables));
  const today = ["--today", date(5)];
  writeFileSync(join(cwd, "progress.csv"), `order,stroke,start\nO1,build,${date(6)}`);
  for (const call of [
    ["progress", path, "--file", "progress.csv"],
    ["import", "progress.csv", "--into", path],
  ]) {
    expect(run(...call, ...today)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/progress.csv, row 2.*after today/),
    });
  }
  expect(run("progress", path, "--order", "O1", "--done", "--to-plan", ...today).status).toBe(2);
  expect(read()).toEqual(tables);

  writeFileSync(join(cwd, "progress.csv"), `order,stroke,start,ready,done\nO1,buy bolts,${date(0)},${date(3)},yes`);
  json("progress", "--file", "progress.csv", ...today);
  expect(read().items).toEqual([{ sku: "bolt", site: "A", stock: 10 }]);
  const { changed } = json("progress", "--order", "O1", "--stroke", "buy casting", "--expected", date(18), ...today);
  expect(changed).toMatchObject([{ order: "O1", state: "late", forecast: date(23) }]);
  expect(json("check", ...today).warnings[0].message).toContain(changed[0].troubles[0].text);
  expect(json("progress", "--order", "O1", "--promised", date(23), ...today).changed).toMatchObject([
    { state: "safe" },
  ]);
  expect(json("release", "--order", "O1", "--purchases", "cancel", ...today).underWay).toMatchObject([
    { supplier: "Foundry" },
  ]);
});

test.skipIf(process.platform === "win32")("Ctrl-C during a commit commits nothing", async () => {
  const planner = new Planner();
  const { cwd, path, read } = workspace((path) => createWorkspace(path, planner.tables));
  // The commit waits on this pipe for its schedule, so the signal comes in the middle of it.
  const pipe = join(cwd, "schedule.json");
  spawnSync("mkfifo", [pipe]);
  const args = ["commit", path, "--order", "O1", "--schedule", pipe, "--today", planner.today];
  const child = spawn(process.execPath, [LAUNCHER, ...args], { cwd });
  const writer = await open(pipe, "w");
  child.kill("SIGINT");
  await writer.writeFile(JSON.stringify((await planner.decide("O1")).schedule));
  await writer.close();
  expect(await once(child, "close")).toEqual([4, null]);
  expect(read().commitments).toEqual([]);
});
