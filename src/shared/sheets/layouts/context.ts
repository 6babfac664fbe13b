import type { AnyRow, Tables } from "../../data/schema/tables.ts";
import { checkCell } from "../../data/validate/cell.ts";
import { sheetName } from "../cells/sheet.ts";
import type { Layout } from "../columns/layout.ts";
import type { Entry, Tell } from "../columns/entries.ts";
import { type ListName, listShapes } from "../columns/list-shapes.ts";
import { requiredKeys, shapeOf } from "../columns/shapes.ts";

/** What turning an ERP's list into rows needs to know of the other sheets and of the workspace. */
export interface ListContext {
  /** The tables that the lists update. Empty unless the import is a merge. */
  old: Tables;
  /** The workspace, unless all of it is replaced. */
  known: Tables;
  delivered: ReadonlySet<unknown>;
  /** The site of rows that name none. */
  defaultSite: string;
  /** The product of a bill that has no row for it. */
  product?: string;
  /** The SKUs that orders ask for. */
  ordered: ReadonlySet<unknown>;
  /** The SKUs that a price list offers. */
  offered: ReadonlySet<unknown>;
  /** Whether a sheet other than a bill, or the workspace, names this SKU. */
  isNamed(sku: unknown): boolean;
  /** Whether Strokes says how to get this SKU, in a way that a row of an item master cannot update. */
  hasOwnStroke(sku: unknown, supplier: unknown): boolean;
  refuse: Tell;
  warn: Tell;
  /** Rows of `old` that the lists take away. */
  dropped: Set<AnyRow>;
  /** The sheets that wait for `product`. */
  withoutProduct: string[];
}

export function askForProduct({ layout }: Entry, why: string, orElse: string, context: ListContext): void {
  context.withoutProduct.push(sheetName(layout.sheet));
  context.refuse(headerOf(layout), undefined, why, `Name the product with --product SKU${orElse}.`);
}

/** An entry that places a fault of a whole sheet at its header. */
export function headerOf(layout: Layout): Entry {
  return { row: {}, layout, line: layout.headerRow };
}

/** The given cells of a row, without those that are empty. */
export function pick(row: AnyRow, keys: readonly string[]): AnyRow {
  const picked: AnyRow = {};
  for (const key of keys) if (row[key] !== undefined) picked[key] = row[key];
  return picked;
}

/** An entry for a row of a table that is made from a row of a list. `keys` leads its faults back to the list's columns. */
export function derived(from: Entry, row: AnyRow, keys?: Entry["keys"]): Entry {
  return { row, layout: from.layout, line: from.line, keys };
}

/** ERPs print 0 in these columns where nothing is set. */
const ZERO_IS_EMPTY = ["packSize", "pricePer", "maxQuantity", "unitSize"];

const REQUIRED = Object.fromEntries(Object.entries(listShapes).map(([name, shape]) => [name, requiredKeys(shape)]));

/** Checks a list's row against its own columns. A faulty cell is told and emptied. */
export function isSound(entry: Entry, { refuse }: ListContext, mayLack: readonly string[] = []): boolean {
  const { row } = entry;
  const shape = shapeOf(entry.layout.shape!);
  let sound = true;
  const look = (key: string): void => {
    const column = shape.columns[key];
    const fault = column && checkCell(column, row[key]);
    if (!fault) return;
    refuse(entry, key, `${column.label} ${fault.problem}.`, fault.fix);
    row[key] = undefined;
    sound = false;
  };
  for (const key of REQUIRED[entry.layout.shape as ListName])
    if (row[key] === undefined && !mayLack.includes(key)) look(key);
  for (const key of ZERO_IS_EMPTY) if (row[key] === 0) row[key] = undefined;
  // Names are checked in the tables that they go to.
  for (const key in row) if (typeof row[key] === "number") look(key);
  return sound;
}

/** Exports print a document's own cells on its first line only. A row with no `head` takes them from the row above. */
export function fillDown(entries: Entry[], head: string, keys: readonly string[]): void {
  for (const [at, { row, layout }] of entries.entries()) {
    const above = entries[at - 1];
    if (row[head] !== undefined || above?.layout !== layout) continue;
    for (const key of [head, ...keys]) if (above.row[key] !== undefined) row[key] ??= above.row[key];
  }
}

/** One key for a SKU at a site. */
export function placeKey(sku: unknown, site: unknown): string {
  return `${String(site).length} ${String(site)}${String(sku)}`;
}
