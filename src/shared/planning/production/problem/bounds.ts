import { ROUNDING, roundUp } from "../../../model/lots.ts";
import { components } from "../../../basics/components.ts";
import {
  costPerRun,
  type Load,
  makersOf,
  type Operation,
  operationsOf,
  type PlanProblem,
  type Slot,
  sourcesOf,
} from "./problem.ts";
import { sum, zeros } from "../../periods/series.ts";

/** The most runs of a slot that fit in the room of its limits. Below its smallest lot, that is 0. */
export function runsWithin(slot: Slot, most: number, room: (load: Load) => number): number {
  let runs = Math.min(most, slot.maxRuns);
  for (const load of slot.loads) {
    const left = room(load) - load.perLot;
    if (left < -ROUNDING) return 0;
    if (load.perRun) runs = Math.min(runs, left / load.perRun);
  }
  if (!slot.operation.divisible) runs = Math.floor(runs + ROUNDING);
  return runs > 0 && runs >= slot.minRuns - ROUNDING ? Math.max(runs, slot.minRuns) : 0;
}

/** Past this factor for goods lost on repeated trips round a loop, the bounds would be too loose for the solver. */
const MOST_LOSS_FACTOR = 1000;

export interface LotBounds {
  /** By slot: a number of runs that some best plan does not pass. */
  runs: Float64Array;
  /** By item: whether the bounds on its lots were cut short, so that a best plan may pass them after all. */
  cutShort: boolean[];
}

/**
 * The largest lots worth making. They are the "big M" that ties runs to setups, so the smaller the better.
 * A lot serves what is still needed from its ready period on, plus one step of lot size, plus what it might make only
 * to use up inputs that are dear to hold or have no room.
 */
export function usefulRuns(problem: PlanProblem): LotBounds {
  const { items, slots, periods } = problem;
  const makers = makersOf(problem);
  const operations = makers.map(operationsOf);
  const ratios = operations.map((list) => {
    const most = new Map<number, number>();
    for (const { inputs, quantity } of list) {
      for (const input of inputs) most.set(input.item, Math.max(most.get(input.item) ?? 0, input.quantity / quantity));
    }
    return most;
  });
  const suppliersFirst = components(ratios.map((most) => [...most.keys()]));
  // The most by which one trip through a loop of items can scale a quantity.
  const gainOf = (members: number[], scale: (ratio: number) => number): number => {
    const inside = new Set(members);
    return members.reduce((gain, item) => {
      const own = operations[item].map((operation) =>
        sum(operation.inputs, (input) => (inside.has(input.item) ? scale(input.quantity / operation.quantity) : 0)),
      );
      return gain * own.reduce((a, b) => Math.max(a, b), 1);
    }, 1);
  };

  const heldToEnd = items.map(({ holding }) => fromTheEnd(holding));
  const cramped = items.map(({ ceiling }) => ceiling.some(Number.isFinite));
  const saving = (item: number, period: number): number => (cramped[item] ? Infinity : heldToEnd[item][period]);
  const burdens = surplusCosts(problem, suppliersFirst, saving);
  const paysToUseUp = (slot: Slot): boolean => {
    const { inputs, output, quantity } = slot.operation;
    const saved = sum(inputs, (input) => input.quantity * saving(input.item, slot.period));
    return saved > costPerRun(slot) + quantity * burdens[output][slot.ready];
  };

  // Up the bills: the most of each item that can be spare, and the most that is made of it beyond any need.
  const excess = zeros(items.length);
  const allowance = zeros(items.length);
  const circulating = new Set<number[]>();
  for (const members of suppliersFirst) {
    let total = 0;
    let usedUpInside = false;
    for (const item of members) {
      const { opening, receipts, floor } = items[item];
      const steps = makers[item].map((slot) => slot.minRuns * slot.operation.quantity);
      const allSteps = sum(steps, (step) => step);
      let usedUp = 0;
      if (makers[item].some(paysToUseUp)) {
        usedUpInside = true;
        for (const { inputs, quantity } of operations[item]) {
          usedUp = Math.max(
            usedUp,
            sum(inputs, (input) => (excess[input.item] * quantity) / input.quantity),
          );
        }
      }
      allowance[item] = usedUp ? usedUp + allSteps : steps.reduce((a, b) => Math.max(a, b), 0);
      total += opening + sum(receipts, (r) => Math.max(0, r)) + Math.max(...floor) + allSteps + usedUp;
    }
    const loops = members.length > 1 || ratios[members[0]].has(members[0]);
    const growth = loops ? gainOf(members, (ratio) => 1 / ratio) : 1;
    total *= growth;
    for (const item of members) excess[item] = total;
    if (loops && usedUpInside) allowance[members[0]] += total;
    // Repeated trips pay only where they save holding, or where goods multiply on the way.
    if (loops && (usedUpInside || growth > 1)) circulating.add(members);
  }

  // Down the bills: the most of each item that can be wanted from each period on.
  const need = ownNeeds(problem);
  const cutShort = items.map(() => false);
  for (const members of suppliersFirst.reverse()) {
    const inside = new Set(members);
    const own = members.flatMap((item) => operations[item]);
    const repeats = circulating.has(members);
    const loss = repeats ? lossFactor(own, members, periods.length) : 1;
    const gain =
      Math.max(
        gainOf(members, (ratio) => ratio),
        Math.min(loss, MOST_LOSS_FACTOR),
      ) * regrindFactor(own);
    const isCutShort = loss > MOST_LOSS_FACTOR || members.some((item) => cutShort[item]);
    const total = periods.map((_, t) => gain * sum(members, (item) => need[item][t] + allowance[item]));
    // What a trip takes from outside the loop, such as packaging, it takes again in each period.
    const takenOnTrips = new Set(
      own.flatMap(({ inputs }) =>
        repeats && inputs.some(({ item }) => inside.has(item)) ? inputs.map(({ item }) => item) : [],
      ),
    );
    for (const item of members) {
      need[item] = total;
      cutShort[item] = isCutShort;
      for (const [input, ratio] of ratios[item]) {
        if (inside.has(input)) continue;
        (takenOnTrips.has(input) ? fromTheEnd(total) : total).forEach((units, t) => (need[input][t] += ratio * units));
        cutShort[input] ||= isCutShort;
      }
    }
  }
  const runs = Float64Array.from(slots, ({ operation, ready, minRuns, maxRuns }) => {
    const runs = need[operation.output][ready] / operation.quantity;
    return Math.min(maxRuns, runs && Math.max(minRuns, operation.divisible ? runs : roundUp(runs)));
  });
  return { runs, cutShort };
}

