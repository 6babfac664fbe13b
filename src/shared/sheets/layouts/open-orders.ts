import { groupBy } from "../../basics/group.ts";
import { scaled } from "../../basics/scaled.ts";
import type { AnyRow, Row, Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { sheetName } from "../cells/sheet.ts";
import type { Entry } from "../columns/entries.ts";
import { someOf } from "../columns/faults.ts";
import { shapeNamed } from "../columns/headers.ts";
import { hasField, type Layout } from "../columns/layout.ts";
import { derived, fillDown, headerOf, isSound, type ListContext, pick } from "./context.ts";

/* Lists of purchase orders and of sales orders. Each open line becomes a receipt or an order. */

const NOT_OPEN =
  /^(?:closed|cancell?ed|cancel|completed?|done|(?:fully )?(?:received|delivered|shipped)|deleted|rejected|draft|rfq(?: sent)?|quotation(?: sent)?|to bill|storniert|erledigt)$/i;

/** The column that says how much of a line is still to come. */
const quantityKey = ({ layout }: Entry): string => (hasField(layout, "open") ? "open" : "quantity");

/** The lines that still have something to come, with that in `open`. */
function openLines(entries: Entry[], context: ListContext): Entry[] {
  return entries.filter((entry) => {
    const { row, layout } = entry;
    const isOver = NOT_OPEN.test(String(row.status));
    if (!isOver && !isSound(entry, context)) return false;
    if (!isOver && (row.open ?? row.quantity) === undefined && layout.shape === "purchaseOrders") {
      context.refuse(entry, quantityKey(entry), "The quantity is empty.", "Fill it in, or delete the row.");
      return false;
    }
    if (row.delivered !== undefined) row.open ??= scaled((Number(row.quantity ?? 1) - Number(row.delivered)) * 10, 0.1);
    row.open ??= row.quantity;
    if (!isOver && Number(row.open ?? 1) > 0) return true;
    const why = isOver ? `its status is ${quoted(row.status)}` : "nothing of it is open";
    context.warn(entry, isOver ? "status" : undefined, `The line of ${quoted(row.sku)} is left out: ${why}.`, "");
    return false;
  });
}

/**
 * Names each line, the same from one import to the next. A line keeps the name that it has in the workspace.
 * A new one is `PO-7` where it is alone. Among several it is `PO-7/10` by its number, or else `PO-7/SEAL` by its part.
 */
function nameLines(lines: Entry[], all: Entry[], old: AnyRow[], key: string, dateKey: string): Map<Entry, string> {
  const names = new Map<Entry, string>();
  const oldByStem = groupBy(old, (row) => String(row[key]).replace(/\/\d+$/, ""));
  const documents = groupBy(all, ({ row }) => row[key]);
  const oldNames = new Map(old.map((row) => [row[key], row]));
  const given = new Set<unknown>();
  const stemOf = ({ row }: Entry): string => `${row[key]}/${row.line ?? row.sku}`;

  // Lines whose date is unchanged choose first, so that a delivered one does not hand its name to the next.
  for (const sameDate of [true, false]) {
    for (const entry of lines) {
      const { row } = entry;
      if (names.has(entry)) continue;
      const stem = stemOf(entry);
      const twin = [oldNames.get(stem), oldNames.get(row[key]), ...(oldByStem.get(stem) ?? [])].find(
        (each) => each?.sku === row.sku && !given.has(each![key]) && (!sameDate || each![dateKey] === row[dateKey]),
      );
      if (twin) given.add(names.set(entry, String(twin[key])).get(entry));
    }
  }
  for (const entry of lines) {
    if (names.has(entry)) continue;
    const { row } = entry;
    const stem = stemOf(entry);
    const isAlone = documents.get(row[key])!.length === 1 && !oldNames.has(row[key]) && !oldNames.has(stem);
    let name = isAlone ? String(row[key]) : stem;
    // A numbered line whose part has changed is still that line.
    const isTaken = (): boolean => given.has(name) || (oldNames.has(name) && row.line === undefined);
    for (let count = 2; isTaken(); count++) name = `${stem}/${count}`;
    given.add(name);
    names.set(entry, name);
  }
  return names;
}

/** The assemblies and transports that a release has left as receipts, each named after its stroke. No ERP lists them. */
export function workUnderWay({ receipts, strokes, inputs }: Tables): Set<Row<"receipts">> {
  const named = receipts.filter(({ receipt }) => receipt.includes(" "));
  if (!named.length) return new Set();
  const withInputs = new Set(inputs.map(({ stroke }) => stroke));
  const makers = groupBy(
    strokes.filter(({ stroke }) => withInputs.has(stroke)),
    ({ sku }) => sku,
  );
  return new Set(
    named.filter(({ receipt, sku }) => makers.get(sku)?.some(({ stroke }) => receipt.includes(` ${stroke}`))),
  );
}

/** The receipts of lists of open purchase orders. Those that the lists no longer hold have come, and go. */
export function receiptsOf(
  entries: Entry[],
  lists: Layout[],
  siteOf: (entry: Entry) => string,
  context: ListContext,
): Entry[] {
  const { known, dropped } = context;
  fillDown(entries, "receipt", ["supplier", "site", "warehouse", "date", "confirmed", "status"]);
  const lines = openLines(entries, context);
  for (const { row } of lines) row.date = row.confirmed ?? row.date;
  const names = nameLines(lines, entries, known.receipts, "receipt", "date");
  const receipts = lines.map((entry) => {
    const cells = pick(entry.row, ["sku", "date", "supplier", "order"]);
    const row = {
      receipt: names.get(entry),
      ...cells,
      site: siteOf(entry),
      quantity: entry.row.open,
      unit: entry.row.unit,
    };
    return derived(entry, row, { quantity: quantityKey(entry) });
  });

  // A sheet called Receipts is that table, and a merge takes no row from a table.
  const list = lists.find(({ sheet }) => shapeNamed(sheetName(sheet)) !== "receipts");
  if (!list) return receipts;
  const listed = new Set<unknown>(names.values());
  const sites = new Set(entries.map(({ row }) => row.site));
  // A list may be filtered to one supplier, or to the new orders. It speaks for the suppliers that it names, and only
  // where it repeats a line that is known. A list with no rows speaks for all.
  const suppliers = new Set(entries.map(({ row }) => row.supplier));
  const documents = new Set(entries.map(({ row }) => String(row.receipt)));
  const repeatsOne = known.receipts.some(({ receipt }) => listed.has(receipt) || documents.has(receipt.split("/")[0]));
  const covers = (values: Set<unknown>, value: unknown): boolean => values.has(undefined) || values.has(value);
  const isCovered = ({ site, supplier }: Row<"receipts">): boolean =>
    !entries.length || (repeatsOne && covers(sites, site) && covers(suppliers, supplier));
  const underWay = workUnderWay(known);
  const gone = known.receipts.filter((row) => !listed.has(row.receipt) && isCovered(row) && !underWay.has(row));
  for (const row of gone) dropped.add(row);
  if (gone.length) {
    const which = someOf(gone.map(({ receipt }) => quoted(receipt)));
    const message = `No longer open, and so taken out of Receipts: ${which}.`;
    context.warn(headerOf(list), undefined, message, "Import the stock too, so that what has come is counted.");
  }
  return receipts;
}

/** The orders of lists of sales orders. An order that a list no longer holds stays, and is told. */
export function ordersOf(entries: Entry[], siteOf: (entry: Entry) => string, context: ListContext): Entry[] {
  fillDown(entries, "order", ["customer", "site", "warehouse", "due", "release", "currency", "status"]);
  const lines = openLines(entries, context);
  const names = nameLines(lines, entries, context.known.orders, "order", "due");
  const oldSites = new Map(context.known.orders.map(({ order, site }) => [order, site]));
  const orders = lines.map((entry): Entry => {
    const {
      open,
      quantity = open,
      unitPrice,
      lineTotal,
      discount = 0,
      currency,
    } = entry.row as Record<string, number | undefined>;
    const order = names.get(entry)!;
    const site = entry.row.site ?? oldSites.get(order) ?? siteOf(entry);
    const row = {
      order,
      ...pick(entry.row, ["sku", "unit", "release", "due", "latePenalty", "customer"]),
      site,
    } as AnyRow;
    if (open !== undefined) row.quantity = open;
    else if (hasField(entry.layout, "quantity", "open") && !oldSites.has(order)) {
      context.warn(
        entry,
        quantityKey(entry),
        `Order ${quoted(order)} has no quantity, which counts as 1.`,
        "Fill it in.",
      );
    }
    if (lineTotal !== undefined) row.price = scaled(lineTotal, (open ?? 1) / (quantity ?? 1));
    else if (unitPrice !== undefined) row.price = scaled(unitPrice, (open ?? 1) * (1 - discount));
    const currencies = currency === undefined ? entry.currencies : { price: String(currency), ...entry.currencies };
    return { ...derived(entry, row, { price: lineTotal === undefined ? "unitPrice" : "lineTotal" }), currencies };
  });
  const listed = new Set(names.values());
  const unlisted = context.old.orders.filter(({ order }) => !listed.has(order) && !context.delivered.has(order));
  if (unlisted.length && entries.length) {
    const which =
      unlisted.length > 1
        ? `${quoted(unlisted[0].order)} and ${unlisted.length - 1} more orders are`
        : `Order ${quoted(unlisted[0].order)} is`;
    const header = headerOf(entries[0].layout);
    context.warn(
      header,
      undefined,
      `${which} not open in the list, and kept in the workspace.`,
      "Delete what has been cancelled.",
    );
  }
  return orders;
}
