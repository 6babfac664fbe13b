import { groupBy } from "../../basics/group.ts";
import { type Evaluation, evaluateStrokes, type Sources } from "../../model/configuration.ts";
import { dataError } from "../../basics/faults.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import { itemName } from "../../data/items.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import { type OrderBill, openBill, strokesOf } from "../problem/bill.ts";
import { greedyFront, latestDays } from "../local-search/greedy.ts";
import { ExactSearch, FEW_SHARED_STATES } from "../exact/exact-search.ts";
import { type Candidate, withReceipts } from "../findings.ts";
import { whyUnusable } from "../problem/obstacles.ts";
import { chosenIn, evaluateIds, receiptChoices } from "../problem/sources.ts";
import { SolutionPool } from "../exact/solution-pool.ts";
import type { Explanation, SoleSource, SourceOption, Speedup } from "../ranking.ts";

/* What-if questions about one configuration. Each holds most of its sources, and searches what that leaves free. */

/** More would not be read. */
const MOST_SPEEDUPS = 8;
/** Enough to span a front, and quick enough to be asked for each source. */
const GREEDY_POINTS = 10;

/** What an item may choose from. Where a field is absent, it may choose anything. */
interface Freedom {
  strokes?: Stroke[];
  receipts?: { least: number; most: number };
}

/**
 * Each other stroke for one item of a configuration, then each of its receipts, and what the change would do with all
 * else held. Items that it newly needs get the cheapest sources that do not lengthen the order, or else the fastest.
 */
export function sourceOptions(
  problem: Problem,
  { strokes, receipts }: Sources,
  place: { sku: string; site: string },
  budget: Budget,
): SourceOption[] {
  const current = evaluateStrokes(problem, strokes, receipts);
  const item = problem.network.findItem(place.sku, place.site);
  if (!item || !current.grossNeeds.has(item)) {
    throw dataError(`This configuration takes no ${itemName(place)}.`, "Name an item that it makes or takes.");
  }
  const held = heldIn(current);
  const changeTo = (freedom: Freedom, obstacle: string): SourceOption => {
    const front = frontOf(
      billWith(problem, (each) => (each === item ? freedom : held(each))),
      budget,
    );
    const best = front.findLast(({ leadTime }) => leadTime <= current.leadTime) ?? front[0];
    if (!best) return { obstacle };
    const configuration = withReceipts(evaluateIds(problem, best.strokes)!);
    const costChange = configuration.cost - current.cost;
    return { configuration, costChange, leadTimeChange: configuration.leadTime - current.leadTime };
  };
  const exactly = (count: number): Freedom["receipts"] => ({ least: count, most: count });

  const inUse = held(item).strokes?.[0];
  const taken = current.receipts.filter((one) => one.item === item).length;
  const inStock = !inUse && !taken;
  const others = problem.network.strokes.filter((stroke) => stroke.output === item && stroke !== inUse);
  const byStroke = others.map((other): SourceOption => {
    const stroke = other.name;
    if (inStock) return { stroke, obstacle: "Stock covers this item." };
    if (other.unusable) return { stroke, obstacle: `${whyUnusable(other)}.` };
    // Where receipts cover the item, the stroke stands in for the last of them.
    return {
      stroke,
      ...changeTo({ strokes: [other], receipts: exactly(inUse ? taken : taken - 1) }, obstacleTo(other)),
    };
  });
  const mostTaken = receiptChoices(problem, item, current.grossNeeds.get(item)!).length - 1;
  const byReceipt = item.receipts.map(({ name: receipt }, earlier): SourceOption => {
    if (earlier >= mostTaken) return { receipt, obstacle: "The need is covered before it comes." };
    const freedom = { strokes: held(item).strokes, receipts: exactly(earlier < taken ? earlier : earlier + 1) };
    return { receipt, ...changeTo(freedom, "With all else unchanged, the rest cannot be had.") };
  });
  return [...byStroke, ...byReceipt];
}

function obstacleTo({ inputs, maxRuns }: Stroke): string {
  const causes = [
    ...(maxRuns < Infinity ? [`the lot would pass its maximum of ${maxRuns} runs`] : []),
    ...(inputs.length ? [`${inputs.length > 1 ? "an input" : itemName(inputs[0].item)} cannot be had for it`] : []),
  ];
  return `With all else unchanged, ${causes.join(", or ") || "no configuration was found"}.`;
}

