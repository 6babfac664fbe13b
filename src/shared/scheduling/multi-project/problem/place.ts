import { NEVER } from "../../problem/resource-profile.ts";
import { type BookContext, readyOf, type TimedProject } from "./book-project.ts";

/**
 * Turns the starts that orders aim for into starts that hold, and puts them on the resources. Lots go in the order of
 * their aims, each to the first day with room from its aim on, so a delay pushes back the lots behind it and nobody
 * loses their place. With `early`, the aims give only that order. A lot that finds no room starts at `NEVER`.
 */
export function place({ load }: BookContext, aims: readonly TimedProject[], early = false): TimedProject[] {
  const count = aims.reduce((sum, { starts }) => sum + starts.length, 0);
  const owners = new Int32Array(count);
  const nodes = new Int32Array(count);
  const queue = new Float64Array(count);
  let lot = 0;
  aims.forEach(({ project, starts }, owner) => {
    const turns = starts.map((start) => Math.max(0, start));
    project.tasks.forEach(({ inputs }, node) => {
      for (const input of inputs) turns[node] = Math.max(turns[node], turns[input]);
      owners[lot] = owner;
      nodes[lot] = node;
      queue[lot] = turns[node] * count + lot++;
    });
  });
  const plan = aims.map(({ project, starts }) => ({ project, starts: starts.slice() }));
  for (const key of queue.sort()) {
    const { project, starts } = plan[owners[key % count]];
    const node = nodes[key % count];
    const task = project.tasks[node];
    let from = Math.max(task.head, task.moveCost === Infinity ? task.committed : early ? 0 : starts[node]);
    for (const input of task.inputs) {
      from = Math.max(from, starts[input] === NEVER ? NEVER : readyOf(project.tasks[input], starts[input]));
    }
    starts[node] = load.earliestStart(task.calendar, task.duration, task.uses, from);
    if (task.uses.length && starts[node] !== NEVER) load.hold(task.uses, starts[node], readyOf(task, starts[node]));
  }
  return plan;
}

export function hasRoom({ starts }: TimedProject): boolean {
  return !starts.includes(NEVER);
}
