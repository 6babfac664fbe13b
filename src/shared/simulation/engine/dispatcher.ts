import { ROUNDING } from "../../model/lots.ts";
import { NEVER, type ResourceProfile, type Uses } from "../../scheduling/problem/resource-profile.ts";
import type { SimulatedActivity, OrderActivities } from "./activities.ts";
import type { DrawnBatch } from "./batch.ts";
import { EventList } from "./event-list.ts";
import { WaitingLines } from "./waiting-lines.ts";

const NONE = -1;

/**
 * The discrete events of one run: the contested activities of all orders ask for their resources, day by day.
 * It is non-delay dispatching. Nobody looks ahead, so a lot whose input is late keeps no place, and of the lots that
 * could start on one day, the one planned first goes first. The arrays hold a value for each of `activities`.
 */
export class Dispatcher {
  /** Order after order. */
  readonly activities: SimulatedActivity[] = [];
  /** Where each order's activities begin, and at the end their number. */
  readonly offsets: number[] = [0];
  /** The place of its order. */
  readonly owner: Int32Array;
  /** For each day, a linked list of the activities that are ready on it. It ends in -1. */
  readonly firstReadyOn = new Int32Array(NEVER + 1).fill(NONE);
  readonly nextReady: Int32Array;
  readonly duration: Int32Array;
  /** The first day that the plan, the inputs and the calendar allow. */
  readonly able: Int32Array;
  readonly start: Int32Array;
  readonly ready: Int32Array;
  /** The index of the resource that it last waited for, where it starts after it is able to. */
  readonly waitedFor: Int32Array;

  private readonly load: ResourceProfile;
  /** The consumers of activity `n` are from `firstConsumer[n]` up to `firstConsumer[n + 1]`. */
  private readonly consumers: Int32Array;
  private readonly firstConsumer: Int32Array;
  private readonly inputCounts: Int32Array;
  private readonly missingInputs: Int32Array;
  /** Those with no contested input. */
  private readonly sources: number[];
  private readonly events: EventList;
  private readonly lines: WaitingLines;
  private readonly needs: Needs[];
  private lastReady = 0;
  private readonly supplied: number[] = [];
  private watched = NONE;
  private unstarted = 0;

