import { type Lot, sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { type OrderBill, strokesOf } from "./bill.ts";
import { type Splitter, splitterFor } from "./independence.ts";
import { hasSupply, type ReceiptChoice } from "./sources.ts";

/** What the lots chosen so far need of an item that has no stroke yet. */
export interface OpenNeed {
  item: Item;
  /** Gross: stock is not yet taken off. */
  need: number;
  /** Days from this item to the end, by the longest chain of those lots. */
  tail: number;
  /** It was passed over within its group, so another lot has to need it before it gets a stroke. */
  waiting: boolean;
}

/** A subproblem whose tails are all `offset` days longer. */
export interface ShiftedSubproblem {
  subproblem: Subproblem;
  offset: number;
}

/** One way to serve a demand, with what is then left to do. */
export interface Choice extends ShiftedSubproblem {
  /** Absent where stock and receipts cover the demand. */
  lot?: Lot;
  /** The receipts that it takes, as a source's number, or `NO_RECEIPTS`. */
  receipts: number;
  /** The longest chain that ends in this lot or in those receipts. */
  span: number;
}

/** Demands that are yet to be served. Once expanded it has either parts, all to be solved, or choices, one to be taken. */
export interface Subproblem {
  id: number;
  /** Users first. The shortest tail is 0. */
  demands: OpenNeed[];
  /** Indices of the items of the first demand's group that have been served: taking one now would close a loop. */
  served: number[];
  parts?: ShiftedSubproblem[];
  choices?: Choice[];
}

export interface SubproblemRules {
  /** Tell subproblems apart only by what changes their number of configurations. Costs and times are then void. */
  countOnly?: boolean;
  /** Serve each demand on its own, with lots of this size, as if nothing were shared. */
  separately?: (stroke: Stroke, need: number) => Lot | undefined;
  /** Let a part that is not shared pass a site without stock twice. Only its steps are counted, so more is allowed. */
  detours?: boolean;
}

/** In `served`, an item that is counted but not remembered. */
const SOME_ITEM = -1;

/**
 * The AND/OR graph of an order, built as it is walked. Each configuration is exactly one way through it.
 * Equal subproblems are one node, which keeps the graph small wherever sharing is narrow.
 */
export class Subproblems {
  readonly bill: OrderBill;
  readonly root: Subproblem;
  /** Subproblems made so far. */
  count = 0;
  /** Demands held by all the subproblems made so far, as a measure of time and memory. */
  size = 0;
  /** Demands that had to be solved together, since they share parts. This is what can grow without end. */
  sharedStates = 0;
  private readonly known = new Map<string, Subproblem>();
  private expanded: Subproblem[] = [];
  private readonly rules: SubproblemRules;
  private readonly split: Splitter;
  /** By group: no stock, receipts or maxRuns lie at or below it, so any need has the same configurations. */
  private readonly sizeFree: boolean[] = [];

  constructor(bill: OrderBill, rules: SubproblemRules = {}) {
    this.bill = bill;
    this.rules = rules;
    this.split = rules.separately ? (demands) => demands.map((demand) => [demand]) : splitterFor(bill);
    for (const group of rules.countOnly ? bill.groups.toReversed() : []) {
      this.sizeFree[group.position] =
        group.items.every((item) => !hasSupply(item)) &&
        strokesOf(bill, group).every((stroke) => stroke.maxRuns === Infinity) &&
        group.below.every((below) => this.sizeFree[below.position]);
    }
    const { item, quantity } = bill.order;
    this.root = this.partFor([{ item, need: quantity, tail: 0, waiting: false }]).subproblem;
  }

  /** The subproblem of these demands, each for another item. */
  partFor(demands: OpenNeed[]): ShiftedSubproblem {
    return this.intern(demands.toSorted(this.usersFirst), []);
  }

  /** The parts or the choices of a subproblem. */
  expand(subproblem: Subproblem): ShiftedSubproblem[] {
    const known = subproblem.parts ?? subproblem.choices;
    if (known) return known;
    this.expanded.push(subproblem);
    const { demands, served } = subproblem;
    const sets = demands.length === 1 ? [demands] : this.split(demands);
    if (sets.length === 1) return (subproblem.choices = this.choicesOf(subproblem));
    const group = demands.length && this.bill.groupOf(demands[0].item);
    return (subproblem.parts = sets.map((set) =>
      this.intern(set, this.bill.groupOf(set[0].item) === group ? served : []),
    ));
  }

  /** Frees the graph. Subproblems still held expand again, to the same parts and choices. */
  forget(): void {
    for (const subproblem of this.expanded) subproblem.parts = subproblem.choices = undefined;
    this.expanded = [];
    this.known.clear();
    this.size = this.sharedStates = 0;
  }

  private readonly usersFirst = (a: OpenNeed, b: OpenNeed): number =>
    this.bill.groupOf(a.item).position - this.bill.groupOf(b.item).position || a.item.index - b.item.index;

  private intern(demands: OpenNeed[], served: number[]): ShiftedSubproblem {
    let offset = demands.length ? Infinity : 0;
    for (const { tail } of demands) offset = Math.min(offset, tail);
    let key = served.join();
    for (const { item, need, tail, waiting } of demands) {
      key += `${waiting ? "?" : ";"}${item.index} ${need} ${tail - offset}`;
    }
    let subproblem = this.known.get(key);
    if (!subproblem) {
      if (offset)
        demands = demands.map(({ item, need, tail, waiting }) => ({ item, need, tail: tail - offset, waiting }));
      subproblem = { id: this.count++, demands, served, parts: undefined, choices: undefined };
      this.known.set(key, subproblem);
      this.size += demands.length + (served.length >> 3);
    }
    return { subproblem, offset };
  }

  /**
   * An item can be sized once all its users are. Within a group that order depends on the configuration, so the
   * choice is also of which item comes next: the first that has no further user, the earlier ones being left waiting.
   */
  private choicesOf({ demands, served }: Subproblem): Choice[] {
    const group = this.bill.groupOf(demands[0].item);
    const { separately, countOnly, detours } = this.rules;
    const choices: Choice[] = [];
    const others = demands.slice();
    for (let next = 0; next < demands.length && this.bill.groupOf(demands[next].item) === group; next++) {
      const { item, need: gross, tail, waiting } = demands[next];
      if (waiting) continue;
      const rest = others.toSpliced(next, 1);
      const mark = detours && !group.shared && !hasSupply(item) ? SOME_ITEM : item.index;
      const nowServed = group.items.length > 1 ? [...served, mark].sort((a, b) => a - b) : served;
      const offer = (lot: Lot | undefined, { id, arrival }: ReceiptChoice): void => {
        const duration = lot?.duration ?? 0;
        const left = lot ? this.withInputs(rest, lot, countOnly ? 0 : tail + duration) : rest;
        const stays = left.length > 0 && this.bill.groupOf(left[0].item) === group;
        if (stays && nowServed.length === group.items.length) return;
        if (stays && !left.some((demand) => !demand.waiting && this.bill.groupOf(demand.item) === group)) return;
        const { subproblem, offset } = this.intern(left, stays ? nowServed : []);
        const span = countOnly ? 0 : tail + Math.max(duration, arrival);
        choices.push({ subproblem, offset, lot, receipts: id, span });
      };
      for (const taken of this.bill.receiptChoicesOf(item, gross)) {
        const { need } = taken;
        if (!need) offer(undefined, taken);
        for (const stroke of need ? this.bill.makersOf(item) : []) {
          if (served.length && stroke.inputs.some((input) => served.includes(input.item.index))) continue;
          const lot = separately && group.shared ? separately(stroke, need) : sizeLot(stroke, need);
          if (lot) offer(lot, taken);
        }
      }
      others[next] = { item, need: gross, tail, waiting: true };
    }
    if (demands.length > 1) this.sharedStates += demands.length * choices.length;
    return choices;
  }

  private withInputs(demands: OpenNeed[], { stroke, runs }: Lot, tail: number): OpenNeed[] {
    const added = stroke.inputs.map(({ item, quantity }) => ({ item, need: quantity * runs, tail, waiting: false }));
    if (added.length > 1) added.sort(this.usersFirst);
    const merged: OpenNeed[] = [];
    let next = 0;
    for (const demand of added) {
      while (next < demands.length && this.usersFirst(demands[next], demand) < 0) merged.push(demands[next++]);
      if (next < demands.length && demands[next].item === demand.item) {
        demand.need += demands[next].need;
        demand.tail = Math.max(tail, demands[next++].tail);
      }
      if (this.sizeFree[this.bill.groupOf(demand.item).position]) demand.need = 1;
      merged.push(demand);
    }
    while (next < demands.length) merged.push(demands[next++]);
    return merged;
  }
}
