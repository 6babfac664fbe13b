import { groupBy } from "../../basics/group.ts";
import type { Cell, Column } from "../../data/schema/columns.ts";
import { keyOf, sameRow } from "../../data/rows.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../../data/schema/tables.ts";
import type { Entry } from "../columns/entries.ts";
import { isList } from "../columns/list-shapes.ts";

/** `merge` adds and updates rows, `tables` replaces the tables that the file fills, `replace` replaces them all. */
export type ImportMode = "merge" | "tables" | "replace";

/** The columns that tell what a row is about: its key, or with none its names and dates. */
function identityOf(name: TableName): readonly string[] {
  const { key, columns } = tableOf(name);
  return key ?? Object.keys(columns).filter((each) => ["name", "date"].includes(columns[each].type));
}

/** A row to merge, with the sheet that it came from, if any. */
type Incoming = Pick<Entry, "row" | "whole"> & Partial<Pick<Entry, "layout">>;

/** The columns that each entry speaks of. In a table's own sheet, that is every column which has a value on any row. */
function statedColumns(entries: Incoming[]): (entry: Incoming) => Iterable<string> {
  const filled = new Map<Incoming["layout"], Set<string>>();
  for (const { layout, row } of entries) {
    const keys = filled.get(layout) ?? filled.set(layout, new Set()).get(layout)!;
    for (const key in row) if (row[key] !== undefined) keys.add(key);
  }
  return ({ layout, row }) => (isList(layout?.shape) ? Object.keys(row) : filled.get(layout)!);
}

/** The entry's row without its empty cells. A list gives a cell as `undefined` to empty it. */
function plainRow({ row, layout }: Incoming): AnyRow {
  if (!isList(layout?.shape)) return row;
  const plain: AnyRow = {};
  for (const key in row) if (row[key] !== undefined) plain[key] = row[key];
  return plain;
}

function updateByKey(
  name: TableName,
  existing: AnyRow[],
  entries: Incoming[],
  sources: Map<AnyRow, Incoming>,
): AnyRow[] {
  const { key, columns } = tableOf(name);
  const statedBy = statedColumns(entries);
  const places = new Map(existing.map((row, place) => [keyOf(key!, row), place]));
  const merged = [...existing];
  for (const entry of entries) {
    const { row } = entry;
    const id = keyOf(key!, row);
    const place = places.get(id);
    if (place === undefined) {
      sources.set(merged[merged.push(plainRow(entry)) - 1], entry);
      continue;
    }
    // A second row with this key is then added, for validation to refuse.
    places.delete(id);
    const updated = entry.whole ? plainRow(entry) : { ...existing[place] };
    for (const column of entry.whole ? [] : statedBy(entry)) {
      if (row[column] !== undefined) updated[column] = row[column];
      else if (!columns[column].required) delete updated[column];
    }
    if (!sameRow(updated, existing[place])) merged[place] = updated;
    sources.set(merged[place], entry);
  }
  return merged;
}

/** An ERP's list has only some columns of these tables, so even in replacing them it leaves the others alone. */
const UPDATED_BY_LISTS: TableName[] = ["items", "orders", "receipts"];

/** What a list that replaces a table does not name is gone. An item only loses its stock, and only to a stock list. */
function withoutUnlisted(name: TableName, existing: AnyRow[], entries: Incoming[]): AnyRow[] {
  const key = tableOf(name).key!;
  const stating = name === "items" ? entries.filter(({ layout }) => layout?.shape === "stock") : entries;
  const listed = new Set(stating.map(({ row }) => keyOf(key, row)));
  if (name !== "items") return existing.filter((row) => listed.has(keyOf(key, row)));
  return existing.map((row) => (listed.size && row.stock && !listed.has(keyOf(key, row)) ? { ...row, stock: 0 } : row));
}

/** Rows without a key go in groups, such as all the inputs of a stroke, so that importing twice adds nothing. */
function replaceGroups(name: TableName, existing: AnyRow[], incoming: AnyRow[]): AnyRow[] {
  const columns = name === "inputs" || name === "uses" ? ["stroke"] : identityOf(name);
  const waiting = groupBy(incoming, (row) => keyOf(columns, row));
  const used = new Map<unknown, number>();
  const placed = new Set<AnyRow>();
  const merged = existing.flatMap((row): AnyRow[] => {
    const id = keyOf(columns, row);
    const group = waiting.get(id);
    if (!group) return [row];
    const next = used.get(id) ?? 0;
    used.set(id, next + 1);
    placed.add(group[next]);
    return group.slice(next, next + 1);
  });
  return merged.concat(incoming.filter((row) => !placed.has(row)));
}

