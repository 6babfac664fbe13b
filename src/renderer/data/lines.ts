import { useMemo, useState } from "react";
import type { Column } from "../../shared/data/schema/columns.ts";
import type { UnsavedRow } from "../../shared/data/edit/unsaved-rows.ts";
import { type AnyRow, type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { isNumeric, showCell, writeCell } from "./cell-text.ts";
import { useEditor } from "./editor.ts";
import { newRowId, rowId } from "./row-ids.ts";

/** One line of the grid: a stored row, a draft, or a draft over its stored row. */
export interface GridLine {
  id: number;
  cells: AnyRow;
  stored?: AnyRow;
  at?: number;
  draft?: UnsavedRow;
}

export interface Sort {
  column: string;
  descending: boolean;
}

export function columnsOf(table: TableName): [string, Column][] {
  return Object.entries(tableOf(table).columns);
}

/** A draft to type into: of this line, or without one of a new row. */
export function draftOf(table: TableName, line?: GridLine): UnsavedRow {
  const { id = newRowId(), stored: before, at, cells, draft } = line ?? {};
  return {
    id,
    table,
    before,
    at,
    cells: { ...cells },
    unread: { ...draft?.unread },
    renames: draft?.renames,
    obstacles: [],
  };
}

export function textOf(line: GridLine | undefined, key: string, forSpreadsheet = false): string {
  const unread = line?.draft?.unread[key]?.text;
  return writeCell(unread ?? line?.cells[key], forSpreadsheet);
}

/** The same line for the same row in the same place, so that an edit draws one line again and not all. */
const storedLines = new WeakMap<AnyRow, GridLine>();

function storedLine(row: AnyRow, at: number): GridLine {
  let line = storedLines.get(row);
  if (line?.at !== at) storedLines.set(row, (line = { id: rowId(row), cells: row, stored: row, at }));
  return line;
}

/** All the lines of a table, in the order of its rows. */
export function linesOf(table: TableName, rows: AnyRow[], drafts: UnsavedRow[]): GridLine[] {
  const lines = rows.map(storedLine);
  for (const draft of drafts) {
    if (draft.table !== table) continue;
    lines[draft.at ?? lines.length] = { id: draft.id, cells: draft.cells, stored: draft.before, at: draft.at, draft };
  }
  return lines;
}

/** Each word must stand in some cell of the line. Words in quotes stay together. */
function matcher(table: TableName, search: string): (line: GridLine) => boolean {
  const words = Array.from(search.toLowerCase().matchAll(/"([^"]+)"|\S+/g), ([word, phrase]) => phrase ?? word);
  const columns = columnsOf(table);
  if (!words.length) return () => true;
  return ({ cells }) => {
    let text = "";
    for (const [key, column] of columns) {
      const cell = cells[key];
      if (cell === undefined) continue;
      text += `${typeof cell === "string" ? cell : writeCell(cell)}\n`;
      if (column.type === "date") text += `${showCell(column, cell)}\n`;
    }
    text = text.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}

const collator = new Intl.Collator(navigator.language, { numeric: true });

/** Empty cells come last either way, as in Excel. */
function sortLines(table: TableName, lines: GridLine[], { column, descending }: Sort): GridLine[] {
  const numeric = isNumeric(tableOf(table).columns[column]);
  const filled = lines.filter(({ cells }) => cells[column] !== undefined);
  filled.sort((a, b) => {
    const [x, y] = descending ? [b.cells[column], a.cells[column]] : [a.cells[column], b.cells[column]];
    return numeric ? Number(x) - Number(y) : x === y ? 0 : collator.compare(String(x), String(y));
  });
  return filled.concat(lines.filter(({ cells }) => cells[column] === undefined));
}

interface Arrangement {
  /** What it was made for. */
  key: string;
  /** The place of each line by its id, and -1 for those that the search hides. */
  places: Map<number, number>;
  count: number;
}

/**
 * The lines that a search and a sort give. As in Excel, an edit does not move or hide its line, and new lines come
 * last, until the search or the sort changes.
 */
export function useLines(table: TableName, search: string, sort: Sort | undefined): GridLine[] {
  const rows = useEditor((state) => state.tables[table]) as AnyRow[];
  const drafts = useEditor((state) => state.drafts);
  const epoch = useEditor((state) => state.epoch + (state.reshaped[table] ?? 0));
  const all = useMemo(() => linesOf(table, rows, drafts), [rows, drafts, table]);
  const key = JSON.stringify([table, search, sort, epoch]);
  const [kept, setKept] = useState<Arrangement>();
  let arrangement = kept;
  if (arrangement?.key !== key) {
    const found = all.filter(matcher(table, search));
    const places = new Map(found.length < all.length ? all.map(({ id }) => [id, -1]) : []);
    (sort ? sortLines(table, found, sort) : found).forEach(({ id }, place) => places.set(id, place));
    setKept((arrangement = { key, places, count: found.length }));
  }
  return useMemo(() => {
    const placed: GridLine[] = new Array<GridLine>(arrangement.count);
    for (const line of all) {
      let place = arrangement.places.get(line.id);
      if (place === undefined) arrangement.places.set(line.id, (place = arrangement.count++));
      if (place >= 0) placed[place] = line;
    }
    return placed.filter(Boolean);
  }, [all, arrangement]);
}
