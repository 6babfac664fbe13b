import { type Budget, mustStop } from "../../basics/search.ts";
import type { ReducedProblem, ReducedTask, CandidateSchedule } from "../problem/reduced-problem.ts";

import { BATCH, Moves } from "./moves.ts";
import { inputsReady, placeLate, sortTasks } from "../problem/passes.ts";
import { blankTimes, copyTimes, deliveryCost, holdingOf, inputRate, type Times } from "../problem/project.ts";
import type { CostByDay } from "../problem/cost-by-day.ts";

/*
 * Simulated annealing over the order of the lots and their sources. Each neighbour is a list, which list scheduling
 * turns into days. In goes a candidate schedule; out comes the cheapest found within a deadline.
 */

/** A run starts at a temperature from this range, in usual rises of cost, and ends at a share of it. */
const COST_HEAT = { least: 0.5, most: 4, end: 0.02 };
/** The fine for a day of overrun, in usual rises. It grows while the list overruns, so that about a quarter do. */
const FINE = { least: 0.3, most: 1000, rise: 1.01, fall: 0.997 };
/** With holding and penalty, this share of the steps moves the deadline, by up to so many days either way. */
const DEADLINE_MOVES = { share: 0.15, days: 15 };

export class CostAnnealer {
  private readonly reduced: ReducedProblem;
  private readonly moves: Moves;

  constructor(reduced: ReducedProblem) {
    this.reduced = reduced;
    this.moves = new Moves(reduced);
  }

  /**
   * The cheapest candidate found in this many steps, packed against its deadline so that parts have time to come cheaply.
   * With `total`, holding and penalty count, and the deadline moves within the table's horizon.
   */
  minimiseCost(
    from: CandidateSchedule,
    deadline: number,
    costByDay: CostByDay,
    total: boolean,
    steps: number,
    budget: Budget,
  ): CandidateSchedule & { cost: number } {
    const { reduced, moves } = this;
    const tables = costByDay.tablesOf(reduced);
    let current = { list: sortTasks([...from.list], from.times.ready), times: copyTimes(from.times) };
    let value = this.price(current.list, current.times, deadline, tables, total);
    let best = { ...from, cost: Infinity };
    let times = blankTimes(reduced.makers.length);
    // The temperature follows the geometric mean of the rises in cost, so it suits any currency.
    let logSum = 0;
    let rises = 0;
    // Against a tight deadline few neighbours fit. So a list may overrun, at a fine that keeps some of them fitting.
    let fine = 1;
    const firstHeat = COST_HEAT.least * (COST_HEAT.most / COST_HEAT.least) ** moves.random();
    for (let step = 0; step <= steps; step++) {
      if (!value.overrun && value.cost < best.cost - 1e-9) {
        best = { list: current.list, times: copyTimes(current.times), cost: value.cost };
      }
      if (step % BATCH === 0 && mustStop(budget)) break;
      fine = Math.min(FINE.most, Math.max(FINE.least, fine * (value.overrun ? FINE.rise : FINE.fall)));
      const shifts = total && moves.random() < DEADLINE_MOVES.share;
      const by = shifts
        ? deadline + Math.round((moves.random() - 0.5) * moves.random() * 2 * DEADLINE_MOVES.days)
        : deadline;
      if (by < 0 || by > costByDay.horizon) continue;
      const keeps = shifts && moves.random() < 0.5;
      const list = keeps ? sortTasks([...current.list], current.times.ready) : moves.near(current, true);
      if (!list) continue;
      const next = this.price(list, times, by, tables, total);
      const rise = next.cost - value.cost;
      if (rise > 1e-6 && rise < Infinity) {
        logSum += Math.log(rise);
        rises++;
      }
      const usual = Math.exp(logSum / (rises || 1));
      const heat = firstHeat * COST_HEAT.end ** (step / steps);
      if (!moves.accepts(rise / usual + fine * (next.overrun - value.overrun), heat)) continue;
      const spare = current.times;
      current = { list, times };
      times = spare;
      value = next;
      deadline = by;
    }
    return best;
  }

  /** Places a list against a deadline. `overrun` adds up the days by which lots would have to start too soon. */
  private price(
    list: ReducedTask[],
    times: Times,
    deadline: number,
    tables: Float64Array[],
    total: boolean,
  ): { cost: number; overrun: number } {
    const { context } = this.reduced.choices;
    placeLate(list, context.load, times, deadline);
    let overrun = 0;
    for (const { node, head } of list) overrun += Math.max(0, head - times.start[node]);
    if (total && !overrun) this.advance(list, times, tables);
    const { root, makers } = this.reduced;
    const delivery = Math.max(times.ready[root], makers[root][0].arrival);
    let cost = total ? holdingOf(list, times) + deliveryCost(context.order, delivery) : 0;
    for (const { id, node, head } of list) cost += tables[id][Math.max(head, times.start[node])] ?? Infinity;
    return { cost, overrun };
  }

  /** Starts a lot as soon as its inputs are there where they cost more to hold than its output. */
  private advance(list: ReducedTask[], { start, ready }: Times, tables: Float64Array[]): void {
    const { load } = this.reduced.choices.context;
    const held = new Float64Array(start.length);
    for (const { inputs, rates } of list) for (let at = 0; at < inputs.length; at++) held[inputs[at]] += rates[at];
    for (const task of list) {
      const { id, node, calendar, duration, uses } = task;
      const from = inputsReady(task, ready);
      if (node === this.reduced.root || from >= start[node]) continue;
      const taking = inputRate(task);
      if (taking <= held[node]) continue;
      load.hold(uses, start[node], ready[node], -1);
      const day = load.earliestStart(calendar, duration, uses, from);
      const end = calendar.ready(day, duration);
      const rise = tables[id][day] - tables[id][start[node]] + held[node] * (ready[node] - end);
      if (rise < taking * (start[node] - day)) {
        start[node] = day;
        ready[node] = end;
      }
      load.hold(uses, start[node], ready[node]);
    }
  }
}
