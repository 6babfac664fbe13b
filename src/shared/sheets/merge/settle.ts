import { groupBy } from "../../basics/group.ts";
import type { Fault } from "../../basics/faults.ts";
import { completeTables, type TableName, tableNames, tableOf, type Tables } from "../../data/schema/tables.ts";
import { validateTables } from "../../data/validate/validate.ts";
import { rowName } from "../../data/rows.ts";
import { isList } from "../columns/list-shapes.ts";
import type { ParsedTables, Target } from "./assemble.ts";
import { condense } from "./condense.ts";
import {
  isLedgerTable,
  isOutdatedExport,
  isUnused,
  withOwnSupply,
  withPastWork,
  pulledFromUnder,
  withLedger,
  withoutLedger,
} from "./ledger.ts";
import { type Entry, faultOfEntry } from "../columns/entries.ts";
import { type FileFault, isError, rowNumber } from "../columns/faults.ts";
import { hasField, type Layout, missingKeys } from "../columns/layout.ts";
import { mergeEntries, withCopies } from "./merge.ts";

export interface MergedTables {
  /** What the files themselves state. */
  incoming: Tables;
  /** With those that they are imported into. */
  tables: Tables;
  /** Errors first, each by sheet and row. The draft's open questions are not among them. */
  faults: FileFault[];
  /** Traces a fault of `tables` to its sheet, row and column. */
  locate(fault: Fault): FileFault;
}

/** Whether a fault of validation only follows from one that reading has told, or from an open question. */
function echoes(draft: ParsedTables, fileMissing: boolean): (fault: Fault, entry: Entry, placed: FileFault) => boolean {
  const rowId = ({ address }: FileFault): string => `${address?.sheet} ${address?.row}`;
  const unread = groupBy(draft.faults.filter(isError), rowId);
  const incomplete = draft.layouts.filter((layout) => layout.incomplete);
  const isBroken = (table: unknown): boolean =>
    fileMissing || incomplete.some(({ shape }) => shape === table || isList(shape));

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

/** In a merge a sheet may lack columns that only new rows need. That is one fault, however many rows are new. */
function lacksColumn({ table, column }: Fault, { layout, row }: Entry): boolean {
  if (!column || isList(layout.shape) || layout.sheet.exact || layout.shape !== table) return false;
  return (
    row[column] === undefined &&
    tableOf(table as TableName).columns[column]?.required === true &&
    !hasField(layout, column)
  );
}

/**
 * Validates a draft, alone or as it would stand after an import, and traces each fault to its sheet, row and column.
 * Where a file could not be read, `fileMissing` keeps references to its rows from being faulted too.
 */
export function settle(draft: ParsedTables, into?: Target, fileMissing = false): MergedTables {
  const faults = [...draft.faults];
  const existing = into?.tables ?? completeTables();
  const keepsLedger = !isUnused(existing);
  const entries = keepsLedger ? withoutLedger(draft.entries, existing, faults) : draft.entries;
  const { entryAt, ...merged } = mergeEntries(existing, entries, into?.mode ?? "merge", draft.dropped);
  const copied = into?.mode === "tables" ? withCopies(merged.tables, existing) : merged.tables;
  const withOwn = keepsLedger && into?.mode !== "merge" ? withPastWork(copied, existing, into?.delivered) : copied;
  const isOutdated = keepsLedger && isOutdatedExport(draft.entries, existing);
  const supplied = isOutdated ? withOwnSupply(withOwn, existing, faults) : withOwn;
  const tables = keepsLedger ? withLedger(supplied, existing) : supplied;
  const pulled = keepsLedger && !fileMissing ? pulledFromUnder(tables) : undefined;
  if (pulled) faults.push(pulled);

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
  const newRows = new Map<Layout, { first: Entry; lines: Set<number>; labels: Set<string> }>();
  for (const fault of found) {
    const table = fault.table as TableName;
    const entry = fault.row === undefined ? undefined : entryAt(table, fault.row - 1);
    if (entry) {
      // A repeated key cites its twin by its place in the table.
      const message = fault.message.replace(/(?<=, in row )\d+(?=\.$)/, (row) => String(rowOf(table, Number(row) - 1)));
      const placed = locate({ ...fault, message });
      if (isEcho(fault, entry, placed)) continue;
      if (!lacksColumn(fault, entry)) {
        faults.push(placed);
        continue;
      }
      if (!newRows.has(entry.layout)) newRows.set(entry.layout, { first: entry, lines: new Set(), labels: new Set() });
      newRows.get(entry.layout)!.lines.add(entry.line);
      newRows.get(entry.layout)!.labels.add(tableOf(table).columns[fault.column!].label);
    } else if (!into || !fault.row) faults.push(fault);
    else if (!fileMissing && !known.has(fault.message) && !(pulled && isLedgerTable(table))) {
      const fix =
        isError(fault) && !/unit|currency/.test(fault.column ?? "")
          ? "Keep what it needs in the file, or change that row first."
          : fault.fix;
      faults.push({ ...fault, sheet: "The workspace", fix });
    }
  }
  for (const { first, lines, labels } of newRows.values()) {
    const more = lines.size > 1 ? `, like ${(lines.size - 1).toLocaleString("en-US")} more rows` : "";
    const message = `The row of ${rowName(first.layout.shape as TableName, first.row)} is new${more}, and the sheet has no column ${[...labels].join(" or ")}.`;
    faults.push(
      faultOfEntry(first, undefined, {
        message,
        fix: "If it should update a row, correct its name. If not, add what is missing.",
      }),
    );
  }

  // A row that a list makes for a description alone says nothing of the stock.
  const stating = {
    ...entries,
    items: entries.items.filter(({ layout, row }) => !isList(layout.shape) || row.stock !== undefined),
  };
  // ERPs leave out what has run out, so a stock list that replaces the stock has counted every item.
  const isFullCount = into?.mode === "tables" && entries.items.some(({ layout }) => layout.shape === "stock");
  const incoming = completeTables(
    Object.fromEntries(tableNames.map((name) => [name, stating[name].map(({ row }) => row)])),
  );
  if (isFullCount) incoming.items = tables.items;
  if (isOutdated) Object.assign(incoming, { items: [], receipts: [] });
  return { incoming, tables, faults: condense(faults), locate };
}
