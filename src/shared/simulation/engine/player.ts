import { ResourceProfile } from "../../scheduling/problem/resource-profile.ts";
import { activityMaker, type OrderActivities } from "./activities.ts";
import { BATCH, type DrawnBatch, type BatchDays, blankDays, drawBatch } from "./batch.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { PlannedBook, PlannedOrder } from "./planned-book.ts";
import { Run } from "./run.ts";
import type { WhatIf } from "./what-if.ts";

/** Draws of the book that are kept for the next candidate, at 8 bytes each. Any more are drawn again. */
const MOST_KEPT = 8_000_000;

export interface Player {
  /** The book's orders in their order. The candidate is last, or in the place of the order that it replaces. */
  runs: Run[];
  candidate?: Run;
  /** Runs are numbered from 1, and are fastest in a row. */
  play(run: number): void;
}

export interface PlayerOptions {
  /** Only the candidate's figures are wanted, so a run stops once they are known. */
  candidateOnly?: boolean;
  /** Keep the days of every lot, to say what delays an order. */
  everyLot?: boolean;
}

/** Prepares a book once, and gives a function that makes a player of it, alone or with one more order. */
export function playerMaker(
  book: PlannedBook,
  seed: number | undefined,
  whatIfs: readonly WhatIf[],
): (candidate: PlannedOrder | undefined, options: PlayerOptions) => Player {
  const activitiesOf = activityMaker(book, seed, whatIfs);
  const committed = book.orders.map(activitiesOf);
  const kept = new Map(committed.map((plan): [OrderActivities, DrawnBatch[]] => [plan, []]));
  let keptDraws = 0;
  let scratch = blankDays(0);

  function batchOf({ plan, days }: Run, number: number): DrawnBatch {
    const batches = days === scratch ? kept.get(plan) : undefined;
    if (batches?.[number]) return batches[number];
    const batch = drawBatch(plan, number * BATCH + 1, days);
    if (batches && keptDraws < MOST_KEPT) {
      batches[number] = batch;
      keptDraws += batch.duration.length;
    }
    return batch;
  }

  return (candidate, { candidateOnly, everyLot }) => {
    const plans = [...committed];
    let place = -1;
    if (candidate) {
      place = plans.findIndex(({ order }) => order.name === candidate.order.name);
      if (place < 0) place = plans.length;
      plans[place] = activitiesOf(candidate);
    }
    if (!plans.length) return { runs: [], play: () => {} };
    const { network, today } = book;
    const dispatcher = new Dispatcher(
      plans,
      new ResourceProfile({ network, today, order: { ...plans[0].order, release: today } }),
    );
    const most = Math.max(...plans.map(({ activities }) => activities.length));
    if (scratch.ready.length < most * BATCH) scratch = blankDays(most);
    const daysFor = ({ activities }: OrderActivities, at: number): BatchDays =>
      everyLot && (!candidateOnly || at === place) ? blankDays(activities.length) : scratch;
    const runs = plans.map((plan, at) => new Run(plan, dispatcher, at, today, daysFor(plan, at)));

    let batches: DrawnBatch[] = [];
    let loaded = -1;
    const play = (run: number): void => {
      const number = Math.floor((run - 1) / BATCH);
      if (number !== loaded) batches = runs.map((one) => (one.batch = batchOf(one, number)));
      loaded = number;
      for (const one of runs) one.inBatch = (run - 1) % BATCH;
      dispatcher.play(batches, (run - 1) % BATCH, candidateOnly ? place : -1);
    };
    return { runs, candidate: runs[place], play };
  };
}
