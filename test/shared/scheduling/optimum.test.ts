import { describe, expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { solveMilp } from "../../../src/shared/solvers/milp/solve.ts";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { choicesOfProject, leastCost } from "../../../src/shared/scheduling/problem/choices.ts";
import { leastChoices } from "../../../src/shared/scheduling/problem/network-options.ts";
import { reduce } from "../../../src/shared/scheduling/problem/reduced-problem.ts";
import { DeadlineSatModel } from "../../../src/shared/scheduling/exact/deadline-model.ts";
import { lastUsefulDay } from "../../../src/shared/scheduling/problem/horizon.ts";
import { buildMilp, PROOF_OPTIONS } from "../../../src/shared/scheduling/exact/milp-model.ts";
import { schedulingContext, projectOf } from "../../../src/shared/scheduling/problem/project.ts";
import { schedule } from "../../../src/shared/scheduling/scheduler.ts";
import { CostByDay } from "../../../src/shared/scheduling/problem/cost-by-day.ts";
import { windowsOf } from "../../../src/shared/scheduling/problem/windows.ts";
import { allConfigurations, bestOverStarts, sourcesOf } from "./brute-force.ts";
import { dice, problemOf, randomProject, randomTables, RELEASE } from "./cases.ts";

/** Set STROKEPLAN_CASES for a longer run. */
const CASES = Number(process.env.STROKEPLAN_CASES ?? 40);
const HORIZON = 36;
const search = startSearch();
const highs = await search.loadSolver();
const dayOfDelivery = ({ delivery }) => dayOf(delivery) - dayOf(RELEASE);

/** Cases small enough for brute force, each with one of its configurations picked. */
function* cases(count, mostLots = 6) {
  for (let seed = 1; count > 0; seed++) {
    const problem = problemOf(randomTables(seed, { skus: 3 + (seed % 2), receipts: seed % 3 === 0 }));
    const all = allConfigurations(problem);
    if (
      all.length > 60 ||
      !all.length ||
      all.some(({ lots, receipts }) => lots.length > mostLots + 2 || !(lots.length + receipts.length))
    )
      continue;
    const small = all.filter(({ lots }) => lots.length && lots.length <= mostLots);
    if (!small.length) continue;
    count--;
    yield { seed: `seed ${seed}`, problem, all, one: dice(seed).pick(small) };
  }
}

const overAll = (problem, all, goal, horizon, toBeat = Infinity) =>
  all.reduce((best, one) => bestOverStarts(problem, one, goal, horizon, best), toBeat);

describe("the scheduler against brute force over start days", { timeout: 6000 * CASES }, () => {
  test("earliest, with every lot as early as it can be", async () => {
    for (const { seed, problem, one } of cases(3 * CASES)) {
      const found = await schedule(problem, sourcesOf(one), search);
      const day = dayOfDelivery(found);
      expect([found.status, day], seed).toEqual(["optimal", bestOverStarts(problem, one, "earliest", day)]);
      for (const { start, earliestStart, latestStart, waits } of found.lots) {
        expect([start, start <= latestStart], seed).toEqual([earliestStart, true]);
        expect(
          waits.reduce((sum, { days }) => sum + days, 0),
          seed,
        ).toBe(dayOf(start) - dayOf(RELEASE));
        expect(
          waits.map(({ cause }) => cause),
          seed,
        ).not.toContain("holding");
      }
    }
  });

  test("cheapest", async () => {
    for (const { seed, problem, one } of cases(2 * CASES, 5)) {
      const found = await schedule(problem, { ...sourcesOf(one), goal: "cheapest" }, search);
      const best = bestOverStarts(
        problem,
        one,
        "cheapest",
        Math.max(HORIZON, dayOfDelivery(found)),
        found.totalCost + 1,
      );
      expect([found.status, found.totalCost], seed).toEqual(["optimal", expect.closeTo(best, 5)]);
    }
  });

  test("earliest over all configurations, then the cheapest of those", async () => {
    for (const { seed, problem, all } of cases(2 * CASES)) {
      const found = await schedule(problem, {}, search);
      const day = dayOfDelivery(found);
      const asEarly = all.filter((one) => bestOverStarts(problem, one, "earliest", day) <= day);
      const best = [
        overAll(problem, asEarly, "earliest", day),
        expect.closeTo(Math.min(...asEarly.map(({ cost }) => cost)), 6),
      ];
      expect([found.status, day, found.cost], seed).toEqual(["optimal", ...best]);
    }
  });

  test("cheapest over all configurations", async () => {
    for (const { seed, problem, all } of cases(CASES, 5)) {
      const found = await schedule(problem, { goal: "cheapest" }, search);
      const best = overAll(problem, all, "cheapest", Math.max(HORIZON, dayOfDelivery(found)), found.totalCost + 0.1);
      expect([found.status, found.totalCost], seed).toEqual(["optimal", expect.closeTo(best, 5)]);
    }
  });
});

// The heuristics mostly find the optimum first, which would hide a bound that claims too much.
describe("each exact method by itself", { timeout: 6000 * CASES }, () => {
  const solved = (reduced, horizon, aim) =>
    solveMilp(highs, buildMilp(windowsOf(reduced, horizon, Infinity), aim), search, { options: PROOF_OPTIONS })
      .objective;
  const meets = (reduced, day) =>
    new DeadlineSatModel(windowsOf(reduced, day + 3, Infinity)).meet(day, Infinity, search) !== false;

  test("is exact for one configuration", () => {
    for (const { seed, problem, one } of cases(CASES, 5)) {
      const choices = choicesOfProject(projectOf(schedulingContext(problem), one));
      const day = bestOverStarts(problem, one, "earliest", 60);
      const reduced = reduce(choices);
      const productArrives = projectOf(choices.context, one).arrival;
      if (productArrives < day) expect(meets(reduced, day - 1), seed).toBe(false);
      expect(meets(reduced, day), seed).toBe(true);
      expect(solved(reduced, day + 3, { value: "delivery" }), seed).toBeCloseTo(day, 5);
      const costByDay = CostByDay.of(choices, day + 5, true);
      const total = bestOverStarts(problem, one, "cheapest", day + 5);
      expect(solved(reduce(choices, true), day + 5, { value: "total", costByDay }), seed).toBeCloseTo(total, 5);
      expect(Math.min(...costByDay.totals()), seed).toBeLessThanOrEqual(total + 1e-6);
    }
  });

  test("loses no optimum by cutting off the weeks that repeat", () => {
    for (const { seed, problem, one } of cases(CASES / 2, 4)) {
      problem.order.latePenalty = 0;
      const choices = choicesOfProject(projectOf(schedulingContext(problem), one));
      const horizon = lastUsefulDay(choices, one.cost, Infinity);
      const aim = { value: "total", costByDay: CostByDay.of(choices, horizon, true) };
      const total = solved(reduce(choices, true), horizon, aim);
      expect(total, seed).toBeCloseTo(bestOverStarts(problem, one, "cheapest", horizon + 14, total + 0.1), 5);
    }
  });

  test("never passes the optimum over all configurations", () => {
    for (const { seed, problem, all } of cases(CASES, 5)) {
      const choices = leastChoices(schedulingContext(problem));
      const reduced = reduce(choices);
      const day = overAll(problem, all, "earliest", 60);
      expect(meets(reduced, day), seed).toBe(true);
      expect(solved(reduced, day + 3, { value: "delivery" }), seed).toBeLessThanOrEqual(day + 1e-6);
      expect(leastCost(choices), seed).toBeLessThanOrEqual(Math.min(...all.map(({ cost }) => cost)) + 1e-6);
      const inTime = all.filter((one) => bestOverStarts(problem, one, "earliest", day) === day);
      const least = {
        cost: Math.min(...inTime.map(({ cost }) => cost)),
        total: overAll(problem, all, "cheapest", day + 4),
      };
      for (const [value, horizon] of Object.entries({ cost: day, total: day + 4 })) {
        const costByDay = CostByDay.of(choices, horizon, value === "total");
        expect(Math.min(...costByDay.totals()), seed).toBeLessThanOrEqual(least[value] + 1e-6);
        expect(solved(reduced, horizon, { value, costByDay }), seed).toBeLessThanOrEqual(least[value] + 1e-5);
      }
    }
  });

  test("agrees with the others on crowded projects", async () => {
    for (let seed = 0; seed < CASES / 4; seed++) {
      const problem = problemOf(randomProject(seed, 7, 1 + (seed % 2)));
      const found = await schedule(problem, {}, search);
      const [day, reduced] = [dayOfDelivery(found), reduce(leastChoices(schedulingContext(problem)))];
      expect([found.status, meets(reduced, day - 1), meets(reduced, day)], `seed ${seed}`).toEqual([
        "optimal",
        false,
        true,
      ]);
      expect(solved(reduced, day + 1, { value: "delivery" })).toBeCloseTo(day, 5);
    }
  });
});
