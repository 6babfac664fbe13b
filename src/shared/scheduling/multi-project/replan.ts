import { dataError, infeasibleError } from "../../basics/faults.ts";
import { seededRandom } from "../../basics/random.ts";
import { mustStop, type Search, secondsLeft, silent, within } from "../../basics/search.ts";
import { type Book, describeFlaw } from "../../model/book.ts";
import type { BookPlan, ExtraSupply, ReplanOptions } from "./book-plan.ts";
import {
  type BookContext,
  bookContext,
  bookProjectOf,
  deliveryDay,
  isLower,
  objectiveOf,
  resetLoad,
  type TimedProject,
} from "./problem/book-project.ts";
import { type Bounds, describePlan } from "./describe-plan.ts";
import { shareFreeSupply, withExtraSupply } from "./problem/free-supply.ts";
import { type FirstPlan, firstPlan } from "./sourcing/first-plan.ts";
import { improveSources, tradeSources } from "./sourcing/improve-sources.ts";
import { type Effort, improveStarts } from "./starts/improve-starts.ts";
import type { PriceSums } from "./starts/prices.ts";
import { prove } from "./exact/prove.ts";
import { addTakes, hasChoice, type Takes, takesOf } from "./problem/sources.ts";

/*
 * Plans all the orders of a book together. A first plan is reported at once. A short search follows, then the exact
 * method where the book is small, and then a long search for the rest of the time.
 */

/** The search of a book that cannot be proven ends after this, where no limit is set. */
const UNLIMITED_SECONDS = 30;
/** The short search takes this long for each open lot, and at most this share of the time. */
const SHORT_SECONDS_PER_LOT = 0.001;
const SHORT_SHARE = 0.08;
/** The exact method may take this share of the time. */
const PROOF_SHARE = 0.85;
/** Where sources may change, each step on starts or on sources takes this share of the time then left. */
const STEP_SHARE = 0.3;

export interface ReplanSearch extends Omit<ReplanOptions, "add" | "all"> {
  moveCost: number;
  /** Searches that run side by side count from 0, and draw differently. */
  runner?: number;
  /** The days before its promise at which each of these orders aims. */
  buffers?: Map<string, number>;
  /** Added orders that must be planned. Any other that has no plan is only named, unless no order has one. */
  required?: readonly string[];
}

export async function replanBook(book: Book, options: ReplanSearch, host: Search<BookPlan>): Promise<BookPlan> {
  const { moveCost, runner = 0 } = options;
  const { context, first, extras } = begin(book, options);
  for (const { order, why } of first.unplanned) {
    if (first.plan.length && !options.required?.includes(order)) continue;
    throw infeasibleError(`Order "${order}" cannot be planned. ${why}`, "Check its sources and the bookings.");
  }
  first.warnings.unshift(...lastingFlaws(book));

  let plan = options.keepPromises ? withDeadlines(context, first.plan) : first.plan;
  const bounds: Bounds = { bound: plan.some(({ starts }) => starts.length) ? -Infinity : 0, sourcesBound: -Infinity };
  const free = plan.some(({ project }) => hasChoice(context, project));
  if (!free && bounds.bound === 0) bounds.bound = Infinity;
  const began = host.elapsed();
  let answer = describePlan(context, { ...first, plan }, extras, moveCost, bounds);
  const describing = host.elapsed() - began;
  const proven = (): boolean => !isLower(bounds.bound, objectiveOf(plan));
  if (proven() || mustStop(host)) return answer;
  host.report(answer);

  const timeLimit = Number.isFinite(host.timeLimit) ? host.timeLimit : host.elapsed() + UNLIMITED_SECONDS;
  const search = { ...host, timeLimit: timeLimit - describing };
  const share = (part: number): Search<BookPlan> => within(search, part * secondsLeft(search));
  const adopt = (other: TimedProject[]): void => {
    if (other.some(({ project }, at) => project !== plan[at].project)) bounds.sourcesBound = -Infinity;
    const better = isLower(objectiveOf(other), objectiveOf(plan));
    plan = other;
    if (!better || secondsLeft(search) < 2 * describing) return;
    host.report((answer = describePlan(context, { ...first, plan }, extras, moveCost, bounds)));
  };
  const random = seededRandom(runner + 1);
  let prices: PriceSums = [];
  const onPrices: Effort["onPrices"] = (bound, sums) => {
    prices = sums;
    bounds.sourcesBound = Math.max(bounds.sourcesBound, bound);
    if (!free) bounds.bound = Math.max(bounds.bound, bound);
  };

  const lots = plan.reduce((sum, { starts }) => sum + starts.length, 0);
  const short = Math.min(SHORT_SECONDS_PER_LOT * (lots + 20), SHORT_SHARE * secondsLeft(search));
  adopt(improveStarts(context, plan, { random, budget: within(search, short / 2) }));
  if (free) adopt(improveSources(context, plan, share(STEP_SHARE)));
  if (!mustStop(search)) {
    if (free) adopt(improveStarts(context, plan, { random, budget: within(search, short / 2) }));
    const proof = await prove(context, plan, silent(share(PROOF_SHARE)), runner);
    bounds.bound = Math.max(bounds.bound, proof.bound);
    adopt(proof.plan);
    resetLoad(context, plan);
  }
  if (free && !proven()) {
    adopt(improveStarts(context, plan, { random, budget: share(STEP_SHARE), onPrices }));
    adopt(improveSources(context, plan, share(STEP_SHARE)));
    adopt(tradeSources(context, plan, prices, { random, budget: share(STEP_SHARE) }));
    adopt(improveStarts(context, plan, { random, budget: share(STEP_SHARE) }));
    adopt(improveSources(context, plan, share(STEP_SHARE)));
  }
  if (!proven()) adopt(improveStarts(context, plan, { random, budget: search, onPrices }));
  return describePlan(context, { ...first, plan }, extras, moveCost, bounds);
}

