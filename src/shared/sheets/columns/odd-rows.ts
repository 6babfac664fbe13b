import { simplify } from "./headers.ts";
import type { Field } from "./choose.ts";
import type { Layout } from "./layout.ts";
import { requiredKeys, shapeOf } from "./shapes.ts";
import { isBlank, type RawCell, shownText } from "../cells/sheet.ts";
import { isTotalLabel } from "../cells/text.ts";

function isWords({ column }: Field): boolean {
  return column.type === "name" || column.type === "text";
}

/** A piece of a line drawn under the header, or no cell at all. */
function isRule(cell: RawCell): boolean {
  return isBlank(cell) || (typeof cell === "string" && /^\s*-+\s*$/.test(cell));
}

/** Tells the rows that a report adds around its data: repeated headers, totals and notes. */
export function furnitureOf(
  layout: Layout,
): (cells: RawCell[], line: number) => "header" | "total" | "note" | undefined {
  const { fields, headers, sheet, headerRow } = layout;
  const words = fields.filter(isWords);
  const figures = fields.filter((field) => !isWords(field));
  // The further rows of a stroke name only their part.
  const input = fields.find(({ key }) => key === "inputSku");
  const table = shapeOf(layout.shape!);
  const oneCellIsNoRow = (requiredKeys(table).length > 1 || layout.shape === "bill") && fields.length > 1;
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
    if (repeatsHeader(cells) || fields.every(({ at }) => isRule(cells[at]))) return "header";
    if (input && !isBlank(cells[input.at])) return undefined;
    // A sum over every column of numbers adds up the levels too.
    if (line === lastLine && layout.shape === "bill" && /^(?:grand )?total:?$/i.test(shownText(cells[0])))
      return "total";
    let filled = 0;
    for (const { at } of words) if (!isBlank(cells[at]) && ++filled > 1) return undefined;
    const given = cells.filter((cell) => !isBlank(cell)).map(shownText);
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
export function slipOf({ sheet, headers, headerRow }: Layout): (cells: RawCell[]) => boolean {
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

/** The last line, where it alone has fewer cells than the header. */
export function lineCutShort({ sheet: { rows, delimiter }, headers, headerRow }: Layout): number | undefined {
  const last = rows.length - 1;
  const isShort = (cells: RawCell[], line: number): boolean =>
    line > headerRow && cells.length > 1 && cells.length < headers.length;
  return delimiter && last > headerRow + 1 && rows.findIndex(isShort) === last ? last : undefined;
}
