import { dateOf } from "../../basics/dates.ts";
import { stoppedError } from "../../basics/faults.ts";
import { mustStop, type Search, secondsLeft, silent, within } from "../../basics/search.ts";
import { type Configuration, configurationOf, type Evaluation, evaluateStrokes } from "../../model/configuration.ts";
import { type Lot, netNeed } from "../../model/lots.ts";
import type { Problem } from "../../model/problem.ts";
import { evaluatePicks } from "../../scheduling/heuristics/candidates.ts";
import { leastCost, soonestDay } from "../../scheduling/problem/choices.ts";
import { CostByDay } from "../../scheduling/problem/cost-by-day.ts";
import { leastChoices, likelyChoices } from "../../scheduling/problem/network-options.ts";
import { construct } from "../../scheduling/problem/passes.ts";
import {
  type Project,
  projectDelivery,
  projectOf,
  type SchedulingContext,
  schedulingContext,
  type Times,
} from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import { noRoomError } from "../../scheduling/quick.ts";
import type { ScheduledLot } from "../../scheduling/schedule.ts";
import { refuseUnderWay } from "../../scheduling/scheduler.ts";
import { chooseAndSchedule, FEW_LOTS, listHopeful, MANY_LOTS, rankWithin } from "../../scheduling/search/choose.ts";
import { Incumbent } from "../../scheduling/search/incumbent.ts";
import { optimiseProject } from "../../scheduling/search/optimise.ts";
import { verifyDates } from "../../scheduling/verify.ts";
import { type DatedSchedule, FrontBounds } from "./dated-front-bounds.ts";
import { FrontSearch } from "./dated-front-search.ts";

/*
 * The dated front of an order: for each delivery date around the bookings, the cheapest configuration that makes it.
 * Dynamic programming gives the first points and bounds, `FrontSearch` improves both, and a small network is settled
 * by scheduling each of its configurations.
 */

/** A configuration with its earliest known schedule. */
export interface DatedPoint extends Configuration {
  delivery: string;
  lots: Pick<ScheduledLot, "stroke" | "runs" | "cost" | "start" | "ready">[];
}

export interface DatedFront {
  /** From soonest to cheapest. */
  front: DatedPoint[];
  /** It is proven that no schedule of any configuration beats a point, and that no point is missing. */
  frontExact: boolean;
  /** At any date that the front reaches, at most this share of its cost can still be saved. */
  gap: number;
  /** It is proven that no delivery is sooner. Before the first point where the search could not settle that. */
  earliestPossible: string;
}

const REPORT_SECONDS = 0.25;
/** Visits to deadlines between two rounds on the first date, whose effort doubles each time. */
const VISITS_A_ROUND = 8;
/** Where lots are estimates, the ranking has its turn after this many rounds. */
const RANKING_ROUND = 2;

/** Reports a better front as it finds one, and gives the best so far when stopped. */
export async function datedFront(problem: Problem, search: Search<DatedFront>): Promise<DatedFront> {
  refuseUnderWay(problem);
  const context = schedulingContext(problem);
  const front = new FrontBounds();
  const points = new WeakMap<DatedSchedule, DatedPoint>();
  const describe = (): DatedFront => ({
    front: front.points.map((point) => {
      if (!points.has(point)) points.set(point, pointOf(point.project, point.times));
      return points.get(point)!;
    }),
    frontExact: front.proven,
    gap: front.gap,
    earliestPossible: dateOf(problem.order.release + front.firstDay),
  });
  if (!netNeed(problem.order.item, problem.order.quantity)) {
    offerEvaluation(context, evaluateStrokes(problem, []), front);
    front.close();
    return describe();
  }

  const quiet = silent(search);
  const least = leastChoices(context);
  front.firstDay = soonestDay(least);
  front.boundCost(Infinity, leastCost(least));
  const fastest = front.firstDay < NEVER && evaluatePicks(least, []);
  if (fastest) offerEvaluation(context, fastest, front);
  if (!front.points.length) await offerAny(context, front, quiet);
  const frontSearch = new FrontSearch(least, front);
  frontSearch.survey(search);

  let reportedAt = -Infinity;
  const going = (): boolean => {
    if (front.proven || mustStop(search)) return false;
    if (search.elapsed() < reportedAt + REPORT_SECONDS) return true;
    search.report(describe());
    reportedAt = search.elapsed();
    return true;
  };
  for (let round = 0, busy = true; going() && (busy || round <= RANKING_ROUND); round++) {
    busy = frontSearch.firstDayOpen;
    if (busy) await frontSearch.improveFirstDay(quiet);
    if (round === 0 && going()) await tryEach(context, front, quiet, FEW_LOTS);
    if (round === RANKING_ROUND && !least.exact && going()) await offerRanked(context, front, quiet);
    for (let visit = 0; visit < VISITS_A_ROUND && going() && (await frontSearch.improveCost(quiet)); visit++)
      busy = true;
  }
  if (going()) await tryEach(context, front, quiet, MANY_LOTS);
  return describe();
}

