import { describe, expect, test } from "vitest";
import { completeTables } from "../../../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../../../src/shared/data/validate/validate.ts";
import type { Plan } from "../../../../src/shared/planning/production/plan.ts";
import { noDecisions } from "../../../../src/shared/planning/production/problem/problem.ts";
import { verify } from "../../../../src/shared/planning/production/problem/verify.ts";
import { frame, demand, periods, plan, refusal, tablesOf } from "./support.ts";

const make = { stroke: "make", sku: "P", site: "A", divisible: true };
const item = { sku: "P", site: "A" };
const lotsOf = ({ lots }: Plan) =>
  lots.map(({ stroke, period, ready, runs }) => `${stroke} ${period}>${ready} x${runs}`);
const line = {
  resources: [{ resource: "line", site: "A" }],
  uses: [{ stroke: "make", resource: "line", runHours: 1 }],
};

describe("costs", () => {
  test("setups are weighed against holding for each day of a period", async () => {
    // One lot: 100 + 14 × 7 + 2 × 14 = 226. Two lots, the second for the last two periods: 200 + 14 = 214.
    const found = await plan({
      periods: periods(3, 7),
      strokes: [{ ...make, fixedCost: 100 }],
      items: [{ ...item, holdingCost: 1 }],
      demand: demand("P", "A", [10, 14, 2]),
    });
    expect(lotsOf(found)).toEqual(["make 1>1 x10", "make 2>2 x16"]);
    expect(found).toMatchObject({
      status: "optimal",
      goal: "cost",
      totalCost: 214,
      bound: 214,
      costs: { setup: 200, holding: 14 },
    });
    expect(found.stock).toEqual([{ ...item, opening: 0, closing: [0, 2, 0] }]);
    expect(found).not.toHaveProperty("profit");
  });

  test("spare stock is used up where that pays only after a further step", async () => {
    const found = await plan({
      periods: periods(1, 10),
      strokes: [
        { stroke: "cut", sku: "blank", site: "A", cost: 1 },
        { stroke: "move", sku: "blank", site: "B", cost: 1 },
      ],
      inputs: [
        { stroke: "cut", sku: "bar" },
        { stroke: "move", sku: "blank", site: "A" },
      ],
      items: [
        { sku: "bar", site: "A", stock: 20, holdingCost: 1 },
        { sku: "blank", site: "A", holdingCost: 1 },
      ],
      demand: demand("blank", "B", [1]),
    });
    // A bar costs 10 to hold at A, cut or not, and 2 to cut and move to B, where holding is free.
    expect(found).toMatchObject({ status: "optimal", totalCost: 40 });
  });

  test("late deliveries serve the oldest demand first", async () => {
    const found = await plan({
      periods: periods(3),
      strokes: [make],
      ...line,
      demand: demand("P", "A", [10, 9], { backlogCost: 2 }),
    });
    expect(found.deliveries.map(({ due, period, quantity }) => [due, period, quantity])).toEqual([
      ["1", "1", 8],
      ["1", "2", 2],
      ["2", "2", 6],
      ["2", "3", 3],
    ]);
    expect(found.costs.backlog).toBe(10);
  });

  test("least cost drops a sale that most profit keeps", async () => {
    const tables = {
      periods: periods(1),
      strokes: [{ ...make, cost: 5 }],
      demand: demand("P", "A", [10], { price: 8, lostSaleCost: 1 }),
    };
    expect(await plan(tables)).toMatchObject({ goal: "profit", profit: 30, bound: 30, lostSales: [] });
    expect(await plan(tables, { goal: "cost" })).toMatchObject({
      totalCost: 10,
      profit: -10,
      lostSales: [{ quantity: 10 }],
    });
  });

  test("open demand goes by freight, where the most specific row holds, and never without a row", async () => {
    const found = await plan({
      periods: periods(2),
      strokes: ["A", "B", "C"].map((site) => ({ ...make, stroke: site, site })),
      items: ["A", "B"].map((site) => ({ sku: "P", site, maxStock: 0 })),
      freight: [
        { site: "A", customer: "K", cost: 2 },
        { site: "B", customer: "K", cost: 3 },
        { site: "B", customer: "K", sku: "P", period: "2", cost: 1 },
      ],
      demand: demand("P", undefined, [1, 10], { customer: "K" }),
    });
    expect(found.deliveries.map(({ site }) => site)).toEqual(["A", "B"]);
    expect(found.costs.freight).toBe(12);
  });
});

