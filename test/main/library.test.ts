import { expect, test } from "vitest";
import * as library from "../../src/main/hosts/library.ts";

const { enumerate, frameOrder, PlanningError, rank, schedule, simulate } = library;

const strokes = [
  { stroke: "by road", sku: "spindle", site: "Ulm", cost: 900, leadTime: 20 },
  { stroke: "by air", sku: "spindle", site: "Ulm", cost: 1200, leadTime: 4 },
];
const order = { sku: "spindle", site: "Ulm", release: "2027-03-01", quantity: 2 };

test("its names are the documented ones", () => {
  const documented =
    "PlanningError aggregate book enumerate frameOrder noteProgress plan quote rank readData replan schedule simulate";
  expect(Object.keys(library).sort().join(" ")).toBe(documented);
});

test("takes an order from plain rows to a simulated date", async () => {
  const problem = frameOrder({ strokes }, order);
  expect([...enumerate(problem)]).toHaveLength(2);
  const { front } = await rank(problem);
  expect(front).toMatchObject([
    { strokes: ["by air"], cost: 2400, leadTime: 4 },
    { strokes: ["by road"], cost: 1800, leadTime: 20 },
  ]);
  const planned = await schedule(problem, { strokes: ["by air"] });
  expect(planned.delivery).toBe("2027-03-05");
  const { results } = await simulate(problem, [planned], { replications: 10 });
  expect(results[0].delivery.p95).toBe("2027-03-05");
});

test("plans a workforce from plain rows", async () => {
  const { totalCost } = await library.aggregate({
    periods: [{ period: "May" }],
    workforce: [{ startingHours: 100, regularCost: 10, hiringCost: 5 }],
    productTypes: [{ type: "Moulds", unitHours: 4 }],
    typeDemand: [{ type: "Moulds", period: "May", quantity: 30 }],
  });
  expect(totalCost).toBe(120 * 10 + 20 * 5);
});

test.each([
  ["a bad row", [{ ...strokes[0], cost: -1 }], order],
  ["a negative quantity", strokes, { ...order, quantity: -1 }],
  ["a quantity that is no number", strokes, { ...order, quantity: NaN }],
  ["a date that does not exist", strokes, { ...order, release: "2027-02-30" }],
  ["a ban of no stroke", strokes, { ...order, bans: ["by sea"] }],
])("refuses %s", (_, strokes, request) => {
  expect(() => frameOrder({ strokes }, request)).toThrow(PlanningError);
});
