import { dayOf } from "../../basics/dates.ts";
import { configurationOf, type Evaluation, evaluateStrokes, type Sources } from "../../model/configuration.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import type { Problem } from "../../model/problem.ts";
import { construct } from "../../scheduling/problem/passes.ts";
import {
  blankTimes,
  type Project,
  projectDelivery,
  projectOf,
  type SchedulingContext,
  schedulingContext,
  type Times,
} from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import { BookSimulation, type OrderRuns, promiseAt } from "../../simulation/book-simulation.ts";
import type { PlannedBook, PlannedOrder } from "../../simulation/engine/planned-book.ts";
import { riskyLots } from "./risky-lots.ts";

/*
 * The configurations that may become offers. Each is scheduled around the book and simulated with it, and is kept
 * while no other beats it on both cost and promise. These runs only choose: offers are reported on others.
 */

/** A configuration with a schedule. Days count from the release. */
export interface ScheduledConfiguration {
  project: Project;
  times: Times;
  cost: number;
  delivery: number;
}

export interface OfferCandidate extends ScheduledConfiguration {
  /** Its promise at the service level, and at each of the stricter levels. */
  promises: number[];
}

/**
 * The share of the allowed risk that each level leaves unused. A candidate that only just makes a day may miss it on
 * fresh runs, so a surer one is kept behind it.
 */
const RESERVES = [0, 0.12, 0.4];

/** The runs that choose. Every candidate gets the trial runs, and those that do well get all (racing). */
const RUNS = { trial: 200, all: 2_000 };

export function plannedOrderOf({ project: { context, evaluation }, times }: ScheduledConfiguration): PlannedOrder {
  const { order } = context;
  const lots = evaluation.lots.map((lot, node) => ({ lot, start: order.release + times.start[node] }));
  return { order, lots, receipts: evaluation.receipts };
}

/** A configuration with these starts, by stroke, or else with a quick earliest schedule. Its delivery may be `NEVER`. */
export function scheduleConfiguration(
  context: SchedulingContext,
  evaluation: Evaluation,
  starts?: ReadonlyMap<string, number>,
): ScheduledConfiguration {
  const project = projectOf(context, evaluation);
  const times = starts ? blankTimes(project.tasks.length) : construct(project);
  for (const { node, lot, calendar, duration } of starts ? project.tasks : []) {
    times.start[node] = starts!.get(lot.stroke.name)!;
    times.ready[node] = calendar.ready(times.start[node], duration);
  }
  return { project, times, cost: evaluation.cost, delivery: projectDelivery(project, times) };
}

/** Adds a point to a front that goes from soonest to cheapest, unless one there is as good. */
export function withPoint<P extends { cost: number }>(front: P[], point: P, dayOf: (point: P) => number): P[] {
  const covers = (a: P, b: P): boolean => dayOf(a) <= dayOf(b) && a.cost <= b.cost + COST_TOLERANCE;
  if (front.some((other) => covers(other, point))) return front;
  return [...front.filter((other) => !covers(point, other)), point].sort((a, b) => dayOf(a) - dayOf(b));
}

export class OfferCandidates {
  readonly context: SchedulingContext;
  readonly levels: number[];
  /** The front of cost and promise at each level. */
  readonly fronts: OfferCandidate[][] = RESERVES.map(() => []);
  /** The front of cost and delivery. */
  dated: ScheduledConfiguration[] = [];
  /** Lots times runs, as a measure of the work done so far. */
  lotsPlayed = 0;
  private readonly lenientLevel: number;
  private readonly simulation: BookSimulation;
  /** By the lots that bear on the date: candidates that differ only in others have the same promises. */
  private readonly played = new Map<string, { atBest: number; promises?: number[] }>();
  private readonly seen = new Set<string>();

  constructor(problem: Problem, book: PlannedBook, service: number, seed: number) {
    this.context = schedulingContext(problem);
    this.levels = RESERVES.map((reserve) => service + reserve * (1 - service));
    this.lenientLevel = Math.max(0, service - 2 * Math.sqrt((service * (1 - service)) / RUNS.trial));
    this.simulation = new BookSimulation(book, { replications: RUNS.all, seed });
  }

