import { dateOf } from "../../../basics/dates.ts";
import { limits } from "../../../data/limits.ts";
import { type BookOrder, describeFlaw } from "../../../model/book.ts";
import { type Evaluation, evaluateChoice } from "../../../model/configuration.ts";
import type { Lot } from "../../../model/lots.ts";
import type { Stroke } from "../../../model/network.ts";
import { NEVER } from "../../problem/resource-profile.ts";
import {
  type BookContext,
  bookProjectOf,
  isMove,
  resetLoad,
  type StandingLot,
  type TimedProject,
  usesOf,
} from "../problem/book-project.ts";
import { listSources } from "./list-sources.ts";
import { hasRoom, place } from "../problem/place.ts";
import { cheapestSources } from "./source-costs.ts";
import {
  addTakes,
  hasChoice,
  keepsHeldLots,
  makersFor,
  type Takes,
  takesOf,
  withSupplyLeft,
} from "../problem/sources.ts";

/*
 * A valid plan at once. Committed lots keep their sources and their turn, and are pushed back as far as they must be.
 * Orders that are being added, or whose sources no longer work, then fit in around them.
 */

/** The first horizon within which sources are sought for an order. It grows until some are found. */
const FIRST_HORIZON = 256;
/** Lots sized before the search for any configuration at all gives up. */
const MOST_LOTS = 2e6;

export interface FirstPlan {
  plan: TimedProject[];
  /** Orders that have no plan. A committed one keeps the lots that it has. */
  unplanned: { order: string; why: string }[];
  /** The open lots of those. */
  leftAlone: StandingLot[];
  /** The holds that had to be let go. */
  warnings: string[];
}

/** A begun lot that is too small or not needed is let stand, since no choice of sources could mend it. */
function stillWorks({ commitment }: BookOrder): boolean {
  const { flaws, evaluation } = commitment!;
  if (flaws.some(({ flaw }) => flaw !== "begun too small" && flaw !== "begun unused")) return false;
  return evaluation.lots.every(({ stroke, begun }) => begun ?? !stroke.unusable);
}

function aimsOf(context: BookContext, order: BookOrder, evaluation: Evaluation): TimedProject {
  const project = bookProjectOf(context, order, evaluation);
  return { project, starts: Int32Array.from(project.tasks, ({ committed }) => committed || 0) };
}

/** Leaves the plan on the resources, and in the context only the holds that can be kept. */
export function firstPlan(context: BookContext): FirstPlan {
  const begun = context.standing;
  const result: FirstPlan = { plan: [], unplanned: [], leftAlone: [], warnings: [] };
  const givenUp = new Set<string>();
  const crowdedOut = new Set<string>();
  // Each setback changes what the others must go around, so the plan starts again. There is rarely any.
  for (;;) {
    context.standing = [...begun, ...result.leftAlone];
    resetLoad(context);
    placeHeldLots(context, result.warnings);
    const orders = context.book.orders.filter(({ name }) => !givenUp.has(name));
    const kept = orders.filter((order) => order.commitment && stillWorks(order) && !crowdedOut.has(order.name));
    const placed = placeCommitted(context, kept);
    const crowded = placed.filter((timed) => !hasRoom(timed));
    for (const { project } of crowded) crowdedOut.add(project.order.name);
    if (crowded.length) continue;

    const plans = new Map(placed.map((timed) => [timed.project.order.name, timed]));
    const taken: Takes = new Map();
    const leftAlone = result.leftAlone.length;
    for (const order of orders.filter(({ name }) => !plans.has(name))) {
      const timed = fitIn(context, order.commitment ? order : withSupplyLeft(order, taken), [...plans.values()]);
      if (typeof timed === "string") {
        givenUp.add(order.name);
        context.held.delete(order.name);
        result.unplanned.push({ order: order.name, why: timed });
        result.leftAlone.push(...committedLots(order));
        continue;
      }
      plans.set(order.name, timed);
      if (!order.commitment) addTakes(taken, takesOf(timed.project));
    }
    result.plan = orders.flatMap(({ name }) => plans.get(name) ?? []);
    if (!dropMissedHolds(context, result) && result.leftAlone.length === leftAlone) return result;
  }
}

function committedLots({ commitment }: BookOrder): StandingLot[] {
  const open = commitment?.evaluation.lots.filter(({ begun }) => !begun) ?? [];
  return open.map((lot) => {
    const { start, ready } = commitment!.lots.get(lot.stroke.output)!;
    return { lot, start, ready };
  });
}

function letGo(context: BookContext, order: BookOrder, stroke: Stroke, why: string): string {
  context.held.get(order.name)!.delete(stroke);
  const { start } = order.commitment!.lots.get(stroke.output)!;
  return `${order.name}: "${stroke.name}" cannot be held at ${dateOf(start)}, because ${why}.`;
}

