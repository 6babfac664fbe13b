import { dateOf, dayOf } from "../basics/dates.ts";
import { percentInTenths } from "../book/wording.ts";
import { dataError } from "../basics/faults.ts";
import { mustStop, type Search, secondsLeft, silent, within } from "../basics/search.ts";
import { evaluateStrokes } from "../model/configuration.ts";
import { COST_TOLERANCE } from "../model/lots.ts";
import type { Problem } from "../model/problem.ts";
import { describeSchedule } from "../scheduling/explain/describe.ts";
import type { ProjectSchedule } from "../scheduling/heuristics/candidates.ts";
import { construct } from "../scheduling/problem/passes.ts";
import {
  blankTimes,
  dueDay,
  projectDelivery,
  projectOf,
  type SchedulingContext,
  schedulingContext,
  totalCostOf,
} from "../scheduling/problem/project.ts";
import { NEVER } from "../scheduling/problem/resource-profile.ts";
import type { Schedule, ScheduleOptions, ServiceReached } from "../scheduling/schedule.ts";
import { schedule as plainSchedule } from "../scheduling/scheduler.ts";
import { BookSimulation, chanceBy, type OrderRuns, promiseAt } from "../simulation/book-simulation.ts";
import { bookAround, type PlannedBook } from "../simulation/engine/planned-book.ts";
import { cheapestByDate, datedFront, type DatedPoint } from "./dated-front/dated-front.ts";
import { buffersOf, delayWithBuffers, overrun } from "./lot-buffers.ts";

/*
 * The cheapest schedule that keeps the due date in a given share of simulated runs, among the committed orders.
 * It starts from the earliest schedule and delays each lot as far as its buffer allows. Bisection finds the most risk
 * that the buffers may leave, for several amounts of slack after the last lot. The share that is stated comes from
 * runs that had no part in the search.
 */

export interface SafeScheduleOptions extends ScheduleOptions {
  /** The share of runs that must keep the due date. With the goal `earliest`, that share is only measured. */
  service?: number;
}

/** Runs for each schedule that is tried, and for the one that is given. Fewer where the time would not allow them. */
const SEARCH_RUNS = 2000;
const FRESH_RUNS = 10_000;
const LEAST_RUNS = 200;
/** The search must have time for about this many schedules. */
const LEAST_TRIES = 40;
/** Seeds that `simulate` is unlikely to be given, so that a planner's own check has fresh runs too. */
const SEARCH_SEED = 4_000_000_000;
/** The search asks for this many standard errors above the service, so that fresh runs nearly always confirm it. */
const MARGIN = 2;
/** The risk of an average lot is bisected between these powers of 2, from full cover to none. */
const RISK_POWERS = { least: -14, most: 5, steps: 7 };
/** Once some slack after the last lot has helped, more is given up after failing to this many times. */
const MOST_FAILURES = 2;
/** The overruns by which sources are also chosen, as the share of runs that pass them. */
const SOURCE_RISKS = [0.3, 0.1, 0.02, 0];
/** For a step that rarely changes the answer: the front's proof, or the cheapest schedule where lots need buffers. */
const SIDE_SECONDS = 2;

/** A dearer configuration is taken to need at least this share of the best one's holding, which rules out near copies. */
const HOLDING_KEPT = 0.8;

interface Tried extends ProjectSchedule {
  totalCost: number;
  /** In the search's runs. */
  chance: number;
}

/** As the plain scheduler where no service is asked for. */
export async function safeSchedule(
  problem: Problem,
  options: SafeScheduleOptions,
  search: Search<Schedule>,
): Promise<Schedule> {
  const { service, goal } = options;
  if (service === undefined) return plainSchedule(problem, options, search);
  if (!(service > 0 && service < 1)) {
    throw dataError(`The service level is ${service}.`, "Give a share above 0 and under 1, such as 0.95.");
  }
  if (problem.order.due === undefined) {
    const plain = await plainSchedule(problem, options, search);
    const warning = "The order has no due date to keep, so the service level plays no part.";
    return { ...plain, warnings: [...(plain.warnings ?? []), warning] };
  }
  const safe = new SafeSearch(problem, service, search);
  const chosen = options.strokes !== undefined || Boolean(options.receipts?.length);
  const seconds = secondsLeft(search) * (goal === "cheapest" ? 0.25 : 0.8);
  const quiet = silent(within(search, goal === "cheapest" ? Math.min(SIDE_SECONDS, seconds) : seconds));
  if (goal !== "cheapest") {
    const earliest = await plainSchedule(problem, options, quiet);
    return { ...earliest, service: safe.measure(safe.read(earliest), "as it stands") };
  }
  const plain = (budget: number): Promise<Schedule> => plainSchedule(problem, options, silent(within(search, budget)));
  if (chosen) {
    const earliest = await plainSchedule(problem, { ...options, goal: "earliest" }, quiet);
    return safe.cheapest([safe.read(earliest)], earliest.cost, plain);
  }
  const { front, gap } = await datedFront(problem, quiet);
  const earliest = [...front.map((point) => safe.read(point)), ...safe.sureSources()];
  return safe.cheapest(earliest, front.at(-1)!.cost * (1 - gap), plain);
}

