import { dateOf, dayOf } from "../../basics/dates.ts";
import type { Fault } from "../../basics/faults.ts";
import { groupBy } from "../../basics/group.ts";
import { itemKey } from "../../data/items.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { addedErrors } from "../../data/validate/validate.ts";
import { heldOf, holdingsOf, sameSupplier } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { plainTables } from "../../model/plain-tables.ts";
import { byOrderAndStroke, deliveredOrders, lotRowsOf, recipesOf, unitsMade } from "../../model/progress.ts";
import { exact, withMore } from "../ledger/receipts.ts";
import { futureProgress, settleProgress } from "./settle-progress.ts";
import { withCounts } from "./stock.ts";
import { count } from "../wording.ts";

type Progress = Row<"progress">;

/**
 * Brings the book in step with an import: `merged` is `before` with the file's rows, `incoming`, merged in.
 * Stock figures count as taken this morning, the ERP's purchase orders find their lots, and progress is settled.
 * Bad progress is refused. Other errors are left for the caller to report.
 */
export function followImport(
  before: Tables,
  merged: Tables,
  incoming: Tables,
  today: string,
): { tables: Tables; notes: Fault[] } {
  const hasBook = before.commitments.length + before.receipts.length > 0;
  // A file with commitments is an export of ours, and says nothing new of the plant.
  if (incoming.commitments.length) {
    // It may be restored under an earlier today, which is no reason to refuse it.
    const [future] = merged.progress === before.progress ? [] : futureProgress(merged, today);
    return { tables: merged, notes: future ? [{ ...future, severity: "warning" }] : [] };
  }
  if (!hasBook || addedErrors(before, merged).length) return { tables: merged, notes: [] };
  const said: string[] = [];
  let tables = merged;
  if (incoming.items.some(({ stock }) => stock !== undefined)) {
    // An ERP leaves out what it has none of, so an item whose stock the import took away was counted too.
    const stock = new Map(merged.items.map((row) => [itemKey(row), row.stock]));
    const counted = [...incoming.items, ...before.items.filter((row) => stock.get(itemKey(row)) !== row.stock)];
    tables = { ...tables, stockCounts: withCounts(tables, counted, today) };
  }
  if (merged.receipts !== before.receipts) {
    tables = withKeptStock(before, tables);
    tables = withPlacedOrders(before, tables, today, said);
    tables = withSupplierDates(before, tables, said);
    tables = withClosedOrders(before, tables, today, said);
  }
  const { progress, commitments } = before;
  const settled = settleProgress({ ...tables, progress, commitments }, tables, today);
  const notes = [...said, ...settled.notes].map((message): Fault => ({ severity: "warning", message, fix: "" }));
  return { tables: settled.tables, notes };
}

/** What has come in of a receipt that was kept for an open order stays that order's. */
function withKeptStock(before: Tables, tables: Tables): Tables {
  const open = new Set(tables.orders.map(({ order }) => order));
  for (const { order } of tables.commitments) open.delete(order);
  if (!before.receipts.some(({ order }) => order !== undefined && open.has(order))) return tables;
  const left = new Map(plainTables(tables).receipts.map((row) => [row.receipt, row.quantity]));
  let { keptStock } = tables;
  for (const { receipt, order, sku, site, quantity } of plainTables(before).receipts) {
    const arrived = exact(quantity - (left.get(receipt) ?? 0));
    if (order === undefined || !open.has(order) || arrived <= ROUNDING) continue;
    keptStock = withMore(keptStock, { order, sku, site, quantity: arrived });
  }
  return { ...tables, keptStock };
}

/** A new purchase order for just what a lot was to buy is that lot's. A lot that is not ticked has then been ordered. */
function withPlacedOrders(before: Tables, tables: Tables, today: string, said: string[]): Tables {
  const known = new Set(before.receipts.map(({ receipt }) => receipt));
  const plain = plainTables(tables);
  const { receipts } = holdingsOf(plain, false);
  const fresh = receipts.filter(({ row, free }) => !known.has(row.receipt) && free > ROUNDING);
  if (!fresh.length) return tables;
  const recipes = recipesOf(plain);
  const begun = byOrderAndStroke(tables.progress);
  const delivered = deliveredOrders(tables);
  const matched = new Set(receipts.flatMap(({ lots }) => lots));
  const ofItem = groupBy(fresh, ({ row }) => itemKey(row));
  const pairs = tables.lots.flatMap((lot) => {
    const { kind, output, row: source } = recipes.get(lot.stroke)!;
    const ticked = begun.get(lot.order)?.get(lot.stroke);
    if (
      kind !== "purchase" ||
      delivered.has(lot.order) ||
      (ticked && (ticked.done || ticked.receipt || matched.has(ticked)))
    )
      return [];
    const quantity = output.quantity * lot.runs;
    const fits = (row: Row<"receipts">): boolean => {
      if (row.order !== undefined) return row.order === lot.order;
      // A larger one may join the purchases of several orders, but is no proof that an unticked lot is among them.
      return ticked !== undefined || (lot.start <= today && row.quantity <= quantity + ROUNDING);
    };
    return (ofItem.get(output.key) ?? [])
      .filter(({ row }) => sameSupplier(row, source) && fits(row))
      .map((share) => ({
        lot,
        ticked,
        quantity,
        share,
        apart: Math.abs(dayOf(share.row.date) - dayOf(ticked?.ready ?? lot.ready)),
      }));
  });
  // Where several would fit: those that name the order first, then lots known to be ordered, then the nearest dates.
  const doubt = ({ share, ticked }: (typeof pairs)[number]): number =>
    (share.row.order === undefined ? 2 : 0) + (ticked ? 0 : 1);
  pairs.sort((a, b) => doubt(a) - doubt(b) || a.apart - b.apart);
  const taken = new Set<Row<"lots">>();
  const named = new Map<Progress, Progress>();
  const placed: Progress[] = [];
  for (const { lot, ticked, quantity, share } of pairs) {
    if (taken.has(lot) || share.free < quantity - ROUNDING) continue;
    taken.add(lot);
    share.free -= quantity;
    const { order, stroke, start } = lot;
    const { receipt, date } = share.row;
    if (ticked) named.set(ticked, { ...ticked, receipt });
    else placed.push({ order, stroke, start: [start, today, date].sort()[0], ready: date, receipt });
  }
  if (named.size) said.push(`Taken as the purchase orders of begun lots: ${some([...named.values()])}.`);
  if (placed.length) said.push(`The receipts show ${count(placed.length, "lot")} as ordered: ${some(placed)}.`);
  return { ...tables, progress: [...tables.progress.map((row) => named.get(row) ?? row), ...placed] };
}

