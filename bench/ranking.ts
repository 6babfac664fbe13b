import { startSearch } from "../src/main/workers/search.ts";
import type { Point } from "../src/shared/ranking/findings.ts";
import { solveMilp } from "../src/shared/solvers/milp/solve.ts";
import { frameProblem, type Problem } from "../src/shared/model/problem.ts";
import type { Tables } from "../src/shared/data/schema/tables.ts";
import { bigMModel } from "./baselines/big-m.ts";
import { formatSeconds, timed } from "./measure.ts";

const BASELINE_SECONDS = 60;

export function firstOrderOf(tables: Tables): Problem {
  return frameProblem(tables, { order: tables.orders[0].order }, "2027-01-04");
}

export function megabytes(bytes: number): number {
  return Math.round(bytes / 2 ** 20);
}

/** The textbook MILP on one tight deadline: the lead time a quarter of the way along the front. */
export async function bigMAt(
  problem: Problem,
  front: Point[],
  cap = BASELINE_SECONDS,
): Promise<{ seconds: number; capped: boolean; text: string }> {
  const { leadTime, cost } = front[Math.floor(front.length / 4)];
  const highs = await startSearch().loadSolver();
  const { value, seconds } = await timed(() =>
    solveMilp(highs, bigMModel(problem, leadTime), startSearch({ timeLimit: cap })),
  );
  const capped = value.status !== "optimal";
  const found = value.values ? `${(100 * (value.objective / cost - 1)).toFixed(2)}% above the best` : "no solution";
  const outcome = capped ? `capped at ${cap} s with ${found}` : `${formatSeconds(seconds)}, ${found}`;
  return { seconds, capped, text: `Big-M MILP for one deadline, ${outcome}` };
}
