import { groupBy } from "../../../shared/basics/group.ts";
import { matchHeader, shapeNamed } from "../../../shared/sheets/columns/headers.ts";
import type { Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { splitCsv } from "./split-csv.ts";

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
    const known = rows.map(
      (cells) => cells.filter((cell) => matchHeader("strokes", cell) ?? matchHeader("bill", cell)).length,
    );
    const widths = [...groupBy(rows, (cells) => cells.length).values()];
    const headers = Math.max(0, ...known.filter((count) => count > 1));
    return headers * 100 + Math.max(0, ...widths.map((alike) => alike.length));
  });
  const best = Math.max(...scores);
  return best ? DELIMITERS[scores.indexOf(best)] : ",";
}

/** The table in a text file, and those that follow it under lines such as `[Orders]`. */
export function readCsv(file: string, content: string): Sheet[] {
  const hint = /^"?sep=([^\r\n])"?[^\r\n\w]*(?=[\r\n])/i.exec(content);
  // The hint's line stays, empty, so that rows keep their numbers.
  const text = content.slice(hint?.[0].length ?? 0);
  const delimiter = hint?.[1] ?? findDelimiter(text);
  const rows = splitCsv(file, text, delimiter);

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