/**
 * The cheapest configuration for each date, soonest first, by one pass of dynamic programming around the bookings.
 * It takes no account of the order's own lots competing. `padding` lengthens each lot by whole days while choosing.
 */
export function cheapestByDate(problem: Problem, padding?: (lot: Lot) => number): Evaluation[] {
  if (!netNeed(problem.order.item, problem.order.quantity)) return [evaluateStrokes(problem, [])];
  const context = { ...schedulingContext(problem), padding };
  const least = leastChoices(context);
  if (soonestDay(least) === NEVER) return [];
  const fastest = evaluatePicks(least, []);
  const choices = least.exact || !fastest ? least : likelyChoices(context, fastest);
  const costByDay = CostByDay.toCheapest(choices, soonestDay(choices));
  const found = costByDay?.cheaperDays().flatMap((day) => evaluatePicks(choices, costByDay.pickAll(day)) ?? []) ?? [];
  if (!found.length && fastest) found.push(fastest);
  const keyOf = ({ lots, receipts }: Evaluation): string =>
    [...lots.map(({ stroke }) => stroke.index), ...receipts.map(({ receipt }) => ` ${receipt.name}`)].join();
  return [...new Map(found.map((evaluation) => [keyOf(evaluation), evaluation])).values()];
}

/** A schedule as plain data. It has passed the verifier. */
export function pointOf(project: Project, times: Times): DatedPoint {
  const { context, evaluation, tasks } = project;
  const dates: string[] = [];
  const date = (day: number): string => (dates[day] ??= dateOf(context.order.release + day));
  const lots = tasks.map(({ node, lot: { stroke, runs, cost } }) => ({
    stroke: stroke.name,
    runs,
    cost,
    start: date(times.start[node]),
    ready: date(times.ready[node]),
  }));
  const configuration = configurationOf(evaluation);
  const breaches = verifyDates(context, lots, configuration.receipts);
  if (breaches.length) throw new Error(`The scheduler broke a rule: ${breaches.join(" ")}`);
  return { ...configuration, delivery: date(projectDelivery(project, times)), lots };
}

function offerEvaluation(context: SchedulingContext, evaluation: Evaluation, front: FrontBounds): void {
  const project = projectOf(context, evaluation);
  front.offer({ project, times: construct(project) });
}

/** Where the fastest sources give no schedule, the full search finds one or says why there is none. */
async function offerAny(context: SchedulingContext, front: FrontBounds, search: Search<unknown>): Promise<void> {
  const incumbent = new Incumbent("earliest", true);
  const cancelled = (): boolean => incumbent.delivery < NEVER || search.cancelled();
  await chooseAndSchedule(context, incumbent, { ...search, cancelled });
  front.offer(incumbent.best);
  if (front.points.length) return;
  if (!incumbent.proven || !incumbent.best) throw stoppedError("a schedule");
  throw noRoomError(incumbent.best.project, incumbent.best.times);
}

/** Calendars and bookings only add to a lead time, so the ranking's front bounds the cost at each date. */
async function offerRanked(context: SchedulingContext, front: FrontBounds, search: Search<unknown>): Promise<void> {
  const ranking = await rankWithin(context, search, secondsLeft(search) / 4, true);
  if (!ranking) return;
  for (const [at, { strokes, receipts, cost }] of ranking.front.entries()) {
    offerEvaluation(context, evaluateStrokes(context, strokes, receipts), front);
    if (ranking.gap === null) continue;
    front.boundCost((ranking.front[at + 1]?.leadTime ?? Infinity) - 1, cost * (1 - ranking.gap));
  }
}

/** Schedules every configuration that might beat a point, cheapest first, where there are few enough. */
async function tryEach(
  context: SchedulingContext,
  front: FrontBounds,
  search: Search<unknown>,
  mostLots: number,
): Promise<void> {
  const hopeful = (day: number, cost: number): boolean => Math.max(day, front.firstDay) < front.dayToBeat(cost);
  const listed = listHopeful(context, search, mostLots, hopeful);
  if (!listed) return;
  let settled = true;
  for (const { strokes, receipts, cost, day } of listed.sort((a, b) => a.cost - b.cost || a.day - b.day)) {
    if (!hopeful(day, cost)) continue;
    if (mustStop(search)) return;
    const incumbent = new Incumbent("earliest", false);
    incumbent.cutoff = front.dayToBeat(cost);
    const project = projectOf(context, evaluateStrokes(context, strokes, receipts));
    // One hard configuration must not take all the time from the rest.
    await optimiseProject(project, incumbent, within(search, secondsLeft(search) / 2));
    front.offer(incumbent.best);
    settled &&= incumbent.proven;
  }
  if (settled) front.close();
}
