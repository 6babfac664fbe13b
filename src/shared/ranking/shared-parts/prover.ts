import { solveMilp } from "../../solvers/milp/solve.ts";
import type { Evaluation } from "../../model/configuration.ts";
import type { Problem } from "../../model/problem.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { costOf } from "../../model/lots.ts";
import { type Bill, strokesOf } from "../problem/bill.ts";
import { greedyAmong } from "../local-search/greedy.ts";
import { evaluateIds } from "../problem/sources.ts";
import type { SolutionPool } from "../exact/solution-pool.ts";
import { type DeadlineMilp, flowModel, lumpyGroups, wholeModel } from "./deadline-model.ts";
import { extremesOf } from "./extremes.ts";
import { cut, type AndOrGraph } from "./and-or-graph.ts";
import { latestReady } from "./lot-model.ts";
import { Pricing } from "./lagrangian.ts";
import { Relaxation } from "./relaxation.ts";
import { Completer, partAboveShared } from "./completion.ts";
import { TimeExpandedTree } from "./time-expanded-tree.ts";

const ROUNDS = 40;
const STEPS_PER_ROUND = 25;
/** The solver's setup of a larger model can overrun a time limit, and it would prove nothing. */
const MOST_ENTRIES = 400_000;
/** What the solver's own tolerances may put between its figure and the model's. */
const SOLVER_TOLERANCE = 1e-5;
/** Runs in a lot, up to which one proof by the solver is enough. */
const TRUSTED_RUNS = 20_000;

/** Finds the cheapest configuration within a deadline, and proves it so, on a network with widely shared parts. */
export class Prover {
  readonly pool: SolutionPool;
  private readonly relaxation: Relaxation;
  private readonly completer: Completer;
  private readonly problem: Problem;
  private readonly tree: TimeExpandedTree | undefined;
  private readonly prices: Float64Array;
  private readonly completed = new Set<string>();
  /** Any two costs are equal or at least this far apart. */
  private readonly coin: number;
  private cutShort = false;

  constructor(problem: Problem, bill: Bill, pool: SolutionPool, search: Search<never>) {
    this.problem = problem;
    this.pool = pool;
    this.relaxation = new Relaxation(bill);
    this.completer = new Completer(bill, 1, search);
    // Should the tree not be ready in time, drafts need some that is left.
    const growing = within(search, 0.75 * secondsLeft(search));
    this.tree = TimeExpandedTree.grow(
      this.relaxation,
      this.completer,
      latestReady(bill, this.relaxation.rangeOf)[0],
      growing,
    );
    this.prices = new Float64Array(this.tree?.claimed.length ?? 0).fill(NaN);
    this.coin = this.tree ? coinOf(this.relaxation, this.tree) : 0;
  }

  /** Without a tree there are no prices, and the solver is left with the whole network. */
  get hasTree(): boolean {
    return this.tree !== undefined;
  }

  /** Whether a deadline has run out of time since this was last asked. */
  wasCutShort(): boolean {
    const { cutShort } = this;
    this.cutShort = false;
    return cutShort;
  }

  /** Raises the pool's maxima to those of the dearest and the slowest skeleton. */
  reachExtremes(): void {
    for (const strokes of this.tree ? extremesOf(this.relaxation) : []) {
      const worst = this.completer.worst(partAboveShared(this.relaxation.bill, strokes));
      if (worst) this.pool.reach(worst);
    }
  }

  /** A bound and a good configuration for every deadline, from one pass with fixed costs shared evenly. */
  *sketch(): Generator<Evaluation | undefined, void> {
    const { tree, pool } = this;
    if (!tree) return;
    const { valuation, marketGain } = this.pricingOf(tree, tree.forest, this.prices.slice());
    pool.bounds.push({ deadline: (tree.roots[0]?.from ?? Infinity) - 1, cost: Infinity });
    const bounds = tree.roots.map(({ node }) => valuation.nodeValues[node] + marketGain - SOLVER_TOLERANCE);
    bounds.forEach((cost, index) =>
      pool.bounds.push({ deadline: (tree.roots[index + 1]?.from ?? Infinity) - 1, cost }),
    );
    for (const [index, { from, node }] of tree.roots.entries()) {
      if (bounds[index] < (bounds[index - 1] ?? Infinity))
        yield this.realise(tree.strokesOf(valuation.cheapest(node)), from);
    }
  }

  /** The quick part of `settle`, which most often is enough. */
  price(deadline: number, budget: Budget): void {
    if (this.tree) this.narrow(this.tree, deadline, budget);
  }

  /** Raises the pool's bound for a deadline, if time allows until it meets the best configuration. */
  async settle(deadline: number, search: Search<never>): Promise<void> {
    const { tree, pool, relaxation } = this;
    let model = tree ? undefined : wholeModel(relaxation, deadline);
    if (tree) {
      const forest = this.narrow(tree, deadline, search);
      model = forest && flowModel(relaxation, tree, forest);
    }
    if (!model || model.milp.entryCount > MOST_ENTRIES) return;

    let cost = await this.solve(model, deadline, search, "choose");
    // With large lots the solver's presolve has cut off the optimum, so a run without it has to agree.
    if (model.largestLot > TRUSTED_RUNS) cost = Math.min(cost, await this.solve(model, deadline, search, "off"));
    pool.bounds.push({ deadline, cost });
  }

