import { runQuoteJob } from "../../src/main/features/quote/run.ts";
import { type OrderJob, problemOf } from "../../src/main/workers/order-job.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { commitOrder } from "../../src/shared/book/ledger/commit.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { frameProblem } from "../../src/shared/model/problem.ts";
import { scheduleOf, scheduleSources } from "../../src/shared/quote/offers/offers.ts";
import type { Quote } from "../../src/shared/quote/quote.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { simulateRanking } from "../baselines/simulated-ranking.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, type Suite, timed } from "../measure.ts";

const TODAY = "2027-03-01";
const SECONDS = 10;
const BOOK_ORDERS = 30;

type Point = { days: number; cost: number };

/** Commits more orders for the same machine, each around those before it. */
async function withBook(machine: Tables): Promise<Tables> {
  const [first] = machine.orders;
  const { front } = await rank(frameProblem(machine, first, TODAY), { top: 1 }, startSearch({ timeLimit: 3 }));
  let tables = machine;
  for (let place = 0; place < BOOK_ORDERS; place++) {
    const order = `SO-${100 + place}`;
    tables = { ...tables, orders: [...tables.orders, { ...first, order, due: undefined }] };
    const sources = front[(7 * place) % front.length];
    const schedule = scheduleOf(scheduleSources(frameProblem(tables, { order }, TODAY), sources));
    tables = { ...tables, ...commitOrder(tables, { order, schedule, promised: schedule.delivery }, TODAY) };
  }
  return tables;
}

/** The same machine with one supplier in three far less sure. */
function withUnsureSuppliers(machine: Tables): Tables {
  const suppliers = [...new Set(machine.strokes.map(({ supplier }) => supplier))];
  const strokes = machine.strokes.map((row) =>
    row.kind === "purchase" && suppliers.indexOf(row.supplier) % 3 === 0
      ? { ...row, leadTimeMax: 2 * row.leadTime! }
      : row,
  );
  return { ...machine, strokes };
}

const soonest = (points: Point[]): number => Math.min(...points.map(({ days }) => days));
const costBy = (points: Point[], day: number): number =>
  Math.min(...points.filter(({ days }) => days <= day).map(({ cost }) => cost));

async function* measure(name: string, tables: Tables, firstSeconds: number): AsyncGenerator<Figure> {
  const job: OrderJob = { tables, request: { order: "SO-2041" }, today: TODAY };
  const started = performance.now();
  let first: number | undefined;
  const onProgress = (): void => void (first ??= (performance.now() - started) / 1000);
  const own = await timed((): Promise<Quote> => runQuoteJob("quote", job, { timeLimit: SECONDS, onProgress }));
  const { offers, service, settled, frontExact, replications } = own.value;
  const plain = await timed(() => simulateRanking(problemOf(job), service));
  yield {
    work: `${name}: first offers`,
    result: formatSeconds(first!),
    target: `${firstSeconds} s`,
    met: first! <= firstSeconds,
  };

  const days = [...new Set(plain.value.map((point) => point.days))].filter((day) => day >= soonest(offers));
  const savings = days.map((day) => 100 * (1 - costBy(offers, day) / costBy(plain.value, day)));
  const mean = savings.reduce((sum, saving) => sum + saving, 0) / savings.length;
  yield {
    work: `${name}: all offers, on ${replications} runs`,
    result: `${formatSeconds(own.seconds)}, ${settled ? "settled" : "cut short"}, dated front ${frontExact ? "proven" : "not proven"}. Soonest promise ${soonest(offers)} days. For the baseline's dates ${mean.toFixed(2)}% cheaper on average (${Math.min(...savings).toFixed(2)}% to ${Math.max(...savings).toFixed(2)}%)`,
    baseline: `rank, then schedule and simulate each point: ${formatSeconds(plain.seconds)}. Soonest promise ${soonest(plain.value)} days`,
    target: `${SECONDS} s, no later and no dearer`,
    met: own.seconds <= SECONDS && soonest(offers) <= soonest(plain.value) && mean >= 0,
  };
}

const suite: Suite = async function* () {
  // The window keeps its workers, so they are started before the clock is.
  await runQuoteJob(
    "quote",
    { tables: generateMachine({ parts: 12 }), request: { order: "SO-2041" }, today: TODAY },
    { timeLimit: 1 },
  );
  const machine = generateMachine();
  yield* measure("Quote the 300-part machine in a booked plant", machine, 1);
  yield* measure(
    "The same with unsure suppliers and 10% shared parts",
    withUnsureSuppliers(generateMachine({ sharedShare: 0.1 })),
    1,
  );
  yield* measure(`Quote it in a book of ${BOOK_ORDERS} such orders`, await withBook(machine), 3);
};

export default suite;
