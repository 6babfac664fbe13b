import { itemKey } from "../../data/items.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { type Units, unitsOf } from "../../data/units.ts";
import { holdingsOf } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { plainTables } from "../../model/plain-tables.ts";
import type { Amount } from "../../model/progress.ts";

/* Receipts that arrive. All quantities are in the SKU's own unit. */

/** Goods of a receipt that have come in, with the order that had reserved them. */
export interface Arrival extends Amount {
  date: string;
  order?: string;
}

/** A quantity without the dust of binary fractions. */
export function exact(quantity: number): number {
  return Number(quantity.toPrecision(12));
}

/** Lowers a receipt, and deletes it where nothing is left. */
export function takeOffReceipt(
  receipts: Map<string, Row<"receipts">>,
  name: string,
  taken: number,
  units: Units,
): void {
  const row = receipts.get(name);
  if (!row) return;
  const quantity = exact(row.quantity - taken / (units.sizeOf(row.sku, row.unit) ?? 1));
  if (quantity > ROUNDING) receipts.set(name, { ...row, quantity });
  else receipts.delete(name);
}

/** The rows, with more of an item for an order. */
export function withMore(rows: Row<"keptStock">[], more: Row<"keptStock">): Row<"keptStock">[] {
  const own = rows.find((row) => row.order === more.order && itemKey(row) === itemKey(more));
  return own
    ? rows.map((row) => (row === own ? { ...row, quantity: exact(row.quantity + more.quantity) } : row))
    : [...rows, more];
}

export interface GoodsReceived {
  receipt: string;
  date: string;
  /** Default: all of it. Orders that reserved it are served first. */
  quantity?: number;
  /** Only this order's share has come. */
  order?: string;
}

/** Takes goods off their receipts, with the reservations on them. The arrivals are still to be added to stock. */
export function receive(tables: Tables, deliveries: readonly GoodsReceived[]): { tables: Tables; arrivals: Arrival[] } {
  const arrivals: Arrival[] = [];
  if (!deliveries.length) return { tables, arrivals };
  const units = unitsOf(tables);
  const open = new Map(holdingsOf(plainTables(tables, units)).receipts.map((share) => [share.row.receipt, share]));
  const receipts = new Map(tables.receipts.map((row) => [row.receipt, row]));
  const committed = new Set(tables.commitments.map(({ order }) => order));
  let { reservations, receiptReservations, keptStock } = tables;

  for (const { receipt, date, quantity: given, order: only } of deliveries) {
    const share = open.get(receipt)!;
    const { sku, site, order: keptFor } = share.row;
    const shares = [...share.reserved].reverse().filter(([order]) => only === undefined || order === only);
    const reserved = shares.reduce((sum, [, quantity]) => sum + quantity, 0);
    const quantity = given ?? (only === undefined ? reserved + share.free : reserved);
    takeOffReceipt(receipts, receipt, quantity, units);
    let left = quantity;
    for (const [order, wanted] of shares) {
      const got = Math.min(left, wanted);
      if (got <= ROUNDING) break;
      left -= got;
      share.reserved.set(order, wanted - got);
      arrivals.push({ sku, site, quantity: got, date, order });
      // The reservation of a receipt that is gone counts as one of stock, and holds again should an import bring it back.
      if (!receipts.has(receipt)) continue;
      reservations = withMore(reservations, { order, sku, site, quantity: exact(got) });
      receiptReservations = receiptReservations
        .map((row) =>
          row.order === order && row.receipt === receipt ? { ...row, quantity: exact(row.quantity - got) } : row,
        )
        .filter((row) => row.quantity > ROUNDING);
    }
    if (left <= ROUNDING) continue;
    share.free = Math.max(0, share.free - left);
    arrivals.push({ sku, site, quantity: left, date });
    if (keptFor !== undefined && !committed.has(keptFor) && tables.orders.some(({ order }) => order === keptFor)) {
      keptStock = withMore(keptStock, { order: keptFor, sku, site, quantity: exact(left) });
    }
  }
  return {
    tables: { ...tables, receipts: [...receipts.values()], reservations, receiptReservations, keptStock },
    arrivals,
  };
}
