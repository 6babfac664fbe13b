import { expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { SatSolver } from "../../../src/shared/solvers/sat/solver.ts";
import { dice } from "../scheduling/cases.ts";

const search = startSearch();

test("agrees with brute force on clauses, capacities and assumptions", () => {
  const answers = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const { int } = dice(seed);
    const variables = 10;
    const some = (count) =>
      [...new Set(Array.from({ length: count }, () => int(0, variables - 1)))].map((v) => 2 * v + int(0, 1));
    const clauses = Array.from({ length: int(5, 24) }, () => some(int(3, 4)));
    const capacities = Array.from({ length: 3 }, () => {
      const literals = some(7);
      return { literals, weights: literals.map(() => int(1, 5)).sort((a, b) => b - a), most: int(5, 10) };
    });
    const holds = (isTrue) =>
      clauses.every((clause) => clause.some(isTrue)) &&
      capacities.every(
        ({ literals, weights, most }) => literals.reduce((sum, l, at) => sum + weights[at] * isTrue(l), 0) <= most,
      );
    const solver = new SatSolver(variables);
    for (const clause of clauses) solver.addClause(clause);
    for (const capacity of capacities) solver.addCapacity(capacity);
    const models = Array.from(
      { length: 2 ** variables },
      (_, bits) => (l) => ((bits >> (l >> 1)) & 1) !== (l & 1),
    ).filter(holds);
    for (const assumed of some(4)) {
      const answer = solver.solve(assumed, Infinity, search);
      answers.add(answer);
      expect(answer, `seed ${seed}`).toBe(models.some((isTrue) => isTrue(assumed)));
      const found = (literal) => solver.phases[literal >> 1] !== (literal & 1);
      if (answer) expect(holds(found) && found(assumed)).toBe(true);
    }
  }
  expect(answers).toEqual(new Set([true, false]));
});

test("gives up after its conflicts, and goes on from there to show that 8 pigeons do not fit 7 holes", () => {
  const [pigeons, holes] = [8, 7].map((length) => Array.from({ length }, (_, at) => at));
  const sits = (pigeon, hole) => 2 * (1 + pigeon * holes.length + hole);
  const solver = new SatSolver(1 + pigeons.length * holes.length);
  for (const pigeon of pigeons) solver.addClause(holes.map((hole) => sits(pigeon, hole)));
  for (const hole of holes) {
    solver.addCapacity({
      literals: pigeons.map((pigeon) => sits(pigeon, hole)),
      weights: pigeons.map(() => 1),
      most: 1,
    });
  }
  expect(solver.solve(0, 100, search)).toBeUndefined();
  expect(solver.solve(0, Infinity, search)).toBe(false);
});
