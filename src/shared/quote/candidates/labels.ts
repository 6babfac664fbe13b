import { type Budget, mustStop } from "../../basics/search.ts";
import { type Evaluation, evaluateChoice } from "../../model/configuration.ts";
import { netNeed, ROUNDING, runsFor, sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Order } from "../../model/problem.ts";
import { type OrderBill, type ItemGroup, strokesOf } from "../../ranking/problem/bill.ts";
import type { SchedulingContext } from "../../scheduling/problem/project.ts";
import { certainly, dayWith, lastOf, passageOf, type ReadyDays } from "./ready-days.ts";

/*
 * Finds configurations that are cheap for their risk, by a labelling algorithm from the bought parts up.
 *
 * A label is one way to get an item, with its cost and the distribution of its ready day. For each day and each of a
 * few prices of risk, an item keeps the label with the least of: cost + price × −log(chance of being ready by then).
 * The logarithms of independent inputs add up, so an assembly can choose each input alone (a Lagrangian relaxation).
 * In effect each lead time is padded, by just as much as its risk is worth.
 *
 * Nothing here is a result: users pay for a shared part by the unit, and the order's lots do not compete.
 */

export interface Label {
  id: number;
  item: Item;
  /** Absent where stock and receipts cover the need. */
  stroke?: Stroke;
  /** How many of the item's receipts it takes. */
  receipts: number;
  inputs: Label[];
  cost: number;
  ready: ReadyDays;
}

/** What is chosen for an item. */
export type ItemSource = Pick<Label, "stroke" | "receipts">;

export interface LabelOptions {
  /** What it is worth to lower −log(chance) by 1, from low to high. */
  riskPrices: readonly number[];
  /** The first day on which a stroke may start. */
  heads?: ReadonlyMap<Stroke, number>;
}

/** A label that more likely misses a day than makes it is no way to be ready by then. */
const LEAST_CHANCE = 0.5;
/** An item whose labels span more days keeps them for every second day, or third. */
const MOST_DAYS = 250;

/** An item's best label for each day and price of risk. */
class LabelTable {
  readonly from: number;
  readonly to: number;
  readonly stride: number;
  readonly kept: Label[];
  private readonly best: Label[][];

  constructor(labels: Label[], riskPrices: readonly number[]) {
    this.from = labels.reduce((day, { ready }) => Math.min(day, dayWith(ready, LEAST_CHANCE)), Infinity);
    const last = labels.reduce((day, { ready }) => Math.max(day, ready.first + ready.chances.length), 0);
    const stride = (this.stride = Math.ceil((last - this.from + 1) / MOST_DAYS));
    const length = Math.ceil((last - this.from) / stride) + 1;
    this.to = this.from + (length - 1) * stride;
    this.best = riskPrices.map(() => new Array<Label>(length));
    const values = riskPrices.map(() => new Array<number>(length).fill(Infinity));
    // Cheapest first: from the day on which one is certain, no later one can win.
    let end = length;
    for (const label of labels.sort((a, b) => a.cost - b.cost)) {
      const { first, chances } = label.ready;
      let certainAt = end;
      for (let at = Math.max(0, Math.ceil((first - this.from) / stride)); at < end; at++) {
        const place = this.from + at * stride - first;
        if (place < chances.length && chances[place] < LEAST_CHANCE) continue;
        const risk = place < chances.length ? -Math.log(chances[place]) : 0;
        if (!risk && at < certainAt) certainAt = at;
        for (let price = 0; price < riskPrices.length; price++) {
          const value = label.cost + riskPrices[price] * risk;
          if (value >= values[price][at]) continue;
          values[price][at] = value;
          this.best[price][at] = label;
        }
      }
      end = certainAt;
    }
    const kept = new Set<Label>();
    for (const row of this.best) for (const label of row) kept.add(label);
    this.kept = [...kept];
  }

  /** The soonest label, for a day that none makes. */
  at(price: number, day: number): Label {
    return this.best[price][Math.floor((Math.max(this.from, Math.min(this.to, day)) - this.from) / this.stride)];
  }
}

/** What the order may need of each group of items, before any source is chosen. */
function estimateNeeds(bill: OrderBill): number[] {
  const needs = bill.groups.map(() => 0);
  needs[0] = bill.order.quantity;
  for (const group of bill.groups) {
    const taken = new Map<ItemGroup, number>();
    for (const stroke of strokesOf(bill, group)) {
      for (const { item, quantity } of stroke.inputs) {
        const below = bill.groupOf(item);
        const need = quantity * runsFor(stroke, needs[group.position]);
        if (below !== group) taken.set(below, Math.max(taken.get(below) ?? 0, need));
      }
    }
    for (const [{ position, shared }, need] of taken) {
      needs[position] = shared ? needs[position] + need : Math.max(needs[position], need);
    }
  }
  return needs;
}

export class Labels {
  /** All that were tried for the order's item. Empty where time ran out, or stock or `maxRuns` defeat the estimate. */
  readonly ofOrder: Label[] = [];
  private readonly tables = new Map<Item, LabelTable>();
  private readonly context: SchedulingContext;
  private readonly bill: OrderBill;
  private readonly options: LabelOptions;
  private readonly needs: number[];
  private count = 0;

  constructor(context: SchedulingContext, bill: OrderBill, options: LabelOptions, budget: Budget) {
    this.context = context;
    this.bill = bill;
    this.options = options;
    this.needs = estimateNeeds(bill);
    context.load.clear();
    for (const group of bill.groups.toReversed()) {
      if (mustStop(budget)) return;
      this.settle(group, budget);
    }
  }

