import { dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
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

/** The resources, with the rows of the bookings table as they stand. */
export function resourcesOf(tables: Tables): Map<string, Resource> {
  const resources = new Map<string, Resource>();
  for (const { resource: name, site, capacity, costPerDay } of fillRows(schema.resources, tables.resources)) {
    resources.set(name, { index: resources.size, name, site, capacity, costPerDay, bookings: [] });
  }
  for (const { resource, from, to, amount, order } of fillRows(schema.bookings, tables.bookings)) {
    resources.get(resource)!.bookings.push({ from: dayOf(from), to: dayOf(to), amount, order });
  }
  return resources;
}

/**
 * The resources with the planner's own bookings and what committed lots hold, but for the open lots of `ownOrder`.
 * A begun lot holds them from its real start until it is ready. The bookings that a commit wrote only mirror its lots.
 */
export function resourcesLeftFor(tables: Tables, ownOrder?: string): Map<string, Resource> {
  const committed = new Set<string | undefined>([ownOrder, ...tables.commitments.map(({ order }) => order)]);
  const bookings = tables.bookings.filter(
    ({ order, stroke }) => stroke === undefined || order === undefined || !committed.has(order),
  );
  const resources = resourcesOf({ ...tables, bookings });
  if (!tables.lots.length) return resources;
  const uses = groupBy(tables.uses, ({ stroke }) => stroke);
  const lots = tables.lots.filter(({ stroke }) => uses.has(stroke));
  const begun = begunLots({ ...tables, lots });
  const delivered = deliveredOrders(tables);
  for (const { order, stroke, start, ready } of lots) {
    const lot = begun.get(order)?.get(stroke);
    if (delivered.has(order) || lot?.done || (!lot && order === ownOrder)) continue;
    const from = lot?.start ?? dayOf(start);
    const to = (lot?.ready ?? dayOf(ready)) - 1;
    for (const { resource, amount = 1 } of from <= to ? uses.get(stroke)! : []) {
      if (amount) resources.get(resource)!.bookings.push({ from, to, amount, order });
    }
  }
  return resources;
}
