import { openBill } from "../../ranking/problem/bill.ts";
import { listConfigurations } from "../../ranking/exact/enumerate.ts";
import { rank } from "../../ranking/rank.ts";
import type { Ranking } from "../../ranking/ranking.ts";
import { type Configuration, type Evaluation, evaluateStrokes } from "../../model/configuration.ts";
import { PlanningError } from "../../basics/faults.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import { type Budget, mustStop, type Search, secondsLeft, silent, within } from "../../basics/search.ts";
import { leastChoices, likelyChoices } from "../problem/network-options.ts";
import { soonestDay, type TaskOptions } from "../problem/choices.ts";
import type { Relaxations } from "./delivery-search.ts";
import { reduce } from "../problem/reduced-problem.ts";
import { schedulePicks } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { improve, offerConstructed, optimiseProject } from "./optimise.ts";
import { unhinderedTimes } from "../problem/passes.ts";
import { leastTotal, type Project, projectDelivery, projectOf, type SchedulingContext } from "../problem/project.ts";
import { Incumbent } from "./incumbent.ts";

/*
 * Chooses sources and dates together. The main search works on estimates of the lots. Where those are not exact, the
 * ranking's front adds sources and bounds, and a small network is settled by scheduling each of its configurations.
 */

/** Lots, over all configurations, up to which each configuration is tried: early on, and as the last resort. */
export const FEW_LOTS = 200_000;
export const MANY_LOTS = 5_000_000;
/** The ranking has mostly settled its front by then. */
const RANK_SECONDS = 8;
/** The round after which the ranking has its turn: late enough that easy orders are done. */
const RANKING_ROUND = 3;
/** For the dates of the best configuration, where the search ends with no proof. */
const POLISH_SECONDS = 10;

/** Chooses the configuration and its schedule together. The order must need some lot. */
export async function chooseAndSchedule(
  context: SchedulingContext,
  incumbent: Incumbent,
  search: Search<unknown>,
): Promise<void> {
  const least = leastChoices(context);
  incumbent.boundDelivery(soonestDay(least));
  const first = incumbent.deliveryBound < NEVER && schedulePicks(least, [], "earliest");
  if (first) offerConstructed(first.project, incumbent);
  // The ranking also says why, where there is no configuration at all.
  if (incumbent.delivery >= NEVER) await offerRanked(context, incumbent, search, secondsLeft(search));
  if (incumbent.proven || !incumbent.best) return;
  if (isOnlyConfiguration(incumbent.best.project.evaluation)) {
    incumbent.free = false;
    return optimiseProject(incumbent.best.project, incumbent, search);
  }

  const relaxations = relaxationsOfNetwork(least, incumbent.best.project);
  await improve(relaxations, incumbent, search, async (round) => {
    if (round === 0) await tryEach(context, incumbent, search, FEW_LOTS);
    // Where parts are shared, the ranking's sources and bounds are better than the estimates here.
    if (round === RANKING_ROUND && !least.exact) await offerRanked(context, incumbent, search, secondsLeft(search) / 4);
  });
  if (!incumbent.proven) await tryEach(context, incumbent, search, MANY_LOTS);
  if (!incumbent.proven) await tryOne(incumbent.best.project, incumbent, within(search, POLISH_SECONDS));
}

function isOnlyConfiguration({ lots, grossNeeds }: Evaluation): boolean {
  const oneMaker = lots.every(({ stroke }) => stroke.output.makers.length === 1);
  return oneMaker && [...grossNeeds.keys()].every(({ receipts }) => !receipts.length);
}

/** `known` is some configuration, which shows how large the shared lots will be. */
export function relaxationsOfNetwork(choices: TaskOptions, known: Project): Relaxations {
  const least = reduce(choices);
  const likely = choices.exact ? undefined : likelyChoices(choices.context, known.evaluation);
  return { least, likely: likely?.makers[likely.root].length ? reduce(likely) : least };
}

/** With `optional`, undefined where the time runs out before a first ranking. */
export async function rankWithin(
  context: SchedulingContext,
  search: Search<unknown>,
  seconds: number,
  optional: boolean,
): Promise<Ranking | undefined> {
  try {
    return await rank(context, { top: 5 }, silent(within(search, Math.min(RANK_SECONDS, seconds))));
  } catch (error) {
    if (optional && error instanceof PlanningError && error.kind === "stopped") return undefined;
    throw error;
  }
}

