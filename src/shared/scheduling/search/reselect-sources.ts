import { groupBy } from "../../basics/group.ts";
import { type Evaluation, evaluateChoice, type Flaw } from "../../model/configuration.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Order } from "../../model/problem.ts";
import { isLane } from "../problem/choices.ts";
import { scheduleTargets, type ProjectSchedule, type TargetStarts, targetsOf } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { lateTimes } from "../problem/passes.ts";
import { projectDelivery } from "../problem/project.ts";
import type { Goal } from "../schedule.ts";
import type { Incumbent } from "./incumbent.ts";

/*
 * A bought part with several users is one lot, whose cost the searches can only estimate. This takes a schedule, tries
 * every way to source each such part at its true quantity, and keeps the cheapest that comes in time.
 */

/** What one assembly takes of a part, and when. */
interface Call {
  item: Item;
  quantity: number;
  day: number;
}

interface Source {
  receipts: number;
  stroke?: Stroke;
}

interface Sourcing {
  cost: number;
  targets: TargetStarts;
}

/** Ways tried for one part. Lanes between many sites give far more than are worth the time. */
const MOST_TRIES = 2000;

const isPlain = (stroke: Stroke): boolean => !stroke.uses.length && (!stroke.inputs.length || isLane(stroke));

/** Offers a solution and, where the configuration is free, the same with its parts sourced anew. */
export function offerWithParts(solution: ProjectSchedule | undefined, incumbent: Incumbent): void {
  incumbent.offer(solution);
  if (solution && incumbent.free) incumbent.offer(withPartsReselected(solution, incumbent.goal));
}

/** Undefined where nothing gets cheaper. */
export function withPartsReselected({ project, times }: ProjectSchedule, goal: Goal): ProjectSchedule | undefined {
  if (projectDelivery(project, times) === NEVER) return undefined;
  const cheapest = goal === "cheapest";
  const targets = reselectSources({ project, times: cheapest ? times : lateTimes(project, times) }, cheapest);
  return targets && scheduleTargets(project.context, targets, goal);
}

function reselectSources({ project, times }: ProjectSchedule, withHolding: boolean): TargetStarts | undefined {
  const { tasks, context } = project;
  const targets = targetsOf({ project, times });
  const lotsBySku = groupBy(tasks, ({ lot }) => lot.stroke.output.sku);
  const calls = tasks.flatMap(({ lot: { stroke, runs }, node }) =>
    isLane(stroke)
      ? []
      : stroke.inputs.map(({ item, quantity }) => ({ item, quantity: quantity * runs, day: times.start[node] })),
  );
  let changed = false;
  for (const [sku, wanted] of groupBy(calls, ({ item }) => item.sku)) {
    const lots = lotsBySku.get(sku)?.map(({ lot }) => lot) ?? [];
    if (!lots.length || !lots.every(({ stroke }) => isPlain(stroke))) continue;
    if (wanted.length === 1) continue;
    const { order, choice } = standIn(context.order, lots[0].stroke, wanted);
    const now = evaluate(order, (item) => choice.get(item) ?? targets.get(item));
    let least = "flaw" in now ? Infinity : price(now, wanted, withHolding).cost;
    let best: TargetStarts | undefined;
    for (const evaluation of sourcings(order, choice, { left: MOST_TRIES })) {
      if (evaluation.cost >= least) continue;
      const { cost, targets } = price(evaluation, wanted, withHolding);
      if (cost >= least - COST_TOLERANCE) continue;
      least = cost;
      best = targets;
    }
    if (!best) continue;
    for (const item of targets.keys()) if (item.sku === sku) targets.delete(item);
    for (const [item, target] of best) targets.set(item, target);
    changed = true;
  }
  return changed ? targets : undefined;
}

/** An order for a made-up product that takes just these calls, so that the model's own code sizes the part's lots. */
function standIn(order: Order, like: Stroke, inputs: Call[]): { order: Order; choice: Map<Item, Source> } {
  const item = { ...order.item, stock: 0, receipts: [], makers: [] };
  const free = { cost: 0, fixedCost: 0, leadTime: 0, timePerRun: 0, minRuns: 0, maxRuns: Infinity };
  const stroke = { ...like, ...free, output: item, inputs, quantity: 1 };
  return { order: { ...order, item, quantity: 1 }, choice: new Map([[item, { receipts: 0, stroke }]]) };
}

function evaluate(order: Order, sourceOf: (item: Item) => Source | undefined): Evaluation | Flaw {
  return evaluateChoice(
    order,
    (item) => sourceOf(item)?.stroke,
    (receipt, item) => item.receipts.indexOf(receipt) < (sourceOf(item)?.receipts ?? 0),
  );
}

/** Decides each item that comes up short: first how many of its receipts it takes, then the stroke for the rest. */
function* sourcings(order: Order, choice: Map<Item, Source>, tries: { left: number }): Generator<Evaluation> {
  if (tries.left-- <= 0) return;
  const result = evaluate(order, (item) => choice.get(item));
  if (!("flaw" in result)) return yield result;
  if (result.flaw !== "no stroke") return;
  const { item } = result;
  const before = choice.get(item);
  const sources: Source[] =
    before || !item.receipts.length
      ? item.makers.filter(isPlain).map((stroke) => ({ receipts: before?.receipts ?? 0, stroke }))
      : Array.from({ length: item.receipts.length + 1 }, (_, left) => ({ receipts: item.receipts.length - left }));
  for (const source of sources) yield* sourcings(order, choice.set(item, source), tries);
  if (before) choice.set(item, before);
  else choice.delete(item);
}

/** With each lot just in time for its first user. The cost is Infinity where that is before the release. */
function price({ lots, receipts, cost }: Evaluation, wanted: Call[], withHolding: boolean): Sourcing {
  const calls = [...wanted];
  const targets: TargetStarts = new Map();
  for (const { stroke, runs, duration } of lots.slice(0, -1).reverse()) {
    const own = calls.filter(({ item }) => item === stroke.output);
    const ready = own.reduce((first, { day }) => Math.min(first, day), Infinity);
    if (ready < duration) return { cost: Infinity, targets };
    for (const { item, quantity, day } of withHolding ? own : []) cost += quantity * item.holdingCost * (day - ready);
    for (const { item, quantity } of stroke.inputs)
      calls.push({ item, quantity: quantity * runs, day: ready - duration });
    targets.set(stroke.output, { receipts: 0, stroke, start: ready - duration });
  }
  for (const { item, arrival } of receipts) {
    if (calls.some((call) => call.item === item && call.day < arrival)) return { cost: Infinity, targets };
    if (!targets.has(item)) targets.set(item, { receipts: 0, start: 0 });
    targets.get(item)!.receipts++;
  }
  return { cost, targets };
}
