import { evaluateChoice } from "../../model/configuration.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { TaskOptions } from "../problem/choices.ts";
import { type ReducedProblem, type CandidateSchedule, listTasks } from "../problem/reduced-problem.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { earlyTimes, inputsReady, placeEarly, placeLate, raiseKeys, sortTasks } from "../problem/passes.ts";
import {
  blankTimes,
  copyTimes,
  deliveryCost,
  deliveryOf,
  dueDay,
  inputRate,
  type Project,
  projectOf,
  type SchedulingContext,
  type Task,
  type Times,
} from "../problem/project.ts";
import type { Goal } from "../schedule.ts";
import type { Picks, CostByDay } from "../problem/cost-by-day.ts";

/* Between the candidates that searches work on, whose lots may be estimates, and schedules of true configurations. */

export interface ProjectSchedule {
  project: Project;
  times: Times;
}

/** A stroke for each item, and the day on which it should start. */
export type TargetStarts = Map<Item, { stroke: Stroke; start: number }>;

const SETTLING_ROUNDS = 4;

function notBefore(tasks: Task[], days: Float64Array): Task[] {
  return tasks.map((task) => ({ ...task, head: Math.max(task.head, days[task.node]) }));
}

/** The solution's sources, in its order of starts, with every lot as early as it can be or, with `sameDays`, no earlier than it was. */
export function candidateOf(
  reduced: ReducedProblem,
  { project, times }: ProjectSchedule,
  sameDays = false,
): CandidateSchedule {
  const starts = new Map(project.tasks.map(({ lot, node }) => [lot.stroke, times.start[node]]));
  let list = listTasks(
    reduced,
    (node) => reduced.makers[node].find(({ lot }) => starts.has(lot.stroke)) ?? reduced.makers[node][0],
  );
  // The fastest makers never form a loop.
  if ("loop" in list) list = listTasks(reduced, (node) => reduced.makers[node][0]) as CandidateSchedule["list"];
  const keys = new Float64Array(reduced.makers.length);
  for (const { node, lot } of list) keys[node] = starts.get(lot.stroke) ?? 0;
  const candidate = { list: sortTasks(list, raiseKeys(list, keys)), times: blankTimes(keys.length) };
  placeEarly(
    sameDays ? notBefore(candidate.list, keys) : candidate.list,
    reduced.choices.context.load,
    candidate.times,
  );
  return candidate;
}

/** The candidate's tasks, and with a costByDay the cheapest sources that reach them in time. */
export function picksOf({ nodeOf }: ReducedProblem, { list, times }: CandidateSchedule, costByDay?: CostByDay): Picks {
  const picks: Picks = [];
  for (const { node, whole } of sortTasks([...list], times.start)) {
    picks[whole.node] = { task: whole, start: times.start[node] };
    costByDay?.pickInputs(picks, whole, times.start[node], (input) => nodeOf[input] >= 0);
  }
  return picks;
}

/** The same candidate with every lot as late as it can be for this deadline. */
export function packLate(
  { choices, root }: ReducedProblem,
  candidate: CandidateSchedule,
  deadline = candidate.times.ready[root],
): CandidateSchedule {
  const late = { list: sortTasks([...candidate.list], candidate.times.ready), times: copyTimes(candidate.times) };
  placeLate(late.list, choices.context.load, late.times, deadline);
  return late;
}

/**
 * Works out the true configuration and schedule nearest to these picks. Items without a pick get their fastest maker,
 * or else the one that they have in `known`. Undefined where that gives no configuration.
 */
export function schedulePicks(
  choices: TaskOptions,
  picks: Picks,
  goal: Goal,
  known?: Project,
): ProjectSchedule | undefined {
  const targets: TargetStarts = new Map();
  for (const { lot } of known?.tasks ?? []) targets.set(lot.stroke.output, { stroke: lot.stroke, start: 0 });
  for (const node of choices.order) {
    const { stroke } = (picks[node]?.task ?? choices.makers[node][0]).lot;
    targets.set(stroke.output, { stroke, start: picks[node]?.start ?? 0 });
  }
  return known && choices.fixed ? place(known, targets, goal) : scheduleTargets(choices.context, targets, goal);
}

export function scheduleTargets(
  context: SchedulingContext,
  targets: TargetStarts,
  goal: Goal,
): ProjectSchedule | undefined {
  const bought = ({ makers }: Item): Stroke | undefined => makers.find(({ inputs }) => !inputs.length);
  const evaluation = evaluateChoice(context.order, (item) => targets.get(item)?.stroke ?? bought(item));
  return "flaw" in evaluation ? undefined : place(projectOf(context, evaluation), targets, goal);
}

function place(project: Project, targets: TargetStarts, goal: Goal): ProjectSchedule {
  const { tasks, context } = project;
  const days = raiseKeys(
    tasks,
    Float64Array.from(tasks, ({ lot }) => targets.get(lot.stroke.output)?.start ?? 0),
  );
  if (goal === "earliest") return { project, times: earlyTimes(project, days) };
  const times = blankTimes(tasks.length);
  placeEarly(sortTasks(notBefore(tasks, days), days), context.load, times);
  return { project, times: shiftToSave(project, times) };
}

/** Moves one lot at a time to whichever end of its slack costs less. It works in place. */
export function shiftToSave({ context, tasks }: Project, times: Times): Times {
  if (deliveryOf(times) === NEVER) return times;
  const { start, ready } = times;
  const { load, order } = context;
  load.clear();
  const users = tasks.map((): Task[] => []);
  const held = new Float64Array(tasks.length);
  for (const task of tasks) {
    load.hold(task.uses, start[task.node], ready[task.node]);
    for (const [at, input] of task.inputs.entries()) {
      users[input].push(task);
      held[input] += task.rates[at];
    }
  }
  const due = Math.min(dueDay(order) ?? -Infinity, NEVER - 1);
  for (let round = 0, moved = true; moved && round < SETTLING_ROUNDS; round++) {
    moved = false;
    for (const task of round % 2 ? tasks : tasks.toReversed()) {
      const { node, calendar, duration, uses, arrival } = task;
      const last = !users[node].length;
      const taking = inputRate(task);
      const costOn = (day: number): number => {
        const end = Math.max(calendar.ready(day, duration), arrival);
        return taking * day + (last ? deliveryCost(order, end) : -held[node] * end);
      };
      const by = last
        ? Math.max(due, ready[node], arrival)
        : users[node].reduce((day, user) => Math.min(day, start[user.node]), NEVER);
      load.hold(uses, start[node], ready[node], -1);
      const ends = [
        load.earliestStart(calendar, duration, uses, inputsReady(task, ready)),
        load.latestStart(calendar, duration, uses, by),
      ];
      for (const day of ends) if (costOn(day) < costOn(start[node]) - 1e-9) [start[node], moved] = [day, true];
      load.hold(uses, start[node], (ready[node] = calendar.ready(start[node], duration)));
    }
  }
  return times;
}
