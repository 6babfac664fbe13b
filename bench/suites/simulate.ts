import { startSearch } from "../../src/main/workers/search.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { frameProblem } from "../../src/shared/model/problem.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { simulate } from "../../src/shared/simulation/simulate.ts";
import { playDayByDay } from "../baselines/day-by-day.ts";
import { generateMachine } from "../machines.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

const [RUNS, TARGET_SECONDS, SEED] = [10_000, 2, 1];

const suite: Suite = async function* () {
  const problem = frameProblem(generateMachine(), { order: "SO-2041" }, "2027-03-01");
  const { ranked } = await rank(problem, { top: 1 }, startSearch({ timeLimit: 10 }));
  const planned = await schedule(problem, { strokes: ranked[0].strokes }, startSearch({ timeLimit: 2 }));

  const options = { replications: RUNS, seed: SEED };
  const kernel = await timed(() => simulate(problem, [{ schedule: planned }], options, startSearch()).results[0]);
  const plain = await timed(() => playDayByDay(problem, planned, RUNS, SEED));
  const { mean } = kernel.value.leadTime;
  if (Math.abs(mean - plain.value) > 1e-9) throw new Error(`Mean lead time ${mean}, but ${plain.value} day by day.`);
  yield {
    work: `Simulate the 300-part machine (${planned.lots.length} lots): 10,000 replications, all KPIs`,
    result: formatSeconds(kernel.seconds),
    baseline: `day by day, lead time only: ${formatSeconds(plain.seconds)}, the same mean`,
    target: `${TARGET_SECONDS} s`,
    met: kernel.seconds <= TARGET_SECONDS,
  };
};

export default suite;
