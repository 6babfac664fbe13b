import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import * as fc from "fast-check";
import readXlsx from "read-excel-file/node";
import { expect, test } from "vitest";
import { downloadOf } from "../../../src/main/files/write/download.ts";
import { writeData } from "../../../src/main/files/write/export.ts";
import { readData, readSheets, unpack } from "../../../src/main/files/read/read.ts";
import { writeWorkbook } from "../../../src/main/files/write/workbook.ts";
import { flatFile } from "../../../src/main/files/write/write.ts";
import { packageRoot } from "../../../src/main/package-root.ts";
import { dateOf } from "../../../src/shared/basics/dates.ts";
import { completeTables, schema, tableNames } from "../../../src/shared/data/schema/tables.ts";
import { errorsOf, scratch, sourcesOf } from "./support.ts";

// prettier-ignore
const AWKWARD = ["0017", "1e5", "1,200", "03/04/2027", "=1+1", "-", "---", "@home", "+49", "Total", "sum of parts", "# 3", "[Orders]", "sep=;",
  "Stroke", "SKU", "NULL", "TRUE", "_x0041_", "a\r\nb", '="7"', "'", '"', '3" pipe', '" ,', "<b>&amp;", "Fra\u0308se", "😀", "\uFFFD", "\x1a", "a;b;c;d;e"];
const texts = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: fc.constantFrom(..."a1 ,;|\"'=\t\r\n\0\u00a0"), minLength: 1, maxLength: 5 }),
  fc.string({ unit: "binary", minLength: 1, maxLength: 4 }),
);

function cells({ type, choices }) {
  if (choices) return fc.constantFrom(...choices);
  if (type === "boolean") return fc.boolean();
  if (type === "workdays") return fc.constantFrom("Mon-Fri", "mon, tue", "Sun–Thu");
  if (type === "date") return fc.integer({ min: -30_000, max: 60_000 }).map(dateOf);
  if (type === "name") return texts.filter((text) => text.trim());
  if (type === "text") return texts;
  return fc.oneof(
    fc.double({ min: 1e-300, max: 1e12, noNaN: true }),
    fc.integer({ min: 1, max: 99_999 }).map((n) => n / 1000),
  );
}

function rows(name) {
  const columns = Object.entries(schema[name].columns);
  const requiredKeys = columns.filter(([, { required }]) => required).map(([key]) => key);
  const row = fc.record(Object.fromEntries(columns.map(([key, column]) => [key, cells(column)])), {
    requiredKeys,
    noNullPrototype: true,
  });
  return fc.array(
    row.filter((each) => Object.keys(each).length),
    { maxLength: 3 },
  );
}

/** Every cell is sound. Rules across cells are not kept, since files must carry a row whatever it means. */
const anyTables = fc.record(Object.fromEntries(tableNames.map((name) => [name, rows(name)]))).map((tables) => {
  const strokes = [...new Map(tables.strokes.map((row) => [row.stroke, row])).values()];
  const inputs = strokes.length
    ? tables.inputs.map((row, at) => ({ ...row, stroke: strokes[Math.min(at >> 1, strokes.length - 1)].stroke }))
    : [];
  return { ...tables, strokes, inputs };
});

test.each([
  ["xlsx", "point"],
  ["json", "point"],
  ["zip", "point"],
  ["zip", "comma"],
  ["csv", "point"],
  ["csv", "comma"],
  ["tsv", "point"],
])("any tables come back from %s with a decimal %s", async (format, decimal) => {
  const property = fc.asyncProperty(anyTables, async (tables) => {
    const content = format === "tsv" ? flatFile(tables, { tabs: true }) : await downloadOf(tables, format, decimal);
    const reading = readSheets(await unpack(sourcesOf({ [`data.${format}`]: content })), {});
    expect(reading.questions).toEqual([]);
    expect(reading.tables).toEqual(tables);
  });
  await fc.assert(property, { seed: 11, numRuns: 20, endOnFailure: true });
});

