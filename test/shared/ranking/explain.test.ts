import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { explain, sourceOptions } from "../../../src/shared/ranking/explain/explain.ts";
import { problemFrom, rounded, solvedNetworks } from "./networks.ts";

// A pump takes a motor (20 days, or 12 for 80 more, or 5 from B by lane) and a seal (10 days, or 4 for 60 more).
const pump = problemFrom({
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
});
const cheapest = ["build", "slow motor", "seal"];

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

it("gives the other sources that brute force finds among the configurations that keep all else", () => {
  for (const { seed, problem, all } of solvedNetworks(120)) {
    const current = all[seed % all.length];
    if (!current?.strokes.length) continue;
    const itemOf = (name) => problem.network.findStroke(name)!.output;
    const item = itemOf(current.strokes[seed % current.strokes.length]);
    const kept = new Map(current.strokes.map((name) => [itemOf(name), name]));
    for (const { stroke, configuration } of sourceOptions(problem, current.strokes, item, startSearch())) {
      kept.set(item, stroke);
      const possible = all.filter(({ strokes }) => strokes.every((name) => (kept.get(itemOf(name)) ?? name) === name));
      const days = Math.max(current.leadTime, Math.min(...possible.map((c) => c.leadTime)));
      const least = Math.min(...possible.filter((c) => c.leadTime <= days).map((c) => c.cost));
      expect(rounded(configuration?.cost ?? Infinity), `seed ${seed}`).toBe(rounded(least));
    }
  }
});