async function offerRanked(
  context: SchedulingContext,
  incumbent: Incumbent,
  search: Search<unknown>,
  seconds: number,
): Promise<void> {
  incumbent.onChange(true);
  const ranking = await rankWithin(context, search, seconds, incumbent.best !== undefined);
  if (!ranking) return;
  const { ranked, front, frontExact, gap } = ranking;
  for (const { strokes, receipts } of [...ranked, ...front]) {
    offerConstructed(projectOf(context, evaluateStrokes(context, strokes, receipts)), incumbent);
  }
  if (gap === null || incumbent.delivery >= NEVER) return;
  // Calendars and bookings only add to a lead time, so the front bounds the cost at each date.
  const bounds = front.map(({ cost, leadTime }, at) => {
    const least = cost * (1 - gap);
    const from = at || frontExact ? leadTime : 0;
    if (incumbent.goal === "cheapest") return leastTotal(context.order, least, Math.max(from, incumbent.deliveryBound));
    return from <= incumbent.delivery ? least : Infinity;
  });
  incumbent.boundCost(Math.min(incumbent.cost, ...bounds));
}

/** The value of the goal below which a configuration of this cost beats the best. */
function cutoffFor({ goal, delivery, cost }: Incumbent, ownCost: number): number {
  return goal === "cheapest" ? cost : Math.min(NEVER, delivery + (ownCost < cost - COST_TOLERANCE ? 1 : 0));
}

/** Whether the configuration is now proven to have no schedule that beats the best. */
async function tryOne(project: Project, incumbent: Incumbent, search: Search<unknown>): Promise<boolean> {
  const own = new Incumbent(incumbent.goal, false);
  own.cutoff = cutoffFor(incumbent, project.evaluation.cost);
  await optimiseProject(project, own, search);
  incumbent.offer(own.best);
  return own.proven;
}

/**
 * The configurations that `hopeful` keeps, each with the day before which it cannot be delivered.
 * Undefined where all of them together have more than `mostLots`, or the time runs out.
 */
export function listHopeful(
  context: SchedulingContext,
  budget: Budget,
  mostLots: number,
  hopeful: (day: number, cost: number) => boolean,
): (Configuration & { day: number })[] | undefined {
  const listed: Configuration[] = [];
  let lots = 0;
  for (const configuration of listConfigurations(openBill(context), () => mustStop(budget))) {
    if ((lots += configuration.strokes.length + 1) > mostLots || mustStop(budget)) return undefined;
    if (hopeful(configuration.leadTime, configuration.cost)) listed.push(configuration);
  }
  const dated: (Configuration & { day: number })[] = [];
  for (const configuration of listed) {
    if (mustStop(budget)) break;
    const project = projectOf(context, evaluateStrokes(context, configuration.strokes, configuration.receipts));
    const day = projectDelivery(project, unhinderedTimes(project));
    if (day < NEVER) dated.push({ ...configuration, day });
  }
  return mustStop(budget) ? undefined : dated;
}

/** Schedules every configuration that its bounds do not rule out, the most promising first, where there are few enough. */
async function tryEach(
  context: SchedulingContext,
  incumbent: Incumbent,
  search: Search<unknown>,
  mostLots: number,
): Promise<void> {
  const cheapest = incumbent.goal === "cheapest";
  const boundOf = (day: number, cost: number): number => {
    const delivery = Math.max(day, incumbent.deliveryBound);
    return cheapest ? leastTotal(context.order, cost, delivery) : delivery;
  };
  const hopeful = (bound: number, cost: number): boolean => bound < cutoffFor(incumbent, cost) - COST_TOLERANCE;
  const listed = listHopeful(context, search, mostLots, (day, cost) => hopeful(boundOf(day, cost), cost));
  if (!listed) return;
  const candidates = listed.map((one) => ({ ...one, bound: boundOf(one.day, one.cost) }));
  let settled = true;
  for (const { strokes, receipts, cost, bound } of candidates.sort((a, b) => a.bound - b.bound || a.cost - b.cost)) {
    if (!hopeful(bound, cost)) continue;
    if (mustStop(search)) return;
    // One hard configuration must not take all the time from the rest.
    const share = within(search, secondsLeft(search) / 2);
    settled =
      (await tryOne(projectOf(context, evaluateStrokes(context, strokes, receipts)), incumbent, share)) && settled;
  }
  if (!settled) return;
  if (!cheapest || incumbent.delivery >= NEVER) incumbent.boundDelivery(incumbent.delivery);
  incumbent.boundCost(incumbent.cost);
}
