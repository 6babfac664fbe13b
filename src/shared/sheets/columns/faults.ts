import type { Fault } from "../../basics/faults.ts";
import { isList } from "./list-shapes.ts";
import type { Layout } from "./layout.ts";
import { columnLetters, sheetName } from "../cells/sheet.ts";

/** A row, or a cell, among the sheets that are read together. All three count from 0. */
export interface Address {
  sheet: number;
  row: number;
  column?: number;
}

export interface FileFault extends Fault {
  /** Where the import dialog lets the planner mend it. */
  address?: Address;
}

/** The number by which the planner knows a row. The keys of a JSON table are its row 0. */
export function rowNumber({ sheet }: Layout, line: number): number {
  return sheet.exact ? line : line + 1 + (sheet.offset ?? 0);
}

/** A fault of a sheet, of one of its rows or of one cell. */
export function faultAt(
  layout: Layout,
  place: { row?: number; column?: number },
  { message, fix, severity = "error" }: Pick<Fault, "message" | "fix"> & Partial<Pick<Fault, "severity">>,
): FileFault {
  const { sheet, shape, headers, index, headerRow } = layout;
  const { row, column } = place;
  return {
    severity,
    message,
    fix,
    sheet: sheet.exact && shape && !isList(shape) ? undefined : sheetName(sheet),
    table: isList(shape) && shape !== "bill" && shape !== "prices" ? undefined : shape,
    row: row === undefined ? undefined : rowNumber(layout, row),
    column: column === undefined ? undefined : headers[column] || columnLetters(column),
    address: row === undefined || row === headerRow ? undefined : { sheet: index, row, column },
  };
}

export function warningAt(
  layout: Layout,
  place: Parameters<typeof faultAt>[1],
  message: string,
  fix: string,
): FileFault {
  return faultAt(layout, place, { severity: "warning", message, fix });
}

export function isError(fault: Fault): boolean {
  return fault.severity === "error";
}

const MOST_NAMED = 5;

/** The first few of these names, and how many more there are. */
export function someOf(names: string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - MOST_NAMED;
  return distinct.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
