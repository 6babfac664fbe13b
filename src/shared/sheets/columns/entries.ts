import { limits } from "../../data/limits.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Conventions, parseCell } from "../cells/cells.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import type { Layout } from "./layout.ts";
import { isList } from "./list-shapes.ts";
import { type ReadRow, rowReader } from "./read-row.ts";
import { furnitureOf, lineCutShort, slipOf } from "./odd-rows.ts";
import { isBlank, type RawCell, shownText } from "../cells/sheet.ts";

/** A row of a table, and the row of a sheet that it came from. */
export interface Entry extends ReadRow {
  layout: Layout;
  /** Its place in the sheet, from 0. */
  line: number;
  /** The sheet's name for a column of the table, where the two differ. */
  keys?: Record<string, string>;
  /** In a merge it takes the place of the row with its key, and keeps none of that row's cells. */
  whole?: true;
}

export function faultOfEntry(entry: Entry, key: string | undefined, fault: Parameters<typeof faultAt>[2]): FileFault {
  const { layout, line, keys } = entry;
  const sheetKey = key && (keys?.[key] ?? key);
  const column = layout.fields.find((field) => field.key === sheetKey)?.at;
  const placed = faultAt(layout, { row: line, column }, fault);
  return column === undefined && key ? { ...placed, column: key } : placed;
}

/** Tells a fault at the cell of an entry's column. */
export type Tell = (entry: Entry, key: string | undefined, message: string, fix: string) => void;

export function teller(faults: FileFault[], severity: FileFault["severity"]): Tell {
  return (entry, key, message, fix) => void faults.push(faultOfEntry(entry, key, { severity, message, fix }));
}

/** In an ERP's list, a discount of 40 can only be 40%, and then its column's 0.5 is 0.5%. */
function withPercentages(layout: Layout, conventions: Conventions, faults: FileFault[]): Layout {
  const { sheet, headerRow } = layout;
  const fields = layout.fields.map((field) => {
    const { at, column, unit } = field;
    if (column.range !== "share" || unit !== 1) return field;
    const isWhole = (cells: RawCell[], line: number): boolean =>
      line > headerRow && Number(parseCell(column, cells[at], conventions)) >= 1 && !shownText(cells[at]).includes("%");
    const row = sheet.rows.findIndex(isWhole);
    if (row < 0) return field;
    const text = shownText(sheet.rows[row][at]);
    const message = `The column is read as percentages: ${text} is ${text}%.`;
    faults.push(warningAt(layout, { row, column: at }, message, "If it holds amounts, convert them or leave it out."));
    return { ...field, unit: 0.01 };
  });
  return { ...layout, fields };
}

/** The rows of a sheet, with each cell parsed. A cell that cannot be is reported and left empty. */
export function readEntries(layout: Layout, conventions: Conventions, faults: FileFault[]): Entry[] {
  const { sheet, fields, headers, headerRow } = layout;
  const entries: Entry[] = [];
  if (!fields.length && !sheet.exact) return entries;
  const furniture = sheet.exact ? () => undefined : furnitureOf(layout);
  const slipped = slipOf(layout);
  const cutShort = lineCutShort(layout);
  const subject = fields.find(({ column }) => column.type === "name" && column.required);
  const names = fields.filter(({ column }) => column.type === "name");
  const readRow = rowReader(isList(layout.shape) ? withPercentages(layout, conventions, faults) : layout, conventions);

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
    const read = readRow(cells, ({ at }, { message, fix }) => {
      if (hasSlipped) return;
      faults.push(
        faultAt(layout, { row: line, column: at }, { message: `${at === subject?.at ? "" : whose()}${message}`, fix }),
      );
    });
    for (const { at } of names) {
      const cell = cells[at];
      if (typeof cell === "object" && cell.kind === "date") {
        const message = `The cell holds the date ${cell.date}, which Excel may have made of a name such as 3-1.`;
        faults.push(warningAt(layout, { row: line, column: at }, message, "Format it as text, and type it again."));
      } else if (typeof cell === "string" && cell.at(-3) === "+" && !sheet.exact && /^\d[.,]\d+E\+\d\d$/.test(cell)) {
        const message = `${quoted(cell)} looks like a long number that Excel has shortened.`;
        faults.push(
          warningAt(layout, { row: line, column: at }, message, "Format the column as text, and export it again."),
        );
      }
    }
    entries.push({ row: read.row, layout, line, businessDays: read.businessDays, currencies: read.currencies });
    if (entries.length > limits.rowsPerTable) {
      const message = `It has more than ${limits.rowsPerTable.toLocaleString("en-US")} rows.`;
      faults.push(faultAt(layout, {}, { message, fix: "Split the data by product family." }));
      return [];
    }
  }
  return entries;
}
