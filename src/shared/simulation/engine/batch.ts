import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import type { Activity, OrderActivities } from "./activities.ts";

/*
 * The part of a simulation that needs no events. For a batch of runs at once, it draws every duration of one order
 * and passes the ready days forward, as in PERT, up to the activities that compete for resources. Most lots are
 * purchases that end here. Taking one activity through many runs keeps the loops short and simple, and so fast.
 */

/** Runs in a batch: enough to spread the cost of looking up an activity, and few enough to stay in the cache. */
export const BATCH = 100;

/** All that the events need of one order in a batch of runs. */
export interface Batch {
  /** For each run, a value for each contested activity. */
  duration: Int32Array;
  /** The first day that the plan and its uncontested inputs allow. */
  earliest: Int32Array;
  /** For each run. */
  lotCost: Float64Array;
  /** Leaves out what the contested activities add or save. */
  holding: Float64Array;
}

/** The days of the uncontested activities: for each activity, a value for each run of the batch. */
export interface BatchDays {
  duration: Int32Array;
  ready: Int32Array;
}

export function blankDays(activities: number): BatchDays {
  return { duration: new Int32Array(activities * BATCH), ready: new Int32Array(activities * BATCH) };
}

// One activity's days, in each run of the batch.
const duration = new Int32Array(BATCH);
const start = new Int32Array(BATCH);

/** Draws the runs from `firstRun` on, and fills `days` on the way. */
export function drawBatch(order: OrderActivities, firstRun: number, days: BatchDays): Batch {
  const { activities, contested } = order;
  const batch: Batch = {
    duration: new Int32Array(contested.length * BATCH),
    earliest: new Int32Array(contested.length * BATCH),
    lotCost: new Float64Array(BATCH).fill(order.lotCost),
    holding: new Float64Array(BATCH).fill(order.holding),
  };
  for (let node = 0; node < activities.length; node++) {
    const activity = activities[node];
    drawDurations(activity, firstRun);
    if (activity.dayCost) addCost(batch.lotCost, activity.dayCost, duration, 0, activity.duration);
    start.fill(activity.plannedStart);
    for (const input of activity.inputs) if (activities[input].slot < 0) waitFor(days.ready, input * BATCH);
    if (activity.slot < 0) {
      finish(activity, days, node * BATCH);
      if (activity.inputHolding) addCost(batch.holding, activity.inputHolding, start, 0, activity.plannedStart);
      if (activity.outputHolding) {
        addCost(batch.holding, -activity.outputHolding, days.ready, node * BATCH, activity.plannedReady);
      }
      continue;
    }
    for (let run = 0, at = activity.slot; run < BATCH; run++, at += contested.length) {
      batch.duration[at] = duration[run];
      batch.earliest[at] = start[run];
    }
  }
  return batch;
}

function drawDurations({ draws, workLeft, addedDays, duration: planned }: Activity, firstRun: number): void {
  duration.fill(workLeft ? workLeft.days : planned);
  for (const { spread, key } of draws) spread.addDraws(key, firstRun, duration);
  for (let run = 0; run < BATCH; run++) duration[run] = Math.min(NEVER, Math.max(0, duration[run]) + addedDays);
  if (!workLeft) return;
  for (let run = 0; run < BATCH; run++) {
    // Its expected day stands where nothing changes, even if that follows a day off.
    duration[run] = duration[run] === workLeft.days ? planned : workLeft.calendar.ready(0, duration[run]);
  }
}

function waitFor(ready: Int32Array, from: number): void {
  for (let run = 0; run < BATCH; run++) start[run] = Math.max(start[run], ready[from + run]);
}

function finish({ calendar }: Activity, days: BatchDays, from: number): void {
  const { ready } = days;
  days.duration.set(duration, from);
  if (calendar.everyDay) {
    for (let run = 0; run < BATCH; run++) ready[from + run] = Math.min(NEVER, start[run] + duration[run]);
    return;
  }
  for (let run = 0; run < BATCH; run++) {
    start[run] = calendar.firstStart(start[run], duration[run]);
    ready[from + run] = Math.min(NEVER, calendar.ready(start[run], duration[run]));
  }
}

/** Costs are kept as changes from the plan, so that a run with no change gives the plan's cost to the last digit. */
function addCost(costs: Float64Array, rate: number, days: Int32Array, from: number, planned: number): void {
  for (let run = 0; run < BATCH; run++) costs[run] += rate * (days[from + run] - planned);
}
