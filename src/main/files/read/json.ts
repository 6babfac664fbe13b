import { dataError, type Fault } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import { FORMAT } from "../../../shared/data/schema/tables.ts";
import { quoted } from "../../../shared/data/validate/cell.ts";
import { shapeNamed } from "../../../shared/sheets/columns/headers.ts";
import type { RawCell, Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { MOST_COLUMNS, tooManyColumns, tooManyRows } from "./refusals.ts";

const SHAPE = `Write it as {"format": "${FORMAT}", "strokes": [{"stroke": ...}, ...]}.`;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parse(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw dataError(
      `${file} is not valid JSON: ${(error as Error).message.replace(/ is not valid JSON$/, "")}.`,
      "Mend it there, or export it again.",
    );
  }
}

function cellOf(value: unknown): RawCell {
  if (typeof value !== "object") return value as RawCell;
  if (value === null) return undefined;
  const isWords = Array.isArray(value) && value.every((each) => typeof each === "string");
  return { kind: "list", shown: isWords ? value.join(" ") : JSON.stringify(value).slice(0, 100) };
}

export function sheetOfRecords(file: string, tab: string, records: unknown[], faults: Fault[]): Sheet {
  if (records.length > limits.rowsPerTable) throw tooManyRows(tab);
  const places = new Map<string, number>();
  const rows = records.map((record, index): RawCell[] => {
    if (!isRecord(record)) {
      const message = `The row is ${quoted(record)}, not an object.`;
      faults.push({ severity: "error", table: tab, row: index + 1, message, fix: "Write it as {column: value}." });
      return [];
    }
    const cells: RawCell[] = [undefined];
    for (const key in record) {
      let place = places.get(key);
      if (place === undefined) places.set(key, (place = places.size));
      if (place === MOST_COLUMNS) throw tooManyColumns(tab);
      cells[place] = cellOf(record[key]);
    }
    return cells;
  });
  return { file, tab, exact: true, rows: [[...places.keys()], ...rows] };
}

/** Each array of a JSON file as a sheet, so that it is read by the same rules as any other. */
export function readJson(file: string, text: string, faults: Fault[]): Sheet[] {
  const parsed = parse(file, text);
  const content = Array.isArray(parsed) ? { strokes: parsed } : parsed;
  if (!isRecord(content)) throw dataError(`${file} holds no tables.`, SHAPE);
  const { format = FORMAT, ...tables } = content;
  if (typeof format !== "string" || format.trim().toLowerCase() !== FORMAT) {
    const fix = /^strokeplan\/\d/.test(String(format)) ? "Update Strokeplan to read it." : SHAPE;
    throw dataError(`${file} has the format ${quoted(format)}, and this version reads "${FORMAT}".`, fix);
  }
  return Object.entries(tables).flatMap(([tab, records]) => {
    if (Array.isArray(records)) return sheetOfRecords(file, tab, records, faults);
    if (records !== null && shapeNamed(tab)) {
      faults.push({ severity: "error", table: tab, message: "The table is not a list of rows.", fix: SHAPE });
    }
    return [];
  });
}
