import { Milp, type Term, type Variable } from "../../../solvers/milp/milp.ts";
import { runsWithin, usefulRuns } from "../problem/bounds.ts";
import {
  costPerLot,
  costPerRun,
  hasSetup,
  listAt,
  objectiveFloor,
  type PlanProblem,
  type Slot,
} from "../problem/problem.ts";
import type { Breach, Elastic, PlanModel, SlotVariables } from "./plan-model.ts";
import { loopsAmong } from "../problem/loops.ts";
import { MOST_UNITS, requiredUnits } from "../problem/requirements.ts";
import { MOST_WHOLE } from "../../../solvers/milp/solve.ts";

/** Stock with no room weighs more than a shortage, or it would be blamed for all that cannot be made ahead. */
const OVERFLOW_WEIGHT = 1000;

/**
 * The whole plan as one MILP: the textbook model of multi-level capacitated lot sizing, with a balance for each item
 * and period. `tighten` can add to it.
 */
export function formulate(problem: PlanProblem, elastic?: Elastic): PlanModel {
  const { items, slots, limits, periods } = problem;
  const milp = new Milp();
  const model: PlanModel = { problem, milp, lots: [], delivered: [], lost: [], breaches: [], provesUpTo: Infinity };
  const weight = elastic ? 0 : 1;
  // Of two equal breaches the later is chosen: it leaves the planner more time.
  const breach = (period: number, upper = Infinity): { variable: Variable; period: number } => ({
    variable: milp.variable({ cost: 1 + 0.01 * (1 - period / periods.length), upper }),
    period,
  });
  const allow = (entry: Breach): Variable => model.breaches[model.breaches.push(entry) - 1].variable;
  const inflows = items.map(() => periods.map((): Term[] => []));
  const loads = limits.map(() => periods.map((): Term[] => []));

  const useful = usefulRuns(problem);
  const required = requiredUnits(problem);
  for (const slot of slots) {
    const room = (load: Slot["loads"][number]): number =>
      elastic === "capacity" ? Infinity : limits[load.limit].capacity[load.period];
    const { output, quantity, inputs, divisible } = slot.operation;
    // Where runs go into the hundreds of millions, rounding them afterwards costs next to nothing.
    const whole = !divisible && Math.max(required[output] / quantity, slot.minRuns) < MOST_WHOLE / 10;
    const wanted = runsWithin(slot, useful.runs[slot.index], room);
    const most = Math.min(wanted, Math.max(slot.minRuns, whole ? MOST_WHOLE : MOST_UNITS / quantity));
    if (most < wanted || (useful.cutShort[output] && most > 0 && most < runsWithin(slot, Infinity, room))) {
      model.provesUpTo = Math.min(
        model.provesUpTo,
        objectiveFloor(problem) + costPerLot(slot) + most * costPerRun(slot),
      );
    }
    const lot = addLot(milp, slot, { most, whole, weight });
    model.lots.push(lot);
    if (!lot) continue;
    inflows[output][slot.ready].push([lot.size, lot.step * quantity]);
    for (const input of inputs) inflows[input.item][slot.period].push([lot.size, -lot.step * input.quantity]);
    for (const { limit, period, perLot, perRun } of slot.loads) {
      loads[limit][period].push([lot.size, lot.step * perRun], [lot.setup ?? lot.size, perLot]);
    }
  }

  forbidLoops(model);

  for (const demand of problem.demands) {
    const served = new Map<number, Term[]>();
    for (const { index, item, period, freight } of demand.outlets) {
      model.delivered[index] = milp.variable({ cost: weight * freight });
      inflows[item][period].push([model.delivered[index], -1]);
      listAt(served, period).push([model.delivered[index], 1]);
    }
    const wanted = new Map<number, number>();
    for (const { index, period, quantity } of demand.dues) {
      wanted.set(period, quantity);
      if (demand.lostSaleCost !== undefined) {
        const cost = demand.lostSaleCost + (problem.goal === "profit" ? demand.price : 0);
        listAt(served, period).push([(model.lost[index] = milp.variable({ cost: weight * cost, upper: quantity })), 1]);
      } else if (elastic === "demand") {
        listAt(served, period).push([allow({ rule: "due", demand, ...breach(period, quantity) }), 1]);
      } else listAt(served, period);
    }
    if (demand.backlogCost !== undefined && demand.dues.length) {
      for (let t = demand.dues[0].period; t < periods.length - 1; t++) {
        const backlog = milp.variable({ cost: weight * demand.backlogCost * periods[t].days });
        listAt(served, t).push([backlog, 1]);
        listAt(served, t + 1).push([backlog, -1]);
      }
    }
    for (const [period, terms] of served) milp.equal(terms, wanted.get(period) ?? 0);
  }

  items.forEach(({ opening, receipts, holding, floor, ceiling }, item) => {
    inflows[item].forEach((terms, t) => {
      const soft = elastic === "demand";
      const stock = milp.variable(soft ? {} : { cost: weight * holding[t], lower: floor[t], upper: ceiling[t] });
      if (soft && floor[t])
        milp.atLeast(
          [
            [stock, 1],
            [allow({ rule: "floor", item, ...breach(t) }), 1],
          ],
          floor[t],
        );
      if (soft && ceiling[t] < Infinity) {
        const over = allow({ rule: "ceiling", item, ...breach(t) });
        milp.costs[over] *= OVERFLOW_WEIGHT;
        milp.atMost(
          [
            [stock, 1],
            [over, -1],
          ],
          ceiling[t],
        );
      }
      if (elastic === "supply" || (soft && receipts[t] < 0)) {
        terms.push([allow({ rule: "supply", item, ...breach(t, soft ? -receipts[t] : Infinity) }), 1]);
      }
      milp.equal([...terms, [stock, -1]], -receipts[t] - (t ? 0 : opening));
      inflows[item][t + 1]?.push([stock, 1]);
    });
  });

  limits.forEach(({ capacity }, limit) => {
    loads[limit].forEach((terms, t) => {
      if (!terms.length || capacity[t] === Infinity) return;
      if (elastic === "capacity") terms.push([allow({ rule: "limit", limit, ...breach(t) }), -1]);
      milp.atMost(terms, capacity[t]);
    });
  });

  if (!elastic) milp.offset = objectiveFloor(problem);
  return model;
}

