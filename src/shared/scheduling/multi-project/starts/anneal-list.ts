import type { Random } from "../../../basics/random.ts";
import { type Budget, mustStop, within } from "../../../basics/search.ts";
import { type Activity, setStart, setStarts, startsOf } from "../problem/activities.ts";
import { cooling } from "./cooling.ts";
import { listBy, type ListScheduler, sortByDay } from "./list-schedule.ts";

/*
 * Simulated annealing on activity lists, at two scales, after Asta et al. (2016, Information Sciences 373).
 * Good plans finish orders roughly one after another, so the first search permutes whole orders. The second moves
 * activities. Both start from the activities as they stand, and leave them at the best starts found.
 */

/** First and last temperatures, as shares of the scheduler's scale. */
const ORDER_HEAT = [1.5, 0.3] as const;
const ACTIVITY_HEAT = [0.1, 0.015] as const;
/** The most places that an activity moves in the list. */
const REACH = 40;
/** Draws for an activity that shares a resource with another. Passing one that does not changes nothing. */
const RIVAL_DRAWS = 3;
/** The share of changes that take along all of an order's activities in their stretch. */
const WHOLE_ORDER_SHARE = 0.2;
/** A change that costs at first may pay further on. This share is followed on, up to this many scales dearer. */
const PATIENT_SHARE = 0.1;
const PATIENCE = 2;
/** A new sequence gets this share of a round first, and the rest only if it is within this many scales an order. */
const FIRST_LOOK = 0.15;
const PROMISING = 0.3;
/** Changes between two looks at the clock. */
const CHANGES_PER_LOOK = 32;

export function annealOrders(scheduler: ListScheduler, random: Random, budget: Budget): void {
  const { batch } = scheduler;
  const split = (list: Activity[]): Activity[][] => {
    const lists = batch.orders.map((): Activity[] => []);
    for (const activity of list) lists[activity.order].push(activity);
    return lists;
  };
  const first = listBy(batch, ({ start }) => start);
  let least = scheduler.schedule(first);
  let best = startsOf(batch);
  let lists = split(first);
  const finish = lists.map((list) => list.at(-1)?.ready ?? 0);
  let sequence = [...lists.keys()].sort((a, b) => finish[a] - finish[b]);
  let cost = Infinity;
  const temperature = cooling(budget, scheduler.scale * ORDER_HEAT[0], scheduler.scale * ORDER_HEAT[1]);
  for (let heat = temperature(); heat > 0; heat = temperature()) {
    const trial = cost < Infinity ? shuffled(sequence, random) : sequence;
    const list: Activity[] = [];
    for (const order of trial) for (const activity of lists[order]) list.push(activity);
    const tried = scheduler.schedule(list) < Infinity ? scheduler.justify(list) : Infinity;
    if (tried === Infinity && cost === Infinity) cost = least;
    if (tried > cost - heat * Math.log(random.share()) || tried === Infinity) continue;
    cost = tried;
    sequence = trial;
    lists = split(list);
    if (cost >= least) continue;
    least = cost;
    best = startsOf(batch);
  }
  setStarts(batch, best);
  scheduler.clear();
}

/**
 * Iterated local search. A new sequence of orders shows its worth only once its activities are packed again, so each
 * round moves an order in the best schedule so far, and anneals the activities for `seconds`.
 */
export function shakeOrders(scheduler: ListScheduler, random: Random, budget: Budget, seconds: number): void {
  const { batch } = scheduler;
  let least = new ListAnnealing(scheduler, random).run(within(budget, seconds));
  let best = startsOf(batch);
  while (!mustStop(budget)) {
    const finish = batch.orders.map(({ activities }) => activities.at(-1)!.ready);
    const sequence = [...finish.keys()].sort((a, b) => finish[a] - finish[b]);
    const shifts: number[] = [];
    shuffled(sequence, random).forEach((order, place) => (shifts[order] = finish[sequence[place]] - finish[order]));
    const list = listBy(batch, ({ start, order }) => start + shifts[order]);
    let cost = scheduler.schedule(list) < Infinity ? scheduler.justify(list) : Infinity;

    if (cost < Infinity) cost = new ListAnnealing(scheduler, random).run(within(budget, seconds * FIRST_LOOK));
    if (cost < least + PROMISING * scheduler.scale * batch.orders.length)
      cost = new ListAnnealing(scheduler, random).run(within(budget, seconds));
    if (cost <= least) best = startsOf(batch);
    least = Math.min(least, cost);
    setStarts(batch, best);
  }
  scheduler.clear();
}

