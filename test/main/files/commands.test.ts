import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "../../../src/main/package-root.ts";
import { lines, scratch } from "./support.ts";

function folderWith(content) {
  const cwd = scratch();
  writeFileSync(join(cwd, "a.csv"), content);
  return (...args) =>
    spawnSync(process.execPath, [join(packageRoot, "bin/strokeplan.js"), ...args], { cwd, encoding: "utf8" });
}

const HEADER = "Stroke;SKU;Site;Cost;Input SKU";

test("check ends with 3 where the order cannot be made, and proposes the transport", () => {
  const run = folderWith(lines("Offers", HEADER, "buy;P;B;5;", "build;M;A;7;P"));
  const { status, stdout } = run("check", "a.csv", "--sku", "M", "--site", "A", "--json");
  expect(status).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "infeasible",
    errors: [{ kind: "no source", sheet: "a.csv", row: 4, column: "Input SKU" }],
    proposals: [{ sku: "P", from: "B", to: "A" }],
  });
  expect(run("check", "a.csv")).toMatchObject({ status: 0, stdout: expect.stringContaining("Move P from B to A") });
});

test("check ends with 2 on bad data, and tells of the network in the same pass", () => {
  const { status, stderr } = folderWith(lines(HEADER, "build;M;A;dear;GASKET"))("check", "a.csv");
  expect(status).toBe(2);
  expect(stderr).toMatch(/warning: .*Nothing makes GASKET@A.*\nerror: .*row 2, column Cost.*"dear"/);
});

test("a flag answers what is ambiguous, and the import exports again", () => {
  const run = folderWith(lines(HEADER, "buy;P;A;1,200;"));
  expect(run("import", "a.csv", "--into", "w.strokeplan")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--decimal"),
  });
  const { stdout } = run("import", "a.csv", "--into", "w.strokeplan", "--decimal", "point", "--json");
  expect(JSON.parse(stdout).changes).toMatchObject([
    { table: "strokes", added: 1, samples: [{ after: { cost: 1200 } }] },
  ]);
  expect(run("export", "w.strokeplan", "--to", "b.xlsx").status).toBe(0);
  expect(run("import", "b.xlsx", "--into", "w.strokeplan", "--preview").stdout).toBe("Nothing would change.\n");
});

test("an import takes the product of a bill, and ends with its review", () => {
  const run = folderWith(lines("Level,Part,Qty,Cost,Lead time", ".1,SHAFT,2,7,9", ".1,PLUG,1,,"));
  expect(run("import", "a.csv", "--into", "w.strokeplan")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--product"),
  });
  const { stdout } = run("import", "a.csv", "--into", "w.strokeplan", "--product", "GEAR");
  expect(stdout).toMatch(/Part as SKU.*GEAR +Plant +14 +9 +a part has no source.*No source: PLUG/s);
});

test("check finds a shortage that only two assemblies together cause", () => {
  const bill = [HEADER, "m;M;A;1;L", "m;M;A;1;R", "l;L;A;1;P", "r;R;A;1;P", "[Orders]", "Order;SKU;Site", "O1;M;A"];
  const withStock = (stock) =>
    folderWith(lines(...bill, "[Items]", "SKU;Site;Stock", `P;A;${stock}`))("check", "a.csv");
  expect(withStock(1)).toMatchObject({ status: 3, stderr: expect.stringMatching(/P@A.*order "O1"/) });
  expect(withStock(2)).toMatchObject({ status: 0, stderr: "" });
});
