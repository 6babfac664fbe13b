import { CsvError, parse } from "csv-parse/sync";
import { dataError } from "../../shared/model/faults.ts";
import { limits } from "../../shared/model/limits.ts";
import { matchHeader, shapeNamed } from "../../shared/sheets/headers.ts";
import { HEADER_WITHIN } from "../../shared/sheets/layout.ts";
import type { Sheet } from "../../shared/sheets/sheet.ts";
import { MOST_CELLS, MOST_COLUMNS, tooManyCells, tooManyColumns, tooManyRows } from "./refusals.ts";

/** Excel may pad a row with this many empty cells. */
const EXCEL_COLUMNS = 16_384;
const DELIMITERS = ["\t", ";", ",", "|"];

/** The delimiter that parts a line into known headers, or else most lines into as many cells. */
function findDelimiter(text: string): string {
  const lines = text
    .slice(0, 50_000)
    .replace(/"[^"]*"/g, (cell) => cell.replace(/[\t;,|\r\n"]/g, " "))
    .split(/\r\n?|\n/)
    .filter((line) => line.trim())
    .slice(0, 60);
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
    const known = rows.map((cells) => cells.filter((cell) => matchHeader("strokes", cell)).length);
    const widths = [...Map.groupBy(rows, (cells) => cells.length).values()];
    const headers = Math.max(0, ...known.filter((count) => count > 1));
    return headers * 100 + Math.max(0, ...widths.map((alike) => alike.length));
  });
  const best = Math.max(...scores);
  return best ? DELIMITERS[scores.indexOf(best)] : ",";
}

/** Counts rows and cells in one quick pass, so that a file past the limits is never parsed. */
function checkSize(file: string, text: string, delimiter: string): void {
  const [mark, quote, feed, carriageReturn] = Array.from(`${delimiter}"\n\r`, (each) => each.charCodeAt(0));
  let [rows, cells, cellsBefore, inQuotes] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) inQuotes = !inQuotes;
    else if (code === mark && ++cells - cellsBefore > EXCEL_COLUMNS) throw tooManyColumns(file);
    else if (code === carriageReturn || (code === feed && text.charCodeAt(at - 1) !== carriageReturn)) {
      if (!inQuotes && ++rows > limits.rowsPerTable + HEADER_WITHIN) throw tooManyRows(file);
      if ((cellsBefore = ++cells) > MOST_CELLS) throw tooManyCells(file);
    }
  }
}

function parseRows(file: string, text: string, delimiter: string): string[][] {
  const options = {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    // An inch mark, as in 3" pipe, is no quote.
    relax_quotes: true,
    // A space may stand between a delimiter and a quote. Trimming would swallow tabs that part empty cells.
    ltrim: delimiter !== "\t",
  };
  try {
    // So may one stand after the closing quote, which relaxed quoting would then take for text.
    return parse(delimiter === "\t" ? text : closeUp(text, delimiter), options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    const message =
      error.code === "CSV_QUOTE_NOT_CLOSED" ? "A quote opens here and never closes." : `${error.message}.`;
    throw dataError(message, 'Close it, and write a quote inside a quoted cell as "".', { sheet: file, row });
  }
}

/** Takes out the spaces between a quoted cell and the delimiter after it. */
function closeUp(text: string, delimiter: string): string {
  if (!/" +(?:[,;|]|$)/m.test(text)) return text;
  const mark = delimiter.replace(/\W/, "\\$&");
  return text.replace(new RegExp(`(?<=^|${mark})( *"[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, "gm"), "$1");
}

/** The table in a text file, and those that follow it under lines such as `[Orders]`. */
export function readCsv(file: string, content: string): Sheet[] {
  const hint = /^"?sep=([^\r\n])"?[^\r\n\w]*(?=[\r\n])/i.exec(content);
  // The hint's line stays, empty, so that rows keep their numbers.
  const text = content.slice(hint?.[0].length ?? 0);
  const delimiter = hint?.[1] ?? findDelimiter(text);
  checkSize(file, text, delimiter);
  const rows = parseRows(file, text, delimiter);
  if (rows.some((cells) => cells.length > MOST_COLUMNS && cells.slice(MOST_COLUMNS).some(Boolean)))
    throw tooManyColumns(file);

  const sections = rows.flatMap((cells, line) => {
    const tab = cells[0].startsWith("[") && cells.every((cell, at) => !at || !cell) && /^\[(.+)\]$/.exec(cells[0])?.[1];
    return tab && shapeNamed(tab) ? { tab, line } : [];
  });
  const first: Sheet = { file, delimiter, rows: rows.slice(0, sections[0]?.line) };
  return [
    first,
    ...sections.map(({ tab, line }, at) => ({
      file,
      tab,
      delimiter,
      offset: line + 1,
      rows: rows.slice(line + 1, sections[at + 1]?.line),
    })),
  ];
}
