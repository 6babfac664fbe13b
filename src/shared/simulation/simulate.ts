import { dateOf } from "../basics/dates.ts";
import { mustStop, type Search } from "../basics/search.ts";
import { settingsOf } from "../data/settings.ts";
import type { Problem } from "../model/problem.ts";
import { describePlants } from "../model/words.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { BATCH } from "./engine/batch.ts";
import { asCommitted, bookAround, plannedOrder } from "./engine/planned-book.ts";
import { playerMaker } from "./engine/player.ts";
import type { WhatIf } from "./engine/what-if.ts";
import { Tally } from "./kpis/tally.ts";
import { settleOptions } from "./options.ts";
import type { Simulation, SimulationOptions, SimulationProgress, SimulationResult } from "./simulation.ts";

const REPORT_SECONDS = 0.1;

/**
 * Plays each schedule of one order many times among the committed orders, all on the same draws. When stopped, all
 * have had the same number of runs. The first batch always runs, so a stopped simulation still has an answer.
 */
export function simulate(
  problem: Problem,
  plans: readonly { schedule: Schedule; label?: string }[],
  options: SimulationOptions,
  search: Search<SimulationProgress>,
  book = bookAround(problem),
): Simulation {
  const { replications, seed, whatIfs } = settleOptions(problem, options, plans.length);
  const service = settingsOf(problem.tables ?? { settings: [] }).serviceLevel;
  const candidates = plans.map(
    ({ schedule }) =>
      asCommitted(book, problem, schedule.lots) ?? plannedOrder(problem, schedule.lots, schedule.receipts),
  );
  const talliesWith = (troubles: WhatIf[]): Tally[] => {
    const playerFor = playerMaker(book, seed, troubles);
    return candidates.map((one) => new Tally(playerFor(one, { candidateOnly: true, everyLot: true }), replications));
  };
  const tallies = talliesWith(whatIfs);
  const untroubled = whatIfs.length ? talliesWith([]) : [];

  let done = 0;
  let reportedAt = -Infinity;
  do {
    if (search.elapsed() - reportedAt >= REPORT_SECONDS) {
      search.report({ step: "simulating", done, total: replications });
      reportedAt = search.elapsed();
    }
    done = Math.min(replications, done + BATCH);
    for (const tally of [...tallies, ...untroubled]) tally.playUpTo(done);
  } while (done < replications && !mustStop(search));

  const results = plans.map(({ schedule, label }, place): SimulationResult => {
    const { strokes, receipts } = schedule;
    const description = describePlants(candidates[place].evaluation!);
    const result = {
      label: label ?? `Alternative ${place + 1}`,
      description,
      strokes,
      ...(receipts && { receipts }),
      ...tallies[place].outcome(problem, service),
    };
    if (!whatIfs.length) return { ...result, schedule };
    const { delivery, leadTime, promise, onTime, totalCost } = untroubled[place].outcome(problem, service);
    return { ...result, withoutWhatIfs: { delivery, leadTime, promise, onTime, totalCost }, schedule };
  });
  const { name, customer, item, quantity, release, due, latePenalty } = problem.order;
  const dates = { release: dateOf(release), due: due === undefined ? undefined : dateOf(due) };
  return {
    order: { name, customer, sku: item.sku, site: item.site, quantity, ...dates, latePenalty },
    service,
    otherOrders: book.orders.filter((other) => other.order.name !== name).length,
    seed,
    replications: done,
    requested: replications,
    complete: done === replications,
    whatIfs,
    results,
  };
}
