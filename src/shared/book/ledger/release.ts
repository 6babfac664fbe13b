import { dateOf, dayOf } from "../../basics/dates.ts";
import { dataError } from "../../basics/faults.ts";
import type { StrokeKind } from "../../data/items.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { unitsOf } from "../../data/units.ts";
import { holdingsOf } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { plainTables } from "../../model/plain-tables.ts";
import { type Amount, begunLots, recipesOf, unitsMade } from "../../model/progress.ts";
import { refuseDelivered, requireCommitment } from "./commit.ts";
import { type Ledger, withoutOrders } from "./ledger.ts";
import { takeOffReceipt } from "./receipts.ts";
import { count } from "../wording.ts";

/** What becomes of the purchases that a released order has placed. Transports and assemblies under way always go on. */
export type PlacedPurchases = "keep" | "cancel";

/** A lot that has begun and is not done. */
export interface LotUnderWay extends Amount {
  stroke: string;
  kind: StrokeKind;
  supplier?: string;
  cost: number;
  start: string;
  ready: string;
  /** Its purchase order, where that is known. */
  receipt?: string;
}

/** What an order leaves behind. */
export interface Remains {
  underWay: LotUnderWay[];
  /** What its finished lots made and no later lot has used. */
  goods: Amount[];
}

export function remainsOf(written: Tables, order: string): Remains {
  const tables = plainTables(written);
  const recipes = recipesOf(tables);
  const { stock, receipts } = holdingsOf(tables);
  const listed = new Map(receipts.flatMap(({ row, lots }) => lots.map((lot) => [lot, row.receipt] as const)));
  const begun = begunLots(tables, recipes).get(order);
  const underWay = tables.progress.flatMap((row): LotUnderWay[] => {
    const lot = row.order === order ? begun?.get(row.stroke) : undefined;
    if (!lot || lot.done) return [];
    const { kind, output, row: stroke } = recipes.get(row.stroke)!;
    const amount = { sku: output.sku, site: output.site, quantity: unitsMade(lot, recipes.get(row.stroke)!) };
    const dates = { start: row.start, ready: dateOf(lot.ready) };
    const receipt = listed.get(row) ?? row.receipt;
    return [{ stroke: row.stroke, kind, ...amount, supplier: stroke.supplier, cost: lot.cost, ...dates, receipt }];
  });
  const goods = [...(stock.get(order)?.values() ?? [])]
    .map(({ sku, site, made, reserved, used }) => ({ sku, site, quantity: made - Math.max(0, used - reserved) }))
    .filter(({ quantity }) => quantity > ROUNDING);
  return { underWay, goods };
}

/**
 * Takes away all that the order's commit wrote. What it has begun is not lost: finished goods are free stock, and
 * each lot under way becomes a receipt that any order may take, and keeps its resources booked.
 */
export function releaseOrder(
  tables: Tables,
  order: string,
  purchases?: PlacedPurchases,
): Ledger & Partial<Pick<Tables, "progress" | "receipts">> {
  requireCommitment(tables, order);
  refuseDelivered(tables, order);
  const ledger = withoutOrders(tables, new Set([order]));
  const progress = tables.progress.filter((row) => row.order !== order);
  const begun = tables.progress.length - progress.length;
  if (!begun) return ledger;
  if (!purchases) {
    throw dataError(
      `Order "${order}" has ${count(begun, "begun lot")}. Nothing was released.`,
      "Say whether to keep or cancel the purchases that it has placed (--purchases keep or cancel). To change only its dates or sources, re-plan instead.",
    );
  }

  const receipts = new Map(tables.receipts.map((row) => [row.receipt, row]));
  const units = unitsOf(tables);
  for (const lot of remainsOf(tables, order).underWay) {
    const { stroke, kind, sku, site, quantity, supplier, start, ready } = lot;
    const listed = receipts.get(lot.receipt ?? "");
    const isListed = listed?.sku === sku && listed.site === site;
    if (kind === "purchase" && purchases === "cancel") {
      if (isListed) takeOffReceipt(receipts, listed.receipt, quantity, units);
      continue;
    }
    if (isListed && listed.order === order) {
      receipts.set(listed.receipt, { ...listed, order: undefined });
    } else if (!isListed) {
      const receipt = unusedName(lot.receipt ?? `${order} ${stroke}`, receipts);
      receipts.set(receipt, { receipt, sku, site, quantity, date: ready, ...(supplier && { supplier }) });
    }
    for (const { resource, amount = 1 } of tables.uses.filter((use) => use.stroke === stroke)) {
      if (!amount || ready <= start) continue;
      ledger.bookings.push({ resource, from: start, to: dateOf(dayOf(ready) - 1), amount, order });
    }
  }
  return { ...ledger, progress, receipts: [...receipts.values()] };
}

function unusedName(name: string, taken: Map<string, unknown>): string {
  let unused = name;
  for (let copy = 2; taken.has(unused); copy++) unused = `${name} (${copy})`;
  return unused;
}
