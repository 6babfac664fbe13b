import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { dataError, type Fault } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import { tableNames, type Tables } from "../../../shared/data/schema/tables.ts";
import { shapeNamed } from "../../../shared/sheets/columns/headers.ts";
import type { Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { onFile } from "../../workspace/errors.ts";
import { decodeText } from "./decode.ts";
import { readCsv } from "./csv.ts";
import { readJson, sheetOfRecords } from "./json.ts";
import { tooLarge } from "./refusals.ts";
import { unzip } from "./unzip.ts";

/** A file, from the disk or from the window. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

const SAVE_AS = "Save it as an Excel workbook (.xlsx) or as CSV.";

function startsWith(bytes: Uint8Array, mark: string): boolean {
  return Buffer.from(bytes.subarray(0, mark.length)).toString("latin1") === mark;
}

export function isWorkspace(bytes: Uint8Array): boolean {
  return startsWith(bytes, "SQLite format 3\0");
}

export function isWorkspaceFile(path: string): boolean {
  return onFile(path, () => {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    const start = Buffer.alloc(16);
    const file = openSync(path, "r");
    try {
      readSync(file, start);
    } finally {
      closeSync(file);
    }
    return isWorkspace(start);
  });
}

/** Names that start with a dot or `~$` are the system's or Excel's. */
function mayHoldTables(name: string): boolean {
  return /^(?!\.|~\$|readme\b|licen[cs]e\b).*\.(?:csv|tsv|txt|xlsx)$/is.test(name);
}

export function tableFilesIn(folder: string): string[] {
  const names = readdirSync(folder)
    .filter(mayHoldTables)
    .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
    .sort();
  // Beside strokes.csv, a workbook or a text file of another name is a copy or a note.
  const hasStrokes = names.some((name) => shapeNamed(name) === "strokes");
  return names.filter((name) => !hasStrokes || /\.[ct]sv$/i.test(name) || shapeNamed(name));
}

/** A file, or the files of a folder. Their size is checked before any is read. */
export function readSources(path: string): Source[] {
  return onFile(path, () => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw dataError(`There is no file or folder ${path}.`, "Check the path.");
    if (!stats.isDirectory() && !stats.isFile() && !stats.isFIFO())
      throw dataError(`${path} is not a file.`, "Check the path.");
    const paths = stats.isDirectory() ? tableFilesIn(path).map((name) => join(path, name)) : [path];
    if (!paths.length)
      throw dataError(`The folder ${path} holds no CSV file.`, "Put strokes.csv there, or name a file.");
    const size = paths.reduce((sum, each) => sum + statSync(each).size, 0);
    if (size > limits.fileBytes) throw tooLarge(path, size);
    return paths.map((each) => ({ name: basename(each), bytes: readFileSync(each) }));
  });
}

export function sheetsOfTables(file: string, tables: Tables): Sheet[] {
  return tableNames.map((name) => sheetOfRecords(file, name, tables[name], []));
}

/** The sheets in a file other than a workspace. Its content tells its format: ERPs give `.xls` to plain text. */
export async function sheetsOf(
  { name, bytes }: Source,
  encoding: string | undefined,
  faults: Fault[],
): Promise<Sheet[]> {
  if (bytes.length > limits.fileBytes) throw tooLarge(name, bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (startsWith(bytes, "PK\x03\x04")) {
    const archive = unzip(name, buffer);
    const texts = archive.names.filter((each) => /\.(?:csv|tsv|txt)$/i.test(each) && mayHoldTables(basename(each)));
    if (!texts.length || archive.names.includes("[Content_Types].xml"))
      return (await import("./xlsx.ts")).readXlsx(name, archive);
    const sheets: Sheet[] = [];
    for (const each of texts)
      sheets.push(...(await sheetsOfText(basename(each), archive.read(each)!, encoding, faults)));
    return sheets;
  }
  if (startsWith(bytes, "\xd0\xcf\x11\xe0")) {
    const fix = "Save it as an Excel workbook (.xlsx) without a password, or as CSV.";
    throw dataError(`${name} is an old .xls workbook, or has a password.`, fix);
  }
  if (/\.strokeplan$/i.test(name))
    throw dataError(`${name} is not a workspace, or is damaged.`, "Use a copy or a backup of it.");
  return sheetsOfText(name, buffer, encoding, faults);
}

async function sheetsOfText(
  name: string,
  buffer: Buffer,
  encoding: string | undefined,
  faults: Fault[],
): Promise<Sheet[]> {
  const start = buffer.subarray(0, 1000);
  const isBinary =
    ["%PDF", "\x89PNG"].some((mark) => startsWith(buffer, mark)) ||
    start.filter((byte) => byte > 0 && byte < 9).length > start.length / 50 + 2;
  const text = isBinary && start[0] < 0xfe ? "\0" : await decodeText(name, buffer, encoding, faults);
  if (
    /^[^\r\n]{0,200}\0/.test(text) ||
    /^\s*<(?:[?!]|html|table)/i.test(text) ||
    (/\.xls[xm]$/i.test(name) && !/[,;\t]/.test(text))
  ) {
    throw dataError(`${name} is not a workbook, a CSV file, a JSON file or a workspace.`, SAVE_AS);
  }
  if (/\.json$/i.test(name) || /^\s*(?:\{\s*"|\[\s*\{)/.test(text)) return readJson(name, text, faults);
  return readCsv(name, text);
}