  /** Gives the solver's bound, and puts what it finds into the pool. */
  private async solve(
    model: DeadlineMilp,
    deadline: number,
    search: Search<never>,
    presolve: "choose" | "off",
  ): Promise<number> {
    const { pool } = this;
    const known = pool.costWithin(deadline);
    const read = (values: Float64Array): Evaluation | undefined => this.read(model, values, deadline);
    const { status, values, objective, bound } = solveMilp(await search.loadSolver(), model.milp, search, {
      options: {
        presolve,
        mip_abs_gap: Math.max(0.9 * this.coin, 1e-7),
        ...(known < Infinity && { objective_bound: this.ceiling(deadline) }),
      },
      onSolution: (found) => pool.add(read(found)),
    });
    this.cutShort ||= status === "feasible" || status === "unknown";
    const best = values && read(values);
    pool.add(best);
    const confirmed =
      status === "optimal" &&
      best &&
      best.leadTime <= deadline &&
      best.cost <= objective + SOLVER_TOLERANCE + 1e-9 * objective;
    // What was cut off before or by the solver costs at least what was known.
    const margin = Math.abs(bound) < Infinity ? SOLVER_TOLERANCE + 1e-9 * Math.abs(bound) : 0;
    return Math.min(known, confirmed ? best.cost : bound - margin);
  }

  /**
   * Turns a way through the tree, whose uses may disagree on a shared part, into configurations.
   * The best for its skeleton go straight into the pool. Where they are out of reach, it gives a draft.
   */
  private realise(strokes: number[], deadline: number): Evaluation | undefined {
    const skeleton = partAboveShared(this.relaxation.bill, strokes);
    const key = skeleton.strokes.join();
    const found = this.completed.has(key) ? [] : this.completer.complete(skeleton);
    if (!found) return greedyAmong(this.problem, strokes, deadline);
    this.completed.add(key);
    this.pool.addAll(found);
    return undefined;
  }

  private read(model: DeadlineMilp, values: Float64Array, deadline: number): Evaluation | undefined {
    const strokes = model.strokesOf(values);
    return this.tree ? this.completer.fill(strokes, deadline) : evaluateIds(this.relaxation.bill, strokes);
  }

  /** Improves prices and cuts the tree by them in turn. Gives what could still hold a cheaper configuration. */
  private narrow(tree: TimeExpandedTree, deadline: number, budget: Budget): AndOrGraph | undefined {
    const { pool } = this;
    const root = tree.rootFor(deadline);
    const forest = root === undefined ? undefined : cut(tree.forest, root);
    const pricing = forest && this.pricingOf(tree, forest, this.prices);
    let open = pricing !== undefined;
    for (let round = 0; pricing && open && round < ROUNDS && !mustStop(budget); round++) {
      const before = pricing.bound;
      const target = Math.min(pool.costWithin(deadline), 2 * pool.maxCost);
      let options: number[] = [];
      for (let step = 0; step < STEPS_PER_ROUND; step++) {
        options = pricing.step(target);
      }
      pool.add(this.realise(tree.strokesOf(options), deadline));
      open = pricing.prune(this.ceiling(deadline));
      if (round > 3 && pricing.bound - before < 0.02 * (pool.costWithin(deadline) - pricing.bound)) break;
    }
    const known = pool.costWithin(deadline);
    pool.bounds.push({ deadline, cost: open ? Math.min(known, pricing!.bound - SOLVER_TOLERANCE) : known });
    return open ? pricing!.forest : undefined;
  }

  /** The most that a configuration can cost if it is to beat the best one known, with room for rounding. */
  private ceiling(deadline: number): number {
    const known = this.pool.costWithin(deadline);
    return known - 0.95 * this.coin + (this.coin ? 0 : SOLVER_TOLERANCE + 1e-9 * known);
  }

  private pricingOf(tree: TimeExpandedTree, forest: AndOrGraph, prices: Float64Array): Pricing {
    return new Pricing(forest, tree.claimed, this.relaxation, prices);
  }
}

/** The largest of 1, 0.1 and 0.01 of which every cost is a multiple, else 0. */
function coinOf(relaxation: Relaxation, tree: TimeExpandedTree): number {
  const costs = new Set([...tree.forest.costs, ...tree.claimed.map(({ stroke }) => relaxation.fixedCostOf(stroke))]);
  for (const stroke of lumpyGroups(relaxation).flatMap((group) => strokesOf(relaxation.bill, group))) {
    if (stroke.divisible || !Number.isInteger(stroke.minRuns)) return 0;
    costs
      .add(stroke.cost)
      .add(stroke.fixedCost)
      .add(costOf(stroke, 0, 1));
  }
  const fits = (coin: number): boolean =>
    [...costs].every((cost) => Math.abs(cost / coin - Math.round(cost / coin)) < 1e-6);
  return [1, 0.1, 0.01].find(fits) ?? 0;
}
