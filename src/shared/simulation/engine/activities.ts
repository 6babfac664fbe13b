import { NEVER, type Uses } from "../../scheduling/problem/resource-profile.ts";
import { costOf, type Lot, ROUNDING } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Order } from "../../model/problem.ts";
import { WorkCalendar, workCalendarsOf } from "../../model/work-calendar.ts";
import type { PlannedBook, PlannedLot, PlannedOrder } from "./planned-book.ts";
import { type DrawKey, drawKey, type Spread, spreadCache } from "./random-draws.ts";
import { addedDays, type WhatIf, withOutages } from "./what-if.ts";

/*
 * Turns a planned order into the network of activities that the runs play. Days count from today.
 * An activity is a lot, a receipt, or the moment at which an item that has receipts is complete.
 */

export interface SimulatedActivity {
  /** What to name where it delays the order. Absent for the moment at which an item is complete. */
  source?: { name: string; item: Item; supplier?: string };
  lot?: Lot;
  /** It is under way, so it waits for nothing and holds its resources from today. */
  begun: boolean;
  calendar: WorkCalendar;
  /** For a begun assembly, whose duration is in calendar days: its working days, in which it draws. */
  workLeft?: { calendar: WorkCalendar; days: number };
  /** Of a begun activity, what is left. */
  duration: number;
  plannedStart: number;
  plannedReady: number;
  /** The days by which it already holds up the plan of what it feeds. */
  behind: number;
  /** Its own spread and its supplier's, where they have one. */
  draws: { spread: Spread; key: DrawKey }[];
  /** By the what-ifs. */
  addedDays: number;
  inputs: number[];
  /** Of resources whose bookings include the what-ifs' outages. */
  uses: Uses;
  /** What one more day costs: of its duration, of its inputs waiting for it, and of its own item waiting. */
  dayCost: number;
  inputHolding: number;
  outputHolding: number;
  /** Its place in `contested`, or -1. */
  slot: number;
}

export interface OrderActivities {
  order: Order;
  /** Each comes after its inputs, and the last is the delivery. */
  activities: SimulatedActivity[];
  /** The places of the last, and of those that hold a resource or follow one that does. Only these need events. */
  contested: number[];
  /** With every activity as planned. */
  lotCost: number;
  holding: number;
}

