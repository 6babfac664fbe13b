import type { Tables } from "../../shared/data/schema/tables.ts";
import type { Conventions } from "../../shared/sheets/cells/cells.ts";
import { correct, type Correction } from "../../shared/sheets/columns/corrections.ts";
import type { Question } from "../../shared/sheets/columns/decide.ts";
import { type FileFault, isError, rowNumber } from "../../shared/sheets/columns/faults.ts";
import { hasData, HEADER_WITHIN, type Layout, type Mapping, mappingOf } from "../../shared/sheets/columns/layout.ts";
import { compareTables, type ImportMode, type TableChanges } from "../../shared/sheets/merge/merge.ts";
import { isBlank, type RawCell, shownText } from "../../shared/sheets/cells/sheet.ts";
import { isGuide } from "../../shared/sheets/columns/survey.ts";
import { readSheets, unpack, type Unpacked } from "./read/read.ts";
import type { Source } from "./read/sources.ts";

export interface Files {
  /** Differs wherever the sources do. */
  upload: string;
  sources: Source[];
}

/** All that the planner has said in the import dialog. */
export interface ImportSettings {
  mode: ImportMode;
  answers: Record<string, Partial<Conventions>>;
  mappings: Mapping[];
  corrections: Correction[];
  /** How the planner writes numbers and dates. */
  typing: Conventions;
  encoding?: string;
  defaultSite?: string;
}

export interface SheetView {
  index: number;
  /** How it is read now. */
  mapping: Mapping;
  by: Layout["by"];
  headerRow: number;
  rowCount: number;
  /** The number by which the planner knows row 0. */
  firstRow: number;
  isText: boolean;
  /** Its first rows, among which the header is. */
  top: string[][];
}

export interface ImportPreview {
  sheets: SheetView[];
  questions: Question[];
  /** Each with the cells of its row, where it has one. */
  faults: (FileFault & { cells?: string[] })[];
  /** Empty until the files can be imported. */
  changes: TableChanges[];
  ready: boolean;
}

function textsOf(cells: RawCell[]): string[] {
  return Array.from(cells, shownText);
}

function viewOf(layout: Layout): SheetView {
  const { index, by, headerRow, sheet } = layout;
  const rowCount = sheet.rows.filter((cells, line) => line > headerRow && !cells.every(isBlank)).length;
  const top = sheet.rows.slice(0, HEADER_WITHIN + 3).map(textsOf);
  return {
    index,
    mapping: mappingOf(layout),
    by,
    headerRow,
    rowCount,
    top,
    firstRow: rowNumber(layout, 0),
    isText: Boolean(sheet.delimiter),
  };
}

const KEEP_MS = 120_000;

/** Unpacking a large workbook takes seconds, and each correction asks for a new preview of the same files. */
let latest: { id: string; unpacked: Promise<Unpacked>; expiry: NodeJS.Timeout } | undefined;

function unpackOnce({ upload, sources }: Files, encoding?: string): Promise<Unpacked> {
  const id = `${upload} ${encoding}`;
  const unpacked = latest?.id === id ? latest.unpacked : unpack(sources, encoding);
  clearTimeout(latest?.expiry);
  latest = { id, unpacked, expiry: setTimeout(() => (latest = undefined), KEEP_MS).unref() };
  return unpacked;
}

/** What importing these files would do, with the tables to import once nothing stands in the way. */
export async function previewImport(
  files: Files,
  settings: ImportSettings,
  existing: Tables,
): Promise<{ preview: ImportPreview; incoming?: Tables }> {
  const unpacked = await unpackOnce(files, settings.encoding);
  const sheets = correct(unpacked.sheets, settings.corrections, settings.typing);
  const reading = readSheets({ ...unpacked, sheets }, settings, { tables: existing, mode: settings.mode });
  const { questions, faults, layouts } = reading;
  const ready = !questions.length && !faults.some(isError);
  const preview: ImportPreview = {
    sheets: layouts
      .filter((layout, at) => hasData({ ...layout, sheet: unpacked.sheets[at] }) && !isGuide(layout.sheet))
      .map(viewOf),
    questions,
    faults: faults.map((fault) => {
      const { address } = fault;
      return address ? { ...fault, cells: textsOf(sheets[address.sheet].rows[address.row]) } : fault;
    }),
    changes: ready ? compareTables(existing, reading.tables) : [],
    ready,
  };
  return { preview, incoming: ready ? reading.incoming : undefined };
}
