import { stringify } from "csv-stringify/sync";
import type { Cell, Column } from "../../../shared/data/schema/columns.ts";
import { type AnyRow, FORMAT, tableNames, tableOf, type Tables } from "../../../shared/data/schema/tables.ts";
import { filledSheets, flatSheets, formOf, type TableSheet, templateSheets } from "../../../shared/sheets/export.ts";
import { type DecimalMark, writeNumber } from "../../../shared/sheets/cells/numbers.ts";
import { isTotalLabel, keepCsvText, keepText } from "../../../shared/sheets/cells/text.ts";
import { type ExportCell, writeWorkbook } from "./workbook.ts";

export interface CsvStyle {
  /** With a decimal comma, semicolons part the cells, as Excel expects in most of Europe. Default: point. */
  decimal?: DecimalMark;
  tabs?: boolean;
}

/** Excel takes a CSV file for UTF-8 only where it starts with this. */
const BYTE_ORDER_MARK = "\uFEFF";

function cellsOf<T>(
  { columns, rows, bare }: TableSheet,
  keep: (text: string) => string,
  write: (cell: Cell, column: Column) => T,
): (T | undefined)[][] {
  return rows.map((row) =>
    columns.map(([key, column]) => {
      const cell = row[key];
      if (typeof cell !== "string") return cell === undefined ? undefined : write(cell, column);
      // A lone [Orders] would start another table.
      const isFurniture = bare && column.type === "name" && (isTotalLabel(cell) || /^\[.+\]$/s.test(cell));
      return write(isFurniture ? `'${cell}` : keep(cell), column);
    }),
  );
}

function csvOf(sheet: TableSheet, { decimal = "point", tabs }: CsvStyle): string {
  const rows = cellsOf(sheet, keepCsvText, (cell) =>
    typeof cell === "string" ? cell : typeof cell === "number" ? writeNumber(cell, decimal) : cell ? "yes" : "no",
  );
  const delimiter = tabs ? "\t" : decimal === "comma" ? ";" : ",";
  // Excel may part the cells at another mark than ours, and must not find a formula behind it.
  const options = { delimiter, record_delimiter: "\r\n", quoted_match: /[\r\n\t;]|,\s*[-=+@]|^\s/ };
  return stringify([sheet.columns.map(([, { label }]) => label), ...rows], options);
}

/** A CSV file for each sheet, by file name. */
export function csvFiles(sheets: TableSheet[], style: CsvStyle): Map<string, string> {
  return new Map(sheets.map((sheet) => [`${sheet.key}.csv`, BYTE_ORDER_MARK + csvOf(sheet, style)]));
}

/** One file: the strokes with their inputs, then each other table under its name in brackets. */
export function flatFile(tables: Tables, style: CsvStyle): string {
  const parts = flatSheets(tables).map((sheet, at) => (at ? `\r\n[${sheet.label}]\r\n` : "") + csvOf(sheet, style));
  return BYTE_ORDER_MARK + parts.join("");
}

/** A row on each line, so that two exports compare well. */
export function jsonFile(tables: Tables): string {
  const lists = tableNames
    .filter((name) => name === "strokes" || tables[name].length)
    .map((name) => {
      const keys = Object.keys(tableOf(name).columns);
      const rows = (tables[name] as AnyRow[]).map((row) => `\n    ${JSON.stringify(row, keys)}`);
      return `,\n  "${name}": [${rows.join(",")}\n  ]`;
    });
  return `{\n  "format": "${FORMAT}"${lists.join("")}\n}\n`;
}

/** The tables as a workbook, or with none the template. */
export function workbookFile(tables?: Tables): Promise<Uint8Array> {
  return writeWorkbook(
    (tables ? filledSheets(tables) : templateSheets()).map((sheet) => ({
      name: sheet.label,
      headers: sheet.columns.map(([, { label }]) => label),
      rows: cellsOf(sheet, keepText, (cell, { type }): ExportCell => (type === "date" ? { date: String(cell) } : cell)),
      columns: sheet.columns.map(([, column]) => ({
        text: column.type === "name",
        hint: column.help && `${column.required ? "Required. " : ""}${formOf(column)}. ${column.help}`,
        choices: column.type === "boolean" ? ["yes", "no"] : column.choices,
      })),
    })),
  );
}
