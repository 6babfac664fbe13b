import { applyChanges } from "../../data/edit/edit.ts";
import { dataError } from "../../basics/faults.ts";
import { itemName } from "../../data/items.ts";
import { type Row, schema, type Tables } from "../../data/schema/tables.ts";
import { billsOf, unusedAmong, withAllParts, withoutSkus } from "./bill.ts";
import { customise, describeChange, type PartChange } from "./customise.ts";

/** What was made for one order alone. */
export interface Customisation {
  /** The standard product. */
  base: string;
  /** The changes so far, in words. */
  changes: string[];
  /** The copies and new parts. */
  skus: string[];
}

export interface OrderEntry {
  order: Row<"orders">;
  /** The row as the editor saw it. Absent for a new order. */
  before?: Row<"orders">;
  changes: PartChange[];
}

/** What a commitment's lots and dates rest on. */
const COMMITTED_COLUMNS = ["sku", "site", "quantity", "release"] as const;

function isCommitted(tables: Tables, name: string): boolean {
  return tables.commitments.some(({ order }) => order === name);
}

/** The description of each SKU that has one, from the first site that gives it. */
export function descriptionsOf({ items }: Tables): Map<string, string> {
  return new Map(items.toReversed().flatMap(({ sku, description }) => (description ? [[sku, description]] : [])));
}

function checkEntry(tables: Tables, { order, before, changes }: OrderEntry): void {
  if (!before && tables.orders.some((row) => row.order === order.order)) {
    throw dataError(`There already is an order ${order.order}.`, "Give this one another name.");
  }
  if (before && before.order !== order.order) {
    throw dataError("An order cannot be renamed here.", "Rename it in the Orders table of the Data screen.");
  }
  if (before && isCommitted(tables, order.order)) {
    const moved = COMMITTED_COLUMNS.find((column) => before[column] !== order[column]);
    if (moved || changes.length) {
      const what = moved ? schema.orders.columns[moved].label.toLowerCase() : "product";
      throw dataError(`${order.order} is committed, so its ${what} cannot change.`, "Release it first.");
    }
  }
  if (![tables.strokes, tables.items].some((rows) => rows.some(({ sku }) => sku === order.sku))) {
    throw dataError(`Nothing makes ${itemName(order)}.`, "Pick a product from the list.");
  }
}

/** The copies that this order alone uses. */
function ownSkus(tables: Tables, name: string, earlier: Customisation | undefined): Set<string> {
  return unusedAmong({ ...tables, orders: tables.orders.filter(({ order }) => order !== name) }, earlier?.skus ?? []);
}

/** Adds or changes an order, with its customised product if it has one. */
export function enterOrder(
  tables: Tables,
  entry: OrderEntry,
  earlier?: Customisation,
): { tables: Tables; customisation?: Customisation } {
  checkEntry(tables, entry);
  const { order, before, changes } = entry;
  const withOrder = (rest: Tables, sku: string): Tables => ({
    ...rest,
    ...applyChanges(rest, [{ table: "orders", before, after: { ...order, sku } }]).tables,
  });
  const kept = earlier?.skus.includes(order.sku) ? earlier : undefined;
  if (!changes.length) return { tables: withOrder(tables, order.sku), customisation: earlier };

  const made = customise(tables, order.sku, changes, order.order, ownSkus(tables, order.order, earlier));
  const entered = withOrder(made.tables, made.sku);
  const skus = [...(earlier?.skus ?? []), ...made.created];
  // Copies that these changes have cut out of the product.
  const unused = unusedAmong(
    entered,
    [...withAllParts(billsOf(tables), [order.sku])].filter((sku) => skus.includes(sku)),
  );
  const descriptions = descriptionsOf(made.tables);
  const words = changes.map((change) => describeChange(change, (sku) => descriptions.get(sku) ?? sku));
  return {
    tables: withoutSkus(entered, unused),
    customisation: {
      base: kept?.base ?? order.sku,
      changes: [...(kept?.changes ?? []), ...words],
      skus: skus.filter((sku) => !unused.has(sku)),
    },
  };
}

/** Deletes an order, and those of `skus` that nothing else uses. */
export function removeOrder(tables: Tables, name: string, skus: readonly string[] = []): Tables {
  if (!tables.orders.some(({ order }) => order === name)) {
    throw dataError(`There is no order "${name}".`, "It may have been deleted in another window.");
  }
  if (isCommitted(tables, name)) throw dataError(`${name} is committed.`, "Release it first.");
  const rest = { ...tables, orders: tables.orders.filter(({ order }) => order !== name) };
  return withoutSkus(rest, unusedAmong(rest, skus));
}

/** The name after the latest one that ends in a number: SO-1044 after SO-1043. */
export function nextOrderName(orders: readonly Row<"orders">[]): string {
  const [, prefix, digits] = orders.map(({ order }) => /^(.*?)(\d+)$/s.exec(order)).findLast(Boolean) ?? ["", "", "0"];
  const taken = new Set(orders.map(({ order }) => order));
  for (let number = BigInt(digits) + 1n; ; number++) {
    const name = prefix + String(number).padStart(digits.length, "0");
    if (!taken.has(name)) return name;
  }
}
