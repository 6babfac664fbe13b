import { Option } from "commander";
import { dataError } from "../../shared/basics/faults.ts";
import type { ExportSheet } from "../files/write/workbook.ts";
import { saveFile } from "./replace.ts";

export function workbookOption(): Option {
  return new Option("--to <PATH>", "also write the plan to this .xlsx workbook").argParser((path) => {
    if (!/\.xlsx$/i.test(path)) throw dataError(`${path} is no workbook.`, "End its name in .xlsx.");
    return path;
  });
}

export async function saveWorkbook(path: string, sheets: ExportSheet[]): Promise<void> {
  const { writeWorkbook } = await import("../files/write/workbook.ts");
  await saveFile(path, await writeWorkbook(sheets));
}
