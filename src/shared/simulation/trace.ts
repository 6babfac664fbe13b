import { dateOf } from "../basics/dates.ts";
import type { Problem } from "../model/problem.ts";
import { lateChain } from "./kpis/delays.ts";
import { measure } from "./kpis/kpis.ts";
import { preparePlaybook } from "./engine/simulation-model.ts";
import { Run } from "./engine/run.ts";
import { settleOptions } from "./simulate.ts";
import type { PlannedStarts, SimulationOptions, RunTrace, TracedLot } from "./simulation.ts";

/** The run with this number, from 1, just as `simulate` plays it with the same seed and what-ifs. */
export function traceRun(
  problem: Problem,
  planned: PlannedStarts,
  number: number,
  options: SimulationOptions,
): RunTrace {
  const { seed, whatIfs } = settleOptions(problem, { ...options, replications: number }, 1);
  const playbook = preparePlaybook(problem, planned, seed, whatIfs);
  const run = new Run(playbook);
  run.play(number);
  const chain = lateChain(run);
  const date = (day: number): string => dateOf(problem.order.release + day);
  const lots = playbook.steps.map((step, place): TracedLot => {
    const { name, kind, output, inputs, supplier } = step.lot.stroke;
    const days = run.start[place] - run.able[place];
    return {
      stroke: name,
      kind,
      sku: output.sku,
      site: output.site,
      fromSite: kind === "transport" ? inputs[0]?.item.site : undefined,
      supplier,
      plannedStart: date(step.plannedStart),
      plannedReady: date(step.plannedReady),
      start: date(run.start[place]),
      ready: date(run.ready[place]),
      overrun: run.duration[place] - step.lot.duration,
      wait: days ? { resource: problem.network.resources[run.waitedFor[place]].name, days } : undefined,
      delaysOrder: chain.has(place),
    };
  });
  return {
    run: number,
    release: date(0),
    plannedDelivery: date(playbook.plannedDelivery),
    delivery: date(run.delivery),
    ...measure(run),
    lots: lots.sort((a, b) => a.start.localeCompare(b.start)),
  };
}
