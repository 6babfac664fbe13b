import { describe, expect, test } from "vitest";
import { startSearch } from "../../../../src/main/workers/search.ts";
import { BestPlan } from "../../../../src/shared/planning/production/incumbent.ts";
import { solveTextbookModel, startPartner } from "../../../../src/shared/planning/production/partner.ts";
import { noDecisions } from "../../../../src/shared/planning/production/problem/problem.ts";
import { verify } from "../../../../src/shared/planning/production/problem/verify.ts";
import { makePlan } from "../../../../src/shared/planning/production/strategies.ts";
import { demand, frame, periods, plan, refusal, tablesOf, timeless, today } from "./support.ts";

describe("lanes that lose goods", () => {
  const lanes = (quantity = 0.95, more = {}) => ({
    periods: periods(1),
    items: [
      { sku: "P", site: "A", stock: 10, holdingCost: 1 },
      { sku: "P", site: "B", holdingCost: 1 },
    ],
    strokes: [
      { stroke: "AB", sku: "P", site: "B", quantity, divisible: true, ...more },
      { stroke: "BA", sku: "P", site: "A", quantity, divisible: true, ...more },
    ],
    inputs: [
      { stroke: "AB", sku: "P", site: "A" },
      { stroke: "BA", sku: "P", site: "B" },
    ],
    demand: demand("P", "A", [1]),
  });

  test("carry stock one way in a period, and no more than there is", async () => {
    const found = await plan(lanes());
    expect(found).toMatchObject({ status: "optimal", lots: [{ stroke: "AB", runs: 9 }] });
    expect(found.totalCost).toBeCloseTo(9 * 0.95);
  });

  test("there and back in one period is refused by the verifier, though every stock balances", () => {
    const problem = frame(tablesOf(lanes()));
    const decisions = { ...noDecisions(problem), runs: Float64Array.of(40, 38), delivered: Float64Array.of(1) };
    expect(verify(problem, decisions).breaches).toEqual([expect.stringMatching(/round a loop .* in 1/)]);
  });

  test("may carry it back in the next period", async () => {
    const found = await plan({ ...lanes(0.5), periods: periods(3) });
    expect(found).toMatchObject({ status: "optimal", totalCost: 4.5 + 2.25 + 1.125 });
  });

  test("give no proof where trips over many periods could need lots past any bound", async () => {
    // Goods on the way pay no holding, so the best plan buys 2^12 for nothing and keeps them moving.
    const tables = lanes(0.5, { leadTime: 1 });
    const found = await plan({
      ...tables,
      periods: periods(13),
      strokes: [...tables.strokes, { stroke: "buy", sku: "P", site: "A", maxRuns: 0, divisible: true }],
      strokePeriods: [{ stroke: "buy", period: "1", maxRuns: 1e9 }],
      demand: demand("P", "A", [...Array(12).fill(0), 100]),
    });
    expect(found.bound).toBe(0);
    expect(found.status).toBe(found.totalCost ? "feasible" : "optimal");
  });
});

test("a stroke may put back a part of its own output", async () => {
  const found = await plan({
    periods: periods(1),
    items: [{ sku: "P", site: "A", stock: 1 }],
    strokes: [{ stroke: "mould", sku: "P", site: "A", quantity: 4, cost: 1 }],
    inputs: [
      { stroke: "mould", sku: "P", quantity: 3 },
      { stroke: "mould", sku: "resin" },
    ],
    itemPeriods: [{ sku: "resin", site: "A", period: "1", receipts: 100 }],
    demand: demand("P", "A", [41]),
  });
  expect(found).toMatchObject({ status: "optimal", totalCost: 40 });
});

