import { type ResourceProfile, NEVER } from "./resource-profile.ts";
import { blankTimes, copyTimes, deliveryOf, type Project, projectDelivery, type Task, type Times } from "./project.ts";

/*
 * List scheduling: takes tasks in a given order, and gives each the first (or last) days that have room. This is the
 * serial schedule generation scheme, and `justify` is forward-backward improvement. A list holds each task after those
 * that feed it, so the order's own is last. Some list gives an earliest schedule, calendars and bookings included.
 */

/** Up to this length, insertion beats the built-in sort on a list that is nearly in order. */
const SHORT_LIST = 128;

/** The day on which the last input of a task is ready, and its `head` has come. */
export function inputsReady({ inputs, head }: Task, ready: Int32Array): number {
  let day = head;
  for (let at = 0; at < inputs.length; at++) if (ready[inputs[at]] > day) day = ready[inputs[at]];
  return day;
}

/** Starts each task in turn as early as it can, and returns the delivery day. With `alone`, tasks ignore each other's load. */
export function placeEarly(
  list: readonly Task[],
  load: ResourceProfile,
  { start, ready }: Times,
  alone = false,
): number {
  load.clear();
  let last = 0;
  for (const task of list) {
    const { node, calendar, duration, uses } = task;
    const day = load.earliestStart(calendar, duration, uses, inputsReady(task, ready));
    start[node] = day;
    last = ready[node] = day === NEVER ? NEVER : calendar.ready(day, duration);
    if (!alone && day !== NEVER) load.hold(uses, day, last);
  }
  return last;
}

/**
 * Starts each task, from the last, as late as it can for a delivery by `deadline`.
 * To be sure that all fit, sort the list by the ready days of a schedule that meets the deadline.
 * A task that does not fit gets a start below 0.
 */
export function placeLate(
  list: readonly Task[],
  load: ResourceProfile,
  times: Times,
  deadline: number,
  alone = false,
): void {
  const { start, ready } = times;
  load.clear();
  for (const { node } of list) ready[node] = deadline;
  for (let place = list.length - 1; place >= 0; place--) {
    const { node, calendar, duration, uses, inputs } = list[place];
    const day = (start[node] = load.latestStart(calendar, duration, uses, ready[node]));
    ready[node] = day < 0 ? day : calendar.ready(day, duration);
    if (!alone) load.hold(uses, day, ready[node]);
    for (let at = 0; at < inputs.length; at++) if (ready[inputs[at]] > day) ready[inputs[at]] = day;
  }
}

/** Sorts in place by each node's key. Ties keep their order, so lots of no duration stay after their inputs. */
export function sortTasks<T extends Task>(list: T[], keys: ArrayLike<number>): T[] {
  if (list.length > SHORT_LIST) return list.sort((a, b) => keys[a.node] - keys[b.node]);

  for (let next = 1; next < list.length; next++) {
    const task = list[next];
    const key = keys[task.node];
    let place = next;
    for (; place > 0 && keys[list[place - 1].node] > key; place--) list[place] = list[place - 1];
    list[place] = task;
  }
  return list;
}

/** Raises each key to those of the task's inputs, so that sorting by the keys gives a list. */
export function raiseKeys(list: readonly Task[], keys: Float64Array): Float64Array {
  for (const { node, inputs } of list) {
    for (let at = 0; at < inputs.length; at++) if (keys[inputs[at]] > keys[node]) keys[node] = keys[inputs[at]];
  }
  return keys;
}

/** Packs a schedule against its delivery day and then against the release, which closes gaps and never delays it. */
function justify(list: Task[], load: ResourceProfile, times: Times, delivery: number): number {
  placeLate(sortTasks(list, times.ready), load, times, delivery);
  return placeEarly(sortTasks(list, times.start), load, times);
}

/** Every lot as early as it can be, taken in the order of these days. No lot may come before one that feeds it. */
export function earlyTimes({ context, tasks }: Project, days: ArrayLike<number>): Times {
  const times = blankTimes(tasks.length);
  placeEarly(sortTasks([...tasks], days), context.load, times);
  return times;
}

/** The same schedule with every lot as late as it can be, for a delivery by `deadline`. */
export function lateTimes(project: Project, times: Times, deadline = projectDelivery(project, times)): Times {
  const { context, tasks } = project;
  const late = blankTimes(tasks.length);
  placeLate(sortTasks([...tasks], times.ready), context.load, late, deadline);
  return late;
}

/** The earliest days if the order's lots never competed with each other. No schedule has a lot sooner. */
export function unhinderedTimes({ context, tasks }: Project): Times {
  const times = blankTimes(tasks.length);
  placeEarly(tasks, context.load, times, true);
  return times;
}

/** A good early schedule in a few passes: the best of three priority rules. Its delivery may be `NEVER`. */
export function construct(project: Project, unhindered = unhinderedTimes(project)): Times {
  const { context, tasks } = project;
  const bound = deliveryOf(unhindered);
  if (bound === NEVER) return unhindered;
  const late = blankTimes(tasks.length);
  placeLate(tasks, context.load, late, bound, true);
  let best: Times | undefined;
  for (const days of [late.start, late.ready, unhindered.start]) {
    const list = sortTasks([...tasks], days);
    const times = blankTimes(tasks.length);
    let delivery = placeEarly(list, context.load, times);
    for (let before = NEVER; delivery < before && delivery > bound;) {
      before = delivery;
      delivery = justify(list, context.load, times, delivery);
    }
    if (!best || delivery < deliveryOf(best)) best = copyTimes(times);
    if (delivery === bound) break;
  }
  return best!;
}