/** The most units that it can take to end with one, where goods pass each item of a loop once in every period. */
function lossFactor(operations: Operation[], members: number[], periodCount: number): number {
  let units = new Map(members.map((item) => [item, 1]));
  let most = 1;
  for (let steps = members.length * periodCount; steps > 0 && most <= MOST_LOSS_FACTOR; steps--) {
    const next = new Map(units);
    let grew = false;
    for (const { inputs, output, quantity } of operations) {
      const taken = sum(inputs, (input) => input.quantity * (units.get(input.item) ?? 0)) / quantity;
      if (taken <= next.get(output)! * (1 + ROUNDING)) continue;
      next.set(output, taken);
      most = Math.max(most, taken);
      grew = true;
    }
    if (!grew) break;
    units = next;
  }
  return most;
}

/** A stroke that puts back a part of its own output must make that part too. */
function regrindFactor(operations: Operation[]): number {
  return operations.reduce((most, { inputs, output, quantity }) => {
    const net = quantity - sum(inputs, (input) => (input.item === output ? input.quantity : 0));
    return net > 0 ? Math.max(most, quantity / net) : most;
  }, 1);
}

/**
 * The least that a spare unit of each item costs from each period on. It may be held, or go into something that is
 * cheaper to hold, with other inputs that each bring their `saving`.
 */
function surplusCosts(
  { items, slots, periods }: PlanProblem,
  suppliersFirst: number[][],
  saving: (item: number, period: number) => number,
): number[][] {
  const takers = items.map(() => periods.map((): Slot[] => []));
  for (const slot of slots) for (const { item } of slot.operation.inputs) takers[item][slot.period].push(slot);
  const costs = items.map(() => periods.map(() => Infinity));
  const lower = (item: number, t: number): boolean => {
    const before = costs[item][t];
    let least = items[item].holding[t] + (costs[item][t + 1] ?? 0);
    for (const slot of takers[item][t]) {
      const { inputs, output, quantity } = slot.operation;
      const saved = sum(inputs, (input) => (input.item === item ? 0 : input.quantity * saving(input.item, t)));
      const paid = costPerRun(slot) + quantity * costs[output][slot.ready];
      least = Math.min(
        least,
        paid > saved ? (paid - saved) / inputs.find((input) => input.item === item)!.quantity : 0,
      );
    }
    return (costs[item][t] = least) < before;
  };
  const usersFirst = suppliersFirst.toReversed();
  for (let t = periods.length - 1; t >= 0; t--) {
    for (const members of usersFirst) {
      for (let left = members.length, falling = true; left && falling; left--) {
        falling = members.filter((item) => lower(item, t)).length > 0;
      }
    }
  }
  return costs;
}

/** The most that demand and stock targets can ask of each item from each period on. */
function ownNeeds({ items, demands, periods }: PlanProblem): number[][] {
  const taken = items.map(({ receipts }) => receipts.map((quantity) => Math.max(0, -quantity)));
  for (const demand of demands) {
    for (const item of sourcesOf(demand)) {
      for (const due of demand.dues) {
        taken[item][demand.backlogCost === undefined ? due.period : periods.length - 1] += due.quantity;
      }
    }
  }
  return items.map(({ floor }, item) => {
    const highest = Math.max(...floor);
    return fromTheEnd(taken[item]).map((units) => units + highest);
  });
}

/** Each value plus all those after it. */
function fromTheEnd(series: readonly number[]): number[] {
  const totals = [...series];
  for (let t = totals.length - 2; t >= 0; t--) totals[t] += totals[t + 1];
  return totals;
}
