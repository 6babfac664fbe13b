import { type Budget, mustStop } from "../../basics/search.ts";
import type { ReducedProblem, ReducedTask, CandidateSchedule } from "../problem/reduced-problem.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { Moves } from "./moves.ts";
import { inputsReady, justify, placeEarly, placeLate, sortTasks } from "../problem/passes.ts";
import { blankTimes, copyTimes, deliveryCost, holdingOf, inputRate, type Times } from "../problem/project.ts";
import type { CostByDay } from "../problem/cost-by-day.ts";

/*
 * Simulated annealing over the order of the lots and their sources. Each neighbour is a list, which list scheduling
 * turns into days. In goes a candidate schedule; out comes the earliest, or the cheapest within a deadline.
 */

/** A run for the date starts at a temperature, in days, that is drawn from this range, and cools to about a sixth. */
const DAYS_HEAT = { least: 0.2, most: 1 };
/** The weight of the lots' mean ready day beside the delivery day. It only tells apart lists of one delivery day. */
const CLEARING_WEIGHT = 0.2;
/** A run for the cost starts at a temperature from this range, in usual rises of cost, and ends at a share of it. */
const COST_HEAT = { least: 0.5, most: 4, end: 0.02 };
/** The fine for a day of overrun, in usual rises. It grows while the list overruns, so that about a quarter do. */
const FINE = { least: 0.3, most: 1000, rise: 1.01, fall: 0.997 };
/** With holding and penalty, this share of the steps moves the deadline, by up to so many days either way. */
const DEADLINE_MOVES = { share: 0.15, days: 15 };
/** Steps between two looks at the clock. */
const BATCH = 32;

export class Annealer {
  private readonly reduced: ReducedProblem;
  private readonly moves: Moves;

  constructor(reduced: ReducedProblem) {
    this.reduced = reduced;
    this.moves = new Moves(reduced);
  }

  /** The earliest candidate found in this many steps. It stops at `bound`. */
  minimiseDelivery(from: CandidateSchedule, steps: number, bound: number, budget: Budget): CandidateSchedule {
    const { root, choices } = this.reduced;
    const { load } = choices.context;
    const heat = DAYS_HEAT.least + this.moves.random() * (DAYS_HEAT.most - DAYS_HEAT.least);
    const score = (list: ReducedTask[], times: Times): number => {
      let delivery = placeEarly(list, load, times);
      if (delivery < NEVER) delivery = justify(list, load, times, delivery);
      // Many lists share a delivery day. Those that clear the resources sooner are nearer to a better one.
      let sum = 0;
      let count = 1;
      for (const { node, uses } of list) {
        if (!uses.length) continue;
        sum += times.ready[node];
        count++;
      }
      return delivery + (CLEARING_WEIGHT * sum) / count;
    };
    let current = { list: [...from.list], times: copyTimes(from.times) };
    let value = score(current.list, current.times);
    let best = { list: current.list, times: copyTimes(current.times) };
    let times = blankTimes(this.reduced.makers.length);
    for (let step = 0; step < steps && best.times.ready[root] > bound; step++) {
      if (step % BATCH === 0 && mustStop(budget)) break;
      const list = this.moves.near(current, false);
      const next = list ? score(list, times) : Infinity;
      if (list && times.ready[root] < best.times.ready[root]) best = { list, times: copyTimes(times) };
      if (!list || !this.accepts(next - value, heat * (1.2 - step / steps))) continue;
      const spare = current.times;
 current = { list, times };
 times = spare;
 value = next;
    }
    return best;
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
      const by = shifts ? deadline + Math.round((moves.random() - 0.5) * moves.random() * 2 * DEADLINE_MOVES.days) : deadline;
      if (by < 0 || by > costByDay.horizon) continue;
      const keeps = shifts && moves.random() < 0.5;
      const list = keeps ? sortTasks([...current.list], current.times.ready) : moves.near(current, true);
      if (!list) continue;
      const next = this.price(list, times, by, tables, total);
      const rise = next.cost - value.cost;
      if (rise > 1e-6 && rise < Infinity) { logSum += Math.log(rise);
 rises++; }
      const usual = Math.exp(logSum / (rises || 1));
      const heat = firstHeat * COST_HEAT.end ** (step / steps);
      if (!this.accepts(rise / usual + fine * (next.overrun - value.overrun), heat)) continue;
      const spare = current.times;
 current = { list, times };
 times = spare;
 value = next;
 deadline = by;
    }
    return best;
  }

  private accepts(rise: number, heat: number): boolean {
    return rise <= 0 || this.moves.random() < Math.exp(-rise / heat);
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
      if (rise < taking * (start[node] - day)) { start[node] = day;
 ready[node] = end; }
      load.hold(uses, start[node], ready[node]);
    }
  }
}