test("a part that is free to buy and hold is bought only as far as it is used", async () => {
  const found = await plan({
    periods: periods(3),
    strokes: [
      { stroke: "bR", sku: "R", site: "A", cost: 2, quantity: 1, leadTime: 1, fixedCost: 14, minRuns: 9 },
      { stroke: "bS", sku: "S", site: "A", cost: 0, quantity: 1, leadTime: 0, fixedCost: 8, minRuns: 10 },
      { stroke: "mQ", sku: "Q", site: "A", cost: 1, quantity: 5, leadTime: 0, fixedCost: 1 },
      { stroke: "mP", sku: "P", site: "A", cost: 0, quantity: 5, leadTime: 0, fixedCost: 2 },
      { stroke: "mP2", sku: "P", site: "A", cost: 1, quantity: 5, leadTime: 0, fixedCost: 4, minRuns: 10 },
      { stroke: "strip", sku: "Q", site: "A", cost: 0, leadTime: 1, fixedCost: 1, quantity: 0.2 },
    ],
    inputs: [
      { stroke: "mQ", sku: "R", quantity: 3 },
      { stroke: "mQ", sku: "S", quantity: 3 },
      { stroke: "mP", sku: "Q", quantity: 1 },
      { stroke: "mP", sku: "S", quantity: 2 },
      { stroke: "mP2", sku: "R", quantity: 2 },
      { stroke: "mP2", sku: "S", quantity: 2 },
      { stroke: "strip", sku: "P", quantity: 2 },
    ],
    items: [
      { sku: "R", site: "A", holdingCost: 0, stock: 22 },
      { sku: "S", site: "A", holdingCost: 0, closingStock: 0 },
      { sku: "Q", site: "A", holdingCost: 1, stock: 40, maxStock: 10, closingStock: 0 },
      { sku: "P", site: "A", holdingCost: 2, stock: 25 },
    ],
    demand: [
      { sku: "P", site: "A", period: "1", quantity: 1, backlogCost: 8, lostSaleCost: 12 },
      { sku: "P", site: "A", period: "3", quantity: 3, backlogCost: 8, lostSaleCost: 12 },
      { sku: "Q", site: "A", period: "2", quantity: 3, backlogCost: 2 },
      { sku: "Q", site: "A", period: "3", quantity: 2, backlogCost: 2 },
    ],
  });
  expect(found.status).toBe("optimal");
  expect(found.lots.some((lot) => lot.sku === "S")).toBe(true);
  expect(found.stock.find(({ sku }) => sku === "S").closing.at(-1)).toBe(0);
});

describe("very large numbers", () => {
  test("a demand in the billions is planned in whole runs, to the last unit", async () => {
    const wanted = [527513736, 145379524, 283568, 73206, 220, 7378675207, 139465, 3, 12895, 4236];
    const tables = tablesOf({
      periods: periods(10),
      strokes: [{ stroke: "make", sku: "A", site: "S", fixedCost: 34304 }],
      items: [{ sku: "A", site: "S", holdingCost: 0.015 }],
      demand: demand("A", "S", wanted),
    });
    // Wagner and Whitin's recursion: the least cost up to each period, by the period of the last lot.
    const least = [0];
    wanted.forEach((_, t) => {
      const held = (from) => wanted.slice(from, t + 1).reduce((cost, units, days) => cost + 0.015 * units * days, 0);
      least.push(Math.min(...least.map((before, from) => before + 34304 + held(from))));
    });
    const found = await makePlan(tables, { today }, startSearch({ timeLimit: 60 }));
    expect(found.totalCost).toBeCloseTo(least.at(-1), 2);
    expect(found.lots.reduce((units, lot) => units + lot.runs, 0)).toBe(wanted.reduce((a, b) => a + b));
  });

  test("quantities that multiply past what can be counted are refused by name", async () => {
    const error = await refusal(
      plan({
        periods: periods(2),
        strokes: ["A", "B", "C"].map((sku) => ({ stroke: sku, sku, site: "S", fixedCost: 5 })),
        inputs: [
          { stroke: "A", sku: "B", quantity: 1e5 },
          { stroke: "B", sku: "C", quantity: 1e5 },
        ],
        demand: demand("A", "S", [1e5, 1e5]),
      }),
    );
    expect(error).toMatchObject({ kind: "data", message: expect.stringMatching(/2.0e\+15 of C@S.*larger unit/) });
  });
});

test("the second core's plan and proof reach the main search, until it is told to stop", async () => {
  const problem = frame(
    tablesOf({
      periods: periods(3, 7),
      strokes: [{ stroke: "make", sku: "P", site: "A", fixedCost: 100 }],
      items: [{ sku: "P", site: "A", holdingCost: 1 }],
      demand: demand("P", "A", [10, 14, 2]),
    }),
  );
  const collected = async (stopFirst) => {
    let task;
    const partner = startPartner(problem, (given) => (task = structuredClone(given)), timeless());
    if (stopFirst) partner.stop();
    await solveTextbookModel(task, timeless());
    const plans = new BestPlan(problem, () => {});
    partner.collect(plans);
    return plans.result();
  };
  expect(await collected(false)).toMatchObject({ audit: { totalCost: 214 }, bound: expect.closeTo(214) });
  expect(await collected(true)).toBeUndefined();
});