/** The first plan, once the committed orders have had what the added ones leave of the free supply. */
function begin(
  book: Book,
  options: ReplanSearch,
): { context: BookContext; first: FirstPlan; extras: Map<string, ExtraSupply[]> } {
  const planOn = (framed: Book): { context: BookContext; first: FirstPlan } => {
    const context = {
      ...bookContext(framed, options.moveCost, options.keepSources ?? false),
      buffers: options.buffers,
    };
    setHolds(context, options.hold ?? []);
    return { context, first: firstPlan(context) };
  };
  const plain = book.orders.some(({ commitment }) => !commitment) ? planOn(book) : undefined;
  const taken: Takes = new Map();
  for (const { project } of plain?.first.plan ?? []) if (!project.order.commitment) addTakes(taken, takesOf(project));
  const held = new Set(options.hold?.map(({ order }) => order));
  const extras = shareFreeSupply(book, taken, ({ name }) => !options.keepSources && !held.has(name));
  return { ...(plain && !extras.size ? plain : planOn(withExtraSupply(book, extras))), extras };
}

/** Committed orders go first in the first plan, so it meets these deadlines. */
function withDeadlines(context: BookContext, plan: TimedProject[]): TimedProject[] {
  return plan.map((timed) => {
    const { order, evaluation } = timed.project;
    if (!order.commitment || order.due === undefined) return timed;
    context.deadlines.set(
      order.name,
      Math.max(order.due - (context.buffers?.get(order.name) ?? 0) - context.book.today, deliveryDay(timed)),
    );
    return { ...timed, project: bookProjectOf(context, order, evaluation) };
  });
}

function setHolds({ book, held }: BookContext, holds: NonNullable<ReplanOptions["hold"]>): void {
  for (const { order: name, stroke } of holds) {
    const order = book.orders.find((other) => other.name === name);
    if (!order?.commitment) {
      throw dataError(`Order "${name}" cannot be held: it is not in the book.`, "Hold only committed orders.");
    }
    const lots = [...order.commitment.lots.values()].filter(
      (lot) => stroke === undefined || lot.stroke.name === stroke,
    );
    if (stroke !== undefined && !lots.length) {
      throw dataError(`Order "${name}" has no lot "${stroke}" to hold.`, "Name the stroke of one of its lots.");
    }
    const open = lots.filter((lot) => !order.begun.has(lot.stroke.output)).map((lot) => lot.stroke);
    held.set(name, new Set([...(held.get(name) ?? []), ...open]));
  }
}

/** What no plan can mend, since the lots have begun. */
function lastingFlaws({ orders }: Book): string[] {
  return orders.flatMap(({ name, commitment }) =>
    (commitment?.flaws ?? []).flatMap((flaw) => {
      if (flaw.flaw === "begun unused") return `${name}: ${describeFlaw(flaw)}`;
      if (flaw.flaw !== "begun too small") return [];
      return `${name}: ${describeFlaw(flaw)} Its dates hold only if the rest is found in time.`;
    }),
  );
}
