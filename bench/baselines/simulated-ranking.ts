import { startSearch } from "../../src/main/workers/search.ts";
import type { Problem } from "../../src/shared/model/problem.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { BookSimulation, promiseAt } from "../../src/shared/simulation/book-simulation.ts";
import { bookAround, plannedOrder } from "../../src/shared/simulation/engine/planned-book.ts";

const RANK_SECONDS = 10;
const SCHEDULE_SECONDS = 0.2;

/** Offers the plain way: rank on cost and lead time, then schedule and simulate each point of that front. */
export async function simulateRanking(problem: Problem, service: number): Promise<{ days: number; cost: number }[]> {
  const { front } = await rank(problem, { top: 1 }, startSearch({ timeLimit: RANK_SECONDS }));
  const simulation = new BookSimulation(bookAround(problem));
  const offers = [];
  for (const { strokes, receipts, cost } of front) {
    const { lots } = await schedule(problem, { strokes, receipts }, startSearch({ timeLimit: SCHEDULE_SECONDS }));
    const runs = simulation.playCandidate(plannedOrder(problem, lots, receipts));
    offers.push({ days: promiseAt(runs, service) - problem.order.release, cost });
  }
  return offers;
}