  /** Every candidate that is on a front, cheapest first. */
  all(): OfferCandidate[] {
    return [...new Set(this.fronts.flat())].sort((a, b) => a.cost - b.cost);
  }

  /** Gives the candidate where it has joined a front. */
  add(evaluation: Evaluation | undefined): OfferCandidate | undefined {
    if (!evaluation || !this.isNew(evaluation, "") || this.isHopeless(evaluation, evaluation.leadTime)) return;
    return this.consider(scheduleConfiguration(this.context, evaluation));
  }

  /** Adds a configuration that comes with a schedule. In a hurry, it joins only the dated front. */
  addDated(point: Sources & { delivery: string; lots: { stroke: string; start: string }[] }, hurried: boolean): void {
    const evaluation = evaluateStrokes(this.context, point.strokes, point.receipts);
    if (!this.isNew(evaluation, point.delivery)) return;
    const starts = new Map(point.lots.map(({ stroke, start }) => [stroke, dayOf(start) - this.context.order.release]));
    this.consider(scheduleConfiguration(this.context, evaluation, starts), hurried);
  }

  private isNew(evaluation: Evaluation, schedule: string): boolean {
    const strokes = Int32Array.from(evaluation.lots, ({ stroke }) => stroke.index).sort();
    const key = JSON.stringify([strokes.join(), configurationOf(evaluation).receipts, schedule]);
    return this.seen.size < this.seen.add(key).size;
  }

  /** Only the last lot can gain on the plan, since none starts before its planned day. */
  private isHopeless({ lots, cost }: Evaluation, delivery: number): boolean {
    const last = lots.at(-1)?.stroke;
    return this.isBeaten(cost, delivery - (last ? Math.ceil(last.leadTime - last.leadTimeMin) : 0));
  }

  private isBeaten(cost: number, promise: number): boolean {
    return this.fronts.at(-1)!.some((other) => other.cost <= cost && other.promises.at(-1)! <= promise);
  }

  private consider(scheduled: ScheduledConfiguration, hurried = false): OfferCandidate | undefined {
    if (scheduled.delivery >= NEVER) return undefined;
    this.dated = withPoint(this.dated, scheduled, ({ delivery }) => delivery);
    if (hurried && this.fronts[0].length) return undefined;
    if (this.isHopeless(scheduled.project.evaluation, scheduled.delivery)) return undefined;
    const promises = this.promisesOf(scheduled);
    if (!promises) return undefined;
    const candidate = { ...scheduled, promises };
    for (const [level, front] of this.fronts.entries()) {
      this.fronts[level] = withPoint(front, candidate, (one) => one.promises[level]);
    }
    return this.fronts.some((front) => front.includes(candidate)) ? candidate : undefined;
  }

  /** Undefined where the trial runs show that it is beaten, even with the benefit of the doubt. */
  private promisesOf(scheduled: ScheduledConfiguration): number[] | undefined {
    const { release } = this.context.order;
    const risky = riskyLots(scheduled.project, scheduled.times);
    const whole = plannedOrderOf(scheduled);
    const planned = { ...whole, lots: whole.lots.filter((_, node) => risky[node]) };
    const key = JSON.stringify([
      planned.lots.map(({ lot, start }) => [lot.stroke.index, lot.duration, start - release]).join(),
      scheduled.delivery,
    ]);
    const play = (runs: number): OrderRuns => {
      this.lotsPlayed += runs * planned.lots.length;
      return this.simulation.playCandidate(planned, runs);
    };
    const known = this.played.get(key) ?? { atBest: promiseAt(play(RUNS.trial), this.lenientLevel) - release };
    this.played.set(key, known);
    if (this.isBeaten(scheduled.cost, known.atBest)) return undefined;
    if (known.promises) return known.promises;
    const runs = play(RUNS.all);
    return (known.promises = this.levels.map((level) => promiseAt(runs, level) - release));
  }
}
