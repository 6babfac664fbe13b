import { expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { Milp } from "../../../src/shared/solvers/milp/milp.ts";
import { solveMilp } from "../../../src/shared/solvers/milp/solve.ts";
import { dice } from "../scheduling/cases.ts";

const search = startSearch();
const highs = await search.loadSolver();

/** Maximise 5x + 4y with 6x + 4y ≤ 24 and x + 2y ≤ 6: 21 at (3, 1.5), and 20 at (4, 0) in whole numbers. */
function workshop() {
  const milp = new Milp();
  const [x, y] = [-5, -4].map((cost) => milp.variable({ cost, integer: true }));
  milp.offset = 100;
  // prettier-ignore
  milp.atMost([[x, 2], [y, 4], [x, 4]], 24);
  // prettier-ignore
  milp.atMost([[x, 1], [y, 2]], 6);
  return milp;
}

/** Splitting sums in half: easy to answer, and far too hard to prove. */
function marketSplit() {
  const { int } = dice(1);
  const milp = new Milp();
  const picks = Array.from({ length: 50 }, () => milp.binary());
  for (let row = 0; row < 6; row++) {
    const terms = picks.map((pick) => [pick, int(0, 99)]);
    const half = Math.floor(terms.reduce((sum, [, weight]) => sum + weight, 0) / 2);
    milp.equal([...terms, [milp.variable({ cost: 1 }), 1]], half);
  }
  return milp;
}

test("solves in whole numbers, with the offset in the objective and the bound", () => {
  const { status, values, objective, bound } = solveMilp(highs, workshop(), search);
  expect([status, objective, bound]).toEqual(["optimal", expect.closeTo(80), expect.closeTo(80)]);
  expect([...values]).toEqual([expect.closeTo(4), expect.closeTo(0)]);
});

test("solves the relaxation, with its duals", () => {
  const { objective, duals } = solveMilp(highs, workshop(), search, { relaxed: true });
  expect([objective, ...duals.rows]).toEqual([79, -0.75, -0.5].map((value) => expect.closeTo(value)));
});

test("takes a whole or a partial start", () => {
  for (const start of [Float64Array.of(2, 2), new Map([[0, 2]])]) {
    expect(solveMilp(highs, workshop(), search, { start }).objective).toBeCloseTo(80);
  }
});

test("tells an infeasible model from an unbounded one", () => {
  const infeasible = workshop();
  infeasible.atLeast([[0, 1]], 5);
  expect(solveMilp(highs, infeasible, search).status).toBe("infeasible");
  for (const relaxed of [false, true]) {
    const unbounded = workshop();
    unbounded.variable({ cost: -1, integer: true });
    expect(solveMilp(highs, unbounded, search, { relaxed }).status).toBe("unbounded");
  }
});

test("keeps the best solution when cancelled, and its values stay readable", () => {
  const found = [];
  const result = solveMilp(highs, marketSplit(), startSearch({ cancelled: () => found.length > 1 }), {
    onSolution: (values, objective) => found.push({ values, objective }),
  });
  expect(result.status).toBe("feasible");
  expect(result.objective).toBeCloseTo(found.at(-1).objective);
  expect(result.bound).toBeLessThan(result.objective);
  for (const { values, objective } of found) expect(values.slice(50).reduce((a, b) => a + b)).toBeCloseTo(objective);
});

test("claims no proof at the time limit", () => {
  const { status, bound } = solveMilp(highs, marketSplit(), startSearch({ timeLimit: 0.05 }));
  expect(["feasible", "unknown"]).toContain(status);
  expect(bound).toBeLessThanOrEqual(1e-6);
});
