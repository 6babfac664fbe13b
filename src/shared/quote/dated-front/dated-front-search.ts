import { type Budget, mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS, solvable } from "../../scheduling/exact/milp-model.ts";
import { ResourcePrices } from "../../scheduling/exact/resource-prices.ts";
import { CostAnnealer } from "../../scheduling/heuristics/anneal-cost.ts";
import {
  candidateOf,
  packLate,
  picksOf,
  type ProjectSchedule,
  schedulePicks,
} from "../../scheduling/heuristics/candidates.ts";
import type { TaskOptions } from "../../scheduling/problem/choices.ts";
import { CostByDay, type Picks } from "../../scheduling/problem/cost-by-day.ts";
import { construct } from "../../scheduling/problem/passes.ts";
import type { CandidateSchedule, ReducedProblem } from "../../scheduling/problem/reduced-problem.ts";
import { candidateOfSteps, stepsOfCandidate, type Windows, windowsOf } from "../../scheduling/problem/windows.ts";
import { relaxationsOfNetwork } from "../../scheduling/search/choose.ts";
import { DeliverySearch, type Relaxations } from "../../scheduling/search/delivery-search.ts";
import { Incumbent } from "../../scheduling/search/incumbent.ts";
import { withPartsReselected } from "../../scheduling/search/reselect-sources.ts";
import { solveMilp } from "../../solvers/milp/solve.ts";
import type { FrontBounds } from "./dated-front-bounds.ts";

/*
 * Improves a dated front one deadline at a time (the epsilon-constraint method), always at the deadline whose gap is
 * widest for the effort that it has had. Annealing lowers the cost there. Prices on the resources raise its bound,
 * and a MILP closes what is left where it is small enough.
 */

/** A visit's steps of annealing and iterations on the prices: few enough that every deadline has a turn in seconds. */
const ANNEALING_STEPS = 3000;
const PRICE_ITERATIONS = 60;
/** Later visits anneal for longer, up to this many times the first. */
const LONGEST_RUN = 8;
/** A deadline gets the MILP once it has had a visit for every so many of the model's variables. */
const MILP_STEPS_A_VISIT = 400;
/** A deadline is given up after this many visits in a row that bring nothing, if no MILP is to come. */
const IDLE_VISITS = 6;
/** The search for an earlier first date stops doubling its effort here, so that costs keep their turn. */
const TOP_ROUND = 6;

interface Deadline {
  visits: number;
  idle: number;
  windows?: Windows;
  prices?: ResourcePrices;
  /** The MILP has had its turn, or would be too large. */
  solved: boolean;
}

export class FrontSearch {
  private readonly front: FrontBounds;
  private readonly relaxations: Relaxations;
  private readonly annealer: CostAnnealer;
  private readonly soonest = new Incumbent("earliest", true);
  private readonly deliverySearch: DeliverySearch;
  private readonly deadlines = new Map<number, Deadline>();
  private readonly tables = new Map<TaskOptions, CostByDay | undefined>();
  private horizon = -1;
  /** The last day on which sources get cheaper, and the latest point that a survey has had to reach. */
  private cheapestDay = 0;
  private surveyedTo = 0;
  private deliveryRounds = 0;

  /** The front must hold a point. */
  constructor(least: TaskOptions, front: FrontBounds) {
    this.front = front;
    this.relaxations = relaxationsOfNetwork(least, front.points[0].project);
    this.annealer = new CostAnnealer(this.relaxations.likely);
    this.deliverySearch = new DeliverySearch(this.relaxations, this.soonest, (reduced, candidate) => {
      const delivery = candidate.times.ready[reduced.root];
      if (delivery >= front.points[0].day) return;
      front.offer(schedulePicks(reduced.choices, picksOf(reduced, candidate), "earliest", front.points[0].project));
      if (delivery <= this.horizon) this.keep(reduced, packLate(reduced, candidate));
      this.soonest.offer(front.points[0]);
    });
  }

  /** The cheapest sources for each day if the order's own lots never competed: first points, and a bound for each day. */
  survey(budget: Budget): void {
    const { least, likely } = this.relaxations;
    this.surveyedTo = this.front.points.at(-1)!.day;
    const costByDay = CostByDay.toCheapest(least.choices, this.surveyedTo);
    if (!costByDay || costByDay.horizon <= this.horizon) return;
    this.horizon = costByDay.horizon;
    this.tables.set(least.choices, costByDay);
    if (likely !== least) this.tables.set(likely.choices, CostByDay.of(likely.choices, this.horizon, false));
    let bound = Infinity;
    for (const [day, cost] of costByDay.settled ? costByDay.totals().entries() : []) {
      this.front.boundCost(day, (bound = Math.min(bound, cost)));
    }
    const table = this.tables.get(likely.choices);
    const days = table?.cheaperDays() ?? [];
    this.cheapestDay = days.at(-1) ?? 0;
    // Both ends of the front are given even where the time has run out.
    for (const day of days) {
      if (day === days[0] || day === this.cheapestDay || !mustStop(budget))
        this.offerPicks(likely.choices, table!.pickAll(day));
    }
    // The first point has the fastest source for everything, also where a slower one would come in time.
    const [first] = this.front.points;
    if (this.front.gapBy(first.day)) this.keep(likely, packLate(likely, candidateOf(likely, first)));
  }

  /** Whether the first date may still move, or be proven. */
  get firstDayOpen(): boolean {
    const idle = this.deliveryRounds > TOP_ROUND && !this.deliverySearch.proving;
    return this.front.firstDay < this.front.points[0].day && !idle;
  }

