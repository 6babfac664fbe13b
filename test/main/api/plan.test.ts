import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { expect, onTestFinished, test } from "vitest";
import { planningRoutes } from "../../../src/main/features/planning/routes.ts";
import { readData } from "../../../src/main/files/read/read.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { testFolder } from "../workspace/folder.ts";

async function open(example) {
  const path = join(testFolder(), "plan.strokeplan");
  createWorkspace(path, (await readData(`examples/${example}`)).tables);
  const workspace = openWorkspace(path);
  onTestFinished(() => workspace.close());
  return async (name, input, more = {}) => {
    const route = planningRoutes[name];
    return JSON.parse(
      JSON.stringify(await route.run(route.input.parse(input), { session: { workspace }, onProgress() {}, ...more })),
    );
  };
}

test("a plan can be traced and exported by its id", async () => {
  const call = await open("chain-a");
  const plan = await call("plan", { gap: 0.01, timeLimit: 100 });
  const { nodes } = await call("planTrace", { id: plan.id, deliveries: [0] });
  const bought = nodes.filter((node) => node.supplier).reduce((sum, node) => sum + node.traced, 0);
  expect(bought).toBeCloseTo(plan.deliveries[0].quantity);

  const { base64 } = await call("planWorkbook", { id: plan.id });
  const sheets = Object.fromEntries(
    (await readWorkbook(Buffer.from(base64, "base64"))).map(({ sheet, data }) => [sheet, data]),
  );
  expect(sheets.Summary).toContainEqual(["Profit", expect.closeTo(plan.profit)]);
  expect(sheets.Lots).toHaveLength(plan.lots.length + 1);
  expect(sheets["Closing stock"][0]).toEqual(["Site", "SKU", "Opening", "Month 1", "Month 2", "Month 3"]);
  await expect(call("planWorkbook", { id: "other" })).rejects.toThrow("Plan again");
});

test.each(["plan", "planStrategies", "planScenarios"])("%s keeps its best when it is cancelled", async (name) => {
  const call = await open("brakes-monthly");
  const controller = new AbortController();
  const result = await call(
    name,
    { timeLimit: 1000 },
    { signal: controller.signal, onProgress: () => controller.abort() },
  );
  const plan = result.global ?? result.base ?? result;
  expect(plan.status).toBe("feasible");
  expect(plan.totalCost).toBeLessThan(221_726);
});
