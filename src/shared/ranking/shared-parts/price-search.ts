import { type Budget, mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import type { SolutionPool } from "../exact/solution-pool.ts";
import type { OrderBill } from "../problem/bill.ts";
import { Valuation } from "./and-or-graph.ts";
import { BranchAndBound, type BestKnown } from "./branch-and-bound.ts";
import { Completer, partAboveShared } from "./completion.ts";
import { ceilingBelow, costStepOf, roundingMargin } from "../problem/cost-step.ts";
import { extremesOf } from "./extremes.ts";
import { Relaxation } from "./relaxation.ts";
import { type SupplyRoute, RouteTree } from "./routes.ts";
import { expandInTime, type TimeExpandedTree } from "./time-expanded-tree.ts";

/** Searches that are kept to go on with. Each holds a few megabytes. */
const MOST_KEPT = 32;
/** Then it looks again for the widest gap. */
const ROUNDS_PER_TURN = 4;
/** Where completions are narrowed they cannot be cached, so tries are held to this share of the time. */
const SHARE_FOR_TRIES = 0.25;

/**
 * Finds and proves the front of an order whose shared parts hang below a tree of assemblies. It is the ε-constraint
 * method: one branch and bound for the day before each point of the front, and the widest gap goes first.
 */
export class PriceSearch {
  private readonly pool: SolutionPool;
  private readonly relaxation: Relaxation;
  private readonly completer: Completer;
  private readonly tree: TimeExpandedTree;
  private readonly budget: Budget;
  private nextTry = 0;
  private readonly costStep: number;
  private readonly searches = new Map<number, BranchAndBound>();
  /** The deadlines that have had their first turn, and those that it can do no more for. */
  private readonly begun = new Set<number>();
  private readonly exhausted = new Set<number>();
  /** The last prices of each link, from which a new deadline starts. */
  private readonly prices: Float64Array;
  /** For each way above the shared parts that was tried: whether its best completions are in the pool. */
  private readonly tried = new Map<string, boolean>();

  private constructor(
    pool: SolutionPool,
    relaxation: Relaxation,
    completer: Completer,
    tree: TimeExpandedTree,
    budget: Budget,
  ) {
    this.budget = budget;
    this.pool = pool;
    this.relaxation = relaxation;
    this.completer = completer;
    this.tree = tree;
    this.costStep = costStepOf(relaxation.bill);
    this.prices = tree.links.prices.slice();
  }

  /** Undefined where the order has no such tree, or it is too large, or was not ready in time. */
  static open(bill: OrderBill, pool: SolutionPool, budget: Budget): PriceSearch | undefined {
    if (!bill.groups[0].reachesShared) return undefined;
    const relaxation = new Relaxation(bill);
    const completer = new Completer(bill, 1, budget);
    // Should the tree not be ready in time, the other methods need some that is left.
    const growing = within(budget, 0.75 * secondsLeft(budget));
    const stop = (): boolean => mustStop(growing);
    const routes = new RouteTree(relaxation, (item, need) => completer.frontOf(item, need), stop);
    const tree = routes.failed ? undefined : expandInTime(relaxation, routes, stop);
    return tree && new PriceSearch(pool, relaxation, completer, tree, budget);
  }

  /** A bound and a good configuration for every deadline, from one pass with the costs shared evenly. */
  sketch(search: Search<void>): void {
    const { pool } = this;
    const { graph, roots, routes } = this.tree;
    const valuation = new Valuation(graph);
    valuation.update(this.prices);
    pool.addBound((roots[0]?.from ?? Infinity) - 1, Infinity);
    const bounds = roots.map(({ node }) => valuation.valueOf(node));
    bounds.forEach((cost, at) => pool.addBound((roots[at + 1]?.from ?? Infinity) - 1, cost - roundingMargin(cost)));
    for (const [at, { node }] of roots.entries()) {
      if (mustStop(search)) break;
      if (!(bounds[at] < (bounds[at - 1] ?? Infinity))) continue;
      this.tryRoutes(Array.from(valuation.cheapest(node)).flatMap((option) => routes[graph.routes[option]] ?? []));
      search.report();
    }
  }

  /** Works until the front is proven, the time is up or it can do no more. Another call goes on from there. */
  run(search: Search<void>): void {
    const { pool, searches, begun, exhausted } = this;
    const gapAt = (deadline: number): number => 1 - pool.boundWithin(deadline) / pool.costWithin(deadline);
    while (!mustStop(search)) {
      const deadlines = pool.openDeadlines().filter((deadline) => !exhausted.has(deadline));
      for (const deadline of searches.keys()) if (!deadlines.includes(deadline)) searches.delete(deadline);
      if (!deadlines.length) return;
      // The first turns go from one deadline to the next, since each starts from the prices of the last.
      const fresh = deadlines.filter((deadline) => !begun.has(deadline));
      const deadline = fresh[0] ?? deadlines.reduce((a, b) => (gapAt(b) > gapAt(a) ? b : a));
      this.takeTurn(deadline, within(search, secondsLeft(search) / (fresh.length + 1)));
      search.report();
    }
  }

  /** Whether it can do no more for the deadlines that are open. */
  isExhausted(): boolean {
    return this.pool.openDeadlines().every((deadline) => this.exhausted.has(deadline));
  }

  /** Raises the pool's maxima to the highest below the dearest and the slowest way through the relaxation. */
  reachExtremes(budget: Budget): void {
    for (const ids of extremesOf(this.relaxation, budget)) {
      const worst = this.completer.worst(partAboveShared(this.relaxation.bill, ids), ids);
      if (worst) this.pool.reach(worst);
    }
    this.relaxation.graph.forget();
  }

  /** A first turn goes as far as the first split. A search that cannot be kept takes all its time at once. */
  private takeTurn(deadline: number, budget: Budget): void {
    const { pool, searches, begun } = this;
    const isFirst = !begun.has(deadline);
    begun.add(deadline);
    const search = searches.get(deadline) ?? this.begin(deadline);
    const isKept = searches.size <= MOST_KEPT;
    const { isAtRoot } = search;
    let rounds = 0;
    const goesOn = (): boolean => (isFirst ? search.isAtRoot : !isKept || ++rounds < ROUNDS_PER_TURN);
    do search.advance();
    while (search.hasWork && goesOn() && !mustStop(budget));

    if (isAtRoot) {
      const { links, prices } = search.root!.best;
      links.forEach((link, at) => (this.prices[link] = prices[at]));
    }
    const { bound } = search;
    pool.addBound(deadline, Math.min(pool.costWithin(deadline), bound - roundingMargin(bound)));
    if (!search.hasWork) this.exhausted.add(deadline);
    if (!isKept) searches.delete(deadline);
  }

  private begin(deadline: number): BranchAndBound {
    const { pool, tree } = this;
    const incumbent: BestKnown = {
      target: () => Math.min(pool.costWithin(deadline), 2 * pool.maxCost),
      ceiling: () => ceilingBelow(pool.costWithin(deadline), this.costStep),
      tryRoutes: (routes) => this.tryRoutes(routes),
      solveAmong: (routes) => this.complete(routes, () => [...new Set(routes.map(({ ids }) => ids))].flat()),
    };
    const search = new BranchAndBound(tree, deadline, { links: tree.graph.links, prices: this.prices }, incumbent);
    this.searches.set(deadline, search);
    return search;
  }

  /** A route that was cut short stands for every lane. For a mere try, the lanes that it names will do. */
  private tryRoutes(routes: SupplyRoute[]): void {
    const { budget } = this;
    const started = budget.elapsed();
    if (started < this.nextTry) return;
    this.complete(routes, () =>
      routes.flatMap(({ ids, shared }) => (shared.length ? shared.map(({ index }) => index) : ids)),
    );
    if (this.completer.outgrown && this.begun.size)
      this.nextTry = started + (budget.elapsed() - started) / SHARE_FOR_TRIES;
  }

  /**
   * Turns routes, whose uses may disagree on a shared part, into the best configurations with their way above the
   * shared parts. Where that is too much, shared parts keep to the strokes that `among` gives. Says whether either worked.
   */
  private complete(routes: SupplyRoute[], among: () => number[]): boolean {
    const { completer, tried } = this;
    const above = routes.flatMap(({ exact, ids }) => (exact ? ids : []));
    const key = above.sort((a, b) => a - b).join();
    if (tried.get(key)) return true;
    const partial = partAboveShared(this.relaxation.bill, above);
    const best = completer.complete(partial);
    tried.set(key, best !== undefined);
    const found = best ?? completer.complete(partial, among());
    if (found) this.pool.addAll(found);
    return found !== undefined;
  }
}
