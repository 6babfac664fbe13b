import { describe, expect, test } from "vitest";
import { brakesModel } from "../../../../bench/baselines/brakes-model.ts";
import { thesisModel } from "../../../../bench/baselines/chain-models.ts";
import { chainTables, generateChain } from "../../../../bench/chains.ts";
import { readData } from "../../../../src/main/files/read/read.ts";
import { solveMilp } from "../../../../src/shared/solvers/milp/solve.ts";
import type { Plan, PlanProgress } from "../../../../src/shared/planning/production/plan.ts";
import { makePlan } from "../../../../src/shared/planning/production/strategies.ts";
import { plan, timeless, today } from "./support.ts";

test.each(["A", "B"] as const)("situation %s has the profit of the thesis's models 1 and 2", async (situation) => {
  const chain = generateChain(situation, { families: 2, productsPerFamily: 2, periods: 2 }, 3);
  const found = await plan(chainTables(chain));
  expect(found.status).toBe("optimal");
  expect(found.costs.holding).toBeGreaterThan(0);
  for (const model of [1, 2] as const) {
    const { status, objective } = solveMilp(await timeless().loadSolver(), thesisModel(chain, model), timeless());
    expect(status).toBe("optimal");
    expect(found.profit).toBeCloseTo(-objective, 1);
  }
});

test.each([
  ["chain-a", 51_260],
  ["chain-b", 56_500],
])("%s buys the %d units that the thesis's plan does", async (name, units) => {
  const { lots } = await plan((await readData(`examples/${name}`)).tables, { gap: 0.01 });
  expect(lots.reduce((sum, lot) => sum + (lot.supplier ? lot.quantity : 0), 0)).toBeCloseTo(units);
});

describe("the brake plants", () => {
  /** Cancels once a reported plan is good enough. */
  async function planUntil(name: string, enough: (plan: Plan) => boolean) {
    const { tables } = await readData(`examples/${name}`);
    const reported: Plan[] = [];
    let ticks = 0;
    const search = timeless<PlanProgress>({
      onProgress: ({ plan }) => plan && reported.push(plan),
      cancelled: () => reported.some(enough),
    });
    // A clock that counts looks at it, not seconds.
    const found = await makePlan(tables, { today }, { ...search, elapsed: () => (ticks += 0.004) });
    return { tables, found, reported };
  }

  test.each([
    ["brakes-monthly", 221_726],
    ["brakes-yearly", 277_160],
  ])("the first plan of %s beats the paper's %d, and costs the same in the paper's model", async (name, published) => {
    const { tables, found, reported } = await planUntil(name, () => true);
    expect(found.totalCost).toBe(reported[0].totalCost);
    expect(found.totalCost).toBeLessThan(published);
    expect(found.status).toBe("feasible");

    const { milp, shifts } = brakesModel(tables);
    const worked = new Set(found.lots.map((lot) => `${lot.stroke} ${lot.period}`));
    tables.uses.forEach(({ stroke }, i) =>
      tables.periods.forEach(({ period }, t) => milp.fix(shifts[i][t], Number(worked.has(`${stroke} ${period}`)))),
    );
    const { objective } = solveMilp(await timeless().loadSolver(), milp, timeless());
    expect(found.totalCost).toBeCloseTo(objective, 2);
  });

  test("making parts ahead beats what the solver finds on the paper's model, and a cancel keeps the best", async () => {
    const { found, reported } = await planUntil("brakes-yearly", (plan) => plan.totalCost < 258_242);
    const costs = [...reported, found].map((plan) => plan.totalCost);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
    expect(found.totalCost).toBeLessThan(258_242);
    expect(found.gap).toBeCloseTo(1 - found.bound / found.totalCost, 9);
  });

  test("with no time at all there is still a plan, and no claim", async () => {
    const { tables } = await readData("examples/brakes-yearly");
    const found = await makePlan(tables, { today }, timeless({ timeLimit: 0 }));
    expect(found.status).toBe("feasible");
    expect(found.bound).toBeLessThan(found.costs.setup + found.costs.holding / 10);
  });
});
