import type { Highs } from "highs";
import { solveMilp } from "../../../solvers/milp/solve.ts";
import { type Budget, mustStop, within } from "../../../basics/search.ts";
import { formulate } from "../exact/formulate.ts";
import { decisionsOf, integersOf } from "../exact/plan-model.ts";
import {
  type Decisions,
  makersOf,
  type Operation,
  operationsOf,
  type PlanProblem,
  type Slot,
} from "../problem/problem.ts";
import { tighten } from "../exact/tighten.ts";
import { seededRandom } from "../../../basics/random.ts";
import type { VerifiedPlan } from "../problem/verify.ts";
import { WINDOW_OPTIONS } from "./windows.ts";

const PATCH_SECONDS = 1;
/** Slots in a patch at first: about what the solver proves in that time. */
const FIRST_SIZE = 400;
/** A patch grows slowly while it is proven with no gain, and shrinks fast when it is not proven. */
const GROWTH = 1.05;
const SHRINKAGE = 0.7;
/** Long enough to merge an item's neighbouring lots. */
const PERIODS = 12;
const MOST_BILLS = 20;
/** How often each slot may be in a patch with no gain, on average, before the search ends. */
const STALLED = 6;

interface PatchHost {
  best(): { decisions: Decisions; audit: VerifiedPlan };
  /** Says whether the plan is better. */
  offer(decisions: Decisions): boolean;
}

/**
 * Windows for a plan so large that merely handing its model to the solver takes seconds. A patch is one item and what
 * goes into it, over a few periods, cut out as a small problem of its own. All other lots and deliveries stay.
 */
export function improveByPatches(highs: Highs, problem: PlanProblem, budget: Budget, incumbent: PatchHost): void {
  const makers = makersOf(problem);
  const inputsOf = makers.map((slots) => operationsOf(slots).flatMap(({ inputs }) => inputs.map(({ item }) => item)));
  const random = seededRandom();
  let size = FIRST_SIZE;
  for (let tried = 0; tried < STALLED * problem.slots.length && !mustStop(budget);) {
    const { decisions, audit } = incumbent.best();
    const started = problem.slots.filter((slot) => decisions.runs[slot.index] > 0);
    if (!started.length) return;
    const free: Slot[] = [];
    const seen = new Set<number>();
    // Small bills share a patch, since each call of the solver has a price of its own.
    for (let seeds = 0; seeds < MOST_BILLS && free.length < size; seeds++) {
      const seed = random.pick(started);
      const last = seed.ready + random.below(PERIODS);
      for (const frontier = [seed.operation.output]; frontier.length && free.length < size;) {
        const [item] = frontier.splice(random.below(frontier.length), 1);
        if (seen.has(item)) continue;
        seen.add(item);
        for (const input of inputsOf[item]) frontier.push(input);
        for (const slot of makers[item]) if (slot.ready <= last && slot.ready > last - PERIODS) free.push(slot);
      }
    }
    const runs = Float64Array.from(free, (slot) => decisions.runs[slot.index]);
    const model = tighten(formulate(cutOut(problem, audit, free, runs)));
    const { values, status } = solveMilp(highs, model.milp, within(budget, PATCH_SECONDS), {
      start: integersOf(model, runs),
      options: WINDOW_OPTIONS,
    });
    const patched = decisions.runs.slice();
    if (values) decisionsOf(model, values).runs.forEach((count, at) => (patched[free[at].index] = count));
    const better = incumbent.offer({ ...decisions, runs: patched });
    tried = better ? 0 : tried + size;
    if (status === "feasible" || status === "unknown") size = Math.max(FIRST_SIZE / 8, size * SHRINKAGE);
    else if (!better) size *= GROWTH;
  }
}

/** The problem of choosing these slots' runs afresh. What the rest of the plan brings and takes becomes receipts. */
function cutOut(problem: PlanProblem, { stock, used }: VerifiedPlan, free: Slot[], runs: Float64Array): PlanProblem {
  const items: PlanProblem["items"] = [];
  const places = new Map<number, number>();
  const place = (item: number): number => {
    if (!places.has(item)) {
      const receipts = stock[item].map((level, t) => level - (t ? stock[item][t - 1] : problem.items[item].opening));
      places.set(item, items.push({ ...problem.items[item], receipts }) - 1);
    }
    return places.get(item)!;
  };
  const operations = new Map<Operation, Operation>(
    operationsOf(free).map((o) => [
      o,
      { ...o, output: place(o.output), inputs: o.inputs.map((i) => ({ ...i, item: place(i.item) })) },
    ]),
  );
  const limits = problem.limits.map((limit, at) => ({
    ...limit,
    capacity: limit.capacity.map((all, t) => Math.max(0, all - used[at][t])),
  }));
  const slots = free.map((slot, index) => {
    const operation = operations.get(slot.operation)!;
    items[operation.output].receipts[slot.ready] -= runs[index] * operation.quantity;
    for (const { item, quantity } of operation.inputs) items[item].receipts[slot.period] += runs[index] * quantity;
    for (const { limit, period, perLot, perRun } of runs[index] ? slot.loads : [])
      limits[limit].capacity[period] += perLot + perRun * runs[index];
    return { ...slot, index, operation };
  });
  return { ...problem, items, slots, limits, demands: [], dueCount: 0, outletCount: 0 };
}
