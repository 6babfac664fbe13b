import { dayOf } from "../basics/dates.ts";
import type { Fault } from "../basics/faults.ts";
import { itemKey, itemName } from "../data/items.ts";
import { keyOfCells } from "../data/rows.ts";
import type { TableName, Tables } from "../data/schema/tables.ts";
import { settingsOf } from "../data/settings.ts";
import { heldOf, holdingsOf } from "../model/holdings.ts";
import { ROUNDING } from "../model/lots.ts";
import { plainTables } from "../model/plain-tables.ts";
import { deliveredOrders, lotRowsOf } from "../model/progress.ts";
import { outlookOf } from "./outlook/outlook.ts";
import { exact } from "./ledger/receipts.ts";
import { futureProgress } from "./progress/settle-progress.ts";
import { orderStatuses } from "./status.ts";

/** Where the ledger contradicts itself or the stock, or lies in the future. The tables must have passed validation. */
export function checkLedger(tables: Tables, today: string): Fault[] {
  return [
    ...futureProgress(tables, today),
    ...contradictions(tables),
    ...shortCounts(tables),
    ...guessedPurchases(tables),
  ];
}

/** The same and, where it finds no error, a warning for each trouble that the book's status shows, in the same words. */
export function checkBook(tables: Tables, today: string): Fault[] {
  const faults = checkLedger(tables, today);
  if (!tables.commitments.length || faults.some(({ severity }) => severity === "error")) return faults;
  const rows = new Map(tables.commitments.map(({ order }, index) => [order, index + 1]));
  for (const { order, troubles } of orderStatuses(outlookOf(tables, today), settingsOf(tables).serviceLevel)) {
    for (const { text, fix } of troubles) {
      faults.push({
        severity: "warning",
        table: "commitments",
        row: rows.get(order),
        message: `Order "${order}": ${text}`,
        fix,
      });
    }
  }
  return faults;
}

function contradictions(tables: Tables): Fault[] {
  const faults: Fault[] = [];
  const report = (table: TableName, index: number, message: string, fix?: string): void => {
    const severity = fix ? "warning" : "error";
    fix ??= "Restore the workspace to before the change, or release the order and commit it again.";
    faults.push({ severity, table, row: index + 1, message, fix });
  };
  const delivered = deliveredOrders(tables);
  const strokes = new Map(tables.strokes.map((row) => [row.stroke, row]));
  const makers = new Map<string, Tables["lots"][number]>();
  const doubled = new Set<string>();
  tables.lots.forEach((lot, index) => {
    const { order, stroke } = lot;
    const item = strokes.get(stroke)!;
    const key = keyOfCells(order, item.sku, item.site);
    const rival = makers.get(key);
    makers.set(key, lot);
    if (!rival || delivered.has(order) || doubled.has(order)) return;
    doubled.add(order);
    report("lots", index, `Order "${order}" makes ${itemName(item)} twice, by "${rival.stroke}" and by "${stroke}".`);
  });

  const lots = lotRowsOf(tables);
  const booked = new Set<string>();
  tables.bookings.forEach(({ resource, from, to, order = "", stroke }, index) => {
    if (stroke === undefined || delivered.has(order)) return;
    const lot = lots.get(order)?.get(stroke);
    const key = keyOfCells(order, stroke, resource);
    const booking = `This booking of "${resource}" is for "${stroke}" of order "${order}"`;
    if (!lot)
      report(
        "bookings",
        index,
        `${booking}, which is no committed lot.`,
        "Delete it, or empty its stroke to make it your own.",
      );
    else if (booked.has(key)) report("bookings", index, `${booking}, which has booked it already.`);
    else if (lot.start !== from || dayOf(lot.ready) !== dayOf(to) + 1) {
      report("bookings", index, `${booking}, but that lot is planned from ${lot.start} until ${lot.ready}.`);
    }
    booked.add(key);
  });

  const begun = new Set(tables.progress.map(({ order, stroke }) => keyOfCells(order, stroke)));
  const products = new Map(tables.orders.map((row) => [row.order, row]));
  const receiving = new Set(tables.receiptReservations.map(({ order, sku, site }) => keyOfCells(order, sku, site)));
  tables.commitments.forEach(({ order, delivery }, index) => {
    const { sku, site } = products.get(order)!;
    const key = keyOfCells(order, sku, site);
    const last = makers.get(key);
    if (
      !last ||
      last.ready <= delivery ||
      receiving.has(key) ||
      delivered.has(order) ||
      begun.has(keyOfCells(order, last.stroke))
    )
      return;
    report(
      "commitments",
      index,
      `Order "${order}" is to be delivered on ${delivery}, but its last lot is ready on ${last.ready}.`,
    );
  });
  return faults;
}

/** Counted stock that lacks what finished lots have made. A shortage of reserved stock is a trouble of its order. */
function shortCounts(tables: Tables): Fault[] {
  if (!tables.stockCounts.length) return [];
  const plain = plainTables(tables);
  const held = new Map<string, { quantity: number; orders: string[] }>();
  for (const own of holdingsOf(plain).stock.values()) {
    for (const [key, holding] of own) {
      const quantity = heldOf({ ...holding, perhapsMade: 0 });
      const sum = held.get(key) ?? held.set(key, { quantity: 0, orders: [] }).get(key)!;
      sum.quantity += quantity;
      if (quantity && holding.made) sum.orders.push(holding.order);
    }
  }
  const counted = new Set(tables.stockCounts.map(itemKey));
  return plain.items.flatMap((row, index): Fault[] => {
    const { stock = 0 } = row;
    const sum = held.get(itemKey(row));
    if (!sum?.orders.length || !counted.has(itemKey(row)) || stock >= sum.quantity - ROUNDING) return [];
    const message = `Stock of ${itemName(row)} is ${stock}, but ${exact(sum.quantity)} should be waiting there, for ${sum.orders.join(", ")}.`;
    const fix = "If a lot has used it, note that the lot has begun. If it never came, take that tick back.";
    return [{ severity: "warning", table: "items", row: index + 1, column: "stock", message, fix }];
  });
}

/** Receipts that count as a lot's purchase order only because they look like it. */
function guessedPurchases(tables: Tables): Fault[] {
  if (!tables.receipts.length || !tables.progress.length) return [];
  const rows = new Map(tables.receipts.map(({ receipt }, index) => [receipt, index + 1]));
  return holdingsOf(plainTables(tables)).receipts.flatMap(({ row, lots }) =>
    lots
      .filter((lot) => lot.receipt === undefined && row.order === undefined)
      .map(({ order, stroke }): Fault => ({
        severity: "warning",
        table: "receipts",
        row: rows.get(row.receipt),
        message: `Receipt "${row.receipt}" is taken to be the purchase "${stroke}" of order "${order}", and no more supply.`,
        fix: "If it is, name that order on it. If it is not, give the lot its own purchase order in the Progress table.",
      })),
  );
}
