import type { Random } from "../../../basics/random.ts";
import { type Budget, mustStop, secondsLeft, within } from "../../../basics/search.ts";
import { limits } from "../../../data/limits.ts";
import {
  activityFlags,
  type Batch,
  batchCost,
  batchOf,
  type ReducedOrder,
  setStarts,
  startsOf,
  unfold,
} from "../problem/activities.ts";
import { annealOrders, ListAnnealing, shakeOrders } from "./anneal-list.ts";
import { type BookContext, isLower, lastDay, objectiveOf, occupy, type TimedProject } from "../problem/book-project.ts";
import { listBy, ListScheduler } from "./list-schedule.ts";
import { PricedBook, type PriceSums } from "./prices.ts";
import { putOff, Retiming } from "./retime.ts";

/*
 * Improves the starts of a plan, with its sources as they are. List scheduling settles who goes first on the
 * resources, and retiming then spends the slack on less holding and fewer moves.
 */

/** Activities times days in one batch. A cell takes 16 bytes, so a larger book is searched a batch at a time. */
const MOST_CELLS = 5e6;
/** The horizon lies this far past the plan's end, as a share and in days, so that there is room to try things. */
const HORIZON_SHARE = 1.2;
const HORIZON_DAYS = 30;
/** A target day is within the horizon unless it is further off than this. */
const FARTHEST_TARGET = 1500;
const PRICE_ROUNDS = 300;
/** The share of the time then left that each phase takes, in their order. Who goes first matters most. */
const SHARES = { tidy: 0.06, prices: 0.12, orders: 0.15, shaking: 0.7, lists: 0.55, settle: 0.15, anneal: 0.9 };
/** A round of shaking takes this long for each activity, and it is worth starting where this many fit. */
const ROUND_SECONDS = 0.001;
const LEAST_ROUNDS = 5;

export interface Effort {
  random: Random;
  budget: Budget;
  /** Takes the resources' prices, and the bound that they give with these sources. Without it, none are worked out. */
  onPrices?: (bound: number, prices: PriceSums) => void;
}

export function horizonFor({ book }: BookContext, plan: readonly TimedProject[]): number {
  let last = 0;
  for (const timed of plan) {
    const end = lastDay(timed);
    const target = (timed.project.order.due ?? book.today) - book.today;
    last = Math.max(last, end, Math.min(target, end + FARTHEST_TARGET));
  }
  return Math.min(limits.horizonDays, Math.ceil(last * HORIZON_SHARE) + HORIZON_DAYS);
}

/** The places of the orders that have open lots, by their last day, in groups that fit in memory. */
function batchesOf(context: BookContext, plan: readonly TimedProject[]): number[][] {
  const ends = plan.map(lastDay);
  const open = [...plan.keys()].filter((place) => plan[place].starts.length).sort((a, b) => ends[a] - ends[b]);
  const batches: number[][] = [];
  let activities = Infinity;
  let horizon = 0;
  for (const place of open) {
    const count = activityFlags(plan[place].project).filter(Boolean).length;
    horizon = Math.max(horizon, horizonFor(context, [plan[place]]));
    activities += count;
    if (activities * horizon > MOST_CELLS) {
      batches.push([]);
      activities = count;
    }
    batches.at(-1)!.push(place);
  }
  return batches;
}

/** The plan is on the resources before, and the better one after. */
export function improveStarts(context: BookContext, plan: readonly TimedProject[], effort: Effort): TimedProject[] {
  const improved = plan.slice();
  const batches = batchesOf(context, plan);
  let overhead = 0;
  for (const [at, places] of batches.entries()) {
    if (secondsLeft(effort.budget) <= overhead) break;
    const began = effort.budget.elapsed();
    const members = places.map((place) => improved[place]);
    for (const timed of members) occupy(context, timed, -1);
    const batch = batchOf(members, horizonFor(context, members), context.load);
    // Unfolding takes about as long as reducing did.
    overhead = 2 * (effort.budget.elapsed() - began);
    const budget = within(effort.budget, secondsLeft(effort.budget) / (batches.length - at) - overhead / 2);
    // The bound of one batch among several holds only while the others stand still.
    const rest = batches.length > 1 ? -Infinity : objectiveOf(plan.filter(({ starts }) => !starts.length));
    const onPrices: Effort["onPrices"] = (bound, prices) => effort.onPrices!(bound + rest, prices);
    searchBatch(context, batch, { ...effort, budget, onPrices: effort.onPrices && onPrices });
    places.forEach((place, order) => occupy(context, (improved[place] = unfold(batch.orders[order]))));
  }
  return improved;
}

