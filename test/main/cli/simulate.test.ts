import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
afterAll(() => rmSync(folder, { recursive: true }));

const ORDER = ["--sku", "PRESS", "--site", "North", "--release", "2027-03-01", "--due", "2027-03-17"];

function simulate(...flags) {
  const call = ["src/main/hosts/cli/main.ts", "simulate", "test/shared/simulation/press.json", ...ORDER, ...flags];
  return spawnSync(process.execPath, call, { encoding: "utf8" });
}

it("compares places of the ranking under what-ifs, and writes the report", () => {
  const report = join(folder, "report.html");
  const whatIfs = ["--late-supplier", "Wayward=2", "--down", "North bay=2027-03-09"];
  const { status, stdout } = simulate("--rank", "1,2", ...whatIfs, "--report", report, "--json");
  expect(status).toBe(0);
  const { results, ...rest } = JSON.parse(stdout);
  expect(rest).toMatchObject({ recommended: "Rank 2", replications: 1000, complete: true });
  expect(results[1]).toMatchObject({
    onTime: 1,
    delivery: { p95: "2027-03-17" },
    withoutWhatIfs: { leadTime: { p95: 15 } },
  });
  expect(results[0].onTime).toBeLessThan(results[0].withoutWhatIfs.onTime);
  expect(readFileSync(report, "utf8")).toContain("Recommended: Rank 2");
  expect(readdirSync(folder)).toEqual(["report.html"]);
});

it("says how many runs it made by the time limit", () => {
  const { stdout, stderr } = simulate("--strokes", "Build press,Buy frame, steady", "--time-limit", "0");
  expect(stderr).toContain("Stopped after 100 of 1,000 runs");
  expect(stdout).toContain("Promise 2027-03-16");
});

it.each([
  [[], "No configuration is named"],
  [["--rank", "3"], "no configuration of rank 3"],
  [["--rank", "1", "--late-supplier", "Wayward"], "Write it as in"],
  [["--rank", "1", "--report", join(folder, "data.json")], "ends in .html"],
])("refuses %j", (flags, message) => {
  const { status, stdout, stderr } = simulate(...flags);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});
