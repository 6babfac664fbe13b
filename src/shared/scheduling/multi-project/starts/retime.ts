import type { Random } from "../../../basics/random.ts";
import type { Budget } from "../../../basics/search.ts";
import {
  type Activity,
  type Batch,
  batchCost,
  costAt,
  holdAll,
  setStart,
  setStarts,
  startsOf,
} from "../problem/activities.ts";
import { isLower } from "../problem/book-project.ts";
import { cooling } from "./cooling.ts";
import { addInput, blockFullDays, SAME_COST, trim } from "../problem/day-costs.ts";

/*
 * Improves starts by their true costs, with holding and moves. It is ruin and recreate (Schrimpf et al., 2000):
 * a few related activities come off the resources, a dynamic programme prices each start of each of them with all
 * that feeds it, and they go back from the last to the first. Annealing decides whether the result stays.
 */

/** The most days that an activity moves in one step, drawn for each step. */
const SHIFTS = [3, 6, 12, 12, 25, 50, 120];
/** First and last temperatures, as shares of a small rise in cost, which is measured on this many rises. */
const HEAT = [0.3, 0.01] as const;
const SAMPLED_RISES = 100;
/** Rivals for a resource are drawn from this many neighbours in time, on either side. */
const NEIGHBOURS = 10;
const MOST_RIVALS = 5;
/** This share of steps looks four times as far for them. */
const FAR_SHARE = 0.2;
/** In these shares of steps, users and inputs that hold resources may join. A chain of users then mostly goes on. */
const WITH_USERS = 0.5;
const WITH_INPUTS = 0.3;
const NEXT_USER = 0.8;
const STEPS_PER_LOOK = 16;

/** Fills an activity's row, from `from` to `to`, with its own cost. */
function fillOwn(activity: Activity, from: number, to: number): void {
  activity.from = from;
  activity.to = to;
  for (let day = from; day <= to; day++) activity.values[day] = costAt(activity, day);
}

/** Its cheapest start with room that is in time for its users, or -1. The activity must be off the resources. */
function cheapestRoom(activity: Activity, { load }: Batch): number {
  const { values, readyOn, uses, users } = activity;
  let by = Infinity;
  for (let user = 0; user < users.length; user++) by = Math.min(by, users[user].start);
  let best = -1;
  let least = Infinity;
  for (let day = activity.from; day <= activity.to && readyOn[day] <= by; day++) {
    if (!(values[day] < least - SAME_COST) || load.fullDay(uses, day, readyOn[day]) >= 0) continue;
    least = values[day];
    best = day;
  }
  return best;
}

/** Puts each activity off to its cheapest later start, from the last to the first. They are off the resources. */
export function putOff(batch: Batch): void {
  const { activities, load } = batch;
  const before = startsOf(batch);
  const cost = batchCost(batch);
  for (const activity of activities) {
    fillOwn(activity, activity.start, activity.last);
    for (const input of activity.inputs) if (input.parent === activity) addInput(activity, input);
  }
  holdAll(batch);
  for (const activity of activities.toSorted((a, b) => b.ready - a.ready || b.index - a.index)) {
    load.hold(activity.uses, activity.start, activity.ready, -1);
    setStart(activity, cheapestRoom(activity, batch));
    load.hold(activity.uses, activity.start, activity.ready);
  }
  holdAll(batch, -1);
  if (!isLower(batchCost(batch), cost)) setStarts(batch, before);
}

export class Retiming {
  private readonly batch: Batch;
  private readonly random: Random;
  /** The activities on each resource, roughly by start. */
  private readonly queues: Activity[][] = [];
  private readonly ruined: Activity[] = [];
  private readonly isRuined: Uint8Array;
  private readonly oldStarts: Int32Array;
  private readonly keys: Float64Array;

  constructor(batch: Batch, random: Random) {
    this.batch = batch;
    this.random = random;
    this.isRuined = new Uint8Array(batch.activities.length);
    this.oldStarts = new Int32Array(batch.activities.length);
    this.keys = new Float64Array(batch.activities.length);
    for (const activity of batch.activities) {
      for (const { resource } of activity.uses) (this.queues[resource.index] ??= []).push(activity);
    }
  }

