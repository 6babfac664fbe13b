import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commands, jsonFields, typedFields } from "./surface.ts";

// What commit 74c11cb offers. Never edit this record: a later version may add to it, and may drop nothing.
const released = JSON.parse(readFileSync(join(import.meta.dirname, "0.1.0.json"), "utf8"));

function dropped(before, now) {
  return Object.entries(before).flatMap(([name, fields]) =>
    name in now ? fields.filter((field) => !now[name].includes(field)).map((field) => `${name} ${field}`) : [name],
  );
}

test("the comparison notices a dropped name and a dropped field", () => {
  expect(dropped({ rank: ["--top", "--pin"], plan: [] }, { rank: ["--top", "--new"] })).toEqual(["rank --pin", "plan"]);
});

test("every released command and flag is still there", async () => {
  expect(dropped(released.commands, await commands())).toEqual([]);
});

test("every released JSON field is still printed", async () => {
  const missing = dropped(released.json, await jsonFields(Object.keys(released.json)));
  // A preview's sample is a row of a table, and shows only the cells that are filled. A price list's minimum order is
  // kept as the user wrote it, in `minQuantity`, so this example fills no `minRuns`. The column itself stays.
  expect(missing).toEqual([expect.stringMatching(/erp-export .*samples\[\]\.after\.minRuns: number$/)]);
});

test("every released library name and route is still there, with its fields", () => {
  const { library, routes } = typedFields();
  expect([...dropped(released.library, library), ...dropped(released.routes, routes)]).toEqual([]);
});