/** The tables after an import, and the entry behind each row that it wrote. Tables that it does not touch are the same objects. */
export function mergeEntries<Given extends Incoming>(
  existing: Tables,
  entries: Record<TableName, Given[]>,
  mode: ImportMode,
  dropped: ReadonlySet<AnyRow>,
): { tables: Tables; entryAt(table: TableName, index: number): Given | undefined } {
  const sources = new Map<AnyRow, Given>();
  const taken = new Set<TableName>();
  const merge = (name: TableName): AnyRow[] => {
    const all: AnyRow[] = existing[name];
    const kept = dropped.size && all.some((row) => dropped.has(row)) ? all.filter((row) => !dropped.has(row)) : all;
    // Progress is what has happened, and a shorter list does not undo it.
    const how = name === "progress" ? "merge" : mode;
    if (!entries[name].length) return how === "replace" && kept.length ? [] : kept;
    if (
      how === "tables" &&
      UPDATED_BY_LISTS.includes(name) &&
      entries[name].every(({ layout }) => isList(layout?.shape))
    ) {
      return updateByKey(name, withoutUnlisted(name, kept, entries[name]), entries[name], sources);
    }
    if (how === "merge" && kept.length && tableOf(name).key) return updateByKey(name, kept, entries[name], sources);
    const incoming = entries[name].map(plainRow);
    if (how !== "merge" || !kept.length) {
      taken.add(name);
      return incoming;
    }
    incoming.forEach((row, at) => sources.set(row, entries[name][at]));
    return name === "settings"
      ? [{ ...kept[0], ...incoming[0] }, ...incoming.slice(1)]
      : replaceGroups(name, kept, incoming);
  };
  const tables = Object.fromEntries(tableNames.map((name) => [name, merge(name)])) as Tables;
  return {
    tables,
    entryAt: (table, index) => (taken.has(table) ? entries[table][index] : sources.get(tables[table][index])),
  };
}

/** As `mergeEntries`, for rows that come from no sheet. */
export function mergeTables(existing: Tables, incoming: Tables, mode: ImportMode): Tables {
  const entries = tableNames.map((name) => [name, incoming[name].map((row) => ({ row }))]);
  return mergeEntries(existing, Object.fromEntries(entries) as Record<TableName, Incoming[]>, mode, new Set()).tables;
}

/** No ERP knows the strokes of customised products, so they stay when their tables are replaced. */
export function withCopies(merged: Tables, existing: Tables): Tables {
  const copies = new Set(existing.strokes.flatMap(({ stroke, copyOf }) => (copyOf === undefined ? [] : stroke)));
  if (!copies.size) return merged;
  const keep = <Kept extends { stroke: string }>(rows: Kept[], before: Kept[]): Kept[] => {
    const named = new Set(rows.map(({ stroke }) => stroke));
    return rows === before
      ? rows
      : [...rows, ...before.filter(({ stroke }) => copies.has(stroke) && !named.has(stroke))];
  };
  return {
    ...merged,
    strokes: keep(merged.strokes, existing.strokes),
    inputs: keep(merged.inputs, existing.inputs),
    uses: keep(merged.uses, existing.uses),
  };
}

/** `before` alone is a removed row, and `after` alone an added one. */
export interface RowChange {
  before?: AnyRow;
  after?: AnyRow;
}

export interface TableChanges {
  table: TableName;
  added: number;
  changed: number;
  removed: number;
  unchanged: number;
  /** The first few of each kind. */
  samples: RowChange[];
}

/** Pairs the rows that are about the same thing, equal ones first. */
function* pairRows(name: TableName, before: AnyRow[], after: AnyRow[]): Generator<RowChange> {
  let old = before;
  let fresh = after;
  for (const columns of tableOf(name).key
    ? [identityOf(name)]
    : [Object.keys(tableOf(name).columns), identityOf(name)]) {
    if (!old.length || !fresh.length) break;
    const waiting = groupBy(old.toReversed(), (row) => keyOf(columns, row));
    const unmatched: AnyRow[] = [];
    for (const row of fresh) {
      const twin = waiting.get(keyOf(columns, row))?.pop();
      if (twin) yield { before: twin, after: row };
      else unmatched.push(row);
    }
    old = [...waiting.values()].flat().reverse();
    fresh = unmatched;
  }
  for (const row of fresh) yield { after: row };
  for (const row of old) yield { before: row };
}

/** What differs, for each table in which something does. */
export function compareTables(before: Tables, after: Tables, samplesOfEach = 50): TableChanges[] {
  return tableNames.flatMap((table) => {
    const changes: TableChanges = { table, added: 0, changed: 0, removed: 0, unchanged: 0, samples: [] };
    for (const pair of before[table] === after[table] ? [] : pairRows(table, before[table], after[table])) {
      const both = pair.before && pair.after && (sameRow(pair.before, pair.after) ? "unchanged" : "changed");
      const kind = both ?? (pair.after ? "added" : "removed");
      if (changes[kind]++ < samplesOfEach && kind !== "unchanged") changes.samples.push(pair);
    }
    return changes.added + changes.changed + changes.removed ? changes : [];
  });
}

/** A change in words, such as `changed`, `Buy frame`, `Cost 120 → 135`. */
export function describeChange(
  table: TableName,
  { before, after }: RowChange,
  show: (cell: Cell, column: Column) => string = (cell) =>
    typeof cell === "boolean" ? (cell ? "yes" : "no") : String(cell),
): { kind: "added" | "changed" | "removed"; name: string; detail: string } {
  const { columns } = tableOf(table);
  const row = after ?? before!;
  const identity = identityOf(table);
  const text = (from: AnyRow, key: string): string =>
    from[key] === undefined ? "empty" : show(from[key], columns[key]);
  const name = identity.filter((key) => row[key] !== undefined).map((key) => text(row, key));
  const details = Object.keys(columns).flatMap((key) => {
    if (before && after)
      return before[key] === after[key] ? [] : `${columns[key].label} ${text(before, key)} → ${text(after, key)}`;
    return identity.includes(key) || row[key] === undefined ? [] : `${columns[key].label} ${text(row, key)}`;
  });
  return {
    kind: before ? (after ? "changed" : "removed") : "added",
    name: name.join(", "),
    detail: details.join("; "),
  };
}
