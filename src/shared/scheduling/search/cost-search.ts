import { solveMilp } from "../../solvers/milp/solve.ts";
import { mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { CostAnnealer } from "../heuristics/anneal-cost.ts";
import { leastCost } from "../problem/choices.ts";
import type { ReducedProblem, CandidateSchedule } from "../problem/reduced-problem.ts";
import type { Relaxations } from "./delivery-search.ts";
import { candidateOf, packLate, picksOf, schedulePicks } from "../heuristics/candidates.ts";
import { lastUsefulDay } from "../problem/horizon.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS, solvable } from "../exact/milp-model.ts";
import { offerWithParts } from "./reselect-sources.ts";
import { dueDay, leastTotal } from "../problem/project.ts";
import { proves, type Incumbent } from "./incumbent.ts";
import { CostByDay } from "../problem/cost-by-day.ts";
import { candidateOfSteps, stepsOfCandidate, type Windows, windowsOf } from "../problem/windows.ts";

/*
 * Lowers a schedule's cost and raises its bound. For the goal `cheapest` that is the total cost; for `earliest`, the
 * cost of a configuration that delivers as early as the best. Dynamic programming gives a first answer and a bound,
 * annealing improves the answer, and a time-indexed MILP proves it.
 */

/** Steps of annealing in the first round. They double with each round. */
const STEPS = 1000;
/** Several runs of this length do better than one longer run. */
const MOST_STEPS = 32_000;
/** The MILP starts in the round whose effort matches its variables, so a small one starts at once. */
const MILP_STEPS_A_ROUND = { fixed: 400, free: 100 };
/** The MILP's share of the time that is left. Annealing keeps the rest, in case the MILP does not finish. */
const MILP_TIME = { fixed: 0.8, free: 0.6 };
/** Days past the due date, or the first delivery found, that the first horizon covers. */
const MARGIN = 21;
/** The horizon is widened once, to at least this many days, where a later delivery is not ruled out. */
const LONG_HORIZON = { fixed: 1500, free: 365 };

export class CostSearch {
  /** Whether the MILP can still raise the bound. */
  proving = true;
  private readonly relaxations: Relaxations;
  private readonly incumbent: Incumbent;
  private readonly total: boolean;
  private readonly annealer: CostAnnealer;
  private readonly floor: number;
  private readonly tables = new Map<ReducedProblem, CostByDay | undefined>();
  private horizon: number;
  private widened = false;
  private surveyed = 0;

  constructor(relaxations: Relaxations, incumbent: Incumbent) {
    this.relaxations = relaxations;
    this.incumbent = incumbent;
    this.total = incumbent.goal === "cheapest";
    this.annealer = new CostAnnealer(relaxations.likely);
    this.floor = leastCost(relaxations.least.choices);
    const due = dueDay(relaxations.least.choices.context.order) ?? 0;
    const usual = Math.max(incumbent.delivery, due) + MARGIN;
    this.horizon = this.total ? Math.max(incumbent.delivery, Math.min(usual, this.lastDay)) : incumbent.delivery;
    incumbent.boundCost(this.floor);
    this.survey();
  }

  private get sources(): "fixed" | "free" {
    return this.incumbent.free ? "free" : "fixed";
  }

  private get lastDay(): number {
    return lastUsefulDay(
      this.relaxations.least.choices,
      this.floor,
      Math.min(this.incumbent.cost, this.incumbent.cutoff),
    );
  }

  /** Offers a candidate that was made for its delivery alone, with its parts sourced as cheaply as that allows. */
  keep(reduced: ReducedProblem, candidate: CandidateSchedule): void {
    const delivery = candidate.times.ready[reduced.root];
    if (delivery === NEVER) return;
    const { goal, best } = this.incumbent;
    if (!this.total)
      this.incumbent.offer(schedulePicks(reduced.choices, picksOf(reduced, candidate), goal, best!.project));
    if (delivery <= this.horizon) this.offer(reduced, packLate(reduced, candidate));
  }

  anneal(round: number, search: Search<unknown>): void {
    const { likely } = this.relaxations;
    const { incumbent } = this;
    for (let left = STEPS * 2 ** round; left > 0 && !mustStop(search); left -= MOST_STEPS) {
      this.follow();
      const costByDay = this.costsOf(likely);
      if (!costByDay || incumbent.proven) return;
      const from = candidateOf(likely, incumbent.best!);
      const deadline = this.total ? Math.max(incumbent.delivery, from.times.ready[likely.root]) : incumbent.delivery;
      if (deadline > this.horizon) return;
      this.offer(
        likely,
        this.annealer.minimiseCost(from, deadline, costByDay, this.total, Math.min(left, MOST_STEPS), search),
      );
    }
  }

  async prove(round: number, search: Search<unknown>): Promise<void> {
    while (this.proving && !this.incumbent.proven && !mustStop(search)) {
      const model = this.model();
      if (model && model.windows.steps > MILP_STEPS_A_ROUND[this.sources] * 2 ** round) return;
      const seconds = secondsLeft(search) * MILP_TIME[this.sources];
      const solved =
        model && (model.needless || (await this.solve(model.windows, model.costByDay, within(search, seconds))));
      this.proving = solved === true && this.widen();
    }
  }

  /** The windows for all deliveries within the horizon that might beat the best. Undefined where there are too many. */
  model(): { windows: Windows; costByDay: CostByDay; needless: boolean } | undefined {
    const { least } = this.relaxations;
    const { incumbent } = this;
    this.follow();
    const costByDay = this.costsOf(least);
    if (!costByDay?.settled) return undefined;
    const last = this.totals(costByDay).findLastIndex(
      (bound) => !proves(bound, Math.min(incumbent.cost, incumbent.cutoff)),
    );
    const windows = windowsOf(least, Math.max(last, incumbent.delivery), MOST_MILP_STEPS);
    return windows && { windows, costByDay, needless: last < 0 };
  }

  private costsOf(reduced: ReducedProblem): CostByDay | undefined {
    if (!this.tables.has(reduced)) this.tables.set(reduced, CostByDay.of(reduced.choices, this.horizon, this.total));
    return this.tables.get(reduced);
  }

  private totals(costByDay: CostByDay): Float64Array {
    return costByDay.totals().subarray(0, this.total ? undefined : this.incumbent.delivery + 1);
  }

  private offer(reduced: ReducedProblem, candidate: CandidateSchedule): void {
    const { goal, best } = this.incumbent;
    offerWithParts(
      schedulePicks(reduced.choices, picksOf(reduced, candidate, this.costsOf(reduced)), goal, best!.project),
      this.incumbent,
    );
  }

  /** Takes a bound on deliveries within the horizon, and allows for those beyond it. */
  private bound(within: number): void {
    const { order } = this.relaxations.least.choices.context;
    const beyond = this.total && this.horizon < this.lastDay;

    const later = beyond ? leastTotal(order, this.floor, this.horizon + 1) : Infinity;
    this.incumbent.boundCost(Math.min(within, later, this.incumbent.cost, this.incumbent.cutoff));
  }

  /** Solves the order as if its own lots never competed. That gives a bound, and often a good schedule. */
  private survey(): void {
    const { incumbent, relaxations } = this;
    this.surveyed = incumbent.delivery;
    for (const reduced of new Set([relaxations.least, relaxations.likely])) {
      const costByDay = this.costsOf(reduced);
      if (!costByDay || incumbent.proven) continue;
      const totals = this.totals(costByDay);
      const day = totals.reduce((best, cost, day) => (cost < totals[best] - 1e-9 ? day : best), 0);
      if (totals[day] === Infinity) continue;
      offerWithParts(
        schedulePicks(reduced.choices, costByDay.pickAll(day), incumbent.goal, incumbent.best!.project),
        incumbent,
      );
      if (reduced === relaxations.least && costByDay.settled) this.bound(totals[day]);
    }
  }

  /** Keeps up with the best schedule's delivery, which other searches move. */
  private follow(): void {
    const { delivery } = this.incumbent;
    if (!this.total && delivery !== this.surveyed) this.survey();
    while (
      this.total &&
      this.horizon < Math.max(this.incumbent.delivery, Math.min(this.incumbent.delivery + 7, this.lastDay))
    ) {
      this.horizon = this.incumbent.delivery + MARGIN;
      this.tables.clear();
      this.survey();
    }
  }

  /** Looks further ahead, once, where a later delivery is not ruled out. */
  private widen(): boolean {
    const wanted = Math.min(this.lastDay, Math.max(2 * this.horizon, LONG_HORIZON[this.sources]));
    if (!this.total || this.widened || wanted <= this.horizon || this.incumbent.proven) return false;
    this.horizon = wanted;
    this.widened = true;
    this.tables.clear();
    this.survey();
    return true;
  }

  /** Whether the MILP ran to its end. */
  private async solve(windows: Windows, costByDay: CostByDay, search: Search<unknown>): Promise<boolean> {
    const { least } = this.relaxations;
    const from = candidateOf(least, this.incumbent.best!, true);
    const take = (values: Float64Array): void => {
      const candidate = candidateOfSteps(windows, (step) => values[step] > 0.5);
      if (!("loop" in candidate)) this.offer(least, candidate);
    };
    const milp = buildMilp(windows, { value: this.total ? "total" : "cost", costByDay });
    if (!solvable(milp)) return false;
    this.incumbent.onChange(true);
    const result = solveMilp(await search.loadSolver(), milp, search, {
      start: Float64Array.from(stepsOfCandidate(windows, from)),
      options: PROOF_OPTIONS,
      onSolution: take,
      onBound: (bound) => this.bound(bound),
    });
    if (result.values) take(result.values);
    // The best schedule is itself a solution, so a claim that there is none is the solver's slip.
    if (result.status !== "infeasible") this.bound(result.bound);
    return result.status === "optimal";
  }
}
