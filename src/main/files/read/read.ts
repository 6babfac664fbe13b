import { basename } from "node:path";
import { aggregateTables } from "../../../shared/data/schema/workforce-tables.ts";
import { type Fault, PlanningError } from "../../../shared/basics/faults.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { deliveredOrders } from "../../../shared/model/progress.ts";
import { validateTables } from "../../../shared/data/validate/validate.ts";
import {
  assemble,
  type AssembleOptions,
  type ParsedTables,
  type Target,
} from "../../../shared/sheets/merge/assemble.ts";
import type { Conventions } from "../../../shared/sheets/cells/cells.ts";
import type { Question } from "../../../shared/sheets/columns/decide.ts";
import { type FileFault, isError } from "../../../shared/sheets/columns/faults.ts";
import type { Layout } from "../../../shared/sheets/columns/layout.ts";
import { settle, type MergedTables } from "../../../shared/sheets/merge/settle.ts";
import type { Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { isWorkspaceFile, readSources, sheetsOf, sheetsOfTables, type Source } from "./sources.ts";

export interface ReadOptions extends Omit<AssembleOptions, "partial"> {
  /** Of text files that are not UTF-8 or UTF-16, such as `windows-1250`. Default: a guess. */
  encoding?: string;
  /** Settles what the file leaves ambiguous. Without it, that is an error. */
  ask?: (question: Question) => Promise<Partial<Conventions>>;
}

export interface ReadResult {
  tables: Tables;
  warnings: Fault[];
}

/** Sheets, and what was found while getting them out of their files. */
export interface Unpacked {
  sheets: Sheet[];
  faults: Fault[];
}

export interface Reading extends MergedTables, Pick<ParsedTables, "withoutProduct" | "withoutRate"> {
  layouts: Layout[];
  questions: Question[];
  /** Whether every file was read, and the tables that are needed were found. */
  whole: boolean;
}

export async function workspaceTables(path: string): Promise<Tables> {
  const { openWorkspace } = await import("../../workspace/workspace.ts");
  const workspace = openWorkspace(path, { readOnly: true });
  try {
    return workspace.read().tables;
  } finally {
    workspace.close();
  }
}

/** A file that cannot be read does not hide the faults of the others. */
export async function unpack(sources: Source[], encoding?: string): Promise<Unpacked> {
  const unpacked: Unpacked = { sheets: [], faults: [] };
  for (const source of sources) {
    try {
      unpacked.sheets.push(...(await sheetsOf(source, encoding, unpacked.faults)));
    } catch (error) {
      if (!(error instanceof PlanningError)) throw error;
      unpacked.faults.push(...error.faults);
    }
  }
  return unpacked;
}

export async function unpackPaths(paths: string[], encoding?: string): Promise<Unpacked> {
  const files = paths.filter((path) => !isWorkspaceFile(path));
  const unpacked = await unpack(files.flatMap(readSources), encoding);
  for (const path of paths.filter(isWorkspaceFile)) {
    unpacked.sheets.push(...sheetsOfTables(basename(path), await workspaceTables(path)));
  }
  return unpacked;
}

function lackOfTables({ layouts }: Pick<Reading, "layouts">, target?: Target): FileFault[] {
  const shapes = layouts.flatMap(({ shape }) => shape ?? []);
  // An aggregate plan needs no strokes.
  const standsAlone = (shape: string): boolean =>
    ["strokes", "bill", "prices", "parts", "demand"].includes(shape) || shape in aggregateTables;
  if (target && target.mode !== "replace" ? shapes.length : shapes.some(standsAlone)) return [];
  const headers = layouts.length === 1 && !layouts[0].sheet.exact ? layouts[0].headers.slice(0, 12).join(", ") : "";
  const message = `There is no strokes table${headers ? ` under the headers ${headers.slice(0, 200)}` : " in the data"}.`;
  const fix =
    "Give it the columns Stroke, SKU and Site, or those of a bill or a price list. Else map its columns, or start from the template.";
  return [{ severity: "error", table: "strokes", message, fix }];
}

/** Reads and validates sheets, as they stand or as they would after an import into `target`. Refuses nothing. */
export function readSheets({ sheets, faults }: Unpacked, options: ReadOptions, into?: Target): Reading {
  const target = into?.tables.commitments.length
    ? { ...into, delivered: new Set(deliveredOrders(into.tables).keys()) }
    : into;
  const draft = assemble(sheets, options, target);
  const unopened = faults.some((fault) => isError(fault) && !fault.table);
  const lacking = unopened ? [] : lackOfTables(draft, target);
  const whole = !unopened && !lacking.length;
  draft.faults = [...faults, ...lacking, ...draft.faults];
  return {
    ...settle(draft, target, !whole),
    whole,
    layouts: draft.layouts,
    questions: draft.questions,
    withoutProduct: draft.withoutProduct,
    withoutRate: draft.withoutRate,
  };
}

/** Reads the sheets and asks what is open. Gives too the options with the answers. */
export async function withAnswers(
  unpacked: Unpacked,
  options: ReadOptions,
  target?: Target,
): Promise<{ reading: Reading; options: ReadOptions }> {
  const reading = readSheets(unpacked, options, target);
  if (!options.ask || !reading.questions.length) return { reading, options };
  const answers = { ...options.answers };
  for (const open of reading.questions) answers[open.file] = { ...answers[open.file], ...(await options.ask(open)) };
  return { reading: readSheets(unpacked, { ...options, answers }, target), options: { ...options, answers } };
}

/** Addresses serve the import dialog alone. */
function plain(fault: FileFault): FileFault {
  return { ...fault, address: undefined };
}

/** The faults, with the open questions among them, for where nobody can be asked. */
export function plainFaults({ questions, faults }: Reading): FileFault[] {
  return [...questions.map(({ fault }) => fault), ...faults].map(plain);
}

/** Throws with every fault where there is an error. */
export function requireSound(reading: Reading): Reading {
  if (reading.questions.length || reading.faults.some(isError)) throw new PlanningError("data", plainFaults(reading));
  return reading;
}

/** As `readSheets`, but asks what is open. What stays open is among the faults. */
export async function askAndRead(unpacked: Unpacked, options: ReadOptions, target?: Target): Promise<Reading> {
  const { reading } = await withAnswers(unpacked, options, target);
  return { ...reading, questions: [], faults: plainFaults(reading), locate: (fault) => plain(reading.locate(fault)) };
}

export async function readSoundSheets(unpacked: Unpacked, options: ReadOptions, target?: Target): Promise<Reading> {
  return requireSound(await askAndRead(unpacked, options, target));
}

/** The validated tables of a workspace, a workbook, a folder of CSV files, one flat file or a JSON file. */
export async function readData(path: string, options: ReadOptions = {}): Promise<ReadResult> {
  if (!isWorkspaceFile(path)) {
    const { tables, faults } = await readSoundSheets(await unpackPaths([path], options.encoding), options);
    return { tables, warnings: faults };
  }
  const tables = await workspaceTables(path);
  const faults = validateTables(tables);
  if (faults.some(isError)) throw new PlanningError("data", faults);
  return { tables, warnings: faults };
}
