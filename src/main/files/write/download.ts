import { zipSync } from "fflate";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { filledSheets } from "../../../shared/sheets/export.ts";
import type { DecimalMark } from "../../../shared/sheets/cells/numbers.ts";
import { csvFiles, flatFile, jsonFile, workbookFile } from "./write.ts";

/** `zip` holds a CSV file for each table: a window cannot save a folder. */
export type DownloadFormat = "xlsx" | "zip" | "csv" | "json" | "template";

export async function downloadOf(tables: Tables, format: DownloadFormat, decimal: DecimalMark): Promise<Uint8Array> {
  if (format === "xlsx" || format === "template") return workbookFile(format === "xlsx" ? tables : undefined);
  if (format !== "zip") return Buffer.from(format === "csv" ? flatFile(tables, { decimal }) : jsonFile(tables));
  const files = Array.from(csvFiles(filledSheets(tables), { decimal }), ([name, text]) => [name, Buffer.from(text)]);
  return zipSync(Object.fromEntries(files) as Record<string, Uint8Array>);
}
