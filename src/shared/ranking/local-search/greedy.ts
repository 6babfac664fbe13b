import TinyQueue from "tinyqueue";
import { type Evaluation } from "../../model/configuration.ts";
import { costOf, durationOf, netNeed, runsFor, withinMaxRuns } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import { type OrderBill, type ItemGroup, openBill, strokesOf } from "../problem/bill.ts";
import { type ChosenSources, evaluateChosen, hasSupply, type ReceiptChoice } from "../problem/sources.ts";

/** What an item's stroke should keep low, from the cost of its need with all below it, and its ready day. */
export type SourceCriterion = (cost: number, ready: number, item: Item) => number;

interface Offer {
  item: Item;
  /** Absent where receipts cover the need. */
  stroke?: Stroke;
  receipts: number;
  cost: number;
  ready: number;
  /** Offers that break no limit come first, whatever their `value`. */
  breaks: number;
  value: number;
}

/** Tries to get round a stroke or a stock that turns out too small. */
const REPAIRS = 12;
/** What a day is worth in each pass, against the mean over the front. Falling, so that slack goes first where it saves most. */
const DAY_PRICES = [4, 2, 1, 0.5, 0.25, 0.1, 0.03, 0.005, 0];

/**
 * Finds good configurations of any network in time proportional to its size, and proves nothing.
 * It chooses from the bottom up, each user paying for a shared item by the unit, at the needs of the last result.
 */
export class GreedySearch {
  private readonly bill: OrderBill;
  private readonly needs: Float64Array;
  private readonly unitCost: Float64Array;
  private readonly ready: Float64Array;

  constructor(bill: OrderBill) {
    this.bill = bill;
    this.needs = new Float64Array(bill.itemCount);
    this.unitCost = new Float64Array(bill.itemCount);
    this.ready = new Float64Array(bill.itemCount);
    this.needs[bill.order.item.index] = bill.order.quantity;
    for (const group of bill.groups) {
      const need = group.items.reduce((most, item) => Math.max(most, this.needs[item.index]), 0);
      for (const stroke of strokesOf(bill, group)) {
        for (const { item, quantity } of stroke.inputs) {
          this.needs[item.index] = Math.max(this.needs[item.index], quantity * runsFor(stroke, need));
        }
      }
      for (const item of group.items) this.needs[item.index] = need;
    }
  }

  /** Undefined where stock or maxRuns defeat it, which does not mean that there is no configuration. */
  construct(aim: SourceCriterion, latest?: Map<Item, number>): Evaluation | undefined {
    const avoided = new Set<Stroke | Item>();
    for (let attempt = 0; attempt < REPAIRS; attempt++) {
      const chosen: ChosenSources = { strokes: new Map(), receipts: new Map() };
      for (let position = this.bill.groups.length - 1; position >= 0; position--) {
        this.settle(this.bill.groups[position], chosen, avoided, aim, latest);
      }
      const result = evaluateChosen(this.bill.order, chosen);
      if ("flaw" in result) avoided.add(chosen.strokes.get(result.item) ?? result.item);
      else {
        for (const [item, need] of result.grossNeeds) this.needs[item.index] = need;
        return result;
      }
    }
    return undefined;
  }

  fastest(): Evaluation | undefined {
    return this.construct((cost, ready) => ready + cost * 1e-12);
  }

  /** Spends the days that `start` leaves before a deadline, first where a day saves most. */
  relax(start: Evaluation, deadline: number, dayPrices: readonly number[]): Evaluation {
    let best = start;
    for (const price of dayPrices) {
      const next = this.construct((cost, ready) => cost + price * ready, latestDays(best, deadline));
      if (next && next.leadTime <= deadline && next.cost < best.cost) best = next;
    }
    return best;
  }

