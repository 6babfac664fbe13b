import { groupBy } from "../../basics/group.ts";
import { configurationOf, type Evaluation, evaluateStrokes } from "../../model/configuration.ts";
import { dataError } from "../../basics/faults.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import { itemName } from "../../data/items.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import { type Allowed, openBill, strokesOf } from "../problem/bill.ts";
import { greedyFront, latestDays } from "../local-search/greedy.ts";
import { ExactSearch, FEW_SHARED_STATES } from "../exact/exact-search.ts";
import { type Candidate, evaluateIndices } from "../findings.ts";
import { whyUnusable } from "../problem/obstacles.ts";
import { SolutionPool } from "../exact/solution-pool.ts";
import type { Explanation, SoleSource, SourceOption, Speedup } from "../ranking.ts";

const MOST_SPEEDUPS = 8;

/**
 * Each other stroke for one item of a configuration, and what taking it would do. All else stays as it is.
 * Items that it newly needs get the cheapest sources that do not lengthen the order, or else the fastest.
 */
export function sourceOptions(
  problem: Problem,
  strokes: readonly string[],
  place: { sku: string; site: string },
  budget: Budget,
): SourceOption[] {
  const current = evaluateStrokes(problem, strokes);
  const item = problem.network.findItem(place.sku, place.site);
  if (!item || !current.grossNeeds.has(item)) {
    throw dataError(`This configuration takes no ${itemName(place)}.`, "Name an item that it makes or takes.");
  }
  const chosen = strokesByItem(current);
  const others = problem.network.strokes.filter((stroke) => stroke.output === item && stroke !== chosen.get(item)?.[0]);
  return others.map((other): SourceOption => {
    const stroke = other.name;
    if (!chosen.has(item)) return { stroke, obstacle: "Stock covers this item." };
    if (other.unusable) return { stroke, obstacle: `${whyUnusable(other)}.` };
    const front = frontWith(problem, (each) => (each === item ? [other] : (chosen.get(each) ?? each.makers)), budget);
    const best = front.findLast(({ leadTime }) => leadTime <= current.leadTime) ?? front[0];
    if (!best) return { stroke, obstacle: obstacleTo(other) };
    const result = evaluate(problem, best);
    const changes = { costChange: result.cost - current.cost, leadTimeChange: result.leadTime - current.leadTime };
    return { stroke, configuration: configurationOf(result), ...changes };
  });
}

function obstacleTo({ inputs, maxRuns }: Stroke): string {
  const causes = [
    ...(maxRuns < Infinity ? [`the lot would pass its maximum of ${maxRuns} runs`] : []),
    ...(inputs.length ? [`${inputs.length > 1 ? "an input" : itemName(inputs[0].item)} cannot be had for it`] : []),
  ];
  return `With all else unchanged, ${causes.join(", or ") || "no configuration was found"}.`;
}

/** The changes that buy a day most cheaply, and the parts that have only one supplier. */
export function explain(problem: Problem, strokes: readonly string[], budget: Budget): Explanation {
  const current = evaluateStrokes(problem, strokes);
  return { speedups: speedupsOf(problem, current, budget), soleSources: soleSourcesOf(problem, current) };
}

/** Aims at ever shorter lead times. Only the items on a chain that is too long for each may change their source. */
function speedupsOf(problem: Problem, current: Evaluation, budget: Budget): Speedup[] {
  const chosen = strokesByItem(current);
  const names = new Set(current.lots.map((lot) => lot.stroke.name));
  const speedups: Speedup[] = [];
  for (let target = current.leadTime - 1; target >= 0 && speedups.length < MOST_SPEEDUPS && !mustStop(budget);) {
    const latest = latestDays(current, target);
    const inTime = (item: Item): boolean => chosen.has(item) && current.readyAfter.get(item)! <= latest.get(item)!;
    const front = frontWith(problem, (item) => (inTime(item) ? chosen.get(item)! : item.makers), budget);
    const best = front.findLast(({ leadTime }) => leadTime <= target);
    if (!best) break;
    const configuration = configurationOf(evaluate(problem, best));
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

function strokesByItem({ lots }: Evaluation): Map<Item, Stroke[]> {
  return new Map(lots.map(({ stroke }) => [stroke.output, [stroke]]));
}

/** The front of what is left of a network, or a draft of it where that is tangled. */
function frontWith(problem: Problem, allowed: Allowed, budget: Budget): Candidate[] {
  const bill = openBill(problem, allowed);
  const pool = new SolutionPool(1);
  new ExactSearch(bill).attempt(pool, budget, FEW_SHARED_STATES);
  if (!pool.complete) for (const draft of greedyFront(bill, 10)) pool.add(draft);
  return pool.front();
}

function evaluate({ network, order }: Problem, { strokes }: Candidate): Evaluation {
  return evaluateIndices({ order, strokes: network.strokes }, strokes)!;
}
