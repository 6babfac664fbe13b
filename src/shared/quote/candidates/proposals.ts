import { type Budget, mustStop } from "../../basics/search.ts";
import { type Evaluation, evaluateStrokes } from "../../model/configuration.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { listConfigurations } from "../../ranking/exact/enumerate.ts";
import { type OrderBill, openBill } from "../../ranking/problem/bill.ts";
import { inputsReady } from "../../scheduling/problem/passes.ts";
import { type OfferCandidate, type OfferCandidates, withPoint } from "./candidates.ts";
import { evaluateSources, type Label, Labels, type ItemSource } from "./labels.ts";
import { dayWith } from "./ready-days.ts";

/* The ways in which candidates for an offer are found. Each only proposes: the simulation judges. */

/** Prices of risk, as shares of the order's cost. A day of promise is worth about 0.3% of it, and 0.03 of risk. */
export const RISK_PRICES = {
  coarse: [0.05, 3],
  fine: [0.003, 0.01, 0.03, 0.08, 0.2, 0.6, 2, 30],
};

/** Shares of the allowed risk. */
const FAR_SURER = [0.1, 0.002];
/** An order with no more configurations than this has them all tried. */
const FEW_CONFIGURATIONS = 3_000;
/** Lots that the local search may work out, which takes about two seconds. */
const LOCAL_WORK = 1e6;
/** So many runs of a lot take as long as working it out. */
const RUNS_AN_EVALUATION = 25;
/** Among more lots than this, one surer source hardly ever gains a day, though another plant may. */
const SMALL_ORDER = 150;
/** A candidate's variants are of interest if they are planned up to this many days after it. */
const NEARBY_DAYS = 2;

export function labelsFor(
  { context }: OfferCandidates,
  bill: OrderBill,
  shares: readonly number[],
  cost: number,
  budget: Budget,
  heads?: Map<Stroke, number>,
): Labels {
  return new Labels(context, bill, { riskPrices: shares.map((share) => share * (cost || 1)), heads }, budget);
}

/** The labels of the order's item that are cheapest for their day at this level, soonest first. */
export function leadingLabels({ ofOrder }: Labels, level: number): Label[] {
  const points = ofOrder.map((label) => ({ label, cost: label.cost, day: dayWith(label.ready, level) }));
  let front: typeof points = [];
  for (const point of points.sort((a, b) => a.cost - b.cost)) front = withPoint(front, point, ({ day }) => day);
  return front.map(({ label }) => label);
}

/**
 * The leading labels at the levels that candidates are kept for. Labels overstate the risk of shared parts and of a
 * supplier's own spread, so bolder ones follow. They understate that of queues, so far surer ones do too.
 */
export function proposedLabels(labels: Labels, { levels, context }: OfferCandidates): Label[] {
  const [service, stricter, strictest] = levels;
  const surer = context.network.resources.length ? FAR_SURER.map((share) => 1 - share * (1 - service)) : [];
  const all = [stricter, strictest, ...surer, service, service ** 3];
  return [...new Set(all.flatMap((level) => spread(leadingLabels(labels, level))))];
}

/** The two ends first and then ever more finely between them, so that a search that is cut short still spans the list. */
export function spread<T>(list: readonly T[]): T[] {
  const places = new Set(list.length ? [0, list.length - 1] : []);
  for (let parts = 2; places.size < list.length; parts *= 2) {
    for (let part = 1; part < parts; part += 2) places.add(Math.floor((part * list.length) / parts));
  }
  return [...places].map((place) => list[place]);
}

/** Tries every configuration, where there are few. */
export function tryAll(candidates: OfferCandidates, bill: OrderBill, budget: Budget): boolean {
  const all = [];
  for (const configuration of listConfigurations(bill, () => mustStop(budget))) {
    if (all.push(configuration) > FEW_CONFIGURATIONS) return false;
  }
  for (const { strokes, receipts } of all.sort((a, b) => a.cost - b.cost)) {
    if (mustStop(budget)) return false;
    candidates.add(evaluateStrokes(candidates.context, strokes, receipts));
  }
  return !mustStop(budget);
}

/**
 * Where a candidate's assemblies queue for a floor, their parts have more time than the labels knew. This keeps the
 * assemblies, holds back those that queue, and chooses the parts again.
 */
export function useQueueingTime(
  candidates: OfferCandidates,
  from: OfferCandidate,
  tried: Set<string>,
  budget: Budget,
): void {
  const { context } = candidates;
  const { project, times } = from;
  const heads = new Map<Stroke, number>();
  context.load.clear();
  for (const task of project.tasks) {
    const alone = context.load.earliestStart(task.calendar, task.duration, task.uses, inputsReady(task, times.ready));
    if (times.start[task.node] > alone) heads.set(task.lot.stroke, times.start[task.node]);
  }
  if (!heads.size) return;
  const kept = new Set(project.tasks.map(({ lot }) => lot.stroke).filter(({ kind }) => kind === "assembly"));
  const key = [...kept]
    .map((stroke) => `${stroke.index} ${heads.get(stroke)}`)
    .sort()
    .join();
  if (tried.size === tried.add(key).size) return;
  const bill = openBill(context, ({ makers }) => makers.filter((one) => one.kind !== "assembly" || kept.has(one)));
  const labels = labelsFor(candidates, bill, RISK_PRICES.coarse, from.cost, budget, heads);
  for (const label of proposedLabels(labels, candidates)) {
    if (label.ready.planned <= from.delivery + NEARBY_DAYS && !mustStop(budget)) candidates.add(labels.evaluate(label));
  }
}

