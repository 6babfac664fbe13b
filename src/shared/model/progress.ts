import { dateOf, type Day, dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
import { itemKey, type ItemPlace, kindFromInputs, type StrokeKind } from "../data/items.ts";
import type { Row, Tables } from "../data/schema/tables.ts";
import { calendarsOf } from "./calendars.ts";
import { readyAfter } from "./work-calendar.ts";
import { roundUp } from "./lots.ts";

/*
 * What the progress table says about the committed lots. It reads the tables alone, since the network is built from
 * its answers. Progress never rewrites a commit's rows: what they mean today is worked out here.
 */

/** So many units of an item. */
export interface Amount extends ItemPlace {
  quantity: number;
}

/** What one run of a stroke makes and takes. */
export interface RunQuantities {
  row: Row<"strokes">;
  kind: StrokeKind;
  output: Amount & { key: string };
  inputs: (Amount & { key: string })[];
}

/** A committed lot that has been ordered or begun. */
export interface LotProgress {
  start: Day;
  /** The actual or expected day. Where the lot is not done and this has passed, it counts as ready today. */
  ready: Day;
  done: boolean;
  /** As committed, like its cost. */
  runs: number;
  cost: number;
  /** The units that it makes, where they were noted when it began. */
  quantity?: number;
}

/** The recipes of the strokes that committed lots run, by the bill on the last one's start. Give it `plainTables`. */
export function recipesOf({ lots, strokes, inputs }: Tables): Map<string, RunQuantities> {
  const wanted = new Map<string, string>();
  for (const { stroke, start } of lots) if (start > (wanted.get(stroke) ?? "")) wanted.set(stroke, start);
  const inputRows = groupBy(
    inputs.filter(({ stroke, validFrom, validTo }) => {
      const day = wanted.get(stroke);
      return day !== undefined && (validFrom ?? day) <= day && day <= (validTo ?? day);
    }),
    ({ stroke }) => stroke,
  );
  const recipes = new Map<string, RunQuantities>();
  for (const row of strokes) {
    if (!wanted.has(row.stroke)) continue;
    const taken = new Map<string, RunQuantities["output"]>();
    for (const { sku, site = row.site, quantity = 1 } of inputRows.get(row.stroke) ?? []) {
      const key = itemKey({ sku, site });
      taken.set(key, { sku, site, key, quantity: quantity + (taken.get(key)?.quantity ?? 0) });
    }
    const parts = [...taken.values()];
    const kind = row.kind ?? kindFromInputs({ output: row, inputs: parts.map((item) => ({ item })) });
    const output = { sku: row.sku, site: row.site, key: itemKey(row), quantity: row.quantity ?? 1 };
    recipes.set(row.stroke, { row, kind, output, inputs: parts });
  }
  return recipes;
}

/** The units that a begun lot makes, whatever has become of its stroke's pack size since. */
export function unitsMade({ runs, quantity }: { runs: number; quantity?: number }, { output }: RunQuantities): number {
  return quantity ?? runs * output.quantity;
}

/** The committed lots, by order and then by stroke. */
export function lotRowsOf({ lots }: Pick<Tables, "lots">): Map<string, Map<string, Row<"lots">>> {
  return byOrderAndStroke(lots);
}

export function byOrderAndStroke<R extends { order: string; stroke: string }>(rows: R[]): Map<string, Map<string, R>> {
  const orders = new Map<string, Map<string, R>>();
  for (const row of rows) {
    let own = orders.get(row.order);
    if (!own) orders.set(row.order, (own = new Map<string, R>()));
    own.set(row.stroke, row);
  }
  return orders;
}

/** The begun lots, by order and then by stroke. */
export function begunLots(tables: Tables, recipes?: Map<string, RunQuantities>): Map<string, Map<string, LotProgress>> {
  const begun = new Map<string, Map<string, LotProgress>>();
  if (!tables.progress.length) return begun;
  const lots = lotRowsOf(tables);
  const calendarOf = calendarsOf(tables);
  const days = new Map<string, Day>();
  const day = (date: string): Day => days.get(date) ?? days.set(date, dayOf(date)).get(date)!;

  function usualReady(stroke: string, runs: number, start: Day): Day {
    const { row, kind } = (recipes ??= recipesOf(tables)).get(stroke)!;
    const duration = roundUp((row.leadTime ?? 0) + (row.timePerRun ?? 0) * runs);
    return readyAfter(start, duration, kind === "assembly" ? calendarOf(row.site) : undefined);
  }

  for (const { order, stroke, start, ready, done = false } of tables.progress) {
    const lot = lots.get(order)?.get(stroke);
    if (!lot) continue;
    if (!begun.has(order)) begun.set(order, new Map());
    const { runs, cost, quantity } = lot;
    const expected = ready === undefined ? usualReady(stroke, runs, day(start)) : day(ready);
    begun.get(order)!.set(stroke, { start: day(start), ready: expected, done, runs, cost, quantity });
  }
  return begun;
}

/** The orders that have left the book, each with the day of its delivery. */
export function deliveredOrders(tables: Tables): Map<string, string> {
  const delivered = new Map<string, string>();
  for (const { order, deliveredOn } of tables.commitments) if (deliveredOn) delivered.set(order, deliveredOn);
  if (!tables.progress.length) return delivered;
  const products = new Map(tables.orders.map((row) => [row.order, row]));
  const productSkus = new Set(tables.orders.map(({ sku }) => sku));
  const makers = new Map(tables.strokes.filter(({ sku }) => productSkus.has(sku)).map((row) => [row.stroke, row]));
  const lastLots = tables.progress.filter(({ order, stroke, done }) => {
    const maker = makers.get(stroke);
    const product = products.get(order);
    return done && maker && maker.sku === product?.sku && maker.site === product.site && !delivered.has(order);
  });
  if (!lastLots.length) return delivered;
  for (const [order, lots] of begunLots({ ...tables, progress: lastLots })) {
    for (const { ready } of lots.values()) delivered.set(order, dateOf(ready));
  }
  return delivered;
}
