import type { ResourceProfile, Uses } from "../../problem/resource-profile.ts";
import type { WorkCalendar } from "../../../model/work-calendar.ts";
import type { BookProject, BookTask, TimedProject } from "./book-project.ts";
import { addInput, blockDaysOff, blockFullDays, cheapestStart, type DayCosts, readyDays, trim } from "./day-costs.ts";

/*
 * Reduces an order to the lots that need a search. Most lots hold no resource and feed one other, so their best
 * start follows from their user's. A dynamic programme folds them into that user's cost for each start day.
 */

/** A lot that holds a resource, feeds several lots or none, or waits for such a lot. Its row is scratch space. */
export interface Activity extends DayCosts {
  /** Its task's place in the project. */
  node: number;
  /** Its place, and its order's, among those that are searched together. */
  index: number;
  order: number;
  calendar: WorkCalendar;
  duration: number;
  uses: Uses;
  arrival: number;
  /** The first and last start that it can have, within the horizon. */
  first: number;
  last: number;
  /** For each start: its move, its delivery, and all that is folded into it. */
  costs: Float64Array;
  inputs: Activity[];
  rates: number[];
  users: Activity[];
  /** What a day's wait costs for all its inputs that are activities, and for its own item. */
  inputRate: number;
  outputRate: number;
  /** The user on the longest way to delivery. These links form a tree, which a dynamic programme solves exactly. */
  parent: Activity | undefined;
  parentRate: number;
  start: number;
  ready: number;
}

export interface ReducedOrder {
  project: BookProject;
  /** Each comes after those that feed it. */
  activities: Activity[];
}

/** Orders that are searched together, around all else that is on the resources. */
export interface Batch {
  orders: ReducedOrder[];
  activities: Activity[];
  /** No lot is ready later. */
  horizon: number;
  load: ResourceProfile;
}

/** For each task, whether it is an activity. */
export function activityFlags({ tasks }: BookProject): boolean[] {
  const users = new Int32Array(tasks.length);
  for (const { inputs } of tasks) for (const input of inputs) users[input]++;
  const flags: boolean[] = [];
  for (const { uses, inputs } of tasks) {
    flags.push(uses.length > 0 || users[flags.length] !== 1 || inputs.some((input) => flags[input]));
  }
  return flags;
}

let scratch = new Float64Array();

/** Each task's cost by start day, with its folded inputs. The rows last only until the next call. */
function foldedRows({ tasks }: BookProject, isActivity: boolean[], horizon: number): DayCosts[] {
  const width = horizon + 1;
  if (scratch.length < tasks.length * width) scratch = new Float64Array(tasks.length * width);
  const rows: DayCosts[] = [];
  for (const task of tasks) {
    const row = ownCosts(task, scratch.subarray(rows.length * width, (rows.length + 1) * width), horizon);
    for (const input of task.inputs) {
      const { from, to, readyOn } = rows[input];
      row.from = Math.max(row.from, from <= to ? readyOn[from] : width);
    }
    task.inputs.forEach((input, at) => {
      if (!isActivity[input]) addInput(row, rows[input], task.rates[at], tasks[input].arrival);
    });
    trim(row);
    rows.push(row);
  }
  return rows;
}

function ownCosts(task: BookTask, values: Float64Array, horizon: number): DayCosts {
  const { calendar, duration, head, settledRate, moveCost, committed, arrival, deliveryCost } = task;
  const to = calendar.lastStart(horizon, duration);
  const readyOn = readyDays(calendar, Math.min(duration, horizon + 1), horizon);
  const row = { values, readyOn, from: head, to };
  for (let day = head; day <= to; day++) values[day] = settledRate * day + moveCost;
  if (committed >= head && committed <= to) values[committed] = settledRate * committed;
  if (deliveryCost) for (let day = head; day <= to; day++) values[day] += deliveryCost(Math.max(readyOn[day], arrival));
  blockDaysOff(row, calendar, duration);
  return row;
}

