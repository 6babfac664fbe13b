import { dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
import { itemKey, type ItemPlace } from "../data/items.ts";
import type { Row, Tables } from "../data/schema/tables.ts";
import { ROUNDING } from "./lots.ts";
import type { Receipt } from "./network.ts";
import {
  type LotProgress,
  begunLots,
  deliveredOrders,
  lotRowsOf,
  type RunQuantities,
  recipesOf,
  unitsMade,
} from "./progress.ts";

/*
 * Whose is what: the stock and the receipts that each order holds today (pegging). Stock counts all goods on hand, so
 * an order holds what it reserved and what its lots have made, less what its later lots have used.
 */

/** One order's dealings in one item. */
export interface Holding extends ItemPlace {
  order: string;
  /** Taken from stock by its commit, or from a receipt that has since arrived. */
  reserved: number;
  /** By its finished lot. */
  made: number;
  /** By a lot that is not ticked off but may be in stock: it was due by the last count, or its purchase order has shrunk. */
  perhapsMade: number;
  /** By its lots that have begun. */
  used: number;
  /** Whether a lot that has not begun takes the item too. */
  stillNeeded: boolean;
}

/** Who counts on one receipt. */
export interface ReceiptShares {
  row: Row<"receipts">;
  /** Units, by the order that reserved them. */
  reserved: Map<string, number>;
  /** The begun purchases that this receipt is, in the ERP's words. They are no further supply. */
  lots: Row<"progress">[];
  /** Units that neither of those takes. */
  free: number;
}

export interface Holdings {
  /** Of the orders that are not delivered, in the order of their commits, by `itemKey`. */
  stock: Map<string, Map<string, Holding>>;
  /** By date. */
  receipts: ReceiptShares[];
}

/** What an order holds of an item's stock. What is left over once its last user has begun is free. */
export function heldOf({ reserved, made, perhapsMade, used, stillNeeded }: Holding): number {
  return used > 0 && !stillNeeded ? 0 : Math.max(0, reserved + made + perhapsMade - used);
}

export function receiptOf({ row }: ReceiptShares, quantity: number): Receipt {
  return { name: row.receipt, quantity, date: dayOf(row.date), supplier: row.supplier };
}

/** Give it `plainTables`. Without `guess`, a receipt that only looks like a begun purchase is not taken for it. */
export function holdingsOf(tables: Tables, guess = true): Holdings {
  const recipes = tables.progress.length ? recipesOf(tables) : new Map<string, RunQuantities>();
  const begun = begunLots(tables, recipes);
  const delivered = deliveredOrders(tables);
  const stock: Holdings["stock"] = new Map();
  for (const { order } of [...tables.commitments, ...tables.keptStock]) stock.set(order, new Map());
  const holding = (order: string, item: ItemPlace, key = itemKey(item)): Holding => {
    const own = stock.get(order)!;
    let found = own.get(key);
    if (!found) {
      const { sku, site } = item;
      own.set(key, (found = { order, sku, site, reserved: 0, made: 0, perhapsMade: 0, used: 0, stillNeeded: false }));
    }
    return found;
  };

  for (const row of [...tables.reservations, ...tables.keptStock]) holding(row.order, row).reserved += row.quantity;
  const receipts = shareReceipts(tables, (row, arrived) => (holding(row.order, row).reserved += arrived));
  matchPurchases(tables, receipts, recipes, begun, guess, (lot, item, arrived) => {
    holding(lot.order, item).perhapsMade += arrived;
  });

  const counted = new Map(tables.stockCounts.map((row) => [itemKey(row), dayOf(row.date)]));
  for (const [order, lots] of begun.size ? lotRowsOf(tables) : []) {
    const progress = begun.get(order);
    if (!progress || delivered.has(order)) continue;
    for (const { stroke, runs } of lots.values()) {
      const { output, inputs } = recipes.get(stroke)!;
      const lot = progress.get(stroke);
      for (const input of inputs) {
        if (lot) holding(order, input, input.key).used += input.quantity * runs;
        else holding(order, input, input.key).stillNeeded = true;
      }
      if (!lot) continue;
      const own = holding(order, output, output.key);
      const made = unitsMade(lot, recipes.get(stroke)!);
      if (lot.done) own.made += made;
      else if (lot.ready <= (counted.get(output.key) ?? -Infinity)) own.perhapsMade = made;
    }
  }
  for (const order of delivered.keys()) stock.delete(order);
  return { stock, receipts };
}

/** A receipt that has left the table, or has shrunk, has turned into stock. The earliest commits get that stock. */
function shareReceipts(
  { receipts, receiptReservations }: Tables,
  onArrived: (reservation: Row<"receiptReservations">, quantity: number) => void,
): ReceiptShares[] {
  const shares = new Map<string, ReceiptShares>();
  for (const row of receipts) shares.set(row.receipt, { row, reserved: new Map(), lots: [], free: row.quantity });
  for (const reservation of receiptReservations.toReversed()) {
    const share = shares.get(reservation.receipt);
    const open = share && itemKey(share.row) === itemKey(reservation) ? Math.min(share.free, reservation.quantity) : 0;
    if (share && open > ROUNDING) {
      share.reserved.set(reservation.order, open);
      share.free -= open;
    }
    if (reservation.quantity - open > ROUNDING) onArrived(reservation, reservation.quantity - open);
  }
  return [...shares.values()].sort((a, b) => a.row.date.localeCompare(b.row.date));
}

/** Finds the receipt that each begun purchase is: the one that it names, else one for its order, else its double. */
function matchPurchases(
  { progress }: Tables,
  receipts: ReceiptShares[],
  recipes: Map<string, RunQuantities>,
  begun: Map<string, Map<string, LotProgress>>,
  guess: boolean,
  onPartArrived: (lot: Row<"progress">, item: ItemPlace, quantity: number) => void,
): void {
  if (!receipts.length) return;
  const ofItem = groupBy(receipts, ({ row }) => itemKey(row));
  const purchases = new Set(progress.filter(({ stroke }) => ofItem.has(recipes.get(stroke)?.output.key ?? "")));
  type Test = (share: ReceiptShares, lot: Row<"progress">, recipe: RunQuantities, quantity: number) => boolean;
  const isUnnamed: Test = ({ row }, lot, recipe) =>
    !lot.receipt && !lot.done && recipe.kind === "purchase" && sameSupplier(row, recipe.row);
  const tests: Test[] = [
    ({ row }, lot) => row.receipt === lot.receipt && !lot.done,
    // A list that is a day old can still show what has arrived.
    ({ row }, lot) => row.receipt === lot.receipt,
    (share, lot, ...rest) => share.row.order === lot.order && isUnnamed(share, lot, ...rest),
    // A release names the receipts that it leaves after their strokes. Those are nobody's double.
    (share, lot, recipe, quantity) =>
      share.row.order === undefined &&
      Math.abs(share.row.quantity - quantity) <= ROUNDING &&
      (share.row.supplier !== undefined || dayOf(share.row.date) === begun.get(lot.order)?.get(lot.stroke)?.ready) &&
      !share.row.receipt.includes(` ${lot.stroke}`) &&
      isUnnamed(share, lot, recipe, quantity),
  ];
  for (const test of guess ? tests : tests.slice(0, -1)) {
    for (const lot of purchases) {
      const recipe = recipes.get(lot.stroke)!;
      const quantity = unitsMade(begun.get(lot.order)?.get(lot.stroke) ?? { runs: 0 }, recipe);
      const share = ofItem
        .get(recipe.output.key)!
        .find((each) => each.free > ROUNDING && test(each, lot, recipe, quantity));
      if (!share) continue;
      if (!lot.done && quantity > share.free) onPartArrived(lot, recipe.output, quantity - share.free);
      share.free = Math.max(0, share.free - quantity);
      share.lots.push(lot);
      purchases.delete(lot);
    }
  }
}

/** True also where either names none. */
export function sameSupplier(a: { supplier?: string }, b: { supplier?: string }): boolean {
  return a.supplier === undefined || b.supplier === undefined || a.supplier === b.supplier;
}
