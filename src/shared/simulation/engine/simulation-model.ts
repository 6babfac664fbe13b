import { evaluateStrokes } from "../../model/configuration.ts";
import { dayOf } from "../../basics/dates.ts";
import { dataError } from "../../basics/faults.ts";
import type { Resource } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import type { Uses } from "../../scheduling/problem/resource-profile.ts";
import { schedulingContext, projectOf, type Task } from "../../scheduling/problem/project.ts";
import { type LuckKey, luckKey } from "./random-draws.ts";
import type { PlannedStarts, WhatIf } from "../simulation.ts";
import { addedDays, withOutages } from "./what-if.ts";

/** A lot as the runs see it. Days count from the release, and other steps go by their place in the playbook. */
export interface Step extends Pick<Task, "lot" | "calendar" | "inputs" | "rates"> {
  /** Its place. */
  node: number;
  plannedStart: number;
  plannedReady: number;
  /** Absent where the lead time has no spread. */
  luck: LuckKey | undefined;
  addedDays: number;
  consumers: number[];
  /** Of resources whose bookings include the what-ifs' outages. */
  uses: Uses;
}

/** A schedule, prepared for many runs. */
export interface Playbook extends Problem {
  /** By planned start, which is the order in which lots compete. Inputs come first, so the order's own is last. */
  steps: Step[];
  plannedDelivery: number;
}

export function preparePlaybook(
  problem: Problem,
  planned: PlannedStarts,
  seed: number,
  whatIfs: readonly WhatIf[],
): Playbook {
  const { network, order } = problem;
  const starts = new Map(planned.map(({ stroke, start }) => [stroke, dayOf(start) - order.release]));
  const startOf = ({ lot }: Task): number => starts.get(lot.stroke.name)!;
  const { tasks } = projectOf(schedulingContext(problem), evaluateStrokes(problem, [...starts.keys()]));
  const early = tasks.find(
    (task) => !(startOf(task) >= 0) || task.inputs.some((input) => startOf(tasks[input]) > startOf(task)),
  );
  if (early) {
    const message = `"${early.lot.stroke.name}" is planned before the release, or before one of its inputs.`;
    throw dataError(message, "Schedule the order again.");
  }

  const sorted = tasks.toSorted((a, b) => startOf(a) - startOf(b));
  const places = new Map(sorted.map(({ node }, place) => [node, place]));
  const resources: Resource[] = network.resources.map((resource) => withOutages(whatIfs, resource));
  const steps = sorted.map((task, node): Step => {
    const { lot, calendar, inputs, rates } = task;
    const { stroke } = lot;
    const plannedStart = startOf(task) | 0;
    return {
      node,
      lot,
      calendar,
      inputs: inputs.map((input) => places.get(input)!),
      rates,
      plannedStart,
      plannedReady: calendar.ready(plannedStart, lot.duration),
      luck: stroke.leadTimeMax > stroke.leadTimeMin ? luckKey(seed, stroke.name) : undefined,
      addedDays: addedDays(whatIfs, stroke),
      consumers: [],
      uses: stroke.uses.map(({ resource, amount }) => ({ resource: resources[resource.index], amount })),
    };
  });
  for (const { node, inputs } of steps) for (const input of inputs) steps[input].consumers.push(node);
  return { today: problem.today, network, order, steps, plannedDelivery: steps.at(-1)?.plannedReady ?? 0 };
}
