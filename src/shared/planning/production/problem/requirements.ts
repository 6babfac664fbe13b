import { components } from "../../../basics/components.ts";
import { listAt, makersOf, operationsOf, type PlanProblem, type Slot, sourcesOf } from "./problem.ts";
import { sum, zeros } from "../../periods/series.ts";

/** Slots that between them must have made `least[t]` units by the end of each period, in every plan. */
export interface Requirement {
  /** By rising ready period. */
  slots: Slot[];
  least: number[];
}

/** The solver keeps about 15 digits, so past this many units it can no longer tell one from the next. */
export const MOST_UNITS = 1e12;

/** The least that every plan makes of each item. */
export function requiredUnits(problem: PlanProblem): number[] {
  return requirementsOf(
    problem,
    problem.items.map((_, item) => [item]),
  ).map(({ least }) => least[least.length - 1]);
}

/** What is required of each item, and of each SKU over all its sites, which still holds where the site is open. */
export function firmRequirements(problem: PlanProblem): Requirement[] {
  const skus = new Map<string, number[]>();
  problem.items.forEach(({ sku }, item) => listAt(skus, sku).push(item));
  const byItem = requirementsOf(
    problem,
    problem.items.map((_, item) => [item]),
  );
  const bySku = requirementsOf(problem, [...skus.values()]).filter(({ slots, least }) => {
    const own = slots.length ? byItem[slots[0].operation.output] : undefined;
    const repeats = own?.slots.length === slots.length && own.slots.every((slot, at) => slot === slots[at]);
    return !repeats || least.some((units, t) => units > own.least[t]);
  });
  return [...byItem, ...bySku].filter(({ slots, least }) => slots.length && least[least.length - 1] > 0);
}

/**
 * Works the demand that must be met down the bills, as requirements planning does, for each group of items.
 * Where a group has several strokes, it counts only what each of them would take.
 */
function requirementsOf(problem: PlanProblem, groups: number[][]): Requirement[] {
  const { items, demands, periods } = problem;
  const last = periods.length - 1;
  const groupOf = zeros(items.length);
  groups.forEach((members, group) => members.forEach((item) => (groupOf[item] = group)));
  const makers = makersOf(problem);
  // A move within the group adds nothing to it.
  const adds = ({ operation: { inputs, output, quantity } }: Slot): boolean =>
    quantity > sum(inputs, (input) => (groupOf[input.item] === groupOf[output] ? input.quantity : 0));
  const slotsOf = groups.map((members) =>
    members.flatMap((item) => makers[item].filter(adds)).sort((a, b) => a.ready - b.ready),
  );

  const ratios = slotsOf.map((slots, own) => {
    let least: Map<number, number> | undefined;
    for (const { inputs, quantity } of operationsOf(slots)) {
      const taken = new Map<number, number>();
      for (const input of inputs) {
        const group = groupOf[input.item];
        if (group !== own) taken.set(group, (taken.get(group) ?? 0) + input.quantity / quantity);
      }
      least = new Map([...(least ?? taken)].map(([group, ratio]) => [group, Math.min(ratio, taken.get(group) ?? 0)]));
    }
    return [...(least ?? [])].filter(([, ratio]) => ratio > 0);
  });

  const taken = groups.map((members) => periods.map((_, t) => -sum(members, (item) => items[item].receipts[t])));
  for (const demand of demands) {
    const sources = new Set(sourcesOf(demand).map((item) => groupOf[item]));
    if (sources.size !== 1 || demand.lostSaleCost !== undefined) continue;
    const [group] = sources;
    for (const due of demand.dues) taken[group][demand.backlogCost === undefined ? due.period : last] += due.quantity;
  }

  const requirements: Requirement[] = [];
  // Within a loop, what a later member takes of an earlier one is left out, which only weakens the requirement.
  for (const group of components(ratios.map((list) => list.map(([input]) => input)))
    .flat()
    .reverse()) {
    const slots = slotsOf[group];
    const whole =
      slots.length && slots.every(({ operation: o }) => !o.divisible && o.quantity === slots[0].operation.quantity);
    const step = whole ? slots[0].operation.quantity : 0;
    const least = zeros(periods.length);
    let net = -sum(groups[group], (item) => items[item].opening);
    let latestStart = 0;
    for (let t = 0, next = 0, before = 0; t <= last; before = least[t++]) {
      net += taken[group][t];
      const units = net + sum(groups[group], (item) => items[item].floor[t]);
      // Rounding forgives more than sums of many terms can be off by, so that it never asks for a run too many.
      least[t] = Math.max(before, step ? step * Math.ceil(units / step - 1e-6) : units > 1e-6 ? units : 0);
      for (; slots[next]?.ready <= t; next++) latestStart = Math.max(latestStart, slots[next].period);
      for (const [input, ratio] of ratios[group]) taken[input][latestStart] += ratio * (least[t] - before);
    }
    requirements[group] = { slots, least };
  }
  return requirements;
}
