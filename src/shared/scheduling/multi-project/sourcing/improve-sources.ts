import { type Budget, mustStop, secondsLeft, within } from "../../../basics/search.ts";
import { batchOf, unfold } from "../problem/activities.ts";
import {
  type BookContext,
  isLower,
  objectiveOf,
  occupy,
  readyOf,
  resetLoad,
  type TimedProject,
} from "../problem/book-project.ts";
import { type Effort, horizonFor, improveStarts } from "../starts/improve-starts.ts";
import { hasRoom, place } from "../problem/place.ts";
import { priceOf, type PriceSums } from "../starts/prices.ts";
import { putOff } from "../starts/retime.ts";
import { cheapestSources } from "./source-costs.ts";
import { hasChoice, resupplied } from "../problem/sources.ts";

/* Changes the sources of one order at a time, where that makes the plan cheaper. */

/** Tries in one round of trading. */
const MOST_TRADES = 5;

/**
 * Gives each order the best sources around the other orders as they stand: first with its lots on the resources left
 * in place, and then freely. The plan is on the resources before, and the better one after.
 */
export function improveSources(context: BookContext, given: readonly TimedProject[], budget: Budget): TimedProject[] {
  let plan = given.slice();
  for (const keepPlaces of [true, false]) {
    for (let at = 0; at < plan.length && !mustStop(budget); at++) {
      const present = plan[at];
      if (!hasChoice(context, present.project)) continue;
      occupy(context, present, -1);
      const { order } = present.project;
      const aims = cheapestSources(context, { order, present, keepPlaces, horizon: horizonFor(context, [present]) });
      const timed = aims && settle(context, aims, plan.toSpliced(at, 1));
      if (timed && isLower(objectiveOf([timed]), objectiveOf([present]))) {
        plan = (order.commitment ? plan.with(at, timed) : resupplied(context, plan.with(at, timed))) ?? plan;
      }
      occupy(context, plan[at]);
    }
  }
  return plan;
}

/** The cheaper of two ways to make the aims hold: pushed back from where they are, or begun early and then put off. */
function settle(context: BookContext, aims: TimedProject, others: TimedProject[]): TimedProject | undefined {
  let best: TimedProject | undefined;
  for (const early of [false, true]) {
    const [placed] = place(context, [aims], early);
    if (hasRoom(placed)) occupy(context, placed, -1);
    else resetLoad(context, others);
    if (!hasRoom(placed) || objectiveOf([placed]) === Infinity) continue;
    const batch = batchOf([placed], horizonFor(context, [placed]), context.load);
    putOff(batch);
    const timed = unfold(batch.orders[0]);
    if (!best || objectiveOf([timed]) < objectiveOf([best])) best = timed;
    if (placed.starts.every((start, node) => start === aims.starts[node])) break;
  }
  return best;
}

interface Trade {
  at: number;
  aims: TimedProject;
  gain: number;
}

/** Each order's best sources in an empty plant, at these prices, where they hold other resources than it does. */
function proposeSources(context: BookContext, plan: TimedProject[], prices: PriceSums, budget: Budget): Trade[] {
  const valueOf = (timed: TimedProject): number =>
    timed.project.tasks.reduce(
      (sum, task, node) => sum + priceOf(prices, task.uses, timed.starts[node], readyOf(task, timed.starts[node])),
      objectiveOf([timed]),
    );
  const holders = ({ project }: TimedProject): string =>
    project.tasks
      .flatMap(({ uses, lot }) => (uses.length ? lot.stroke.index : []))
      .sort()
      .join();
  const trades: Trade[] = [];
  resetLoad(context);
  for (let at = 0; at < plan.length && !mustStop(budget); at++) {
    const present = plan[at];
    if (!hasChoice(context, present.project)) continue;
    const { order } = present.project;
    const aims = cheapestSources(context, { order, present, prices, horizon: horizonFor(context, [present]) });
    if (aims && holders(aims) !== holders(present)) trades.push({ at, aims, gain: valueOf(present) - valueOf(aims) });
  }
  return trades.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
}

/**
 * Changes of source that pay only once the other orders have moved: taking a bay that they hold, or giving up one that
 * they need. The resources' prices tell which to try, and the book is planned again around each.
 * The plan is on the resources before and after.
 */
export function tradeSources(
  context: BookContext,
  given: readonly TimedProject[],
  prices: PriceSums,
  { random, budget }: Effort,
): TimedProject[] {
  let plan = given.slice();
  const waiting = proposeSources(context, plan, prices, within(budget, secondsLeft(budget) / 2));
  // Several are tried at once while that pays, since each try plans the whole book.
  let size = Math.ceil(waiting.length / MOST_TRADES);
  for (let left = MOST_TRADES; left > 0 && waiting.length && !mustStop(budget); left--) {
    const aims = plan.slice();
    for (const trade of waiting.slice(0, size)) aims[trade.at] = trade.aims;
    resetLoad(context);
    const placed = resupplied(context, place(context, aims));
    const share = within(budget, secondsLeft(budget) / Math.min(left, waiting.length));
    const improved =
      placed?.every(hasRoom) &&
      objectiveOf(placed) < Infinity &&
      improveStarts(context, placed, { random, budget: share });
    const pays = improved && isLower(objectiveOf(improved), objectiveOf(plan));
    if (pays) plan = improved;
    if (pays || size === 1) waiting.splice(0, size);
    else size >>= 1;
  }
  resetLoad(context, plan);
  return plan;
}
