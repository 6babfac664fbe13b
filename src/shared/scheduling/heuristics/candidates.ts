import { type Evaluation, evaluateChoice, type Flaw } from "../../model/configuration.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { isLane, type TaskOptions } from "../problem/choices.ts";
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

/* The searches work on candidate schedules, whose lots may be estimates. This turns them into true schedules, and back. */

export interface ProjectSchedule {
  project: Project;
  times: Times;
}

/** For each item: how many of its receipts to take, the stroke for the rest, and the day on which that should start. */
export type TargetStarts = Map<Item, { receipts: number; stroke?: Stroke; start: number }>;

/** Passes of `shiftToSave`. Two in each direction find nearly all that single shifts can save. */
const SHIFTING_ROUNDS = 4;
/** How often sources are added for items that a candidate left without one. Each round goes one level further down. */
const REPAIR_ROUNDS = 12;

/** The sources and days of a schedule. */
export function targetsOf({ project, times }: ProjectSchedule): TargetStarts {
  const targets: TargetStarts = new Map();
  for (const { lot, node } of project.tasks) {
    targets.set(lot.stroke.output, { receipts: 0, stroke: lot.stroke, start: times.start[node] });
  }
  for (const { item } of project.evaluation.receipts) {
    if (!targets.has(item)) targets.set(item, { receipts: 0, start: 0 });
    targets.get(item)!.receipts++;
  }
  return targets;
}

function notBefore(tasks: Task[], days: Float64Array): Task[] {
  return tasks.map((task) => ({ ...task, head: Math.max(task.head, days[task.node]) }));
}

/** A schedule's sources, in its order of starts. Every lot is as early as it can be or, with `sameDays`, no earlier than it was. */
export function candidateOf(reduced: ReducedProblem, schedule: ProjectSchedule, sameDays = false): CandidateSchedule {
  const targets = targetsOf(schedule);
  let list = listTasks(reduced, (node) => {
    const makers = reduced.makers[node];
    const { receipts = 0, stroke } = targets.get(makers[0].lot.stroke.output) ?? {};
    return (
      makers.findLast(({ takes }) => takes && takes <= receipts) ??
      makers.find(({ lot }) => lot.stroke === stroke) ??
      makers[0]
    );
  });
  // The fastest makers never form a loop.
  if ("loop" in list) list = listTasks(reduced, (node) => reduced.makers[node][0]) as CandidateSchedule["list"];
  const keys = new Float64Array(reduced.makers.length);
  for (const { node, lot } of list) {
    const target = targets.get(lot.stroke.output);
    if (target?.stroke === lot.stroke) keys[node] = target.start;
  }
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
 * Works out the true configuration and schedule nearest to these picks. Nodes without a pick get their fastest maker.
 * Undefined where that gives no configuration.
 */
export function schedulePicks(
  choices: TaskOptions,
  picks: Picks,
  goal: Goal,
  known?: Project,
): ProjectSchedule | undefined {
  const targets = targetsOfPicks(choices, picks);
  if (known && choices.fixed) return place(known, targets, goal);
  const evaluation = evaluateTargets(choices.context, targets, fallbackOf(choices, known));
  return evaluation && place(projectOf(choices.context, evaluation), targets, goal);
}

/** The configuration alone. */
export function evaluatePicks(choices: TaskOptions, picks: Picks): Evaluation | undefined {
  return evaluateTargets(choices.context, targetsOfPicks(choices, picks), fallbackOf(choices));
}

/** Where several nodes stand for one item, the source that is wanted first serves them all. */
function targetsOfPicks({ makers, root }: TaskOptions, picks: Picks): TargetStarts {
  const targets: TargetStarts = new Map();
  const readyDays = new Map<Item, number>();
  const pickOf = (node: number): { task: Task; start: number } => picks[node] ?? { task: makers[node][0], start: 0 };
  const nodes = new Set([root]);
  for (const node of nodes) {
    const pick = pickOf(node);
    const { lot, takes = 0, inputs, calendar, duration, head } = pick.task;
    const made = !takes ? pick : inputs.length ? pickOf(inputs[0]) : undefined;
    for (const input of made?.task.inputs ?? []) nodes.add(input);
    const item = lot.stroke.output;
    const ready = calendar.ready(Math.max(head, pick.start), duration);
    if (ready > (readyDays.get(item) ?? Infinity)) continue;
    readyDays.set(item, ready);
    targets.set(item, { receipts: takes, stroke: made?.task.lot.stroke, start: made?.start ?? 0 });
  }
  return targets;
}

/** A stroke for an item that an estimate took to be covered: the fastest, or else the one that it has in `known`. */
function fallbackOf({ order, makers }: TaskOptions, known?: Project): (item: Item) => Stroke | undefined {
  let strokes: Map<Item, Stroke> | undefined;
  const inTurn = (): Task[] => [...(known?.tasks ?? []), ...order.flatMap((node) => makers[node]).reverse()];
  return (item) => {
    strokes ??= new Map(inTurn().flatMap(({ lot: { stroke }, takes }) => (takes ? [] : [[stroke.output, stroke]])));
    return strokes.get(item);
  };
}

/** Adds to `targets` a source for each item that turns out to need one. */
function evaluateTargets(
  { order }: SchedulingContext,
  targets: TargetStarts,
  fallback?: (item: Item) => Stroke | undefined,
): Evaluation | undefined {
  for (let round = 0; round < REPAIR_ROUNDS; round++) {
    const flaws: Flaw[] = [];
    const evaluation = evaluateChoice(
      order,
      (item) => targets.get(item)?.stroke,
      (receipt, item) => item.receipts.indexOf(receipt) < (targets.get(item)?.receipts ?? 0),
      (flaw) => flaws.push(flaw),
    );
    if (!flaws.length) return evaluation as Evaluation;
    for (const { flaw, item } of flaws) {
      const bought = item.makers.find(({ inputs }) => !inputs.length);
      const fastest = fallback?.(item);
      // A lane from another site could lead back here.
      const stroke = fastest && !(bought && isLane(fastest)) ? fastest : bought;
      if (flaw !== "no stroke" || !stroke) return undefined;
      targets.set(item, { receipts: 0, start: 0, ...targets.get(item), stroke });
    }
  }
  return undefined;
}

export function scheduleTargets(
  context: SchedulingContext,
  targets: TargetStarts,
  goal: Goal,
): ProjectSchedule | undefined {
  const evaluation = evaluateTargets(context, targets);
  return evaluation && place(projectOf(context, evaluation), targets, goal);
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
  for (let round = 0, moved = true; moved && round < SHIFTING_ROUNDS; round++) {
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
      for (const day of ends) {
        if (!(costOn(day) < costOn(start[node]) - 1e-9)) continue;
        start[node] = day;
        moved = true;
      }
      load.hold(uses, start[node], (ready[node] = calendar.ready(start[node], duration)));
    }
  }
  return times;
}
