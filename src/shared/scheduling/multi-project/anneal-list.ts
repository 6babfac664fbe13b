import type { Random } from "../../basics/random.ts";
import type { Budget } from "../../basics/search.ts";
import { type Activity, setStart, setStarts, startsOf } from "./activities.ts";
import { cooling } from "./cooling.ts";
import { listBy, type ListScheduler, sortByDay } from "./list-schedule.ts";
import { TUNE } from "./tune.ts";

/*
 * Simulated annealing on activity lists, at two scales, after Asta et al. (2016, Information Sciences 373).
 * Good plans finish orders roughly one after another, so the first search permutes whole orders. The second moves
 * activities. Both start from the activities as they stand, and leave them at the best starts found.
 */

/** First and last temperatures, as shares of the scheduler's scale. */
const ORDER_HEAT = [TUNE.oh0, TUNE.oh1] as const;
const ACTIVITY_HEAT = [TUNE.ah0, TUNE.ah1] as const;
/** The most places that an activity moves in the list. */
const REACH = TUNE.reach;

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
  if (TUNE.log) console.error("orders", least);
  setStarts(batch, best);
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
  private readonly lean: Float64Array;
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
    this.lean = Float64Array.from(activities, (a) => TUNE.lean * (a.uses.length ? 1 : 0));
    this.cost = scheduler.schedule(this.list);
    sortByDay(this.list, ({ start }) => start);
    scheduler.clear();
  }

  run(budget: Budget): void {
    const { scheduler, list } = this;
    const { batch, scale } = scheduler;
    let least = this.cost;
    let best = startsOf(batch);
    let n = 0;
    const temperature = cooling(budget, scale * ACTIVITY_HEAT[0], scale * ACTIVITY_HEAT[1]);
    for (let heat = temperature(); heat > 0; heat = temperature()) {
      for (let tries = 0; tries < 32; tries++) {
        n++;
        if (this.cursor < list.length - 1) {
          this.tryChange(this.rearrange(), -heat * Math.log(this.random.share()));
          const { uses, start, ready } = list[this.cursor++];
          batch.load.hold(uses, start, ready);
        } else {
          for (const { uses, start, ready } of list.slice(this.cursor)) batch.load.hold(uses, start, ready);
          if (this.random.share() < TUNE.fbi) this.cost = scheduler.justify(list);
          scheduler.clear();
          this.cursor = 0;
        }
        if (this.cost >= least) continue;
        least = this.cost;
        best = startsOf(batch);
      }
    }
    if (TUNE.log) console.error("list", least, "now", this.cost, "moves", n, "scale", scale);
    setStarts(batch, best);
    scheduler.clear();
  }

  /** Fills `trial` with a changed stretch of the list from the cursor on, and gives the stretch's last place. */
  private rearrange(): number {
    const { list, parts, cursor, random } = this;
    const end = cursor + distance(Math.min(REACH, list.length - 1 - cursor), random);
    const kind = random.share();
    const wholeOrder = random.share() < TUNE.whole;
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
    const { list, trial, oldStarts, cursor, scheduler, lean } = this;
    let first = cursor;
    while (first <= end && trial[first] === list[first]) first++;
    if (first > end) return;
    // A change that costs at first may pay further on, so some are followed for longer.
    const patience =
      this.random.share() < TUNE.pat ? allowed + scheduler.scale * TUNE.patS * this.random.share() : allowed;
    let rise = 0;
    let leaning = 0;
    let changedUntil = -Infinity;
    let previous = list[cursor].start;
    let earliest = previous;
    let at = cursor;
    for (; at < list.length; at++) {
      if (at > end) {
        if (list[at].start > changedUntil + this.daysOff) break;
        if (rise + leaning > patience) {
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
      leaning += lean[activity.index] * (previous - start);
      earliest = Math.min(earliest, previous);
      changedUntil = Math.max(changedUntil, ready, activity.ready);
    }
    const accepted = rise + leaning <= allowed;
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