  /** Leaves the activities at the best starts found. They are off the resources before and after. */
  run(budget: Budget, anneal: boolean): void {
    const { batch, random } = this;
    let cost = batchCost(batch);
    let least = cost;
    let best = startsOf(batch);
    const rises: number[] = [];
    let smallRise = 0;
    let steps = 0;
    holdAll(batch);
    const temperature = cooling(budget, HEAT[0], HEAT[1]);
    for (let heat = temperature(); heat > 0; heat = temperature()) {
      for (let tries = 0; tries < STEPS_PER_LOOK; tries++) {
        if (steps++ % batch.activities.length === 0)
          this.queues.forEach((queue) => queue.sort((a, b) => a.start - b.start));
        const rise = this.step(SAME_COST - heat * smallRise * Math.log(1 - random.share()));
        if (rise.kept) cost += rise.by;
        else if (
          anneal &&
          !smallRise &&
          rise.by < Infinity &&
          rise.by > 1e-3 &&
          rises.push(rise.by) === SAMPLED_RISES
        ) {
          smallRise = rises.sort((a, b) => a - b)[SAMPLED_RISES >> 1];
        }
        if (!isLower(cost, least)) continue;
        least = cost;
        best = startsOf(batch);
      }
    }
    holdAll(batch, -1);
    setStarts(batch, best);
  }

  private step(allowed: number): { by: number; kept: boolean } {
    const { batch, ruined, oldStarts } = this;
    const { load } = batch;
    this.chooseRuin();
    let by = 0;
    for (const activity of ruined) {
      oldStarts[activity.index] = activity.start;
      by -= costAt(activity, activity.start);
      load.hold(activity.uses, activity.start, activity.ready, -1);
    }
    this.price(this.random.pick(SHIFTS));
    let placed = 0;
    for (const activity of this.lastToFirst()) {
      const start = cheapestRoom(activity, batch);
      if (start < 0) by = Infinity;
      if (start < 0) break;
      setStart(activity, start);
      load.hold(activity.uses, start, activity.ready);
      by += costAt(activity, start);
      placed++;
    }
    const kept = by <= allowed;
    for (let at = 0; at < ruined.length; at++) {
      const activity = ruined[at];
      this.isRuined[activity.index] = 0;
      if (kept) continue;
      if (at < placed) load.hold(activity.uses, activity.start, activity.ready, -1);
      setStart(activity, oldStarts[activity.index]);
      load.hold(activity.uses, activity.start, activity.ready);
    }
    return { by, kept };
  }

  /** One activity and some rivals for its resource, each with some of the activities before and after it. */
  private chooseRuin(): void {
    const { random } = this;
    this.ruined.length = 0;
    const seed = random.pick(this.batch.activities);
    this.ruinAround(seed);
    if (!seed.uses.length) return;
    const queue = this.queues[random.pick(seed.uses).resource.index];
    const place = queue.indexOf(seed);
    const reach = random.share() < FAR_SHARE ? 4 * NEIGHBOURS : NEIGHBOURS;
    for (let rivals = random.below(MOST_RIVALS + 1); rivals > 0; rivals--) {
      const from = Math.max(0, place - reach);
      this.ruinAround(queue[from + random.below(Math.min(queue.length, place + reach + 1) - from)]);
    }
  }

  private ruinAround(seed: Activity): void {
    const { ruined, isRuined, random } = this;
    if (isRuined[seed.index]) return;
    // Activities that hold nothing go along with their neighbours. The others join by chance.
    const usersJoin = random.share() < WITH_USERS ? NEXT_USER : 0;
    const inputsJoin = random.share() < WITH_INPUTS ? random.share() : 0;
    const join = (activity: Activity, chance: number): void => {
      if (isRuined[activity.index] || (activity.uses.length && !(chance && random.share() < chance))) return;
      isRuined[activity.index] = 1;
      ruined.push(activity);
    };
    const first = ruined.length;
    join(seed, 1);
    for (let at = first; at < ruined.length; at++) {
      for (const user of ruined[at].users) join(user, usersJoin);
      for (const input of ruined[at].inputs) join(input, inputsJoin);
    }
  }

  private price(shift: number): void {
    const { ruined, isRuined } = this;
    ruined.sort((a, b) => a.index - b.index);
    for (const activity of ruined) {
      let from = Math.max(activity.first, activity.start - shift);
      let to = Math.min(activity.last, activity.start + shift);
      for (const input of activity.inputs) {
        from = Math.max(from, isRuined[input.index] ? input.readyOn[input.from] : input.ready);
      }
      for (const { index, start } of activity.users) {
        if (!isRuined[index]) to = Math.min(to, activity.calendar.lastStart(start, activity.duration));
      }
      fillOwn(activity, from, to);
      blockFullDays(activity, activity.uses, this.batch.load);
      for (const input of activity.inputs) {
        if (isRuined[input.index] && input.parent === activity) addInput(activity, input);
      }
      trim(activity);
    }
  }

  /** Sorts the ruined activities at random, but each before those that feed it. */
  private lastToFirst(): Activity[] {
    const { ruined, isRuined, keys } = this;
    for (let at = ruined.length - 1; at >= 0; at--) {
      const { index, users } = ruined[at];
      keys[index] = this.random.share();
      for (const user of users) if (isRuined[user.index]) keys[index] = Math.max(keys[index], keys[user.index]);
    }
    return ruined.sort((a, b) => keys[a.index] - keys[b.index] || b.index - a.index);
  }
}
