import { describe, expect, test } from "vitest";
import { analyseScenarios } from "../../../../src/shared/planning/production/scenarios.ts";
import { compareStrategies } from "../../../../src/shared/planning/production/strategies.ts";
import { tracePlan } from "../../../../src/shared/planning/production/trace.ts";
import { demand, periods, plan, refusal, tablesOf, timeless, today } from "./support.ts";

/** B finishes what A makes. On its own B makes each day what is due, which costs A a second setup or dear holding. */
const twoSites = {
  periods: periods(2),
  strokes: [
    { stroke: "cast", sku: "C", site: "A", fixedCost: 100 },
    { stroke: "finish", sku: "P", site: "B", fixedCost: 5 },
  ],
  inputs: [{ stroke: "finish", sku: "C", site: "A" }],
  items: [
    { sku: "C", site: "A", holdingCost: 4 },
    { sku: "P", site: "B", holdingCost: 1 },
  ],
  demand: demand("P", "B", [10, 10]),
};

describe("strategies", () => {
  test("the last site plans first, and together they do better", async () => {
    const result = await compareStrategies(tablesOf(twoSites), { today }, timeless());
    expect(result.global).toMatchObject({ totalCost: 115, status: "optimal" });
    expect(result.siteBySite).toMatchObject({
      totalCost: 150,
      status: "feasible",
      bound: 115,
      stages: [
        { sites: ["B"], proven: true },
        { sites: ["A"], proven: true },
      ],
    });
    expect(result.saving).toBe(35);
  });

  test("a site that cannot meet the next one's plan is named, and the global plan stands", async () => {
    const tables = {
      ...twoSites,
      strokePeriods: [{ stroke: "cast", period: "2", maxRuns: 0 }],
      itemPeriods: [{ sku: "C", site: "A", period: "1", maxStock: 3 }],
    };
    const { global, siteBySite, faults } = await compareStrategies(tablesOf(tables), { today }, timeless());
    expect([global.totalCost, siteBySite]).toEqual([115, undefined]);
    expect(faults.map((fault) => fault.message)).toContain('C@A is 7 short of what other sites take in period "2".');
  });
});

describe("scenarios", () => {
  const analyse = (request) => analyseScenarios(tablesOf(twoSites), { ...request, today }, timeless());

  test("the plan changes only where another beats it", async () => {
    // One finishing lot costs 5 + 10 h at B, and two cost 10 + 40. They tie where B's holding is up by 350%.
    const changes = [100, 350, 400].map((percent) => ({ family: "holding", percent, sites: ["B"] }));
    const { base, scenarios } = await analyse({ scenarios: changes });
    expect(base.totalCost).toBe(115);
    expect(scenarios).toMatchObject([
      { totalCost: 125, change: 10, planChanged: false, replanningGain: 0, changedLots: [], status: "optimal" },
      { totalCost: 150, planChanged: false },
      { totalCost: 150, change: 35, planChanged: true, replanningGain: 5 },
    ]);
    expect(scenarios[2].changedLots).toContainEqual({ stroke: "finish", period: "2", baseRuns: 0, runs: 10 });
  });

  test("by default each family that is paid goes down and up", async () => {
    const { scenarios } = await analyse({ percent: 20 });
    expect(scenarios.map(({ family, change }) => `${family} ${change.toFixed(1)}`)).toEqual([
      "setup -21.0",
      "setup 21.0",
      "holding -2.0",
      "holding 2.0",
    ]);
  });

  test("an unknown site is refused", async () => {
    const error = await refusal(analyse({ scenarios: [{ family: "setup", percent: 5, sites: ["Z"] }] }));
    expect(error.message).toContain('no site "Z"');
  });
});

test("a trace follows stock first in, first out, and agrees both ways", async () => {
  const found = await plan({
    periods: periods(2),
    strokes: [
      { stroke: "cheap", sku: "R", site: "A", supplier: "S1", cost: 1 },
      { stroke: "dear", sku: "R", site: "A", supplier: "S2", cost: 9 },
      { stroke: "make", sku: "P", site: "A" },
    ],
    inputs: [{ stroke: "make", sku: "R", quantity: 2 }],
    items: [
      { sku: "R", site: "A", stock: 2, holdingCost: 1 },
      { sku: "P", site: "A", maxStock: 0 },
    ],
    supplierLimits: [
      { supplier: "S1", quantity: 0 },
      { supplier: "S1", period: "1", quantity: 12 },
    ],
    demand: [...demand("P", "A", [3, 2], { customer: "K" }), ...demand("P", "A", [0, 6], { customer: "L" })],
  });
  const traced = (start) =>
    tracePlan(found, start).nodes.map((n) => `${n.stroke ?? n.customer ?? n.type} ${n.period ?? "-"} ${n.traced}`);
  expect(traced({ deliveries: [0] })).toEqual(["K 1 3", "make 1 3", "cheap 1 4", "stock - 2"]);
  expect(traced({ deliveries: [2] })).toEqual(["L 2 6", "make 2 6", "cheap 1 6", "dear 2 6"]);
  expect(traced({ lots: [found.lots.findIndex((lot) => lot.stroke === "cheap")] })).toEqual([
    "cheap 1 12",
    "make 1 4",
    "make 2 8",
    "K 1 4",
    "K 2 2",
    "L 2 6",
  ]);
  expect(() => tracePlan(found, { lots: [99] })).toThrow("no lot 99");
});
