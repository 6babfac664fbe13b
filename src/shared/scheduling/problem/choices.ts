import TinyQueue from "tinyqueue";
import type { Evaluation } from "../../model/configuration.ts";
import { costOf, durationOf, type Lot, netNeed, runsFor, withinMaxRuns } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { NEVER } from "./resource-profile.ts";
import { inputsReady } from "./passes.ts";
import { type Project, type SchedulingContext, type Task, taskOf } from "./project.ts";

/** The tasks among which a search chooses: one for each node of a configuration, or all that the network offers. */
export interface TaskOptions {
  context: SchedulingContext;
  /** One configuration, with its true lots. */
  fixed: boolean;
  root: number;
  /** For each node, those that can be ready at all, the fastest first. Each has its earliest start as its `head`. */
  makers: Task[][];
  /** The nodes that can be ready, each after the inputs of its fastest maker. */
  order: number[];
  /** The part of a node's cost that falls to one of its users. */
  shares: Float64Array;
}

/** Needs that still fall after this many visits are shrinking round a loop, and count as none. */
const MOST_VISITS = 64;

export function isLane({ inputs, output }: Stroke): boolean {
  return inputs.length === 1 && inputs[0].item.sku === output.sku;
}

export function choicesOfProject({ context, tasks }: Project): TaskOptions {
  const users = new Float64Array(tasks.length);
  for (const { inputs } of tasks) for (const input of inputs) users[input]++;
  const makers = tasks.map((task) => [{ ...task }]);
  const shares = users.map((count) => 1 / (count || 1));
  return { context, fixed: true, root: tasks.length - 1, shares, ...timeMakers(context, makers) };
}

/**
 * Every stroke with the smallest lot that any configuration can give it, and without the inputs that stock may cover.
 * No real schedule is earlier or cheaper than the best over these, so they give bounds.
 */
export function leastChoices(context: SchedulingContext): TaskOptions {
  const { items, makers, uneven } = sizeMakers(context, () => 0);
  const shares = safeShares(items, makers);
  // A larger lot may take longer, and its output then waits less: no holding can be counted on it.
  const varying = new Set(items.filter((item, node) => uneven.has(item) || shares[node] < 1));
  for (const item of varying) for (const { inputs } of item.makers) for (const input of inputs) varying.add(input.item);
  const stretches = items.map((item, node) => node > 0 && varying.has(item) && item.makers.some((s) => s.timePerRun));
  for (const task of makers.flat()) task.rates = task.rates.map((rate, at) => (stretches[task.inputs[at]] ? 0 : rate));
  return { context, fixed: false, root: 0, shares, ...timeMakers(context, makers) };
}

/** Every stroke with the lot that it would probably have, judged by what one configuration takes of each SKU. */
export function likelyChoices(context: SchedulingContext, { lots }: Evaluation): TaskOptions {
  const taken = new Map<string, { need: number; users: number }>();
  for (const { stroke, runs } of lots) {
    for (const { item, quantity } of isLane(stroke) ? [] : stroke.inputs) {
      const { need = 0, users = 0 } = taken.get(item.sku) ?? {};
      taken.set(item.sku, { need: need + quantity * runs, users: users + 1 });
    }
  }
  const shared = (item: Item): number => {
    const { need = 0, users = 0 } = taken.get(item.sku) ?? {};
    return users > 1 ? need : 0;
  };
  const { items, makers } = sizeMakers(context, shared);
  const shares = Float64Array.from(items, ({ sku }) => 1 / (taken.get(sku)?.users ?? 1));
  return { context, fixed: false, root: 0, shares, ...timeMakers(context, makers) };
}

/**
 * Sizes each stroke for the least that any one user takes of its item, or for `floor` where that is more.
 * `uneven` holds the items of which some user takes another amount, or one that stock covers.
 */
