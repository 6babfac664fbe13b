import { join } from "node:path";
import { formatNumber } from "../../src/main/cli/output.ts";
import { readData } from "../../src/main/files/read/read.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import type { AggregatePlan } from "../../src/shared/planning/workforce/aggregate.ts";
import { frameAggregate } from "../../src/shared/planning/workforce/frame.ts";
import { gapOf } from "../../src/shared/planning/workforce/problem.ts";
import { makeAggregatePlan } from "../../src/shared/planning/workforce/roll.ts";
import { solveMilp } from "../../src/shared/solvers/milp/solve.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { paperWorkforceModel } from "../baselines/workforce-model.ts";
import { type Figure, formatSeconds, type Suite, timed } from "../measure.ts";
import { generateWorkforce } from "../workforces.ts";

const SECONDS = 10;

const describe = (cost: number, gap: number, seconds: number): string =>
  `${formatNumber(cost, 0)}, ${gap ? `gap ${formatNumber(100 * gap, 4)}%` : "proven"}, ${formatSeconds(seconds)}`;

async function* measure(name: string, tables: Tables): AsyncGenerator<Figure, AggregatePlan> {
  const highs = await startSearch().loadSolver();
  const budget = { timeLimit: SECONDS };
  const { value: plan, seconds } = await timed(() => makeAggregatePlan(tables, {}, startSearch(budget)));
  const paper = await timed(() => solveMilp(highs, paperWorkforceModel(frameAggregate(tables)), startSearch(budget)));
  const { objective, bound } = paper.value;
  yield {
    work: `Workforce of ${name}, cost before setups`,
    result: describe(plan.costBeforeSetups, plan.gap, seconds),
    baseline: `The paper's formulation: ${describe(objective, gapOf(objective, bound), paper.seconds)}`,
  };
  const rolled = await timed(() => makeAggregatePlan(tables, { roll: Infinity }, startSearch(budget)));
  const count = rolled.value.periods.filter(({ split }) => split).length;
  yield {
    work: `The same, rolled through ${count} periods with their setups`,
    result: describe(rolled.value.totalCost, rolled.value.gap, rolled.seconds),
  };
  return plan;
}

const suite: Suite = async function* () {
  const { tables } = await readData(join(packageRoot, "examples/mould-plant"));
  const { addedOvertimeHours, cost } = (yield* measure("the mould plant", tables)).periods[0].split!;
  yield {
    work: "Split of the mould plant's first month",
    result: `${formatNumber(addedOvertimeHours)} overtime hours, ${formatNumber(cost)}`,
    target: "the paper's 61 hours and 28,670",
    met: Math.abs(addedOvertimeHours - 61) < 0.005 && Math.abs(cost - 28_670) < 0.005,
  };
  yield* measure("20 types and 80 families over 24 months", generateWorkforce(20, 24));
};

export default suite;
