import type { Book, BookOrder } from "../../../model/book.ts";
import type { Evaluation } from "../../../model/configuration.ts";
import { type Lot, ROUNDING } from "../../../model/lots.ts";
import type { Item, Stroke } from "../../../model/network.ts";
import { deliveryCost } from "../../problem/project.ts";
import { ResourceProfile, type Uses } from "../../problem/resource-profile.ts";
import { type WorkCalendar, workCalendarsOf } from "../../../model/work-calendar.ts";

/* The orders of a book as the search sees them, and what a plan for them costs. Days count from today. */

/** Added to the cost of a move, so that of two equally cheap plans the one with fewer moves wins. */
export const TIE_BREAK = 2 ** -17;

/** A lot that stays where it is, on absolute days. */
export interface StandingLot {
  lot: Lot;
  start: number;
  ready: number;
}

export interface BookContext {
  book: Book;
  /** With the tie break. */
  moveCost: number;
  keepSources: boolean;
  /** The open lots that the planner holds at their committed starts, by order. */
  held: Map<string, Set<Stroke>>;
  /** For a safe plan: the days before its promise at which each order aims. */
  buffers?: Map<string, number>;
  /** The last day on which each of these orders may be delivered. */
  deadlines: Map<string, number>;
  /** Begun lots, held lots, and the lots of orders that cannot be planned. */
  standing: StandingLot[];
  calendarOf: (stroke: Stroke) => WorkCalendar;
  load: ResourceProfile;
}

/** An open lot. */
export interface BookTask {
  lot: Lot;
  calendar: WorkCalendar;
  duration: number;
  /** Empty where it holds nothing, and for a held lot, which is among the standing ones. */
  uses: Uses;
  /** It cannot start sooner: the release, its begun inputs and their receipts. */
  head: number;
  /** The day of the last receipt of its own item. */
  arrival: number;
  /** The open lots that it waits for, and what each costs to hold for a day. */
  inputs: number[];
  rates: number[];
  /** What a day's wait costs for its other inputs, whose ready days are settled. */
  settledRate: number;
  /** Its committed start, or NaN where it has none. */
  committed: number;
  /** What any other start costs. */
  moveCost: number;
  /** Only on the lot that delivers the order. */
  deliveryCost?: (day: number) => number;
}

/** One configuration of one order. Each task comes after those that feed it. */
export interface BookProject {
  order: BookOrder;
  evaluation: Evaluation;
  tasks: BookTask[];
  /** The part of its total cost that no start changes. */
  fixedCost: number;
  /** The day of delivery, where no open lot decides it. */
  settledDelivery?: number;
}

export interface TimedProject {
  project: BookProject;
  starts: Int32Array;
}

export function bookContext(book: Book, moveCost: number, keepSources: boolean): BookContext {
  const { network, today, orders } = book;
  const fromToday = { network, today, order: { ...orders[0], release: today } };
  const begun = orders.flatMap((order) => [...order.begun.values()]);
  return {
    book,
    moveCost: moveCost + TIE_BREAK,
    keepSources,
    held: new Map(),

    deadlines: new Map(),
    standing: begun.map((lot) => ({ lot, start: lot.begun.start, ready: lot.begun.ready })),
    calendarOf: workCalendarsOf(fromToday),
    load: new ResourceProfile(fromToday),
  };
}

export function usesOf({ stroke, duration }: Lot): Uses {
  return duration && stroke.uses.length ? stroke.uses.filter(({ amount }) => amount > ROUNDING) : NO_USES;
}

const NO_USES: Uses = [];

/** A safe plan puts no committed lot off to save holding, since that wait is slack which absorbs delays. */
export function holdingCostOf({ buffers }: BookContext, order: BookOrder, item: Item): number {
  return buffers && order.commitment ? 0 : item.holdingCost;
}

/** What delivering an order costs, by the day from today. */
export function deliveryCostOf(context: BookContext, order: BookOrder): (day: number) => number {
  const { book, buffers, deadlines } = context;
  const due = order.due === undefined ? undefined : order.due - (buffers?.get(order.name) ?? 0);
  const item = { ...order.item, holdingCost: holdingCostOf(context, order, order.item) };
  const fromToday = { ...order, item, release: book.today, due };
  const deadline = deadlines.get(order.name) ?? Infinity;
  return (day) => (day > deadline ? Infinity : deliveryCost(fromToday, day));
}