function placeHeldLots(context: BookContext, warnings: string[]): void {
  const { book, held, load } = context;
  for (const order of book.orders) {
    const strokes = held.get(order.name);
    if (!strokes) continue;
    const open = committedLots(order).filter(({ lot }) => strokes.has(lot.stroke));
    for (const stroke of strokes) {
      if (!open.some(({ lot }) => lot.stroke === stroke))
        warnings.push(letGo(context, order, stroke, "it is no longer needed"));
    }
    for (const { lot, start } of open) {
      const why =
        start < order.release ? "that day is past, or before the release" : obstacle(context, lot, start - book.today);
      if (why) {
        warnings.push(letGo(context, order, lot.stroke, why));
        continue;
      }
      const ready = context.calendarOf(lot.stroke).ready(start - book.today, lot.duration);
      load.hold(lot.stroke.uses, start - book.today, ready);
      context.standing.push({ lot, start, ready: book.today + ready });
    }
  }
}

function obstacle({ load, calendarOf }: BookContext, lot: Lot, start: number): string | undefined {
  const calendar = calendarOf(lot.stroke);
  if (lot.stroke.unusable) return "its stroke can no longer be used";
  if (calendar.firstStart(start, lot.duration) !== start) return "that is a day off";
  if (load.earliestStart(calendar, lot.duration, usesOf(lot), start) !== start) return "its resource has no room";
  return undefined;
}

function missesHold({ project, starts }: TimedProject): boolean {
  return project.tasks.some((task, node) => task.moveCost === Infinity && isMove(task, starts[node]));
}

/** Orders with held lots go first, and where one of those would be late, with every other lot as early as it can be. */
function placeCommitted(context: BookContext, orders: BookOrder[]): TimedProject[] {
  const aims = orders.map((order) => aimsOf(context, order, order.commitment!.evaluation));
  const isHeld = ({ project }: TimedProject): boolean => Boolean(context.held.get(project.order.name)?.size);
  const first: TimedProject[] = [];
  for (const aim of aims.filter(isHeld)) {
    let [timed] = place(context, [aim]);
    if (missesHold(timed) && first.every(hasRoom)) {
      resetLoad(context, first);
      [timed] = place(context, [aim], true);
    }
    first.push(timed);
  }
  const others = aims.filter((aim) => !isHeld(aim));
  return [...first, ...place(context, others)];
}

/** Lets go the held lots that their inputs make late. Whether there were any. */
function dropMissedHolds(context: BookContext, { plan, warnings }: FirstPlan): boolean {
  const count = warnings.length;
  for (const { project, starts } of plan) {
    project.tasks.forEach((task, node) => {
      if (task.moveCost !== Infinity || !isMove(task, starts[node])) return;
      warnings.push(letGo(context, project.order, task.lot.stroke, "its inputs are not ready by then"));
    });
  }
  return warnings.length > count;
}

/** Finds an order sources and room around the `others`, or says why there are none. */
function fitIn(context: BookContext, order: BookOrder, others: TimedProject[]): TimedProject | string {
  const span = `within ${limits.horizonDays} days`;
  let why: string | undefined;
  const tryAims = (aims: TimedProject): TimedProject | undefined => {
    const [timed] = place(context, [aims]);
    if (hasRoom(timed)) return timed;
    why = `"${aims.project.tasks[timed.starts.indexOf(NEVER)].lot.stroke.name}" finds no room ${span}.`;
    resetLoad(context, others);
    return undefined;
  };
  const only = onlySources(context, order);
  if (only) return tryAims(aimsOf(context, order, only)) ?? why!;

  const target = (order.due ?? order.release) - context.book.today;
  for (let days = FIRST_HORIZON; days < 2 * limits.horizonDays; days *= 4) {
    const aims = cheapestSources(context, { order, horizon: Math.min(limits.horizonDays, Math.max(0, target) + days) });
    const timed = aims && tryAims(aims);
    if (timed) return timed;
  }
  const { evaluations, flaw, complete } = listSources(context, order, TRIED_CONFIGURATIONS, MOST_LOTS);
  for (const evaluation of evaluations) {
    const timed = tryAims(aimsOf(context, order, evaluation));
    if (timed) return timed;
  }
  const none = complete ? "No sources deliver it." : "No sources that deliver it were found.";
  return why ?? (flaw ? `${none} ${describeFlaw(flaw)}` : none);
}

const TRIED_CONFIGURATIONS = 20;

/** The order's one configuration, where it has nothing to choose. */
function onlySources(context: BookContext, order: BookOrder): Evaluation | undefined {
  const evaluation = evaluateChoice(
    order,
    (item) => makersFor(context, order, item)[0],
    () => true,
  );
  if ("flaw" in evaluation || hasChoice(context, { order, evaluation })) return undefined;
  return keepsHeldLots(context, order, evaluation) ? evaluation : undefined;
}
