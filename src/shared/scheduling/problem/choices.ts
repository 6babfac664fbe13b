import TinyQueue from "tinyqueue";
import type { Stroke } from "../../model/network.ts";
import { NEVER } from "./resource-profile.ts";
import { inputsReady } from "./passes.ts";
import type { Project, SchedulingContext, Task } from "./project.ts";

/** The tasks among which a search chooses: one for each node of a configuration, or all that the network offers. */
export interface TaskOptions {
  context: SchedulingContext;
  /** One configuration, with its true lots. */
  fixed: boolean;
  /** Every lot has its true size and cost, so what is best among these tasks is best in truth, holding aside. */
  exact: boolean;
  root: number;
  /** For each node, those that can be ready at all, the fastest first. Each has its earliest start as its `head`. */
  makers: Task[][];
  /** The nodes that can be ready, each after the inputs of its fastest maker. */
  order: number[];
  /** The part of a node's cost that falls to one of its users. */
  shares: Float64Array;
}

/** Costs that still fall after this many sweeps are shrinking round a loop, and bound nothing. */
const MOST_SWEEPS = 64;

/** It only moves a SKU from one site to another. */
export function isLane({ inputs, output }: Stroke): boolean {
  return inputs.length === 1 && inputs[0].item.sku === output.sku;
}

export function choicesOfProject({ context, tasks }: Project): TaskOptions {
  const users = new Float64Array(tasks.length);
  for (const { inputs } of tasks) for (const input of inputs) users[input]++;
  const makers = tasks.map((task) => [{ ...task }]);
  const shares = users.map((count) => 1 / (count || 1));
  return { context, fixed: true, exact: true, root: tasks.length - 1, shares, ...timeMakers(context, makers) };
}

/** Finds each task's earliest start around bookings and calendars: Dijkstra's method, on a hypergraph. */
export function timeMakers({ load }: SchedulingContext, all: Task[][]): Pick<TaskOptions, "makers" | "order"> {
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

/** No configuration among the choices is delivered before this day. `NEVER` where none can be. */
export function soonestDay({ makers, root }: TaskOptions): number {
  const [fastest] = makers[root];
  return fastest ? fastest.calendar.ready(fastest.head, fastest.duration) : NEVER;
}

/** No configuration among the choices costs less than this, however long it takes. */
export function leastCost(choices: TaskOptions): number {
  const costs = new Float64Array(choices.makers.length).fill(Infinity);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let falling = false;
    for (const task of choices.order.flatMap((node) => choices.makers[node])) {
      const cost = task.inputs.reduce(
        (sum, input) => sum + shareOf(choices, task, input) * costs[input],
        task.lot.cost,
      );
      if (!(cost < costs[task.node])) continue;
      costs[task.node] = cost;
      falling = true;
    }
    if (!falling) return costs[choices.root];
  }
  return 0;
}

/** The part of an input's cost that a task bears. A lane bears all of it: the share is taken once, by the lane's user. */
export function shareOf({ fixed, shares }: TaskOptions, { lot }: Task, input: number): number {
  return !fixed && isLane(lot.stroke) ? 1 : shares[input];
}