/** From 1 to `most`, with small numbers the likeliest. */
function distance(most: number, random: Random): number {
  return Math.min(most, Math.floor((most + 1) ** random.share()));
}

/** Moves one order to another place, or swaps two. */
function shuffled(sequence: number[], random: Random): number[] {
  const gap = distance(sequence.length - 1, random);
  const earlier = random.below(sequence.length - gap);
  const later = earlier + gap;
  const kind = random.below(3);
  if (kind === 0) return sequence.with(earlier, sequence[later]).with(later, sequence[earlier]);
  const from = kind === 1 ? earlier : later;
  return sequence.toSpliced(from, 1).toSpliced(earlier + later - from, 0, sequence[from]);
}

const FRONT = 0;
const MIDDLE = 1;
const BACK = 2;

/**
 * The list is kept sorted by start, and a cursor sweeps along it. Only the activities before the cursor are on the
 * resources, so a change is scheduled from there on, and only until it has died out or has become too dear.
 */
export class ListAnnealing {
  private readonly scheduler: ListScheduler;
  private readonly random: Random;
  private readonly list: Activity[];
  /** The list with the change that is being tried, and the starts before it. */
  private readonly trial: Activity[];
  private readonly oldStarts: Int32Array;
  /** Where in its stretch of the list each activity goes. */
  private readonly parts: Uint8Array;
  /** An activity looks for room this many days before its neighbour in the list. */
  private readonly lookBack: number;
  /** A lot can wait this many days for a working day. */
  private readonly daysOff: number;
  private readonly reach: number;
  private cursor = 0;
  private cost: number;

  constructor(scheduler: ListScheduler, random: Random) {
    const { activities } = scheduler.batch;
    this.scheduler = scheduler;
    this.random = random;
    this.list = listBy(scheduler.batch, ({ start }) => start);
    this.trial = this.list.slice();
    this.oldStarts = new Int32Array(activities.length);
    this.parts = new Uint8Array(activities.length).fill(MIDDLE);
    this.lookBack = activities.reduce((most, { duration, uses }) => Math.max(most, uses.length ? duration : 0), 0);
    this.daysOff = activities.every(({ calendar }) => calendar.everyDay) ? 0 : 3;
    // Moving one lot moves a whole order where orders have only one, and those may belong anywhere.
    this.reach = Math.max(REACH, scheduler.batch.orders.length);
    this.cost = scheduler.schedule(this.list);
    sortByDay(this.list, ({ start }) => start);
    scheduler.clear();
  }

  /** Gives the least cost found. */
  run(budget: Budget): number {
    const { scheduler, list } = this;
    const { batch, scale } = scheduler;
    let least = this.cost;
    let best = startsOf(batch);
    const temperature = cooling(budget, scale * ACTIVITY_HEAT[0], scale * ACTIVITY_HEAT[1]);
    for (let heat = temperature(); heat > 0; heat = temperature()) {
      for (let tries = 0; tries < CHANGES_PER_LOOK; tries++) {
        if (this.cursor < list.length - 1) {
          const end = this.findRival();

          if (end) this.tryChange(this.rearrange(end), -heat * Math.log(this.random.share()));
          const { uses, start, ready } = list[this.cursor++];
          batch.load.hold(uses, start, ready);
        } else {
          for (const { uses, start, ready } of list.slice(this.cursor)) batch.load.hold(uses, start, ready);
          this.cost = scheduler.justify(list);
          scheduler.clear();
          this.cursor = 0;
        }
        if (this.cost >= least) continue;
        least = this.cost;
        best = startsOf(batch);
      }
    }
    setStarts(batch, best);
    scheduler.clear();
    return least;
  }

