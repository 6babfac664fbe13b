import { costOf, durationOf, type Lot, sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { OrderBill } from "../problem/bill.ts";
import { hasSupply } from "../problem/sources.ts";

/* Finds what is known of an order's lots before any choice is made, by passing needs down the bill. */

/** One way to meet a need that is known. */
export interface SizedSource {
  /** Absent where stock and receipts cover it. */
  lot?: Lot;
  /** The receipts that it takes, as a source's number, how many they are, and the days until they are there. */
  receipts: number;
  count: number;
  arrival: number;
}

export interface ForcedItems {
  /** The items whose need is the same in every configuration, each with its ways to meet it. */
  fixed: Map<Item, SizedSource[]>;
  /** Other items with one stroke, whose days are always the same and whose cost grows in step with the need. */
  linear: Set<Item>;
}

/** Undefined where a fixed need cannot be met, so that the order has no configuration. */
export function forcedItems(bill: OrderBill): ForcedItems | undefined {
  const fixed = new Map<Item, SizedSource[]>();
  const linear = new Set<Item>();
  const needs = new Float64Array(bill.itemCount);
  const varies = new Uint8Array(bill.itemCount);
  const alwaysNeeded = new Uint8Array(bill.itemCount);
  const mayBeFraction = new Uint8Array(bill.itemCount);
  const { item: ordered, quantity } = bill.order;
  needs[ordered.index] = quantity;

  /** For each input, what each of the ways that take it takes. */
  const amountsIn = (ways: { stroke: Stroke; runs: number }[]): Map<Item, number[]> => {
    const amounts = new Map<Item, number[]>();
    for (const { stroke, runs } of ways) {
      for (const { item, quantity } of stroke.inputs) {
        if (!amounts.get(item)?.push(quantity * runs)) amounts.set(item, [quantity * runs]);
      }
    }
    return amounts;
  };
  for (const { items } of bill.groups) {
    for (const item of items) {
      const makers = bill.makersOf(item);
      if (items.length === 1 && !varies[item.index]) {
        const ways = sizedSources(bill, item, needs[item.index]);
        if (!ways.length) return undefined;
        fixed.set(item, ways);
        for (const [{ index }, amounts] of amountsIn(ways.flatMap(({ lot }) => lot ?? []))) {
          const always = amounts.length === ways.length;
          if (always) alwaysNeeded[index] = 1;
          if (!amounts.every(Number.isInteger)) mayBeFraction[index] = 1;
          if (always && amounts.every((amount) => amount === amounts[0])) needs[index] += amounts[0];
          else varies[index] = 1;
        }
        continue;
      }
      const plain = items.length === 1 && !hasSupply(item);
      const isWhole = !mayBeFraction[item.index];
      if (plain && makers.length === 1 && isLinear(makers[0], isWhole, alwaysNeeded[item.index] > 0)) linear.add(item);
      const hasWholeRuns = ({ divisible, minRuns, quantity }: Stroke): boolean =>
        Number.isInteger(minRuns) && (!divisible || (plain && isWhole && quantity === 1));
      const wholeRuns = makers.every(hasWholeRuns);
      for (const [{ index }, amounts] of amountsIn(makers.map((stroke) => ({ stroke, runs: 1 })))) {
        varies[index] = 1;
        if (plain && alwaysNeeded[item.index] && amounts.length === makers.length) alwaysNeeded[index] = 1;
        if (!wholeRuns || !amounts.every(Number.isInteger)) mayBeFraction[index] = 1;
      }
    }
  }
  return { fixed, linear };
}

function sizedSources(bill: OrderBill, item: Item, gross: number): SizedSource[] {
  return bill.receiptChoicesOf(item, gross).flatMap(({ id: receipts, count, arrival, need }) => {
    const lots = need ? bill.makersOf(item).flatMap((stroke) => sizeLot(stroke, need) ?? []) : [undefined];
    return lots.map((lot) => ({ lot, receipts, count, arrival }));
  });
}

/** A fixed cost is no obstacle where every configuration pays it. */
function isLinear(stroke: Stroke, needIsWhole: boolean, alwaysNeeded: boolean): boolean {
  const { timePerRun, minRuns, maxRuns, divisible, quantity } = stroke;
  if (timePerRun || minRuns || maxRuns < Infinity || !(divisible || (needIsWhole && quantity === 1))) return false;
  return alwaysNeeded || !costOf(stroke, 0, durationOf(stroke, 0));
}
