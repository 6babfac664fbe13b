import { describe, expect, test } from "vitest";

import { startSearch } from "../../../src/main/workers/search.ts";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { FrontBounds } from "../../../src/shared/quote/dated-front/dated-front-bounds.ts";
import { FrontSearch } from "../../../src/shared/quote/dated-front/dated-front-search.ts";
import { cheapestByDate, datedFront } from "../../../src/shared/quote/dated-front/dated-front.ts";
import { ResourcePrices } from "../../../src/shared/scheduling/exact/resource-prices.ts";
import { CostByDay } from "../../../src/shared/scheduling/problem/cost-by-day.ts";
import { leastChoices } from "../../../src/shared/scheduling/problem/network-options.ts";
import { construct } from "../../../src/shared/scheduling/problem/passes.ts";
import { projectOf, schedulingContext } from "../../../src/shared/scheduling/problem/project.ts";
import { reduce } from "../../../src/shared/scheduling/problem/reduced-problem.ts";
import { windowsOf } from "../../../src/shared/scheduling/problem/windows.ts";
import { allConfigurations, bestOverStarts, namesOf } from "../scheduling/brute-force.ts";
import { date, problemOf, randomProject, randomTables, RELEASE, workshop } from "../scheduling/cases.ts";

/** Set STROKEPLAN_CASES for a longer run. */
const CASES = Number(process.env.STROKEPLAN_CASES ?? 60);
const search = startSearch();
const pairsOf = ({ front }) => front.map(({ delivery, cost }) => [dayOf(delivery) - dayOf(RELEASE), cost]);
const near = (pairs) => pairs.map(([day, cost]) => [day, expect.closeTo(cost, 6)]);

/** Small networks, each with its front by trying every start day of every configuration. */
const cases = [];
for (let seed = 1; cases.length < CASES; seed++) {
  const problem = problemOf(randomTables(seed, { skus: 3 + (seed % 3), receipts: seed % 2 === 0 }));
  const all = allConfigurations(problem);
  if (all.length < 4 || all.length > 150 || all.some(({ lots }) => lots.length > 8)) continue;
  const front = [];
  for (const one of all.sort((a, b) => a.cost - b.cost)) {
    const [before = 60, cost] = front[0] ?? [];
    const day = bestOverStarts(problem, one, "earliest", before, before);
    if (day < before) front.splice(0, one.cost - cost < 1e-7 ? 1 : 0, [day, one.cost]);
  }
  cases.push({ seed: `seed ${seed}`, problem, all, front });
}
const costBy = (front, day) => front.findLast(([first]) => first <= day)?.[1] ?? Infinity;

describe("the dated front against brute force", { timeout: 1000 * CASES }, () => {
  test("is the same, and proven", async () => {
    for (const { seed, problem, front } of cases) {
      const found = await datedFront(problem, search);
      expect([found.frontExact, found.gap, pairsOf(found)], seed).toEqual([true, 0, near(front)]);
      expect(found.earliestPossible, seed).toBe(date(front[0][0]));
    }
  });

  // Trying each configuration settles small cases first, which would hide a slip in the search for large ones.
  test("the search by deadlines never passes it with a bound, and proves it where lots are exact", async () => {
    let exact = 0;
    for (const { seed, problem, all, front } of cases) {
      const context = schedulingContext(problem);
      const least = leastChoices(context);
      const bounds = new FrontBounds();
      const project = projectOf(context, all.at(-1));
      bounds.offer({ project, times: construct(project) });
      const frontSearch = new FrontSearch(least, bounds);
      frontSearch.survey(search);
      while (frontSearch.firstDayOpen) await frontSearch.improveFirstDay(search);
      for (let visit = 0; (least.exact || visit < 2) && (await frontSearch.improveCost(search)); visit++);
      expect(bounds.firstDay, seed).toBeLessThanOrEqual(front[0][0]);
      for (let day = 0; day < 60; day++)
        expect(bounds.boundBy(day), seed).toBeLessThanOrEqual(costBy(front, day) + 1e-5);
      if (!least.exact) continue;
      exact++;
      expect(
        bounds.points.map(({ day, cost }) => [day, cost]),
        seed,
      ).toEqual(near(front));
    }
    expect(exact).toBeGreaterThan(CASES / 4);
  });

  test("prices on the resources raise the bound, and never past it", () => {
    let raised = 0;
    for (const { seed, problem, front } of cases) {
      const least = leastChoices(schedulingContext(problem));
      const costByDay = CostByDay.of(least, 60, false);
      for (const day of front.flatMap(([first], at) => (at ? [first - 1, first] : [first]))) {
        const prices = new ResourcePrices(windowsOf(reduce(least), day, Infinity), day, costByDay);
        prices.improve(1.5 * costBy(front, day) + 1, 100, search);
        expect(prices.bound, seed).toBeLessThanOrEqual(costBy(front, day) + 1e-6);
        if (prices.bound > Math.min(...costByDay.totals().subarray(0, day + 1)) + 0.01) raised++;
      }
    }
    expect(raised).toBeGreaterThan(0);
  });
});

describe("the workshop", () => {
  test("a bought frame beats the booked floor, although it is no faster on paper", async () => {
    const found = await datedFront(problemOf(workshop()), search);
    expect(found.front.map(({ delivery, cost, leadTime }) => [delivery, cost, leadTime])).toEqual([
      ["2027-03-16", 800, 12],
      ["2027-03-18", 420, 12],
    ]);
  });

  test("padding steers the choice to a sure source, at its true cost", () => {
    const problem = problemOf(workshop());
    const frames = (padding) =>
      cheapestByDate(problem, padding).map((one) => [namesOf(one).includes("weld"), one.cost]);
    expect(frames()).toEqual([
      [false, 800],
      [true, 420],
    ]);
    expect(frames(({ stroke }) => (stroke.name === "buy frame" ? 20 : 0))).toEqual([[true, 420]]);
  });

  test("stock that covers the order is one point", async () => {
    const tables = workshop();
    tables.items.push({ sku: "mill", site: "A", stock: 1 });
    const found = await datedFront(problemOf(tables), search);
    expect([found.frontExact, pairsOf(found)]).toEqual([true, [[0, 0]]]);
  });

  test("a floor that is never free is named", async () => {
    const tables = workshop();
    tables.bookings[0].to = "2199-01-01";
    await expect(datedFront(problemOf(tables), search)).rejects.toThrow(/finds no room on floor A/);
  });
});

test("with no time at all, a crowded order still has points, and says that they are not proven", async () => {
  const problem = problemOf(randomProject(1, 30, 2));
  const found = await datedFront(problem, startSearch({ timeLimit: 0 }));
  expect([found.front.length > 0, found.frontExact]).toEqual([true, false]);
  expect(found.earliestPossible < found.front[0].delivery).toBe(true);
});