export function bookProjectOf(context: BookContext, order: BookOrder, evaluation: Evaluation): BookProject {
  const { today } = context.book;
  const release = order.release - today;
  const held = context.held.get(order.name);
  const settled = new Map(evaluation.receipts.map(({ item, arrival }) => [item, release + arrival]));
  const nodes = new Map<Item, number>();
  const tasks: BookTask[] = [];
  let fixedCost = evaluation.cost;
  for (const lot of evaluation.lots) {
    const { stroke, runs, duration, begun } = lot;
    const { output } = stroke;
    if (begun) {
      for (const { item, quantity } of begun.inputs) {
        if (nodes.has(item) || !settled.has(item)) continue;
        fixedCost += quantity * runs * item.holdingCost * Math.max(0, begun.start - today - settled.get(item)!);
      }
      settled.set(output, Math.max(begun.ready - today, settled.get(output) ?? -Infinity));
      continue;
    }
    const row = order.commitment?.lots.get(output);
    const isHeld = held?.has(stroke) ?? false;
    const task: BookTask = {
      lot,
      calendar: context.calendarOf(stroke),
      duration,
      uses: isHeld ? NO_USES : usesOf(lot),
      head: release,
      arrival: settled.get(output) ?? 0,
      inputs: [],
      rates: [],
      settledRate: 0,
      committed: row?.stroke === stroke ? row.start - today : NaN,
      moveCost: isHeld ? Infinity : order.commitment ? context.moveCost : 0,
      deliveryCost: output === order.item ? deliveryCostOf(context, order) : undefined,
    };
    for (const { item, quantity } of stroke.inputs) {
      const rate = quantity * runs * holdingCostOf(context, order, item);
      const node = nodes.get(item);
      const day = settled.get(item);
      if (day !== undefined) task.head = Math.max(task.head, day);
      if (node !== undefined) {
        task.inputs.push(node);
        task.rates.push(rate);
      } else if (day !== undefined) {
        task.settledRate += rate;
        fixedCost -= rate * day;
      }
    }
    nodes.set(output, tasks.push(task) - 1);
  }
  if (nodes.has(order.item)) return { order, evaluation, tasks, fixedCost };
  const settledDelivery = settled.get(order.item) ?? release;
  fixedCost += deliveryCostOf(context, order)(settledDelivery);
  return { order, evaluation, tasks, fixedCost, settledDelivery };
}

export function readyOf({ calendar, duration }: BookTask, start: number): number {
  return calendar.ready(start, duration);
}

export function deliveryDay({ project, starts }: TimedProject): number {
  const last = project.tasks.at(-1)!;
  return project.settledDelivery ?? Math.max(readyOf(last, starts.at(-1)!), last.arrival);
}

export function isMove({ moveCost, committed }: BookTask, start: number): boolean {
  return moveCost > 0 && start !== committed;
}

/** The order's total cost, without that of its moves. */
export function orderCost(timed: TimedProject): number {
  const { tasks, fixedCost } = timed.project;
  const { starts } = timed;
  let cost = fixedCost;
  for (let node = 0; node < tasks.length; node++) {
    const { inputs, rates, settledRate, deliveryCost } = tasks[node];
    cost += settledRate * starts[node];
    for (let at = 0; at < inputs.length; at++) {
      const input = tasks[inputs[at]];
      cost += rates[at] * (starts[node] - Math.max(readyOf(input, starts[inputs[at]]), input.arrival));
    }
    if (deliveryCost) cost += deliveryCost(deliveryDay(timed));
  }
  return cost;
}

/** Holding is summed from terms that cancel, which leaves noise in the last digits. */
export function tidyCost(cost: number): number {
  return Math.max(0, Number(cost.toFixed(8)));
}

/** What the search minimises: the orders' total costs, and the cost of their moves. */
export function objectiveOf(plan: readonly TimedProject[]): number {
  let sum = 0;
  for (const timed of plan) {
    let moves = 0;
    timed.project.tasks.forEach((task, node) => (moves += isMove(task, timed.starts[node]) ? task.moveCost : 0));
    sum += orderCost(timed) + moves;
  }
  return sum;
}

/** Whether an objective is lower by more than rounding. One move fewer is enough. */
export function isLower(objective: number, than: number): boolean {
  return objective < than - Math.max(TIE_BREAK / 2, 1e-13 * Math.min(Math.abs(objective), Math.abs(than)));
}

/** The last ready day of its open lots. */
export function lastDay({ project, starts }: TimedProject): number {
  return project.tasks.reduce((last, task, node) => Math.max(last, readyOf(task, starts[node])), 0);
}

/** Puts an order's open lots on the resources. With a `sign` of -1, takes them off. */
export function occupy({ load }: BookContext, { project, starts }: TimedProject, sign = 1): void {
  project.tasks.forEach((task, node) => {
    if (task.uses.length) load.hold(task.uses, starts[node], readyOf(task, starts[node]), sign);
  });
}

/** Leaves on the resources only the bookings, the standing lots and these orders. */
export function resetLoad(context: BookContext, plan: readonly TimedProject[] = []): void {
  const { load, book } = context;
  load.clear();
  for (const { lot, start, ready } of context.standing) {
    if (!lot.stroke.uses.length || ready <= book.today) continue;
    load.hold(lot.stroke.uses, Math.max(0, start - book.today), ready - book.today);
  }
  for (const timed of plan) occupy(context, timed);
}
