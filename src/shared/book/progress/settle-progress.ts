import { dateOf } from "../../basics/dates.ts";
import { type Fault, PlanningError } from "../../basics/faults.ts";
import { itemKey } from "../../data/items.ts";
import { sameRow } from "../../data/rows.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { unitsOf } from "../../data/units.ts";
import { addedErrors } from "../../data/validate/validate.ts";
import { buildNetwork } from "../../model/build-network.ts";
import { holdingsOf } from "../../model/holdings.ts";
import { COST_TOLERANCE, lotOf } from "../../model/lots.ts";
import { plainTables } from "../../model/plain-tables.ts";
import { begunLots, byOrderAndStroke, deliveredOrders, lotRowsOf, recipesOf, unitsMade } from "../../model/progress.ts";
import { type Arrival, type GoodsReceived, exact, receive, takeOffReceipt } from "../ledger/receipts.ts";
import { movedStock } from "./stock.ts";
import { count } from "../wording.ts";

/* What follows from a change to the progress table, whether it came from a tick, a file or the grid. */

type Progress = Row<"progress">;

export interface Settled {
  tables: Tables;
  /** What was done beyond the change itself, in sentences. */
  notes: string[];
}

/** Progress that lies in the future. Validation cannot tell, since it knows no today. */
export function futureProgress({ progress }: Pick<Tables, "progress">, today: string, only?: Set<Progress>): Fault[] {
  return progress.flatMap((row, index): Fault[] => {
    const column = row.start > today ? "start" : row.done && row.ready && row.ready > today ? "ready" : undefined;
    if (!column || (only && !only.has(row))) return [];
    const what = column === "start" ? `began on ${row.start}` : `was done on ${row.ready}`;
    const message = `"${row.stroke}" of order "${row.order}" ${what}, which is after today, ${today}.`;
    const fix = "Note only what has happened. Correct the date, or the planning date if that is behind.";
    return [{ severity: "error", table: "progress", row: index + 1, column, message, fix }];
  });
}

/** Checks the progress that `after` has beyond `before`, completes it, and moves stock with it and with the arrivals. */
export function settleProgress(before: Tables, after: Tables, today: string, arrivals: Arrival[] = []): Settled {
  const earlier = byOrderAndStroke(before.progress);
  const was = ({ order, stroke }: Progress): Progress | undefined => earlier.get(order)?.get(stroke);
  const changed = new Set(after.progress.filter((row) => !was(row) || !sameRow(was(row)!, row)));
  const errors = [...addedErrors(before, after), ...futureProgress(after, today, changed)];
  if (errors.length) throw new PlanningError("data", errors);
  const isSame = !changed.size && after.progress.length === before.progress.length;
  if (isSame && !arrivals.length && after.commitments === before.commitments) return { tables: after, notes: [] };

  const notes: string[] = [];
  const finished = withInputsDone(withReadyDays(after, changed, today), (row) => !was(row)?.done, notes);
  const received = receive(finished.tables, finished.deliveries);
  let tables = withoutArrivedPurchases(before, received.tables, notes);
  tables = withTodaysTerms(tables, (row) => !was(row), notes);
  tables = withDeliveryDates(before, tables, notes);
  return { tables: { ...tables, items: movedStock(before, tables, [...arrivals, ...received.arrivals]) }, notes };
}

/** Writes each lot's expected day down, so that a later change to its lead time leaves it alone. */
function withReadyDays(tables: Tables, changed: Set<Progress>, today: string): Tables {
  const undated = new Set([...changed].filter(({ ready }) => ready === undefined));
  if (!undated.size) return tables;
  const begun = begunLots({ ...tables, progress: [...undated] });
  const progress = tables.progress.map((row) => {
    if (!undated.has(row)) return row;
    const ready = dateOf(begun.get(row.order)!.get(row.stroke)!.ready);
    return { ...row, ready: row.done && ready > today ? today : ready };
  });
  return { ...tables, progress };
}

