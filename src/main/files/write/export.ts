import { mkdirSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { dataError } from "../../../shared/basics/faults.ts";
import { completeTables, tableNames, type Tables } from "../../../shared/data/schema/tables.ts";
import { filledSheets, tableSheet, templateSheets } from "../../../shared/sheets/export.ts";
import { shapeNamed } from "../../../shared/sheets/columns/headers.ts";
import { onFile } from "../../workspace/errors.ts";
import { placeFile } from "../../workspace/place-file.ts";
import { tableFilesIn } from "../read/sources.ts";
import { type ConfirmReplace, replaceFile, replaceInFolder } from "./replace.ts";
import { csvFiles, type CsvStyle, flatFile, jsonFile, workbookFile } from "./write.ts";

const WORKSPACE = /^\.(?:strokeplan|sqlite3?|db)$/;

/** The files that make `folder` hold these tables and no others. */
function folderFiles(tables: Tables | undefined, folder: string, style: CsvStyle): Map<string, string> {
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
  return csvFiles([...sheets, ...emptied.map((name) => tableSheet(name, []))], style);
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

/**
 * Writes the tables, or with none the template, whole or not at all. The path's extension tells the format.
 * Where that replaces anything, gives the path at which it is kept.
 */
export async function writeData(
  tables: Tables | undefined,
  path: string,
  style: CsvStyle = {},
  confirm?: ConfirmReplace,
): Promise<string | undefined> {
  const target = resolve(path);
  const extension = /[\\/]$/.test(path) ? "" : extname(target).toLowerCase();
  const exists = onFile(target, () => statSync(target, { throwIfNoEntry: false }));
  if (!tables && exists && (!exists.isDirectory() || tableFilesIn(target).length)) {
    throw dataError(`${path} is there already, and the template would replace its data.`, "Choose another name.");
  }
  const content = extension ? await contentOf(tables, extension, style) : undefined;
  onFile(target, () => mkdirSync(dirname(target), { recursive: true }));
  if (content === undefined)
    return replaceInFolder(
      target,
      onFile(target, () => folderFiles(tables, target, style)),
      confirm,
    );
  if (!WORKSPACE.test(extension)) return replaceFile(target, content, confirm);
  if (onFile(target, () => placeFile(target, content))) return undefined;
  throw dataError(
    `There is already a file ${path}, and an export never overwrites a workspace.`,
    "Use import --into, or choose another name.",
  );
}
