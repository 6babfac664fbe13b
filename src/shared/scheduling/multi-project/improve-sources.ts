import { type Budget, mustStop, secondsLeft, within } from "../../basics/search.ts";
import { batchOf, unfold } from "./activities.ts";
import { type BookContext, isLower, objectiveOf, occupy, resetLoad, type TimedProject } from "./book-project.ts";
import { type Effort, horizonFor, improveStarts } from "./improve-starts.ts";
import { hasRoom, place } from "./place.ts";
import { putOff } from "./retime.ts";
import { cheapestSources } from "./source-costs.ts";
import { hasChoice, resupplied } from "./sources.ts";

/* Changes the sources of one order at a time, where that makes the plan cheaper. */

/** Orders that get the first pick of the resources in one round: each try re-plans the whole book. */
const MOST_FAVOURED = 4;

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

/**
 * An order's best sources may need a resource that others hold. So those that would gain most from an empty plant
 * each get the first pick, and the book is planned again around them. The plan is on the resources before and after.
 */
export function favourOrders(context: BookContext, given: readonly TimedProject[], effort: Effort): TimedProject[] {
  let plan = given.slice();
  const { budget } = effort;
  const choosing = within(budget, secondsLeft(budget) / 3);
  const proposals: { at: number; timed: TimedProject; gain: number }[] = [];
  resetLoad(context);
  for (let at = 0; at < plan.length && !mustStop(choosing); at++) {
    const present = plan[at];
    const { order, evaluation } = present.project;
    if (!hasChoice(context, present.project)) continue;
    const aims = cheapestSources(context, { order, present, horizon: horizonFor(context, [present]) });
    const strokes = new Set(evaluation.lots.map(({ stroke }) => stroke));
    if (!aims || aims.project.tasks.every(({ lot }) => strokes.has(lot.stroke))) continue;
    const timed = settle(context, aims, []);
    if (timed) proposals.push({ at, timed, gain: objectiveOf([present]) - objectiveOf([timed]) });
  }
  const best = proposals.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
  for (const [tried, { at, timed }] of best.slice(0, MOST_FAVOURED).entries()) {
    if (mustStop(budget)) break;
    resetLoad(context, [timed]);
    const pushed = resupplied(context, place(context, plan.toSpliced(at, 1)).toSpliced(at, 0, timed));
    if (!pushed?.every(hasRoom) || objectiveOf(pushed) === Infinity) continue;
    const share = within(budget, secondsLeft(budget) / (Math.min(best.length, MOST_FAVOURED) - tried));
    const improved = improveStarts(context, pushed, { random: effort.random, budget: share });
    if (isLower(objectiveOf(improved), objectiveOf(plan))) plan = improved;
  }
  resetLoad(context, plan);
  return plan;
}
