import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testFolder } from "../workspace/folder.ts";

function plan(...args) {
  return spawnSync(process.execPath, ["src/main/hosts/cli/main.ts", "plan", ...args], { encoding: "utf8" });
}

test("prints the plan and a trace as JSON", () => {
  const trace = ["--trace-delivery", "N2", "--trace-customer", "Customer 2", "--trace-period", "Month 3"];
  const { status, stdout } = plan("examples/chain-a", ...trace, "--time-limit", "100", "--json");
  expect(status).toBe(0);
  const found = JSON.parse(stdout);
  expect(found).toMatchObject({ status: "optimal", gap: 0, profit: found.revenue - found.totalCost });
  const delivered = found.trace.nodes.filter((node) => node.type === "delivery");
  expect(delivered.map((node) => Math.round(node.quantity))).toEqual([720, 100, 250]);
});

test("says what is short, with status 3", () => {
  const folder = testFolder();
  cpSync("examples/chain-a", folder, { recursive: true });
  appendFileSync(join(folder, "demand.csv"), "N1,Finishing plant 1,Customer 1,Month 1,50000,70\n");
  const { status, stdout, stderr } = plan(folder, "--time-limit", "100");
  expect([status, stdout]).toEqual([3, ""]);
  expect(stderr).toMatch(/N1@Finishing plant 1 for Customer \d is [\d,.]+ short in period "Month 1"/);
});

test.each([
  [["--scenario", "rent=5"], "holding=+10"],
  [["--trace-lot", "Nothing"], 'no stroke "Nothing"'],
  [["--to", "plan.csv"], ".xlsx"],
])("refuses %j with status 2", (flags, message) => {
  expect(plan("examples/chain-a", ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
