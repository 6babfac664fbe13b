import { type Budget, mustStop } from "../../../basics/search.ts";
import type { Resource } from "../../../model/network.ts";
import type { ResourceProfile, Uses } from "../../problem/resource-profile.ts";
import { type Activity, type ReducedOrder } from "../problem/activities.ts";
import { addInput, cheapestStart, trim } from "../problem/day-costs.ts";

/*
 * Lagrangian relaxation. In place of its capacity, each day of a resource gets a price, and each order then finds its
 * own cheapest starts by a dynamic programme. Any prices give a lower bound on the book's cost. The volume algorithm
 * (Barahona and Anbil, 2000) raises them where days are overbooked, and its mean starts say who should go first.
 */

/** The weight of the newest solution in the running means. */
const NEWEST_SHARE = 0.2;
const FIRST_STEP = 0.3;
/** The step grows when the bound rises, and shrinks after this many tries that fail to raise it. */
const PATIENCE = 4;

export type PriceSums = (Float64Array | undefined)[];

/** What it costs to hold these resources from `start` to the day before `ready`. Days past the horizon are free. */
export function priceOf(prices: PriceSums, uses: Uses, start: number, ready: number): number {
  let price = 0;
  for (const { resource, amount } of uses) {
    const sums = prices[resource.index];
    if (sums) price += amount * (sums[Math.min(ready, sums.length - 1)] - sums[Math.min(start, sums.length - 1)]);
  }
  return price;
}

interface PricedResource {
  capacity: Float64Array;
  /** Those of the best bound so far. */
  prices: Float64Array;
  trial: Float64Array;
  /** The trial prices of all days before each day. */
  sums: Float64Array;
  /** The change in use from the day before, in the latest solution. */
  steps: Float64Array;
  /** The running mean of use less capacity. */
  excess: Float64Array;
  /** The way in which the prices move next. */
  direction: Float64Array;
}

export class PricedBook {
  /** For each order, the configurations among which it chooses. */
  choices: ReducedOrder[][];
  /** No plan of these choices within the horizon has a lower objective. */
  bound = -Infinity;
  /** What each choice costs at the prices of `bound`. */
  values = new Map<ReducedOrder, number>();
  readonly meanStarts = new Map<Activity, number>();
  private readonly horizon: number;
  private readonly resources: (PricedResource | undefined)[] = [];
  private readonly priced: PricedResource[] = [];
  /** Two kinds of step take turns: over spans up to half the horizon, and over single days. */
  private readonly paces: { reach: number; step: number; failures: number }[];

  constructor(choices: ReducedOrder[][], horizon: number, load: ResourceProfile) {
    this.choices = choices;
    this.horizon = horizon;
    const used = new Set<Resource>();
    for (const { activities } of choices.flat()) {
      for (const { uses } of activities) for (const { resource } of uses) used.add(resource);
    }
    for (const resource of used) {
      const days = (): Float64Array => new Float64Array(horizon + 1);
      const free = load.free(resource, horizon + 1).slice(0, horizon + 1);
      const capacity = free.map((amount) => Math.max(0, amount));
      const priced = {
        capacity,
        prices: days(),
        trial: days(),
        sums: days(),
        steps: days(),
        excess: days(),
        direction: days(),
      };
      this.priced.push((this.resources[resource.index] = priced));
    }
    this.paces = [horizon / 2, 0].map((reach) => ({ reach, step: FIRST_STEP, failures: 0 }));
    this.solve(1);
  }

  /** Raises the bound toward `target`, the objective of a known plan. */
  raise(target: number, rounds: number, budget: Budget): void {
    for (let round = 0; round < rounds && this.bound < target && !mustStop(budget); round++) {
      const pace = this.paces[round % 3 === 2 ? 1 : 0];
      const slope = this.priced.reduce((sum, resource) => sum + setDirection(resource, this.horizon, pace.reach), 0);
      if (slope < 1e-12) return;
      const length = (pace.step * (target - this.bound)) / slope;
      this.setPrices(({ prices, direction }, day) => Math.max(0, prices[day] + length * direction[day]));
      if (this.solve(NEWEST_SHARE)) {
        pace.step = Math.min(2, pace.step * 1.15);
        pace.failures = 0;
      } else if (++pace.failures % PATIENCE === 0) pace.step *= 0.6;
    }
  }

  /** For each resource's index, the prices of all days before each day. */
  priceSums(): PriceSums {
    this.setPrices(({ prices }, day) => prices[day]);
    return this.resources.map((resource) => resource?.sums.slice());
  }

  /** What the order's cheapest choice costs at the prices of `bound`. */
  leastValue(order: number): number {
    return this.choices[order].reduce((least, choice) => Math.min(least, this.values.get(choice)!), Infinity);
  }

