import { evaluateStrokes } from "../model/configuration.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../basics/search.ts";
import { estimateCount, exactCount, roughCount } from "./exact/count.ts";
import { listConfigurations } from "./exact/enumerate.ts";
import { type ExactSearch, FEW_SHARED_STATES } from "./exact/exact-search.ts";
import type { SolutionPool } from "./exact/solution-pool.ts";
import { GreedySearch, greedyFront } from "./local-search/greedy.ts";
import { variationsOf } from "./local-search/variations.ts";
import type { OrderBill } from "./problem/bill.ts";
import { evaluateIds } from "./problem/sources.ts";
import { Completer, partAboveShared } from "./shared-parts/completion.ts";
import { type Partner, settleAll } from "./milp/parallel-proof.ts";
import { PriceSearch } from "./shared-parts/price-search.ts";
import { Prover } from "./milp/prover.ts";

/*
 * The search for an order that is too much for the exact one. It improves a pool of configurations and its bounds until
 * the front is proven or the time is up, and shares the time out between the front, the runners-up and the count.
 */

/** Sharing that the exact search works through in a second or two. */
const MANY_SHARED_STATES = 1_200_000;
/** The solver's time for each deadline at first. It grows fourfold with each round. */
const FIRST_SECONDS_EACH = 2;
/** Points of the greedy front, where prices do not apply. */
const GREEDY_POINTS = 18;
/** The most that the full estimate of the count may take. */
const COUNT_SECONDS = 5;

export interface RankingState {
  bill: OrderBill;
  pool: SolutionPool;
  exactSearch: ExactSearch;
  /** Reporting shows the pool as it then is. */
  search: Search<void>;
  /** For news that should not wait, where `search.report` may skip a call. */
  reportNow(): void;
  partner?: Partner;
}

/** Puts a first configuration into the pool, and a first guess at the count. Says whether it found one. */
export function findFirst({ bill, pool, search }: RankingState): boolean {
  if (!pool.isEmpty && pool.count) return true;
  for (const found of greedyFront(bill, 2)) pool.add(found);
  if (pool.isEmpty) fillByListing(bill, pool, 1, search);
  if (pool.isEmpty) return false;
  if (pool.countExact) return true;
  pool.count = roughCount(bill, pool.front()[0]);
  const greedy = new GreedySearch(bill);
  for (const worst of [greedy.construct((cost) => -cost), greedy.construct((_, ready) => -ready)]) {
    if (worst) pool.reach(worst);
  }
  return true;
}

/** Takes a pool that `findFirst` has started further: first to a better front, then to its proof. */
export async function improve(state: RankingState): Promise<void> {
  const { bill, pool, exactSearch, search, partner } = state;
  const share = (part: number, mostSeconds = Infinity): Search<void> =>
    within(search, Math.min(mostSeconds, part * secondsLeft(search)));
  const isOpen = (): boolean => !pool.complete && pool.openDeadlines().length > 0;

  const prices = PriceSearch.open(bill, pool, search);
  if (isOpen() && prices) {
    prices.sketch(search);
    prices.run(share(0.6, 5));
  } else if (isOpen()) {
    const budget = share(0.1, 5);
    for (const found of greedyFront(bill, GREEDY_POINTS)) {
      pool.add(found);
      if (mustStop(budget)) break;
    }
  }
  state.reportNow();
  prices?.reachExtremes(share(0.15));
  if (!pool.countExact) exactSearch.attempt(pool, share(0.5), FEW_SHARED_STATES);
  if (pool.complete) return;

  const runnersUp = new RunnersUp(state);
  let counted = pool.countExact;
  const count = (): void => {
    if (counted) return;
    counted = true;
    const exactly = share(0.2, 2);
    const exact = exactCount(bill, MANY_SHARED_STATES / 3, () => mustStop(exactly));
    const roughly = share(0.7, COUNT_SECONDS);
    pool.countExact = exact !== undefined;
    pool.count = exact ?? estimateCount(bill, () => mustStop(roughly)) ?? pool.count;
    // Where the count is out of reach, the larger graph of the ranking is too.
    if (pool.countExact) exactSearch.attempt(pool, share(prices ? 0.5 : 0.25), MANY_SHARED_STATES);
    search.report();
  };
  const prover = new Prover(bill, pool);
  if (prices) {
    // The proof may use up the time, so runners-up and a first estimate of the count go ahead of the rest of it.
    runnersUp.fill(share(isOpen() ? 0.15 : 0.5));
    const estimating = share(0.2, 2);
    if (!counted && (isOpen() || secondsLeft(search) < COUNT_SECONDS))
      pool.count = estimateCount(bill, () => mustStop(estimating), 2) ?? pool.count;
    prices.run(share(0.85));
    state.reportNow();
  } else {
    count();
    if (isOpen()) await prover.sweep(share(0.85));
  }
  for (let secondsEach = FIRST_SECONDS_EACH; isOpen() && (prices?.isExhausted() ?? true); secondsEach *= 4) {
    runnersUp.fill(share(0.2));
    await settleAll(prover, secondsEach, share(counted ? 0.9 : 0.7), partner);
    // Another round helps only where time is what a proof lacked.
    if (!prover.wasCutShort() || secondsLeft(search) < 0.5) break;
  }
  if (!pool.complete) runnersUp.fill(share(counted ? 1 : 0.5));
  count();
  if (isOpen()) prices?.run(search);
}

function fillByListing(bill: OrderBill, pool: SolutionPool, size: number, budget: Budget): void {
  if (pool.size >= size) return;
  for (const { strokes, receipts } of listConfigurations(bill, () => mustStop(budget))) {
    pool.add(evaluateStrokes(bill, strokes, receipts));
    if (pool.size >= size) return;
  }
}

/** Adds the runners-up of each point of the front, which the ranking needs. */
class RunnersUp {
  private readonly state: RankingState;
  private readonly done = new Set<unknown>();

  constructor(state: RankingState) {
    this.state = state;
  }

  fill(budget: Budget): void {
    const { bill, pool, search } = this.state;
    if (pool.top === 1) return;
    // The exact runners-up may not come in time, and there must be some left for the variations.
    const exactly = within(budget, 0.7 * secondsLeft(budget));
    const completer = new Completer(bill, pool.top, exactly);
    for (const candidate of pool.frontByScore()) {
      const partial = partAboveShared(bill, candidate.strokes);
      const key = partial.ids.join();
      if (this.done.has(key) || this.done.has(candidate)) continue;
      const found = mustStop(exactly) ? undefined : completer.complete(partial);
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
    fillByListing(bill, pool, pool.top, budget);
  }
}
