import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { replan } from "../../../src/main/features/replan/library.ts";
import { replanRoutes } from "../../../src/main/features/replan/routes.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { date } from "../../shared/scheduling/cases.ts";
import { pressShop } from "../../shared/scheduling/multi-project/books.ts";
import { scratch } from "../files/support.ts";

async function shopWithRush() {
  vi.stubEnv("STROKEPLAN_TODAY", date(0));
  onTestFinished(() => vi.unstubAllEnvs());
  const tables = await pressShop(2);
  tables.orders.push({ order: "Rush", sku: "Press", site: "A", due: date(20), latePenalty: 20_000 });
  const path = join(scratch(), "w.strokeplan");
  createWorkspace(path, tables);
  const workspace = openWorkspace(path);
  onTestFinished(() => workspace.close());
  return { path, workspace };
}

const deliveries = (workspace) => workspace.read().tables.commitments.map(({ order, delivery }) => [order, delivery]);

test("the command proposes, and writes only with --apply", async () => {
  const { path, workspace } = await shopWithRush();
  const call = [
    "src/main/hosts/cli/main.ts",
    "replan",
    path,
    "--add",
    "Rush",
    "--move-cost",
    "100",
    "--time-limit",
    "60",
  ];
  const run = (...flags) => spawnSync(process.execPath, [...call, ...flags], { encoding: "utf8" }).stdout;
  const shown = run("--hold-lot", "O2=build");
  expect(shown).toMatch(/O1 +2027-03-21 +2027-03-21 +100% +2027-04-10 +0% +20 +1 /);
  expect(shown).toContain("Put off the assembly of 1 × Press at A by 20 days, to 2027-03-31.");
  expect(run("--apply", "--no-harm")).toBe("");
  expect(deliveries(workspace)).toHaveLength(2);

  expect(JSON.parse(run("--apply", "--json"))).toMatchObject({ status: "optimal", moves: 1, applied: true });
  expect(deliveries(workspace)).toEqual([
    ["O1", date(40)],
    ["O2", date(30)],
    ["Rush", date(20)],
  ]);
}, 60_000);

test("a proposal is applied only to the data and the day that it was made for, and can be undone", async () => {
  const { workspace } = await shopWithRush();
  const progress = [];
  const context = {
    session: { workspace },
    signal: new AbortController().signal,
    onProgress: (plan) => progress.push(plan),
  };
  const call = async (name, input) => replanRoutes[name].run(replanRoutes[name].input.parse(input), context);
  const stale = await call("replan", { add: ["Rush"] });
  expect([progress[0].orders[2].lateDays, stale.orders[2].lateDays]).toEqual([20, 0]);
  expect(stale.orders[0].before).toMatchObject({ state: "safe", totalCost: 600 });
  workspace.write(({ tables }) => ({
    bookings: [...tables.bookings, { resource: "bay", from: date(90), to: date(91) }],
  }));
  await expect(call("applyReplan", stale)).rejects.toThrow("The data has changed");

  const before = workspace.read().tables;
  const fresh = await call("replan", { add: ["Rush"] });
  vi.stubEnv("STROKEPLAN_TODAY", date(1));
  await expect(call("applyReplan", fresh)).rejects.toThrow("The day has changed");
  vi.stubEnv("STROKEPLAN_TODAY", date(0));
  const { revision } = await call("applyReplan", fresh);
  expect(deliveries(workspace)).toContainEqual(["Rush", date(20)]);
  workspace.restore({ before: revision, revision });
  expect(workspace.read().tables).toEqual(before);
}, 60_000);

test("the cheapest plan spends a promise's slack and says so, and a safe plan keeps it", async () => {
  const { tables } = (await shopWithRush()).workspace.read();
  const unsure = {
    ...tables,
    strokes: tables.strokes.map((row) => ({ ...row, leadTimeMax: 14 })),
    items: [...tables.items, { sku: "Press", site: "A", holdingCost: 5 }],
    commitments: tables.commitments.map((row, at) => ({ ...row, promised: date(35 + 15 * at) })),
  };
  const cheapest = await replan(unsure);
  expect(cheapest.warnings).toEqual([expect.stringMatching(/2 safe promises at risk: O1 from 100% to \d\d?%, O2/)]);
  expect(cheapest.tables.commitments.map(({ delivery }) => delivery)).toEqual([date(35), date(50)]);
  const safe = await replan(unsure, { safe: true, add: ["Rush"] });
  expect(safe.orders.map(({ order, after }) => [order, after.state])).toContainEqual(["O2", "safe"]);
  expect(await replan(unsure, { safe: true })).toMatchObject({ moves: 0, warnings: [] });
  await expect(replan(unsure, { moveCost: -1 })).rejects.toThrow("moveCost");
});
