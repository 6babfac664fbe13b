import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { plant } from "../../shared/planning/workforce/support.ts";
import { testFolder } from "../workspace/folder.ts";

function aggregate(demand, ...flags) {
  const data = join(testFolder(), "plant.json");
  const tables = plant(demand, { startingHours: 100 }, { periodHoldingCost: 1 }, [{ setupHours: 5 }]);
  writeFileSync(data, JSON.stringify({ format: "strokeplan/1", ...tables }));
  return spawnSync(process.execPath, ["src/main/hosts/cli/main.ts", "aggregate", data, ...flags], { encoding: "utf8" });
}

test("rolls through all periods, as JSON and to a workbook", () => {
  const workbook = join(testFolder(), "plan.xlsx");
  const { stdout } = aggregate([3, 4], "--roll", "--json", "--to", workbook);
  expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", gap: 0, costBeforeSetups: 1400, totalCost: 1500 });
  expect(strFromU8(unzipSync(readFileSync(workbook))["xl/worksheets/sheet1.xml"])).toContain("<v>1500</v>");
});

test("prints the plan as text", () => {
  expect(aggregate([3, 4]).stdout).toContain("Total cost 1,450, with the setups of 1 of 2 periods.");
});

test("says what is short, with status 3", () => {
  expect(aggregate([12])).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining("short by 2 units") });
});
