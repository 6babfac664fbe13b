import { groupBy } from "../../basics/group.ts";
import type { Fault } from "../../basics/faults.ts";
import {
  type AnyRow,
  completeTables,
  type TableName,
  tableNames,
  tableOf,
  type Tables,
} from "../../data/schema/tables.ts";
import { validateTables } from "../../data/validate/validate.ts";
import type { ParsedTables } from "./assemble.ts";
import { type Entry, faultOfEntry } from "../columns/entries.ts";
import { type FileFault, isError, rowNumber } from "../columns/faults.ts";
import { missingKeys } from "../columns/layout.ts";
import { type ImportMode, mergeTables } from "./merge.ts";

export interface MergedTables {
  /** The tables of the files alone. */
  incoming: Tables;
  /** With those that they are imported into. */
  tables: Tables;
  /** Errors first, each by sheet and row. The draft's open questions are not among them. */
  faults: FileFault[];
  /** Traces a fault of `tables` to its sheet, row and column. */
  locate(fault: Fault): FileFault;
}

const MOST_FAULTS = 1000;

/** Whether a fault of validation only follows from one that reading has told, or from an open question. */
function echoes(draft: ParsedTables, fileMissing: boolean): (fault: Fault, entry: Entry, placed: FileFault) => boolean {
  const rowId = ({ address }: FileFault): string => `${address?.sheet} ${address?.row}`;
  const unread = groupBy(draft.faults.filter(isError), rowId);
  const incomplete = draft.layouts.filter((layout) => layout.incomplete);
  const isBroken = (table: unknown): boolean => fileMissing || incomplete.some(({ shape }) => shape === table);

  return (fault, { layout }, placed) => {
    const column = fault.column ? tableOf(fault.table as TableName).columns[fault.column] : undefined;
    if (layout.incomplete && missingKeys(layout).includes(fault.column!)) return true;
    if (column?.references && isBroken(column.references)) return true;
    const topic =
      column?.type === "date" ? "dates" : column?.type === "number" || column?.type === "days" ? "decimal" : "";
    if (draft.questions.some((open) => open.topic === topic && open.file === layout.sheet.file)) return true;
    const sameColumn = ({ address }: FileFault): boolean =>
      address!.column === undefined || address!.column === placed.address!.column;
    // An unread lead time counts as 0, and its bounds would seem wrong too.
    const bound = fault.column === "leadTimeMin" || fault.column === "leadTimeMax";
    return unread.get(rowId(placed))?.some((told) => bound || sameColumn(told)) ?? false;
  };
}

function inOrder(faults: FileFault[]): FileFault[] {
  const told = new Set<string>();
  const isNew = (fault: FileFault): boolean => {
    // An unread cell of a bill is also empty.
    const id = fault.address?.column === undefined || !isError(fault) ? undefined : JSON.stringify(fault.address);
    return id === undefined || (!told.has(id) && Boolean(told.add(id)));
  };
  const place = ({ address }: FileFault, part: "sheet" | "row" | "column"): number => address?.[part] ?? -1;
  const sorted = faults
    .filter(isNew)
    .sort(
      (a, b) =>
        Number(isError(b)) - Number(isError(a)) ||
        place(a, "sheet") - place(b, "sheet") ||
        place(a, "row") - place(b, "row") ||
        place(a, "column") - place(b, "column"),
    );
  if (sorted.length <= MOST_FAULTS) return sorted;
  const { severity } = sorted[MOST_FAULTS];
  const message = `${sorted.length - MOST_FAULTS} more faults are not listed.`;
  return [...sorted.slice(0, MOST_FAULTS), { severity, message, fix: "Mend these first." }];
}

/**
 * Validates a draft, alone or as it would stand after an import, and traces each fault to its sheet, row and column.
 * Where a file could not be read, `fileMissing` keeps references to its rows from being faulted too.
 */
export function settle(
  draft: ParsedTables,
  into?: { tables: Tables; mode: ImportMode },
  fileMissing = false,
): MergedTables {
  const incoming = completeTables(
    Object.fromEntries(tableNames.map((name) => [name, draft.entries[name].map(({ row }) => row)])),
  );
  const sources = new Map<AnyRow, AnyRow>();
  const tables = into
    ? mergeTables(into.tables, incoming, into.mode, (made, from) => sources.set(made, from))
    : incoming;

  const lookups = new Map<TableName, Map<AnyRow, Entry>>();
  const entryAt = (table: TableName, index: number): Entry | undefined => {
    if (tables[table] === incoming[table]) return draft.entries[table][index];
    if (!lookups.has(table)) lookups.set(table, new Map(draft.entries[table].map((entry) => [entry.row, entry])));
    const row = tables[table][index];
    return lookups.get(table)!.get(sources.get(row) ?? row);
  };
  const rowOf = (table: TableName, index: number): number => {
    const entry = entryAt(table, index);
    return entry ? rowNumber(entry.layout, entry.line) : index + 1;
  };
  const locate = (fault: Fault): FileFault => {
    const entry = fault.row === undefined ? undefined : entryAt(fault.table as TableName, fault.row - 1);
    return entry ? { ...faultOfEntry(entry, fault.column, fault), table: fault.table } : fault;
  };
  const found = validateTables(tables);

  const isEcho = echoes(draft, fileMissing);
  const known = new Set(into && found.length ? validateTables(into.tables).map(({ message }) => message) : []);
  const faults = [...draft.faults];
  for (const fault of found) {
    const table = fault.table as TableName;
    const entry = fault.row === undefined ? undefined : entryAt(table, fault.row - 1);
    if (entry) {
      // A repeated key cites its twin by its place in the table.
      const message = fault.message.replace(/(?<=, in row )\d+(?=\.$)/, (row) => String(rowOf(table, Number(row) - 1)));
      const placed = locate({ ...fault, message });
      if (!isEcho(fault, entry, placed)) faults.push(placed);
    } else if (!into || !fault.row) faults.push(fault);
    else if (!fileMissing && !known.has(fault.message)) {
      const fix = isError(fault) ? "Keep what it needs in the file, or change that row first." : fault.fix;
      faults.push({ ...fault, sheet: "The workspace", fix });
    }
  }
  return { incoming, tables, faults: inOrder(faults), locate };
}