/** Starts that find no room on `load` are ruled out. */
export function reduceOrder(project: BookProject, horizon: number, load: ResourceProfile): ReducedOrder {
  const isActivity = activityFlags(project);
  const rows = foldedRows(project, isActivity, horizon);
  const byNode: Activity[] = [];
  const activities: Activity[] = [];
  project.tasks.forEach(({ calendar, duration, uses, arrival, inputs, rates }, node) => {
    if (!isActivity[node]) return;
    const row = rows[node];
    blockFullDays(row, uses, load);
    trim(row);
    const costs = row.values.slice();
    costs.fill(Infinity, 0, row.from).fill(Infinity, Math.max(0, row.to + 1));
    const activity: Activity = {
      values: new Float64Array(horizon + 1),
      readyOn: row.readyOn,
      from: row.from,
      to: row.to,
      node,
      index: 0,
      order: 0,
      calendar,
      duration,
      uses,
      arrival,
      first: row.from,
      last: row.to,
      costs,
      inputs: inputs.filter((input) => isActivity[input]).map((input) => byNode[input]),
      rates: rates.filter((_, at) => isActivity[inputs[at]]),
      users: [],
      inputRate: 0,
      outputRate: 0,
      parent: undefined,
      parentRate: 0,
      start: 0,
      ready: 0,
    };
    activities.push((byNode[node] = activity));
  });
  linkUsers(activities);
  return { project, activities };
}

function linkUsers(activities: Activity[]): void {
  const tails = new Map<Activity, number>();
  for (const user of activities.toReversed()) {
    const tail = (tails.get(user) ?? 0) + user.duration;
    user.inputs.forEach((input, at) => {
      input.users.push(user);
      input.outputRate += user.rates[at];
      user.inputRate += user.rates[at];
      if (tail <= (tails.get(input) ?? -1)) return;
      tails.set(input, tail);
      input.parent = user;
      input.parentRate = user.rates[at];
    });
  }
}

/** The whole order's starts: its activities' as they stand, and the cheapest for the lots that are folded into them. */
export function unfold({ project, activities }: ReducedOrder): TimedProject {
  const { tasks } = project;
  const isActivity = activityFlags(project);
  const starts = new Int32Array(tasks.length);
  for (const { node, start } of activities) starts[node] = start;
  if (activities.length === tasks.length) return { project, starts };
  const horizon = activities.reduce((last, { ready }) => Math.max(last, ready), 0);
  const rows = foldedRows(project, isActivity, horizon);
  for (let node = tasks.length - 1; node >= 0; node--) {
    const { inputs, rates } = tasks[node];
    inputs.forEach((input, at) => {
      if (!isActivity[input]) starts[input] = cheapestStart(rows[input], starts[node], rates[at], tasks[input].arrival);
    });
  }
  return { project, starts };
}

/** The orders' own lots must be off `load`. */
export function batchOf(plan: readonly TimedProject[], horizon: number, load: ResourceProfile): Batch {
  const activities: Activity[] = [];
  const orders = plan.map(({ project, starts }, order) => {
    const reduced = reduceOrder(project, horizon, load);
    for (const activity of reduced.activities) {
      activity.order = order;
      activity.index = activities.push(activity) - 1;
      setStart(activity, starts[activity.node]);
    }
    return reduced;
  });
  return { orders, activities, horizon, load };
}

export function setStart(activity: Activity, start: number): void {
  activity.start = start;
  activity.ready = activity.readyOn[start];
}

export function startsOf({ activities }: Batch): Int32Array {
  const starts = new Int32Array(activities.length);
  for (let index = 0; index < starts.length; index++) starts[index] = activities[index].start;
  return starts;
}

export function setStarts({ activities }: Batch, starts: Int32Array): void {
  for (let index = 0; index < starts.length; index++) setStart(activities[index], starts[index]);
}

/** Holding is linear in days, so each wait splits into a term for the user's start and one for the input's ready day. */
export function costAt({ costs, inputRate, outputRate, readyOn, arrival }: Activity, start: number): number {
  return costs[start] + inputRate * start - outputRate * Math.max(readyOn[start], arrival);
}

/** The objective of the activities as they stand, less the orders' fixed costs. */
export function batchCost({ activities }: Batch): number {
  return activities.reduce((sum, activity) => sum + costAt(activity, activity.start), 0);
}

/** Puts the activities on the resources. With a `sign` of -1, takes them off. */
export function holdAll({ activities, load }: Batch, sign = 1): void {
  for (const { uses, start, ready } of activities) load.hold(uses, start, ready, sign);
}
