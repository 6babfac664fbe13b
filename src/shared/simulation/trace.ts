import { dateOf } from "../basics/dates.ts";
import type { Problem } from "../model/problem.ts";
import { asCommitted, bookAround, plannedOrder, type PlannedStarts } from "./engine/planned-book.ts";
import { playerMaker } from "./engine/player.ts";
import { lateChain } from "./kpis/delays.ts";
import { settleOptions } from "./options.ts";
import type { RunTrace, SimulationOptions, TracedLot } from "./simulation.ts";

/** The run with this number, from 1, just as `simulate` plays it with the same seed and what-ifs. */
export function traceRun(
  problem: Problem,
  starts: PlannedStarts,
  number: number,
  options: SimulationOptions & { receipts?: string[] },
): RunTrace {
  const { seed, whatIfs } = settleOptions(problem, { ...options, replications: number }, 1);
  const book = bookAround(problem);
  const planned = asCommitted(book, problem, starts) ?? plannedOrder(problem, starts, options.receipts);
  const player = playerMaker(book, seed, whatIfs)(planned, { candidateOnly: true, everyLot: true });
  const run = player.candidate!;
  player.play(number);
  run.requireDelivery();
  const chain = lateChain(run).nodes;
  const date = (day: number): string => dateOf(book.today + day);
  const { activities } = run.plan;
  const lots = activities.flatMap(({ lot, plannedStart, plannedReady, duration }, node): TracedLot[] => {
    if (!lot) return [];
    const { name, kind, output, inputs, supplier } = lot.stroke;
    const begunOn = lot.begun && dateOf(lot.begun.start);
    const resource = run.waitedFor(node);
    const traced: TracedLot = {
      stroke: name,
      kind,
      sku: output.sku,
      site: output.site,
      fromSite: kind === "transport" ? inputs[0]?.item.site : undefined,
      supplier,
      plannedStart: begunOn ?? date(plannedStart),
      plannedReady: date(plannedReady),
      start: begunOn ?? date(run.start(node)),
      ready: date(run.ready(node)),
      overrun: run.duration(node) - duration,
      wait: resource && { resource: resource.name, days: run.wait(node) },
      delaysOrder: chain.has(node),
    };
    return [traced];
  });
  return {
    run: number,
    release: dateOf(problem.order.release),
    plannedDelivery: date(activities.at(-1)!.plannedReady),
    delivery: date(run.delivery),
    ...run.measure(),
    lots: lots.sort((a, b) => a.start.localeCompare(b.start) || a.plannedStart.localeCompare(b.plannedStart)),
  };
}
