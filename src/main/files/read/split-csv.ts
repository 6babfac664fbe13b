import { dataError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import { HEADER_WITHIN } from "../../../shared/sheets/columns/layout.ts";
import { MOST_CELLS, MOST_COLUMNS, tooManyCells, tooManyColumns, tooManyRows } from "./refusals.ts";

// csv-parse builds an exception for every row that is not as long as the first, which under a title is all of them.

const QUOTE = '"'.charCodeAt(0);
const SPACE = " ".charCodeAt(0);
const FEED = "\n".charCodeAt(0);
const RETURN = "\r".charCodeAt(0);

/** The place of the quote that ends a cell, or -1. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/**
 * The rows of CSV text (RFC 4180), with any line ends and any number of cells. Spaces may stand around a quoted cell.
 * A quote that does not wrap a whole cell, such as the inch mark in `3" pipe`, is text.
 */
export function splitCsv(file: string, text: string, delimiter: string): string[][] {
  const mark = delimiter.charCodeAt(0);
  const endsCell = (at: number): boolean => {
    const code = text.charCodeAt(at);
    return code === mark || code === FEED || code === RETURN || at >= text.length;
  };
  const pastSpaces = (from: number): number => {
    let at = from;
    while (text.charCodeAt(at) === SPACE && mark !== SPACE) at++;
    return at;
  };
  const rows: string[][] = [];
  let cells: string[] = [];
  let count = 0;

  for (let start = 0; start < text.length || cells.length; start++) {
    let end = pastSpaces(start);
    let cell: string | undefined;
    if (text.charCodeAt(end) === QUOTE) {
      const closing = closingQuote(text, end);
      const inner = text.slice(end + 1, closing);
      const wraps = closing >= 0 && endsCell(pastSpaces(closing + 1));
      if (closing < 0 || (!wraps && /[\r\n]/.test(inner))) {
        const fix = 'Close it, and write a quote inside a quoted cell as "".';
        throw dataError("A quote opens here and does not close its cell.", fix, { sheet: file, row: rows.length + 1 });
      }
      if (wraps) cell = inner.includes('"') ? inner.split('""').join('"') : inner;
      end = pastSpaces(closing + 1);
    }
    while (!endsCell(end)) end++;
    cell ??= text.slice(start, end);
    // Excel may pad a row with thousands of empty cells.
    if (cells.length < MOST_COLUMNS) cells.push(cell);
    else if (cell) throw tooManyColumns(file);
    if (++count > MOST_CELLS) throw tooManyCells(file);
    start = end;
    if (text.charCodeAt(end) === mark) continue;
    if (rows.push(cells) > limits.rowsPerTable + HEADER_WITHIN) throw tooManyRows(file);
    cells = [];
    if (text.charCodeAt(end) === RETURN && text.charCodeAt(end + 1) === FEED) start++;
  }
  return rows;
}
