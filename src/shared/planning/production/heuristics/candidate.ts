import { roundUp } from "../../../model/lots.ts";
import { runsWithin } from "../problem/bounds.ts";
import {
  costPerLot,
  costPerRun,
  type Decisions,
  type Demand,
  type Due,
  NOISE,
  noDecisions,
  type Operation,
  type Outlet,
  type PlanProblem,
  type Slot,
} from "../problem/problem.ts";
import { sum } from "../../periods/series.ts";

/** How to plan the items, one after the other. */
export interface ConstructionRules {
  /** Each item comes before its inputs, and takes capacity before those after it. */
  order: number[];
  /** The slots that may make each item, by rising ready period. */
  makers: Slot[][];
  /** What the inputs of one run are taken to cost. */
  inputCost(operation: Operation): number;
  /** A factor on a stroke's costs, by which other sources get their turn. */
  bias(operation: Operation): number;
  /** For each item, a factor on its setup costs: the higher, the fewer and larger its lots. */
  batching: number[];
  /** For each item, the periods by which its lots come ahead of their need, which frees its inputs' lines for others. */
  ahead: number[];
  /** The demand that each item delivers. */
  demands: Demand[][];
}

/**
 * Requirements planning with finite capacity. Each shortage of an item is covered by the lot that looks cheapest,
 * which is the latest with room unless a setup can be saved. `shortfall` counts the units that found no lot.
 */
export function draftPlan(
  problem: PlanProblem,
  recipe: ConstructionRules,
): { decisions: Decisions; shortfall: number } {
  const { items, periods } = problem;
  const decisions = noDecisions(problem);
  const { runs } = decisions;
  const room = problem.limits.map(({ capacity }) => [...capacity]);
  const flows = items.map(({ receipts }) => [...receipts]);
  let shortfall = 0;

  for (const item of recipe.order) {
    const { opening, holding, floor, ceiling } = items[item];
    const makers = recipe.makers[item];
    const cramped = ceiling.some(Number.isFinite);
    const stock = runningTotals(flows[item], opening);
    const heldBefore = runningTotals([0, ...holding], 0);
    const shift = (from: number, units: number): void => {
      for (let t = from; t < stock.length; t++) stock[t] += units;
    };
    const wanted = periods.map((_, t) => (t ? stock[t - 1] : opening) - stock[t]);
    for (const demand of recipe.demands[item]) for (const due of demand.dues) wanted[due.period] += due.quantity;
    const usualNeed = sum(wanted, (units) => Math.max(0, units)) / periods.length;

    /** Adds runs for up to `units` by period `t`, at less than `worth` each, and returns the units that they make. */
    const addRuns = (t: number, units: number, worth: number): number => {
      let best: { slot: Slot; extra: number } | undefined;
      let least = worth;
      let space = Infinity;
      for (let at = readyBy(makers, t) - 1, checked = t; at >= 0; at--) {
        const slot = makers[at];
        const { operation } = slot;
        const held = heldBefore[t] - heldBefore[slot.ready];
        while (cramped && checked > slot.ready) space = Math.min(space, ceiling[--checked] - stock[checked]);
        if (held >= least || space < NOISE) break;
        const started = runs[slot.index];
        if (started >= slot.maxRuns) continue;
        const asked =
          started + (operation.divisible ? units / operation.quantity : roundUp(units / operation.quantity));
        const most = Math.min(Math.max(asked, slot.minRuns), started + space / operation.quantity);
        const own = (load: Slot["loads"][number]): number => (started ? load.perLot + load.perRun * started : 0);
        const extra = runsWithin(slot, most, (load) => room[load.limit][load.period] + own(load)) - started;
        if (extra * operation.quantity < NOISE) continue;
        const output = extra * operation.quantity;
        // What a lot makes beyond this shortage serves the next ones, so it is not all waste.
        const serves = Math.min(output, Math.max(units, usualNeed));
        const setup = started ? 0 : costPerLot(slot) * recipe.batching[item];
        const cost =
          held + (recipe.bias(operation) * (setup + extra * (costPerRun(slot) + recipe.inputCost(operation)))) / serves;
        if (!(cost < least - 1e-12)) continue;
        best = { slot, extra };
        least = cost;
      }
      if (!best) return 0;
      const { slot, extra } = best;
      for (const load of slot.loads) {
        room[load.limit][load.period] -= (runs[slot.index] ? 0 : load.perLot) + extra * load.perRun;
      }
      runs[slot.index] += extra;
      for (const input of slot.operation.inputs) flows[input.item][slot.period] -= extra * input.quantity;
      shift(slot.ready, extra * slot.operation.quantity);
      return extra * slot.operation.quantity;
    };
    const cover = (t: number, units: number, worth = Infinity): number => {
      let left = units;
      for (let made = 1; left > NOISE && made; left -= made) made = addRuns(t, left, worth);
      return left > NOISE ? left : 0;
    };

    const flexible: [Demand, Due][] = [];
    const outletsOf = new Map<Demand, Outlet[]>();
    for (const demand of recipe.demands[item]) {
      const outlets: Outlet[] = [];
      for (const outlet of demand.outlets) if (outlet.item === item) outlets[outlet.period] = outlet;
      outletsOf.set(demand, outlets);
      for (const due of demand.dues) {
        if (demand.backlogCost !== undefined || demand.lostSaleCost !== undefined) flexible.push([demand, due]);
        else if (!outlets[due.period]) shortfall += due.quantity;
        else shift(due.period, -(decisions.delivered[outlets[due.period].index] = due.quantity));
      }
    }
    for (let t = 0; t < periods.length; t++) {
      const short = floor[t] - stock[t];
      const early = Math.max(0, t - recipe.ahead[item]);
      const missing = cover(t, early < t && !cramped ? cover(early, short) : short);
      if (missing) shift(t, missing);
      shortfall += missing;
    }

    flexible.sort(
      ([a, x], [b, y]) =>
        Number(a.lostSaleCost !== undefined) - Number(b.lostSaleCost !== undefined) ||
        x.period - y.period ||
        b.price - a.price,
    );
    for (const [demand, due] of flexible) {
      let left = due.quantity;
      let worth = (demand.lostSaleCost ?? Infinity) + (problem.goal === "profit" ? demand.price : 0);
      const latest = demand.backlogCost === undefined ? due.period : periods.length - 1;
      for (let t = due.period; t <= latest && left; worth -= (demand.backlogCost ?? 0) * periods[t++].days) {
        const outlet = outletsOf.get(demand)![t];
        if (!outlet || worth <= outlet.freight) continue;
        let spare = Infinity;
        for (let later = t; later < periods.length; later++) spare = Math.min(spare, stock[later] - floor[later]);
        const sent = left - cover(t, left - Math.max(0, spare), worth - outlet.freight);
        decisions.delivered[outlet.index] += sent;
        shift(t, -sent);
        left -= sent;
      }
      if (demand.lostSaleCost === undefined) shortfall += left;
      else decisions.lost[due.index] = left;
    }
  }
  return { decisions, shortfall };
}

function runningTotals(series: readonly number[], start: number): number[] {
  let total = start;
  return series.map((value) => (total += value));
}

/** How many of the slots are ready by this period. */
function readyBy(slots: readonly Slot[], period: number): number {
  let low = 0;
  let high = slots.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (slots[middle].ready <= period) low = middle + 1;
    else high = middle;
  }
  return low;
}
