import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { routeFreely } from "../../../src/shared/ranking/exact/exact-search.ts";
import { SolutionPool } from "../../../src/shared/ranking/exact/solution-pool.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { bruteForce, frontOf, pointsOf, problemFrom } from "./networks.ts";

/** One part, with lanes round a ring of sites and across it. With `sizes`, stock, packs and minimums lie on the way. */
function ring(seed, siteCount, lanePercent, sizes) {
  const random = mersenne(seed);
  const below = (n) => uniformInt(random, 0, n - 1);
  const tables = completeTables({ orders: [{ order: "O", sku: "P", site: "0", quantity: 4 }] });
  for (let to = 0; to < siteCount; to++) {
    const place = { sku: "P", site: `${to}` };
    if (to % 4 === 3)
      tables.strokes.push({ stroke: `buy ${to}`, ...place, cost: below(30), fixedCost: 0, leadTime: below(12) });
    if (sizes && !below(5)) tables.items.push({ ...place, stock: 1 + below(2) });
    for (let from = 0; from < siteCount; from++) {
      if (from === to || (from !== (to + 1) % siteCount && below(100) >= lanePercent)) continue;
      const stroke = `${from} to ${to}`;
      const lot = sizes && !below(4) && [{ quantity: 2 }, { minRuns: 6 }, { maxRuns: 3 }][below(3)];
      tables.strokes.push({ stroke, ...place, cost: below(4), fixedCost: 0, leadTime: below(4), ...lot });
      tables.inputs.push({ stroke, sku: "P", site: `${from}` });
    }
  }
  return tables;
}

function routed(tables) {
  const problem = problemFrom(tables);
  const pool = new SolutionPool(problem.network, 1);
  routeFreely(openBill(problem), pool, startSearch());
  return pool;
}

describe("lanes between many sites", () => {
  it("bounds the front of brute force, and meets it where lanes only move a part", () => {
    for (let seed = 1; seed <= 60; seed++) {
      const tables = ring(seed, 9, 15, seed % 2);
      const [pool, all] = [routed(tables), bruteForce(tables)!];
      expect(pool.bounds.size > 0 || !all.length).toBe(true);
      for (const { cost, leadTime } of all)
        expect(pool.boundWithin(leadTime), `seed ${seed}`).toBeLessThanOrEqual(cost);
      if (seed % 2) continue;
      expect([pool.openDeadlines(), pointsOf(pool.front())], `seed ${seed}`).toEqual([[], frontOf(all)]);
    }
  });

  it("proves the front with lanes between all of 30 sites", () => {
    expect(routed(ring(1, 30, 100, false)).findings()).toMatchObject({ frontExact: true, exact: false });
  });

  it("refuses an order that stock falls short of, without trying every route", async () => {
    const tables = ring(1, 30, 100, false);
    tables.strokes = tables.strokes.filter(({ stroke }) => !stroke.startsWith("buy"));
    tables.items.push({ sku: "P", site: "7", stock: 1 });
    await expect(rank(problemFrom(tables), {}, startSearch())).rejects.toThrow(/P@7 may be needed 4 times/);
  });
});
