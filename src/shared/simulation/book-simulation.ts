import type { Day } from "../basics/dates.ts";
import type { Order } from "../model/problem.ts";
import { NEVER } from "../scheduling/problem/resource-profile.ts";
import type { PlannedBook, PlannedOrder } from "./engine/planned-book.ts";
import { type Player, playerMaker } from "./engine/player.ts";
import type { Run } from "./engine/run.ts";
import { DelayTally } from "./kpis/delays.ts";
import type { OrderDelays } from "./kpis/outcome.ts";
import { quantile, Z } from "./kpis/statistics.ts";
import { settleOptions } from "./options.ts";
import type { SimulationOptions } from "./simulation.ts";

/** One order in each run. Run `n` has the same draws in every play with the same seed. */
export interface OrderRuns {
  order: Order;
  /** The ready day of its last lot, were that to start as planned. */
  plannedDelivery: Day;
  /** A day for each run. Where a lot never finds room, it is past `horizon`. */
  delivery: Int32Array;
  horizon: Day;
  totalCost: Float64Array;
  /** Present where it was asked for. */
  delays?: OrderDelays;
}

/** Plays all the orders of a book together, alone or with one more. Keep it: the book's draws serve every candidate. */
export class BookSimulation {
  readonly replications: number;
  private readonly playerFor: ReturnType<typeof playerMaker>;

  constructor(book: PlannedBook, options: SimulationOptions = {}) {
    const { replications, seed, whatIfs } = settleOptions(book, options, 1);
    this.replications = replications;
    this.playerFor = playerMaker(book, seed, whatIfs);
  }

  /** The book's orders in their order. The candidate is last, or in the place of the committed order of its name. */
  play(candidate?: PlannedOrder, options: { runs?: number; delays?: boolean } = {}): OrderRuns[] {
    const { runs = this.replications, delays = false } = options;
    const player = this.playerFor(candidate, { everyLot: delays });
    return collect(player, player.runs, runs, delays);
  }

  /** The candidate's part of `play`, found sooner. With `runs`, only the first so many. */
  playCandidate(candidate: PlannedOrder, runs = this.replications): OrderRuns {
    const player = this.playerFor(candidate, { candidateOnly: true });
    return collect(player, [player.candidate!], runs, false)[0];
  }
}

function collect(player: Player, wanted: Run[], runs: number, delays: boolean): OrderRuns[] {
  const results = wanted.map(({ plan, today }): OrderRuns => ({
    order: plan.order,
    plannedDelivery: today + plan.activities.at(-1)!.plannedReady,
    delivery: new Int32Array(runs),
    horizon: today + NEVER - 1,
    totalCost: new Float64Array(runs),
  }));
  const tallies = delays ? wanted.map((run) => new DelayTally(run)) : [];
  for (let at = 0; at < runs; at++) {
    player.play(at + 1);
    for (let place = 0; place < wanted.length; place++) {
      const run = wanted[place];
      results[place].delivery[at] = run.today + run.delivery;
      results[place].totalCost[at] = run.measure().totalCost;
    }
    for (const tally of tallies) tally.record();
  }
  tallies.forEach((tally, place) => (results[place].delays = tally.delays(player.runs)));
  return results;
}

export interface OrderForecast {
  order: Order;
  delivery: Day;
  /** False where a lot never finds room. Its days, and those that follow, then mean nothing. */
  delivered: boolean;
  /** As the planned order lists them. `waitedFor` is the resource that kept it from starting sooner. */
  lots: { start: Day; ready: Day; waitedFor?: string }[];
}

/** What becomes of the book if every lot takes just its lead time. */
export function forecast(book: PlannedBook): OrderForecast[] {
  const player = playerMaker(book, undefined, [])(undefined, { everyLot: true });
  player.play(1);
  return player.runs.map((run) => ({
    order: run.plan.order,
    delivery: book.today + run.delivery,
    delivered: run.delivery < NEVER,
    lots: run.plan.activities.flatMap(({ lot }, node) => {
      if (!lot) return [];
      const start = lot.begun?.start ?? book.today + run.start(node);
      return [{ start, ready: book.today + run.ready(node), waitedFor: run.waitedFor(node)?.name }];
    }),
  }));
}

/** The share of runs that deliver by this day. */
export function chanceBy({ delivery }: OrderRuns, day: Day): number {
  return delivery.reduce((sum, one) => sum + Number(one <= day), 0) / delivery.length;
}

/** The first day that the share `service` of runs keeps. */
export function promiseAt({ delivery }: OrderRuns, service: number): Day {
  return quantile(delivery.toSorted(), service);
}

export function meanCost({ totalCost }: OrderRuns): number {
  return totalCost[0] + totalCost.reduce((sum, cost) => sum + (cost - totalCost[0]), 0) / totalCost.length;
}

/** In some run, one of its lots never finds room. Its dates and costs then mean nothing. */
export function neverDelivered({ delivery, horizon }: OrderRuns): boolean {
  return delivery.some((day) => day > horizon);
}

/** The change in the chance of delivery by `day`, compared run by run, and half of its 95% confidence interval. */
export function chanceChange(before: OrderRuns, after: OrderRuns, day: Day): { change: number; margin: number } {
  const runs = Math.min(before.delivery.length, after.delivery.length);
  let sum = 0;
  let changed = 0;
  for (let at = 0; at < runs; at++) {
    const step = Number(after.delivery[at] <= day) - Number(before.delivery[at] <= day);
    sum += step;
    changed += Math.abs(step);
  }
  const variance = (changed - sum ** 2 / runs) / Math.max(1, runs - 1);
  return { change: sum / runs, margin: Z * Math.sqrt(variance / runs) };
}
