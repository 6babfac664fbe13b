import { components } from "../../basics/components.ts";
import type { TaskOptions } from "./choices.ts";
import type { Task, Times } from "./project.ts";

/** The states of a node in `listTasks`, after 0 for one not yet reached. */
const OPEN = 1;
const DONE = 2;

export interface ReducedTask extends Task {
  /** Its place in `ReducedProblem.tasks`. */
  id: number;
  /** The same task among all the choices, with all its inputs. */
  whole: Task;
}

/**
 * The part of the choices that needs searching: the lots that hold a resource, and all that follow them.
 * The rest only sets each task's `head` and its cost on each day. Of a 300-part machine, this leaves about a tenth.
 */
export interface ReducedProblem {
  choices: TaskOptions;
  tasks: ReducedTask[];
  makers: ReducedTask[][];
  root: number;
  /** For each node of the choices, its node here, or -1. */
  nodeOf: Int32Array;
  /** The nodes, with those that can feed each other in one group, and each group after those that feed it. */
  groups: number[][];
}

/** A schedule of the reduced problem. The list holds each task after those that feed it. */
export interface CandidateSchedule {
  list: ReducedTask[];
  times: Times;
}

/** With `withShared`, nodes with several users are kept too: when they are best made depends on them all. */
export function reduce(choices: TaskOptions, withShared = false): ReducedProblem {
  const { makers: all, order, shares } = choices;
  const users = all.map((): number[] => []);
  for (const { node, inputs } of all.flat()) for (const input of inputs) users[input].push(node);
  const kept = new Set(
    order.filter((node) => all[node].some(({ uses }) => uses.length) || (withShared && shares[node] < 1)),
  );
  kept.add(choices.root);
  for (const node of kept) for (const user of users[node]) kept.add(user);

  const nodes = order.filter((node) => kept.has(node));
  const nodeOf = new Int32Array(all.length).fill(-1);
  for (const [place, node] of nodes.entries()) nodeOf[node] = place;
  let count = 0;
  const makers = nodes.map((node) =>
    all[node].map((whole): ReducedTask => {
      const inReduced = (_: number, at: number): boolean => kept.has(whole.inputs[at]);
      const { lot, calendar, duration, uses, received, head, arrival, takes } = whole;
      return {
        lot,
        node: nodeOf[node],
        calendar,
        duration,
        uses,
        inputs: whole.inputs.filter(inReduced).map((input) => nodeOf[input]),
        rates: whole.rates.filter(inReduced),
        arrivals: whole.arrivals.filter(inReduced),
        received,
        head,
        arrival,
        takes,
        id: count++,
        whole,
      };
    }),
  );
  const groups = components(makers.map((tasks) => tasks.flatMap(({ inputs }) => inputs)));
  return { choices, tasks: makers.flat(), makers, root: nodeOf[choices.root], nodeOf, groups };
}

/**
 * The tasks that the root needs, each after those that feed it. `choose` is asked once for each node, and is told
 * which nodes are waiting on it. Where tasks feed each other in a loop, gives the path to it instead.
 */
export function listTasks(
  reduced: ReducedProblem,
  choose: (node: number, waiting: (node: number) => boolean) => ReducedTask,
): ReducedTask[] | { loop: ReducedTask[] } {
  const state = new Uint8Array(reduced.makers.length);
  const waiting = (node: number): boolean => state[node] === OPEN;
  const list: ReducedTask[] = [];
  state[reduced.root] = OPEN;
  const path = [choose(reduced.root, waiting)];
  const next = [0];
  for (let top = 0; top >= 0;) {
    const task = path[top];
    if (next[top] === task.inputs.length) {
      state[task.node] = DONE;
      list.push(task);
      top--;
      continue;
    }
    const input = task.inputs[next[top]++];
    if (state[input] === OPEN)
      return {
        loop: path.slice(
          path.findIndex(({ node }) => node === input),
          top + 1,
        ),
      };
    if (state[input] === DONE) continue;
    state[input] = OPEN;
    path[++top] = choose(input, waiting);
    next[top] = 0;
  }
  return list;
}
