import { join } from "node:path";
import { readData } from "../../src/main/files/read/read.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { solveMilp } from "../../src/shared/solvers/milp/solve.ts";
import { dateOf, dayOf } from "../../src/shared/basics/dates.ts";
import { frameProblem, type Problem } from "../../src/shared/model/problem.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { datedFront } from "../../src/shared/quote/dated-front/dated-front.ts";
import { safeSchedule } from "../../src/shared/quote/safe-schedule.ts";
import { quickFinish } from "../../src/shared/scheduling/quick.ts";
import type { Goal, Schedule, ScheduleOptions } from "../../src/shared/scheduling/schedule.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { timeIndexedMilp } from "../baselines/time-indexed.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

const SECONDS = { first: 1, proof: 8, best: 6, front: 6 };

interface Run {
  found: Schedule;
  seconds: number;
  /** When the first schedule came, and the first with the final delivery date. */
  firstAt: number;
  dateAt: number;
}

const daysOf = ({ delivery, release }: Schedule): number => dayOf(delivery) - dayOf(release);
const money = (value: number): string => Math.round(value).toLocaleString("en-US");
const standing = ({ found, seconds }: Run): string =>
  `${found.status === "optimal" ? "proven" : `gap ${(100 * found.gap).toFixed(2)}%`} in ${formatSeconds(seconds)}`;

async function run(problem: Problem, options: ScheduleOptions, timeLimit: number): Promise<Run> {
  const reports: { delivery: string; at: number }[] = [];
  const search = startSearch<Schedule>({
    timeLimit,
    onProgress: ({ delivery }) => reports.push({ delivery, at: search.elapsed() }),
  });
  const found = await schedule(problem, options, search);
  const seconds = search.elapsed();
  const dateAt = reports.find(({ delivery }) => delivery === found.delivery)?.at ?? seconds;
  return { found, seconds, firstAt: reports[0]?.at ?? seconds, dateAt };
}

async function open(tables: Tables): Promise<{ problem: Problem; ranked: string[][] }> {
  const problem = frameProblem(tables, { order: tables.orders[0].order }, "2027-03-01");
  const { ranked } = await rank(problem, {}, startSearch({ timeLimit: SECONDS.best }));
  return { problem, ranked: ranked.map(({ strokes }) => strokes) };
}

async function earliest(work: string, problem: Problem, strokes: string[]): Promise<Figure> {
  const own = await run(problem, { strokes }, SECONDS.proof);
  const days = daysOf(own.found);
  const highs = await startSearch().loadSolver();
  // The baseline is given a horizon just past the optimum, which it could not know.
  const { value: plain, seconds } = await timed(() =>
    solveMilp(highs, timeIndexedMilp(problem, strokes, days + 14), startSearch({ timeLimit: SECONDS.proof })),
  );
  const beaten = own.found.status === "optimal" && plain.objective < days - 0.5;
  if (beaten || plain.bound > days + 0.5) throw new Error(`${work}: the scheduler and the baseline disagree.`);
  const answer = plain.values
    ? `${Math.round(plain.objective)} days, ${plain.status === "optimal" ? "" : "not "}proven`
    : "no schedule";
  return {
    work: `${work}, ${strokes.length} lots`,
    result: `${days} days: a first schedule in ${formatSeconds(own.firstAt)}, that date in ${formatSeconds(own.dateAt)}, ${standing(own)}`,
    baseline: `Plain time-indexed MILP: ${answer} in ${formatSeconds(seconds)}`,
    target: `A schedule in ${SECONDS.first} s, proven or with its gap in ${SECONDS.proof} s`,
    met: own.firstAt <= SECONDS.first && own.seconds <= SECONDS.proof + 1,
  };
}

/** Books half of every resource, or a whole single bay, for one week in three. */
function heavilyBooked(tables: Tables): Tables {
  const release = dayOf("2027-03-01");
  const bookings = tables.resources.flatMap(({ resource, capacity = 1 }, place) =>
    Array.from({ length: 8 }, (_, turn) => {
      const from = release + 21 * turn + 7 * (place % 3);
      return { resource, from: dateOf(from), to: dateOf(from + 6), amount: Math.ceil(capacity / 2) };
    }),
  );
  return { ...tables, bookings: [...tables.bookings, ...bookings] };
}

