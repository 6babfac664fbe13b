import * as fc from "fast-check";
import { expect, test } from "vitest";
import { limits } from "../../../src/shared/data/limits.ts";
import { completeTables, tableNames, tableOf } from "../../../src/shared/data/schema/tables.ts";
import { addedErrors, validateTables } from "../../../src/shared/data/validate/validate.ts";
import { workshop } from "./workshop.ts";

const places = (faults) => faults.map(({ severity, table, row, column }) => `${severity} ${table} ${row} ${column}`);

function withRow(table, row) {
  const tables = workshop();
  return { ...tables, [table]: [...tables[table], row] };
}

const stroke = (cells) => ({ stroke: "new", sku: "X", site: "A", ...cells });

test("sound tables, and empty ones, have no fault", () => {
  expect(validateTables(workshop())).toEqual([]);
  expect(validateTables(completeTables())).toEqual([]);
});

test("each table comes after those that it references, and those have one key column", () => {
  for (const [place, name] of tableNames.entries()) {
    for (const { references } of Object.values(tableOf(name).columns).filter((column) => column.references)) {
      expect(tableNames.slice(0, place)).toContain(references);
      expect(tableOf(references).key).toHaveLength(1);
    }
  }
});

// prettier-ignore
test.each([
  ["error", "strokes", stroke({ sku: undefined }), "sku", 'SKU of stroke "new" is empty'],
  ["error", "strokes", stroke({ site: " " }), "site", "is blank"],
  ["error", "strokes", stroke({ sku: 17 }), "sku", "not text"],
  ["error", "strokes", stroke({ sku: "\ud800" }), "sku", "broken character"],
  ["error", "strokes", stroke({ sku: "x".repeat(limits.cellCharacters + 1) }), "sku", "10001 characters"],
  ["error", "strokes", stroke({ cost: "12" }), "cost", "not a number"],
  ["error", "strokes", stroke({ cost: NaN }), "cost", "not a number"],
  ["error", "strokes", stroke({ cost: -1 }), "cost", "is -1, which is negative"],
  ["error", "strokes", stroke({ cost: 2e12 }), "cost", "past the limit"],
  ["error", "strokes", stroke({ leadTime: 46_000 }), "leadTime", "36,500 days"],
  ["error", "strokes", stroke({ quantity: 0 }), "quantity", "not above 0"],
  ["error", "strokes", stroke({ enabled: "no" }), "enabled", "neither yes nor no"],
  ["error", "strokes", stroke({ kind: "gift" }), "kind", "not one of the choices"],
  ["error", "strokes", stroke({ constructor: 1 }), "constructor", "no column"],
  ["error", "strokes", stroke({ stroke: "build" }), "stroke", 'already has stroke "build", in row 1'],
  ["error", "strokes", stroke({ leadTimeMin: 1 }), "leadTimeMin", "above its lead time of 0"],
  ["error", "strokes", stroke({ leadTime: 5, leadTimeMax: 4 }), "leadTimeMax", "below its lead time of 5"],
  ["error", "strokes", stroke({ minRuns: 5, maxRuns: 4 }), "maxRuns", "below its min runs of 5"],
  ["error", "inputs", { stroke: "Buy  Frame", sku: "X" }, "stroke", 'Did you mean "buy frame"?'],
  ["error", "uses", { stroke: "build", resource: "crane" }, "resource", 'no resource "crane"'],
  ["error", "holidays", { site: "A", date: "2027-02-29" }, "date", "not a date"],
  ["error", "sites", { site: "B", workdays: "weekdays" }, "workdays", "not a list of weekdays"],
  ["error", "periods", { period: "W1", days: 1.5 }, "days", "not a whole number"],
  ["error", "bookings", { resource: "bay", from: "2027-03-02", to: "2027-03-01" }, "to", "before it starts"],
  ["warning", "strokes", stroke({ kind: "transport" }), "kind", "has no input"],
  ["warning", "strokes", stroke({ sku: "Frame " }), "sku", '"Frame " differs from "FRAME"'],
  ["warning", "holidays", { site: "a", date: "2027-01-01" }, "site", "only in case or spaces"],
  ["warning", "orders", { order: "O2", sku: "M", site: "A", release: "2027-03-02", due: "2027-03-01" }, "due", "late"],
])("%s in %s: case %#", (severity, table, row, column, words) => {
  const tables = withRow(table, row);
  const faults = validateTables(tables);
  expect(places(faults)).toEqual([`${severity} ${table} ${tables[table].length} ${column}`]);
  expect(`${faults[0].message} ${faults[0].fix}`).toContain(words);
});

