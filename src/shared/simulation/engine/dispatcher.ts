import { NEVER, type ResourceProfile } from "../../scheduling/problem/resource-profile.ts";
import type { Activity, OrderActivities } from "./activities.ts";
import type { Batch } from "./batch.ts";

const NONE = -1;

/**
 * The discrete events of one run: the contested activities of all orders ask for their resources, day by day.
 * It is non-delay dispatching. Nobody looks ahead, so a lot whose input is late keeps no place, and of the lots that
 * could start on one day, the one planned first goes first. The arrays hold a value for each of `activities`.
 */
export class Dispatcher {
  /** Order after order. */
  readonly activities: Activity[] = [];
  /** Where each order's activities begin, and at the end their number. */
  readonly offsets: number[] = [0];
  /** The place of its order. */
  readonly owner: Int32Array;
  /** For each resource, the activities that hold it. */
  readonly holders: number[][] = [];
  readonly duration: Int32Array;
  /** The first day that the plan, the inputs and the calendar allow. */
  readonly able: Int32Array;
  readonly start: Int32Array;
  readonly ready: Int32Array;
  /** The index of the resource that it last waited for, where it starts after it is able to. */
  readonly waitedFor: Int32Array;

  private readonly load: ResourceProfile;
  private readonly consumers: number[][] = [];
  private readonly inputCounts: Int32Array;
  private readonly missingInputs: Int32Array;
  /** Those with no contested input, last planned first: each then goes straight to the head of its day's queue. */
  private readonly sources: number[];
  private readonly priority: Int32Array;
  /** The event list is a calendar queue: for each day, a linked list in the order of priority. */
  private readonly firstOn = new Int32Array(NEVER + 1).fill(NONE);
  private readonly next: Int32Array;
  private lastDay = 0;
  private readonly supplied: number[] = [];
  private watched = NONE;
  private unstarted = 0;

  constructor(orders: readonly OrderActivities[], load: ResourceProfile) {
    const { activities, consumers, holders } = this;
    const count = orders.reduce((sum, { contested }) => sum + contested.length, 0);
    const column = (): Int32Array => new Int32Array(count);
    this.load = load;
    this.owner = column();
    this.duration = column();
    this.able = column();
    this.start = column();
    this.ready = column();
    this.waitedFor = column();
    this.inputCounts = column();
    this.missingInputs = column();
    this.priority = column();
    this.next = column();
    orders.forEach((order, place) => {
      for (const node of order.contested) {
        const activity = order.activities[node];
        const at = activities.push(activity) - 1;
        consumers.push([]);
        this.owner[at] = place;
        for (const { resource } of activity.uses) (holders[resource.index] ??= []).push(at);
        for (const input of activity.inputs) {
          const { slot } = order.activities[input];
          if (slot < 0) continue;
          consumers[this.offsets[place] + slot].push(at);
          this.inputCounts[at]++;
        }
      }
      this.offsets.push(activities.length);
    });
    // Ties go by the order's name, so that the result does not depend on how the orders are listed.
    const nameOf = (at: number): string => orders[this.owner[at]].order.name ?? "";
    const inTurn = [...activities.keys()].sort(
      (a, b) =>
        activities[a].plannedStart - activities[b].plannedStart ||
        Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)),
    );
    inTurn.forEach((at, turn) => (this.priority[at] = turn));
    this.sources = inTurn.filter((at) => !this.inputCounts[at]).reverse();
  }

  /** Plays one run of each order's batch. With `watched`, it stops once all lots of the order at that place have started. */
  play(batches: readonly Batch[], run: number, watched = NONE): void {
    const { offsets, duration, able, firstOn, next } = this;
    for (let place = 0; place < batches.length; place++) {
      const batch = batches[place];
      const end = offsets[place + 1];
      for (let at = offsets[place], from = run * (end - at); at < end; at++, from++) {
        duration[at] = batch.duration[from];
        able[at] = batch.earliest[from];
      }
    }
    this.load.clear();
    this.ready.fill(NONE);
    this.missingInputs.set(this.inputCounts);
    this.watched = watched;
    this.unstarted = watched === NONE ? duration.length : offsets[watched + 1] - offsets[watched];
    for (const at of this.sources) this.dispatch(at);
    this.dispatchSupplied();
    for (let day = 0; this.unstarted > 0; day++) {
      for (let at = firstOn[day]; at !== NONE; at = firstOn[day]) {
        firstOn[day] = next[at];
        this.askForRoom(at, day);
        this.dispatchSupplied();
      }
    }
    firstOn.fill(NONE, 0, this.lastDay + 1);
    this.lastDay = 0;
  }

  private dispatchSupplied(): void {
    const { supplied } = this;
    while (supplied.length) this.dispatch(supplied.pop()!);
  }

  /** Sends on an activity whose inputs all have a ready day. One that holds nothing competes with none. */
  private dispatch(at: number): void {
    const { calendar, uses, begun } = this.activities[at];
    const duration = this.duration[at];
    const day = (this.able[at] = Math.min(NEVER, calendar.firstStart(this.able[at], duration)));
    if (uses.length && duration && !begun) return this.wake(at, day);
    this.begin(at, day);
    if (begun) this.load.hold(uses, day, this.ready[at]);
  }

  private wake(at: number, day: number): void {
    const { firstOn, next, priority } = this;
    if (day > this.lastDay) this.lastDay = day;
    let before = NONE;
    let after = firstOn[day];
    while (after !== NONE && priority[after] < priority[at]) {
      before = after;
      after = next[after];
    }
    next[at] = after;
    if (before === NONE) firstOn[day] = at;
    else next[before] = at;
  }

  private askForRoom(at: number, today: number): void {
    const { load } = this;
    const { calendar, uses } = this.activities[at];
    const duration = this.duration[at];
    const ready = calendar.ready(today, duration);
    if (ready >= NEVER) return this.begin(at, today);
    const start = load.earliestStart(calendar, duration, uses, today);
    if (start === today) {
      load.hold(uses, today, ready);
      return this.begin(at, today);
    }
    const full = uses.length === 1 ? uses[0] : uses.find((use) => load.fullDay([use], today, ready) >= 0)!;
    this.waitedFor[at] = full.resource.index;
    // Room only shrinks, so no earlier day can open. By that day another lot may have taken it.
    if (start < NEVER) this.wake(at, start);
    else this.begin(at, NEVER);
  }

  private begin(at: number, start: number): void {
    const { able, missingInputs } = this;
    const ready = Math.min(NEVER, this.activities[at].calendar.ready(start, this.duration[at]));
    this.start[at] = start;
    this.ready[at] = ready;
    if (this.watched === NONE || this.owner[at] === this.watched) this.unstarted--;
    const consumers = this.consumers[at];
    for (let next = 0; next < consumers.length; next++) {
      const consumer = consumers[next];
      if (ready > able[consumer]) able[consumer] = ready;
      if (--missingInputs[consumer] === 0) this.supplied.push(consumer);
    }
  }
}
