import { describe, expect, it } from "vitest";
import { generateMachine } from "../../../bench/machines.ts";
import { firstOrderOf } from "../../../bench/ranking.ts";
import { chain, projectNetwork, supplyChain, withPacksAndStock, withReceipts } from "../../../bench/shapes.ts";
import { startSearch } from "../../../src/main/workers/search.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { enumerate } from "../../../src/shared/ranking/exact/enumerate.ts";
import { ExactSearch } from "../../../src/shared/ranking/exact/exact-search.ts";
import { SolutionPool } from "../../../src/shared/ranking/exact/solution-pool.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";
import { Prover } from "../../../src/shared/ranking/milp/prover.ts";
import { settleAll } from "../../../src/shared/ranking/milp/parallel-proof.ts";
import { evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { frontOf, pointsOf, problemFrom } from "./networks.ts";
import { PriceSearch } from "../../../src/shared/ranking/shared-parts/price-search.ts";

describe("networks too large for brute force", () => {
  const machine = (options) => generateMachine({ parts: 26, sharedShare: 0.3, plants: 2, seed: 3, ...options });
  it.each([
    ["a machine with shared parts", () => machine({})],
    ["one with receipts", () => withReceipts(machine({ seed: 4 }), 10)],
    ["one with packs, minimum orders and stock", () => withPacksAndStock(machine({ seed: 5 }))],
    ["one in five plants", () => machine({ parts: 13, sharedShare: 0.08, plants: 5 })],
    ["a project", () => projectNetwork(10, 2)],
  ])("prices or the solver prove the front that the whole graph gives, on %s", async (name, make) => {
    const bill = openBill(firstOrderOf(make()));
    const whole = new SolutionPool(bill.network, 1);
    new ExactSearch(bill).attempt(whole, startSearch(), Infinity);
    expect(whole.complete).toBe(true);
    const proven = new SolutionPool(bill.network, 1);
    proven.add(evaluateStrokes(bill, enumerate(bill).next().value!.strokes));
    if (name === "a project") await settleAll(new Prover(bill, proven), Infinity, startSearch());
    else PriceSearch.open(bill, proven, startSearch())!.run(startSearch());
    expect(proven.openDeadlines()).toEqual([]);
    expect(pointsOf(proven.front())).toEqual(pointsOf(whole.front()));
  });

  it("ranks the 300-part machine with 40 receipts exactly, and each only ever helps", async () => {
    const tables = generateMachine();
    const without = await rank(firstOrderOf(tables), {}, startSearch());
    const ranking = await rank(firstOrderOf(withReceipts(tables, 40)), {}, startSearch());
    expect(ranking).toMatchObject({ exact: true, countExact: true });
    expect(BigInt(ranking.count)).toBeGreaterThan(BigInt(without.count));
    expect(ranking.front.at(-1)!.receipts!.length).toBeGreaterThan(20);
    for (const { leadTime, cost } of without.front) {
      expect(ranking.front.findLast((point) => point.leadTime <= leadTime)!.cost).toBeLessThan(cost);
    }
  });

  it("lists and ranks a large supply chain with a few second sources", async () => {
    const problem = firstOrderOf(supplyChain({ stages: 700, secondSources: 6, kind: "process" }));
    const all = [...enumerate(problem)];
    expect(new Set(all.map(({ strokes }) => strokes.toSorted().join())).size).toBe(64);
    const ranking = await rank(problem, {}, startSearch());
    expect(ranking).toMatchObject({ exact: true, count: "64" });
    expect(pointsOf(ranking.front)).toEqual(frontOf(all));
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
