import { type Budget, mustStop } from "../../basics/search.ts";
import type { OrderBill } from "../problem/bill.ts";
import { evaluateIds } from "../problem/sources.ts";
import { type Fold, foldOver, type Rules, totalling, type Totals } from "./fold.ts";
import type { SolutionPool, LazyCandidate } from "./solution-pool.ts";
import { type EntryRange, entriesOf, TopKPareto } from "./top-k-pareto.ts";
import { Subproblems } from "../problem/subproblems.ts";

/** What fits in a few hundred megabytes. */
export const MOST_DEMANDS = 1_500_000;
export const MOST_ENTRIES = 2 ** 23 - 100_000;
/** States due to shared parts that take about a tenth of a second. */
export const FEW_SHARED_STATES = 100_000;
/** From this size on, or with lead times this long, the front goes first, since the whole ranking takes a while. */
const LARGE_GRAPH = 100_000;
const MANY_DAYS = 2_000;
/** Up to this share of `MOST_ENTRIES`, it is too early to tell how many there will be. */
const FIRST_SHARE = 1 / 8;
/** A part that lanes take between more sites than this has so many routes that its front is found apart from them. */
const FEW_SITES = 8;

interface Hooks {
  /** Called often while it works. */
  meanwhile?(): void;
  /** Called where the front is in the pool ahead of the ranking. */
  onFront?(): void;
}

/**
 * Gives the exact count, maxima, front and ranking, by AND/OR search with caching on the graph of subproblems.
 * An attempt that gives up can be taken further by another.
 */
export class ExactSearch {
  readonly graph: Subproblems;
  readonly totalsOf: Fold<Totals>;

  constructor(bill: OrderBill) {
    this.graph = new Subproblems(bill);
    this.totalsOf = foldOver(this.graph, totalling);
  }

  /**
   * Puts into `pool` as much as it gets to of the count and maxima, the front and the ranking.
   * Gives up where shared parts make the graph larger than `sharedStates`.
   */
  attempt(pool: SolutionPool, budget: Budget, sharedStates: number, hooks: Hooks = {}): void {
    const { graph } = this;
    const stop = (): boolean => {
      hooks.meanwhile?.();
      return mustStop(budget);
    };
    const tooMuch = (): boolean => graph.sharedStates > sharedStates || graph.size > MOST_DEMANDS || stop();
    const totals = this.totalsOf(graph.root, tooMuch);
    if (!totals) return;
    pool.count = totals.count;
    pool.countExact = true;
    if (!totals.count) return;
    pool.reach({ cost: totals.maxCost, leadTime: totals.maxLeadTime });

    const takeFront = (): boolean => {
      const front = this.best(1, stop);
      if (!front) return false;
      pool.addAll(front);
      pool.prove(front);
      hooks.onFront?.();
      return true;
    };
    const frontFirst = (graph.size > LARGE_GRAPH || totals.maxLeadTime > MANY_DAYS) && pool.top > 1;
    if (frontFirst && !takeFront()) return;
    const contenders = this.best(pool.top, stop);
    if (contenders) {
      pool.addAll(contenders);
      pool.complete = true;
    } else if (!frontFirst && pool.top > 1) takeFront();
  }

  private best(keep: number, stop: () => boolean): LazyCandidate[] | undefined {
    const pareto = new TopKPareto(keep);
    let solved = 0;
    const counting: Rules<EntryRange> = {
      all: (parts, valueOf) => (solved++, pareto.all(parts, valueOf)),
      one: (choices, valueOf) => (solved++, pareto.one(choices, valueOf)),
    };
    // It gives up early where the entries so far show that the rest will not fit.
    const willNotFit = (): boolean => pareto.size > MOST_ENTRIES * Math.max(FIRST_SHARE, solved / this.graph.count);
    const range = foldOver(this.graph, counting)(this.graph.root, () => willNotFit() || stop());
    return range && candidatesIn(pareto, range);
  }
}

/**
 * Where lanes join many sites, the graph doubles with each site, since it remembers those passed. Allowing detours keeps
 * it small and gives a bound. A detour seldom saves anything, so the bound is most often met once they are cut out.
 * Says whether the order may have a configuration.
 */
export function routeFreely(bill: OrderBill, pool: SolutionPool, budget: Budget): boolean {
  if (!bill.groups.some(({ items, shared }) => !shared && items.length > FEW_SITES)) return true;
  const graph = new Subproblems(bill, { detours: true });
  const pareto = new TopKPareto(1);
  const tooMuch = (): boolean =>
    graph.sharedStates > FEW_SHARED_STATES ||
    graph.size > MOST_DEMANDS ||
    pareto.size > MOST_ENTRIES ||
    mustStop(budget);
  const range = foldOver(graph, pareto)(graph.root, tooMuch);
  if (!range) return true;
  const front = candidatesIn(pareto, range);
  if (!front.length) return false;
  pool.prove(front);
  // Strokes come from the top down, and an item keeps its last one, which cuts the detours out.
  for (const point of front) if (!mustStop(budget)) pool.add(evaluateIds(bill, point.strokes()));
  return true;
}

export function candidatesIn(pareto: TopKPareto, range: EntryRange): LazyCandidate[] {
  return entriesOf(range).map((entry) => ({
    cost: pareto.costs[entry],
    leadTime: pareto.times[entry],
    strokes: () => pareto.collect(entry),
  }));
}
