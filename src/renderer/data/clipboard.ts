import type { Column } from "../../shared/data/schema/columns.ts";
import type { UnsavedRow } from "../../shared/data/edit/unsaved-rows.ts";
import { dataError } from "../../shared/basics/faults.ts";
import { limits } from "../../shared/data/limits.ts";
import { keyOf } from "../../shared/data/rows.ts";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { conventionsOfCells } from "../../shared/sheets/cells/conventions.ts";
import { typeInto, userConventions } from "./cell-text.ts";
import { columnsOf, draftOf, type GridLine, textOf } from "./lines.ts";
import type { Area } from "./selection.ts";
import { joinClipboard, splitClipboard } from "./tab-separated.ts";

export function copyArea(
  table: TableName,
  lines: GridLine[],
  { top, bottom, left, right }: Area,
  headers = false,
): string {
  const columns = columnsOf(table).slice(left, right + 1);
  const rows = lines.slice(top, bottom + 1).map((line) => columns.map(([key]) => textOf(line, key, true)));
  return joinClipboard(headers ? [columns.map(([, { label }]) => label), ...rows] : rows);
}

type Target = [key: string, column: Column] | undefined;

export interface Paste {
  drafts: UnsavedRow[];
  /** What the planner should know of how it was read. */
  remarks: string[];
}

/** The columns that a first row names, where it is a row of headers. */
function headerTargets(table: TableName, first: string[]): Target[] | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_*]+/g, "");
  const targets = first.map((text) =>
    columnsOf(table).find(([key, { label }]) => [key, label].some((name) => plain(name) === plain(text))),
  );
  const found = targets.filter(Boolean).map((target) => target![0]);
  const distinct = new Set(found).size === found.length;
  return distinct && found.length >= 2 && found.length * 2 >= first.length ? targets : undefined;
}

/**
 * The rows that a paste makes. Cells go in from the corner of the selection, and a smaller block fills it. Under a row
 * of headers they go by column name instead: to the row with the same key, else to a new one.
 */
export function planPaste(table: TableName, shown: GridLine[], all: GridLine[], area: Area, text: string): Paste {
  let block = splitClipboard(text);
  if (block.length > limits.rowsPerTable) {
    throw dataError(`The clipboard holds more than ${limits.rowsPerTable} rows.`, "Copy fewer.");
  }
  const remarks: string[] = [];
  const named = block.length > 1 ? headerTargets(table, block[0]) : undefined;
  if (named) {
    const unknown = block[0].filter((header, index) => header.trim() && !named[index]);
    if (unknown.length) remarks.push(`Left out, as no column is called so: ${unknown.join(", ")}.`);
    block = block.slice(1).filter((row) => row.some((cell) => cell.trim()));
  } else block = repeatOver(block, area);

  const targets: Target[] = named ?? columnsOf(table).slice(area.left);
  if (!named && block.some((row) => row.slice(targets.length).some(Boolean))) {
    remarks.push("Cells past the last column were left out.");
  }
  const conventions = conventionsOfCells(cellsOf(block, targets), userConventions);
  const fill = (row: string[], line?: GridLine): UnsavedRow => {
    const draft = { ...draftOf(table, line), renames: false };
    row.forEach((cell, index) => targets[index] && typeInto(draft, ...targets[index], cell, conventions));
    return draft;
  };
  if (conventions.decimal !== userConventions.decimal)
    remarks.push(`Numbers were read with a decimal ${conventions.decimal}.`);
  if (conventions.dates !== userConventions.dates) {
    remarks.push(`Dates were read with the ${conventions.dates === "dmy" ? "day" : "month"} first.`);
  }
  if (!named) return { remarks, drafts: block.map((row, index) => fill(row, shown[area.top + index])) };

  const { key } = tableOf(table);
  const byKey = new Map(key && all.map((line) => [keyOf(key, line.cells), line]));
  const drafts = block.map((row) => {
    const fresh = fill(row);
    const id = key && keyOf(key, fresh.cells);
    const line = id === undefined ? undefined : byKey.get(id);
    // A second row with this key becomes a new one, and is then marked as a repeat.
    byKey.delete(id);
    return line ? fill(row, line) : fresh;
  });
  const matched = drafts.filter(({ before }) => before).length;
  return {
    drafts,
    remarks: [
      `By their headers, ${matched} went to rows that were there and ${drafts.length - matched} are new.`,
      ...remarks,
    ],
  };
}

function* cellsOf(block: string[][], targets: Target[]): Generator<[Column, string]> {
  for (const row of block)
    for (const [index, text] of row.entries()) if (targets[index]) yield [targets[index][1], text];
}

/** As in Excel, a block that fits a whole number of times fills the selection. */
function repeatOver(block: string[][], { top, bottom, left, right }: Area): string[][] {
  const height = bottom - top + 1;
  const width = right - left + 1;
  const cols = block[0].length;
  if (height % block.length || block.some((row) => row.length !== cols)) return block;
  const length = width % cols ? cols : width;
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length }, (_, col) => block[row % block.length][col % cols]),
  );
}
