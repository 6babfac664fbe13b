import { expect, test } from "vitest";
import { dayOf } from "../../../../src/shared/basics/dates.ts";
import { PlanningError } from "../../../../src/shared/basics/faults.ts";
import { frameBook } from "../../../../src/shared/model/book.ts";
import { bookContext, objectiveOf } from "../../../../src/shared/scheduling/multi-project/problem/book-project.ts";
import { firstPlan } from "../../../../src/shared/scheduling/multi-project/sourcing/first-plan.ts";
import { improveStarts } from "../../../../src/shared/scheduling/multi-project/starts/improve-starts.ts";
import { prove } from "../../../../src/shared/scheduling/multi-project/exact/prove.ts";
import { seededRandom } from "../../../../src/shared/basics/random.ts";
import { date } from "../cases.ts";
import { applied, countedSearch, disturbedBook, plan } from "./books.ts";
import { bestPlan } from "./brute-force.ts";

const SEEDS = Number(process.env.SEEDS ?? 30);
const HORIZON = 16;

/** Some random networks cannot make their product at all. */
async function* books(first, count, sizes) {
  for (let seed = first; seed < first + count; seed++) {
    const made = await disturbedBook(seed, sizes).catch((error) => {
      if (!(error instanceof PlanningError)) throw error;
    });
    if (made) yield { seed, ...made, book: frameBook(made.tables, date(made.today), made.options) };
  }
}

const endsInTime = (result, book) =>
  result.orders.every(({ lots }) => lots.every(({ ready }) => dayOf(ready) <= book.today + HORIZON));

test("small books are proven, and cost what brute force finds", async () => {
  let compared = 0;
  for await (const { seed, tables, today, options, book } of books(0, SEEDS)) {
    const result = await plan(tables, today, options);
    if (result.unplanned.length || book.orders.some(({ commitment }) => commitment?.flaws.length)) continue;
    expect(result.status, `seed ${seed}`).toBe("optimal");
    const best = bestPlan(book, options, HORIZON, result.objective + 1);
    if (!endsInTime(result, book)) expect(best, `seed ${seed}`).toBeGreaterThan(result.objective - 1e-6);
    else expect(best, `seed ${seed}`).toBeCloseTo(result.objective, 6);
    compared += Number(endsInTime(result, book));
  }
  expect(compared).toBeGreaterThan(SEEDS / 2);
}, 600_000);

test("the exact method alone gets from the first plan to the optimum, which no bound passes", async () => {
  let improved = 0;
  for await (const { seed, tables, today, options, book } of books(10_000, SEEDS / 2, { skus: 3 })) {
    const context = bookContext(book, options.moveCost, options.keepSources);
    const first = firstPlan(context).plan;
    let bound = -Infinity;
    const onPrices = (value) => (bound = Math.max(bound, value));
    const searched = improveStarts(context, first, { random: seededRandom(1), budget: countedSearch(300), onPrices });
    expect(bound, `seed ${seed}`).toBeLessThan(objectiveOf(searched) + 1e-6);
    const proof = await prove(context, first, countedSearch(1e6));
    expect(proof.bound, `seed ${seed}`).toBe(objectiveOf(proof.plan));
    expect(objectiveOf(proof.plan), `seed ${seed}`).toBeCloseTo((await plan(tables, today, options)).objective, 3);
    improved += Number(objectiveOf(proof.plan) < objectiveOf(first) - 0.01);
  }
  expect(improved).toBeGreaterThan(SEEDS / 10);
}, 600_000);

test("a plan that is applied needs no move", async () => {
  for await (const { seed, tables, today, options } of books(20_000, SEEDS / 2, { skus: 3 })) {
    const result = await plan(tables, today, options);
    const again = await plan(applied(tables, today, result), today, { moveCost: options.moveCost, keepSources: true });
    expect([again.moves, again.totalCost], `seed ${seed}`).toEqual([0, expect.closeTo(result.totalCost, 6)]);
  }
}, 600_000);