async function front(work: string, tables: Tables, judged: boolean): Promise<Figure> {
  const problem = frameProblem(tables, { order: tables.orders[0].order }, "2027-03-01");
  let firstAt: number | undefined;
  const search = startSearch({ timeLimit: SECONDS.front, onProgress: () => (firstAt ??= search.elapsed()) });
  const { front: points, frontExact, gap } = await datedFront(problem, search);
  const seconds = search.elapsed();
  firstAt ??= seconds;
  const { value: plain, seconds: plainSeconds } = await timed(async () => {
    const ranking = await rank(problem, { top: 1 }, startSearch({ timeLimit: SECONDS.front }));
    const finishes = quickFinish(problem, ranking.front);
    return ranking.front.flatMap(({ cost }, at) => (finishes[at] ? [{ cost, delivery: finishes[at].delivery }] : []));
  });
  const costBy = (among: typeof plain, date: string): number =>
    Math.min(...among.filter(({ delivery }) => delivery <= date).map(({ cost }) => cost));
  const [plainFirst] = plain.map(({ delivery }) => delivery).sort();
  const dates = [plainFirst, ...points.map(({ delivery }) => delivery).filter((date) => date > plainFirst)];
  const excess = Math.max(...dates.map((date) => costBy(plain, date) / costBy(points, date) - 1));
  const proof = frontExact ? "proven" : `gap ${(100 * gap).toFixed(2)}%`;
  return {
    work,
    result: `${points.length} points: the first in ${formatSeconds(firstAt)}, ${proof} in ${formatSeconds(seconds)}`,
    baseline: `The ranking's front, each point scheduled: its first date ${dayOf(plainFirst) - dayOf(points[0].delivery)} days later, and up to ${(100 * excess).toFixed(1)}% dearer, in ${formatSeconds(plainSeconds)}`,
    ...(judged && {
      target: `First points in ${SECONDS.first} s, and within 0.2% in ${SECONDS.front} s`,
      met: firstAt <= SECONDS.first && gap <= 0.002,
    }),
  };
}

export default async function* (): AsyncGenerator<Figure> {
  const { problem, ranked } = await open((await readData(join(packageRoot, "examples/machine-300"))).tables);
  const [strokes] = ranked;
  yield await earliest("Earliest schedule of the 300-part machine", problem, strokes);
  const crowded = await open(generateMachine({ plants: 1 }));
  yield await earliest("The same with every assembly in one plant", crowded.problem, crowded.ranked[0]);

  const quick = await timed(() => quickFinish(problem, ranked));
  yield { work: "Quick finish date of a 300-part configuration", result: formatSeconds(quick.seconds / ranked.length) };

  const early = await run(problem, { strokes }, SECONDS.proof);
  const cheap = await run(problem, { strokes, goal: "cheapest" }, SECONDS.proof);
  yield {
    work: "Cheapest schedule of the 300-part machine",
    result: `Total cost ${money(cheap.found.totalCost)}, ${standing(cheap)}`,
    baseline: `Its earliest schedule: ${money(early.found.totalCost)}`,
  };

  const relaxed = { ...problem, order: { ...problem.order, due: dayOf(early.found.delivery) + 21 } };
  const atService = (goal: Goal): Promise<Schedule> =>
    safeSchedule(relaxed, { strokes, goal, service: 0.95 }, startSearch({ timeLimit: SECONDS.proof }));
  const safe = await timed(() => atService("cheapest"));
  const holdingAndChance = ({ holding, service }: Schedule): string =>
    `${money(holding)}, on time in ${(100 * service!.onTime).toFixed(1)}% of fresh runs`;
  yield {
    work: "The same at a service level of 95%, due three weeks after its earliest date",
    result: `Holding ${holdingAndChance(safe.value)}, in ${formatSeconds(safe.seconds)}`,
    baseline: `Its earliest schedule: holding ${holdingAndChance(await atService("earliest"))}`,
  };

  yield await front("Dated front of the 300-part machine", generateMachine(), true);
  yield await front("The same in heavily booked plants", heavilyBooked(generateMachine()), true);
  yield await front(
    "The same with 10% of its parts shared",
    heavilyBooked(generateMachine({ sharedShare: 0.1 })),
    false,
  );

  for (const [goal, { found: rival }] of [["earliest", early] as const, ["cheapest", cheap] as const]) {
    const best = await run(problem, { goal }, SECONDS.best);
    const figures = (found: Schedule): string =>
      goal === "earliest" ? `${daysOf(found)} days, cost ${money(found.cost)}` : `Total cost ${money(found.totalCost)}`;
    const asGood =
      goal === "earliest" ? best.found.delivery <= rival.delivery : best.found.totalCost <= rival.totalCost;
    yield {
      work: `\`--best --goal ${goal}\` on the 300-part machine`,
      result: `${figures(best.found)}, ${standing(best)}`,
      baseline: `The best-ranked configuration, scheduled: ${figures(rival).toLowerCase()}`,
      target: `No worse than that, with a gap under 5%, in ${SECONDS.best} s`,
      met: asGood && best.found.gap < 0.05 && best.seconds <= SECONDS.best + 1,
    };
  }
}