  async improveFirstDay(search: Search<unknown>): Promise<void> {
    const { front, soonest, deliverySearch } = this;
    const round = Math.min(TOP_ROUND, this.deliveryRounds++);
    soonest.offer(front.points[0]);
    soonest.boundDelivery(front.firstDay);
    deliverySearch.anneal(round, search);
    await deliverySearch.prove(round, search);
    front.firstDay = soonest.deliveryBound;
  }

  /** Works on one deadline. False where none is worth it. */
  async improveCost(search: Search<unknown>): Promise<boolean> {
    const { front } = this;
    if (front.points.at(-1)!.day > Math.max(this.horizon, this.surveyedTo)) this.survey(search);
    const day = this.widestDeadline();
    if (day === undefined) return false;
    const { least, likely } = this.relaxations;
    const deadline = this.deadlines.get(day) ?? this.open(day);
    const { version } = front;
    const { cost } = front.pointBy(day)!;

    const { prices } = deadline;
    prices?.improve(cost, PRICE_ITERATIONS, search);
    if (prices) front.boundCost(day, prices.bound);
    const costByDay = this.tables.get(likely.choices);
    if (costByDay && front.gapBy(day)) {
      const steps = ANNEALING_STEPS * Math.min(LONGEST_RUN, 1 + (deadline.visits >> 1));
      const found = this.annealer.minimiseCost(this.startFor(day, deadline), day, costByDay, false, steps, search);
      // Estimated lots may cost less in truth, so their best is always worked out.
      if (found.cost < (least.choices.exact ? cost - 1e-6 : Infinity)) this.keep(likely, found);
    }
    deadline.visits++;
    deadline.idle = front.version === version ? deadline.idle + 1 : 0;
    const small = !deadline.solved && deadline.windows!.steps <= MILP_STEPS_A_VISIT * deadline.visits;
    if (small && front.gapBy(day)) await this.solve(day, deadline, within(search, secondsLeft(search) / 3));
    return true;
  }

  private open(day: number): Deadline {
    const { least } = this.relaxations;
    const costByDay = this.tables.get(least.choices)!;
    const windows = costByDay.settled ? windowsOf(least, day, MOST_MILP_STEPS) : undefined;
    const prices = windows && new ResourcePrices(windows, day, costByDay);
    const deadline = { visits: 0, idle: 0, windows, prices, solved: !windows };
    this.deadlines.set(day, deadline);
    return deadline;
  }

  /** Two kinds of day stand for all: the day before a point, and a day on which the bound falls. */
  private widestDeadline(): number | undefined {
    const { front } = this;
    const last = Math.min(this.horizon, Math.max(this.cheapestDay, front.points.at(-1)!.day));
    let widest: { day: number; need: number } | undefined;
    for (let day = front.points[0].day; day <= last; day++) {
      const beforePoint = day === last || front.pointBy(day + 1) !== front.pointBy(day);
      if (!beforePoint && front.boundBy(day - 1) === front.boundBy(day)) continue;
      const { visits = 0, idle = 0, solved = false } = this.deadlines.get(day) ?? {};
      const need = solved && idle >= IDLE_VISITS ? 0 : front.gapBy(day) / Math.sqrt(1 + visits);
      if (need > (widest?.need ?? 0)) widest = { day, need };
    }
    return widest?.day;
  }

  /** Visits start in turn from the schedule that the prices suggest, the best by this day, and the next cheaper point. */
  private startFor(day: number, { visits, prices }: Deadline): CandidateSchedule {
    const { least, likely } = this.relaxations;
    const own = this.front.pointBy(day)!;
    if (visits % 3 === 0 && prices?.candidate) {
      if (least === likely) return prices.candidate;
      const suggested = schedulePicks(least.choices, picksOf(least, prices.candidate), "earliest", own.project);
      if (suggested) return candidateOf(likely, suggested);
    }
    const next = this.front.points.find((point) => point.day > day);
    return candidateOf(likely, visits % 3 === 2 && next ? next : own);
  }

  private keep(reduced: ReducedProblem, candidate: CandidateSchedule): void {
    this.offerPicks(reduced.choices, picksOf(reduced, candidate, this.tables.get(reduced.choices)));
  }

  private offerPicks(choices: TaskOptions, picks: Picks): void {
    const { front } = this;
    const offer = (schedule: ProjectSchedule | undefined): void => {
      if (!schedule) return;
      front.offer(schedule);
      front.offer({ project: schedule.project, times: construct(schedule.project) });
    };
    const schedule = schedulePicks(choices, picks, "earliest", front.points[0].project);
    offer(schedule);
    if (schedule && !choices.exact) offer(withPartsReselected(schedule, "earliest"));
  }

  private async solve(day: number, deadline: Deadline, search: Search<unknown>): Promise<void> {
    const { least } = this.relaxations;
    const windows = deadline.windows!;
    const milp = buildMilp(windows, { value: "cost", costByDay: this.tables.get(least.choices)! });
    deadline.solved = true;
    if (!solvable(milp)) return;
    const start = Float64Array.from(stepsOfCandidate(windows, candidateOf(least, this.front.pointBy(day)!, true)));
    const highs = await search.loadSolver();
    const { status, values, bound } = solveMilp(highs, milp, search, { start, options: PROOF_OPTIONS });
    const candidate = values && candidateOfSteps(windows, (step) => values[step] > 0.5);
    if (candidate && !("loop" in candidate)) this.keep(least, candidate);
    // The best point is itself a solution, so a claim that there is none is the solver's slip.
    if (status !== "infeasible") this.front.boundCost(day, Math.min(bound, this.front.pointBy(day)!.cost));
  }
}