describe("time", () => {
  const weeks = ["2027-03-15", "2027-03-01", "2027-03-08"].map((start) => ({ period: start.slice(5), start }));
  const due = (period: string, quantity = 1) => [{ ...item, period, quantity }];

  test.each([
    [3, "03-15"],
    [4, "03-08"],
    [10, "03-08"],
    [11, "03-01"],
  ])("a lead time of %d days starts in the week of %s", async (leadTime, period) => {
    const found = await plan({
      periods: weeks,
      strokes: [{ ...make, leadTime }],
      items: [{ ...item, holdingCost: 1 }],
      demand: due("03-15"),
    });
    expect(found.lots).toMatchObject([{ period, ready: "03-15" }]);
  });

  test("workdays, holidays and bookings come off a resource's hours", async () => {
    const found = await plan({
      periods: weeks,
      strokes: [make],
      ...line,
      resources: [{ resource: "line", site: "A", capacity: 2, hoursPerDay: 10, costPerDay: 30 }],
      resourcePeriods: [{ resource: "line", period: "03-15", hours: 45 }],
      sites: [{ site: "A", workdays: "Mon-Fri" }],
      holidays: [{ site: "A", date: "2027-03-02" }],
      bookings: [{ resource: "line", from: "2027-03-11", to: "2027-03-15" }],
      demand: due("03-15", 20),
    });
    expect(found.loads[0].capacity).toEqual([80, 80, 35]);
    expect(found.costs.resource).toBeCloseTo(60);
  });

  test("an assembly takes working days, and holds its bay on each", async () => {
    const days = [4, 5, 6, 7, 8, 9].map((day) => ({ period: `${day}`, start: `2027-03-0${day}` }));
    const found = await plan({
      periods: days,
      strokes: [
        { ...make, leadTime: 2 },
        { ...make, stroke: "buy", sku: "Q" },
      ],
      inputs: [{ stroke: "make", sku: "Q" }],
      items: [
        { ...item, holdingCost: 1 },
        { sku: "Q", site: "A", holdingCost: 1 },
      ],
      ...line,
      uses: [{ stroke: "make", resource: "line" }],
      sites: [{ site: "A", workdays: "Mon-Fri" }],
      demand: due("9"),
    });
    expect(lotsOf(found)).toEqual(["make 5>9 x1", "buy 5>5 x1"]);
    expect(found.loads[0].used).toEqual([0, 8, 0, 0, 8, 0]);
  });
});

describe("with no plan", () => {
  const messages = async (tables) => {
    const error = await refusal(plan({ periods: periods(3), ...tables }));
    expect(error.kind).toBe("infeasible");
    return error.faults.slice(1).map((fault) => fault.message);
  };

  test("it names the shortage, and the hours that would mend it", async () => {
    expect(await messages({ strokes: [make], ...line, demand: demand("P", "A", [5, 15], { customer: "K" }) })).toEqual([
      'P@A for K is 4 short in period "2".',
      'Resource "line" needs 4 more hours in period "2", where it has 8.',
    ]);
  });

  test("it names a supplier's limit", async () => {
    const tables = {
      strokes: [{ ...make, supplier: "S" }],
      supplierLimits: [{ supplier: "S", sku: "P", quantity: 2 }],
    };
    expect(await messages({ ...tables, demand: demand("P", "A", [3]) })).toContain(
      'Supplier "S" needs to supply 1 more of P in period "1", where its limit is 2.',
    );
  });

  test("it names lead times, missing sources and stock with no room", async () => {
    const tables = { strokes: [{ ...make, leadTime: 2 }], items: [{ sku: "Q", site: "A", stock: 5, maxStock: 1 }] };
    const wanted = [...demand("P", "A", [0, 1]), ...demand("Q", "A", [0, 4]), ...demand("X", "A", [0, 0, 1])];
    expect(await messages({ ...tables, demand: wanted })).toEqual([
      'Q@A is 4 above its max stock in period "1".',
      'P@A is 1 short in period "2". Lead times allow none before period "3".',
      expect.stringMatching(/^X@A is 1 short in period "3". No stroke can make it/),
    ]);
  });
});

describe("bad data", () => {
  test.each([
    ["periods", {}, {}],
    ["demand", { periods: periods(1) }, {}],
    ["demand", { periods: periods(1), demand: demand("P", "A", [1]) }, { goal: "profit" }],
  ])("a plan is refused for want of something in %s", async (table, tables, request) => {
    expect(await refusal(plan({ strokes: [make], ...tables }, request))).toMatchObject({
      kind: "data",
      faults: [{ table }],
    });
  });

  test("each fault has its table and row", () => {
    const faults = validateTables(
      completeTables({
        strokes: [make],
        items: [{ ...item, safetyStock: 2, maxStock: 1 }],
        periods: [
          { period: "1", start: "2027-03-01", days: 7 },
          { period: "2", start: "2027-03-07" },
        ],
        demand: demand("p1", "A", [1]),
        supplierLimits: [
          { supplier: "S", quantity: 1 },
          { supplier: "S", quantity: 2 },
        ],
      }),
    );
    expect(faults.map(({ severity, table, row }) => `${severity} ${table} ${row}`)).toEqual([
      "error items 1",
      "error periods 2",
      "error supplierLimits 2",
      "warning demand 1",
      "warning supplierLimits 1",
    ]);
  });
});

test.each([
  [[4, 0], 4, []],
  [[0, 4], 4, [/stock of P@A is -4 in 1/]],
  [[9, 0], 4, [/line is loaded with 9 in 1/]],
  [[4.5, 0], 4, [/make has 4.5 runs/]],
  [[4, 1], 4, [/make has 1 runs in 2/]],
  [[4, 0], 3, [/off by -1 in 1/, /off by -1 in 2/]],
])("the verifier judges runs of %j and a delivery of %d", (runs, delivered, breaches) => {
  const problem = frame(
    tablesOf({
      periods: periods(2),
      strokes: [{ ...make, divisible: false, minRuns: 2 }],
      ...line,
      demand: demand("P", "A", [4]),
    }),
  );
  const decisions = { ...noDecisions(problem), runs: Float64Array.from(runs), delivered: Float64Array.of(delivered) };
  expect(verify(problem, decisions).breaches).toEqual(breaches.map((breach) => expect.stringMatching(breach)));
});
