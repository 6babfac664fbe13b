import { groupBy } from "../../basics/group.ts";
import { itemKey } from "../../data/items.ts";
import { keyOf, sameRow } from "../../data/rows.ts";
import { bookTables } from "../../data/schema/book-tables.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { type FileFault, someOf } from "../columns/faults.ts";
import { workUnderWay } from "../layouts/open-orders.ts";

/*
 * A commitment is one whole: its lots, reservations and bookings were worked out together. Rows from a file would mix
 * with them, so an import leaves this ledger alone. Only a workspace that holds nothing yet takes a file's ledger.
 */

const LEDGER = Object.keys(bookTables).filter((name) => name !== "progress") as TableName[];

function isCommitBooking({ stroke }: AnyRow): boolean {
  return stroke !== undefined;
}

export function isUnused(tables: Tables): boolean {
  return tableNames.every((name) => name === "settings" || name === "sites" || !tables[name].length);
}

/** An export's progress counts only for an order that is still committed just as the export has it. */
function currentProgress(entries: Record<TableName, Entry[]>, existing: Tables): Entry[] {
  if (!entries.commitments.length) return entries.progress;
  const theirs = groupBy(entries.lots, ({ row }) => row.order);
  const ours = groupBy(existing.lots, ({ order }) => order as unknown);
  const isCurrent = (order: AnyRow[string]): boolean => {
    const lots = new Map(ours.get(order)?.map((lot) => [lot.stroke as unknown, lot]));
    return (
      theirs.get(order)?.length === lots.size &&
      theirs.get(order)!.every(({ row }) => sameRow(row, lots.get(row.stroke) ?? {}))
    );
  };
  const current = new Set([...theirs.keys()].filter(isCurrent));
  const done = new Set(existing.progress.filter((row) => row.done).map((row) => keyOf(["order", "stroke"], row)));
  return entries.progress.filter(({ row }) => current.has(row.order) && !done.has(keyOf(["order", "stroke"], row)));
}

/** The entries without those of the ledger, and a warning where there were any. */
export function withoutLedger(
  entries: Record<TableName, Entry[]>,
  existing: Tables,
  faults: FileFault[],
): Record<TableName, Entry[]> {
  const bookings = entries.bookings.filter(({ row }) => !isCommitBooking(row));
  const progress = currentProgress(entries, existing);
  const taken = new Set(progress);
  const own = new Map(existing.progress.map((row) => [keyOf(["order", "stroke"], row), row]));
  const differs = ({ row }: Entry): boolean => !sameRow(row, own.get(keyOf(["order", "stroke"], row)) ?? {});
  const stale = entries.progress.filter((entry) => !taken.has(entry) && differs(entry)).length;
  if (
    bookings.length < entries.bookings.length ||
    LEDGER.some((name) => name !== "stockCounts" && entries[name].length)
  ) {
    const also = stale
      ? ` So ${stale > 1 ? `are ${stale} rows` : "is 1 row"} of progress, of lots that have since changed or finished.`
      : "";
    faults.push({
      severity: "warning",
      message: `The commitments in the files are left out, with their lots, reservations and bookings: the workspace keeps its own.${also}`,
      fix: "To restore an export whole, import it into a new workspace.",
    });
  }
  return { ...entries, ...Object.fromEntries(LEDGER.map((name) => [name, []])), bookings, progress };
}

/** Whether the files are an export from before the workspace's latest progress or stock count. */
export function isOutdatedExport(entries: Record<TableName, Entry[]>, existing: Tables): boolean {
  if (!LEDGER.some((name) => entries[name].length)) return false;
  return (["progress", "stockCounts"] as const).some((name) => {
    const { key } = tableOf(name);
    const theirs = new Map(entries[name].map(({ row }) => [keyOf(key!, row), row]));
    return existing[name].some((row) => !sameRow(row, theirs.get(keyOf(key!, row)) ?? {}));
  });
}