  constructor(orders: readonly OrderActivities[], load: ResourceProfile) {
    const { activities } = this;
    const consumers: number[][] = [];
    const count = orders.reduce((sum, { contested }) => sum + contested.length, 0);
    const column = (): Int32Array => new Int32Array(count);
    this.load = load;
    this.owner = column();
    this.nextReady = column();
    this.duration = column();
    this.able = column();
    this.start = column();
    this.ready = column();
    this.waitedFor = column();
    this.inputCounts = column();
    this.missingInputs = column();
    orders.forEach((order, place) => {
      for (const node of order.contested) {
        const activity = order.activities[node];
        const at = activities.push(activity) - 1;
        consumers.push([]);
        this.owner[at] = place;
        for (const input of activity.inputs) {
          const { slot } = order.activities[input];
          if (slot < 0) continue;
          consumers[this.offsets[place] + slot].push(at);
          this.inputCounts[at]++;
        }
      }
      this.offsets.push(activities.length);
    });
    this.consumers = Int32Array.from(consumers.flat());
    this.firstConsumer = new Int32Array(count + 1);
    consumers.forEach(({ length }, at) => (this.firstConsumer[at + 1] = this.firstConsumer[at] + length));
    // Ties go by the order's name, so that the result does not depend on how the orders are listed.
    const nameOf = (at: number): string => orders[this.owner[at]].order.name ?? "";
    const inTurn = [...activities.keys()].sort(
      (a, b) =>
        activities[a].plannedStart - activities[b].plannedStart ||
        Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)),
    );
    this.events = new EventList(inTurn);
    const { needs, lineCount } = needsOf(activities);
    this.needs = needs;
    this.lines = new WaitingLines(this.events, lineCount);
    this.sources = inTurn.filter((at) => !this.inputCounts[at]);
  }

  /** Plays one run of each order's batch. With `watched`, it stops once all lots of the order at that place have started. */
  play(batches: readonly DrawnBatch[], run: number, watched = NONE): void {
    const { offsets, duration, able, events } = this;
    for (let place = 0; place < batches.length; place++) {
      const batch = batches[place];
      const end = offsets[place + 1];
      for (let at = offsets[place], from = run * (end - at); at < end; at++, from++) {
        duration[at] = batch.duration[from];
        able[at] = batch.earliest[from];
      }
    }
    this.load.clear();
    this.lines.clear();
    this.firstReadyOn.fill(NONE, 0, this.lastReady + 1);
    this.lastReady = 0;
    this.missingInputs.set(this.inputCounts);
    this.watched = watched;
    this.unstarted = watched === NONE ? duration.length : offsets[watched + 1] - offsets[watched];
    for (const at of this.sources) this.dispatch(at);
    this.dispatchSupplied();
    while (this.unstarted > 0) {
      const at = events.take();
      this.askForRoom(at, events.today);
      this.dispatchSupplied();
    }
    events.clear();
  }

  private dispatchSupplied(): void {
    const { supplied } = this;
    while (supplied.length) this.dispatch(supplied.pop()!);
  }

  /** Sends on an activity whose inputs all have a ready day. One that holds nothing competes with none. */
  private dispatch(at: number): void {
    const { calendar, uses, begun } = this.needs[at];
    const duration = this.duration[at];
    const day = (this.able[at] = Math.min(NEVER, calendar.firstStart(this.able[at], duration)));
    if (uses.length && duration && !begun) return this.events.add(at, day);
    this.begin(at, day, calendar.ready(day, duration));
    if (begun) this.load.hold(uses, day, this.ready[at]);
  }

  private askForRoom(at: number, today: number): void {
    const { load } = this;
    const { calendar, uses, lines } = this.needs[at];
    const duration = this.duration[at];
    // Most that ask find a resource taken that very day. They need only the first day on which it is not.
    for (let use = 0; use < uses.length; use++) {
      const { resource, amount } = uses[use];
      const free = load.free(resource, today + 1);
      const least = amount - ROUNDING;
      if (free[today] >= least) continue;
      this.waitedFor[at] = resource.index;
      if (!this.lines.join(at, lines[use])) return;
      let day = today + 1;
      while (day < free.length && free[day] < least) day++;
      day = calendar.firstStart(day, duration);
      if (day < NEVER) return this.events.add(at, day);
      this.lines.leave(at);
      return this.begin(at, NEVER, NEVER);
    }
    this.lines.leave(at);
    const ready = calendar.ready(today, duration);
    if (ready >= NEVER) return this.begin(at, today, NEVER);
    if (load.fullDay(uses, today, ready) < 0) {
      load.hold(uses, today, ready);
      return this.begin(at, today, ready);
    }
    // A booking lies ahead. Room only shrinks, so no earlier day can open. By that day another lot may have taken it.
    this.waitedFor[at] = fullResource(load, uses, today, ready);
    const start = load.earliestStart(calendar, duration, uses, today);
    if (start < NEVER) this.events.add(at, start);
    else this.begin(at, NEVER, NEVER);
  }

  private begin(at: number, start: number, end: number): void {
    const { able, missingInputs, consumers, firstConsumer } = this;
    const ready = Math.min(NEVER, end);
    this.start[at] = start;
    this.ready[at] = ready;
    if (ready > 0) {
      this.nextReady[at] = this.firstReadyOn[ready];
      this.firstReadyOn[ready] = at;
      if (ready > this.lastReady) this.lastReady = ready;
    }
    if (this.watched === NONE || this.owner[at] === this.watched) this.unstarted--;
    for (let next = firstConsumer[at], last = firstConsumer[at + 1]; next < last; next++) {
      const consumer = consumers[next];
      if (ready > able[consumer]) able[consumer] = ready;
      if (--missingInputs[consumer] === 0) this.supplied.push(consumer);
    }
  }
}

function fullResource(load: ResourceProfile, uses: Uses, start: number, ready: number): number {
  return uses.find((use) => load.fullDay([use], start, ready) >= 0)!.resource.index;
}

/** All that dispatching reads of an activity. Like activities share one, so that a large book stays in the cache. */
interface Needs extends Pick<SimulatedActivity, "calendar" | "uses" | "begun"> {
  /** The waiting line of each use. Those with the same resource, amount and calendar share one. */
  lines: number[];
}

function needsOf(activities: readonly SimulatedActivity[]): { needs: Needs[]; lineCount: number } {
  const calendars = [...new Set(activities.map(({ calendar }) => calendar))];
  const numbers = new Map<string, number>();
  const known = new Map<string, Needs>();
  const needs = activities.map(({ calendar, uses, begun }) => {
    const place = calendars.indexOf(calendar);
    const lines = uses.map(({ resource, amount }) => {
      const name = `${resource.index} ${amount} ${place}`;
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return numbers.get(name)!;
    });
    const name = `${place} ${begun} ${lines.join()}`;
    if (!known.has(name)) known.set(name, { calendar, uses, begun, lines });
    return known.get(name)!;
  });
  return { needs, lineCount: numbers.size };
}
