import { groupBy } from "../../basics/group.ts";
import { type Fault, PlanningError } from "../../basics/faults.ts";
import { runsFor, withinMaxRuns } from "../../model/lots.ts";
import { itemName } from "../../data/items.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import { type OrderBill, openBill } from "./bill.ts";
import { groupLoops } from "./loops.ts";
import { hasSupply, receiptChoices } from "./sources.ts";

/** More would not be read. */
const MOST_NAMED = 20;

type Obstacle = Pick<Fault, "message" | "fix">;

/** The refusal of an order that has no configuration, naming the items at fault. */
export function noConfiguration(problem: Problem): PlanningError {
  const bill = openBill(problem);
  const { item } = problem.order;
  const missingSources = missingSourcesOf(problem, bill);
  const found = hasSupply(item) || bill.makersOf(item).length ? shortfalls(bill, missingSources) : missingSources(item);
  const obstacles = [...new Map(found.map((obstacle) => [obstacle.message, obstacle])).values()];
  const lead = { message: `There is no way to deliver ${itemName(item)}.`, fix: "Mend one of the causes below." };
  const more = {
    message: `${obstacles.length - MOST_NAMED} more causes are not shown.`,
    fix: "Run a check to see all.",
  };
  const shown = [lead, ...obstacles.slice(0, MOST_NAMED), ...(obstacles.length > MOST_NAMED ? [more] : [])];
  return new PlanningError(
    "infeasible",
    shown.map((obstacle) => ({ severity: "error", ...obstacle })),
  );
}

function listed(names: string[]): string {
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
}

/**
 * Why those strokes of an item that cannot be used cannot. It follows what they lack down to where it starts: items that
 * nothing makes, and loops with no way in.
 */
function missingSourcesOf({ network }: Problem, bill: OrderBill): (item: Item) => Obstacle[] {
  const lacks = (item: Item): boolean => !hasSupply(item) && !bill.makersOf(item).length;
  const lackingInputs = (item: Item): Item[] =>
    item.makers.flatMap(({ inputs }) => inputs.map((input) => input.item).filter(lacks));
  const setAside = groupBy(
    network.strokes.filter((stroke) => stroke.unusable),
    (stroke) => stroke.output,
  );
  const obstaclesIn = (items: Item[]): Obstacle[] => {
    const group = new Set(items);
    const why = items.flatMap((item) => setAside.get(item) ?? []).map(whyUnusable);
    const aside = why.length ? ` (${listed(why)})` : "";
    const names = listed(items.map(itemName));
    const makers = items.flatMap((item) => item.makers);
    const allow = "Allow one of those strokes, or add a source.";
    if (!makers.length) {
      const fix = why.length ? allow : "Add a purchase, a transport or stock.";
      return [{ message: `Nothing makes ${names}${aside}.`, fix }];
    }
    if (makers.every(({ inputs }) => inputs.some(({ item }) => group.has(item)))) {
      const message = items.length > 1 ? `${names} can only be made from each other` : `${names} is made from itself`;
      const fix = why.length ? allow : "Add a source outside this loop, or correct the inputs.";
      return [{ message: `${message}${aside}.`, fix }];
    }
    return why.length ? [{ message: `Some strokes for ${names} cannot be used${aside}.`, fix: allow }] : [];
  };
  return (item) => groupLoops(item, network.items, lackingInputs).flatMap(obstaclesIn);
}

export function whyUnusable({ name, unusable, uses }: Stroke): string {
  if (unusable !== "too large") return `"${name}" is ${unusable}`;
  const small = uses.filter(({ resource, amount }) => amount > resource.capacity);
  return `"${name}" needs more than the capacity of ${listed(small.map(({ resource }) => resource.name))}`;
}

/** Every item has some source, so the quantities are at fault: stock that runs out, or lots above their maxRuns. */
function shortfalls(bill: OrderBill, missingSources: (item: Item) => Obstacle[]): Obstacle[] {
  const needs = new Map([[bill.order.item, bill.order.quantity]]);
  const obstacles: Obstacle[] = [];
  // Items that can be bought in a large enough lot come last, so that they do not crowd the others out.
  const lesser: Obstacle[] = [];
  const short = new Set<Item>();
  for (const { items } of bill.groups) {
    const gross = items.reduce((sum, item) => sum + (needs.get(item) ?? 0), 0);
    const taken = new Map<Item, number>();
    for (const item of items) {
      const { need } = receiptChoices(bill, item, gross).at(-1)!;
      if (!need) continue;
      const makers = bill.makersOf(item);
      const about = `${itemName(item)} may be needed ${Number(gross.toPrecision(10))} times`;
      const small = makers.filter((stroke) => !withinMaxRuns(stroke, runsFor(stroke, need)));
      if (hasSupply(item) && makers.every(({ inputs }) => inputs.some((input) => items.includes(input.item)))) {
        const coming = item.receipts.reduce((sum, { quantity }) => sum + quantity, 0);
        const supply = `${item.stock} are in stock${coming ? ` and ${coming} on their way` : ""}`;
        const message = `${about}, only ${supply}, and nothing brings in more.`;
        obstacles.push({ message, fix: "Add stock or a stroke that makes it." });
        for (const each of items) short.add(each);
      } else if (small.length) {
        const message = `${about}, which passes the max runs of ${listed(small.map(({ name }) => `"${name}"`))}.`;
        const fix = "Raise max runs, add another source, or order fewer.";
        const bought = makers.some((stroke) => !stroke.inputs.length && !small.includes(stroke));
        (bought ? lesser : obstacles).push({ message, fix });
        if (!bought) for (const each of items) short.add(each);
      }
      for (const stroke of makers) {
        for (const input of stroke.inputs) {
          taken.set(input.item, Math.max(taken.get(input.item) ?? 0, input.quantity * runsFor(stroke, need)));
        }
      }
    }
    for (const [item, quantity] of taken) needs.set(item, (needs.get(item) ?? 0) + quantity);
  }
  const causes = [...obstacles, ...[...short].slice(0, MOST_NAMED).flatMap(missingSources), ...lesser];
  if (causes.length) return causes;
  const limited = (item: Item): boolean => hasSupply(item) || item.makers.some((stroke) => stroke.maxRuns < Infinity);
  const names = listed(bill.groups.flatMap(({ items }) => items.filter(limited).map(itemName)));
  return [{ message: `The stock or the max runs of ${names} falls short.`, fix: "Raise them, or add another source." }];
}
