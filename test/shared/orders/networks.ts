import * as fc from "fast-check";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";

export const frame = (tables, request = {}) =>
  frameProblem(completeTables(tables), { sku: "M", site: "A", ...request }, "2027-03-01");

/** A machine of two wheels and a frame. The frame is bought, or trucked in from B. */
export const cart = {
  strokes: [
    { stroke: "build", sku: "M", site: "A", cost: 100, leadTime: 2 },
    { stroke: "buy wheel", sku: "W", site: "A", supplier: "Wheels", cost: 10, leadTime: 5 },
    { stroke: "buy frame", sku: "F", site: "A", supplier: "Near", cost: 50, leadTime: 3 },
    { stroke: "truck frame", sku: "F", site: "A", cost: 5, leadTime: 2 },
    { stroke: "buy frame B", sku: "F", site: "B", supplier: "Far", cost: 30, leadTime: 7 },
    { stroke: "unrelated", sku: "X", site: "A" },
  ],
  inputs: [
    { stroke: "build", sku: "W", quantity: 2 },
    { stroke: "build", sku: "F" },
    { stroke: "truck frame", sku: "F", site: "B" },
  ],
};

const item = fc.record({ sku: fc.constantFrom("M", "P", "Q"), site: fc.constantFrom("A", "A", "B") });
const stroke = fc.record({
  output: item,
  inputs: fc.array(fc.tuple(item, fc.integer({ min: 1, max: 3 })), { maxLength: 2 }),
  cells: fc.record({
    cost: fc.nat(40),
    fixedCost: fc.nat(9),
    leadTime: fc.nat(9),
    timePerRun: fc.constantFrom(0, 0.5),
    quantity: fc.constantFrom(1, 1, 2),
    minRuns: fc.constantFrom(0, 0, 3),
    maxRuns: fc.constantFrom(undefined, undefined, undefined, 4),
  }),
});

/** Few items and many strokes, so that loops, shared parts, stock and dead ends are all common. */
export const tangledProblems = fc
  .record({
    rows: fc.array(stroke, { minLength: 6, maxLength: 11 }),
    stocks: fc.uniqueArray(fc.tuple(item, fc.integer({ min: 1, max: 4 })), {
      maxLength: 2,
      selector: ([{ sku, site }]) => sku + site,
    }),
    quantity: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ rows, stocks, quantity }) => ({
    quantity,
    tables: {
      strokes: [
        { stroke: "top", sku: "M", site: "A" },
        ...rows.map(({ output, cells }, n) => ({ stroke: `s${n}`, ...output, ...cells })),
      ],
      inputs: [
        ...["P", "Q"].map((sku) => ({ stroke: "top", sku })),
        ...rows.flatMap(({ inputs }, n) =>
          inputs.map(([input, quantity]) => ({ stroke: `s${n}`, ...input, quantity })),
        ),
      ],
      items: stocks.map(([stocked, stock]) => ({ ...stocked, stock })),
    },
  }));
