import { dayOf } from "../basics/dates.ts";
import { fillRows } from "../data/schema/columns.ts";
import { schema, type Tables } from "../data/schema/tables.ts";
import { ROUNDING } from "./lots.ts";
import type { Item, Resource } from "./network.ts";

/* What the other orders leave for one order: stock, receipts and capacity. */

/** Takes other orders' reservations off each item's stock, and gives it the receipts that `ownOrder` may take. */
export function setFreeSupply(
  tables: Tables,
  ownOrder: string | undefined,
  itemFor: (sku: string, site: string) => Item,
): void {
  for (const row of tables.reservations) {
    const item = itemFor(row.sku, row.site);
    if (row.order !== ownOrder) item.stock = Math.max(0, item.stock - row.quantity);
  }
  const reserved = new Map<string, number>();
  for (const { order, receipt, quantity } of tables.receiptReservations) {
    if (order !== ownOrder) reserved.set(receipt, (reserved.get(receipt) ?? 0) + quantity);
  }
  for (const row of tables.receipts.toSorted((a, b) => dayOf(a.date) - dayOf(b.date))) {
    const { receipts } = itemFor(row.sku, row.site);
    const quantity = row.quantity - (reserved.get(row.receipt) ?? 0);
    if (quantity <= ROUNDING || (row.order !== undefined && row.order !== ownOrder)) continue;
    receipts.push({ name: row.receipt, quantity, date: dayOf(row.date), supplier: row.supplier });
  }
}

/** The resources with their bookings, less those that the commit of `ownOrder` wrote. */
export function resourcesOf(tables: Tables, ownOrder?: string): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  for (const { resource: name, site, capacity, costPerDay } of fillRows(schema.resources, tables.resources)) {
    resources.set(name, { index: resources.size, name, site, capacity, costPerDay, bookings: [] });
  }
  for (const { resource, from, to, amount, order, stroke } of fillRows(schema.bookings, tables.bookings)) {
    if (stroke !== undefined && order !== undefined && order === ownOrder) continue;
    resources.get(resource)!.bookings.push({ from: dayOf(from), to: dayOf(to), amount, order });
  }
  return resources;
}
