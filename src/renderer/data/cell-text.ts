import type { Cell, Column } from "../../shared/data/schema/columns.ts";
import { isDate } from "../../shared/basics/dates.ts";
import type { UnsavedRow } from "../../shared/data/edit/unsaved-rows.ts";
import { type Conventions, conventionsOf, parseCell } from "../../shared/sheets/cells/cells.ts";
import { writeNumber } from "../../shared/sheets/cells/numbers.ts";
import { keepCsvText, keepText } from "../../shared/sheets/cells/text.ts";
import { formatDate } from "../components/format.ts";

export const userConventions = conventionsOf(navigator.language);

// Unlike results, data shows with all of its decimals.
const numbers = new Intl.NumberFormat(navigator.language, { maximumSignificantDigits: 15 });

export function isNumeric({ type }: Column): boolean {
  return type === "number" || type === "days";
}

/** A cell as the grid shows it. */
export function showCell(column: Column, cell: Cell | undefined): string {
  if (typeof cell === "number") return numbers.format(cell);
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  if (cell === undefined) return "";
  return column.type === "date" && isDate(cell) ? formatDate(cell) : cell.replace(/\r\n?|\n/g, " ↵ ");
}

/** Text that reads back as this cell. For a spreadsheet, it is also never a formula. */
export function writeCell(cell: Cell | undefined, forSpreadsheet = false): string {
  if (typeof cell === "number") return writeNumber(cell, userConventions.decimal);
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  return cell === undefined ? "" : forSpreadsheet ? keepCsvText(cell) : keepText(cell);
}

/** Puts typed text into a cell of a draft, or among its unread cells. */
export function typeInto(
  { cells, unread }: Pick<UnsavedRow, "cells" | "unread">,
  key: string,
  column: Column,
  text: string,
  conventions: Conventions = userConventions,
): void {
  const parsed = parseCell(column, text, conventions);
  delete unread[key];
  if (typeof parsed === "object") unread[key] = { ...parsed, column: key, text };
  else if (parsed === undefined) delete cells[key];
  else cells[key] = parsed;
}
