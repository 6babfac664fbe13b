import type { Highs } from "highs";
import type { Variable } from "../milp/milp.ts";
import { type MilpResult, solveMilp } from "../milp/solve.ts";
import { type Budget, mustStop, within } from "../search.ts";
import { integersOf, type LotVariables, type PlanModel } from "./formulate.ts";
import { listAt } from "./problem.ts";
import { type Random, seededRandom } from "./random.ts";

/** A count of runs that can pass this is as good as a quantity, and stays free in every window. */
const FEW_RUNS = 10;
const FIRST_SIZE = 60;
const WINDOW_SECONDS = 2;

/** In a window the solver starts from a good plan, so its own hunts for one only cost time. */
const WINDOW_OPTIONS = {
  mip_rel_gap: 1e-6,
  mip_max_nodes: 300,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
};

export interface Incumbent {
  /** The runs of the best solution so far, which may change between windows. */
  runs(): Float64Array;
  /** Takes a window's solution, and says whether it is better. */
  offer(result: MilpResult): boolean;
  done(): boolean;
}

function decisiveVariables({ size, setup, most, slot }: LotVariables): Variable[] {
  const few = !slot.operation.divisible && most <= FEW_RUNS && size !== setup;
  return [...(setup === undefined ? [] : [setup]), ...(few ? [size] : [])];
}

/** The lots that call for a yes or no, or for a choice between a few sizes. */
export function decisiveLots({ lots }: PlanModel): LotVariables[] {
  return lots.flatMap((lot) => (lot && decisiveVariables(lot).length ? lot : []));
}

/**
 * Fix and optimise. A window is some related items over some periods: its setups are solved afresh, with all others
 * fixed and every quantity free. Windows grow while they are solved with no gain, and the search ends once it stalls.
 */
export function improveByWindows(highs: Highs, model: PlanModel, budget: Budget, incumbent: Incumbent): void {
  const { milp } = model;
  const lots = decisiveLots(model);
  const chooseWindow = windowChooser(model, lots, seededRandom());
  let size = FIRST_SIZE;
  // Stalled: every lot has been in so many windows, on average, since the last gain.
  for (let tried = 0; tried < 12 * lots.length && size < lots.length && !mustStop(budget) && !incumbent.done();) {
    const free = chooseWindow(size);
    const start = integersOf(model, incumbent.runs());
    const fixed = lots.flatMap((lot) => (free.has(lot) ? [] : decisiveVariables(lot)));
    const uppers = fixed.map((variable) => milp.upper[variable]);
    for (const variable of fixed) milp.fix(variable, start.get(variable)!);
    const result = solveMilp(highs, milp, within(budget, WINDOW_SECONDS), { start, options: WINDOW_OPTIONS });
    fixed.forEach((variable, at) => ([milp.lower[variable], milp.upper[variable]] = [0, uppers[at]]));

    const better = incumbent.offer(result);
    tried = better ? 0 : tried + Math.max(free.size, size / 2);
    if (result.status === "feasible" || result.status === "unknown") size = Math.max(FIRST_SIZE / 3, size * 0.8);
    else if (!better) size *= 1.05;
  }
}

function windowChooser(
  { problem }: PlanModel,
  lots: LotVariables[],
  random: Random,
): (size: number) => Set<LotVariables> {
  const periodCount = problem.periods.length;
  const lotsOf = new Map<number, LotVariables[]>();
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

  return (size) => {
    const shortest = Math.min(periodCount, Math.max(2, (size * periodCount) / lots.length));
    const longest = Math.max(shortest, Math.min(periodCount, size / 2));
    const length = Math.ceil(shortest * (longest / shortest) ** random.share());
    // Windows that overhang an end are pushed back in, so that the ends are not left out.
    const from = Math.max(0, Math.min(periodCount - length, random.below(periodCount) - (length >> 1)));
    const free = new Set<LotVariables>();
    const seen = new Set<number | string>();
    const frontier: (number | string)[] = [];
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
