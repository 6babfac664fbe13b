import type { MilpResult } from "../../../solvers/milp/solve.ts";
import type { SlotVariables, PlanModel } from "../exact/plan-model.ts";
import { listAt } from "../problem/problem.ts";
import type { Random } from "../../../basics/random.ts";

/** Picks about so many lots to solve afresh, given the runs of a plan, and perhaps a lot to be near. */
type ChooseWindow = (size: number, runs: Float64Array, around?: SlotVariables) => Set<SlotVariables>;

/** Some related items over some periods: from many items for a short while, to a few for long. */
export function relatedLots({ problem }: PlanModel, lots: SlotVariables[], random: Random): ChooseWindow {
  const periodCount = problem.periods.length;
  const lotsOf = new Map<number, SlotVariables[]>();
  for (const lot of lots) listAt(lotsOf, lot.slot.operation.output).push(lot);
  const items = [...lotsOf.keys()];

  // Items are related through bills, limits and SKUs. The last two are nodes of their own, named by text.
  const related = new Map<number | string, (number | string)[]>();
  const relate = (a: number, b: number | string): void => {
    listAt(related, a).push(b);
    listAt(related, b).push(a);
  };
  for (const { operation, loads } of new Map(problem.slots.map((slot) => [slot.operation, slot])).values()) {
    for (const { item } of operation.inputs) relate(operation.output, item);
    for (const limit of new Set(loads.map((load) => load.limit))) relate(operation.output, `limit ${limit}`);
  }
  const stocked = new Map<string, number[]>();
  problem.items.forEach(({ sku }, item) => listAt(stocked, sku).push(item));
  for (const [sku, places] of stocked) if (places.length > 1) for (const item of places) relate(item, `sku ${sku}`);

  return (size, _, around) => {
    const shortest = Math.min(periodCount, Math.max(2, (size * periodCount) / lots.length));
    const longest = Math.max(shortest, Math.min(periodCount, size / 2));
    const length = Math.ceil(shortest * (longest / shortest) ** random.share());
    // Windows that overhang an end are pushed back in, so that the ends are not left out.
    const from = Math.max(
      0,
      Math.min(periodCount - length, (around?.slot.period ?? random.below(periodCount)) - (length >> 1)),
    );
    const free = new Set<SlotVariables>();
    const seen = new Set<number | string>();
    const frontier: (number | string)[] = around ? [around.slot.operation.output] : [];
    for (let left = items.length; left > 0 && free.size < size;) {
      const node = frontier.length ? frontier.splice(random.below(frontier.length), 1)[0] : random.pick(items);
      if (seen.has(node)) continue;
      seen.add(node);
      for (const next of related.get(node) ?? []) frontier.push(next);
      const own = typeof node === "number" ? lotsOf.get(node) : undefined;
      if (!own) continue;
      left--;
      for (const lot of own) if (lot.slot.period >= from && lot.slot.period < from + length) free.add(lot);
    }
    return free;
  };
}

/** The lots on which the plan and the relaxation differ, and then those that the relaxation nearly decided otherwise. */
export function doubtfulLots(lots: SlotVariables[], { values, duals }: MilpResult, random: Random): ChooseWindow {
  return (size, runs, around) => {
    const centre = (around ?? random.pick(lots)).slot.period;
    const ranked = lots.map((lot) => {
      const planned = runs[lot.slot.index];
      const variable = lot.setup ?? lot.size;
      const differs = Math.abs(values![variable] - (lot.setup === undefined ? planned : Math.sign(planned))) > 1e-3;
      // Where they differ on too many, those near one period go first.
      const near = -1 / (1 + Math.abs(lot.slot.period - centre) + random.share());
      return { lot, rank: differs ? near : (1e-6 + Math.abs(duals!.variables[variable])) * random.share() };
    });
    ranked.sort((a, b) => a.rank - b.rank);
    return new Set(ranked.slice(0, size).map(({ lot }) => lot));
  };
}
