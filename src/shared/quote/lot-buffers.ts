import type { Network, Stroke } from "../model/network.ts";
import type { ProjectSchedule } from "../scheduling/heuristics/candidates.ts";
import { sortTasks } from "../scheduling/problem/passes.ts";
import { copyTimes, type Project, type Times } from "../scheduling/problem/project.ts";
import { triangular } from "../simulation/engine/random-draws.ts";

/*
 * Safety time for each lot, and the latest schedule that leaves it. The buffers follow the newsvendor rule: a lot whose
 * output is cheap to hold is covered almost to its worst case, and a costly one takes more of the risk.
 */

/** Even an output that is free to hold counts as this share of the mean, so that it too starts later as risk is allowed. */
const LEAST_WEIGHT = 0.05;

/** The days by which a lot runs over, on all but the share `risk` of runs. With no risk, its worst case. */
export function overrun({ supplierSpreads }: Network, stroke: Stroke, risk: number): number {
  const { leadTimeMin, leadTime, leadTimeMax, supplier } = stroke;
  const { daysEarly = 0, daysLate = 0 } = (supplier !== undefined && supplierSpreads.get(supplier)) || {};
  const chance = 1 - Math.min(1, risk);
  const own = Math.round(triangular(leadTimeMin, leadTime, leadTimeMax, chance) - leadTime);
  return Math.max(0, own + Math.round(triangular(-daysEarly, 0, daysLate, chance)));
}

/** Gives each lot's buffer in days, where an average lot may outrun its buffer in the share `risk` of runs. */
export function buffersOf({ context: { network, order }, tasks }: Project): (risk: number) => number[] {
  const held = new Float64Array(tasks.length);
  held[tasks.length - 1] = order.quantity * order.item.holdingCost;
  for (const { inputs, rates } of tasks) for (const [at, input] of inputs.entries()) held[input] += rates[at];
  // What it costs to cover each lot in full.
  const costs = tasks.map(({ node, lot }) => held[node] * overrun(network, lot.stroke, 0));
  const mean = costs.reduce((sum, cost) => sum + cost, 0) / costs.filter(Boolean).length;
  const weights = costs.map((cost) => (mean ? Math.max(LEAST_WEIGHT, cost / mean) : 1));
  return (risk) => tasks.map(({ node, lot }) => overrun(network, lot.stroke, risk * weights[node]));
}

/**
 * Moves each lot of a schedule, from the last, as late as it can go for a delivery by `deadline` were it to run over by
 * its buffer, with its resources free for that long. A lot with no such room stays, so the result always holds.
 */
export function delayWithBuffers({ project, times }: ProjectSchedule, buffers: number[], deadline: number): Times {
  const { tasks, context } = project;
  const { load } = context;
  const { start, ready } = copyTimes(times);
  const wantedBy = new Int32Array(tasks.length).fill(deadline);
  load.clear();
  for (const { node, uses } of tasks) load.hold(uses, start[node], ready[node]);
  for (const { node, calendar, duration, uses, inputs } of sortTasks([...tasks], ready).reverse()) {
    const padded = duration + buffers[node];
    load.hold(uses, start[node], ready[node], -1);
    const latest = load.latestStart(calendar, padded, uses, wantedBy[node]);
    const fits = latest >= start[node];
    if (fits) start[node] = latest;
    ready[node] = calendar.ready(start[node], duration);
    load.hold(uses, start[node], fits ? calendar.ready(latest, padded) : ready[node]);
    for (const input of inputs) wantedBy[input] = Math.min(wantedBy[input], start[node]);
  }
  return { start, ready };
}
