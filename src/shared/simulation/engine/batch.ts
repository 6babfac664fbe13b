import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import type { SimulatedActivity, OrderActivities } from "./activities.ts";

/*
 * The part of a simulation that needs no events. For a batch of runs at once, it draws every duration of one order
 * and passes the ready days forward, as in PERT, up to the activities that compete for resources. Most lots are
 * purchases that end here. Taking one activity through many runs keeps the loops short and simple, and so fast.
 */

/** Runs in a batch: enough to spread the cost of looking up an activity, and few enough to stay in the cache. */
const RUNS = 100;
// V8 reads an exported constant afresh on each turn of a loop, so the loops here use their own.
export const BATCH = RUNS;

/** All that the events need of one order in a batch of runs. */
export interface DrawnBatch {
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
  return { duration: new Int32Array(activities * RUNS), ready: new Int32Array(activities * RUNS) };
}

// One activity's days, in each run of the batch.
const duration = new Int32Array(RUNS);
const start = new Int32Array(RUNS);

/** Draws the runs from `firstRun` on, and fills `days` on the way. */
export function drawBatch(order: OrderActivities, firstRun: number, days: BatchDays): DrawnBatch {
  const { activities, contested } = order;
  const batch: DrawnBatch = {
    duration: new Int32Array(contested.length * RUNS),
    earliest: new Int32Array(contested.length * RUNS),
    lotCost: new Float64Array(RUNS).fill(order.lotCost),
    holding: new Float64Array(RUNS).fill(order.holding),
  };
  for (let node = 0; node < activities.length; node++) {
    const activity = activities[node];
    drawDurations(activity, firstRun);
    const { inputs, plannedStart, slot } = activity;
    if (slot < 0 && !inputs.length && activity.calendar.everyDay) {
      finishFromPlan(activity, days, node * RUNS, batch.holding);
      continue;
    }
    start.fill(plannedStart);
    for (const input of inputs) if (activities[input].slot < 0) waitFor(days.ready, input * RUNS);
    if (slot < 0) finish(activity, days, node * RUNS, batch.holding);
    else handOver(activity, batch, contested.length);
  }
  return batch;
}

function drawDurations(activity: SimulatedActivity, firstRun: number): void {
  const { draws, workLeft, addedDays } = activity;
  const planned = workLeft ? workLeft.days : activity.duration;
  let least = planned;
  if (!draws.length) duration.fill(planned);
  for (let at = 0; at < draws.length; at++) {
    const { spread, key } = draws[at];
    spread.draw(key, firstRun, duration, at ? undefined : planned);
    least += spread.least;
  }
  if (least < 0 || addedDays)
    for (let run = 0; run < RUNS; run++) duration[run] = Math.max(0, duration[run]) + addedDays;
  if (!workLeft) return;
  for (let run = 0; run < RUNS; run++) {
    // Its expected day stands where nothing changes, even if that follows a day off.
    duration[run] = duration[run] === planned ? activity.duration : workLeft.calendar.ready(0, duration[run]);
  }
}

function waitFor(ready: Int32Array, from: number): void {
  for (let run = 0; run < RUNS; run++) {
    // The later of the two, without a branch, which the processor would often guess wrong.
    const later = ready[from + run] - start[run];
    start[run] += later & ~(later >> 31);
  }
}

// Costs are kept as changes from the plan, so that a run with no change gives the plan's cost to the last digit.

/** The commonest case of `finish`: a purchase, which starts just as planned. */
function finishFromPlan(activity: SimulatedActivity, days: BatchDays, from: number, holding: Float64Array): void {
  const { plannedStart, plannedReady, outputHolding } = activity;
  const { ready, duration: durations } = days;
  for (let run = 0; run < RUNS; run++) {
    const end = plannedStart + (durations[from + run] = duration[run]);
    ready[from + run] = end;
    holding[run] -= outputHolding * (end - plannedReady);
  }
}

function finish(activity: SimulatedActivity, days: BatchDays, from: number, holding: Float64Array): void {
  const { calendar, plannedStart, plannedReady, inputHolding, outputHolding } = activity;
  const { ready, duration: durations } = days;
  for (let run = 0; run < RUNS; run++) {
    const length = (durations[from + run] = duration[run]);
    const day = calendar.firstStart(start[run], length);
    const end = (ready[from + run] = Math.min(NEVER, calendar.ready(day, length)));
    holding[run] += inputHolding * (day - plannedStart) - outputHolding * (end - plannedReady);
  }
}

function handOver({ slot, dayCost, duration: planned }: SimulatedActivity, batch: DrawnBatch, slots: number): void {
  const { duration: durations, earliest, lotCost } = batch;
  for (let run = 0, at = slot; run < RUNS; run++, at += slots) {
    durations[at] = duration[run];
    earliest[at] = start[run];
    lotCost[run] += dayCost * (duration[run] - planned);
  }
}
