import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { afterEach, describe, expect, it, vi } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { greedyFront } from "../../../src/shared/ranking/local-search/greedy.ts";
import { generateMachine } from "../../../bench/machines.ts";
import { firstOrderOf } from "../../../bench/ranking.ts";
import { estimateCount, exactCount } from "../../../src/shared/ranking/exact/count.ts";
import { ExactSearch } from "../../../src/shared/ranking/exact/exact-search.ts";
import { leading, rankingOf } from "../../../src/shared/ranking/findings.ts";
import { SolutionPool } from "../../../src/shared/ranking/exact/solution-pool.ts";
import { rank, findCandidates } from "../../../src/shared/ranking/rank.ts";
import { LotModel } from "../../../src/shared/ranking/milp/lot-model.ts";
import { Pricing } from "../../../src/shared/ranking/shared-parts/lagrangian.ts";
import { PriceSearch } from "../../../src/shared/ranking/shared-parts/price-search.ts";
import { Prover } from "../../../src/shared/ranking/milp/prover.ts";
import { Relaxation } from "../../../src/shared/ranking/shared-parts/relaxation.ts";
import { Completer } from "../../../src/shared/ranking/shared-parts/completion.ts";
import { assist, settleAll } from "../../../src/shared/ranking/milp/parallel-proof.ts";
import { configurationOf, evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { bruteForce, frontOf, pointsOf, problemFrom, solvedNetworks } from "./networks.ts";

const networks = [...solvedNetworks(300)].filter(({ all }) => all.length > 1);
const shared = networks.filter(({ problem }) => openBill(problem).groups.some((group) => group.shared));

afterEach(() => void vi.restoreAllMocks());

/**
 * Lets `prove` go on from one arbitrary configuration, and checks every bound that it gives against brute force.
 * `prove` returns false for a network that its method is not for.
 */
async function proveEach(cases, prove, leastShare = 0.7) {
  let proven = 0;
  for (const { seed, problem, all } of cases) {
    const pool = new SolutionPool(problem.network, 1);
    const { strokes, receipts } = all[seed % all.length];
    pool.add(evaluateStrokes(problem, strokes, receipts));
    const applies = await prove(openBill(problem), pool, startSearch());
    for (const [deadline, cost] of pool.bounds) {
      const least = Math.min(...all.filter((c) => c.leadTime <= deadline).map((c) => c.cost));
      expect(cost, `seed ${seed}, within ${deadline}`).toBeLessThanOrEqual(least + 1e-6);
    }
    expect(pool.maxCost).toBeLessThanOrEqual(Math.max(...all.map((c) => c.cost)) + 1e-6);
    expect(pool.maxLeadTime).toBeLessThanOrEqual(Math.max(...all.map((c) => c.leadTime)));
    if (!applies) continue;
    expect([pool.findings().frontExact, pointsOf(pool.front())], `seed ${seed}`).toEqual([true, frontOf(all)]);
    proven++;
  }
  expect(proven).toBeGreaterThanOrEqual(leastShare * cases.length);
}

function byPrices(bill, pool, search) {
  const prices = PriceSearch.open(bill, pool, search);
  prices?.run(search);
  prices?.sketch(search);
  prices?.reachExtremes(search);
  return prices !== undefined;
}

/** Leaves the search only the completions that are narrowed to some strokes, as on a network with many sites. */
function narrowCompletionsOnly() {
  const { complete } = Completer.prototype;
  vi.spyOn(Completer.prototype, "complete").mockImplementation(function (this: Completer, partial, among) {
    return among && complete.call(this, partial, among);
  });
}

describe("each method for widely shared parts, forced on small networks", () => {
  it("has enough to try", () => expect(shared.length).toBeGreaterThan(80));

  it("proves the front by prices and branching", () => proveEach(shared, byPrices));

  it("proves it with narrowed completions", () => {
    narrowCompletionsOnly();
    return proveEach(shared, byPrices);
  });

  it("proves it with no tables of columns", () => {
    narrowCompletionsOnly();
    vi.spyOn(Relaxation.prototype, "addsUp").mockReturnValue(true);
    return proveEach(shared, byPrices);
  });

  it("proves it by branching alone, with nothing pruned by its reduced cost", () => {
    vi.spyOn(Pricing.prototype, "prune").mockReturnValue(true);
    return proveEach(shared, byPrices);
  });

  it("gives only true bounds where it never finds a better configuration to stop at", () => {
    vi.spyOn(Completer.prototype, "complete").mockReturnValue(undefined);
    return proveEach(shared, (bill, pool, search) => void byPrices(bill, pool, search), 0);
  });

  it("proves it by the LP's curve and the MILP, with a partner taking deadlines", () =>
    proveEach(
      networks.filter((_, index) => index % 6 === 0),
      async (bill, pool, search) => {
        const prover = new Prover(bill, pool);
        await prover.sweep(search);
        await settleAll(prover, Infinity, search, (assignment) => assist(bill, assignment, search));
        await settleAll(prover, Infinity, search);
        // A bill that takes itself several times over has no useful limit on its lots, and is left unproven.
        return LotModel.of(bill, Infinity) !== undefined;
      },
    ));
});

/** Two assemblies take one part, which is bought at far ends of six sites on a ring, with one lane across. */
function ringOfSites(seed) {
  const random = mersenne(seed);
  const below = (n) => uniformInt(random, 0, n - 1);
  const strokes = [];
  const inputs = [];
  const add = (sku, site, taken, dearest = 30) => {
    const stroke = `s${strokes.length}`;
    strokes.push({ stroke, sku, site: `S${site}`, cost: below(dearest), fixedCost: below(40), leadTime: below(5) });
    for (const [input, from] of taken) inputs.push({ stroke, sku: input, site: `S${from}` });
  };
  add("TOP", 0, [
    ["LEFT", 0],
    ["RIGHT", 0],
  ]);
  for (const sku of ["LEFT", "LEFT", "RIGHT", "RIGHT"]) add(sku, 0, [["PART", below(3)]]);
  for (let site = 0; site < 6; site++) add("PART", site, [["PART", (site + 1) % 6]], 5);
  add("PART", below(3), [["PART", 3 + below(3)]], 5);
  for (const site of [4, 5, 5, below(6)]) add("PART", site, [], 200);
  const tables = completeTables({ strokes, inputs, orders: [{ order: "O", sku: "TOP", site: "S0", quantity: 2 }] });
  return { seed, problem: problemFrom(tables), all: bruteForce(tables) };
}

describe("a shared part whose routes are longer than the search follows them", () => {
  const rings = Array.from({ length: 40 }, (_, seed) => ringOfSites(seed));

  it("gets its front proven", () => proveEach(rings, byPrices));

  it("gets only true bounds", () => {
    vi.spyOn(Completer.prototype, "complete").mockReturnValue(undefined);
    return proveEach(rings, (bill, pool, search) => void byPrices(bill, pool, search), 0);
  });
});

describe("a network on which the solver's default presolve cuts off the optimum", () => {
  it.each([1600, 100_000])("gets its true cost for %i units, proven", async (units) => {
    const make = (stroke, sku, site, cost, quantity = 1) => ({ stroke, sku, site, cost, quantity });
    const problem = problemFrom({
      strokes: [
        make("top", "TOP", "B", 63.75, 2),
        make("top to A", "TOP", "A", 2, 4),
        make("top to B", "TOP", "B", 8),
        make("sub", "SUB", "B", 16.5),
        make("dear", "PART", "B", 82.75),
        make("free", "PART", "B", 0),
        make("part to A", "PART", "A", 5),
        make("part to B", "PART", "B", 3, 4),
      ],
      inputs: [
        { stroke: "top", sku: "SUB", quantity: 0.1 },
        { stroke: "top to A", sku: "TOP", site: "B" },
        { stroke: "top to B", sku: "TOP", site: "A" },
        { stroke: "sub", sku: "PART", quantity: 0.1 },
        { stroke: "part to A", sku: "PART", site: "B", quantity: 2 },
        { stroke: "part to B", sku: "PART", site: "A" },
      ],
      orders: [{ order: "O", sku: "TOP", site: "A", quantity: units }],
    });
    const [pool, search] = [new SolutionPool(problem.network, 1), startSearch<void>()];
    await new Prover(openBill(problem), pool).settle(Infinity, search);
    const cost = (units / 4) * 2 + (units / 8) * 63.75 + (units / 80) * 16.5;
    expect([pool.costWithin(Infinity), pool.boundWithin(Infinity)]).toEqual([cost, cost]);
  });
});

describe("greedy configurations", () => {
  it("are configurations, and the first is the fastest where sizes do not matter", () => {
    for (const { seed, problem, all } of networks) {
      const greedy = [...greedyFront(openBill(problem))].map(configurationOf);
      const keyOf = ({ strokes, receipts = [] }) => [...strokes, ...receipts].sort().join();
      const known = new Set(all.map(keyOf));
      for (const found of greedy) expect(known).toContain(keyOf(found));
      if (seed % 3 === 0 && seed % 5 < 2) expect(greedy[0].leadTime, `seed ${seed}`).toBe(frontOf(all)[0][0]);
    }
  });
});

describe("counting", () => {
  it("is exact with days and quantities left aside", () => {
    for (const { seed, problem, all } of networks) {
      expect(
        exactCount(openBill(problem), Infinity, () => false),
        `seed ${seed}`,
      ).toBe(BigInt(all.length));
    }
  });

  it("estimates within a factor of two", () => {
    for (const { seed, problem, all } of shared) {
      const ratio = Number(estimateCount(openBill(problem), () => false)) / all.length;
      expect(Math.abs(Math.log2(ratio)), `seed ${seed}`).toBeLessThan(1);
    }
  });

  it.each([1, 2, 3])("estimates a count of over 30 digits within a factor of ten, seed %i", (seed) => {
    const bill = openBill(firstOrderOf(generateMachine({ parts: 60, sharedShare: 0.1, seed })));
    const exact = Number(exactCount(bill, Infinity, () => false));
    expect(exact).toBeGreaterThan(1e30);
    expect(Math.abs(Math.log10(Number(estimateCount(bill, () => false)) / exact))).toBeLessThan(1);
  });
});

it("keeps what an earlier search found, however soon it is stopped", async () => {
  const problem = firstOrderOf(generateMachine({ parts: 150, sharedShare: 0.3 }));
  const stopped = () => startSearch({ cancelled: () => true });
  const frontIn = (findings) => pointsOf(leading(findings.candidates, 1));
  const earlier = await findCandidates(problem, { top: 1 }, startSearch());
  expect(frontIn(await findCandidates(problem, { top: 1 }, stopped()))).not.toEqual(frontIn(earlier));
  const resumed = await findCandidates(problem, { top: 1, earlier }, stopped());
  expect(frontIn(resumed)).toEqual(frontIn(earlier));
  expect(resumed.frontExact).toBe(true);
});

it.each([5, 14])("ends on the exact ranking where prices have come first, seed %i", async (seed) => {
  const problem = firstOrderOf(generateMachine({ parts: 32, sharedShare: seed % 2 ? 0.3 : 0.15, seed }));
  const pool = new SolutionPool(problem.network, 20, 0.5);
  new ExactSearch(openBill(problem)).attempt(pool, startSearch(), Infinity);
  const exact = rankingOf(problem, pool.findings());
  const reports = [];
  const ranking = await rank(problem, {}, startSearch({ onProgress: ({ exact }) => reports.push(exact) }));
  expect(reports[0]).toBe(false);
  expect(ranking).toMatchObject({ exact: true, count: exact.count, maxLeadTime: exact.maxLeadTime });
  expect(ranking.maxCost).toBeCloseTo(exact.maxCost, 6);
  expect(pointsOf([...ranking.front, ...ranking.ranked])).toEqual(pointsOf([...exact.front, ...exact.ranked]));
});
