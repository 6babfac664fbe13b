import * as fc from "fast-check";
import { expect, test } from "vitest";
import { solveMilp } from "../../../../src/shared/solvers/milp/solve.ts";
import { PlanningError } from "../../../../src/shared/basics/faults.ts";
import type { Tables } from "../../../../src/shared/data/schema/tables.ts";
import type { Plan, PlanRequest } from "../../../../src/shared/planning/production/plan.ts";
import { quickBound } from "../../../../src/shared/planning/production/exact/quick-bound.ts";
import { tracePlan } from "../../../../src/shared/planning/production/trace.ts";
import { bruteForce, lossyNetworks, plainModel, smallPlans } from "./oracles.ts";
import { frame, plan, timeless } from "./support.ts";

async function planOrNone(tables: Tables, request?: PlanRequest) {
  try {
    return await plan(tables, request);
  } catch (error) {
    if (!(error instanceof PlanningError) || error.kind !== "infeasible") throw error;
    expect(error.message).toMatch(/(short|below|above).* in period "\d"/);
    return undefined;
  }
}

const objectiveOf = (found?: Plan) => (found ? found.totalCost - (found.revenue ?? 0) : Infinity);

test.each([
  ["any network", smallPlans(3, 3, fc.constant(false))],
  ["lossy lanes both ways", smallPlans(2, 3, fc.constant(false), true)],
])("a plan in whole runs is as good as the best of all plans: %s", async (_, networks) => {
  let solved = 0;
  await fc.assert(
    fc.asyncProperty(networks, async (tables) => {
      const found = await planOrNone(tables);
      const mostRuns = Math.max(4, ...(found?.lots ?? []).map((lot) => lot.runs));
      expect(objectiveOf(found)).toBeCloseTo(bruteForce(tables, mostRuns), 4);
      if (!found) return;
      expect(found).toMatchObject({ status: "optimal", gap: 0 });
      solved++;
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(solved).toBeGreaterThan(15);
});

test("the bounds on lots and the added rows cut off no best plan", async () => {
  const highs = await timeless().loadSolver();
  let solved = 0;
  let solvedBySite = 0;
  await fc.assert(
    fc.asyncProperty(smallPlans(5, 5, fc.boolean()), async (tables) => {
      const found = await planOrNone(tables);
      const plain = solveMilp(highs, plainModel(frame(tables), 200), timeless());
      expect(objectiveOf(found)).toBeCloseTo(plain.objective, 2);
      if (!found) return;
      solved++;
      expect(quickBound(frame(tables))).toBeLessThan(plain.objective + 1e-3);
      const local = await planOrNone(tables, { strategy: "site-by-site" });
      if (local) solvedBySite++;
      expect(objectiveOf(local)).toBeGreaterThan(objectiveOf(found) - 1e-4);
      if (local?.status === "optimal") expect(objectiveOf(local)).toBeCloseTo(objectiveOf(found), 3);
      found.deliveries.forEach((delivery, index) => {
        const { nodes, links } = tracePlan(found, { deliveries: [index] });
        const taken = links
          .filter((link) => nodes[link.to].type === "delivery")
          .reduce((sum, link) => sum + link.traced, 0);
        expect(taken).toBeCloseTo(delivery.quantity, 4);
      });
    }),
    { seed: 1, numRuns: 24 },
  );
  expect(solved).toBeGreaterThan(10);
  expect(solvedBySite).toBeGreaterThan(10);
});

test("with lanes that lose goods, the proof and the refusal are both true", async () => {
  const highs = await timeless().loadSolver();
  let solved = 0;
  await fc.assert(
    fc.asyncProperty(lossyNetworks(3), async (tables) => {
      const found = await planOrNone(tables);
      const plain = solveMilp(highs, plainModel(frame(tables), 300), timeless());
      expect(objectiveOf(found)).toBeCloseTo(plain.objective, 2);
      if (found?.status === "optimal") solved++;
    }),
    { seed: 1, numRuns: 20 },
  );
  expect(solved).toBeGreaterThan(10);
});
