import type { Resource } from "../../../model/network.ts";
import type { Activity, Batch } from "../problem/activities.ts";

/*
 * Serial list scheduling: each activity of a list, in turn, starts as early as it can. That suits a cost that never
 * falls with time, so an activity is charged the least of its costs from its start on: it can be put off afterwards.
 */

/** Days over which the slope of a cost is measured: whole weeks, so that days off cancel. */
const SLOPE_DAYS = 28;

export class ListScheduler {
  readonly batch: Batch;
  /** What it typically costs to put one activity off behind another. It sets the annealing's temperatures. */
  readonly scale: number;
  /** What is free of each resource without the batch. */
  private readonly free = new Map<Resource, Float64Array>();

  /** Takes over the activities' rows. They must be off the resources, and are again after `clear`. */
  constructor(batch: Batch) {
    this.batch = batch;
    const { activities, load, horizon } = batch;
    const passedOn = new Float64Array(activities.length);
    const slopes: number[] = [];
    for (const activity of activities) {
      const { costs, values, first, last, parent, uses, index } = activity;
      for (const { resource } of uses) {
        if (!this.free.has(resource)) this.free.set(resource, load.free(resource, horizon).slice(0, horizon));
      }
      // Starting early saves its inputs' holding only so far as its own item is cheaper to hold.
      const slope = lateSlope(activity) + passedOn[index];
      const passed = Math.min(slope, activity.parentRate);
      if (parent) passedOn[parent.index] += passed;
      if (slope - passed > 1e-6) slopes.push(slope - passed);
      values.fill(Infinity);
      for (let day = last, least = Infinity; day >= first; day--) {
        values[day] = least = Math.min(least, costs[day] + (passedOn[index] - passed) * day);
      }
    }
    const holders = activities.filter(({ uses }) => uses.length);
    const duration = holders.reduce((sum, activity) => sum + activity.duration, 0) / (holders.length || 1);
    this.scale = (slopes.sort((a, b) => a - b)[slopes.length >> 1] ?? 0) * duration;
  }

  /** Takes all the activities off the resources. */
  clear(): void {
    for (const [resource, free] of this.free) this.batch.load.free(resource, free.length).set(free);
  }

  /** Schedules the list and gives its cost, or Infinity where it passes the horizon or moves a held lot. */
  schedule(list: readonly Activity[]): number {
    this.clear();
    let cost = 0;
    for (let at = 0; at < list.length && cost < Infinity; at++) cost += this.place(list[at], 0);
    return cost;
  }

  /** Starts an activity on its first day with room, from `from` on, and gives its cost. Infinity places nothing. */
  place(activity: Activity, from: number): number {
    const { inputs, uses, calendar, duration } = activity;
    const { load } = this.batch;
    if (from < activity.first) from = activity.first;
    for (let at = 0; at < inputs.length; at++) if (inputs[at].ready > from) from = inputs[at].ready;
    const start = load.earliestStart(calendar, duration, uses, from);
    if (start > activity.last || activity.values[start] === Infinity) return Infinity;
    activity.start = start;
    activity.ready = activity.readyOn[start];
    load.hold(uses, start, activity.ready);
    return activity.values[start];
  }

  /**
   * Forward-backward improvement of a list that has just been scheduled: moves each activity as late as it can go at
   * no cost, and schedules them again in that order. It never costs more. The list ends up sorted by start.
   */
  justify(list: Activity[]): number {
    const { load } = this.batch;
    sortByDay(list, (activity) => activity.ready);
    for (let at = list.length - 1; at >= 0; at--) {
      const activity = list[at];
      const { users, uses, values } = activity;
      let by = activity.readyOn[activity.last];
      for (let user = 0; user < users.length; user++) by = Math.min(by, users[user].start);
      if (by === activity.ready) continue;
      let free = activity.start;
      for (let step = 1 << 15; step; step >>= 1) {
        if (free + step <= activity.last && values[free + step] <= values[activity.start]) free += step;
      }
      if (free === activity.start) continue;
      load.hold(uses, activity.start, activity.ready, -1);
      const { calendar, duration } = activity;
      // A day off has the cost and the ready day of the next start.
      by = Math.min(by, activity.readyOn[free]);
      activity.start = load.latestStart(calendar, duration, uses, by);
      activity.ready = activity.readyOn[activity.start];
      load.hold(uses, activity.start, activity.ready);
    }
    sortByDay(list, (activity) => activity.start);
    const cost = this.schedule(list);
    sortByDay(list, (activity) => activity.start);
    return cost;
  }
}

/** What a day's delay costs near the horizon. */
function lateSlope({ costs, first, last }: Activity): number {
  const days = last - first >= SLOPE_DAYS ? SLOPE_DAYS : last - first;
  const slope = (costs[last] - costs[last - days]) / days;
  return slope > 0 && slope < Infinity ? slope : 0;
}

/** A stable counting sort, so that an activity of no duration stays before its user. */
export function sortByDay(list: Activity[], dayOf: (activity: Activity) => number): void {
  const days = list.map(dayOf);
  const places = new Int32Array(days.reduce((last, day) => Math.max(last, day), 0) + 2);
  for (const day of days) places[day + 1]++;
  for (let day = 1; day < places.length; day++) places[day] += places[day - 1];
  list.slice().forEach((activity, at) => (list[places[days[at]]++] = activity));
}

/** The activities by these priorities, each after those that feed it. */
export function listBy({ activities }: Batch, priorityOf: (activity: Activity) => number): Activity[] {
  const keys = new Float64Array(activities.length);
  for (const activity of activities) {
    keys[activity.index] = activity.inputs.reduce((key, { index }) => Math.max(key, keys[index]), priorityOf(activity));
  }
  return activities.toSorted((a, b) => keys[a.index] - keys[b.index]);
}
