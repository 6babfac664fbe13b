import type { Problem } from "../model/problem.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../basics/search.ts";
import { findFirst, improve } from "./heuristic-search.ts";
import { openBill } from "./problem/bill.ts";
import { ExactSearch, routeFreely } from "./exact/exact-search.ts";
import { type Candidate, candidateOf, checkRankOptions, type Findings, rankingOf } from "./findings.ts";
import { noConfiguration } from "./problem/obstacles.ts";
import { SolutionPool } from "./exact/solution-pool.ts";
import type { Ranking, RankOptions } from "./ranking.ts";
import type { Partner } from "./milp/parallel-proof.ts";
import { stoppedError } from "../basics/faults.ts";
import { presolve } from "./presolve/presolve.ts";
import { evaluateIds } from "./problem/sources.ts";

/*
 * An order goes in, and its count, front and ranking come out. After presolve, the exact search is tried first. Where
 * shared parts make it too large, heuristic-search.ts takes over. docs/ranking.md works an example through.
 */

/** Often enough for a screen to look alive. */
const SECONDS_BETWEEN_REPORTS = 0.25;
/** Where the exact answer takes longer than this, a greedy one is shown meanwhile. */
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
  const presolved = presolve(openBill(problem));
  const { bill } = presolved;
  const pool = new SolutionPool(bill.network, checkRankOptions(options).top, options.weight, presolved.hiddenStrokes);
  if (options.earlier) {
    const reduced = options.earlier.candidates.map(({ strokes }) => evaluateIds(bill, presolved.reduce(strokes))!);
    pool.resume({ ...options.earlier, candidates: reduced.map((one) => candidateOf(bill.network, one)) });
  }
  const restored = new WeakMap<Candidate, Candidate>();
  const restore = (one: Candidate): Candidate => {
    if (!restored.has(one)) restored.set(one, { ...one, strokes: new Int32Array(presolved.restore(one.strokes)) });
    return restored.get(one)!;
  };
  const findings = (): Findings => {
    const found = pool.findings();
    return bill.network === problem.network ? found : { ...found, candidates: found.candidates.map(restore) };
  };
  const reportNow = (): void => search.report(findings());
  const report = sparingly(search, reportNow);
  const work = {
    bill,
    pool,
    exactSearch: new ExactSearch(bill),
    search: { ...search, report },
    reportNow,
    partner: options.partner,
  };
  let shown = false;
  const show = (): void => {
    shown = true;
    if (!findFirst(work)) throw mustStop(search) ? stoppedError("a configuration") : noConfiguration(problem);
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
    await improve(work);
  }
  return findings();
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
