import { join } from "node:path";
import { readData } from "../../src/main/files/read/read.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { solveMilp } from "../../src/shared/solvers/milp/solve.ts";
import { dayOf } from "../../src/shared/basics/dates.ts";
import { frameProblem, type Problem } from "../../src/shared/model/problem.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { quickFinish } from "../../src/shared/scheduling/quick.ts";
import type { Schedule, ScheduleOptions } from "../../src/shared/scheduling/schedule.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { timeIndexedMilp } from "../baselines/time-indexed.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

const SECONDS = { first: 1, proof: 30, best: 10 };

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
