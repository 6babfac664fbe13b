import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { workspaceTables } from "../../../src/main/files/read/read.ts";
import { createWorkspace } from "../../../src/main/workspace/workspace.ts";
import { busyBay, buy, date } from "../../shared/quote/cases.ts";

const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
afterAll(() => rmSync(folder, { recursive: true }));

function workspace(name, frames) {
  const path = join(folder, `${name}.strokeplan`);
  createWorkspace(path, busyBay(frames, { due: date(14) }));
  return path;
}

function quote(path, ...flags) {
  const call = ["src/main/hosts/cli/main.ts", "quote", path, "--order", "O", "--today", date(0), ...flags];
  return spawnSync(process.execPath, call, { encoding: "utf8" });
}

const wayward = buy("Wayward", "FRAME", 100, [3, 3, 9]);
const promises = async (path) => (await workspaceTables(path)).commitments.map((row) => [row.order, row.promised]);

it("reads out the answer, writes the report, and commits the offer that harms nobody", async () => {
  const path = workspace("two", [wayward, buy("Steady", "FRAME", 120, [4])]);
  const report = join(folder, "quote.html");
  const { stdout, status } = quote(path, "--report", report, "--commit", date(14));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^We can promise 2027-03-10, at a cost of 620\./);
  expect(stdout).toMatch(/2027-03-14 +600 +100% +First +FRAME from Wayward/);
  expect(readFileSync(report, "utf8")).toContain("Nothing is pinned or banned.");
  expect(await promises(path)).toContainEqual(["O", date(9)]);
});

it("commits an offer that harms another order only when told to", async () => {
  const path = workspace("one", [wayward]);
  const refused = quote(path, "--commit");
  expect(refused).toMatchObject({ status: 3, stdout: "" });
  expect(refused.stderr).toContain("First: its chance of keeping 2027-03-16 falls from 100%");
  expect(await promises(path)).toHaveLength(1);

  const { offers, front, committed } = JSON.parse(quote(path, "--commit", "--accept-harm", "--json").stdout);
  expect(offers[committed]).toMatchObject({ promise: date(13), harms: [{ order: "First" }] });
  expect(front[0].lots.at(-1)).toMatchObject({ stroke: "Build press", start: date(3), ready: date(8) });
  expect(await promises(path)).toContainEqual(["O", date(13)]);
});
