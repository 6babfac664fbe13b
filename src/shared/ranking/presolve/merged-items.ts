import { costOf, durationOf } from "../../model/lots.ts";
import type { Input, Item } from "../../model/network.ts";
import type { OrderBill } from "../problem/bill.ts";
import type { ForcedItems } from "./forced-items.ts";
import { idsOf } from "../problem/sources.ts";

/** What some inputs come to, once each merged item among them is replaced by its own cost, days and inputs. */
export interface MergedInputs {
  cost: number;
  /** Days until the merged items are ready, where no kept item holds them up. */
  days: number;
  /** The kept items that they lead to: how much is taken, and the days from there. A quantity of 0 only waits. */
  links: Map<Item, { quantity: number; lag: number }>;
}

/** An item that leads to more kept items than this is kept too, so that merging never multiplies the links. */
const MOST_LINKS = 64;

/** Merges each item that has only one way into its users, from the bottom up. This is variable elimination. */
export class MergedItems {
  /** What merged items cost in every configuration, and the numbers of the sources that they always have. */
  fixedCost = 0;
  readonly fixedIds: number[] = [];
  /** What merged items with a fixed need take of items whose need varies. The order takes these on. */
  readonly fixedNeeds: Input[] = [];
  /** For a linear item, this is for one unit. */
  private readonly merged = new Map<Item, MergedInputs>();
  private readonly fixed: ForcedItems["fixed"];

  constructor(bill: OrderBill, { fixed, linear }: ForcedItems) {
    this.fixed = fixed;
    for (const item of bill.groups.flatMap((group) => group.items).reverse()) {
      const ways = fixed.get(item);
      if (ways?.length === 1) {
        const [{ lot, arrival }] = ways;
        const inputs = lot?.stroke.inputs ?? [];
        if (!this.merge(item, this.inputsOf(inputs, 0), lot?.duration ?? 0, arrival)) continue;
        this.fixedCost += lot?.cost ?? 0;
        this.fixedIds.push(...idsOf(ways[0]));
        for (const input of inputs) {
          if (!fixed.has(input.item)) this.fixedNeeds.push({ item: input.item, quantity: input.quantity * lot!.runs });
        }
      } else if (linear.has(item)) {
        const [stroke] = bill.makersOf(item);
        const duration = durationOf(stroke, 0);
        const unit = this.inputsOf(stroke.inputs, 1 / stroke.quantity);
        unit.cost += (costOf(stroke, 1, 0) - costOf(stroke, 0, 0)) / stroke.quantity;
        if (this.merge(item, unit, duration, 0)) this.fixedCost += costOf(stroke, 0, duration);
      }
    }
  }

  has(item: Item): boolean {
    return this.merged.has(item);
  }

  get size(): number {
    return this.merged.size;
  }

  inputsOf(inputs: Input[], runs: number): MergedInputs {
    const sum: MergedInputs = { cost: 0, days: 0, links: new Map() };
    const link = (item: Item, quantity: number, lag: number): void => {
      const known = sum.links.get(item);
      if (!known) return void sum.links.set(item, { quantity, lag });
      known.quantity += quantity;
      known.lag = Math.max(known.lag, lag);
    };
    for (const { item, quantity } of inputs) {
      // A fixed need is counted once, at its item.
      const need = this.fixed.has(item) ? 0 : quantity * runs;
      const below = this.merged.get(item);
      if (!below) link(item, need, 0);
      else {
        sum.cost += need * below.cost;
        sum.days = Math.max(sum.days, below.days);
        for (const [kept, one] of below.links) link(kept, need * one.quantity, one.lag);
      }
    }
    return sum;
  }

  private merge(item: Item, inputs: MergedInputs, duration: number, arrival: number): boolean {
    if (inputs.links.size > MOST_LINKS) return false;
    inputs.days = Math.max(inputs.days + duration, arrival);
    for (const link of inputs.links.values()) link.lag += duration;
    this.merged.set(item, inputs);
    return true;
  }
}