  /** Sets each activity's row to what each start adds to the least cost of its choice, at the prices of `bound`. */
  fillRegrets(choices: ReducedOrder[]): void {
    this.setPrices(({ prices }, day) => prices[day]);
    const rest = new Float64Array(this.horizon + 2);
    for (const choice of choices) {
      this.valueOf(choice);
      for (const activity of choice.activities.toReversed()) {
        const { parent, values, readyOn, from, to } = activity;
        if (parent) {
          // What the rest of the order adds, where this activity is ready by each day.
          const own = { ...parent, values: rest.fill(0) };
          addInput(own, activity, activity.parentRate, activity.arrival);
          for (let day = this.horizon + 1, least = Infinity; day >= 0; day--) {
            const open = day >= parent.from && day <= parent.to && parent.values[day] < Infinity;
            if (open) least = Math.min(least, parent.values[day] - rest[day] + activity.parentRate * day);
            rest[day] = least;
          }
        } else rest.fill(-values[cheapestStart(activity, Infinity)]);
        for (let day = from; day <= to; day++) {
          values[day] += rest[readyOn[day]] - activity.parentRate * Math.max(readyOn[day], activity.arrival);
        }
      }
    }
  }

  private setPrices(priceOn: (resource: PricedResource, day: number) => number): void {
    for (const resource of this.priced) {
      const { trial, sums } = resource;
      for (let day = 0; day < this.horizon; day++) sums[day + 1] = sums[day] + (trial[day] = priceOn(resource, day));
    }
  }

  /** Whether the trial prices give a better bound. */
  private solve(share: number): boolean {
    const values = new Map<ReducedOrder, number>();
    let bound = 0;
    for (const { steps } of this.priced) steps.fill(0);
    for (const choices of this.choices) {
      let best = choices[0];
      for (const choice of choices) {
        values.set(choice, this.valueOf(choice));
        if (values.get(choice)! < values.get(best)!) best = choice;
      }
      bound += values.get(best)!;
      if (bound < Infinity) this.noteUse(best, share);
    }
    for (const { capacity, trial, steps, excess } of this.priced) {
      for (let day = 0, use = 0; day < this.horizon; day++) {
        use += steps[day];
        bound -= trial[day] * capacity[day];
        excess[day] += share * (use - capacity[day] - excess[day]);
      }
    }
    if (!(bound > this.bound)) return false;
    this.bound = bound;
    this.values = values;
    for (const { prices, trial } of this.priced) prices.set(trial);
    return true;
  }

  /** A lot that feeds several others is tied only to its parent here, which can only lower the cost. */
  private valueOf({ project, activities }: ReducedOrder): number {
    let value = project.fixedCost;
    for (const activity of activities) {
      const { values, costs, readyOn, inputs, uses } = activity;
      let from = activity.first;
      for (const input of inputs) from = Math.max(from, input.readyOn[input.from]);
      const to = activity.last;
      if (from > to) return Infinity;
      activity.from = from;
      activity.to = to;
      values.set(costs);
      for (const { resource, amount } of uses) {
        const { sums } = this.resources[resource.index]!;
        for (let day = from; day <= to; day++) values[day] += amount * (sums[readyOn[day]] - sums[day]);
      }
      for (const input of inputs) {
        if (input.parent === activity) addInput(activity, input, input.parentRate, input.arrival);
      }
      trim(activity);
      if (activity.from > to) return Infinity;
      if (!activity.parent) value += values[cheapestStart(activity, Infinity)];
    }
    return value;
  }

  private noteUse({ activities }: ReducedOrder, share: number): void {
    const starts = new Map<Activity | undefined, number>();
    for (const activity of activities.toReversed()) {
      const start = cheapestStart(
        activity,
        starts.get(activity.parent) ?? Infinity,
        activity.parentRate,
        activity.arrival,
      );
      starts.set(activity, start);
      const mean = this.meanStarts.get(activity) ?? start;
      this.meanStarts.set(activity, mean + share * (start - mean));
      for (const { resource, amount } of activity.uses) {
        const { steps } = this.resources[resource.index]!;
        steps[start] += amount;
        steps[activity.readyOn[start]] -= amount;
      }
    }
  }
}

/**
 * Sets the direction, and gives the rate at which the bound should rise along it. A queue raises the price of all the
 * days that it lasts, so the excess is added up over spans of many lengths: single days would take far more rounds.
 */
function setDirection({ prices, excess, direction, sums }: PricedResource, horizon: number, mostReach: number): number {
  for (let day = 0; day < horizon; day++) {
    direction[day] = excess[day] > 0 || prices[day] > 0 ? excess[day] : 0;
    sums[day + 1] = sums[day] + direction[day];
  }
  for (let reach = 2; reach < mostReach; reach *= 4) {
    const weight = Math.sqrt(reach) / (2 * reach + 1);
    for (let day = 0; day < horizon; day++) {
      direction[day] += weight * (sums[Math.min(horizon, day + reach + 1)] - sums[Math.max(0, day - reach)]);
    }
  }
  let slope = 0;
  for (let day = 0; day < horizon; day++) slope += direction[day] * (sums[day + 1] - sums[day]);
  return slope;
}
