import { evaluateStrokes } from "../model/configuration.ts";
import { dayOf } from "../model/dates.ts";
import { dataError } from "../model/faults.ts";
import type { Lot } from "../model/lots.ts";
import type { Resource } from "../model/network.ts";
import type { Order, Problem } from "../model/problem.ts";
import { type LuckKey, luckKey } from "./luck.ts";
import type { PlannedStarts, WhatIf } from "./simulation.ts";
import { Floor, WorkingDays } from "./timeline.ts";
import { addedDays } from "./what-if.ts";

/** A lot as the runs see it. Days count from the release, and other steps go by their place in the playbook. */
export interface Step {
  lot: Lot;
  plannedStart: number;
  /** Absent where every day counts. */
  calendar: WorkingDays | undefined;
  /** Absent where the lead time has no spread. */
  luck: LuckKey | undefined;
  addedDays: number;
  /** `holdingCost` is what a day between that input's ready day and this start costs. */
  inputs: { step: number; holdingCost: number }[];
  consumers: number[];
  uses: { floor: number; amount: number }[];
}

/** A schedule, prepared for many runs. */
export interface Playbook {
  order: Order;
  /** By planned start, which is the order in which lots compete. Inputs come first, so the order's own is last. */
  steps: Step[];
  floors: Floor[];
  plannedDelivery: number;
}

export function preparePlaybook(
  problem: Problem,
  planned: PlannedStarts,
  seed: number,
  whatIfs: readonly WhatIf[],
): Playbook {
  const { network, order } = problem;
  const starts = new Map(planned.map(({ stroke, start }) => [stroke, dayOf(start) - order.release]));
  const startOf = (lot: Lot): number => starts.get(lot.stroke.name)!;
  const lots = evaluateStrokes(problem, [...starts.keys()]).lots.sort((a, b) => startOf(a) - startOf(b));
  const places = new Map(lots.map((lot, place) => [lot.stroke.output, place]));
  const floors = new Map<Resource, number>();
  const calendars = new Map<string, WorkingDays>();

  const steps = lots.map((lot): Step => {
    const { stroke, runs } = lot;
    const { site } = stroke.output;
    if (!calendars.has(site)) calendars.set(site, new WorkingDays(network.calendarOf(site), order.release));
    for (const { resource } of stroke.uses) if (!floors.has(resource)) floors.set(resource, floors.size);
    return {
      lot,
      plannedStart: startOf(lot) | 0,
      calendar: stroke.kind === "assembly" ? calendars.get(site) : undefined,
      luck: stroke.leadTimeMax > stroke.leadTimeMin ? luckKey(seed, stroke.name) : undefined,
      addedDays: addedDays(whatIfs, stroke),
      inputs: stroke.inputs
        .filter(({ item }) => places.has(item))
        .map(({ item, quantity }) => ({ step: places.get(item)!, holdingCost: quantity * runs * item.holdingCost })),
      consumers: [],
      uses: stroke.uses.map(({ resource, amount }) => ({ floor: floors.get(resource)!, amount })),
    };
  });
  steps.forEach((step, place) => {
    if (!(startOf(step.lot) >= 0) || step.inputs.some((input) => input.step > place)) {
      const message = `"${step.lot.stroke.name}" is planned before the release, or before one of its inputs.`;
      throw dataError(message, "Schedule the order again.");
    }
    for (const input of step.inputs) steps[input.step].consumers.push(place);
  });

  const last = steps.at(-1);
  return {
    order,
    steps,
    floors: Array.from(floors.keys(), (resource) => new Floor(resource, order.release, whatIfs)),
    plannedDelivery: last ? plannedReady(last) : 0,
  };
}

/** The first day from `day` on that the calendar lets the lot start. */
export function firstStart({ calendar }: Step, day: number, duration: number): number {
  return calendar && duration ? calendar.workday(day, 0) : day;
}

export function readyDay({ calendar }: Step, start: number, duration: number): number {
  return calendar && duration ? calendar.workday(start, duration - 1) + 1 : start + duration;
}

export function plannedReady(step: Step): number {
  return readyDay(step, step.plannedStart, step.lot.duration);
}
