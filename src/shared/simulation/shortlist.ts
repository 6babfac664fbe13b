import { rank } from "../ranking/rank.ts";
import { dataError, infeasibleError, PlanningError } from "../basics/faults.ts";
import type { Problem } from "../model/problem.ts";
import type { Goal, Schedule, ScheduleOptions } from "../scheduling/schedule.ts";
import { schedule as plainSchedule } from "../scheduling/scheduler.ts";
import { verifySchedule } from "../scheduling/verify.ts";
import { type Search, secondsLeft, silent, within } from "../basics/search.ts";
import { asCommitted, bookAround } from "./engine/planned-book.ts";
import { settleOptions } from "./options.ts";
import { simulate } from "./simulate.ts";
import type { Simulation, SimulationOptions, SimulationProgress } from "./simulation.ts";

export interface Alternative {
  label: string;
  /** Where absent, the configuration is chosen together with the schedule. */
  strokes?: string[];
  receipts?: string[];
  /** Played as it is, once verified. Where absent, one is made. */
  schedule?: Schedule;
}

export interface ShortlistOptions extends SimulationOptions {
  /** Further alternatives, by their places from 1 in the ranking under `weight`. */
  ranks?: number[];
  weight?: number;
  goal?: Goal;
  /** The most that each schedule may take. Together they never take over half of the time that is left. */
  scheduleSeconds?: number;
}

/** Schedules each alternative, and simulates them side by side. */
export async function simulateShortlist(
  problem: Problem,
  given: readonly Alternative[],
  { ranks = [], weight, goal, scheduleSeconds = Infinity, ...options }: ShortlistOptions,
  search: Search<SimulationProgress>,
  makeSchedule: (
    problem: Problem,
    options: ScheduleOptions,
    search: Search<Schedule>,
  ) => Promise<Schedule> = plainSchedule,
): Promise<Simulation> {
  const total = ranks.length + given.length;
  settleOptions(problem, options, total);
  const alternatives = [...(await ranked(problem, ranks, weight, search)), ...given];
  const book = bookAround(problem);
  const scheduling = within(search, secondsLeft(search) / 2);
  const plans: { label: string; schedule: Schedule }[] = [];
  for (const { label, strokes, receipts, schedule } of alternatives) {
    search.report({ step: "scheduling", done: plans.length, total });
    const seconds = Math.min(scheduleSeconds, secondsLeft(scheduling) / (total - plans.length));
    try {
      // The committed plan is played as the book has it, with its progress, whether or not it still fits.
      if (schedule && !asCommitted(book, problem, schedule.lots)) requireFit(problem, schedule);
      plans.push({
        label,
        schedule:
          schedule ?? (await makeSchedule(problem, { strokes, receipts, goal }, silent(within(search, seconds)))),
      });
    } catch (error) {
      if (!(error instanceof PlanningError) || total === 1) throw error;
      const faults = error.faults.map((fault) => ({ ...fault, message: `${label}: ${fault.message}` }));
      throw new PlanningError(error.kind, faults);
    }
  }
  return simulate(problem, plans, options, search, book);
}

async function ranked(
  problem: Problem,
  places: number[],
  weight: number | undefined,
  search: Search<SimulationProgress>,
): Promise<Alternative[]> {
  if (!places.length) return [];
  search.report({ step: "ranking", done: 0, total: 1 });
  const top = Math.max(...places);
  const ranking = await rank(problem, { weight, top }, silent(within(search, secondsLeft(search) / 3)));
  const { length } = ranking.ranked;
  if (top > length) throw dataError(`There is no configuration of rank ${top}.`, `The ranking holds ${length}.`);
  const caveat = ranking.exact ? "" : " (not proven)";
  return places.map((place) => {
    const { strokes, receipts } = ranking.ranked[place - 1];
    return { label: `Rank ${place}${caveat}`, strokes, receipts };
  });
}

function requireFit(problem: Problem, schedule: Schedule): void {
  const [breach] = verifySchedule(problem, schedule);
  if (breach) throw infeasibleError(`The schedule no longer fits the data. ${breach}`, "Schedule the order again.");
}
