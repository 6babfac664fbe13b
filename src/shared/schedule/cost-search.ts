import { solveMilp } from "../milp/solve.ts";
import { mustStop, type Search, secondsLeft, within } from "../search.ts";
import { Annealer } from "./anneal.ts";
import { leastCost } from "./choices.ts";
import type { Core, Draft } from "./core.ts";
import type { Cores } from "./delivery-search.ts";
import { draftOf, packLate, picksOf, realise } from "./drafts.ts";
import { lastUsefulDay } from "./horizon.ts";
import { NEVER } from "./load.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS } from "./milp-model.ts";
import { offerWithParts } from "./parts.ts";
import { leastTotal } from "./project.ts";
import { proves, type Standing } from "./standing.ts";
import { Supply } from "./supply.ts";
import { draftOfSteps, stepsOfDraft, type Windows, windowsOf } from "./windows.ts";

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
  private readonly standing: Standing;
  private readonly total: boolean;
  private readonly annealer: Annealer;
  private readonly floor: number;
  private readonly supplies = new Map<Core, Supply | undefined>();
  private horizon: number;
  private widened = false;
  private surveyed = 0;

  constructor(cores: Cores, standing: Standing) {
    this.cores = cores;
    this.standing = standing;
    this.total = standing.goal === "cheapest";
    this.annealer = new Annealer(cores.likely);
    this.floor = leastCost(cores.least.choices);
    const { release, due = release } = cores.least.choices.shop.order;
    const usual = Math.max(standing.delivery, due - release) + MARGIN;
    this.horizon = this.total ? Math.max(standing.delivery, Math.min(usual, this.lastDay)) : standing.delivery;
    standing.boundCost(this.floor);
    this.survey();
  }

  private get lastDay(): number {
    return lastUsefulDay(this.cores.least.choices, this.floor, Math.min(this.standing.cost, this.standing.cutoff));
  }

  /** Offers a draft that was made for its delivery alone, with its parts sourced as cheaply as that allows. */
  keep(core: Core, draft: Draft): void {
    const delivery = draft.times.ready[core.root];
    if (delivery === NEVER) return;
    const { goal, best } = this.standing;
    if (!this.total) this.standing.offer(realise(core.choices, picksOf(core, draft), goal, best!.project));
    if (delivery <= this.horizon) this.offer(core, packLate(core, draft));
  }

  anneal(round: number, search: Search<unknown>): void {
    const { likely } = this.cores;
    const { standing } = this;
    for (let left = STEPS * 2 ** round; left > 0 && !mustStop(search); left -= MOST_STEPS) {
      this.follow();
      const supply = this.supplyOf(likely);
      if (!supply || standing.proven) return;
      const from = draftOf(likely, standing.best!);
      const deadline = this.total ? Math.max(standing.delivery, from.times.ready[likely.root]) : standing.delivery;
      if (deadline > this.horizon) return;
      this.offer(
        likely,
        this.annealer.economise(from, deadline, supply, this.total, Math.min(left, MOST_STEPS), search),
      );
    }
  }

  async prove(round: number, search: Search<unknown>): Promise<void> {
    while (this.proving && !this.standing.proven && !mustStop(search)) {
      const model = this.model();
      if (model && model.windows.steps > MILP_STEPS_A_ROUND[this.standing.free ? "free" : "fixed"] * 2 ** round) return;
      // The annealing keeps some time, in case the MILP does not finish.
      const seconds = secondsLeft(search) * (this.standing.free ? 0.6 : 0.8);
      const solved =
        model && (model.needless || (await this.solve(model.windows, model.supply, within(search, seconds))));
      this.proving = solved === true && this.widen();
    }
  }

  /** The windows for all deliveries within the horizon that might beat the best. Undefined where there are too many. */
  model(): { windows: Windows; supply: Supply; needless: boolean } | undefined {
    const { least } = this.cores;
    const { standing } = this;
    this.follow();
    const supply = this.supplyOf(least);
    if (!supply?.settled) return undefined;
    const last = this.totals(supply).findLastIndex((bound) => !proves(bound, Math.min(standing.cost, standing.cutoff)));
    const windows = windowsOf(least, Math.max(last, standing.delivery), MOST_MILP_STEPS);
    return windows && { windows, supply, needless: last < 0 };
  }

  private supplyOf(core: Core): Supply | undefined {
    if (!this.supplies.has(core)) this.supplies.set(core, Supply.of(core.choices, this.horizon, this.total));
    return this.supplies.get(core);
  }

  private totals(supply: Supply): Float64Array {
    return supply.totals().subarray(0, this.total ? undefined : this.standing.delivery + 1);
  }

  private offer(core: Core, draft: Draft): void {
    const { goal, best } = this.standing;
    offerWithParts(
      realise(core.choices, picksOf(core, draft, this.supplyOf(core)), goal, best!.project),
      this.standing,
    );
  }

  /** Takes a bound on deliveries within the horizon, and allows for those beyond it. */
  private bound(within: number): void {
    const { order } = this.cores.least.choices.shop;
    const beyond = this.total && this.horizon < this.lastDay;

    const later = beyond ? leastTotal(order, this.floor, this.horizon + 1) : Infinity;
    this.standing.boundCost(Math.min(within, later, this.standing.cost, this.standing.cutoff));
  }

  /** The best order if its lots never competed: a bound, and often a good schedule. */
  private survey(): void {
    const { standing, cores } = this;
    this.surveyed = standing.delivery;
    for (const core of new Set([cores.least, cores.likely])) {
      const supply = this.supplyOf(core);
      if (!supply || standing.proven) continue;
      const totals = this.totals(supply);
      const day = totals.reduce((best, cost, day) => (cost < totals[best] - 1e-9 ? day : best), 0);
      if (totals[day] === Infinity) continue;
      offerWithParts(realise(core.choices, supply.pickAll(day), standing.goal, standing.best!.project), standing);
      if (core === cores.least && supply.settled) this.bound(totals[day]);
    }
  }

  /** Keeps up with the best schedule's delivery, which other searches move. */
  private follow(): void {
    const { delivery } = this.standing;
    if (!this.total && delivery !== this.surveyed) this.survey();
    while (
      this.total &&
      this.horizon < Math.max(this.standing.delivery, Math.min(this.standing.delivery + 7, this.lastDay))
    ) {
      this.horizon = this.standing.delivery + MARGIN;
      this.supplies.clear();
      this.survey();
    }
  }

  /** Looks further ahead, once, where a later delivery is not ruled out. */
  private widen(): boolean {
    const wanted = Math.min(this.lastDay, Math.max(2 * this.horizon, this.standing.free ? 365 : LONG_HORIZON));
    if (!this.total || this.widened || wanted <= this.horizon || this.standing.proven) return false;
    [this.horizon, this.widened] = [wanted, true];
    this.supplies.clear();
    this.survey();
    return true;
  }

  /** Whether the MILP ran to its end. */
  private async solve(windows: Windows, supply: Supply, search: Search<unknown>): Promise<boolean> {
    const { least } = this.cores;
    const from = draftOf(least, this.standing.best!, true);
    const take = (values: Float64Array): void => {
      const draft = draftOfSteps(windows, (step) => values[step] > 0.5);
      if (!("loop" in draft)) this.offer(least, draft);
    };
    const milp = buildMilp(windows, { value: this.total ? "total" : "cost", supply });
    if (milp.costs.some((cost) => Math.abs(cost) > LARGEST_COST)) return false;
    this.standing.onChange(true);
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