/** Where waiting is free and no start is committed, nothing is gained by starting later. */
function earlierIsBetter({ project: { order, tasks } }: ReducedOrder): boolean {
  return !order.commitment && !order.item.holdingCost && tasks.every(({ rates }) => !rates.some(Boolean));
}

function searchBatch(context: BookContext, batch: Batch, { random, budget, onPrices }: Effort): void {
  const share = (part: number): Budget => within(budget, part * secondsLeft(budget));
  const retiming = batch.orders.every(earlierIsBetter) ? undefined : new Retiming(batch, random);
  if (retiming) putOff(batch);
  retiming?.run(share(SHARES.tidy), false);
  const given = startsOf(batch);
  const givenCost = batchCost(batch);
  if (mustStop(budget)) return;

  const priced = onPrices && priceBatch(context, batch, share(SHARES.prices), onPrices);
  if (priced && !isLower(priced.bound, givenCost + fixedCost(batch))) return;
  const scheduler = new ListScheduler(batch);
  const lists = [listBy(batch, ({ start }) => start)];
  if (priced) lists.push(listBy(batch, (activity) => priced.meanStarts.get(activity)! + activity.duration / 2));
  let best = given;
  let least = Infinity;
  for (const list of lists) {
    const cost = scheduler.schedule(list) < Infinity ? scheduler.justify(list) : Infinity;
    if (cost < least) best = startsOf(batch);
    least = Math.min(least, cost);
  }
  scheduler.clear();
  setStarts(batch, best);
  if (batch.orders.length > 1 && batch.activities.length > 2 * batch.orders.length) {
    annealOrders(scheduler, random, share(SHARES.orders));
    const round = ROUND_SECONDS * batch.activities.length;
    const shaking = share(SHARES.shaking * (retiming ? SHARES.lists : 1));
    if (secondsLeft(shaking) > LEAST_ROUNDS * round) shakeOrders(scheduler, random, shaking, round);
  }
  new ListAnnealing(scheduler, random).run(share(retiming ? SHARES.lists : 1));

  if (retiming) putOff(batch);
  retiming?.run(share(SHARES.settle), false);
  if (!isLower(batchCost(batch), givenCost)) setStarts(batch, given);
  retiming?.run(share(SHARES.anneal), true);
  retiming?.run(budget, false);
}

function fixedCost({ orders }: Batch): number {
  return orders.reduce((sum, { project }) => sum + project.fixedCost, 0);
}

function priceBatch(
  context: BookContext,
  batch: Batch,
  budget: Budget,
  onPrices: Required<Effort>["onPrices"],
): PricedBook {
  const { orders, horizon, load } = batch;
  const choices = orders.map((order) => [order]);
  const priced = new PricedBook(choices, horizon, load);
  // The prices see no plan that passes the horizon. In such a plan, an order pays at least this.
  const beyond = orders.map(({ project: { evaluation, order, tasks }, activities }) => {
    const delivers = activities.every(({ parent, node }) => parent ?? tasks[node].deliveryCost);
    const late = delivers && order.due !== undefined ? Math.max(0, context.book.today + horizon - order.due) : 0;
    return evaluation.cost + late * order.latePenalty;
  });
  const report = (): void =>
    onPrices(
      beyond.reduce((sum, cost, order) => sum - Math.max(0, priced.leastValue(order) - cost), priced.bound),
      priced.priceSums(),
    );
  report();
  const objective = batchCost(batch) + fixedCost(batch);
  priced.raise(objective, PRICE_ROUNDS, budget);
  report();
  return priced;
}
