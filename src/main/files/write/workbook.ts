import type { Cell as XlsxCell } from "write-excel-file/node";
import { isDate } from "../../../shared/basics/dates.ts";
import { type ColumnAid, columnAids } from "./workbook-aids.ts";

/** Text stays text, whatever it starts with. A date is `{ date: "YYYY-MM-DD" }`. */
export type ExportCell = string | number | boolean | { date: string } | undefined;

export interface ExportSheet {
  name: string;
  headers: string[];
  rows: ExportCell[][];
  /** For a sheet that people will fill in. */
  columns?: ColumnAid[];
}

const WIDTH = { least: 10, most: 60, rowsMeasured: 200 };

/** XML drops or changes these characters, so workbooks write them as `_x000D_`. */
function escapeText(text: string): string {
  const escaped = (found: string): string =>
    found
      .split("")
      .map((unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`)
      .join("");
  // The library looks each text up in a plain object, where "constructor" and its like are always found.
  if (text in Object.prototype) return escaped(text[0]) + text.slice(1);
  return text.replace(/_(?=x[\da-fA-F]{4})|[^\P{Cc}\n\t]|\p{Cs}|\p{Noncharacter_Code_Point}|\uFFFD/gu, escaped);
}

function xlsxCell(cell: ExportCell): XlsxCell {
  if (cell === undefined || cell === "") return null;
  if (typeof cell === "string") return escapeText(cell);
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : null;
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  // Excel counts days from 1900, and wrongly before March of that year.
  if (!isDate(cell.date) || cell.date < "1900-03-01") return escapeText(cell.date);
  return { value: new Date(`${cell.date}T00:00:00Z`), type: Date, format: "yyyy-mm-dd" };
}

function widthOf({ headers, rows }: ExportSheet, column: number): number {
  const texts = [headers, ...rows.slice(0, WIDTH.rowsMeasured)].map((row) => row[column]);
  const longest = Math.max(...texts.map((cell) => (typeof cell === "string" ? cell.length : WIDTH.least)));
  return Math.min(WIDTH.most, Math.max(WIDTH.least, longest) + 2);
}

/** Excel wants at most 31 characters, none of `\/?*:[]`, and no two names alike. */
function tabNames(sheets: ExportSheet[]): string[] {
  const taken = new Set<string>();
  return sheets.map(({ name }) => {
    const base = name.replace(/[\\/?*:[\]\p{Cc}]|^'|'$/gu, " ").trim() || "Sheet";
    let tab = base.slice(0, 31);
    for (let copy = 2; taken.has(tab.toLowerCase()); copy++) tab = `${base.slice(0, 26)} ${copy}`;
    taken.add(tab.toLowerCase());
    return tab;
  });
}

/** An .xlsx workbook, each sheet with a bold header that stays in view. */
export async function writeWorkbook(sheets: ExportSheet[]): Promise<Uint8Array> {
  const { default: writeXlsx } = await import("write-excel-file/node");
  const tabs = tabNames(sheets);
  const laidOut = sheets.map((sheet, at) => ({
    sheet: tabs[at],
    stickyRowsCount: 1,
    columns: sheet.headers.map((_, column) => ({ width: widthOf(sheet, column) })),
    data: [
      sheet.headers.map((header): XlsxCell => ({ value: escapeText(header), type: String, fontWeight: "bold" })),
      ...sheet.rows.map((row) => row.map(xlsxCell)),
    ],
  }));
  return writeXlsx(laidOut, { features: [await columnAids(sheets)] }).toBuffer();
}