function sizeMakers(
  context: SchedulingContext,
  floor: (item: Item) => number,
): { items: Item[]; makers: Task[][]; uneven: Set<Item> } {
  const { item: root, quantity } = context.order;
  const needs = new Map([[root, netNeed(root, quantity)]]);
  const needBy = (runs: number, input: Stroke["inputs"][number]): number =>
    netNeed(input.item, Math.max(input.quantity * runs, floor(input.item)));
  const visits = new Map<Item, number>();
  const waiting = new Set([root]);
  for (const item of waiting) {
    waiting.delete(item);
    visits.set(item, (visits.get(item) ?? 0) + 1);
    if (visits.get(item)! > MOST_VISITS) needs.set(item, 0);
    for (const stroke of item.makers) {
      const runs = runsFor(stroke, needs.get(item)!);
      for (const input of stroke.inputs) {
        const need = needBy(runs, input);
        if (!need || input.item === root || need >= (needs.get(input.item) ?? Infinity)) continue;
        needs.set(input.item, need);
        waiting.add(input.item);
      }
    }
  }

  const items = [...needs.keys()];
  const nodes = new Map(items.map((item, node) => [item, node]));
  const uneven = new Set<Item>();
  const makers = items.map((item, node) =>
    item.makers.flatMap((stroke) => {
      const runs = runsFor(stroke, needs.get(item)!);
      if (!withinMaxRuns(stroke, runs) || stroke.inputs.some((input) => input.item === root || input.item === item))
        return [];
      const duration = durationOf(stroke, runs);
      const lot: Lot = { stroke, runs, duration, cost: costOf(stroke, runs, duration) };
      for (const input of stroke.inputs) if (needBy(runs, input) !== needs.get(input.item)) uneven.add(input.item);
      const needed = new Set(stroke.inputs.filter((input) => needBy(runs, input)).map((input) => input.item));
      return taskOf(context, lot, node, (input) => (needed.has(input) ? nodes.get(input) : undefined));
    }),
  );
  return { items, makers, uneven };
}

/** Finds each task's earliest start around bookings and calendars: Dijkstra's method, on a hypergraph. */
function timeMakers({ load }: SchedulingContext, all: Task[][]): Pick<TaskOptions, "makers" | "order"> {
  load.clear();
  const ready = new Int32Array(all.length);
  const makers = all.map((): Task[] => []);
  const users = all.map((): { task: Task; missing: number }[] => []);
  const queue = new TinyQueue<{ task: Task; day: number }>(
    [],
    (a, b) => a.day - b.day || a.task.lot.cost - b.task.lot.cost,
  );
  const launch = (task: Task): void => {
    task.head = load.earliestStart(task.calendar, task.duration, task.uses, inputsReady(task, ready));
    if (task.head !== NEVER) queue.push({ task, day: task.calendar.ready(task.head, task.duration) });
  };
  for (const task of all.flat()) {
    const user = { task, missing: task.inputs.length };
    for (const input of task.inputs) users[input].push(user);
    if (!user.missing) launch(task);
  }
  const order: number[] = [];
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { node } = next.task;
    if (makers[node].push(next.task) > 1) continue;
    order.push(node);
    ready[node] = next.day;
    for (const user of users[node]) if (!--user.missing) launch(user.task);
  }
  return { makers, order };
}

/**
 * One over the most assembly lots that can take each SKU, so that its users' shares never add up to more than its cost.
 * A SKU in or under a loop of bills gets none.
 */
function safeShares(items: Item[], makers: Task[][]): Float64Array {
  type Sku = { parts: Map<Sku, number>; places: number; parents: number; takers: number };
  const skus = new Map<string, Sku>();
  for (const { sku } of items) skus.set(sku, { parts: new Map(), places: 0, parents: 0, takers: 0 });
  const skuOf = items.map(({ sku }) => skus.get(sku)!);
  for (const [node, sku] of skuOf.entries()) {
    const assemblies = makers[node].filter(({ lot }) => !isLane(lot.stroke));
    if (assemblies.length) sku.places++;
    for (const { inputs } of assemblies) {
      const counts = new Map<Sku, number>();
      for (const input of inputs) counts.set(skuOf[input], (counts.get(skuOf[input]) ?? 0) + 1);
      for (const [part, count] of counts) {
        if (!sku.parts.has(part)) part.parents++;
        sku.parts.set(part, Math.max(count, sku.parts.get(part) ?? 0));
      }
    }
  }
  skuOf[0].takers = 1;
  const settled = [...skus.values()].filter(({ parents }) => !parents);
  for (const { parts, places, takers } of settled) {
    for (const [part, count] of parts) {
      part.takers += count * Math.min(places, takers);
      if (!--part.parents) settled.push(part);
    }
  }
  return Float64Array.from(skuOf, ({ parents, takers }) => (parents ? 0 : 1 / (takers || 1)));
}

/** No configuration among the choices costs less than this, however long it takes. */
export function leastCost(choices: TaskOptions): number {
  const costs = new Float64Array(choices.makers.length).fill(Infinity);
  for (let sweep = 0; sweep < MOST_VISITS; sweep++) {
    let falling = false;
    for (const task of choices.order.flatMap((node) => choices.makers[node])) {
      const cost = task.inputs.reduce(
        (sum, input) => sum + shareOf(choices, task, input) * costs[input],
        task.lot.cost,
      );
      if (cost < costs[task.node]) [costs[task.node], falling] = [cost, true];
    }
    if (!falling) return costs[choices.root];
  }
  return 0;
}

/** The part of an input's cost that a task bears. A lane passes on its user's share, which has been taken already. */
export function shareOf({ fixed, shares }: TaskOptions, { lot }: Task, input: number): number {
  return !fixed && isLane(lot.stroke) ? 1 : shares[input];
}
