import type { Problem } from "../model/problem.ts";
import { type Budget, type Search, secondsLeft, within } from "../basics/search.ts";
import { approach, begin } from "./heuristic-search.ts";
import { openBill } from "./problem/bill.ts";
import { ExactSearch, routeFreely } from "./exact/exact-search.ts";
import { checkRankOptions, type Findings, rankingOf } from "./findings.ts";
import { noConfiguration } from "./problem/obstacles.ts";
import { SolutionPool } from "./exact/solution-pool.ts";
import type { Ranking, RankOptions } from "./ranking.ts";
import type { Partner } from "./shared-parts/parallel-proof.ts";

const SECONDS_BETWEEN_REPORTS = 0.25;
/** Where the exact answer takes longer than this, a draft is shown meanwhile. */
const PATIENCE_SECONDS = 1;
/** Past this much sharing, a front by prices comes sooner than the exact answer. */
const FIRST_SHARED_STATES = 15_000;

export interface SearchOptions extends RankOptions {
  /** A second thread for proofs. */
  partner?: Partner;
  /** What an earlier search of the same problem found, to go on from. */
  earlier?: Findings;
}

/** The count, the front and the best configurations of an order. Reports a better ranking as it finds one. */
export async function rank(problem: Problem, options: RankOptions, search: Search<Ranking>): Promise<Ranking> {
  const report = (findings: Findings): void => search.report(rankingOf(problem, findings, options));
  return rankingOf(problem, await findCandidates(problem, checkRankOptions(options), { ...search, report }), options);
}

/** Finds what the ranking for `options.weight` needs or, with no weight, what the ranking for any does. */
export async function findCandidates(
  problem: Problem,
  options: SearchOptions,
  search: Search<Findings>,
): Promise<Findings> {
  const bill = openBill(problem);
  const pool = new SolutionPool(problem.network, checkRankOptions(options).top, options.weight);
  if (options.earlier) pool.resume(options.earlier);
  const report = sparingly(search, () => search.report(pool.findings()));
  const work = {
    problem,
    bill,
    pool,
    exactSearch: new ExactSearch(bill),
    search: { ...search, report },
    partner: options.partner,
  };
  let shown = false;
  const show = (): void => {
    shown = true;
    begin(work);
    report();
  };
  const meanwhile = (): void => {
    if (!shown && search.elapsed() > PATIENCE_SECONDS) show();
  };
  if (!routeFreely(bill, pool, within(search, 0.5 * secondsLeft(search)))) throw noConfiguration(problem);
  work.exactSearch.attempt(pool, within(search, 0.8 * secondsLeft(search)), FIRST_SHARED_STATES, {
    meanwhile,
    onFront: report,
  });
  if (pool.countExact && !pool.count) throw noConfiguration(problem);
  if (!pool.complete) {
    show();
    await approach(work);
  }
  return pool.findings();
}

/** Skips calls that come soon after another, so that reporting never takes more than a small share of the time. */
function sparingly(clock: Budget, work: () => void): () => void {
  let due = 0;
  return () => {
    const started = clock.elapsed();
    if (started < due) return;
    work();
    due = clock.elapsed() + Math.max(SECONDS_BETWEEN_REPORTS, 10 * (clock.elapsed() - started));
  };
}
