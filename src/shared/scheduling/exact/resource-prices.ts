import { type Budget, mustStop } from "../../basics/search.ts";
import { shareOf } from "../problem/choices.ts";
import type { CostByDay } from "../problem/cost-by-day.ts";
import { blankTimes } from "../problem/project.ts";
import { type CandidateSchedule, listTasks } from "../problem/reduced-problem.ts";
import type { StartWindow, Windows } from "../problem/windows.ts";

/*
 * A lower bound on the cost of delivering by a deadline that allows for the order's own lots competing for resources.
 * This is Lagrangian relaxation: each resource gets a price for each day, dynamic programming finds the cheapest
 * sources and days at those prices, and a subgradient step raises the prices of the days that are then overloaded.
 */

/** The step halves after this many iterations without a better bound. */
const PATIENCE = 12;
/** With a step this much smaller than the first, the bound no longer moves. */
const LEAST_STEP = 1e-3;
/** The share of its last direction that a step keeps, which damps the zigzag between two full days. */
const MOMENTUM = 0.7;
/** Costs that still fall after this many sweeps are shrinking round a loop, and bound nothing. */
const MOST_SWEEPS = 64;

export class ResourcePrices {
  /** No configuration that is delivered by the deadline costs less. */
  bound = -Infinity;
  /** The cheapest schedule at the latest prices. It may overload resources. */
  candidate?: CandidateSchedule;
  private readonly windows: Windows;
  private readonly deadline: number;
  private readonly tables: Float64Array[];
  /** By resource and day. `paid` adds up the prices before that day. */
  private readonly resources: Record<"free" | "prices" | "paid" | "direction", Float64Array>[];
  /** By node and day: the least cost of having it ready by then, and the step of the windows that gives it. */
  private readonly costs: Float64Array[];
  private readonly steps: Int32Array[];
  private stepSize = 1;
  private idle = 0;

  constructor(windows: Windows, deadline: number, costByDay: CostByDay) {
    const { reduced, byNode } = windows;
    const { load, network } = reduced.choices.context;
    const byDay = (): Float64Array => new Float64Array(deadline + 1);
    this.windows = windows;
    this.deadline = deadline;
    this.tables = costByDay.tablesOf(reduced);
    load.clear();
    this.resources = network.resources.map((resource) => ({
      free: load
        .free(resource, deadline)
        .slice(0, deadline)
        .map((free) => Math.max(0, free)),
      prices: byDay(),
      paid: byDay(),
      direction: byDay(),
    }));
    this.costs = byNode.map(byDay);
    this.steps = byNode.map(() => new Int32Array(deadline + 1));
  }

  get converged(): boolean {
    return this.stepSize < LEAST_STEP;
  }

  /** Raises the bound towards `target`, the cost of the best known schedule. */
  improve(target: number, iterations: number, budget: Budget): void {
    for (; iterations > 0 && !this.converged && this.bound < target && !mustStop(budget); iterations--) {
      const value = this.solve();
      const candidate = Number.isFinite(value) ? this.readCandidate() : undefined;
      if (value > this.bound) {
        this.bound = value;
        this.idle = 0;
      } else if (++this.idle % PATIENCE === 0) this.stepSize /= 2;
      if (candidate) this.movePrices((this.candidate = candidate), target - value);
      else this.stepSize = 0;
    }
  }

  /** The least cost at these prices, less what the free capacity is worth at them. */
  private solve(): number {
    const { reduced, byNode } = this.windows;
    let worth = 0;
    for (const { free, prices, paid } of this.resources) {
      for (let day = 0; day < this.deadline; day++) {
        paid[day + 1] = paid[day] + prices[day];
        worth += prices[day] * free[day];
      }
    }
    for (const costs of this.costs) costs.fill(Infinity);
    for (const group of reduced.groups) {
      let falling = false;
      for (const node of group) for (const window of byNode[node]) falling = this.offer(window) || falling;
      for (let sweep = 0; falling && group.length > 1; sweep++) {
        if (sweep === MOST_SWEEPS) return -Infinity;
        falling = false;
        for (const node of group) {
          for (const window of byNode[node]) {
            if (window.task.inputs.some((input) => group.includes(input))) falling = this.offer(window) || falling;
          }
        }
      }
    }
    return this.costs[reduced.root][this.deadline] - worth;
  }

  /** Whether the task makes its node cheaper on some day. */
  private offer({ task, starts, readies, first }: StartWindow): boolean {
    const { id, node, inputs, uses } = task;
    const { choices, makers } = this.windows.reduced;
    const table = this.tables[id];
    const costs = this.costs[node];
    const steps = this.steps[node];
    const shares = choices.exact
      ? undefined
      : inputs.map((input) => shareOf(choices, task, makers[input][0].whole.node));
    let cheaper = false;
    let least = Infinity;
    let step = -1;
    for (let at = 0, day = readies[0]; day <= this.deadline; day++) {
      for (; at < readies.length && readies[at] === day; at++) {
        const start = starts[at];
        let cost = table[start];
        for (let input = 0; input < inputs.length; input++) {
          const inputCost = this.costs[inputs[input]][start];
          cost += shares && inputCost < Infinity ? shares[input] * inputCost : inputCost;
        }
        for (let use = 0; use < uses.length; use++) {
          const { paid } = this.resources[uses[use].resource.index];
          cost += uses[use].amount * (paid[day] - paid[start]);
        }
        if (cost > least) continue;
        least = cost;
        step = first + at;
      }
      if (least < costs[day] - 1e-10) {
        costs[day] = least;
        steps[day] = step;
        cheaper = true;
      } else if (at === readies.length) break;
    }
    return cheaper;
  }

  private readCandidate(): CandidateSchedule | undefined {
    const { reduced, byNode } = this.windows;
    const times = blankTimes(byNode.length);
    const wantedBy = new Int32Array(byNode.length).fill(this.deadline);
    const list = listTasks(reduced, (node) => {
      const step = this.steps[node][wantedBy[node]];
      const { task, starts, readies, first } = byNode[node].find(({ last }) => step <= last)!;
      times.start[node] = starts[step - first];
      times.ready[node] = readies[step - first];
      for (const input of task.inputs) wantedBy[input] = Math.min(wantedBy[input], times.start[node]);
      return task;
    });
    return "loop" in list ? undefined : { list, times };
  }

  /** Polyak's step: its length follows how far the bound is from the target. */
  private movePrices({ list, times }: CandidateSchedule, distance: number): void {
    for (const { free, direction } of this.resources) {
      for (let day = 0; day < this.deadline; day++) direction[day] = MOMENTUM * direction[day] - free[day];
    }
    for (const { node, uses } of list) {
      for (const { resource, amount } of uses) {
        const { direction } = this.resources[resource.index];
        for (let day = times.start[node]; day < times.ready[node]; day++) direction[day] += amount;
      }
    }
    let norm = 0;
    for (const { prices, direction } of this.resources) {
      for (let day = 0; day < this.deadline; day++) {
        if (!prices[day] && direction[day] < 0) direction[day] = 0;
        norm += direction[day] ** 2;
      }
    }
    if (norm < 1e-12) this.stepSize = 0;
    const length = norm < 1e-12 ? 0 : (this.stepSize * distance) / norm;
    for (const { prices, direction } of this.resources) {
      for (let day = 0; day < this.deadline; day++) prices[day] = Math.max(0, prices[day] + length * direction[day]);
    }
  }
}