test("the example passes through every format in turn", async () => {
  const folder = scratch();
  const { tables } = await readData(join(packageRoot, "examples/milling-machine"));
  let current = tables;
  for (const name of ["a.xlsx", "folder", "a.strokeplan", "items.csv", "a.tsv", "a.txt", "a.json"]) {
    await writeData(current, join(folder, name));
    const { tables: next, warnings } = await readData(join(folder, name));
    expect(warnings).toEqual([]);
    expect((current = next)).toEqual(tables);
  }
  expect(readdirSync(folder)).toHaveLength(7);
});

const formulas = completeTables({
  strokes: [{ stroke: "=HYPERLINK(1)", sku: "0017", site: "@A", supplier: "+b;=2", cost: 1.125 }],
  orders: [{ order: "-1", sku: "0017", site: "@A", due: "2027-03-01" }],
});

test("another reader finds text, numbers and dates in a workbook, and no formula in a CSV file", async () => {
  const [strokes, orders] = await readXlsx(Buffer.from(await downloadOf(formulas, "xlsx", "point")));
  expect(strokes.data[1].filter((cell) => cell !== null)).toEqual(["=HYPERLINK(1)", "0017", "@A", "+b;=2", 1.125]);
  expect(orders.data[1]).toContainEqual(new Date("2027-03-01T00:00:00Z"));
  const fields = parse(flatFile(formulas, {}), { bom: true, relax_column_count: true }).flat();
  expect(fields.filter((field) => /^[=+\-@]/.test(field))).toEqual([]);
});

test("a workbook's sheets get names that Excel accepts", async () => {
  const sheet = (name) => ({ name, headers: ["a"], rows: [[Infinity]] });
  const sheets = await readXlsx(Buffer.from(await writeWorkbook([sheet("a/b?"), sheet("A B"), sheet("x".repeat(40))])));
  expect(sheets.map((each) => each.sheet)).toEqual(["a b", "A B 2", "x".repeat(31)]);
});

test.each(["template.xlsx", "template"])("%s explains each column, and reads as empty", async (name) => {
  const path = join(scratch(), name);
  await writeData(undefined, path);
  expect(await readData(path)).toEqual({ tables: completeTables(), warnings: [] });
  const guide =
    name === "template" ? parse(readFileSync(join(path, "guide.csv")), { bom: true }) : (await readXlsx(path))[0].data;
  for (const { label, help } of Object.values(schema.orders.columns)) {
    expect(guide.find((row) => row[0] === "Orders" && row[1] === label).at(-1)).toBe(help);
  }
  expect(await errorsOf(writeData(undefined, path))).toEqual([expect.stringContaining("is there already")]);
});

test("an export over an older one leaves no old rows, and leaves other files", async () => {
  const folder = scratch();
  await writeData(formulas, folder);
  writeFileSync(join(folder, "notes.txt"), '"mine');
  await writeData({ ...formulas, orders: [] }, folder);
  expect((await readData(folder)).tables).toEqual({ ...formulas, orders: [] });
  expect(readdirSync(folder)).toEqual([".strokeplan-replaced", "notes.txt", "orders.csv", "strokes.csv"]);
});

test("an export that cannot be done changes nothing", async () => {
  const folder = scratch();
  const workspace = join(folder, "a.strokeplan");
  await writeData(formulas, workspace);
  const saved = readFileSync(workspace);
  expect(await errorsOf(writeData(completeTables(), workspace))).toEqual([expect.stringContaining("never overwrites")]);
  expect(readFileSync(workspace).equals(saved)).toBe(true);
  expect(await errorsOf(writeData(formulas, join(folder, "a.pdf")))).toEqual([expect.stringContaining(".xlsx")]);
  mkdirSync(join(folder, "orders.csv"));
  expect(await errorsOf(writeData(formulas, folder))).toEqual([expect.stringContaining("is a folder")]);
  expect(existsSync(join(folder, "strokes.csv"))).toBe(false);
});
