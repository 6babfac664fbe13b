import { ROUNDING } from "../../model/lots.ts";
import type { Resource } from "../../model/network.ts";
import { type ReducedProblem, type ReducedTask, type CandidateSchedule, listTasks } from "./reduced-problem.ts";
import { blankTimes } from "./project.ts";

/**
 * The days on which a task can start and still meet a deadline: working days on which the bookings leave it room.
 * Both exact models have one yes-or-no step for each, "it has started by this day". The last says that it runs at all.
 */
export class StartWindow {
  readonly task: ReducedTask;
  readonly starts: number[] = [];
  readonly readies: number[] = [];
  /** The number of its first step, among those of all windows. */
  first = 0;

  constructor(task: ReducedTask) {
    this.task = task;
  }

  get last(): number {
    return this.first + this.starts.length - 1;
  }

  /** The step that says that it has started by this day, or -1 where it cannot have. */
  startedBy(day: number): number {
    return this.stepIn(this.starts, day);
  }

  readyBy(day: number): number {
    return this.stepIn(this.readies, day);
  }

  private stepIn(days: number[], day: number): number {
    let low = 0;
    let high = days.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (days[middle] <= day) low = middle + 1;
      else high = middle;
    }
    return low ? this.first + low - 1 : -1;
  }
}

export interface Windows {
  reduced: ReducedProblem;
  /** For each node, those of its makers that can be in time. */
  byNode: StartWindow[][];
  all: StartWindow[];
  steps: number;
}

/** A day on which the tasks that may hold a resource would together overload it. */
export interface CapacityConflict {
  day: number;
  free: number;
  rivals: { window: StartWindow; amount: number }[];
}

/** The start windows for a delivery by `deadline`, found by a backward pass. Undefined where there would be more than `mostSteps`. */
export function windowsOf(reduced: ReducedProblem, deadline: number, mostSteps: number): Windows | undefined {
  const { load } = reduced.choices.context;
  load.clear();
  const needed = new Int32Array(reduced.makers.length).fill(-1);
  needed[reduced.root] = deadline;
  const waiting = new Set([reduced.root]);
  for (const node of waiting) {
    waiting.delete(node);
    for (const { calendar, duration, uses, inputs, head } of reduced.makers[node]) {
      const start = load.latestStart(calendar, duration, uses, needed[node]);
      for (const input of start < head ? [] : inputs) {
        if (start <= needed[input]) continue;
        needed[input] = start;
        waiting.add(input);
      }
    }
  }

  let steps = 0;
  const byNode = reduced.makers.map((): StartWindow[] => []);
  for (const task of reduced.tasks) {
    const { node, calendar, duration, uses, head } = task;
    const window = new StartWindow(task);
    window.first = steps;
    for (
      let start = head;
      calendar.ready(start, duration) <= needed[node];
      start = calendar.firstStart(start + 1, duration)
    ) {
      const ready = calendar.ready(start, duration);
      if (load.fullDay(uses, start, ready) >= 0) continue;
      window.starts.push(start);
      window.readies.push(ready);
      if (++steps > mostSteps) return undefined;
    }
    if (window.starts.length) byNode[node].push(window);
  }
  return { reduced, byNode, all: byNode.flat(), steps };
}

/** The days that need a capacity constraint. */
export function* capacityConflicts({ reduced, all }: Windows): Generator<CapacityConflict> {
  const { load } = reduced.choices.context;
  load.clear();
  const users = new Map<Resource, CapacityConflict["rivals"]>();
  for (const window of all) {
    for (const { resource, amount } of window.task.uses) {
      if (!users.get(resource)?.push({ window, amount })) users.set(resource, [{ window, amount }]);
    }
  }
  for (const [resource, candidates] of users) {
    const end = candidates.reduce((most, { window }) => Math.max(most, window.readies.at(-1)!), 0);
    const free = load.free(resource, end);
    // A load rises only on a day on which a lot starts or less is free.
    const starts = new Set(candidates.flatMap(({ window }) => window.starts));
    for (let day = 0; day < end; day++) {
      if (!starts.has(day) && !(free[day] < free[day - 1])) continue;
      const rivals = candidates.filter(({ window }) => window.startedBy(day) !== window.readyBy(day));
      const wanted = rivals.reduce((sum, { amount }) => sum + amount, 0);
      if (rivals.length > 1 && wanted > free[day] + ROUNDING) yield { day, free: free[day], rivals };
    }
  }
}

/** Reads a solver's answer. Where lots of no duration feed each other in a loop, gives that loop. */
export function candidateOfSteps(
  { reduced, byNode }: Windows,
  taken: (step: number) => boolean,
): CandidateSchedule | { loop: ReducedTask[] } {
  const times = blankTimes(byNode.length);
  const list = listTasks(reduced, (node) => {
    let first = reduced.makers[node][0];
    times.ready[node] = -1;
    for (const { task, starts, readies, first: base } of byNode[node]) {
      const at = starts.findIndex((_, at) => taken(base + at));
      if (at < 0 || (times.ready[node] >= 0 && times.ready[node] <= readies[at])) continue;
      first = task;
      times.start[node] = starts[at];
      times.ready[node] = readies[at];
    }
    return first;
  });
  return "loop" in list ? list : { list, times };
}

/** The steps that a candidate takes. */
export function stepsOfCandidate({ byNode, steps }: Windows, { list, times }: CandidateSchedule): Uint8Array {
  const taken = new Uint8Array(steps);
  for (const task of list) {
    const window = byNode[task.node].find((window) => window.task === task);
    if (window) taken.fill(1, Math.max(window.first, window.startedBy(times.start[task.node])), window.last + 1);
  }
  return taken;
}
