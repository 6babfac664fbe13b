import { evaluateStrokes } from "../model/configuration.ts";
import { stoppedError } from "../model/faults.ts";
import type { Problem } from "../model/problem.ts";
import { mustStop, type Search, within } from "../search.ts";
import { openBill } from "./bill.ts";
import { draftFront } from "./draft.ts";
import { listConfigurations } from "./enumerate.ts";
import { Exhauster } from "./exhaust.ts";
import { checkRankOptions, type Findings, rankingOf } from "./findings.ts";
import { noConfiguration } from "./obstacles.ts";
import { Pool } from "./pool.ts";
import type { Ranking, RankOptions } from "./ranking.ts";

export async function rank(problem: Problem, options: RankOptions, search: Search<Ranking>): Promise<Ranking> {
  const report = (findings: Findings): void => search.report(rankingOf(problem, findings, options));
  return rankingOf(problem, await survey(problem, checkRankOptions(options), { ...search, report }), options);
}

export async function survey(problem: Problem, options: RankOptions, search: Search<Findings>): Promise<Findings> {
  await Promise.resolve();
  const bill = openBill(problem);
  const pool = new Pool(checkRankOptions(options).top, options.weight);
  new Exhauster(bill).attempt(pool, search, 200_000);
  if (pool.countExact && !pool.count) throw noConfiguration(problem);
  if (!pool.complete) {
    const drafting = within(search, 1);
    for (const draft of draftFront(bill)) {
      pool.add(draft);
      if (mustStop(drafting)) break;
    }
  }
  if (pool.isEmpty) {
    const first = listConfigurations(bill, () => mustStop(search)).next().value;
    if (!first) throw mustStop(search) ? stoppedError("a configuration") : noConfiguration(problem);
    pool.add(evaluateStrokes(problem, first.strokes));
  }
  return pool.findings();
}
