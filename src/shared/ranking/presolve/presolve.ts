import type { Input, Item, Network, Stroke } from "../../model/network.ts";
import { type OrderBill, openBill } from "../problem/bill.ts";
import { forcedItems, type ForcedItems, type SizedSource } from "./forced-items.ts";
import { latestReady, lotRanges } from "../problem/lot-ranges.ts";
import { type MergedInputs, MergedItems } from "./merged-items.ts";
import { type PrecedenceNode, dropImpliedPrecedences } from "./precedences.ts";
import { decodeSources, idsOf, receiptsAt, receiptsId } from "../problem/sources.ts";

/*
 * Presolve. Real bills are large and have few choices, so this builds a smaller order with the same configurations, at
 * the same costs and lead times. Items with only one way are merged into their users. Items with a fixed need become
 * activities with modes, as in a project, and the links between them that can never decide a lead time are dropped.
 * The searches take the result like any other order.
 */

export interface Presolved {
  bill: OrderBill;
  /** About how many strokes of a configuration it leaves out. */
  hiddenStrokes: number;
  /** From the numbers of a configuration's sources there, to those in the order itself. */
  restore(ids: Iterable<number>): number[];
  /** The other way round. It may add sources that are not needed. */
  reduce(ids: Iterable<number>): number[];
}

/** With a smaller share of fixed and linear items, as where lanes join the sites of every part, it gains nothing. */
const LEAST_SHARE = 0.1;

/** Where nothing is shared the search is linear as it is, and there this gives the order unchanged. */
export function presolve(bill: OrderBill): Presolved {
  const forced = bill.groups[0].reachesShared ? forcedItems(bill) : undefined;
  const itemCount = bill.groups.reduce((sum, { items }) => sum + items.length, 0);
  if (forced && forced.fixed.size + forced.linear.size >= LEAST_SHARE * itemCount)
    return new SmallerOrder(bill, forced);
  return { bill, hiddenStrokes: 0, restore: (ids) => [...ids], reduce: (ids) => [...ids] };
}

/** One way of an item with a fixed need. */
interface Mode extends MergedInputs {
  source?: SizedSource;
  duration: number;
}

class SmallerOrder implements Presolved {
  readonly bill: OrderBill;
  readonly hiddenStrokes: number;
  private readonly whole: OrderBill;
  private readonly merged: MergedItems;
  private readonly linear: Set<Item>;
  private readonly items: Item[] = [];
  private readonly strokes: Stroke[] = [];
  private readonly copies = new Map<Item, Item>();
  /** By the index of a copy, the item that it copies. Items that only stand for days come after these. */
  private readonly originals: Item[];
  /** By stroke: the source that it stands for, if any. */
  private readonly sources: ({ item: Item; stroke?: Stroke; count?: number; ids: number[] } | undefined)[] = [];
  private readonly delays = new Map<string, Item>();

  constructor(whole: OrderBill, { fixed, linear }: ForcedItems) {
    const merged = new MergedItems(whole, { fixed, linear });
    this.whole = whole;
    this.merged = merged;
    this.linear = linear;
    this.hiddenStrokes = merged.size;
    this.originals = whole.groups.flatMap((group) => group.items).filter((item) => !merged.has(item));
    for (const item of this.originals) {
      this.copies.set(item, this.addItem(fixed.has(item) ? {} : { stock: item.stock, receipts: item.receipts }));
    }
    for (const item of this.originals) {
      for (const stroke of fixed.has(item) ? [] : whole.makersOf(item)) {
        const below = merged.inputsOf(stroke.inputs, 1);
        const figures = { ...stroke, cost: stroke.cost + below.cost, inputs: this.inputsFor(below) };
        this.sources[this.addStroke(this.copies.get(item)!, figures)] = { item, stroke, ids: [stroke.index] };
      }
    }
    const top = this.addActivities(fixed);
    const byName = new Map(this.strokes.map((stroke) => [stroke.name, stroke]));
    const network: Network = {
      ...whole.network,
      items: this.items,
      strokes: this.strokes,
      findStroke: (name) => byName.get(name),
    };
    this.bill = openBill({ network, order: { ...whole.order, item: top, quantity: 1 } });
  }

  restore(ids: Iterable<number>): number[] {
    const { whole, merged, linear } = this;
    const restored = [...merged.fixedIds];
    for (const id of ids) {
      if (id < this.strokes.length) restored.push(...(this.sources[id]?.ids ?? []));
      else {
        const { item, count } = receiptsAt(this.bill.network, id);
        restored.push(receiptsId(whole.network, this.originals[item.index], count));
      }
    }
    const reached = new Set<Item>();
    for (const id of linear.size ? restored : []) {
      for (const { item } of whole.strokes[id]?.inputs ?? []) {
        if (!linear.has(item) || !merged.has(item) || reached.has(item)) continue;
        reached.add(item);
        restored.push(whole.makersOf(item)[0].index);
      }
    }
    return restored;
  }

  reduce(ids: Iterable<number>): number[] {
    const { strokes, receipts } = decodeSources(this.whole.network, ids);
    const reduced = [...this.strokes.keys()].filter((index) => {
      const source = this.sources[index];
      if (!source) return true;
      const count = receipts.get(source.item) ?? 0;
      return strokes.get(source.item) === source.stroke && count === (source.count ?? count);
    });
    for (const [item, count] of receipts) {
      const copy = this.copies.get(item);
      if (copy?.receipts.length) reduced.push(receiptsId(this.bill.network, copy, count));
    }
    return reduced;
  }

