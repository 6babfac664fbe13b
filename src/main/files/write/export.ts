import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { dataError } from "../../../shared/basics/faults.ts";
import { completeTables, tableNames, type Tables } from "../../../shared/data/schema/tables.ts";
import { filledSheets, tableSheet, templateSheets } from "../../../shared/sheets/export.ts";
import { shapeNamed } from "../../../shared/sheets/columns/headers.ts";
import { onFile } from "../../workspace/errors.ts";
import { placeFile } from "../../workspace/place-file.ts";
import { isWorkspaceFile, tableFilesIn } from "../read/sources.ts";
import { csvFiles, type CsvStyle, flatFile, jsonFile, workbookFile } from "./write.ts";

const WORKSPACE = /^\.(?:strokeplan|sqlite3?|db)$/;

/** Writes every file beside the folder's place first, so that a full disk leaves what was there. */
function placeFolder(folder: string, files: Map<string, string>): void {
  const exists = statSync(folder, { throwIfNoEntry: false });
  const draft = mkdtempSync(join(exists ? folder : dirname(folder), ".strokeplan-"));
  try {
    const fresh = join(draft, "new");
    mkdirSync(fresh);
    for (const [name, content] of files) writeFileSync(join(fresh, name), content, { flush: true });
    if (!exists) return renameSync(fresh, folder);
    const present = new Set(readdirSync(folder));
    const moves: [string, string][] = [];
    const move = (from: string, to: string): void => (renameSync(from, to), void moves.push([from, to]));
    try {
      // The strokes go first and come last: a folder caught between is refused, and never read as half of each.
      const names = [...files.keys()];
      for (const name of names) if (present.has(name)) move(join(folder, name), join(draft, name));
      for (const name of names.toReversed()) move(join(fresh, name), join(folder, name));
    } catch (error) {
      // On Windows, a file that is open in Excel cannot be moved.
      for (const [from, to] of moves.toReversed()) renameSync(to, from);
      throw error;
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function exportFolder(tables: Tables | undefined, folder: string, style: CsvStyle): void {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) throw dataError(`${folder} is a file, not a folder.`, "Choose another name.");
  const present = stats ? tableFilesIn(folder) : [];
  const rival = present.find((name) => shapeNamed(name) && !tableNames.some((table) => name === `${table}.csv`));
  if (rival)
    throw dataError(`${folder} holds ${rival}, which would be read with the export.`, "Choose another folder.");
  const blocked =
    stats && tableNames.find((name) => statSync(join(folder, `${name}.csv`), { throwIfNoEntry: false })?.isDirectory());
  if (blocked) throw dataError(`${join(folder, blocked)}.csv is a folder.`, "Choose another folder.");
  // The file of a table that is now empty must not keep its old rows.
  const emptied = tableNames.filter((name) => present.includes(`${name}.csv`) && !tables?.[name].length);
  const sheets = tables ? filledSheets(tables) : templateSheets();
  placeFolder(folder, csvFiles([...sheets, ...emptied.map((name) => tableSheet(name, []))], style));
}

async function contentOf(tables: Tables | undefined, extension: string, style: CsvStyle): Promise<string | Uint8Array> {
  if (extension === ".xlsx") return workbookFile(tables);
  if (extension === ".json") return jsonFile(completeTables(tables));
  if (/^\.(?:csv|tsv|txt)$/.test(extension))
    return flatFile(completeTables(tables), { ...style, tabs: extension !== ".csv" });
  if (WORKSPACE.test(extension)) return (await import("../../workspace/workspace.ts")).workspaceImage(tables ?? {});
  const fix = "End the name in .xlsx, .csv, .tsv, .txt, .json or .strokeplan, or in / for a folder of CSV files.";
  throw dataError(`Strokeplan does not write ${extension} files.`, fix);
}

/** Writes the tables, or with none the template, whole or not at all. The path's extension tells the format. */
export async function writeData(tables: Tables | undefined, path: string, style: CsvStyle = {}): Promise<void> {
  const target = resolve(path);
  const extension = /[\\/]$/.test(path) ? "" : extname(target).toLowerCase();
  const exists = onFile(target, () => statSync(target, { throwIfNoEntry: false }));
  if (!tables && exists && (!exists.isDirectory() || tableFilesIn(target).length)) {
    throw dataError(`${path} is there already, and the template would replace its data.`, "Choose another name.");
  }
  if (isWorkspaceFile(target)) {
    throw dataError(
      `${path} is a workspace, which an export never overwrites.`,
      "Use import --into, or choose another name.",
    );
  }
  const content = extension ? await contentOf(tables, extension, style) : undefined;
  onFile(target, () => {
    mkdirSync(dirname(target), { recursive: true });
    if (content === undefined) exportFolder(tables, target, style);
    else if (!placeFile(target, content, { replace: !WORKSPACE.test(extension) })) {
      throw dataError(`There is already a file ${path}.`, "Choose another name.");
    }
  });
}