/** The changes that buy a day most cheaply, and the parts that have only one supplier. */
export function explain(problem: Problem, { strokes, receipts }: Sources, budget: Budget): Explanation {
  const current = evaluateStrokes(problem, strokes, receipts);
  return { speedups: speedupsOf(problem, current, budget), soleSources: soleSourcesOf(problem, current) };
}

/** Aims at ever shorter lead times. Only the items on a chain that is too long for each may change their source. */
function speedupsOf(problem: Problem, current: Evaluation, budget: Budget): Speedup[] {
  const held = heldIn(current);
  const names = new Set(current.lots.map((lot) => lot.stroke.name));
  const speedups: Speedup[] = [];
  for (let target = current.leadTime - 1; target >= 0 && speedups.length < MOST_SPEEDUPS && !mustStop(budget);) {
    const latest = latestDays(current, target);
    const inTime = (item: Item): boolean => current.readyAfter.get(item)! <= latest.get(item)!;
    const front = frontOf(
      billWith(problem, (item) => (inTime(item) ? held(item) : {})),
      budget,
    );
    const best = front.findLast(({ leadTime }) => leadTime <= target);
    if (!best) break;
    const configuration = withReceipts(evaluateIds(problem, best.strokes)!);
    const kept = new Set(configuration.strokes);
    const daysSaved = current.leadTime - configuration.leadTime;
    const extraCost = configuration.cost - current.cost;
    while (speedups.length && speedups.at(-1)!.extraCost > extraCost - COST_TOLERANCE) speedups.pop();
    speedups.push({
      configuration,
      added: configuration.strokes.filter((name) => !names.has(name)),
      dropped: [...names].filter((name) => !kept.has(name)),
      daysSaved,
      extraCost,
      costPerDay: extraCost / daysSaved,
    });
    target = configuration.leadTime - 1;
  }
  return speedups.sort((a, b) => a.costPerDay - b.costPerDay);
}

function soleSourcesOf(problem: Problem, current: Evaluation): SoleSource[] {
  const bill = openBill(problem);
  const sources = bill.groups.flatMap((group) => strokesOf(bill, group)).filter(({ kind }) => kind !== "transport");
  const sourcesBySku = groupBy(sources, (stroke) => stroke.output.sku);
  const latest = latestDays(current, current.leadTime);
  const purchases = current.lots.map((lot) => lot.stroke).filter((stroke) => stroke.kind === "purchase");
  const sole: SoleSource[] = [];
  for (const [sku, bought] of groupBy(purchases, (stroke) => stroke.output.sku)) {
    const [first] = bought;
    const { supplier } = first;
    const same = (other: Stroke): boolean =>
      other === first || (other.kind === "purchase" && supplier !== undefined && other.supplier === supplier);
    if (!sourcesBySku.get(sku)!.every(same)) continue;
    const description = sourcesBySku.get(sku)!.find(({ output }) => output.description)?.output.description;
    const critical = bought.some(({ output }) => current.readyAfter.get(output) === latest.get(output));
    sole.push({ sku, description, supplier, critical });
  }
  return sole.sort((a, b) => Number(b.critical) - Number(a.critical));
}

/** An item that receipts cover keeps them, and may add to them should its need grow. */
function heldIn(current: Evaluation): (item: Item) => Freedom {
  const chosen = chosenIn(current);
  return (item) => {
    const stroke = chosen.strokes.get(item);
    const least = chosen.receipts.get(item) ?? 0;
    return { strokes: stroke && [stroke], receipts: { least, most: stroke ? least : Infinity } };
  };
}

function billWith(problem: Problem, freedomOf: (item: Item) => Freedom): OrderBill {
  return openBill(
    problem,
    (item) => freedomOf(item).strokes ?? item.makers,
    (item) => freedomOf(item).receipts,
  );
}

/** The exact front where little is shared, and else a greedy one. */
function frontOf(bill: OrderBill, budget: Budget): Candidate[] {
  const pool = new SolutionPool(bill.network, 1);
  new ExactSearch(bill).attempt(pool, budget, FEW_SHARED_STATES);
  if (!pool.complete) for (const found of greedyFront(bill, GREEDY_POINTS)) pool.add(found);
  return pool.front();
}