class SafeSearch {
  private readonly context: SchedulingContext;
  private readonly service: number;
  private readonly search: Search<Schedule>;
  private readonly book: PlannedBook;
  private readonly simulation: BookSimulation;
  /** Those that keep the date in the search's runs, each cheaper than the one before. */
  private readonly kept: Tried[] = [];
  private secondsPerRun?: number;
  private runs = SEARCH_RUNS;
  private seed = SEARCH_SEED;

  constructor(problem: Problem, service: number, search: Search<Schedule>) {
    this.context = schedulingContext(problem);
    this.service = service;
    this.search = search;
    this.book = bookAround(problem);
    this.simulation = new BookSimulation(this.book, { replications: SEARCH_RUNS, seed: this.seed });
  }

  read({ strokes, receipts, lots }: Schedule | DatedPoint): ProjectSchedule {
    const { context } = this;
    const project = projectOf(context, evaluateStrokes(context, strokes, receipts));
    const times = blankTimes(lots.length);
    const byStroke = new Map(lots.map((lot) => [lot.stroke, lot]));
    for (const { node, lot } of project.tasks) {
      const { start, ready } = byStroke.get(lot.stroke.name)!;
      times.start[node] = dayOf(start) - context.order.release;
      times.ready[node] = dayOf(ready) - context.order.release;
    }
    return { project, times };
  }

  /** For several degrees of caution, the cheapest sources that would still make the due date. */
  sureSources(): ProjectSchedule[] {
    const { context } = this;
    return SOURCE_RISKS.flatMap((risk) =>
      mustStop(this.search) ? [] : cheapestByDate(context, ({ stroke }) => overrun(context.network, stroke, risk)),
    )
      .map((evaluation) => projectOf(context, evaluation))
      .map((project) => ({ project, times: construct(project) }))
      .filter(({ project, times }) => projectDelivery(project, times) <= Math.min(NEVER - 1, dueDay(context.order)!));
  }

  /**
   * `earliest` holds an early schedule of each configuration to try, the soonest first. No schedule costs less than
   * `floor`. `plain` gives the cheapest schedule that ignores risk.
   */
  async cheapest(
    earliest: ProjectSchedule[],
    floor: number,
    plain: (seconds: number) => Promise<Schedule>,
  ): Promise<Schedule> {
    const { search, kept } = this;
    const due = dueDay(this.context.order)!;
    const inTime = earliest.filter(({ project, times }) => projectDelivery(project, times) <= due);
    const budget = within(search, 0.7 * secondsLeft(search));
    let safest = this.try(earliest[0]);
    let holding = 0;
    for (const schedule of inTime.sort((a, b) => a.project.evaluation.cost - b.project.evaluation.cost)) {
      if (schedule.project.evaluation.cost + HOLDING_KEPT * holding >= this.costToBeat || mustStop(budget)) break;
      const tried = this.try(schedule);
      if (tried.chance > safest.chance) safest = tried;
      if (!this.keeps(tried)) continue;
      this.delay(schedule, budget);
      holding = kept.at(-1)!.totalCost - kept.at(-1)!.project.evaluation.cost;
    }

    let proven: Schedule | undefined;
    if (kept.length) {
      const certain = kept.at(-1)!.chance === 1;
      const cheapest = await plain(Math.min(certain ? Infinity : SIDE_SECONDS, secondsLeft(search) / 2));
      floor = Math.max(floor, cheapest.totalCost * (1 - cheapest.gap));
      if (cheapest.status === "optimal") proven = cheapest;
      this.try(this.read(cheapest));
    }
    // A schedule that fresh runs do not confirm gives way to the one before it, which has fresh runs of its own.
    for (const tried of kept.toReversed()) {
      const service = this.measure(tried, "as it stands");
      if (!service.kept) continue;
      const extra = tried.totalCost - floor;
      const gap = extra > COST_TOLERANCE ? extra / tried.totalCost : 0;
      const proof = `The cheapest found that keeps the service level. One that ignores risk might cost up to ${Math.max(0.1, Math.ceil(gap * 1000) / 10)}% less in total.`;
      const verdict =
        proven && !gap
          ? { status: proven.status, gap, proof: proven.proof }
          : { status: "feasible" as const, gap, proof };
      return { ...describeSchedule(tried.project, tried.times, "cheapest", verdict), service };
    }

    const service = this.measure(safest, "at the earliest");
    const proof = "Every lot starts as early as it can, since no later start was found that keeps the service level.";
    const totalCost = safest.totalCost;
    const verdict = { status: "feasible" as const, gap: totalCost ? Math.max(0, 1 - floor / totalCost) : 0, proof };
    return { ...describeSchedule(safest.project, safest.times, "cheapest", verdict), service };
  }

