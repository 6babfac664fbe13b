import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { cart } from "../../shared/orders/networks.ts";

const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
const data = join(folder, "cart.json");
writeFileSync(data, JSON.stringify({ format: "strokeplan/1", ...cart }));
afterAll(() => rmSync(folder, { recursive: true }));

const graph = (...flags) =>
  spawnSync(process.execPath, ["bin/strokeplan.js", "graph", data, "--sku", "M", "--site", "A", ...flags], {
    encoding: "utf8",
  });

test("the tables end with the configuration's arc vector", () => {
  const { stdout } = graph("--strokes", "build,buy wheel,buy frame");
  expect(stdout).toContain("Nodes: 6 (3 source, 2 operation, 1 selection)");
  expect(stdout).toMatch(/Arc vector: 11100\n$/);
});

test("strokes that are no configuration are refused", () => {
  const { status, stderr } = graph("--strokes", "build,buy wheel");
  expect(status).toBe(2);
  expect(stderr).toContain("F@A is needed");
});

test("an item with no source is a warning, and the graph still comes", () => {
  const { status, stdout, stderr } = graph("--ban", "buy wheel", "--json");
  expect(status).toBe(0);
  expect(stderr).toContain("makes W@A");
  expect(JSON.parse(stdout).nodes).toHaveLength(6);
});
