import type { Evaluation } from "../../model/configuration.ts";
import { type Lot, ROUNDING } from "../../model/lots.ts";
import type { Item } from "../../model/network.ts";
import type { Order, Problem } from "../../model/problem.ts";
import { NEVER, ResourceProfile, type Uses } from "./resource-profile.ts";
import { type WorkCalendar, workCalendarsOf } from "../../model/work-calendar.ts";

/** An order with its calendars and bookings, worked out once for all the configurations that are tried. */
export interface SchedulingContext extends Problem {
  calendarOf: ReturnType<typeof workCalendarsOf>;
  /** Scratch space: whoever uses it clears it first. */
  load: ResourceProfile;
  /** Whole days to add to a lot's duration, for a search that wants a margin. Its cost stays as it is. */
  padding?: (lot: Lot) => number;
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
  /** The day of the last receipt that each of those inputs takes beside its lot, or 0. */
  arrivals: number[];
  /** The inputs that receipts cover alone, which have no node. */
  received: { arrival: number; rate: number }[];
  /** It cannot start before this day. In a project, that is when the last receipt among its inputs comes. */
  head: number;
  /** The day of the last receipt of its own item, or 0. The item is ready when both the lot and that receipt are. */
  arrival: number;
  /** Set where this is no lot, but the option to take this many of the item's receipts. */
  takes?: number;
}

/** One configuration. Task `n` makes node `n`, and comes after those that feed it. */
export interface Project {
  context: SchedulingContext;
  evaluation: Evaluation;
  tasks: Task[];
  /** The day of the last receipt of the order's own item, or 0. */
  arrival: number;
}

/** The start and ready day of each node's lot. */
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

/** `nodeOf` is undefined for an input that has no lot, and `arrivalOf` for an item that takes no receipt. */
export function taskOf(
  context: SchedulingContext,
  lot: Lot,
  node: number,
  nodeOf: (item: Item, quantity: number) => number | undefined,
  arrivalOf: (item: Item) => number | undefined = () => undefined,
): Task {
  const { stroke } = lot;
  const duration = lot.duration + (context.padding?.(lot) ?? 0);
  const task: Task = {
    lot,
    node,
    calendar: context.calendarOf(stroke),
    duration,
    uses: duration ? stroke.uses.filter(({ amount }) => amount > ROUNDING) : [],
    inputs: [],
    rates: [],
    arrivals: [],
    received: [],
    head: 0,
    arrival: arrivalOf(stroke.output) ?? 0,
    takes: undefined,
  };
  for (const { item, quantity } of stroke.inputs) {
    const input = nodeOf(item, quantity * lot.runs);
    const arrival = arrivalOf(item);
    const rate = quantity * lot.runs * item.holdingCost;
    task.head = Math.max(task.head, arrival ?? 0);
    if (input !== undefined) {
      task.inputs.push(input);
      task.rates.push(rate);
      task.arrivals.push(arrival ?? 0);
    } else if (arrival !== undefined) task.received.push({ arrival, rate });
  }
  return task;
}

export function projectOf(context: SchedulingContext, evaluation: Evaluation): Project {
  const nodes = new Map<Item, number>();
  const arrivals = new Map(evaluation.receipts.map(({ item, arrival }) => [item, arrival]));
  const nodeOf = (item: Item): number | undefined => nodes.get(item);
  const arrivalOf = (item: Item): number | undefined => arrivals.get(item);
  const tasks = evaluation.lots.map((lot, node) => {
    nodes.set(lot.stroke.output, node);
    return taskOf(context, lot, node, nodeOf, arrivalOf);
  });
  return { context, evaluation, tasks, arrival: arrivalOf(context.order.item) ?? 0 };
}

export function blankTimes(nodes: number): Times {
  return { start: new Int32Array(nodes), ready: new Int32Array(nodes) };
}

export function copyTimes({ start, ready }: Times): Times {
  return { start: start.slice(), ready: ready.slice() };
}

/** The day on which a project's last lot is ready. `projectDelivery` also waits for the product's own receipts. */
export function deliveryOf({ ready }: Times): number {
  return ready.at(-1) ?? 0;
}

export function projectDelivery({ arrival }: Project, times: Times): number {
  return Math.min(NEVER, Math.max(arrival, deliveryOf(times)));
}

/* The rules on the due date and on holding. Days count from the release. */

export function dueDay({ release, due }: Order): number | undefined {
  return due === undefined ? undefined : due - release;
}

export function lateDaysOf(order: Order, delivery: number): number {
  return Math.max(0, delivery - (dueDay(order) ?? delivery));
}

export function penaltyOf(order: Order, delivery: number): number {
  return lateDaysOf(order, delivery) * order.latePenalty;
}

/** The cost of holding the product from its delivery until it is due. */
export function productHolding(order: Order, delivery: number): number {
  return Math.max(0, (dueDay(order) ?? delivery) - delivery) * order.quantity * order.item.holdingCost;
}

/** What it costs to deliver on this day, and not on the due date. */
export function deliveryCost(order: Order, delivery: number): number {
  return penaltyOf(order, delivery) + productHolding(order, delivery);
}

/** A lower bound on the total cost of a configuration of this cost that cannot deliver before day `earliest`. */
export function leastTotal(order: Order, cost: number, earliest: number): number {
  return cost + deliveryCost(order, Math.max(earliest, dueDay(order) ?? 0));
}

/** What a lot that starts on this day pays for holding the inputs that receipts cover alone. */
export function receiptHolding({ received }: Partial<Pick<Task, "received">>, start: number): number {
  let holding = 0;
  if (received) for (const { arrival, rate } of received) holding += rate * (start - arrival);
  return holding;
}

/** What all of a lot's inputs cost to hold for a day. */
export function inputRate({ rates, received }: Task): number {
  return rates.reduce((sum, rate) => sum + rate, 0) + received.reduce((sum, { rate }) => sum + rate, 0);
}

/** What these tasks pay for their inputs to wait. */
export function holdingOf(
  tasks: readonly (Pick<Task, "node" | "inputs" | "rates"> & Partial<Pick<Task, "arrivals" | "received">>)[],
  { start, ready }: Times,
): number {
  let holding = 0;
  for (const task of tasks) {
    const { node, inputs, rates, arrivals } = task;
    for (let at = 0; at < inputs.length; at++) {
      holding += rates[at] * (start[node] - Math.max(ready[inputs[at]], arrivals ? arrivals[at] : 0));
    }
    holding += receiptHolding(task, start[node]);
  }
  return holding;
}

export function totalCostOf(project: Project, times: Times): number {
  const { context, evaluation, tasks } = project;
  return evaluation.cost + holdingOf(tasks, times) + deliveryCost(context.order, projectDelivery(project, times));
}
