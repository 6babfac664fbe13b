import { limits } from "../../data/limits.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Conventions, parseCell } from "../cells/cells.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import type { Layout } from "./layout.ts";
import { currencyOf } from "../cells/numbers.ts";
import { furnitureOf, lineCutShort, slipOf } from "./odd-rows.ts";
import { isBlank, shownText } from "../cells/sheet.ts";

/** A row of a table, and the row of a sheet that it came from. */
export interface Entry {
  row: AnyRow;
  layout: Layout;
  /** Its place in the sheet, from 0. */
  line: number;
  /** The sheet's name for a column of the table, where the two differ. */
  keys?: Record<string, string>;
}

export function faultOfEntry(entry: Entry, key: string | undefined, fault: Parameters<typeof faultAt>[2]): FileFault {
  const { layout, line, keys } = entry;
  const sheetKey = key && (keys?.[key] ?? key);
  const column = layout.fields.find((field) => field.key === sheetKey)?.at;
  const placed = faultAt(layout, { row: line, column }, fault);
  return column === undefined && key ? { ...placed, column: key } : placed;
}

/** The first cell in each currency, so that a mix can be told. */
export type Currencies = Map<string, { layout: Layout; row: number; column: number }>;

/** The rows of a sheet, with each cell parsed. A cell that cannot be is reported and left empty. */
export function readEntries(
  layout: Layout,
  conventions: Conventions,
  faults: FileFault[],
  currencies: Currencies,
): Entry[] {
  const { sheet, fields, headers, headerRow } = layout;
  const entries: Entry[] = [];
  if (!fields.length && !sheet.exact) return entries;
  const furniture = sheet.exact ? () => undefined : furnitureOf(layout);
  const slipped = slipOf(layout);
  const cutShort = lineCutShort(layout);
  const subject = fields.find(({ column }) => column.type === "name" && column.required);

  for (let line = headerRow + 1; line < sheet.rows.length; line++) {
    const cells = sheet.rows[line];
    if (sheet.exact ? !cells.length : fields.every(({ at }) => isBlank(cells[at]))) continue;
    const kind = furniture(cells, line);
    if (kind === "total" || kind === "note") {
      const text = quoted(shownText(cells.find((cell) => !isBlank(cell))));
      faults.push(
        warningAt(
          layout,
          { row: line },
          `The row ${text} is left out as a ${kind}.`,
          "If it is data, fill in its other cells.",
        ),
      );
    }
    if (kind) continue;
    const whose = (): string =>
      subject && !isBlank(cells[subject.at]) ? `${subject.column.label} ${quoted(shownText(cells[subject.at]))}: ` : "";
    const hasSlipped = slipped(cells);
    if (hasSlipped) {
      const message = `${whose()}The row has ${cells.length} cells, and the header has ${headers.length}.`;
      const fix = `Put quotes around any cell that holds ${quoted(sheet.delimiter!)}, or give the extra column a header.`;
      faults.push(faultAt(layout, { row: line }, { message, fix }));
    }
    if (line === cutShort) {
      const message = `${whose()}The last row has ${cells.length} cells, and all others have more.`;
      faults.push(warningAt(layout, { row: line }, message, "Check that the file was not cut short."));
    }
    const row: AnyRow = {};
    for (const { at, key, column, unit } of fields) {
      const cell = cells[at];
      if (cell === undefined || cell === "") continue;
      const isText = typeof cell === "string";
      const asItIs = sheet.exact && isText && (column.type === "name" || column.type === "text") && !column.choices;
      const value = asItIs ? cell : parseCell(column, cell, conventions, unit);
      if (typeof value === "object") {
        const message = `${at === subject?.at ? "" : whose()}${value.message}`;
        if (!hasSlipped) faults.push(faultAt(layout, { row: line, column: at }, { message, fix: value.fix }));
      } else if (value !== undefined) row[key] = value;
      if (column.type === "name" && typeof cell === "object" && cell.kind === "date") {
        const message = `The cell holds the date ${cell.date}, which Excel may have made of a name such as 3-1.`;
        faults.push(warningAt(layout, { row: line, column: at }, message, "Format it as text, and type it again."));
      }
      if (!isText) continue;
      if (column.type === "number") {
        const currency = /[^\d.,]/.test(cell) && typeof value === "number" && currencyOf(cell);
        if (currency && !currencies.has(currency)) currencies.set(currency, { layout, row: line, column: at });
      } else if (column.type === "name" && !sheet.exact && /^\d[.,]\d+E\+\d\d$/.test(cell)) {
        const message = `${quoted(cell)} looks like a long number that Excel has shortened.`;
        faults.push(
          warningAt(layout, { row: line, column: at }, message, "Format the column as text, and export it again."),
        );
      }
    }
    entries.push({ row, layout, line });
    if (entries.length > limits.rowsPerTable) {
      const message = `It has more than ${limits.rowsPerTable.toLocaleString("en-US")} rows.`;
      faults.push(faultAt(layout, {}, { message, fix: "Split the data by product family." }));
      return [];
    }
  }
  return entries;
}
