import { type Fault, PlanningError } from "../../shared/basics/faults.ts";
import { followImport } from "../../shared/book/progress/follow-import.ts";
import { itemKey } from "../../shared/data/items.ts";
import { quoted } from "../../shared/data/validate/cell.ts";
import type { Row, Tables } from "../../shared/data/schema/tables.ts";
import { isError, someOf } from "../../shared/sheets/columns/faults.ts";
import { workUnderWay } from "../../shared/sheets/layouts/open-orders.ts";
import { today } from "../clock.ts";
import type { Reading } from "./read/read.ts";

/**
 * A merge keeps the receipts that a file no longer lists, and one that has come would count again in the stock.
 * It has come where it was due, and the same import counts its item. Of the others, the planner is told.
 */
function withoutReceived({ tables, incoming, layouts }: Reading, day: string): { tables: Tables; notes: Fault[] } {
  const hasList = layouts.some(({ shape }) => shape === "receipts" || shape === "purchaseOrders");
  const listed = new Set(incoming.receipts.map(({ receipt }) => receipt));
  const counted = new Set(incoming.items.filter(({ stock }) => stock !== undefined).map(itemKey));
  const underWay = workUnderWay(tables);
  const unlisted = tables.receipts.filter((row) => !listed.has(row.receipt) && !underWay.has(row));
  const isDue = (row: Row<"receipts">): boolean => row.date <= day && counted.has(itemKey(row));
  // An export of ours may be older than the receipts that it lacks.
  const isExport = layouts.some(({ shape }) => shape === "strokes");
  // An ERP's list of what is open says more by leaving one out than a sheet of Receipts does.
  const isErpList = layouts.some(({ shape }) => shape === "purchaseOrders");
  const hasCome = (row: Row<"receipts">): boolean => (isErpList ? row.date <= day : isDue(row));
  const received = new Set(hasList && !isExport ? unlisted.filter(hasCome) : []);
  const doubtful = unlisted.filter((row) => !received.has(row) && (hasList ? !isExport : isDue(row)));

  const notes: Fault[] = [];
  const tell = (rows: Row<"receipts">[], what: string, fix: string): void => {
    const names = someOf(rows.map(({ receipt, date }) => `${quoted(receipt)} (due ${date})`));
    if (rows.length) notes.push({ severity: "warning", table: "receipts", message: `${what}: ${names}.`, fix });
  };
  tell([...received], "Due, no longer listed, and so taken to be in the stock", "List one that is only late.");
  tell(
    doubtful,
    "Not in these files, and kept as still to come",
    "One that has arrived counts twice: delete it, or import all that are open by replacing the tables.",
  );
  const receipts = tables.receipts.filter((row) => !received.has(row));
  return { tables: received.size ? { ...tables, receipts } : tables, notes };
}

/** The reading once the order book has followed its stock, receipts and progress. Bad progress is among its faults. */
export function followBook(reading: Reading, before: Tables): Reading {
  if (reading.questions.length || reading.faults.some(isError)) return reading;
  try {
    const day = today(reading.tables);
    const received = withoutReceived(reading, day);
    const { tables, notes } = followImport(before, received.tables, reading.incoming, day);
    return { ...reading, tables, faults: [...reading.faults, ...received.notes, ...notes] };
  } catch (error) {
    if (!(error instanceof PlanningError)) throw error;
    return { ...reading, faults: [...error.faults.map(reading.locate), ...reading.faults] };
  }
}
