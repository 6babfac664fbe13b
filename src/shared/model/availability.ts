import { dayOf } from "../basics/dates.ts";
import { fillRows } from "../data/schema/columns.ts";
import { schema, type Tables } from "../data/schema/tables.ts";
import { heldOf, holdingsOf, receiptOf } from "./holdings.ts";
import { ROUNDING } from "./lots.ts";
import type { Item, Resource } from "./network.ts";
import { begunLots, deliveredOrders } from "./progress.ts";

/* What the other orders leave for one order: stock, receipts and capacity. */

/** Takes what other orders hold off each item's stock, and gives it the receipts that `ownOrder` may take. */
export function setFreeSupply(
  tables: Tables,
  ownOrder: string | undefined,
  itemFor: (sku: string, site: string) => Item,
): void {
  const { stock, receipts } = holdingsOf(tables);
  for (const [order, own] of stock) {
    for (const holding of own.values()) {
      const item = itemFor(holding.sku, holding.site);
      if (order !== ownOrder) item.stock = Math.max(0, item.stock - heldOf(holding));
    }
  }
  const delivered = receipts.some(({ row }) => row.order !== undefined) ? deliveredOrders(tables) : undefined;
  for (const share of receipts) {
    const { sku, site, order } = share.row;
    const item = itemFor(sku, site);
    const mayTake = order === undefined || order === ownOrder || delivered!.has(order);
    const quantity = (mayTake ? share.free : 0) + (share.reserved.get(ownOrder ?? "") ?? 0);
    if (quantity > ROUNDING) item.receipts.push(receiptOf(share, quantity));
  }
}

/**
 * The resources with their bookings, less those of the lots of `ownOrder` that have not begun.
 * A begun lot holds its resources from its real start until it is ready, whatever its commit booked.
 */
export function resourcesOf(tables: Tables, ownOrder?: string): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  for (const { resource: name, site, capacity, costPerDay } of fillRows(schema.resources, tables.resources)) {
    resources.set(name, { index: resources.size, name, site, capacity, costPerDay, bookings: [] });
  }
  const holders = new Set(tables.bookings.map(({ stroke }) => stroke));
  const begun = begunLots({ ...tables, progress: tables.progress.filter(({ stroke }) => holders.has(stroke)) });
  const delivered = deliveredOrders(tables);
  for (const { resource, from, to, amount, order, stroke } of fillRows(schema.bookings, tables.bookings)) {
    const booking = { from: dayOf(from), to: dayOf(to), amount, order };
    if (stroke !== undefined && order !== undefined) {
      const lot = begun.get(order)?.get(stroke);
      if (delivered.has(order) || lot?.done || (!lot && order === ownOrder)) continue;
      if (lot) Object.assign(booking, { from: lot.start, to: lot.ready - 1 });
    }
    if (booking.from <= booking.to) resources.get(resource)!.bookings.push(booking);
  }
  return resources;
}
