import { solveMilp } from "../../solvers/milp/solve.ts";
import { mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { Annealer } from "../heuristics/anneal.ts";
import { leastCost } from "../problem/choices.ts";
import type { ReducedProblem, CandidateSchedule } from "../problem/reduced-problem.ts";
import type { Cores } from "./delivery-search.ts";
import { draftOf, packLate, picksOf, realise } from "../heuristics/candidates.ts";
import { lastUsefulDay } from "../problem/horizon.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS } from "../exact/milp-model.ts";
import { offerWithParts } from "./reselect-sources.ts";
import { leastTotal } from "../problem/project.ts";
import { proves, type Incumbent } from "./incumbent.ts";
import { CostByDay } from "../problem/cost-by-day.ts";
import { draftOfSteps, stepsOfDraft, type Windows, windowsOf } from "../problem/windows.ts";

const STEPS = 1000;
/** The MILP starts in the round whose effort matches its size, so a small one at once. */
const MILP_STEPS_A_ROUND = { fixed: 400, free: 100 };
/** Several runs of this length do better than one longer run. */
const MOST_STEPS = 32_000;
/** Days past the due date, or the first delivery found, that the first horizon covers. */
const MARGIN = 21;
const LONG_HORIZON = 1500;
/** The solver's bounds cannot be trusted on larger numbers. */
const LARGEST_COST = 1e13;

/** Lowers the cost and raises its bound: the total for `cheapest`, and for `earliest` that of a configuration as early. */
export class CostSearch {
  /** Whether the MILP can still raise the bound. */
  proving = true;
  private readonly cores: Cores;
  private readonly incumbent: Incumbent;
  private readonly total: boolean;
  private readonly annealer: Annealer;
  private readonly floor: number;
  private readonly supplies = new Map<ReducedProblem, CostByDay | undefined>();
  private horizon: number;
  private widened = false;
  private surveyed = 0;

  constructor(cores: Cores, incumbent: Incumbent) {
    this.cores = cores;
    this.incumbent = incumbent;
    this.total = incumbent.goal === "cheapest";
    this.annealer = new Annealer(cores.likely);
    this.floor = leastCost(cores.least.choices);
    const { release, due = release } = cores.least.choices.context.order;
    const usual = Math.max(incumbent.delivery, due - release) + MARGIN;
    this.horizon = this.total ? Math.max(incumbent.delivery, Math.min(usual, this.lastDay)) : incumbent.delivery;
    incumbent.boundCost(this.floor);
    this.survey();
  }

  private get lastDay(): number {
    return lastUsefulDay(this.cores.least.choices, this.floor, Math.min(this.incumbent.cost, this.incumbent.cutoff));
  }

  /** Offers a draft that was made for its delivery alone, with its parts sourced as cheaply as that allows. */
  keep(core: ReducedProblem, draft: CandidateSchedule): void {
    const delivery = draft.times.ready[core.root];
    if (delivery === NEVER) return;
    const { goal, best } = this.incumbent;
    if (!this.total) this.incumbent.offer(realise(core.choices, picksOf(core, draft), goal, best!.project));
    if (delivery <= this.horizon) this.offer(core, packLate(core, draft));
  }

  anneal(round: number, search: Search<unknown>): void {
    const { likely } = this.cores;
    const { incumbent } = this;
    for (let left = STEPS * 2 ** round; left > 0 && !mustStop(search); left -= MOST_STEPS) {
      this.follow();
      const supply = this.supplyOf(likely);
      if (!supply || incumbent.proven) return;
      const from = draftOf(likely, incumbent.best!);
      const deadline = this.total ? Math.max(incumbent.delivery, from.times.ready[likely.root]) : incumbent.delivery;
      if (deadline > this.horizon) return;
      this.offer(
        likely,
        this.annealer.minimiseCost(from, deadline, supply, this.total, Math.min(left, MOST_STEPS), search),
      );
    }
  }

  async prove(round: number, search: Search<unknown>): Promise<void> {
    while (this.proving && !this.incumbent.proven && !mustStop(search)) {
      const model = this.model();
      if (model && model.windows.steps > MILP_STEPS_A_ROUND[this.incumbent.free ? "free" : "fixed"] * 2 ** round)
        return;
      // The annealing keeps some time, in case the MILP does not finish.
      const seconds = secondsLeft(search) * (this.incumbent.free ? 0.6 : 0.8);
      const solved =
        model && (model.needless || (await this.solve(model.windows, model.supply, within(search, seconds))));
      this.proving = solved === true && this.widen();
    }
  }

  /** The windows for all deliveries within the horizon that might beat the best. Undefined where there are too many. */
  model(): { windows: Windows; supply: CostByDay; needless: boolean } | undefined {
    const { least } = this.cores;
    const { incumbent } = this;
    this.follow();
    const supply = this.supplyOf(least);
    if (!supply?.settled) return undefined;
    const last = this.totals(supply).findLastIndex(
      (bound) => !proves(bound, Math.min(incumbent.cost, incumbent.cutoff)),
    );
    const windows = windowsOf(least, Math.max(last, incumbent.delivery), MOST_MILP_STEPS);
    return windows && { windows, supply, needless: last < 0 };
  }

  private supplyOf(core: ReducedProblem): CostByDay | undefined {
    if (!this.supplies.has(core)) this.supplies.set(core, CostByDay.of(core.choices, this.horizon, this.total));
    return this.supplies.get(core);
  }

  private totals(supply: CostByDay): Float64Array {
    return supply.totals().subarray(0, this.total ? undefined : this.incumbent.delivery + 1);
  }

  private offer(core: ReducedProblem, draft: CandidateSchedule): void {
    const { goal, best } = this.incumbent;
    offerWithParts(
      realise(core.choices, picksOf(core, draft, this.supplyOf(core)), goal, best!.project),
      this.incumbent,
    );
  }

  /** Takes a bound on deliveries within the horizon, and allows for those beyond it. */
  private bound(within: number): void {
    const { order } = this.cores.least.choices.context;
    const beyond = this.total && this.horizon < this.lastDay;

    const later = beyond ? leastTotal(order, this.floor, this.horizon + 1) : Infinity;
    this.incumbent.boundCost(Math.min(within, later, this.incumbent.cost, this.incumbent.cutoff));
  }

  /** The best order if its lots never competed: a bound, and often a good schedule. */
  private survey(): void {
    const { incumbent, cores } = this;
    this.surveyed = incumbent.delivery;
    for (const core of new Set([cores.least, cores.likely])) {
      const supply = this.supplyOf(core);
      if (!supply || incumbent.proven) continue;
      const totals = this.totals(supply);
      const day = totals.reduce((best, cost, day) => (cost < totals[best] - 1e-9 ? day : best), 0);
      if (totals[day] === Infinity) continue;
      offerWithParts(realise(core.choices, supply.pickAll(day), incumbent.goal, incumbent.best!.project), incumbent);
      if (core === cores.least && supply.settled) this.bound(totals[day]);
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
      this.supplies.clear();
      this.survey();
    }
  }

  /** Looks further ahead, once, where a later delivery is not ruled out. */
  private widen(): boolean {
    const wanted = Math.min(this.lastDay, Math.max(2 * this.horizon, this.incumbent.free ? 365 : LONG_HORIZON));
    if (!this.total || this.widened || wanted <= this.horizon || this.incumbent.proven) return false;
    [this.horizon, this.widened] = [wanted, true];
    this.supplies.clear();
    this.survey();
    return true;
  }

  /** Whether the MILP ran to its end. */
  private async solve(windows: Windows, supply: CostByDay, search: Search<unknown>): Promise<boolean> {
    const { least } = this.cores;
    const from = draftOf(least, this.incumbent.best!, true);
    const take = (values: Float64Array): void => {
      const draft = draftOfSteps(windows, (step) => values[step] > 0.5);
      if (!("loop" in draft)) this.offer(least, draft);
    };
    const milp = buildMilp(windows, { value: this.total ? "total" : "cost", supply });
    if (milp.costs.some((cost) => Math.abs(cost) > LARGEST_COST)) return false;
    this.incumbent.onChange(true);
    const result = solveMilp(await search.loadSolver(), milp, search, {
      start: Float64Array.from(stepsOfDraft(windows, from)),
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
