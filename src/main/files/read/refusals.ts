import { dataError, type PlanningError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";

export const MOST_COLUMNS = 1000;
/** In one file, empty ones included. */
export const MOST_CELLS = 30_000_000;

const SPLIT = "Split the data by product family.";

function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / 2 ** 20).toLocaleString("en-US")} MB`;
}

export function tooLarge(file: string, bytes: number): PlanningError {
  return dataError(`${file} holds ${megabytes(bytes)}, past the limit of ${megabytes(limits.fileBytes)}.`, SPLIT);
}

export function tooLargeUnpacked(file: string): PlanningError {
  const message = `${file} unpacks to more than the limit of ${megabytes(limits.unpackedBytes)}.`;
  return dataError(message, "Copy the tables into a new workbook, or split the data by product family.");
}

export function tooManyRows(sheet: string): PlanningError {
  return dataError(`It has more rows than the limit of ${limits.rowsPerTable.toLocaleString("en-US")}.`, SPLIT, {
    sheet,
  });
}

export function tooManyColumns(sheet: string): PlanningError {
  return dataError(`It has more columns than the limit of ${MOST_COLUMNS}.`, "Delete those that hold no data.", {
    sheet,
  });
}

export function tooManyCells(file: string): PlanningError {
  return dataError(`${file} has more cells than the limit of ${MOST_CELLS.toLocaleString("en-US")}.`, SPLIT);
}

export function damagedWorkbook(file: string, detail: string): PlanningError {
  return dataError(
    `The workbook ${file} is damaged: ${detail}.`,
    "Open it in Excel and save it again, or fetch a new copy.",
  );
}