/** A begun purchase follows the date of its purchase order. */
function withSupplierDates(before: Tables, tables: Tables, said: string[]): Tables {
  const earlier = new Map(before.receipts.map((row) => [row.receipt, row.date]));
  const updates = new Map<Progress, Progress>();
  const redated: Progress[] = [];
  for (const { row, lots } of holdingsOf(plainTables(tables)).receipts) {
    for (const lot of lots) {
      if (lot.done || earlier.get(row.receipt) === row.date) continue;
      const update = { ...lot, receipt: row.receipt, ready: row.date < lot.start ? lot.start : row.date };
      updates.set(lot, update);
      if (update.ready !== lot.ready) redated.push(update);
    }
  }
  if (redated.length) said.push(`The receipts give a new date for ${count(redated.length, "lot")}: ${some(redated)}.`);
  return updates.size ? { ...tables, progress: tables.progress.map((row) => updates.get(row) ?? row) } : tables;
}

/** A purchase whose order leaves the list has arrived. Where today's count lacks it, it was cancelled, and is open again. */
function withClosedOrders(before: Tables, tables: Tables, today: string, said: string[]): Tables {
  const gone = new Set<string | undefined>(before.receipts.map(({ receipt }) => receipt));
  for (const { receipt } of tables.receipts) gone.delete(receipt);
  const closed = tables.progress.filter(({ receipt, done }) => !done && gone.has(receipt));
  if (!closed.length) return tables;
  const plain = plainTables(tables);
  const recipes = recipesOf(plain);
  const lots = lotRowsOf(tables);
  const begun = byOrderAndStroke(tables.progress);
  const spare = new Map(tables.stockCounts.filter(({ date }) => date === today).map((row) => [itemKey(row), 0]));
  for (const row of plain.items) if (spare.has(itemKey(row))) spare.set(itemKey(row), row.stock ?? 0);
  for (const own of holdingsOf(plain).stock.values()) {
    for (const [key, holding] of own) {
      if (spare.has(key)) spare.set(key, spare.get(key)! - heldOf({ ...holding, perhapsMade: 0 }));
    }
  }

  const arrived = new Map<Progress, Progress>();
  for (const row of closed) {
    const own = lots.get(row.order)!;
    const recipe = recipes.get(row.stroke)!;
    const { key } = recipe.output;
    const left = (spare.get(key) ?? Infinity) - unitsMade(own.get(row.stroke)!, recipe);
    const mayBeUsed = [...own.values()].some(
      ({ stroke, start }) =>
        (start < today || begun.get(row.order)!.has(stroke)) &&
        recipes.get(stroke)!.inputs.some((input) => input.key === key),
    );
    if (left < -ROUNDING && !mayBeUsed) continue;
    if (spare.has(key)) spare.set(key, Math.max(0, left));
    // What is in this morning's count came before today, and must not be added to it.
    const latest = spare.has(key) && row.start < today ? dateOf(dayOf(today) - 1) : today;
    arrived.set(row, { ...row, ready: row.ready && row.ready < latest ? row.ready : latest, done: true });
  }
  const cancelled = closed.filter((row) => !arrived.has(row));
  if (arrived.size) said.push(`No longer on order, and so taken to have arrived: ${some([...arrived.keys()])}.`);
  if (cancelled.length)
    said.push(`No longer on order and not in stock, so cancelled and to be ordered again: ${some(cancelled)}.`);
  const progress = tables.progress.filter((row) => !cancelled.includes(row)).map((row) => arrived.get(row) ?? row);
  return { ...tables, progress };
}

function some(lots: Progress[]): string {
  const named = lots.slice(0, 3).map(({ order, stroke, receipt }) => `"${stroke}" of ${order} (${receipt})`);
  return `${named.join(", ")}${lots.length > named.length ? ` and ${lots.length - named.length} more` : ""}`;
}
