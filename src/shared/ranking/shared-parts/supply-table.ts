import { groupBy } from "../../basics/group.ts";
import { sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { OrderBill, ItemGroup } from "../problem/bill.ts";
import type { PartRequirement } from "./routes.ts";

/*
 * Stock, receipts, packs and minimum orders make a shared part cost something else than the sum of its users' lots,
 * and its one source ties their days together.
 * For a bought part with a few users, this lists every way to supply them together, at its true cost and days. These
 * are the part's columns in a Dantzig–Wolfe decomposition.
 */

export interface SupplyColumn {
  cost: number;
  /** One requirement for each use that is there, and the day on which its item is ready. */
  served: { requirement: PartRequirement; ready: number }[];
}

/** Past these a table takes longer to make and to price than its tighter bound saves. */
const MOST_PATTERNS = 4_000;
const MOST_ASSIGNMENTS = 7_000;
const MOST_COSTINGS = 400_000;

/** A stroke or none, and a number of receipts, for each item of a group. Users come before their inputs. */
type Pattern = { place: number; stroke?: Stroke; receipts: number }[];

/** By place in the group. An item that nothing outside needs counts as ready on day 0. */
interface Plan {
  cost: number;
  ready: number[];
}

/** Undefined where there would be too many. `isCertain` tells the uses that every configuration has. */
export function columnsFor(
  bill: OrderBill,
  group: ItemGroup,
  requirements: PartRequirement[],
  isCertain: (use: number) => boolean,
): SupplyColumn[] | undefined {
  let assignments: PartRequirement[][] = [[]];
  for (const [use, rivals] of groupBy(requirements, (requirement) => requirement.use)) {
    const grown = assignments.flatMap((earlier) => rivals.map((requirement) => [...earlier, requirement]));
    assignments = isCertain(use) ? grown : [...assignments, ...grown];
    if (assignments.length > MOST_ASSIGNMENTS) return undefined;
  }
  const placeOf = (item: Item): number => group.items.indexOf(item);
  const needsOf = (assignment: PartRequirement[]): number[] => {
    const needs = group.items.map(() => 0);
    for (const { item, need } of assignment) needs[placeOf(item!)] += need;
    return needs;
  };
  const byNeeds = groupBy(assignments, (assignment) => needsOf(assignment).join());
  const patterns = patternsOf(bill, group);
  if (!patterns || patterns.length * byNeeds.size > MOST_COSTINGS) return undefined;

  return [...byNeeds.values()].flatMap((alike) => {
    const needs = needsOf(alike[0]);
    const plans: Plan[] = [];
    const costed = patterns.flatMap((pattern) => planOf(bill, group, pattern, needs) ?? []);
    for (const plan of costed.sort((a, b) => a.cost - b.cost)) {
      if (!plans.some(({ ready }) => ready.every((day, place) => day <= plan.ready[place]))) plans.push(plan);
    }
    return alike.flatMap((assignment) =>
      plans.map(({ cost, ready }) => ({
        cost,
        served: assignment.map((requirement) => ({ requirement, ready: ready[placeOf(requirement.item!)] })),
      })),
    );
  });
}

function patternsOf(bill: OrderBill, { items }: ItemGroup): Pattern[] | undefined {
  let patterns: Pattern[] = [[]];
  for (const [place, item] of items.entries()) {
    const strokes = [undefined, ...bill.makersOf(item)];
    if (patterns.length * strokes.length * (item.receipts.length + 1) > MOST_PATTERNS) return undefined;
    const counts = [0, ...item.receipts.map((_, earlier) => earlier + 1)];
    const ways = strokes.flatMap((stroke) => counts.map((receipts) => ({ place, stroke, receipts })));
    patterns = patterns.flatMap((earlier) => ways.map((way) => [...earlier, way]));
  }
  return patterns.flatMap((pattern) => {
    const sorted: Pattern = [];
    for (let left = pattern; left.length; left = left.filter((way) => !sorted.includes(way))) {
      const isTaken = (item: Item): boolean => left.some(({ stroke }) => stroke?.inputs.some((i) => i.item === item));
      const free = left.filter(({ place }) => !isTaken(items[place]));
      // What is left takes from itself in a loop.
      if (!free.length) return [];
      sorted.push(...free);
    }
    return [sorted];
  });
}

/** Undefined where the pattern does not fit these needs: it lacks a source, or has one that is not needed. */
function planOf(bill: OrderBill, { items }: ItemGroup, pattern: Pattern, needs: number[]): Plan | undefined {
  const gross = needs.slice();
  const durations = needs.map(() => 0);
  const ready = durations.slice();
  let cost = 0;
  for (const { place, stroke, receipts } of pattern) {
    const taken = bill.receiptChoicesOf(items[place], gross[place]).at(receipts);
    if (!taken || taken.need > 0 !== (stroke !== undefined)) return undefined;
    ready[place] = taken.arrival;
    if (!stroke) continue;
    const lot = sizeLot(stroke, taken.need);
    if (!lot) return undefined;
    cost += lot.cost;
    durations[place] = lot.duration;
    for (const { item, quantity } of stroke.inputs) gross[items.indexOf(item)] += quantity * lot.runs;
  }
  for (const { place, stroke } of pattern.toReversed()) {
    const start = stroke?.inputs.reduce((day, { item }) => Math.max(day, ready[items.indexOf(item)]), 0) ?? 0;
    ready[place] = Math.max(ready[place], start + durations[place]);
  }
  return { cost, ready: ready.map((day, place) => (needs[place] ? day : 0)) };
}
