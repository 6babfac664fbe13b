import type { BookOrder } from "../../../model/book.ts";
import { type Evaluation, evaluateChoice, receiptsFor, stockFor } from "../../../model/configuration.ts";
import { type Lot, netNeed, ROUNDING, sizeLot } from "../../../model/lots.ts";
import type { Item, Stroke } from "../../../model/network.ts";
import {
  type BookContext,
  bookProjectOf,
  deliveryCostOf,
  holdingCostOf,
  type TimedProject,
  usesOf,
} from "../problem/book-project.ts";
import { blockDaysOff, blockFullDays, readyDays, SAME_COST } from "../problem/day-costs.ts";
import { priceOf, type PriceSums } from "../starts/prices.ts";
import { keepsHeldLots, makersFor, mustTakeReceipts } from "../problem/sources.ts";

/*
 * Chooses an order's sources and starts together, by a dynamic programme over items and days: the least cost of
 * having each item on each day, around what is on the resources. It is exact where no part has two users and the
 * order's lots do not compete. Elsewhere it is an estimate, so its choice is a proposal that the caller checks.
 */

/** Items times days, beyond which the tables would take too much memory. */
const MOST_CELLS = 1e7;
/** Far more than the lanes that a part passes. It stops a loop of bills in which costs would fall for ever. */
const MOST_SWEEPS = 24;
/** Makes a lot that must stay in the configuration cheaper than any other source. */
const REWARD = 1e9;

/** One way to cover an item: so many receipts, and a lot for the rest. */
interface Option {
  receipts: number;
  arrival: number;
  lot?: Lot;
  /** The share of each input's cost that falls to this lot. */
  inputs: { node: ItemNode; share: number }[];
}

interface ItemNode {
  item: Item;
  /** Its gross need, as far as that is known before the choice. */
  need: number;
  options: Option[];
  /** For each day: the least cost of having it by then, and the option that is ready on just that day, or -1. */
  costs: Float64Array;
  picks: Int16Array;
  /** When its costs last fell, and when its options were last worked out. */
  changed: number;
  visited: number;
}

export interface SourceRequest {
  order: BookOrder;
  horizon: number;
  /** Its present plan, which tells what it needs of shared parts. */
  present?: TimedProject;
  /** Lots that hold a resource keep their present starts, and there are no others. */
  keepPlaces?: boolean;
  /** What the use of a resource costs the other orders. */
  prices?: PriceSums;
}

/** The cheapest configuration found, with the starts that it aims for. They may break capacity or precedence. */
export function cheapestSources(context: BookContext, request: SourceRequest): TimedProject | undefined {
  return new SourceCosts(context, request).choose();
}

let scratch = new Float64Array();
let pickScratch = new Int16Array();

class SourceCosts {
  private readonly context: BookContext;
  private readonly request: SourceRequest;
  private readonly nodes = new Map<Item, ItemNode>();
  private readonly presentStarts = new Map<Stroke, number>();
  private readonly row: Float64Array;

  constructor(context: BookContext, request: SourceRequest) {
    this.context = context;
    this.request = request;
    this.row = new Float64Array(request.horizon + 1);
    const { present } = request;
    present?.project.tasks.forEach(({ lot }, node) => this.presentStarts.set(lot.stroke, present.starts[node]));
  }

  choose(): TimedProject | undefined {
    const { order, horizon } = this.request;
    const root = this.nodeOf(order.item, order.quantity);
    for (const node of this.nodes.values()) node.options = this.optionsOf(node);
    const width = horizon + 1;
    const cells = this.nodes.size * width;
    if (cells > MOST_CELLS) return undefined;
    if (scratch.length < cells) scratch = new Float64Array(cells);
    if (pickScratch.length < cells) pickScratch = new Int16Array(cells);
    const suppliersFirst = [...this.nodes.values()].reverse();
    suppliersFirst.forEach((node, at) => {
      node.costs = scratch.subarray(at * width, (at + 1) * width).fill(Infinity);
      node.picks = pickScratch.subarray(at * width, (at + 1) * width).fill(-1);
    });
    this.settle(suppliersFirst);

    // The product's own wait is in its delivery cost.
    const deliveryCost = deliveryCostOf(this.context, order);
    let delivery = -1;
    for (let day = 0, least = Infinity; day <= horizon; day++) {
      const cost = root.costs[day] + deliveryCost(day);
      if (root.picks[day] < 0 || !(cost < least - SAME_COST)) continue;
      least = cost;
      delivery = day;
    }
    return delivery < 0 ? undefined : this.trace(root, delivery);
  }