function addLot(
  milp: Milp,
  slot: Slot,
  { most, whole, weight }: { most: number; whole: boolean; weight: number },
): SlotVariables | undefined {
  if (most <= 0) return undefined;
  const perRun = weight * costPerRun(slot);
  const perLot = weight * costPerLot(slot);
  if (most === slot.minRuns) {
    const setup = milp.binary(perLot + perRun * most);
    return { slot, size: setup, step: most, setup, most };
  }
  const size = milp.variable({ cost: perRun, upper: most, integer: whole });
  if (!hasSetup(slot)) return { slot, size, step: 1, most };
  const setup = milp.binary(perLot);
  milp.atMost(
    [
      [size, 1],
      [setup, -most],
    ],
    0,
  );
  if (slot.minRuns)
    milp.atLeast(
      [
        [size, 1],
        [setup, -slot.minRuns],
      ],
      0,
    );
  return { slot, size, step: 1, setup, most };
}

/** Gives each item of a possible loop a rank, and a lot's output a higher one than its inputs (Miller, Tucker and Zemlin). */
function forbidLoops({ milp, lots }: PlanModel): void {
  for (const { items, links } of loopsAmong(lots.flatMap((lot) => (lot?.slot.mayLoop ? lot.slot : [])))) {
    const count = items.length;
    const ranks = new Map(items.map((item) => [item, milp.variable({ upper: count - 1 })]));
    // prettier-ignore
    for (const { slot, input } of links) {
      const lot = lots[slot.index]!;
      if (lot.started === undefined) {
        lot.started = lot.setup ?? milp.binary();
        if (lot.setup === undefined) milp.atMost([[lot.size, 1], [lot.started, -lot.most]], 0);
      }
      milp.atLeast([[ranks.get(slot.operation.output)!, 1], [ranks.get(input)!, -1], [lot.started, -count]], 1 - count);
    }
  }
}