  /** Plays runs that nothing was chosen by. */
  measure(schedule: ProjectSchedule, how: "as it stands" | "at the earliest"): ServiceReached {
    const { service: level, context } = this;
    const runs = this.affordable(schedule, FRESH_RUNS, 2);
    const played = this.play(new BookSimulation(this.book, { replications: runs, seed: ++this.seed }), schedule, runs);
    const onTime = chanceBy(played, context.order.due!);
    const day = promiseAt(played, level);
    const promise = day > played.horizon ? undefined : dateOf(day);
    const kept = onTime >= level;
    const opening = how === "at the earliest" && !kept ? "Even with every lot at its earliest, it" : "It";
    const found = `${opening} keeps the due date in ${percentInTenths(onTime)} of ${runs.toLocaleString("en-US")} fresh runs`;
    const instead = promise ? ` The first date that is so sure is ${promise}.` : "";
    const text = kept ? `${found}.` : `${found}, not the ${percentInTenths(level)} asked for.${instead}`;
    return { level, kept, onTime, runs, promise, text };
  }

  private get costToBeat(): number {
    return (this.kept.at(-1)?.totalCost ?? Infinity) - COST_TOLERANCE;
  }

  /** Tries ever more slack after the last lot, which covers all risks at once but holds the whole product. */
  private delay(earliest: ProjectSchedule, budget: Search<Schedule>): void {
    const { project, times } = earliest;
    const due = Math.min(NEVER - 1, dueDay(this.context.order)!);
    const buffersAt = buffersOf(project);
    let failures = -Infinity;
    for (let slack = 0; slack <= due - projectDelivery(project, times); slack = Math.ceil(1.5 * slack) || 1) {
      let { least, most } = RISK_POWERS;
      const withRisk = (power: number): ProjectSchedule => ({
        project,
        times: delayWithBuffers(earliest, buffersAt(2 ** power), due - slack),
      });
      const before = this.costToBeat;
      if (totalCostOf(project, withRisk(most).times) >= before) continue;
      for (let step = 0; step < RISK_POWERS.steps && !mustStop(budget); step++) {
        const power = step ? (least + most) / 2 : most;
        const schedule = withRisk(power);
        const tooDear = totalCostOf(project, schedule.times) >= this.costToBeat;
        if (tooDear || this.keeps(this.try(schedule))) least = power;
        else most = power;
        if (least === most) break;
      }
      if (this.costToBeat < before) failures = 0;
      else if (++failures >= MOST_FAILURES) return;
    }
  }

  private keeps({ chance }: Tried): boolean {
    const { service, runs } = this;
    return chance >= Math.min(1, service + MARGIN * Math.sqrt((service * (1 - service)) / runs));
  }

  private try(schedule: ProjectSchedule): Tried {
    const { project, times } = schedule;
    if (this.secondsPerRun === undefined) this.runs = this.affordable(schedule, SEARCH_RUNS, LEAST_TRIES);
    const chance = chanceBy(this.play(this.simulation, schedule, this.runs), this.context.order.due!);
    const tried = { project, times, chance, totalCost: totalCostOf(project, times) };
    if (this.keeps(tried) && tried.totalCost < this.costToBeat) this.kept.push(tried);
    return tried;
  }

  /** The runs, up to `most`, that can be played so many times in the time that is left. */
  private affordable(schedule: ProjectSchedule, most: number, times: number): number {
    const { search } = this;
    if (this.secondsPerRun === undefined) {
      // The first runs also compile the code and make the book's random draws, so they are not timed.
      this.play(this.simulation, schedule, LEAST_RUNS);
      const started = search.elapsed();
      this.play(this.simulation, schedule, LEAST_RUNS);
      this.secondsPerRun = Math.max(1e-9, search.elapsed() - started) / LEAST_RUNS;
    }
    return Math.min(most, Math.max(LEAST_RUNS, Math.floor(secondsLeft(search) / times / this.secondsPerRun)));
  }

  private play(simulation: BookSimulation, { project, times }: ProjectSchedule, runs: number): OrderRuns {
    const { order } = this.context;
    const lots = project.tasks.map(({ node, lot }) => ({ lot, start: order.release + times.start[node] }));
    return simulation.playCandidate({ order, lots, receipts: project.evaluation.receipts }, runs);
  }
}