  private nodeOf(item: Item, need: number): ItemNode {
    let node = this.nodes.get(item);
    if (!node) {
      const known = this.request.present?.project.evaluation ?? this.request.order.commitment?.evaluation;
      need = known?.grossNeeds.get(item) ?? need;
      node = { item, need, options: [], costs: this.row, picks: pickScratch, changed: 0, visited: 0 };
      this.nodes.set(item, node);
    }
    return node;
  }

  private optionsOf({ item, need }: ItemNode): Option[] {
    const { context } = this;
    const { order } = this.request;
    const { today } = context.book;
    const receipts = receiptsFor(order, item);
    const begun = order.begun.get(item);
    const options: Option[] = [];
    let left = netNeed(item, need, stockFor(order, item));
    for (let taken = 0; ; left -= receipts[taken++].quantity) {
      const arrival = Math.max(order.release, taken ? receipts[taken - 1].date : 0) - today;
      const isLast = left <= ROUNDING || taken === receipts.length;
      if (!isLast && (begun || mustTakeReceipts(context, order))) continue;
      if (begun) return [{ receipts: taken, arrival: Math.max(arrival, begun.begun.ready - today), inputs: [] }];
      if (left <= ROUNDING) return [...options, { receipts: taken, arrival, inputs: [] }];
      for (const stroke of makersFor(context, order, item)) {
        const lot = sizeLot(stroke, left);
        if (!lot || stroke.inputs.some((input) => input.item === order.item || input.item === item)) continue;
        const inputs = stroke.inputs.map((input) => {
          const node = this.nodeOf(input.item, input.quantity * lot.runs);
          return { node, share: node.need ? Math.min(1, (input.quantity * lot.runs) / node.need) : 1 };
        });
        options.push({ receipts: taken, arrival, lot, inputs });
      }
      if (isLast) return options;
    }
  }

  /** Lanes both ways form loops, so items are worked out again until no cost falls. */
  private settle(nodes: ItemNode[]): void {
    let clock = 0;
    for (let sweep = 0, falling = true; falling && sweep < MOST_SWEEPS; sweep++) {
      falling = false;
      for (const node of nodes) {
        const since = node.visited;
        node.visited = ++clock;
        node.options.forEach((option, at) => {
          if (since && !option.inputs.some((input) => input.node.changed > since)) return;
          if (option.inputs.some((input) => !input.node.changed) || !this.offer(node, option, at)) return;
          node.changed = clock;
          falling = true;
        });
        if (node.changed === clock) this.carryForward(node);
      }
    }
  }

  /** An item that is ready early waits, at its holding cost. What stock covers waits for nothing. */
  private carryForward({ item, need, costs, picks }: ItemNode): void {
    const { order } = this.request;
    if (item === order.item) return;
    const rate =
      order.begun.has(item) || netNeed(item, need, stockFor(order, item))
        ? need * holdingCostOf(this.context, order, item)
        : 0;
    for (let day = 1; day < costs.length; day++) {
      const waited = costs[day - 1] + rate;
      if (waited > costs[day] + SAME_COST) continue;
      costs[day] = waited;
      picks[day] = -1;
    }
  }