  /** Gives each item of a group its sources, best offer first as in Dijkstra's method, so that none depends on itself. */
  private settle(
    group: ItemGroup,
    chosen: ChosenSources,
    avoided: Set<Stroke | Item>,
    aim: SourceCriterion,
    latest?: Map<Item, number>,
  ): void {
    const { bill, needs } = this;
    const offers = new TinyQueue<Offer>([], (a, b) => a.breaks - b.breaks || a.value - b.value);
    const blocked = new Map<Item, Stroke[]>();
    const isSettled = (item: Item): boolean => chosen.receipts.has(item);
    const offer = (item: Item, stroke: Stroke | undefined, { count, arrival, need }: ReceiptChoice): void => {
      let cost = 0;
      let ready = arrival;
      let breaks = 0;
      if (stroke) {
        const runs = runsFor(stroke, need);
        const duration = durationOf(stroke, runs);
        cost = costOf(stroke, runs, duration);
        ready = Math.max(ready, duration);
        for (const input of stroke.inputs) {
          cost += input.quantity * runs * this.unitCost[input.item.index];
          ready = Math.max(ready, this.ready[input.item.index] + duration);
        }
        if (!withinMaxRuns(stroke, runs)) breaks += 2;
      }
      if (ready > (latest?.get(item) ?? Infinity)) breaks++;
      offers.push({ item, stroke, receipts: count, cost, ready, breaks, value: aim(cost, ready, item) });
    };
    const consider = (stroke: Stroke): void => {
      const { output, inputs } = stroke;
      if (isSettled(output) || avoided.has(stroke)) return;
      const open = inputs.find(({ item }) => !isSettled(item))?.item;
      if (open) return void (blocked.get(open)?.push(stroke) ?? blocked.set(open, [stroke]));
      // An item that stock covers gets a stroke all the same, since its true need may turn out larger.
      for (const taken of bill.receiptChoicesOf(output, needs[output.index])) {
        if (taken.need || !taken.count) offer(output, stroke, taken);
      }
    };
    const takeOffers = (): void => {
      for (let best = offers.pop(); best; best = offers.pop()) {
        const { item, stroke, receipts, cost, ready } = best;
        if (isSettled(item)) continue;
        const inStock = netNeed(item, needs[item.index]) === 0;
        this.unitCost[item.index] = inStock ? 0 : cost / needs[item.index];
        this.ready[item.index] = inStock ? 0 : ready;
        if (stroke) chosen.strokes.set(item, stroke);
        chosen.receipts.set(item, receipts);
        blocked.get(item)?.forEach(consider);
      }
    };
    const allSupplyOf = (item: Item): ReceiptChoice => bill.receiptChoicesOf(item, needs[item.index]).at(-1)!;

    for (const item of group.items) {
      bill.makersOf(item).forEach(consider);
      if (!item.receipts.length || avoided.has(item)) continue;
      const all = allSupplyOf(item);
      if (all.count && !all.need) offer(item, undefined, all);
    }
    takeOffers();
    for (const item of group.items) {
      // What no stroke reaches has to do with its stock and receipts.
      if (isSettled(item) || !hasSupply(item) || avoided.has(item)) continue;
      offer(item, undefined, allSupplyOf(item));
      takeOffers();
    }
  }
}

/** The last day on which each item that a configuration takes may be ready, for it to meet a deadline. */
export function latestDays({ lots }: Evaluation, deadline: number): Map<Item, number> {
  const latest = new Map<Item, number>();
  for (let index = lots.length - 1; index >= 0; index--) {
    const { stroke, duration } = lots[index];
    const ready = latest.get(stroke.output) ?? deadline;
    latest.set(stroke.output, ready);
    for (const { item } of stroke.inputs) latest.set(item, Math.min(latest.get(item) ?? Infinity, ready - duration));
  }
  return latest;
}

/** The fastest and the cheapest configuration, then ever more of those between them, up to `most` in all. */
export function* greedyFront(bill: OrderBill, most = Infinity): Generator<Evaluation, void> {
  const greedy = new GreedySearch(bill);
  greedy.fastest();
  const fastest = greedy.fastest();
  if (!fastest) return;
  yield greedy.relax(fastest, fastest.leadTime, [0]);
  const cheapest = greedy.relax(fastest, Infinity, [0, 0]);
  yield cheapest;
  if (most < 3) return;
  const days = cheapest.leadTime - fastest.leadTime;
  const dayPrice = (fastest.cost - cheapest.cost) / Math.max(1, days);
  const dayPrices = DAY_PRICES.map((share) => share * dayPrice);
  yield greedy.relax(fastest, fastest.leadTime, dayPrices);
  let count = 3;
  const spans = [[fastest.leadTime, cheapest.leadTime]];
  for (const [from, to] of spans) {
    const middle = Math.floor((from + to) / 2);
    if (middle <= from) continue;
    if (++count > most) return;
    yield greedy.relax(fastest, middle, dayPrices);
    spans.push([from, middle], [middle, to]);
  }
}

/** A cheap configuration of some of these strokes, within a deadline if it can be. They may make an item twice. */
export function greedyAmong(problem: Problem, indices: number[], deadline: number): Evaluation | undefined {
  const offered = new Set(indices);
  // Sizes that the offer did not foresee may call for items that it has no stroke for.
  const bill = openBill(problem, ({ makers }) => {
    const among = makers.filter((stroke) => offered.has(stroke.index));
    return among.length ? among : makers;
  });
  const greedy = new GreedySearch(bill);
  const fastest = greedy.fastest();
  return fastest && greedy.relax(fastest, Math.max(deadline, fastest.leadTime), [0, 0]);
}
