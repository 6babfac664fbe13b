import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { splitStrokes } from "../../../src/main/features/ranking/choice.ts";
import { packageRoot } from "../../../src/main/package-root.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { workshop } from "../../shared/scheduling/cases.ts";
import { scratch } from "../files/support.ts";

function workspace() {
  const cwd = scratch();
  const tables = workshop();
  tables.orders.push({ ...tables.orders[0], order: "O2" });
  tables.strokes[0].stroke = "buy steel, rolled";
  createWorkspace(join(cwd, "w.strokeplan"), tables);
  const run = (command, ...args) =>
    spawnSync(process.execPath, [join(packageRoot, "bin/strokeplan.js"), command, "w.strokeplan", ...args], {
      cwd,
      encoding: "utf8",
    });
  const read = () => {
    const open = openWorkspace(join(cwd, "w.strokeplan"));
    const { tables } = open.read();
    open.close();
    return tables;
  };
  return { cwd, run, read };
}

const WELDED = ["--strokes", "fit, weld,buy steel, rolled,buy motor"];

test("--strokes splits only at commas outside names", () => {
  const named = (...names) => ({ strokes: names.map((stroke) => ({ stroke })) });
  expect(splitStrokes("a,b, c,d", named("a", "b, c", "d"))).toEqual(["a", "b, c", "d"]);
  expect(splitStrokes("", named("a"))).toEqual([]);
  expect(() => splitStrokes("a,x,d", named("a", "d"))).toThrow('no stroke "x"');
  expect(() => splitStrokes("a,b", named("a", "b", "a,b"))).toThrow("two ways");
});

test("schedule takes strokes, a rank or the best, and writes lists and a model without overwriting", async () => {
  const { cwd, run } = workspace();
  const files = ["--lists", "lists.xlsx", "--model", "model.lp"];
  const { stdout } = run("schedule", "--order", "O1", ...WELDED, ...files, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", delivery: "2027-03-18", totalCost: 498 });
  const sheets = await readWorkbook(join(cwd, "lists.xlsx"));
  expect(sheets.map(({ sheet, data }) => `${sheet} ${data.length - 1}`)).toEqual([
    "Purchases 2",
    "Transports 0",
    "Assemblies 2",
    "Parts to pick 3",
  ]);
  expect(readFileSync(join(cwd, "model.lp"), "utf8")).toContain("lot0_day9");
  expect(run("schedule", "--order", "O1", "--best", ...files)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("lists.xlsx is there already"),
  });
  expect(run("schedule", "--order", "O1", "--rank", "2", "--weight", "1").stdout).toContain("Delivery on 2027-03-16");
  expect(run("schedule", "--order", "O1", "--rank", "3")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("from 1 to 2"),
  });
  expect(run("schedule", "--order", "O1")).toMatchObject({ status: 2, stderr: expect.stringContaining("--best") });
});

test("a saved schedule is refused once another order has taken its floor, and fits again after the release", () => {
  const { cwd, run, read } = workspace();
  const before = read();
  writeFileSync(join(cwd, "second.json"), run("schedule", "--order", "O2", "--best", "--json").stdout);
  const first = run("commit", "--order", "O1", ...WELDED, "--reason", "cheaper", "--json");
  expect(JSON.parse(first.stdout)).toMatchObject({ order: "O1", bookings: 2, reservations: 1 });
  const committed = read();
  expect(run("lists", "--order", "O1").stdout).toMatch(/Forge +steel +2 +A +2027-03-01[^]*cheaper/);

  const refused = run("commit", "--order", "O2", "--schedule", "second.json");
  expect(refused).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("floor A, which has 0 free (booked for O1)"),
  });
  expect(read()).toEqual(committed);
  expect(run("release", "--order", "O1").status).toBe(0);
  expect(read()).toEqual(before);
  expect(run("commit", "--order", "O2", "--schedule", "second.json").status).toBe(0);
});

test("the promised date stays with the order when its schedule is replaced", () => {
  const { run, read } = workspace();
  const commit = (...flags) => run("commit", "--order", "O1", ...WELDED, ...flags);
  expect(commit("--promised", "3/4/2027")).toMatchObject({ status: 2, stderr: expect.stringContaining("YYYY-MM-DD") });
  expect(commit("--promised", "2027-04-03").status).toBe(0);
  expect(commit("--replace").status).toBe(0);
  expect(read().commitments).toMatchObject([{ order: "O1", promised: "2027-04-03" }]);
});

test("a second --order is refused, with a pointer to replan", () => {
  const { status, stderr } = workspace().run("schedule", "--order", "O1", "--order", "O2", "--best");
  expect([status, stderr]).toEqual([2, expect.stringContaining("replan DATA --add O1 --add O2")]);
});