/** A lot that is done has had all its parts, so the lots and receipts that feed it are done too. */
function withInputsDone(
  tables: Tables,
  isNew: (row: Progress) => boolean,
  notes: string[],
): { tables: Tables; deliveries: GoodsReceived[] } {
  const waiting = tables.progress.filter((row) => row.done && isNew(row));
  const deliveries: GoodsReceived[] = [];
  if (!waiting.length) return { tables, deliveries };
  const plain = plainTables(tables);
  const recipes = recipesOf(plain);
  const begun = begunLots(plain, recipes);
  const { receipts } = holdingsOf(plain);
  const rows = byOrderAndStroke(tables.progress);
  const makers = new Map(
    Array.from(lotRowsOf(tables), ([order, lots]) => [
      order,
      new Map(Array.from(lots.values(), (lot) => [recipes.get(lot.stroke)!.output.key, lot])),
    ]),
  );
  const earliest = (a: string, b: string): string => (a < b ? a : b);
  const products = new Map(tables.orders.map((row) => [row.order, itemKey(row)]));
  const added: Progress[] = [];
  let implied = 0;
  for (let user = waiting.pop(); user; user = waiting.pop()) {
    const { order } = user;
    const doneOn = user.ready ?? dateOf(begun.get(order)!.get(user.stroke)!.ready);
    const { inputs, output } = recipes.get(user.stroke)!;
    for (const { key } of output.key === products.get(order) ? [...inputs, output] : inputs) {
      for (const { row, reserved } of receipts) {
        if (itemKey(row) !== key || !reserved.delete(order)) continue;
        deliveries.push({ receipt: row.receipt, order, date: earliest(row.date, doneOn) });
        notes.push(`Receipt ${row.receipt} counts as received for ${order}, since "${user.stroke}" is done.`);
      }
      const lot = makers.get(order)!.get(key);
      const known = lot && rows.get(order)!.get(lot.stroke);
      if (!lot || known?.done) continue;
      const start = known?.start ?? earliest(lot.start, user.start);
      const ready = known
        ? earliest(dateOf(begun.get(order)!.get(lot.stroke)!.ready), doneOn)
        : earliest(lot.ready, user.start);
      const row = { ...known, order, stroke: lot.stroke, start, ready: ready < start ? start : ready, done: true };
      rows.get(order)!.set(lot.stroke, row);
      if (!known) added.push(row);
      waiting.push(row);
      implied++;
    }
  }
  if (implied) notes.push(`That makes ${count(implied, "earlier lot")} done too, which fed what is done.`);
  const progress = [...tables.progress.map(({ order, stroke }) => rows.get(order)!.get(stroke)!), ...added];
  return { tables: { ...tables, progress }, deliveries };
}

/** A purchase that has arrived is no longer on its way, in the ERP's list either. */
function withoutArrivedPurchases(before: Tables, tables: Tables, notes: string[]): Tables {
  if (!tables.receipts.length || !before.progress.length) return tables;
  const rows = byOrderAndStroke(tables.progress);
  const lots = lotRowsOf(tables);
  const units = unitsOf(tables);
  const plain = plainTables({ ...tables, progress: before.progress }, units);
  const recipes = recipesOf(plain);
  const receipts = new Map(tables.receipts.map((row) => [row.receipt, row]));
  const named = new Map<Progress, string>();
  for (const share of holdingsOf(plain).receipts) {
    for (const { order, stroke, done } of share.lots) {
      const row = rows.get(order)?.get(stroke);
      if (done || !row?.done) continue;
      const quantity = unitsMade(lots.get(order)!.get(stroke)!, recipes.get(stroke)!);
      takeOffReceipt(receipts, share.row.receipt, quantity, units);
      named.set(row, share.row.receipt);
      if (!row.receipt)
        notes.push(`Receipt ${share.row.receipt} is taken to be "${stroke}" of ${order}, and to have come with it.`);
    }
  }
  if (!named.size) return tables;
  const progress = tables.progress.map((row) => (named.has(row) ? { ...row, receipt: named.get(row) } : row));
  return { ...tables, progress, receipts: [...receipts.values()] };
}

/** A lot is ordered at the price and in the pack size of that day, and keeps both. */
function withTodaysTerms(tables: Tables, isNew: (row: Progress) => boolean, notes: string[]): Tables {
  const fresh = byOrderAndStroke(tables.progress.filter(isNew));
  if (!fresh.size) return tables;
  const network = buildNetwork(tables);
  const rises = new Map<string, number>();
  const lots = tables.lots.map((row) => {
    if (!fresh.get(row.order)?.has(row.stroke)) return row;
    const stroke = network.findStroke(row.stroke)!;
    const quantity = row.runs * stroke.quantity;
    const { cost } = lotOf(stroke, row.runs);
    if (Math.abs(cost - row.cost) <= COST_TOLERANCE) return { ...row, quantity };
    rises.set(row.order, (rises.get(row.order) ?? 0) + cost - row.cost);
    notes.push(`"${row.stroke}" of ${row.order} costs ${exact(cost)} at today's price, not ${exact(row.cost)}.`);
    return { ...row, cost, quantity };
  });
  if (!rises.size) return { ...tables, lots };
  const commitments = tables.commitments.map((row) =>
    rises.has(row.order) ? { ...row, totalCost: Math.max(0, row.totalCost + rises.get(row.order)!) } : row,
  );
  return { ...tables, lots, commitments };
}

/** Keeps `deliveredOn` in step with each order's last lot, so that the history outlives the master data. */
function withDeliveryDates(before: Tables, tables: Tables, notes: string[]): Tables {
  const byLastLot = (state: Tables): Map<string, string> => deliveredOrders({ ...state, commitments: [] });
  const earlier = byLastLot(before);
  const now = byLastLot(tables);
  const isSame = ({ order }: Row<"commitments">): boolean => earlier.get(order) === now.get(order);
  if (tables.commitments.every(isSame)) return tables;
  const commitments = tables.commitments.map((row) => {
    if (isSame(row)) return row;
    const deliveredOn = now.get(row.order);
    notes.push(deliveredOn ? `${row.order} was delivered on ${deliveredOn}.` : `${row.order} is back in the book.`);
    return { ...row, deliveredOn };
  });
  return { ...tables, commitments };
}
