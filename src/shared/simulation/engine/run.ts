import type { Day } from "../../basics/dates.ts";
import { infeasibleError } from "../../basics/faults.ts";
import type { Resource } from "../../model/network.ts";
import { lateDaysOf, penaltyOf, productHolding } from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import { type OrderActivities, workDaysUntil } from "./activities.ts";
import { BATCH, type DrawnBatch, type BatchDays } from "./batch.ts";
import type { Dispatcher } from "./dispatcher.ts";

/** What one run comes to for one order. */
export type Measures = Record<"leadTime" | "lateDays" | "machineCost" | "penalty" | "holding" | "totalCost", number>;

/** One order's view of the run that was last played. Days count from today, and activities go by their places. */
export class Run {
  readonly plan: OrderActivities;
  readonly dispatcher: Dispatcher;
  /** The order's place among those that are played. */
  readonly place: number;
  readonly today: Day;
  /** Holds this order's days only where the player was asked for them. */
  readonly days: BatchDays;
  /** The player sets these two for each run. */
  batch!: DrawnBatch;
  inBatch = 0;

  constructor(plan: OrderActivities, dispatcher: Dispatcher, place: number, today: Day, days: BatchDays) {
    this.plan = plan;
    this.dispatcher = dispatcher;
    this.place = place;
    this.today = today;
    this.days = days;
  }

  get delivery(): number {
    return this.dispatcher.ready[this.dispatcher.offsets[this.place + 1] - 1];
  }

  /** Its place in the dispatcher's arrays, or -1 where it is not contested. */
  dispatched(node: number): number {
    const { slot } = this.plan.activities[node];
    return slot < 0 ? -1 : this.dispatcher.offsets[this.place] + slot;
  }

  duration(node: number): number {
    const at = this.dispatched(node);
    return at < 0 ? this.days.duration[node * BATCH + this.inBatch] : this.dispatcher.duration[at];
  }

  /** Its duration in working days. Of a begun assembly, those that are left. */
  workDays(node: number): number {
    const { workLeft } = this.plan.activities[node];
    return workLeft ? workDaysUntil(workLeft.calendar, this.duration(node)) : this.duration(node);
  }

  ready(node: number): number {
    const at = this.dispatched(node);
    return at < 0 ? this.days.ready[node * BATCH + this.inBatch] : this.dispatcher.ready[at];
  }

  start(node: number): number {
    const at = this.dispatched(node);
    if (at >= 0) return this.dispatcher.start[at];
    const { plannedStart, inputs, calendar } = this.plan.activities[node];
    const able = inputs.reduce((day, input) => Math.max(day, this.ready(input)), plannedStart);
    return calendar.firstStart(able, this.duration(node));
  }

  /** The days that it waits for a resource. */
  wait(node: number): number {
    const at = this.dispatched(node);
    return at < 0 ? 0 : this.dispatcher.start[at] - this.dispatcher.able[at];
  }

  waitedFor(node: number): Resource | undefined {
    if (!this.wait(node)) return undefined;
    const index = this.dispatcher.waitedFor[this.dispatched(node)];
    return this.plan.activities[node].uses.find(({ resource }) => resource.index === index)!.resource;
  }

  measure(): Measures {
    const { activities, offsets, start, ready } = this.dispatcher;
    const { order } = this.plan;
    let holding = this.batch.holding[this.inBatch];
    for (let at = offsets[this.place]; at < offsets[this.place + 1]; at++) {
      const { inputHolding, plannedStart, outputHolding, plannedReady } = activities[at];
      holding += inputHolding * (start[at] - plannedStart) - outputHolding * (ready[at] - plannedReady);
    }
    const leadTime = this.today + this.delivery - order.release;
    const lateDays = lateDaysOf(order, leadTime);
    const penalty = penaltyOf(order, leadTime);
    holding = Math.max(0, holding) + productHolding(order, leadTime);
    const machineCost = this.batch.lotCost[this.inBatch];
    return { leadTime, lateDays, machineCost, penalty, holding, totalCost: machineCost + penalty + holding };
  }

  /** Refuses a run in which the order is never delivered, and names the first lot that is stuck. */
  requireDelivery(): void {
    if (this.delivery < NEVER) return;
    const node = this.plan.activities.findIndex((_, place) => this.ready(place) >= NEVER);
    const name = this.plan.activities[node].source?.name ?? this.plan.order.item.sku;
    const resource = this.waitedFor(node);
    if (resource && this.start(node) === NEVER) {
      const message = `In some runs "${name}" never finds room on "${resource.name}".`;
      throw infeasibleError(message, "Give its bookings an end, or choose a configuration that does not use it.");
    }
    const message = `In some runs "${name}" is ready over ${NEVER - 1} days after the release.`;
    throw infeasibleError(message, "Check leadTimeMax on it and on the strokes before it, and the what-ifs.");
  }
}
