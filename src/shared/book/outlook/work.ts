import { dateOf, type Day, dayOf } from "../../basics/dates.ts";
import type { StrokeKind } from "../../data/items.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { holdingsOf } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { inSupplierTerms, plainTables } from "../../model/plain-tables.ts";
import { byOrderAndStroke } from "../../model/progress.ts";
import type { LotOutlook, Outlook } from "./outlook.ts";
import { exact } from "../ledger/receipts.ts";

/** A lot, named by `order` and `stroke`, or a receipt. Quantities and money are as its supplier writes them. */
export interface WorkItem {
  order?: string;
  stroke?: string;
  /** For a lot: its purchase order, where that is known. */
  receipt?: string;
  /** For a receipt: the orders that count on it. */
  orders?: string[];
  kind: StrokeKind | "receipt";
  sku: string;
  site: string;
  description?: string;
  supplier?: string;
  quantity: number;
  unit?: string;
  amount?: number;
  currency?: string;
  /** The day on which it is, or was, to start or to arrive. */
  date: string;
  /** For a lot that has not begun: when it will be ready. */
  ready?: string;
  overdueDays: number;
}

/** A day's work, each list by date. */
export interface DayWork {
  /** Purchases to place. */
  order: WorkItem[];
  /** Transports to send and assemblies to start. One that waits for a part or for room is not among them. */
  start: WorkItem[];
  /** Lots and receipts whose day has passed. */
  chase: WorkItem[];
  /** Lots and receipts that are due. */
  receive: WorkItem[];
}

/** What is to be done by today, or within so many more days. */
export function dayWork(tables: Tables, { book: { network, today }, orders }: Outlook, daysAhead = 0): DayWork {
  const work: DayWork = { order: [], start: [], chase: [], receive: [] };
  const last = today + daysAhead;
  const due = (day: Day): Pick<WorkItem, "date" | "overdueDays"> => ({
    date: dateOf(day),
    overdueDays: Math.max(0, today - day),
  });
  const progress = byOrderAndStroke(tables.progress);

  for (const { order, lots } of orders) {
    const itemOf = ({ lot: { stroke, begun }, planned }: LotOutlook, day: Day): WorkItem => {
      const { sku, site, description } = stroke.output;
      const { quantity, unit, amount, currency } = inSupplierTerms(stroke, planned.runs);
      const money = stroke.kind === "assembly" || begun ? {} : { amount, currency };
      const receipt = progress.get(order.name)?.get(stroke.name)?.receipt;
      const { name, kind, supplier } = stroke;
      return {
        order: order.name,
        stroke: name,
        receipt,
        kind,
        sku,
        site,
        description,
        supplier,
        quantity,
        unit,
        ...money,
        ...due(day),
      };
    };
    for (const each of lots) {
      const { lot, planned, start, ready } = each;
      if (lot.begun?.done) continue;
      if (lot.begun?.overdueSince !== undefined) work.chase.push(itemOf(each, lot.begun.overdueSince));
      else if (lot.begun && ready <= last) work.receive.push(itemOf(each, ready));
      else if (!lot.begun && start <= last) {
        const item = { ...itemOf(each, start === today ? planned.start : start), ready: dateOf(ready) };
        work[lot.stroke.kind === "purchase" ? "order" : "start"].push(item);
      }
    }
  }

  const written = new Map(tables.receipts.map((row) => [row.receipt, row]));
  for (const { row, reserved, free } of written.size ? holdingsOf(plainTables(tables)).receipts : []) {
    const day = dayOf(row.date);
    // What is left is a lot, which is listed under its own name.
    if (day > last || (free <= ROUNDING && !reserved.size)) continue;
    const { receipt, sku, site, supplier, quantity, unit } = written.get(row.receipt)!;
    const item = network.findItem(sku, site)!;
    const takers = new Set([...reserved.keys(), ...(row.order === undefined ? [] : [row.order])]);
    work[day < today ? "chase" : "receive"].push({
      receipt,
      orders: [...takers],
      kind: "receipt",
      sku,
      site,
      description: item.description,
      supplier,
      quantity: exact(quantity),
      unit: unit ?? item.unit,
      ...due(day),
    });
  }
  for (const list of [work.order, work.start, work.chase, work.receive]) {
    list.sort((a, b) => a.date.localeCompare(b.date) || (a.supplier ?? "").localeCompare(b.supplier ?? ""));
  }
  return work;
}
