import { startSearch } from "../../src/main/workers/search.ts";
import { dayOf } from "../../src/shared/basics/dates.ts";
import { evaluateStrokes } from "../../src/shared/model/configuration.ts";
import { frameProblem, type Problem } from "../../src/shared/model/problem.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { construct } from "../../src/shared/scheduling/problem/passes.ts";
import { projectOf, schedulingContext } from "../../src/shared/scheduling/problem/project.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { BookSimulation } from "../../src/shared/simulation/book-simulation.ts";
import { bookAround, type PlannedOrder, plannedOrder } from "../../src/shared/simulation/engine/planned-book.ts";
import { simulate } from "../../src/shared/simulation/simulate.ts";
import { playDayByDay } from "../baselines/day-by-day.ts";
import { generateMachine } from "../machines.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

const SEED = 1;
const TODAY = "2027-03-01";
const ORDERS = 30;
/** The baseline is too slow to play all the runs of the book. */
const BASELINE_RUNS = 20;
const CANDIDATES = 10;

/** Orders for the same machine, each scheduled around those before it. */
function scheduleInTurn(problem: Problem, strokes: string[], count: number): PlannedOrder[] {
  const evaluation = evaluateStrokes(problem, strokes);
  return Array.from({ length: count }, (_, place) => {
    const times = construct(projectOf(schedulingContext(problem), evaluation));
    const lots = evaluation.lots.map((lot, node) => {
      const from = problem.order.release + times.start[node];
      const to = problem.order.release + times.ready[node] - 1;
      for (const { resource, amount } of lot.stroke.uses) resource.bookings.push({ from, to, amount });
      return { lot, start: from };
    });
    return { order: { ...problem.order, name: `SO-${100 + place}` }, lots, receipts: [] };
  });
}

function requireSame(mean: number, plain: number): void {
  if (Math.abs(mean - plain) > 1e-9) throw new Error(`Mean lead time ${mean}, but ${plain} day by day.`);
}

/** The first call also pays for compiling, which a running program has behind it. */
async function bestOfThree<T>(work: () => T): Promise<{ value: T; seconds: number }> {
  const tries = [await timed(work), await timed(work), await timed(work)];
  return tries.sort((a, b) => a.seconds - b.seconds)[0];
}

const suite: Suite = async function* () {
  const frame = (): Problem => frameProblem(generateMachine(), { order: "SO-2041" }, TODAY);
  const problem = frame();
  const [{ strokes }] = (await rank(problem, { top: 1 }, startSearch({ timeLimit: 10 }))).ranked;
  const planned = await schedule(problem, { strokes }, startSearch({ timeLimit: 2 }));

  const options = { replications: 10_000, seed: SEED };
  const alone = { ...bookAround(problem), orders: [plannedOrder(problem, planned.lots)] };
  const one = await bestOfThree(() => simulate(problem, [{ schedule: planned }], options, startSearch()).results[0]);
  const plain = await bestOfThree(() => playDayByDay(alone, options.replications, SEED));
  requireSame(one.value.leadTime.mean, plain.value);
  yield {
    work: `Simulate the 300-part machine (${planned.lots.length} lots): 10,000 replications, all KPIs, best of three`,
    result: formatSeconds(one.seconds),
    baseline: `day by day, lead time only: ${formatSeconds(plain.seconds)}, the same mean`,
    target: "5 times as fast",
    met: 5 * one.seconds <= plain.seconds,
  };

  const orders = scheduleInTurn(frame(), strokes, ORDERS + 1);
  const candidate = orders.pop()!;
  const book = { network: problem.network, today: dayOf(TODAY), orders };
  const whole = await timed(() => new BookSimulation(book, { seed: SEED }).play(undefined, { delays: true }));
  const plainBook = await timed(() => playDayByDay(book, BASELINE_RUNS, SEED));
  const days = whole.value.flatMap(({ delivery, order }) =>
    Array.from(delivery.subarray(0, BASELINE_RUNS), (day) => day - order.release),
  );
  requireSame(days.reduce((sum, day) => sum + day) / days.length, plainBook.value);
  const lots = (ORDERS * strokes.length).toLocaleString("en-US");
  yield {
    work: `Simulate a book of ${ORDERS} such orders (${lots} lots): 1,000 replications, with what delays each`,
    result: formatSeconds(whole.seconds),
    baseline: `day by day: ${formatSeconds(plainBook.seconds)} for ${BASELINE_RUNS} replications, the same mean`,
    target: "3 s",
    met: whole.seconds <= 3,
  };

  const kept = new BookSimulation(book, { seed: SEED });
  const first = await timed(() => kept.playCandidate(candidate));
  const later = await timed(() => Array.from({ length: CANDIDATES }, () => kept.playCandidate(candidate)));
  yield {
    work: "Play one more candidate in that book: 1,000 replications",
    result: formatSeconds(later.seconds / CANDIDATES),
    baseline: `the first, which also draws the book: ${formatSeconds(first.seconds)}`,
    target: "sooner than the first",
    met: later.seconds / CANDIDATES < first.seconds,
  };
};

export default suite;
