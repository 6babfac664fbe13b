import { dateOf, dayOf } from "../../basics/dates.ts";
import { infeasibleError, type PlanningError } from "../../basics/faults.ts";
import { harmsOf } from "../../book/outlook/harms.ts";
import { configurationOf, evaluateStrokes, type Sources } from "../../model/configuration.ts";
import type { Order, Problem } from "../../model/problem.ts";
import { describePlants } from "../../model/words.ts";
import { describeSchedule } from "../../scheduling/explain/describe.ts";
import { penaltyOf, schedulingContext } from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import { noRoomError } from "../../scheduling/quick.ts";
import type { Schedule } from "../../scheduling/schedule.ts";
import { BookSimulation, chanceBy, meanCost, type OrderRuns, promiseAt } from "../../simulation/book-simulation.ts";
import type { PlannedBook } from "../../simulation/engine/planned-book.ts";
import {
  type OfferCandidate,
  plannedOrderOf,
  scheduleConfiguration,
  type ScheduledConfiguration,
  withPoint,
} from "../candidates/candidates.ts";
import type { DatedConfiguration, Offer, Quote, QuoteOptions } from "../quote.ts";

/* From candidates to offers: their figures on runs that did not choose them, and the one to recommend. */

export function datedConfigurationOf({ project, times, delivery }: ScheduledConfiguration): DatedConfiguration {
  return {
    ...configurationOf(project.evaluation),
    delivery: dateOf(project.context.order.release + delivery),
    starts: [...times.start].reverse(),
  };
}

/** Schedules a configuration as it says, or else at its earliest. Refuses one that finds no room. */
export function scheduleSources(problem: Problem, given: Sources & { starts?: number[] }): ScheduledConfiguration {
  const { strokes, receipts, starts } = given;
  const scheduled = scheduleConfiguration(
    schedulingContext(problem),
    evaluateStrokes(problem, strokes, receipts),
    starts && new Map(strokes.map((stroke, place) => [stroke, starts[place]])),
  );
  if (scheduled.delivery >= NEVER) throw noRoomError(scheduled.project, scheduled.times);
  return scheduled;
}

/** The schedule in full. It has passed the verifier. */
export function scheduleOf({ project, times }: ScheduledConfiguration): Schedule {
  const proof = "This is the schedule behind the offer. Every lot starts as early as it can in this sequence.";
  return describeSchedule(project, times, "earliest", { status: "feasible", gap: 1, proof });
}

/** Simulates candidates with the book, for the figures that are shown. */
export class OfferReporter {
  private readonly simulation: BookSimulation;
  private readonly service: number;
  private readonly bookAlone = new Map<number, OrderRuns[]>();
  private readonly known = new WeakMap<ScheduledConfiguration, { runs: number; offer: Offer }>();

  constructor(book: PlannedBook, { service, replications, seed }: Required<QuoteOptions>) {
    this.simulation = new BookSimulation(book, { replications, seed });
    this.service = service;
  }

  offerOf(scheduled: ScheduledConfiguration, runs: number): Offer {
    const known = this.known.get(scheduled);
    if (known?.runs === runs) return known.offer;
    if (!this.bookAlone.has(runs)) this.bookAlone.set(runs, this.simulation.play(undefined, { runs }));
    const { context, evaluation } = scheduled.project;
    const { name, release, due, price } = context.order;
    const all = this.simulation.play(plannedOrderOf(scheduled), { runs });
    const own = all.find(({ order }) => order === context.order)!;
    const promise = promiseAt(own, this.service);
    const offer: Offer = {
      ...datedConfigurationOf(scheduled),
      promise: dateOf(promise),
      days: promise - release,
      chance: chanceBy(own, promise),
      onTime: due === undefined ? 1 : chanceBy(own, due),
      meanTotalCost: meanCost(own),
      ...(price !== undefined && { margin: price - meanCost(own) }),
      harms: harmsOf(this.bookAlone.get(runs)!, all, this.service, name),
      description: describePlants(evaluation),
    };
    this.known.set(scheduled, { runs, offer });
    return offer;
  }

  /** The front of cost and promise. A dearer candidate is simulated only for a day that no cheaper offer has made. */
  frontOf(cheapestFirst: readonly (ScheduledConfiguration | OfferCandidate)[], runs: number): Offer[] {
    let offers: Offer[] = [];
    for (const candidate of cheapestFirst) {
      if ("promises" in candidate && offers[0]?.days <= candidate.promises[0]) continue;
      offers = withPoint(offers, this.offerOf(candidate, runs), ({ days }) => days);
    }
    if (!offers.some(hasDate)) throw noDateError();
    return offers.filter(hasDate);
  }
}

/** A run in which a lot never finds room ends far beyond any real date. */
export function hasDate({ days }: Offer): boolean {
  return days < NEVER / 2;
}

export function noDateError(): PlanningError {
  const message = "No date can be promised: in too many runs a lot that runs over never finds room.";
  return infeasibleError(message, "Give the bookings an end, or lower the service level.");
}

/**
 * The least mean total cost among the offers that keep the due date and harm nobody. Failing that, a promise already
 * given counts for more than a date that is only asked for.
 */
export function recommend(order: Order, offers: readonly Offer[]): Pick<Quote, "recommended" | "verdict"> {
  const least = (among: readonly Offer[], value: (offer: Offer) => number): number =>
    offers.indexOf(among.reduce((best, offer) => (value(offer) < value(best) ? offer : best)));
  const keepsDue = ({ promise }: Offer): boolean => dayOf(promise) <= (order.due ?? Infinity);
  const harmless = offers.filter(({ harms }) => !harms.length);
  if (harmless.some(keepsDue)) {
    const recommended = least(harmless.filter(keepsDue), ({ meanTotalCost }) => meanTotalCost);
    return { recommended, verdict: order.due === undefined ? "no due date" : "keeps the due date" };
  }
  if (harmless.length) {
    // Without a penalty nothing says what a day is worth, and the customer has asked for sooner.
    const burden = ({ cost, days }: Offer): number => (order.latePenalty ? cost + penaltyOf(order, days) : days);
    return { recommended: least(harmless, burden), verdict: "late" };
  }
  const harm = ({ harms }: Offer): number => harms.reduce((sum, { before, after }) => sum + before - after, 0);
  const among = offers.some(keepsDue) ? offers.filter(keepsDue) : offers;
  return { recommended: least(among.toReversed(), harm), verdict: "harms others" };
}
