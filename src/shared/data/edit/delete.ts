import type { Change } from "./edit.ts";
import { itemName } from "../items.ts";
import { keyOf } from "../rows.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../schema/tables.ts";
import { quoted } from "../validate/cell.ts";

/** What it would mean to delete some rows. */
export interface Deletion {
  /** Deletes the rows, and those that cannot stand without them. */
  changes: Change[];
  /** The latter. */
  dependents: Change[];
  /** Committed orders that rest on the rows. They must be released first. */
  committedOrders: string[];
  /** What stays, but would mean something else. */
  effects: string[];
}

/** Works out what depends on the rows at these places. */
export function planDeletion(tables: Tables, table: TableName, places: readonly number[]): Deletion {
  const gone = new Map([[table, new Set(places)]]);
  const rowsOf = (name: TableName): AnyRow[] => tables[name];
  const goneRows = (name: TableName): AnyRow[] => Array.from(gone.get(name) ?? [], (at) => rowsOf(name)[at]);
  // The schema lists each table after those that it references, so one pass follows every chain.
  for (const child of tableNames) {
    for (const [key, { references }] of Object.entries(tableOf(child).columns)) {
      const parent = references as TableName;
      if (!gone.has(parent)) continue;
      const names = new Set(goneRows(parent).map((row) => keyOf(tableOf(parent).key!, row)));
      rowsOf(child).forEach((row, at) => {
        if (names.has(row[key])) gone.set(child, (gone.get(child) ?? new Set()).add(at));
      });
    }
  }
  // A commit's bookings name its lots without a reference.
  const goneLots = new Set(goneRows("lots").map((row) => keyOf(["order", "stroke"], row)));
  tables.bookings.forEach((row, at) => {
    if (goneLots.has(keyOf(["order", "stroke"], row)))
      gone.set("bookings", (gone.get("bookings") ?? new Set()).add(at));
  });
  const changes = [...gone].flatMap(([name, set]) =>
    Array.from(set, (at): Change => ({ table: name, before: rowsOf(name)[at], at })),
  );

  // A delivered order is history, and holds nothing up.
  const committed = new Set<unknown>(
    tables.commitments.flatMap(({ order, deliveredOn }) => (deliveredOn ? [] : order)),
  );
  const stocked = new Set(goneRows("items").map(itemKey));
  const resting = [
    ...goneRows("commitments"),
    ...goneRows("lots"),
    ...goneRows("reservations"),
    ...goneRows("receiptReservations"),
    ...goneRows("bookings").filter(({ stroke }) => stroke !== undefined),
    ...tables.reservations.filter((row) => stocked.has(itemKey(row))),
  ];
  return {
    changes,
    dependents: changes.filter((change) => change.table !== table),
    committedOrders: [...new Set(resting.map(({ order }) => order as string))].filter((order) => committed.has(order)),
    effects: [
      ...lostSources(tables, gone),
      ...lostCalendars(tables, goneRows("sites")),
      ...lostReceipts(tables, goneRows("receipts"), committed),
    ],
  };
}

function itemKey(row: AnyRow): unknown {
  return keyOf(["sku", "site"], row);
}

/** Items that are still needed, and lose the last stroke that makes them or the stock that stood in for one. */
function lostSources(tables: Tables, gone: Map<TableName, Set<number>>): string[] {
  const sources = [
    ["strokes", tables.strokes, (row: AnyRow) => row.enabled !== false],
    ["items", tables.items, (row: AnyRow) => Boolean(row.stock)],
  ] as const;
  const lost = new Map<unknown, { name: string; users: Set<string> }>();
  for (const [table, rows, supplies] of sources) {
    for (const at of gone.get(table) ?? []) {
      if (supplies(rows[at])) lost.set(itemKey(rows[at]), { name: itemName(rows[at]), users: new Set() });
    }
  }
  if (!lost.size) return [];
  const siteOf = new Map<string, string>();
  tables.strokes.forEach((row, at) => {
    if (gone.get("strokes")?.has(at)) return;
    siteOf.set(row.stroke, row.site);
    if (row.enabled !== false) lost.delete(itemKey(row));
  });
  for (const { stroke, sku, site = siteOf.get(stroke) } of tables.inputs) {
    if (siteOf.has(stroke)) lost.get(itemKey({ sku, site }))?.users.add(`stroke ${quoted(stroke)}`);
  }
  for (const row of tables.orders) lost.get(itemKey(row))?.users.add(`order ${quoted(row.order)}`);
  for (const row of tables.demand) lost.get(itemKey(row))?.users.add("the demand");
  return [...lost.values()]
    .filter(({ users }) => users.size)
    .map(({ name, users }) => {
      const more = users.size > 3 ? ` and ${users.size - 3} more` : "";
      return `${name} is needed by ${[...users].slice(0, 3).join(", ")}${more}, and no stroke would make it.`;
    });
}

function lostReceipts({ receiptReservations }: Tables, receipts: AnyRow[], committed: Set<unknown>): string[] {
  const names = new Set(receipts.map(({ receipt }) => receipt));
  return receiptReservations
    .filter(({ order, receipt }) => names.has(receipt) && committed.has(order))
    .map(
      ({ order, receipt }) =>
        `Order ${quoted(order)} counts on receipt ${quoted(receipt)}, and would look for its goods in stock. If they have come, tick the receipt off instead.`,
    );
}

function lostCalendars(tables: Tables, sites: AnyRow[]): string[] {
  if (!sites.length) return [];
  const counts = new Map<unknown, number>();
  for (const { site } of tables.strokes) counts.set(site, (counts.get(site) ?? 0) + 1);
  return sites
    .filter(({ site }) => counts.has(site))
    .map(({ site, workdays }) => {
      const strokes = counts.get(site) === 1 ? "1 stroke, which stays" : `${counts.get(site)} strokes, which stay`;
      return `Site ${quoted(site)} has ${strokes}.${workdays ? ` It would work every day, not ${workdays}.` : ""}`;
    });
}
