import { limits } from "../model/limits.ts";
import type { AnyRow } from "../model/tables.ts";
import { quoted } from "../model/validate-cell.ts";
import { type Conventions, parseCell } from "./cells.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import { simplify } from "./headers.ts";
import type { Field, Layout } from "./layout.ts";
import { currencyOf } from "./numbers.ts";
import { requiredKeys, shapeOf } from "./shapes.ts";
import { isBlank, type RawCell, shownText } from "./sheet.ts";
import { isTotalLabel } from "./text.ts";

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

function isWords({ column }: Field): boolean {
  return column.type === "name" || column.type === "text";
}

/** Tells the rows that a report adds around its data: repeated headers, totals and notes. */
function furnitureOf(layout: Layout): (cells: RawCell[], line: number) => "header" | "total" | "note" | undefined {
  const { fields, headers, sheet, headerRow } = layout;
  const words = fields.filter(isWords);
  const figures = fields.filter((field) => !isWords(field));
  const table = shapeOf(layout.shape!);
  const oneCellIsNoRow = requiredKeys(table).length > 1 && fields.length > 1;
  const lastLine = sheet.rows.findLastIndex((cells) => !cells.every(isBlank));
  const lastFull = sheet.rows.findLastIndex((cells) => cells.filter((cell) => !isBlank(cell)).length > 1);
  const gap = sheet.rows.findIndex((cells, line) => line > Math.max(lastFull, headerRow) && cells.every(isBlank));
  const figure = figures[0] ?? fields[1];
  const figureHeader = figure && simplify(headers[figure.at]);
  const repeatsHeader = (cells: RawCell[]): boolean => {
    const probe = figure && cells[figure.at];
    if (typeof probe !== "string" || probe.length < 2 || /^\d/.test(probe) || simplify(probe) !== figureHeader)
      return false;
    return fields.every(({ at }) => simplify(shownText(cells[at])) === simplify(headers[at]));
  };

  return (cells, line) => {
    if (repeatsHeader(cells)) return "header";
    let filled = 0;
    for (const { at } of words) if (!isBlank(cells[at]) && ++filled > 1) return undefined;
    const given = cells.filter((cell) => !isBlank(cell)).map(shownText);
    if (given.some((text) => /^[-=_]{3,}$/.test(text.trim())) && !/[\p{L}\p{N}]/u.test(given.join(""))) return "header";
    const label = words.map(({ at }) => shownText(cells[at])).find((text) => text.trim()) ?? given[0];
    const dated = figures.some(({ at, column }) => column.type === "date" && !isBlank(cells[at]));
    const isLast = line === Math.max(lastFull, headerRow) || line === lastLine;
    if (isTotalLabel(label) && !dated && (oneCellIsNoRow || isLast)) return "total";
    if (!oneCellIsNoRow) return undefined;
    if (given.length === 1 && (/^\s*(?:#|\/\/)/.test(label) || (gap >= 0 && line > gap))) return "note";
    const sums = (field: Field): boolean => {
      const above = sheet.rows.slice(headerRow + 1, line).map((row) => Number(row[field.at]) || 0);
      const sum = above.reduce((total, value) => total + value, 0);
      return above.length > 1 && sum !== 0 && Math.abs(sum - Number(cells[field.at])) < 0.005;
    };
    return !filled && line === lastLine && figures.some(sums) ? "total" : undefined;
  };
}

/** Tells a row whose cells have slipped to the right, as where `13,75` stands unquoted between commas. */
function slipOf({ sheet, headers, headerRow }: Layout): (cells: RawCell[]) => boolean {
  if (!sheet.delimiter) return () => false;
  const width = sheet.rows[headerRow].length;
  const ragged = sheet.rows.some((cells, line) => line > headerRow && cells.length === width);
  const split = (cell: RawCell, at: number, cells: RawCell[]): boolean =>
    /\d$/.test(shownText(cell)) && /^\d/.test(shownText(cells[at + 1]));
  return (cells) =>
    cells.length > width &&
    (cells.slice(headers.length).some((cell) => !isBlank(cell)) ||
      (ragged && sheet.delimiter === "," && cells.some(split)));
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
