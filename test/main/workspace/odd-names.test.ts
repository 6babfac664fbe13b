import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { packageRoot } from "../../../src/main/package-root.ts";
import { createWorkspace } from "../../../src/main/workspace/workspace.ts";
import { workshop } from "../../shared/data/workshop.ts";
import { storedTables, testFolder } from "./folder.ts";

const odd = (name) => `${name} "a", <b>'@${name}\n;--`;

async function cli(...args) {
  const main = join(packageRoot, "src/main/hosts/cli/main.ts");
  return (await promisify(execFile)(process.execPath, [main, ...args])).stdout;
}

test("names with quotes, brackets, commas, @ and line breaks go through a ranking, a commit and a release", async () => {
  const names = ["stroke", "sku", "site", "supplier", "resource", "order"];
  const tables = JSON.parse(JSON.stringify(workshop()), (key, value) => (names.includes(key) ? odd(value) : value));
  tables.strokes[0].leadTime = 2;
  const path = join(testFolder(), "it's a, b@c #1 50%.strokeplan");
  createWorkspace(path, tables);

  const { ranked } = JSON.parse(await cli("rank", path, "--order", odd("O1"), "--json"));
  expect(ranked.map(({ cost }) => cost)).toEqual([100 + 10 + 2 * (20 + 5), 100 + 10 + 2 * 30]);
  await cli("commit", path, "--order", odd("O1"), "--best", "--goal", "cheapest", "--ban", odd("move motor"));
  const { lots, bookings } = storedTables(path);
  expect(lots.map(({ stroke }) => stroke).sort()).toEqual(["build", "buy frame", "buy motor"].map(odd));
  expect(bookings).toMatchObject([{ resource: odd("bay"), order: odd("O1") }]);
  await cli("release", path, "--order", odd("O1"));
  expect(storedTables(path)).toEqual(tables);
});
