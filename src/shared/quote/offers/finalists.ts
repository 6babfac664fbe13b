import { type Budget, mustStop, secondsLeft } from "../../basics/search.ts";
import type { OfferCandidates, ScheduledConfiguration } from "../candidates/candidates.ts";
import type { OfferReporter } from "./offers.ts";
import { spread } from "../candidates/proposals.ts";

/* Which candidates get the fresh runs, and how many runs, in the time that is left. */

/** In a large book, runs are given up before there are fewer offers than this. */
const FEWEST_FINALISTS = 7;
/** Runs are drawn in batches of this many. */
const BATCH = 100;

/** All the runs that are wanted, unless the time that one offer takes says that `count` of them would pass the limit. */
export function affordableRuns(
  reporter: OfferReporter,
  sample: ScheduledConfiguration,
  { count = FEWEST_FINALISTS, least, wanted }: { count?: number; least: number; wanted: number },
  budget: Budget,
): number {
  if (mustStop(budget)) return least;
  const started = budget.elapsed();
  // A copy, so that it is simulated and not remembered.
  reporter.offerOf({ ...sample }, least);
  const secondsARun = (budget.elapsed() - started) / least;
  return Math.min(wanted, Math.max(least, BATCH * Math.floor(secondsLeft(budget) / (count * secondsARun) / BATCH)));
}

/** The candidates that lead on promise or on delivery, dearest first. Their promises are left behind. */
export function leadersOf({ fronts, dated }: OfferCandidates): ScheduledConfiguration[] {
  const leaders = new Map([...dated, ...fronts[1]].map((one) => [one.project, one]));
  return [...leaders.values()]
    .map(({ project, times, cost, delivery }) => ({ project, times, cost, delivery }))
    .sort((a, b) => b.cost - a.cost);
}

/**
 * Simulates as many leaders as time allows, where each takes long: the soonest and the cheapest, then by bisection the
 * cheapest that keeps the due date, then others between them.
 */
export function playFinalists(
  reporter: OfferReporter,
  leaders: ScheduledConfiguration[],
  runs: number,
  budget: Budget,
): ScheduledConfiguration[] {
  const { due = Infinity, release } = leaders[0].project.context.order;
  const played = new Set<ScheduledConfiguration>();
  const started = budget.elapsed();
  const hasTime = (): boolean => secondsLeft(budget) > (budget.elapsed() - started) / played.size;
  const keepsDue = (one: ScheduledConfiguration): boolean => {
    played.add(one);
    return release + reporter.offerOf(one, runs).days <= due;
  };
  let keeping = 0;
  let late = leaders.length - 1;
  const [soonestKeeps, cheapestKeeps] = [keeping, late].map((place) => keepsDue(leaders[place]));
  while (soonestKeeps && !cheapestKeeps && late - keeping > 1 && hasTime()) {
    const middle = (keeping + late) >> 1;
    if (keepsDue(leaders[middle])) keeping = middle;
    else late = middle;
  }
  for (const one of spread(leaders)) if (hasTime()) keepsDue(one);
  return [...played];
}