/** An outdated export would bring back stock that has been used, and receipts that have come. */
export function withOwnSupply(merged: Tables, existing: Tables, faults: FileFault[]): Tables {
  faults.push({
    severity: "warning",
    message:
      "The files were exported before the latest progress or stock count, so their stock and receipts are left out.",
    fix: "To change those, import a stock list or a list of open purchase orders.",
  });
  const stocks = new Map(existing.items.map((row) => [itemKey(row), row]));
  const items = merged.items.map((row) => {
    const own = stocks.get(itemKey(row));
    stocks.delete(itemKey(row));
    if (!own || own.stock === row.stock) return row;
    const kept = { ...row, stock: own.stock };
    if (own.stock === undefined) delete kept.stock;
    return kept;
  });
  const unlisted = [...stocks.values()].filter(({ stock }) => stock);
  return { ...merged, items: [...items, ...unlisted], receipts: existing.receipts };
}

/** The merged tables with the workspace's ledger as it was. */
export function withLedger(merged: Tables, existing: Tables): Tables {
  const own = existing.bookings.filter(isCommitBooking);
  const isKept = merged.bookings.filter(isCommitBooking).length === own.length;
  const bookings = isKept ? merged.bookings : [...merged.bookings.filter((row) => !isCommitBooking(row)), ...own];
  return { ...merged, ...Object.fromEntries(LEDGER.map((name) => [name, existing[name]])), bookings };
}

/**
 * No ERP lists what is delivered, nor the work that a release has left under way. So replacing tables keeps the rows
 * that those rest on. A stroke that is kept for the record is disabled.
 */
export function withPastWork(merged: Tables, existing: Tables, delivered: ReadonlySet<unknown> = new Set()): Tables {
  const keep = <Kept extends AnyRow>(
    rows: Kept[],
    before: Kept[],
    key: string,
    needed: ReadonlySet<unknown>,
    cells = {},
  ): Kept[] => {
    const present = new Set(rows.map((row) => row[key]));
    const lost = before.filter((row) => needed.has(row[key]) && !present.has(row[key]));
    return lost.length ? [...rows, ...lost.map((row) => ({ ...row, ...cells }))] : rows;
  };
  const past = new Set(existing.lots.filter(({ order }) => delivered.has(order)).map(({ stroke }) => stroke));
  // One that an order under way uses as well must not be disabled in silence.
  for (const { order, stroke } of existing.lots) if (!delivered.has(order)) past.delete(stroke);
  for (const { stroke } of merged.strokes) past.delete(stroke);
  const held = [
    ...existing.uses.filter(({ stroke }) => past.has(stroke)),
    ...existing.bookings.filter(({ order }) => delivered.has(order)),
  ];
  const underWay = new Set([...workUnderWay(existing)].map(({ receipt }) => receipt));
  return {
    ...merged,
    orders: keep(merged.orders, existing.orders, "order", delivered),
    strokes: keep(merged.strokes, existing.strokes, "stroke", past, { enabled: false }),
    inputs: keep(merged.inputs, existing.inputs, "stroke", past),
    uses: keep(merged.uses, existing.uses, "stroke", past),
    resources: keep(merged.resources, existing.resources, "resource", new Set(held.map(({ resource }) => resource))),
    receipts: keep(merged.receipts, existing.receipts, "receipt", underWay),
  };
}

/** One error where the import would take away an order, a stroke or a resource that a commitment rests on. */
export function pulledFromUnder(tables: Tables): FileFault | undefined {
  if (!tables.commitments.length) return undefined;
  const orders = new Set(tables.orders.map(({ order }) => order));
  const strokes = new Set(tables.strokes.map(({ stroke }) => stroke));
  const resources = new Set(tables.resources.map(({ resource }) => resource));
  const lost = [
    ...tables.commitments.flatMap(({ order }) =>
      orders.has(order) ? [] : { order, what: `the order ${quoted(order)}` },
    ),
    ...tables.lots.flatMap(({ order, stroke }) =>
      strokes.has(stroke) ? [] : { order, what: `the stroke ${quoted(stroke)}` },
    ),
    ...tables.bookings.flatMap(({ order, stroke, resource }) =>
      stroke === undefined || resources.has(resource) ? [] : { order, what: `the resource ${quoted(resource)}` },
    ),
  ];
  if (!lost.length) return undefined;
  return {
    severity: "error",
    message: `The import would take away what committed orders rest on: ${someOf(lost.map(({ what }) => what))}.`,
    fix: `Merge the files instead, or first release ${someOf(lost.map(({ order }) => String(order)))}.`,
  };
}

export function isLedgerTable(table: string | undefined): boolean {
  return table !== undefined && (table in bookTables || table === "bookings");
}