  /** Whether the option makes its item cheaper on some day. */
  private offer({ item, costs, picks }: ItemNode, { lot, arrival, inputs }: Option, pick: number): boolean {
    const { context, row } = this;
    const { order, horizon, keepPlaces, prices } = this.request;
    if (arrival > horizon) return false;
    if (!lot) {
      const cost = order.begun.has(item) ? -REWARD : 0;
      if (costs[arrival] <= cost) return false;
      costs[arrival] = cost;
      picks[arrival] = pick;
      return true;
    }
    const { stroke, duration } = lot;
    const { today } = context.book;
    const calendar = context.calendarOf(stroke);
    let from = order.release - today;
    let to = calendar.lastStart(horizon, duration);
    const committedLot = order.commitment?.lots.get(item);
    const committed = committedLot?.stroke === stroke ? committedLot.start - today : NaN;
    const held = context.held.get(order.name)?.has(stroke);
    const uses = held ? [] : usesOf(lot);
    if (held || (keepPlaces && uses.length)) {
      const only = held ? committed : this.presentStarts.get(stroke);
      if (only === undefined) return false;
      from = Math.max(from, only);
      to = Math.min(to, only);
    }
    if (from > to) return false;

    const readyOn = readyDays(calendar, duration, horizon);
    row.fill(lot.cost + (order.commitment ? context.moveCost : 0), from, to + 1);
    if (committed >= from && committed <= to) row[committed] = lot.cost - (held ? REWARD : 0);
    blockDaysOff({ values: row, readyOn, from, to }, calendar, duration);
    blockFullDays({ values: row, readyOn, from, to }, uses, context.load);
    if (prices && uses.length)
      for (let day = from; day <= to; day++) row[day] += priceOf(prices, uses, day, readyOn[day]);
    for (const { node, share } of inputs) {
      const inputCosts = node.costs;
      const weight = Math.max(share, ROUNDING);
      for (let day = from; day <= to; day++) row[day] += weight * inputCosts[day];
    }
    let cheaper = false;
    for (let day = from; day <= to; day++) {
      const ready = Math.max(readyOn[day], arrival);
      if (!(row[day] < costs[ready] - SAME_COST)) continue;
      costs[ready] = row[day];
      picks[ready] = pick;
      cheaper = true;
    }
    return cheaper;
  }

  /** Follows the picks down from the delivery. A part with several users goes by the one that needs it first. */
  private trace(root: ItemNode, delivery: number): TimedProject | undefined {
    const { context } = this;
    const { order } = this.request;
    const chosen = new Map<Item, { option: Option; ready: number; start: number }>();
    const waiting = [{ node: root, by: delivery }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { item, picks, options } = next.node;
      let ready = next.by;
      while (ready >= 0 && picks[ready] < 0) ready--;
      if (ready < 0 || ready >= (chosen.get(item)?.ready ?? Infinity)) continue;
      const option = options[picks[ready]];
      const { lot } = option;
      const start = lot ? context.calendarOf(lot.stroke).lastStart(ready, lot.duration) : ready;
      chosen.set(item, { option, ready, start });
      for (const { node } of option.inputs) waiting.push({ node, by: start });
    }
    const evaluation = this.evaluate((item) => chosen.get(item)?.option);
    if (!evaluation) return undefined;
    const project = bookProjectOf(context, order, evaluation);
    const starts = Int32Array.from(project.tasks, ({ lot }) => chosen.get(lot.stroke.output)?.start ?? 0);
    return { project, starts };
  }

  /** An item that the estimate took as covered, or that feeds a begun lot, keeps the source that it has. */
  private evaluate(optionFor: (item: Item) => Option | undefined): Evaluation | undefined {
    const { order } = this.request;
    const evaluation = evaluateChoice(
      order,
      (item) => {
        const makers = makersFor(this.context, order, item);
        const committed = order.commitment?.lots.get(item)?.stroke;
        const present = makers.find((stroke) => this.presentStarts.has(stroke) || stroke === committed);
        return optionFor(item)?.lot?.stroke ?? present ?? makers.find(({ inputs }) => !inputs.length);
      },
      (receipt, item) => receiptsFor(order, item).indexOf(receipt) < (optionFor(item)?.receipts ?? Infinity),
    );
    return "flaw" in evaluation || !keepsHeldLots(this.context, order, evaluation) ? undefined : evaluation;
  }
}
