import { expect, test } from "vitest";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { unitsOf } from "../../../src/shared/data/units.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";
import { buildNetwork } from "../../../src/shared/model/build-network.ts";
import { evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { inSupplierTerms, plainTables } from "../../../src/shared/model/plain-tables.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";

const site = "A";
const TABLES = completeTables({
  strokes: [
    { stroke: "make", sku: "VASE", site },
    { stroke: "resin", sku: "RESIN", site, unit: "kg", cost: 500, fixedCost: 30, discount: 0.2, currency: "SEK" },
    {
      stroke: "clips",
      sku: "CLIP",
      site,
      unit: "box",
      cost: 9,
      currency: "€",
      validFrom: "2027-03-01",
      validTo: "2027-03-31",
    },
  ],
  inputs: [
    { stroke: "make", sku: "RESIN", quantity: 200, unit: "g", scrap: 0.25 },
    { stroke: "make", sku: "CLIP", quantity: 50, validTo: "2027-03-09" },
    { stroke: "make", sku: "CLIP", quantity: 10, validFrom: "2027-03-10" },
  ],
  items: [{ sku: "RESIN", site, unit: "kg", stock: 0.5 }],
  orders: [{ order: "O1", sku: "VASE", site, quantity: 1, unit: "dozen" }],
  receipts: [{ receipt: "R1", sku: "CLIP", site, quantity: 2, unit: "boxes", date: "2027-04-01" }],
  units: [{ sku: "CLIP", unit: "box", quantity: 100, of: "pcs" }],
  currencies: [
    { currency: "EUR", rate: 1 },
    { currency: "SEK", rate: 0.1 },
  ],
});
const tables = {
  ...TABLES,
  items: [...TABLES.items, { sku: "VASE", site, unit: "pcs" }, { sku: "CLIP", site, unit: "pcs" }],
};
const on = (release) => frameProblem(tables, { release }, "2027-01-04");
const errorsOf = (given) =>
  validateTables(given).flatMap(({ severity, message }) => (severity === "error" ? message : []));

test("an order's cost counts units, scrap, discount and rates", () => {
  expect(errorsOf(tables)).toEqual([]);
  // 12 vases take 3 kg less 0.5 in stock, at 40 a kg and 3 for the lot, and 600 or 120 clips in boxes of 100.
  expect(evaluateStrokes(on("2027-03-09"), ["make", "resin", "clips"]).cost).toBeCloseTo(103 + 54, 9);
  expect(evaluateStrokes(on("2027-03-10"), ["make", "resin", "clips"]).cost).toBeCloseTo(103 + 18, 9);
  expect(on("2027-03-01").network.findItem("CLIP", site).receipts[0].quantity).toBe(200);
});

test("an offer counts on both of its end days, and on no other", () => {
  const days = ["2027-02-28", "2027-03-01", "2027-03-31", "2027-04-01"];
  expect(days.map((day) => on(day).network.findStroke("clips").unusable)).toEqual([
    "out of date",
    undefined,
    undefined,
    "out of date",
  ]);
});

test("an assembly whose inputs have all lapsed does not make its item of nothing", () => {
  const lapsed = { ...tables, inputs: [{ stroke: "make", sku: "CLIP", validTo: "2026-12-31" }] };
  expect(buildNetwork(lapsed, undefined, dayOf("2027-01-04")).findItem("VASE", site).makers).toEqual([]);
});

test("converting twice changes nothing, and a buyer sees the supplier's terms", () => {
  expect(plainTables(plainTables(tables))).toEqual(plainTables(tables));
  const resin = buildNetwork(tables).findStroke("resin");
  expect(inSupplierTerms(resin, 2.5)).toEqual({
    quantity: 2.5,
    unit: "kg",
    unitPrice: 400,
    amount: 1030,
    currency: "SEK",
  });
});

test.each([
  ["lb", "g", [], 453.59237],
  ["ft²", "sq m", [], 0.09290304],
  ["Unit(s)", "DZ", [], 1 / 12],
  ["mm", "g", [{ unit: "m", quantity: 2, of: "kg" }], 2],
  ["gal", "ml", [{ unit: "gal", quantity: 4.5, of: "l" }], 4500],
  [
    "box",
    "pcs",
    [
      { unit: "box", quantity: 10, of: "pcs" },
      { sku: "P", unit: "Box", quantity: 3, of: "pairs" },
    ],
    6,
  ],
])("one %s in %s", (unit, own, units, size) => {
  expect(unitsOf(completeTables({ items: [{ sku: "P", site, unit: own }], units })).sizeOf("P", unit)).toBeCloseTo(
    size,
    9,
  );
});

test("what cannot be converted is an error that names it", () => {
  expect(errorsOf({ ...tables, units: [] })).toEqual([expect.stringMatching(/"CLIP".*"pcs".*"box/)]);
  expect(errorsOf({ ...tables, currencies: tables.currencies.slice(0, 1) })).toEqual([
    expect.stringContaining("SEK has no rate"),
  ]);
  const unclear = { ...tables, items: [{ sku: "RESIN", site, stock: 5 }] };
  expect(errorsOf(unclear)).toEqual([expect.stringMatching(/"RESIN" has no unit here.*"g" and "kg"/)]);
});
