import { type Row, tableNames, type Tables } from "../../shared/data/schema/tables.ts";
import type { Conventions } from "../../shared/sheets/cells/cells.ts";
import { correct, type Correction } from "../../shared/sheets/columns/corrections.ts";
import type { Question } from "../../shared/sheets/columns/decide.ts";
import { type FileFault, isError, rowNumber } from "../../shared/sheets/columns/faults.ts";
import { hasData, HEADER_WITHIN, type Layout, type Mapping, mappingOf } from "../../shared/sheets/columns/layout.ts";
import { compareTables, type ImportMode, type TableChanges } from "../../shared/sheets/merge/merge.ts";
import { type RawCell, shownText } from "../../shared/sheets/cells/sheet.ts";
import { isGuide } from "../../shared/sheets/columns/survey.ts";
import { type Reading, readSheets, unpack, type Unpacked } from "./read/read.ts";
import { today } from "../clock.ts";
import { followBook } from "./follow-book.ts";
import { countRows, type ImportReview, reviewImport } from "./review.ts";
import {
  describeMissingRate,
  describeUnitGap,
  missingRates,
  unitGaps,
} from "../../shared/data/validate/conversion-rules.ts";
import type { Check } from "../../shared/data/validate/check.ts";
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
  product?: string;
  units?: Row<"units">[];
  currencies?: Row<"currencies">[];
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

/** What the files leave open, and the planner can answer in the dialog. */
export interface OpenFacts {
  /** The bills that have no row for their product. */
  product: string[];
  /** How many `of` one `unit` holds. */
  units: { sku: string; unit: string; of: string }[];
  rates: string[];
}

export interface ImportPreview {
  sheets: SheetView[];
  questions: Question[];
  /** Each with the cells of its row, where it has one. */
  faults: (FileFault & { cells?: string[] })[];
  /** Empty until the files can be imported. */
  changes: TableChanges[];
  open: OpenFacts;
  /** Absent until the files can be imported. */
  review?: ImportReview;
  ready: boolean;
}

function textsOf(cells: RawCell[]): string[] {
  return Array.from(cells, shownText);
}

function viewOf(layout: Layout): SheetView {
  const { index, by, headerRow, sheet } = layout;
  const top = sheet.rows.slice(0, HEADER_WITHIN + 3).map(textsOf);
  return {
    index,
    mapping: mappingOf(layout),
    by,
    headerRow,
    rowCount: countRows(layout),
    top,
    firstRow: rowNumber(layout, 0),
    isText: Boolean(sheet.delimiter),
  };
}

/** The open facts, and the errors that only say that they are open. */
function openFactsOf({ tables, faults, withoutProduct, withoutRate }: Reading): {
  open: OpenFacts;
  isAsked: (fault: FileFault) => boolean;
} {
  const each: Check["each"] = (table, visit) => {
    if (faults.some(isError)) tables[table].forEach((row, index) => visit(row as Row<typeof table>, index));
  };
  const gaps = unitGaps(each).filter(({ sku }) => sku !== undefined);
  const rates = [...new Set([...missingRates(each).keys(), ...withoutRate])];
  const fixes = new Set([...gaps.map(describeUnitGap), ...rates.map(describeMissingRate)].map(({ fix }) => fix));
  return {
    open: { product: withoutProduct, units: gaps.map(({ sku, unit, own }) => ({ sku, unit, of: own })), rates },
    isAsked: (fault) => isError(fault) && (fixes.has(fault.fix) || fault.fix.includes("--product")),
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

/** What importing these files would do, with the tables that they change once nothing stands in the way. */
export async function previewImport(
  files: Files,
  settings: ImportSettings,
  existing: Tables,
): Promise<{ preview: ImportPreview; changed?: Partial<Tables> }> {
  const unpacked = await unpackOnce(files, settings.encoding);
  const sheets = correct(unpacked.sheets, settings.corrections, settings.typing);
  const reading = followBook(
    readSheets({ ...unpacked, sheets }, settings, { tables: existing, mode: settings.mode }),
    existing,
  );
  const { questions, faults, layouts, tables } = reading;
  const { open, isAsked } = openFactsOf(reading);
  const ready = !questions.length && !faults.some(isError);
  const preview: ImportPreview = {
    sheets: layouts
      .filter((layout, at) => hasData({ ...layout, sheet: unpacked.sheets[at] }) && !isGuide(layout.sheet))
      .map(viewOf),
    questions,
    faults: faults
      .filter((fault) => !isAsked(fault))
      .map((fault) => {
        const { address } = fault;
        return address ? { ...fault, cells: textsOf(sheets[address.sheet].rows[address.row]) } : fault;
      }),
    changes: ready ? compareTables(existing, reading.tables) : [],
    open,
    review: ready ? reviewImport(layouts, existing, tables, today(tables)) : undefined,
    ready,
  };
  const changed = tableNames.filter((name) => tables[name] !== existing[name]).map((name) => [name, tables[name]]);
  return { preview, changed: ready ? (Object.fromEntries(changed) as Partial<Tables>) : undefined };
}
