import { ROUNDING, roundUp } from "../../../model/lots.ts";
import { components } from "../../../basics/components.ts";
import { costPerRun, type Load, makersOf, operationsOf, type PlanProblem, type Slot, sourcesOf } from "./problem.ts";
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

/**
 * For each slot, a number of runs that some best plan does not pass. These tie runs to setups, so the smaller the
 * better. A lot serves what is still needed from its ready period on, plus one step of lot size, plus what it might
 * make only to be rid of inputs that are dear to hold or have no room.
 */
export function usefulRuns(problem: PlanProblem): Float64Array {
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
  // Around a loop, each member can scale what passes through it only once.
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

  const excess = zeros(items.length);
  const allowance = zeros(items.length);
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
    if (loops) total *= gainOf(members, (ratio) => 1 / ratio);
    for (const item of members) excess[item] = total;
    if (loops && usedUpInside) allowance[members[0]] += total;
  }

  const need = ownNeeds(problem);
  for (const members of suppliersFirst.reverse()) {
    const gain = gainOf(members, (ratio) => ratio);
    const total = periods.map((_, t) => gain * sum(members, (item) => need[item][t] + allowance[item]));
    const inside = new Set(members);
    for (const item of members) {
      need[item] = total;
      for (const [input, ratio] of ratios[item]) {
        if (!inside.has(input)) total.forEach((units, t) => (need[input][t] += ratio * units));
      }
    }
  }
  return Float64Array.from(slots, ({ operation, ready, minRuns, maxRuns }) => {
    const runs = need[operation.output][ready] / operation.quantity;
    return Math.min(maxRuns, runs && Math.max(minRuns, operation.divisible ? runs : roundUp(runs)));
  });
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
