import { evaluateStrokes } from "../model/configuration.ts";
import { stoppedError } from "../basics/faults.ts";
import type { Problem } from "../model/problem.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../basics/search.ts";
import type { Bill } from "./problem/bill.ts";
import { GreedySearch, greedyFront } from "./local-search/greedy.ts";
import { listConfigurations } from "./exact/enumerate.ts";
import { estimateCount, exactCount, roughCount } from "./exact/count.ts";
import { type ExactSearch, FEW_SHARED_STATES } from "./exact/exact-search.ts";
import { evaluateIds } from "./problem/sources.ts";
import { noConfiguration } from "./problem/obstacles.ts";
import type { SolutionPool } from "./exact/solution-pool.ts";
import { Prover } from "./shared-parts/prover.ts";
import { Completer, partAboveShared } from "./shared-parts/completion.ts";
import { type Partner, settleAll } from "./shared-parts/parallel-proof.ts";
import { variationsOf } from "./local-search/variations.ts";

/** Sharing that is worked through in a second or two. */
const MANY_SHARED_STATES = 1_200_000;
const FIRST_SECONDS_EACH = 2;

export interface Approach {
  problem: Problem;
  bill: Bill;
  pool: SolutionPool;
  exactSearch: ExactSearch;
  /** Reporting shows the pool as it then is. */
  search: Search<void>;
  partner?: Partner;
}

/** Takes a pool that `begin` has started further: first to a better front, then to its proof. */
export async function approach(work: Approach): Promise<void> {
  const { problem, bill, pool, exactSearch, search, partner } = work;
  const share = (part: number, most = Infinity): Search<void> =>
    within(search, Math.min(most, part * secondsLeft(search)));

  const prover = new Prover(problem, bill, pool, search);
  const drafting = prover.hasTree ? search : share(0.3, 5);
  if (pool.openDeadlines().length) {
    for (const draft of prover.hasTree ? prover.sketch() : greedyFront(bill)) {
      pool.add(draft);
      search.report();
      if (mustStop(drafting)) break;
    }
  }
  const pricing = share(0.3, 3);
  for (const deadline of prover.hasTree ? pool.openDeadlines() : []) {
    if (mustStop(pricing)) break;
    prover.price(deadline, pricing);
    search.report();
  }
  prover.reachExtremes();
  if (!pool.countExact) exactSearch.attempt(pool, share(0.5), FEW_SHARED_STATES);
  if (pool.complete) return;
  // The proofs may use up the time, so a first estimate of the count goes ahead of them.
  const estimating = share(0.5, 2);
  if (!pool.countExact && prover.hasTree) pool.count = estimateCount(bill, () => mustStop(estimating), 2) ?? pool.count;

  const filler = new Filler(work);
  let counted = pool.countExact;
  const count = (): void => {
    const [exactly, roughly] = [share(0.2, 2), share(0.5, 5)];
    const exact = exactCount(bill, MANY_SHARED_STATES / 3, () => mustStop(exactly));
    pool.countExact = exact !== undefined;
    pool.count = exact ?? estimateCount(bill, () => mustStop(roughly)) ?? pool.count;
    // Where the count is out of reach, the larger graph of the ranking is too.
    if (pool.countExact) exactSearch.attempt(pool, share(0.5), MANY_SHARED_STATES);
    counted = true;
    search.report();
  };
  if (!counted && !prover.hasTree) count();
  for (let secondsEach = FIRST_SECONDS_EACH; !pool.complete && secondsEach < 1e5; secondsEach *= 4) {
    filler.fill(share(0.2));
    await settleAll(prover, secondsEach, share(counted ? 0.9 : 0.7), partner);
    filler.fill(search);
    if (!counted) count();
    // Another round helps only where time is what a proof lacked.
    if (!prover.wasCutShort() || secondsLeft(search) < 0.5 || !pool.openDeadlines().length) break;
  }
}

/** Puts a first configuration into the pool, or refuses the order. */
export function begin({ problem, bill, pool, search }: Approach): void {
  if (!pool.isEmpty && pool.count) return;
  const greedy = new GreedySearch(bill);
  for (const draft of greedyFront(bill, 2)) pool.add(draft);
  if (pool.isEmpty) {
    const first = listConfigurations(bill, () => mustStop(search)).next().value;
    if (!first) throw mustStop(search) ? stoppedError("a configuration") : noConfiguration(problem);
    pool.add(evaluateStrokes(problem, first.strokes, first.receipts));
  }
  if (pool.countExact) return;
  pool.count = roughCount(bill, pool.front()[0]);
  for (const worst of [greedy.construct((cost) => -cost), greedy.construct((_, ready) => -ready)])
    if (worst) pool.reach(worst);
}

/** Adds the runners-up of each point of the front, which the ranking needs. */
class Filler {
  private readonly work: Approach;
  private readonly done = new Set<unknown>();

  constructor(work: Approach) {
    this.work = work;
  }

  fill(budget: Budget): void {
    const { problem, bill, pool, search } = this.work;
    if (pool.top === 1) return;
    // The exact runners-up may not come in time, and there must be some left for the variations.
    const completer = new Completer(bill, pool.top, within(budget, 0.7 * secondsLeft(budget)));
    for (const candidate of pool.frontByScore()) {
      const skeleton = partAboveShared(bill, candidate.strokes);
      const key = skeleton.strokes.join();
      if (this.done.has(key) || this.done.has(candidate)) continue;
      const found = mustStop(budget) ? undefined : completer.complete(skeleton);
      this.done.add(found ? key : candidate);
      if (found) pool.addAll(found);
      else {
        let added = 0;
        for (const variation of variationsOf(bill, evaluateIds(bill, candidate.strokes)!)) {
          pool.add(variation);
          if (++added === pool.top) break;
        }
      }
      if (mustStop(budget)) break;
      search.report();
    }
    if (pool.size >= pool.top) return;
    for (const { strokes, receipts } of listConfigurations(bill, () => mustStop(budget))) {
      pool.add(evaluateStrokes(problem, strokes, receipts));
      if (pool.size >= pool.top) break;
    }
  }
}
