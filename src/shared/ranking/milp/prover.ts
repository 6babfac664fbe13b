import { type Search, secondsLeft } from "../../basics/search.ts";
import { solveAtEach } from "../../solvers/milp/parametric.ts";
import { solveMilp } from "../../solvers/milp/solve.ts";
import type { SolutionPool } from "../exact/solution-pool.ts";
import { GreedySearch } from "../local-search/greedy.ts";
import type { OrderBill } from "../problem/bill.ts";
import { evaluateIds } from "../problem/sources.ts";
import { ceilingBelow, costStepOf, roundingMargin } from "../problem/cost-step.ts";
import { LotModel } from "./lot-model.ts";

/** Runs in a lot, up to which one answer of the solver is trusted. */
const TRUSTED_RUNS = 20_000;
/** The LP is solved at so many deadlines, spread over the front: first a few, then more as time allows. */
const SWEEPS = [8, 32, 64, 256];
/** The share by which the solver's tolerances may lift an LP's optimum. */
const LP_TOLERANCE = 1e-6;

/** Bounds and proves the front with the MILP solver, on networks of any shape, such as a project's. */
export class Prover {
  readonly pool: SolutionPool;
  private readonly bill: OrderBill;
  private readonly costStep: number;
  private cutShort = false;

  constructor(bill: OrderBill, pool: SolutionPool) {
    this.bill = bill;
    this.pool = pool;
    this.costStep = costStepOf(bill);
  }

  /** Whether a deadline has run out of time since this was last asked. */
  wasCutShort(): boolean {
    const { cutShort } = this;
    this.cutShort = false;
    return cutShort;
  }

  /**
   * The time–cost curve of the LP relaxation. Each point of it bounds every deadline, since the curve is convex. Its
   * ready days, rounded down, tell the greedy search where to spend money on speed.
   */
  async sweep(search: Search<void>): Promise<void> {
    const { bill, pool } = this;
    const model = secondsLeft(search) ? LotModel.of(bill, Number.MAX_SAFE_INTEGER) : undefined;
    if (!model || model.largestLot > TRUSTED_RUNS) return;
    const { milp, ready } = model;
    const variable = ready.get(bill.order.item)!;
    const front = pool.front();
    const fastest = front[0].leadTime;
    const spread = (parts: number): number[] =>
      Array.from(
        { length: parts + 1 },
        (_, part) => fastest + Math.round(((front.at(-1)!.leadTime - fastest) * part) / parts),
      );
    // Back and forth, so that each solve starts near the last.
    const uppers = new Set([
      milp.upper[variable],
      ...SWEEPS.flatMap((parts, at) => (at % 2 ? spread(parts) : spread(parts).reverse())),
    ]);
    const greedy = new GreedySearch(bill);
    const highs = await search.loadSolver();
    solveAtEach(highs, milp, { variable, uppers }, search, ({ upper, objective, slope, values }) => {
      const latest = new Map(Array.from(ready, ([item, day]) => [item, Math.floor(values[day] + LP_TOLERANCE)]));
      const rounded = greedy.construct((cost) => cost, latest);
      pool.add(rounded && greedy.relax(rounded, Math.max(upper, rounded.leadTime), [0]));
      for (const deadline of [Infinity, ...spread(2 * SWEEPS.at(-1)!)]) {
        const bound = objective + slope * (Math.min(deadline, milp.upper[variable]) - upper);
        pool.addBound(deadline, bound - LP_TOLERANCE * objective - roundingMargin(objective));
      }
      search.report();
    });
  }

  /** Raises the pool's bound for a deadline, if time allows until it meets the best configuration. */
  async settle(deadline: number, search: Search<never>): Promise<void> {
    const model = LotModel.of(this.bill, deadline);
    if (!model) return;
    let cost = await this.solve(model, deadline, search, "choose");
    // With large lots the solver's presolve has cut off the optimum, so a run without it has to agree.
    if (model.largestLot > TRUSTED_RUNS) cost = Math.min(cost, await this.solve(model, deadline, search, "off"));
    this.pool.addBound(deadline, cost);
  }

  /** Gives the solver's bound, and puts what it finds into the pool. */
  private async solve(
    model: LotModel,
    deadline: number,
    search: Search<never>,
    presolve: "choose" | "off",
  ): Promise<number> {
    const { pool, bill, costStep } = this;
    const known = pool.costWithin(deadline);
    const { status, values, objective, bound } = solveMilp(await search.loadSolver(), model.milp, search, {
      options: {
        presolve,
        mip_abs_gap: Math.max(0.9 * costStep, 1e-7),
        ...(known < Infinity && { objective_bound: ceilingBelow(known, costStep) }),
      },
      onSolution: (found) => pool.add(evaluateIds(bill, model.sourcesOf(found))),
    });
    this.cutShort ||= status === "feasible" || status === "unknown";
    const best = values && evaluateIds(bill, model.sourcesOf(values));
    pool.add(best);
    const confirmed =
      status === "optimal" && best && best.leadTime <= deadline && best.cost <= objective + roundingMargin(objective);
    // What the solver cut off costs at least what was known.
    return Math.min(known, confirmed ? best.cost : bound - roundingMargin(bound));
  }
}
