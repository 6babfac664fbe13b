import { PlanningError } from "../../shared/basics/faults.ts";
import { followImport } from "../../shared/book/progress/follow-import.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { isError } from "../../shared/sheets/columns/faults.ts";
import { today } from "../clock.ts";
import type { Reading } from "./read/read.ts";

/** The reading once the order book has followed its stock, receipts and progress. Bad progress is among its faults. */
export function followBook(reading: Reading, before: Tables): Reading {
  if (reading.questions.length || reading.faults.some(isError)) return reading;
  try {
    const { tables, notes } = followImport(before, reading.tables, reading.incoming, today(reading.tables));
    return { ...reading, tables, faults: [...reading.faults, ...notes] };
  } catch (error) {
    if (!(error instanceof PlanningError)) throw error;
    return { ...reading, faults: [...error.faults.map(reading.locate), ...reading.faults] };
  }
}