  /** Gives each way of a kept item with a fixed need a stroke of one run. Returns the item that stands for the order. */
  private addActivities(fixed: ForcedItems["fixed"]): Item {
    const { whole, merged } = this;
    const kept = this.originals.filter((item) => fixed.has(item));
    const places = new Map(kept.map((item, at) => [item, at + 1]));
    const ordered = merged.inputsOf(
      [{ item: whole.order.item, quantity: whole.order.quantity }, ...merged.fixedNeeds],
      1,
    );
    const modeOf = (source: SizedSource): Mode => {
      const { stroke, runs = 0, cost = 0, duration = 0 } = source.lot ?? {};
      const below = merged.inputsOf(stroke?.inputs ?? [], runs);
      return {
        ...below,
        source,
        duration,
        cost: cost + below.cost,
        days: Math.max(below.days, source.arrival - duration),
      };
    };
    const modes: Mode[][] = [
      [{ ...ordered, duration: 0, cost: ordered.cost + merged.fixedCost }],
      ...kept.map((item) => fixed.get(item)!.map(modeOf)),
    ];

    const latest = kept.length < this.originals.length ? latestReady(whole, lotRanges(whole)) : [];
    const activities = modes.map((ways): PrecedenceNode => {
      // All modes take the same of an item with a fixed need.
      const lags = new Map<number, number>();
      for (const [item, { lag }] of ways[0].links) if (places.has(item)) lags.set(places.get(item)!, lag);
      for (const { links } of ways) for (const before of lags.keys()) links.delete(kept[before - 1]);
      const latestStart = ({ days, links }: Mode): number =>
        [...links].reduce((day, [item, { lag }]) => Math.max(day, latest[whole.groupOf(item).position] + lag), days);
      return {
        shortest: Math.min(...ways.map(({ duration }) => duration)),
        longest: Math.max(...ways.map(({ duration }) => duration)),
        soonestAlone: Math.min(...ways.map(({ days, duration }) => days + duration)),
        latestAlone: Math.max(...ways.map((way) => latestStart(way) + way.duration)),
        lags,
        notBefore: 0,
      };
    });
    dropImpliedPrecedences(activities);

    const top = this.addItem({});
    for (const [at, { lags, notBefore }] of activities.entries()) {
      const item = kept[at - 1];
      for (const { source, duration, cost, days, links } of modes[at]) {
        for (const [before, lag] of lags) links.set(kept[before - 1], { quantity: 1, lag });
        const waited = Math.max(days, notBefore);
        const inputs = links.size ? this.inputsFor({ days: waited, links }) : [];
        // One run serves all its users, each of whom takes 1.
        const figures = {
          inputs,
          quantity: activities.length,
          fixedCost: cost,
          leadTime: duration + (links.size ? 0 : waited),
        };
        const index = this.addStroke(at ? this.copies.get(item)! : top, figures);
        if (source) this.sources[index] = { item, stroke: source.lot?.stroke, count: source.count, ids: idsOf(source) };
      }
    }
    return top;
  }

  /** Days go into the network as items that cost nothing: one that is bought for `days`, and one in each lag. */
  private inputsFor({ days, links }: Omit<MergedInputs, "cost">): Input[] {
    const delayed = (leadTime: number, inputs: Input[]): Item => {
      const item = this.addItem({});
      this.addStroke(item, { leadTime, inputs, divisible: true });
      return item;
    };
    const inputs = Array.from(links, ([original, { quantity, lag }]): Input => {
      const item = this.copies.get(original)!;
      if (!lag) return { item, quantity };
      const passedOn = Math.sign(quantity);
      const key = `${item.index} ${lag} ${passedOn}`;
      if (!this.delays.has(key)) this.delays.set(key, delayed(lag, [{ item, quantity: passedOn }]));
      return { item: this.delays.get(key)!, quantity: quantity || 1 };
    });
    return days > 0 ? [...inputs, { item: delayed(days, []), quantity: 1 }] : inputs;
  }

  private addItem(supply: Partial<Item>): Item {
    const index = this.items.length;
    this.items.push({
      index,
      sku: String(index),
      site: "",
      stock: 0,
      holdingCost: 0,
      receipts: [],
      makers: [],
      ...supply,
    });
    return this.items[index];
  }

  private addStroke(output: Item, figures: Partial<Stroke>): number {
    const index = this.strokes.length;
    const { inputs = [], uses = [], quantity = 1, cost = 0, fixedCost = 0, leadTime = 0, timePerRun = 0 } = figures;
    const { minRuns = 0, maxRuns = Infinity, divisible = false, name = "" } = figures;
    this.strokes.push({
      ...{ index, name: `${name} (${index})`, kind: "assembly", output, inputs, uses, quantity, cost, fixedCost },
      ...{ leadTime, timePerRun, minRuns, maxRuns, divisible, leadTimeMin: leadTime, leadTimeMax: leadTime },
    });
    output.makers.push(this.strokes[index]);
    return index;
  }
}