  /** A cheap way to have an item by a day, at a middling price of risk. */
  bestBy(item: Item, day: number): Label | undefined {
    return this.tables.get(item)?.at(this.options.riskPrices.length >> 1, day);
  }

  /** The configuration of a label of the order's item. Where two users chose for one part, the sooner label stands. */
  evaluate(top: Label): Evaluation | undefined {
    const chosen = new Map<Item, Label>();
    const soonness = ({ ready }: Label): number => ready.first + ready.chances.length;
    for (let label: Label | undefined = top, stack: Label[] = []; label; label = stack.pop()) {
      const rival = chosen.get(label.item);
      if (rival && soonness(rival) <= soonness(label)) continue;
      chosen.set(label.item, label);
      for (const input of label.inputs) stack.push(input);
    }
    return evaluateSources(this.bill.order, (item) => chosen.get(item) ?? this.bestBy(item, Infinity));
  }

  /** Labels the items of a group. Lanes between them are followed one leg in each round, until none improves. */
  private settle(group: ItemGroup, budget: Budget): void {
    const makers = group.items.map((item) => this.labellersOf(item, group));
    for (let round = 0, improved = true; improved && round < group.items.length && !mustStop(budget); round++) {
      improved = false;
      for (const [place, item] of group.items.entries()) {
        const found = makers[place].flatMap((make) => make());
        if (!found.length) continue;
        if (item === this.bill.order.item) for (const label of found) this.ofOrder.push(label);
        const earlier = this.tables.get(item)?.kept ?? [];
        const table = new LabelTable([...earlier, ...found], this.options.riskPrices);
        this.tables.set(item, table);
        improved ||= table.kept.some(({ id }) => id >= found[0].id);
      }
    }
  }

  /** For each stroke and number of receipts, a function that gives the labels that it has not given before. */
  private labellersOf(item: Item, group: ItemGroup): (() => Label[])[] {
    const labellers: (() => Label[])[] = [];
    let need = netNeed(item, this.needs[group.position]);
    let arrival = 0;
    for (let receipts = 0; ; receipts++) {
      if (need <= ROUNDING) {
        const covered = [{ item, receipts, inputs: [], cost: 0, ready: certainly(arrival) }];
        return [...labellers, () => covered.splice(0).map((label) => ({ id: this.count++, ...label }))];
      }
      for (const stroke of this.bill.makersOf(item)) labellers.push(this.labeller(stroke, need, receipts, arrival));
      if (receipts === item.receipts.length) return labellers;
      need -= item.receipts[receipts].quantity;
      arrival = Math.max(0, item.receipts[receipts].date - this.bill.order.release);
    }
  }

  private labeller(stroke: Stroke, need: number, receipts: number, arrival: number): () => Label[] {
    const lot = sizeLot(stroke, need);
    if (!lot) return () => [];
    const { output: item } = stroke;
    const group = this.bill.groupOf(item);
    const pass = passageOf(this.context, lot, this.options.heads?.get(stroke));
    const shares = stroke.inputs.map(
      (input) => (input.quantity * lot.runs) / (this.needs[this.bill.groupOf(input.item).position] || 1),
    );
    const leadsBack = (label: Label): boolean =>
      label.item === item || (this.bill.groupOf(label.item) === group && label.inputs.some(leadsBack));
    const tried = new Set<string | number>();
    let lastTables: (LabelTable | undefined)[] | undefined;

    return () => {
      const tables = stroke.inputs.map((input) => this.tables.get(input.item));
      if (tables.includes(undefined) || lastTables?.every((table, at) => table === tables[at])) return [];
      lastTables = tables;
      const labels: Label[] = [];
      for (const inputs of this.combinations(tables as LabelTable[])) {
        const key = inputs.length === 1 ? inputs[0].id : inputs.map(({ id }) => id).join();
        if (tried.has(key) || (group.items.length > 1 && inputs.some(leadsBack))) continue;
        tried.add(key);
        const made = pass(lastOf(inputs.map(({ ready }) => ready)));
        if (!made) continue;
        const cost = inputs.reduce((sum, input, at) => sum + shares[at] * input.cost, lot.cost);
        const ready = receipts ? lastOf([made, certainly(arrival)]) : made;
        labels.push({ id: this.count++, item, stroke, receipts, inputs, cost, ready });
      }
      return labels;
    };
  }

  /** The best label of each input, for each day and price of risk. */
  private combinations(tables: LabelTable[]): Label[][] {
    if (tables.length < 2) return tables[0]?.kept.map((label) => [label]) ?? [[]];
    const from = tables.reduce((day, table) => Math.max(day, table.from), 0);
    const to = tables.reduce((day, table) => Math.max(day, table.to), 0);
    const stride = Math.ceil((to - from + 1) / MOST_DAYS);
    const found: Label[][] = [];
    for (const price of this.options.riskPrices.keys()) {
      for (let day = from; day < to + stride; day += stride) {
        const last = found.at(-1);
        if (last && tables.every((table, at) => table.at(price, day) === last[at])) continue;
        found.push(tables.map((table) => table.at(price, day)));
      }
    }
    return found;
  }
}

/** Works a choice out with the model's own code. Undefined where it is no configuration. */
export function evaluateSources(
  order: Order,
  sourceOf: (item: Item) => ItemSource | undefined,
): Evaluation | undefined {
  const result = evaluateChoice(
    order,
    (item) => sourceOf(item)?.stroke,
    (receipt, item) => item.receipts.indexOf(receipt) < (sourceOf(item)?.receipts ?? 0),
  );
  return "flaw" in result ? undefined : result;
}