  /** A later place in the list whose activity shares a resource with the cursor's, or 0 where none turns up. */
  private findRival(): number {
    const { list, cursor } = this;
    const { uses } = list[cursor];
    for (let tries = 0; uses.length && tries < RIVAL_DRAWS; tries++) {
      const end = cursor + distance(Math.min(this.reach, list.length - 1 - cursor), this.random);
      for (const other of list[end].uses) for (const { resource } of uses) if (resource === other.resource) return end;
    }
    return 0;
  }

  /** Fills `trial` with a changed stretch of the list from the cursor to `end`. */
  private rearrange(end: number): number {
    const { list, parts, cursor, random } = this;
    const kind = random.share();
    const wholeOrder = random.share() < WHOLE_ORDER_SHARE;
    if (kind < 0.67) {
      // The last goes first, with all that it waits for.
      parts[list[end].index] = FRONT;
      for (let at = end - 1; at >= cursor; at--) {
        const { users, index, order } = list[at];
        if (wholeOrder && order === list[end].order) parts[index] = FRONT;
        for (let user = 0; user < users.length; user++) if (parts[users[user].index] === FRONT) parts[index] = FRONT;
      }
    }
    if (kind > 0.33 && parts[list[cursor].index] === MIDDLE) {
      // The first goes last, with all that waits for it.
      parts[list[cursor].index] = BACK;
      for (let at = cursor + 1; at <= end; at++) {
        const { inputs, index, order } = list[at];
        if (wholeOrder && order === list[cursor].order && parts[index] === MIDDLE) parts[index] = BACK;
        for (let input = 0; input < inputs.length; input++)
          if (parts[inputs[input].index] === BACK) parts[index] = BACK;
      }
    }
    let place = cursor;
    for (let part = FRONT; part <= BACK; part++) {
      for (let at = cursor; at <= end; at++) if (parts[list[at].index] === part) this.trial[place++] = list[at];
    }
    for (let at = cursor; at <= end; at++) parts[list[at].index] = MIDDLE;
    return end;
  }

  /** Keeps the change unless it costs over `allowed` more. */
  private tryChange(end: number, allowed: number): void {
    const { list, trial, oldStarts, cursor, scheduler } = this;
    let first = cursor;
    while (first <= end && trial[first] === list[first]) first++;
    if (first > end) return;

    const patience =
      this.random.share() < PATIENT_SHARE ? allowed + scheduler.scale * PATIENCE * this.random.share() : allowed;
    let rise = 0;
    let changedUntil = -Infinity;
    let previous = list[cursor].start;
    let earliest = previous;
    let at = cursor;
    for (; at < list.length; at++) {
      if (at > end) {
        if (list[at].start > changedUntil + this.daysOff) break;
        if (rise > patience) {
          rise = Infinity;
          break;
        }
        trial[at] = list[at];
      }
      const activity = trial[at];
      const { start, ready } = activity;
      const cost = scheduler.place(activity, Math.min(previous, start) - this.lookBack);
      rise += cost - activity.values[start];
      if (cost === Infinity) break;
      oldStarts[at] = start;
      previous = activity.start;
      if (previous === start) continue;
      earliest = Math.min(earliest, previous);
      changedUntil = Math.max(changedUntil, ready, activity.ready);
    }
    const accepted = rise <= allowed;
    const { load } = scheduler.batch;
    for (let placed = cursor; placed < at; placed++) {
      const activity = trial[placed];
      load.hold(activity.uses, activity.start, activity.ready, -1);
      if (!accepted) setStart(activity, oldStarts[placed]);
    }
    if (!accepted) return;
    this.cost += rise;
    for (; this.cursor > 0 && list[this.cursor - 1].start > earliest; this.cursor--) {
      const { uses, start, ready } = list[this.cursor - 1];
      load.hold(uses, start, ready, -1);
    }
    for (let placed = cursor; placed < at; placed++) {
      const activity = trial[placed];
      let place = placed;
      for (; place > 0 && list[place - 1].start > activity.start; place--) list[place] = list[place - 1];
      list[place] = activity;
    }
    for (; this.cursor < cursor; this.cursor++) {
      const { uses, start, ready } = list[this.cursor];
      load.hold(uses, start, ready);
    }
  }
}
