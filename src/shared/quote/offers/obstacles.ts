import { dateOf, dayOf } from "../../basics/dates.ts";
import type { Budget } from "../../basics/search.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { evaluateStrokes } from "../../model/configuration.ts";
import type { Problem } from "../../model/problem.ts";
import { openBill } from "../../ranking/problem/bill.ts";
import { BookSimulation } from "../../simulation/book-simulation.ts";
import type { PlannedBook } from "../../simulation/engine/planned-book.ts";
import { OfferCandidates, plannedOrderOf } from "../candidates/candidates.ts";
import { OfferReporter, scheduleOf, scheduleSources } from "./offers.ts";
import { labelsFor, leadingLabels, RISK_PRICES } from "../candidates/proposals.ts";
import type { Obstacles, Offer, QuoteOptions } from "../quote.ts";

/* Why the due date cannot be kept, and whether it could be with the floors cleared. */

/** Labels that were cut short would wrongly say that clearing the floors gains nothing. */
const NO_LIMIT: Budget = { elapsed: () => 0, timeLimit: Infinity, cancelled: () => false };
const SOONEST_TRIED = 8;
/** Of each kind of reason. */
const MOST_NAMED = 2;
/** The share of the time to the promise that makes a lot worth naming. */
const LONG_LOT = 0.1;
/** Enough to tell the commonest delays. */
const DELAY_RUNS = 200;

/** The seed of the runs that choose, for the seed of those that are reported. */
export function choosingSeed(seed: number): number {
  return (seed + 2 ** 31) % 2 ** 32;
}

/** The sentences of the critical chain for its waits and its longest lots, and the lots that most often delay it. */
function reasonsOf(problem: Problem, book: PlannedBook, soonest: Offer, options: Required<QuoteOptions>): string[] {
  const scheduled = scheduleSources(problem, soonest);
  const { lots, criticalChain } = scheduleOf(scheduled);
  const tight = new Map(lots.filter(({ critical }) => critical).map(({ stroke, duration }) => [stroke, duration]));
  const longest = criticalChain
    .filter(({ stroke }) => tight.get(stroke)! >= LONG_LOT * soonest.days)
    .sort((a, b) => tight.get(b.stroke)! - tight.get(a.stroke)!)
    .slice(0, MOST_NAMED);
  const waits = criticalChain.filter(({ booking }) => booking).sort((a, b) => b.booking!.days - a.booking!.days);
  const simulation = new BookSimulation(book, { replications: DELAY_RUNS, seed: options.seed });
  const { delays } = simulation
    .play(plannedOrderOf(scheduled), { delays: true })
    .find((one) => one.order === problem.order)!;
  const slips = delays!.strokes
    .filter(({ share }) => share > 1 - options.service)
    .slice(0, MOST_NAMED)
    .map(
      ({ stroke, share }) => `"${stroke}" runs over and delays the order in about ${Math.round(100 * share)}% of runs.`,
    );
  return [...[...new Set([...waits.slice(0, MOST_NAMED), ...longest])].map(({ text }) => text), ...slips];
}

/** Does some work on the problem as if these were all its bookings, and the planner's own. */
function withBookings<T>({ network }: Problem, rows: Tables["bookings"], work: () => T): T {
  const real = network.resources.map(({ bookings }) => bookings);
  for (const resource of network.resources) {
    resource.bookings = rows
      .filter((row) => row.resource === resource.name)
      .map(({ from, to, amount = 1 }) => ({ from: dayOf(from), to: dayOf(to), amount }));
  }
  try {
    return work();
  } finally {
    for (const resource of network.resources) resource.bookings = real[resource.index];
  }
}

export function findObstacles(
  problem: Problem,
  book: PlannedBook,
  soonest: Offer,
  options: Required<QuoteOptions>,
): Obstacles {
  const { network, order } = problem;
  const { bookings = [], progress = [] } = problem.tables ?? {};
  const today = dateOf(problem.today);
  const soonestAlone = (): { promise: string; reasons: string[] } => {
    const empty = { ...book, network, orders: [] };
    const candidates = new OfferCandidates(problem, empty, options.service, choosingSeed(options.seed));
    candidates.add(evaluateStrokes(problem, soonest.strokes, soonest.receipts));
    const labels = labelsFor(candidates, openBill(problem), RISK_PRICES.coarse, soonest.cost, NO_LIMIT);
    for (const label of leadingLabels(labels, options.service).slice(0, SOONEST_TRIED)) {
      candidates.add(labels.evaluate(label));
    }
    const [best] = [...candidates.fronts[1], ...candidates.dated];
    const offer = new OfferReporter(empty, options).offerOf(best, options.replications);
    const promise = offer.promise < soonest.promise ? offer.promise : soonest.promise;
    return { promise, reasons: dayOf(promise) > order.due! ? reasonsOf(problem, empty, offer, options) : [] };
  };

  const begun = new Set(progress.map(({ order, stroke }) => JSON.stringify([order, stroke])));
  const hasBegun = ({ order, stroke }: Tables["bookings"][number]): boolean =>
    begun.has(JSON.stringify([order, stroke]));
  const ahead = bookings.filter(
    ({ order, stroke, to }) => to >= today && (stroke === undefined || order !== problem.order.name),
  );
  const fixed = ahead.filter((row) => row.stroke === undefined || hasBegun(row));
  const underWay = fixed.filter(hasBegun);
  const moved = fixed.length < ahead.length ? withBookings(problem, fixed, soonestAlone) : undefined;
  const unbooked = underWay.length < fixed.length ? withBookings(problem, underWay, soonestAlone) : undefined;
  const reasons = reasonsOf(problem, book, soonest, options);
  // A wait for a floor can hide a supplier who would be just as late.
  const hidden = (unbooked ?? moved)?.reasons.filter((text) => !reasons.includes(text)).slice(0, MOST_NAMED) ?? [];
  return {
    reasons: [...reasons, ...hidden.map((text) => `With the floors free: ${text}`)],
    ...(moved && { ifOrdersMoved: moved.promise }),
    ...(unbooked && { ifUnbooked: unbooked.promise }),
  };
}