test("a stated kind that fits the inputs is no fault, also where one input has two rows", () => {
  const { strokes, inputs } = workshop();
  const kinds = ["assembly", "purchase", "purchase", "purchase", "transport"];
  const stated = (list) =>
    workshop({ strokes: strokes.map((row, n) => ({ ...row, kind: list[n] })), inputs: [...inputs, inputs[2]] });
  expect(validateTables(stated(kinds))).toEqual([]);
  expect(places(validateTables(stated(kinds.toReversed())))).toEqual([
    "warning strokes 1 kind",
    "warning strokes 5 kind",
  ]);
});

test("all faults come at once, errors first, under the file's own row numbers", () => {
  const tables = completeTables({
    strokes: [
      stroke({ stroke: "a" }),
      stroke({ stroke: "b", sku: "x" }),
      stroke({ stroke: "a", cost: -1, quantity: 0 }),
    ],
    inputs: [{ stroke: "c", sku: "Y" }],
  });
  const faults = validateTables(tables, (_, index) => index + 10);
  const errors = ["strokes 12 cost", "strokes 12 quantity", "strokes 12 stroke", "inputs 10 stroke"];
  expect(places(faults)).toEqual([...errors.map((place) => `error ${place}`), "warning strokes 11 sku"]);
  expect(faults[2].message).toContain("in row 10");
});

test("of two spellings the rarer is blamed, though it comes first", () => {
  const strokes = ["ulm", "Ulm", "Ulm"].map((site, n) => stroke({ stroke: `s${n}`, site }));
  expect(places(validateTables(completeTables({ strokes })))).toEqual(["warning strokes 1 site"]);
});

test("keys of two columns are not confused by what the names hold", () => {
  const items = ["@", ",", '","', "\0"].flatMap((mark) => [
    { sku: `a${mark}b`, site: "c" },
    { sku: "a", site: `b${mark}c` },
  ]);
  expect(validateTables(completeTables({ items }))).toEqual([]);
});

test("a bill may be as deep as the limit, and a loop in it is no error", () => {
  const chain = (levels) => {
    const numbers = Array.from({ length: levels }, (_, n) => n);
    return completeTables({
      strokes: [
        ...numbers.map((n) => stroke({ stroke: `s${n}`, sku: `P${n}` })),
        stroke({ stroke: "back", sku: "P9" }),
      ],
      inputs: [...numbers.map((n) => ({ stroke: `s${n}`, sku: `P${n + 1}` })), { stroke: "back", sku: "P3" }],
    });
  };
  expect(validateTables(chain(limits.billDepth))).toEqual([]);
  expect(validateTables(chain(limits.billDepth + 1))).toMatchObject([{ message: expect.stringContaining("deeper") }]);
});

test("a table past the row limit is refused with one fault", () => {
  const holidays = new Array(limits.rowsPerTable + 1).fill({});
  expect(validateTables(completeTables({ holidays }))).toMatchObject([{ table: "holidays", severity: "error" }]);
});

test("looking only at what changed finds the same errors as looking at all", async () => {
  const value = fc.constantFrom(undefined, -1, 3, "build", "bay", "A", "buy frame", "2027-01-01");
  const names = ["strokes", "inputs", "resources", "uses", "sites", "orders"];
  const step = fc.tuple(
    fc.constantFrom(...names),
    fc.nat(),
    fc.nat(),
    value,
    fc.constantFrom("set", "delete", "repeat"),
  );
  const earlier = workshop();
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 3 }), (steps) => {
      const tables = { ...earlier };
      for (const [table, n, c, cell, action] of steps.filter(([table]) => earlier[table].length)) {
        const rows = tables[table];
        if (!rows.length) continue;
        const [at, keys] = [n % rows.length, Object.keys(tableOf(table).columns)];
        const put = { set: [{ ...rows[at], [keys[c % keys.length]]: cell }], delete: [], repeat: [rows[at], rows[at]] };
        tables[table] = rows.toSpliced(at, 1, ...put[action]);
      }
      expect(addedErrors(earlier, tables)).toEqual(
        validateTables(tables).filter(({ severity }) => severity === "error"),
      );
    }),
    { seed: 3, numRuns: 600 },
  );
});
