import { type Day, dayOf } from "../../basics/dates.ts";
import { itemKey, type ItemPlace } from "../../data/items.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { unitsOf } from "../../data/units.ts";
import { heldOf, holdingsOf } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { plainTables } from "../../model/plain-tables.ts";
import { begunLots, deliveredOrders, recipesOf, unitsMade } from "../../model/progress.ts";
import { type Arrival, exact } from "../ledger/receipts.ts";

/*
 * Keeps `items.stock` in step with progress. A finished lot or a receipt adds to it, and a lot that starts or an order
 * that is delivered takes from it. What happened before an item's last count is in that count already. The change is
 * the difference between two states of the tables, so taking a tick back undoes it.
 */

type Movement = { day: Day; quantity: number };

/** What has come in and gone out of one item for one order. */
interface Flow extends ItemPlace {
  key: string;
  reserved: number;
  ins: Movement[];
  outs: Movement[];
}

function flowsOf(tables: Tables, reserved: (order: string, key: string) => number, arrivals: Arrival[] = []): Flow[] {
  const flows = new Map<string | undefined, Map<string, Flow>>();
  const flow = (order: string | undefined, item: ItemPlace, key = itemKey(item)): Flow => {
    const own = flows.get(order) ?? flows.set(order, new Map()).get(order)!;
    const { sku, site } = item;
    if (!own.has(key)) own.set(key, { sku, site, key, reserved: reserved(order ?? "", key), ins: [], outs: [] });
    return own.get(key)!;
  };
  const recipes = recipesOf(tables);
  for (const [order, lots] of begunLots(tables, recipes)) {
    for (const [stroke, lot] of lots) {
      const { start, ready, done, runs } = lot;
      const { output, inputs } = recipes.get(stroke)!;
      for (const input of inputs)
        flow(order, input, input.key).outs.push({ day: start, quantity: input.quantity * runs });
      if (done)
        flow(order, output, output.key).ins.push({ day: ready, quantity: unitsMade(lot, recipes.get(stroke)!) });
    }
  }
  const delivered = deliveredOrders(tables);
  for (const row of tables.orders) {
    const date = delivered.get(row.order);
    if (date) flow(row.order, row).outs.push({ day: dayOf(date), quantity: row.quantity ?? 1 });
  }
  for (const arrival of arrivals) flow(arrival.order, arrival).ins.push({ ...arrival, day: dayOf(arrival.date) });
  return [...flows.values()].flatMap((own) => [...own.values()]);
}

/** What the flow has added to stock by these days. A lot that starts ahead of a part takes it when it comes. */
function balance({ reserved, ins, outs }: Flow, lastIn: Day, lastOut: Day): number {
  const total = (movements: Movement[], last: Day): number =>
    movements.reduce((sum, { day, quantity }) => (day <= last ? sum + quantity : sum), 0);
  const come = total(ins, lastIn);
  return come - Math.min(total(outs, lastOut), reserved + come);
}

/** The items table of `after`, with its stock moved by what has happened since `before`. */
export function movedStock(before: Tables, after: Tables, arrivals: Arrival[]): Tables["items"] {
  const units = unitsOf(after);
  const earlier = plainTables(before);
  const later = plainTables(after, units);
  const commitments = earlier.commitments.map((row) => ({ ...row, deliveredOn: undefined }));
  const asCommitted = holdingsOf({ ...earlier, commitments, progress: [] }).stock;
  const reserved = (order: string, key: string): number => asCommitted.get(order)?.get(key)?.reserved ?? 0;
  const counted = new Map(after.stockCounts.map((row) => [itemKey(row), dayOf(row.date)]));

  // What happened on the very day of a count may or may not be in it, so the change is worked out both ways.
  const changes = new Map<string, ItemPlace & { low: number; high: number }>();
  const add = (flows: Flow[], sign: number): void => {
    for (const flow of flows) {
      const { sku, site, key } = flow;
      const change = changes.get(key) ?? changes.set(key, { sku, site, low: 0, high: 0 }).get(key)!;
      const day = counted.get(key) ?? -Infinity;
      const whole = balance(flow, Infinity, Infinity);
      change.low += sign * (whole - balance(flow, day, day - 1));
      change.high += sign * (whole - balance(flow, day - 1, day));
    }
  };
  add(flowsOf(later, reserved, arrivals), 1);
  add(flowsOf(earlier, reserved), -1);
  for (const [key, { low, high }] of changes) if (Math.abs(low) + Math.abs(high) <= ROUNDING) changes.delete(key);
  if (!changes.size) return after.items;

  const held = new Map<string, number>();
  for (const own of holdingsOf(later).stock.values()) {
    for (const [key, holding] of own) held.set(key, (held.get(key) ?? 0) + heldOf({ ...holding, perhapsMade: 0 }));
  }
  const items = [...after.items];
  const places = new Map(items.map((row, at) => [itemKey(row), at]));
  for (const [key, { sku, site, low, high }] of changes) {
    const at = places.get(key);
    const stock = at === undefined ? 0 : (later.items[at].stock ?? 0);
    // In doubt, the lowest figure that covers what orders hold: it offers nothing twice, and raises no false alarm.
    const wanted = (held.get(key) ?? 0) - stock;
    const moved = Math.max(0, stock + Math.min(Math.max(wanted, Math.min(low, high)), Math.max(low, high)));
    if (Math.abs(moved - stock) <= ROUNDING) continue;
    const row = at === undefined ? { sku, site } : items[at];
    items[at ?? items.length] = {
      ...row,
      stock: moved > ROUNDING ? exact(moved / (units.sizeOf(sku, row.unit) ?? 1)) : 0,
    };
  }
  return items;
}

/** The counts, with these items counted today. */
export function withCounts({ stockCounts }: Tables, items: readonly ItemPlace[], date: string): Tables["stockCounts"] {
  const counts = new Map(stockCounts.map((row) => [itemKey(row), row]));
  const fresh = items.filter((item) => counts.get(itemKey(item))?.date !== date);
  for (const { sku, site } of fresh) counts.set(itemKey({ sku, site }), { sku, site, date });
  return fresh.length ? [...counts.values()] : stockCounts;
}