/** Prepares the calendars, resources and spreads once, for all the orders and candidates of a book. With no seed, nothing is drawn. */
export function activityMaker(
  { network, today, firstOrder, orders }: PlannedBook,
  seed: number | undefined,
  whatIfs: readonly WhatIf[],
): (planned: PlannedOrder) => OrderActivities {
  const everyDay = new WorkCalendar(today);
  const resources = network.resources.map((resource) => withOutages(whatIfs, resource));
  const spreadOf = spreadCache();
  let calendarOf: ((stroke: Stroke) => WorkCalendar) | undefined;

  const blank = (plannedStart: number, duration: number): SimulatedActivity => ({
    source: undefined,
    lot: undefined,
    begun: false,
    calendar: everyDay,
    workLeft: undefined,
    duration,
    plannedStart: plannedStart | 0,
    plannedReady: (plannedStart + duration) | 0,
    behind: 0,
    draws: [],
    addedDays: 0,
    inputs: [],
    uses: [],
    dayCost: 0,
    inputHolding: 0,
    outputHolding: 0,
    slot: -1,
  });
  const underWay = (ready: number): SimulatedActivity => {
    const activity = blank(0, Math.min(NEVER, Math.max(0, ready - today)) | 0);
    activity.begun = true;
    return activity;
  };

  function addSupplierRisk(activity: SimulatedActivity, supplier: string | undefined, stroke?: string): void {
    activity.addedDays = addedDays(whatIfs, supplier, stroke);
    const { daysEarly = 0, daysLate = 0 } = (supplier !== undefined && network.supplierSpreads.get(supplier)) || {};
    if (seed === undefined || daysEarly + daysLate === 0) return;
    activity.draws.push({ spread: spreadOf(-daysEarly, 0, daysLate), key: drawKey(seed, `\n${supplier}`) });
  }

  function lotActivity({ lot, start }: PlannedLot, keySuffix: string): SimulatedActivity {
    const { stroke, begun } = lot;
    const calendar = calendarOf!(stroke);
    let activity: SimulatedActivity;
    let floor = -Infinity;
    if (begun?.done) activity = blank(begun.ready - today, 0);
    else if (begun) {
      activity = underWay(begun.ready);
      const days = workDaysUntil(calendar, activity.duration);
      if (!calendar.everyDay) activity.workLeft = { calendar, days };
      // It was not ready before today, which rules out the draws that round to an earlier day.
      floor = stroke.leadTime - days - 0.5;
    } else {
      activity = blank(Math.min(NEVER, Math.max(0, start - today)), Math.min(NEVER, lot.duration) | 0);
      activity.calendar = calendar;
      activity.plannedReady = calendar.ready(activity.plannedStart, activity.duration);
      activity.dayCost = costOf(stroke, 0, 1) - costOf(stroke, 0, 0);
    }
    activity.lot = lot;
    activity.source = { name: stroke.name, item: stroke.output, supplier: stroke.supplier };
    if (begun?.done) return activity;

    for (const { resource, amount } of stroke.uses) {
      if (amount > ROUNDING) activity.uses.push({ resource: resources[resource.index], amount });
    }
    if (seed !== undefined && stroke.leadTimeMax > stroke.leadTimeMin) {
      const spread = spreadOf(stroke.leadTimeMin, stroke.leadTime, stroke.leadTimeMax, floor);
      activity.draws.push({ spread, key: drawKey(seed, stroke.name + keySuffix) });
    }
    addSupplierRisk(activity, stroke.supplier, stroke.name);
    return activity;
  }

  return ({ order, lots, receipts }) => {
    calendarOf ??= workCalendarsOf({ network, order: { release: today } });
    const isFirst =
      firstOrder === undefined ? (orders[0]?.order ?? order).name === order.name : firstOrder === order.name;
    const keySuffix = isFirst ? "" : `\n${order.name ?? ""}`;
    const activities: SimulatedActivity[] = [];
    const result: OrderActivities = { order, activities, contested: [], lotCost: 0, holding: 0 };

    const arrivals = new Map<Item, number[]>();
    for (const { item, receipt } of receipts) {
      const activity = underWay(receipt.date);
      activity.source = { name: receipt.name, item, supplier: receipt.supplier };
      addSupplierRisk(activity, receipt.supplier);
      arrivals.set(item, [...(arrivals.get(item) ?? []), activities.push(activity) - 1]);
    }
    const nodes = new Map<Item, number>();
    const complete = (item: Item, inputs: number[]): void => {
      const activity = blank(Math.max(0, order.release - today), 0);
      activity.inputs = inputs;
      for (const input of inputs)
        activity.plannedReady = Math.max(activity.plannedReady, activities[input].plannedReady);
      nodes.set(item, activities.push(activity) - 1);
    };
    const made = new Set(receipts.length ? lots.map(({ lot }) => lot.stroke.output) : []);
    for (const [item, inputs] of arrivals) if (!made.has(item)) complete(item, inputs);

    for (const planned of lots) {
      const { lot } = planned;
      const { begun } = lot;
      const activity = lotActivity(planned, keySuffix);
      result.lotCost += lot.cost;
      for (const { item, quantity } of (begun ?? lot.stroke).inputs) {
        const input = nodes.get(item);
        if (input === undefined) continue;
        const rate = quantity * lot.runs * item.holdingCost;
        const { plannedReady } = activities[input];
        if (begun) {
          result.holding += rate * Math.max(0, begun.start - today - plannedReady);
          continue;
        }
        result.holding += rate * (activity.plannedStart - plannedReady);
        activity.inputs.push(input);
        activity.inputHolding += rate;
        activities[input].outputHolding += rate;
      }
      const { output } = lot.stroke;
      nodes.set(output, activities.push(activity) - 1);
      if (arrivals.has(output)) complete(output, [...arrivals.get(output)!, activities.length - 1]);
    }
    // Stock may cover the order, and a begun lot that it no longer needs may come last.
    const last = nodes.get(order.item);
    if (last !== activities.length - 1) complete(order.item, last === undefined ? [] : [last]);

    markBehind(activities);
    activities.forEach((activity, node) => {
      const follows = activity.inputs.some((input) => activities[input].slot >= 0);
      if (follows || activity.uses.length || node === activities.length - 1) {
        activity.slot = result.contested.push(node) - 1;
      }
    });
    return result;
  };
}

/** The working days from today to the day before `day`. */
export function workDaysUntil(calendar: WorkCalendar, day: number): number {
  let days = 0;
  while (calendar.ready(0, days + 1) <= day) days++;
  return days;
}

/** A supplier's new date, or a start that was missed, can make an input late for its user before anything is drawn. */
function markBehind(activities: SimulatedActivity[]): void {
  const neededBy = activities.map(() => Infinity);
  for (let node = activities.length - 1; node >= 0; node--) {
    const activity = activities[node];
    activity.behind = Math.max(0, activity.plannedReady - neededBy[node]);
    const day = activity.source ? activity.plannedStart : neededBy[node];
    for (const input of activity.inputs) neededBy[input] = Math.min(neededBy[input], day);
  }
}
