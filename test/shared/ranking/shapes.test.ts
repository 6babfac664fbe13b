import { describe, expect, it } from "vitest";
import { generateMachine } from "../../../bench/machines.ts";
import { firstOrderOf } from "../../../bench/ranking.ts";
import { chain, projectNetwork } from "../../../bench/shapes.ts";
import { startSearch } from "../../../src/main/workers/search.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { enumerate } from "../../../src/shared/ranking/exact/enumerate.ts";
import { ExactSearch } from "../../../src/shared/ranking/exact/exact-search.ts";
import { SolutionPool } from "../../../src/shared/ranking/exact/solution-pool.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";
import { Prover } from "../../../src/shared/ranking/shared-parts/prover.ts";
import { settleAll } from "../../../src/shared/ranking/shared-parts/parallel-proof.ts";
import { evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { pointsOf, problemFrom } from "./networks.ts";

describe("networks too large for brute force", () => {
  it.each([
    ["a machine with shared parts", () => generateMachine({ parts: 26, sharedShare: 0.3, plants: 2, seed: 3 })],
    ["a project", () => projectNetwork(10, 2)],
  ])("prices and the solver prove the front that the whole graph gives, on %s", async (_, make) => {
    const problem = firstOrderOf(make());
    const [whole, proven] = [new SolutionPool(problem.network, 1), new SolutionPool(problem.network, 1)];
    new ExactSearch(openBill(problem)).attempt(whole, startSearch(), Infinity);
    expect(whole.complete).toBe(true);
    proven.add(evaluateStrokes(problem, enumerate(problem).next().value!.strokes));
    await settleAll(new Prover(problem, openBill(problem), proven, startSearch()), Infinity, startSearch());
    expect(proven.openDeadlines()).toEqual([]);
    expect(pointsOf(proven.front())).toEqual(pointsOf(whole.front()));
  });

  it("says what is proven of a machine with widely shared parts, and never reports a front that a bound excludes", async () => {
    const reports = [];
    const problem = firstOrderOf(generateMachine({ parts: 150, sharedShare: 0.3 }));
    const ranking = await rank(problem, {}, startSearch({ onProgress: (report) => reports.push(report) }));
    expect(ranking).toMatchObject({ frontExact: true, gap: 0, exact: false, countExact: false });
    expect(new Set(ranking.ranked.map(({ strokes }) => strokes.toSorted().join())).size).toBe(20);
    expect(reports[0]).toMatchObject({ frontExact: false, gap: null });
    for (const { front, gap } of reports.filter((report) => report.gap !== null)) {
      for (const { cost, leadTime } of front) {
        const best = ranking.front.findLast((point) => point.leadTime <= leadTime)!;
        expect(best.cost).toBeGreaterThanOrEqual(cost * (1 - gap) - 1e-6);
      }
    }
  });

  it("answers, unproven, when cancelled before it starts", async () => {
    const problem = firstOrderOf(generateMachine({ parts: 100, sharedShare: 0.3 }));
    const ranking = await rank(problem, {}, startSearch({ cancelled: () => true }));
    expect(ranking).toMatchObject({ frontExact: false, exact: false, countExact: false });
    expect(ranking.ranked.length).toBeGreaterThan(1);
  });

  it("takes a chain of 20,000 stages on an ordinary stack", async () => {
    const tables = chain(20_000, 1, 1);
    const problem = firstOrderOf(tables);
    const days = tables.strokes.reduce((sum, row) => sum + row.leadTime!, 0);
    expect(await rank(problem, {}, startSearch())).toMatchObject({ count: "1", exact: true, maxLeadTime: days });
    expect([...enumerate(problem)].map((c) => c.leadTime)).toEqual([days]);
  });

  it("refuses quantities that double down a bill until they overflow", async () => {
    const stages = Array.from({ length: 1200 }, (_, stage) => `S${stage}`);
    const problem = problemFrom({
      strokes: stages.map((sku) => ({ stroke: sku, sku, site: "A", cost: 1, leadTime: 1 })),
      inputs: stages.slice(1).map((sku, above) => ({ stroke: stages[above], sku, quantity: 2 })),
      orders: [{ order: "O", sku: "S0", site: "A" }],
    });
    await expect(rank(problem, {}, startSearch())).rejects.toThrow(/too large/);
    expect(() => [...enumerate(problem)]).toThrow(/too large/);
  });
});
