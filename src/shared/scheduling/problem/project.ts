import type { Evaluation } from "../../model/configuration.ts";
import { type Lot, ROUNDING } from "../../model/lots.ts";
import type { Item } from "../../model/network.ts";
import type { Order, Problem } from "../../model/problem.ts";
import { ResourceProfile, type Uses } from "./resource-profile.ts";
import { type WorkCalendar, workCalendarsOf } from "./timing.ts";

/** An order with its calendars and bookings, worked out once for all the configurations that are tried. */
export interface SchedulingContext extends Problem {
  calendarOf: ReturnType<typeof workCalendarsOf>;
  /** Scratch space: whoever uses it clears it first. */
  load: ResourceProfile;
}

/** A lot as the scheduler sees it. Items are numbered nodes, and days count from the release. */
export interface Task {
  lot: Lot;
  /** The node that it makes. */
  node: number;
  calendar: WorkCalendar;
  duration: number;
  /** Empty where it holds nothing for any time. */
  uses: Uses;
  /** The nodes that it waits for, and what each costs to hold for a day. */
  inputs: number[];
  rates: number[];
  /** It cannot start before this day. */
  head: number;
}

/** One configuration. Task `n` makes node `n`, and comes after those that feed it. */
export interface Project {
  context: SchedulingContext;
  evaluation: Evaluation;
  tasks: Task[];
}

/** The start and ready day of each node. */
export interface Times {
  start: Int32Array;
  ready: Int32Array;
}

export function schedulingContext(problem: Problem): SchedulingContext {
  return {
    network: problem.network,
    today: problem.today,
    order: problem.order,
    calendarOf: workCalendarsOf(problem),
    load: new ResourceProfile(problem),
  };
}

/** `nodeOf` is undefined for an input that stock covers. */
export function taskOf(
  context: SchedulingContext,
  lot: Lot,
  node: number,
  nodeOf: (item: Item) => number | undefined,
): Task {
  const { stroke, duration } = lot;
  const inputs: number[] = [];
  const rates: number[] = [];
  for (const { item, quantity } of stroke.inputs) {
    const input = nodeOf(item);
    if (input === undefined) continue;
    inputs.push(input);
    rates.push(quantity * lot.runs * item.holdingCost);
  }
  const uses = duration ? stroke.uses.filter(({ amount }) => amount > ROUNDING) : [];
  return { lot, node, calendar: context.calendarOf(stroke), duration, uses, inputs, rates, head: 0 };
}

export function projectOf(context: SchedulingContext, evaluation: Evaluation): Project {
  const nodes = new Map<Item, number>();
  const nodeOf = (item: Item): number | undefined => nodes.get(item);
  const tasks = evaluation.lots.map((lot, node) => {
    nodes.set(lot.stroke.output, node);
    return taskOf(context, lot, node, nodeOf);
  });
  return { context, evaluation, tasks };
}

export function blankTimes(nodes: number): Times {
  return { start: new Int32Array(nodes), ready: new Int32Array(nodes) };
}

export function copyTimes({ start, ready }: Times): Times {
  return { start: start.slice(), ready: ready.slice() };
}

/** Of a project's times, whose last node is the order's item. */
export function deliveryOf({ ready }: Times): number {
  return ready.at(-1) ?? 0;
}

/** The penalty for delivering on this day, or the cost of holding the product until it is due. */
export function deliveryCost({ release, due, latePenalty, quantity, item }: Order, day: number): number {
  if (due === undefined) return 0;
  const late = release + day - due;
  return late > 0 ? late * latePenalty : -late * quantity * item.holdingCost;
}

/** No schedule of a configuration of this cost that delivers from day `earliest` on has a lower total. */
export function leastTotal(order: Order, cost: number, earliest: number): number {
  return cost + deliveryCost(order, Math.max(earliest, (order.due ?? 0) - order.release));
}

/** What these tasks pay for their inputs to wait. */
export function holdingOf(tasks: readonly Pick<Task, "node" | "inputs" | "rates">[], { start, ready }: Times): number {
  let holding = 0;
  for (const { node, inputs, rates } of tasks) {
    for (let at = 0; at < inputs.length; at++) holding += rates[at] * (start[node] - ready[inputs[at]]);
  }
  return holding;
}

export function totalCostOf({ context, evaluation, tasks }: Project, times: Times): number {
  return evaluation.cost + holdingOf(tasks, times) + deliveryCost(context.order, deliveryOf(times));
}
