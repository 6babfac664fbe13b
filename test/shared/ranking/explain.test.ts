import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { explain, sourceOptions } from "../../../src/shared/ranking/explain/explain.ts";
import { problemFrom, rounded, solvedNetworks } from "./networks.ts";
import { withPinnedRankings } from "../../../src/shared/ranking/explain/pinned.ts";

// A pump takes a motor (20 days, or 12 for 80 more, or 5 from B by lane) and a seal (10 days, or 4 for 60 more).
const tables = {
  strokes: [
    { stroke: "build", sku: "PUMP", site: "A", cost: 100, leadTime: 2 },
    { stroke: "slow motor", sku: "MOTOR", site: "A", supplier: "M1", cost: 200, leadTime: 20 },
    { stroke: "fast motor", sku: "MOTOR", site: "A", supplier: "M2", cost: 280, leadTime: 12 },
    { stroke: "motor to A", sku: "MOTOR", site: "A", cost: 50, leadTime: 2 },
    { stroke: "motor at B", sku: "MOTOR", site: "B", supplier: "M2", cost: 400, leadTime: 3 },
    { stroke: "old motor", sku: "MOTOR", site: "A", cost: 1, enabled: false },
    { stroke: "seal", sku: "SEAL", site: "A", supplier: "S", cost: 10, leadTime: 10 },
    { stroke: "express seal", sku: "SEAL", site: "A", supplier: "S", cost: 70, leadTime: 4 },
  ],
  inputs: [
    { stroke: "build", sku: "MOTOR" },
    { stroke: "build", sku: "SEAL" },
    { stroke: "motor to A", sku: "MOTOR", site: "B" },
  ],
  orders: [{ order: "O", sku: "PUMP", site: "A" }],
};
const pump = problemFrom(tables);
const cheapest = { strokes: ["build", "slow motor", "seal"] };

describe("a hand-worked pump", () => {
  it("prices each other source of the motor", () => {
    const options = sourceOptions(pump, cheapest, { sku: "MOTOR", site: "A" }, startSearch());
    expect(options.map((o) => [o.stroke, o.costChange, o.leadTimeChange, o.obstacle])).toEqual([
      ["fast motor", 80, -8, undefined],
      ["motor to A", 250, -10, undefined],
      ["old motor", undefined, undefined, '"old motor" is disabled.'],
    ]);
  });

  it("buys days in the order of their price, changing two parts where one is not enough", () => {
    const { speedups, soleSources } = explain(pump, cheapest, startSearch());
    expect(speedups.map((s) => [s.daysSaved, s.extraCost, s.added.toSorted()])).toEqual([
      [8, 80, ["fast motor"]],
      [15, 310, ["express seal", "motor at B", "motor to A"]],
      [10, 250, ["motor at B", "motor to A"]],
    ]);
    expect(soleSources).toEqual([{ sku: "SEAL", supplier: "S", critical: false }]);
  });
});

describe("the pump with a motor already on order, due in 15 days", () => {
  const receipts = [{ receipt: "PO-7", sku: "MOTOR", site: "A", quantity: 1, date: "2027-01-19" }];
  const problem = problemFrom({ ...tables, receipts });
  const waiting = { strokes: ["build", "seal"], receipts: ["PO-7"] };
  const changes = (current) =>
    sourceOptions(problem, current, { sku: "MOTOR", site: "A" }, startSearch())
      .filter(({ configuration }) => configuration)
      .map((o) => [o.stroke ?? o.receipt, o.costChange, o.leadTimeChange, o.configuration!.receipts]);

  it("prices buying again in place of waiting, and waiting in place of buying", () => {
    expect(changes(waiting)).toEqual([
      ["slow motor", 200, 5, []],
      ["fast motor", 280, -3, []],
      ["motor to A", 450, -5, []],
      ["PO-7", 280, -3, []],
    ]);
    expect(changes(cheapest).at(-1)).toEqual(["PO-7", -200, -5, ["PO-7"]]);
  });

  it("buys days by giving the receipt up", () => {
    const { speedups } = explain(problem, waiting, startSearch());
    expect(speedups.map((s) => [s.daysSaved, s.extraCost, s.configuration.receipts])).toEqual([
      [10, 510, []],
      [5, 450, []],
      [3, 280, []],
    ]);
  });
});

describe("against brute force", () => {
  const cases = [...solvedNetworks(160)].flatMap(({ seed, tables, problem, all }) => {
    const current = all[seed % all.length];
    if (!current?.strokes.length) return [];
    const itemOf = (name) => problem.network.findStroke(name)!.output;
    const item = itemOf(current.strokes[seed % current.strokes.length]);
    return {
      seed,
      tables,
      problem,
      all,
      current,
      item,
      itemOf,
      options: sourceOptions(problem, current, item, startSearch()),
    };
  });

  it("gives the cheapest configuration that keeps all else", () => {
    const withoutReceipts = cases.filter(({ tables }) => !tables.receipts.length);
    expect(withoutReceipts.length).toBeGreaterThan(30);
    for (const { seed, all, current, item, itemOf, options } of withoutReceipts) {
      const kept = new Map(current.strokes.map((name) => [itemOf(name), name]));
      for (const { stroke, configuration } of options) {
        kept.set(item, stroke);
        const possible = all.filter(({ strokes }) =>
          strokes.every((name) => (kept.get(itemOf(name)) ?? name) === name),
        );
        const days = Math.max(current.leadTime, Math.min(...possible.map((c) => c.leadTime)));
        const least = Math.min(...possible.filter((c) => c.leadTime <= days).map((c) => c.cost));
        expect(rounded(configuration?.cost ?? Infinity), `seed ${seed}`).toBe(rounded(least));
      }
    }
  });

  it("gives the first place that is left once the source is pinned", async () => {
    let differing = 0;
    for (const { seed, tables, all, current, item, itemOf, options } of cases) {
      const pinning = (stroke) => problemFrom(tables, { pins: [stroke] });
      for (const option of await withPinnedRankings(options, current, { weight: 0.7, pinning }, startSearch())) {
        const { stroke, pinned, costChange } = option;
        if (!stroke) continue;
        const left = all.filter(({ strokes }) => strokes.every((name) => name === stroke || itemOf(name) !== item));
        expect(pinned !== undefined, `seed ${seed}`).toBe(left.length > 0);
        if (!pinned) continue;
        const [maxCost, maxDays] = ["cost", "leadTime"].map((field) => Math.max(1e-12, ...left.map((c) => c[field])));
        const score = ({ cost, leadTime }) => (0.7 * cost) / maxCost + (0.3 * leadTime) / maxDays;
        const reached = { cost: current.cost + pinned.costChange, leadTime: current.leadTime + pinned.leadTimeChange };
        expect(score(reached), `seed ${seed}`).toBeCloseTo(Math.min(...left.map(score)), 9);
        if (costChange !== undefined && costChange !== pinned.costChange) differing++;
      }
    }
    expect(differing).toBeGreaterThan(20);
  });
});