function choiceOf({ lots, receipts }: Evaluation): Map<Item, ItemSource> {
  const chosen = new Map<Item, ItemSource>(lots.map(({ stroke }) => [stroke.output, { stroke, receipts: 0 }]));
  for (const { item } of receipts)
    chosen.set(item, { ...chosen.get(item), receipts: 1 + (chosen.get(item)?.receipts ?? 0) });
  return chosen;
}

/** Each other stroke of an item, and one receipt more or fewer. */
function otherSources(bill: OrderBill, item: Item, { stroke, receipts }: ItemSource): ItemSource[] {
  const counts = [receipts - 1, receipts + 1].filter((count) => count >= 0 && count <= item.receipts.length);
  const makers = bill.makersOf(item);
  return [
    ...(stroke ? makers.filter((other) => other !== stroke).map((other) => ({ stroke: other, receipts })) : []),
    ...counts.flatMap((count) => (stroke ? [stroke] : makers).map((maker) => ({ stroke: maker, receipts: count }))),
  ];
}

/** One item's other source. */
interface Move {
  item: Item;
  source: ItemSource;
  /** The day on which the item is ready now. */
  ready: number;
}

/** Shared parts go first, since the labels only estimate their cost, and then the dearest lots. */
function movesOf(bill: OrderBill, { project, times }: OfferCandidate): Move[] {
  const tasks = new Map(project.tasks.map((task) => [task.lot.stroke.output, task]));
  const shared = (item: Item): number => Number(bill.groupOf(item).shared);
  const cost = (item: Item): number => tasks.get(item)?.lot.cost ?? Number.MAX_VALUE;
  return [...choiceOf(project.evaluation)]
    .sort(([a], [b]) => shared(b) - shared(a) || cost(b) - cost(a))
    .flatMap(([item, current]) => {
      const ready = tasks.has(item) ? times.ready[tasks.get(item)!.node] : project.evaluation.readyAfter.get(item)!;
      return otherSources(bill, item, current).map((source) => ({ item, source, ready }));
    });
}

/** What the new stroke needs, and the configuration lacks, comes from the labels. */
function afterMove(bill: OrderBill, labels: Labels, chosen: Map<Item, ItemSource>, move: Move): Evaluation | undefined {
  const { item, source, ready } = move;
  const added = new Map([[item, source]]);
  const { inputs = [], leadTime = 0 } = source.stroke ?? {};
  const lacking = inputs.map((input) => labels.bestBy(input.item, ready - leadTime));
  for (const label of lacking) {
    if (!label || chosen.has(label.item) || added.has(label.item)) continue;
    added.set(label.item, label);
    for (const input of label.inputs) lacking.push(input);
  }
  return evaluateSources(bill.order, (one) => added.get(one) ?? chosen.get(one) ?? labels.bestBy(one, 0));
}

/**
 * Pareto local search: changes one source of a candidate at a time, at its true cost and simulated risk, and goes on
 * from whatever joins the front. It yields after each move. Its length goes by the work done and not by the clock, so
 * that the same data gives the same offers.
 */
export function* searchLocally(candidates: OfferCandidates, bill: OrderBill, labels: Labels): Generator<void, void> {
  const explored = new Set<OfferCandidate>();
  let left = LOCAL_WORK;
  while (left > 0) {
    const waiting = spread(candidates.fronts[1].filter((one) => !explored.has(one)));
    if (!waiting.length) return;
    for (const [place, start] of waiting.entries()) {
      explored.add(start);
      const until = left - left / (waiting.length - place);
      const size = start.project.tasks.length + 1;
      let current = start;
      let chosen = choiceOf(start.project.evaluation);
      for (const move of movesOf(bill, start)) {
        if (left <= until) break;
        const played = candidates.lotsPlayed;
        const next = chosen.has(move.item) ? afterMove(bill, labels, chosen, move) : undefined;
        const mayGainDays = size <= SMALL_ORDER || move.item.makers.some(({ uses }) => uses.length);
        const joined = next && (mayGainDays || next.cost < current.cost) ? candidates.add(next) : undefined;
        if (joined && joined.promises[1] <= current.promises[1] && joined.cost <= current.cost) {
          current = joined;
          chosen = choiceOf(next!);
        }
        left -= size + (candidates.lotsPlayed - played) / RUNS_AN_EVALUATION;
        yield;
      }
    }
  }
}
