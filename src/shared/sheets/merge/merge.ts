import { groupBy } from "../../basics/group.ts";
import type { Cell, Column } from "../../data/schema/columns.ts";
import { keyOf, sameRow } from "../../data/rows.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../../data/schema/tables.ts";

/** `merge` adds and updates rows, `tables` replaces the tables that the file fills, `replace` replaces them all. */
export type ImportMode = "merge" | "tables" | "replace";

/** The columns that tell what a row is about: its key, or with none its names and dates. */
function identityOf(name: TableName): readonly string[] {
  const { key, columns } = tableOf(name);
  return key ?? Object.keys(columns).filter((each) => ["name", "date"].includes(columns[each].type));
}

/** Told of each row that is made from an incoming one and an existing one. */
type OnUpdate = (updated: AnyRow, incoming: AnyRow) => void;

/** A column that is absent from the file, or empty throughout, says nothing and changes nothing. */
function updateByKey(name: TableName, existing: AnyRow[], incoming: AnyRow[], onUpdate?: OnUpdate): AnyRow[] {
  const { key, columns } = tableOf(name);
  const given = Object.keys(columns).filter((column) => incoming.some((row) => row[column] !== undefined));
  const places = new Map(existing.map((row, place) => [keyOf(key!, row), place]));
  const merged = [...existing];
  for (const row of incoming) {
    const id = keyOf(key!, row);
    const place = places.get(id);
    if (place === undefined) {
      merged.push(row);
      continue;
    }
    // A second row with this key is then added, for validation to refuse.
    places.delete(id);
    const updated = { ...existing[place] };
    for (const column of given) {
      if (row[column] !== undefined) updated[column] = row[column];
      else if (!columns[column].required) delete updated[column];
    }
    if (!sameRow(updated, existing[place])) merged[place] = updated;
    onUpdate?.(merged[place], row);
  }
  return merged;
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

/** Fresh bookings from an ERP know nothing of the orders committed here, whose floors must stay taken. */
function withCommitted(existing: Tables, incoming: Tables): AnyRow[] {
  if (incoming.commitments.length) return incoming.bookings;
  const committed = new Set<unknown>(existing.commitments.map(({ order }) => order));
  const isOwn = ({ order, stroke }: AnyRow): boolean => stroke !== undefined && committed.has(order);
  return [...incoming.bookings.filter((row) => !isOwn(row)), ...existing.bookings.filter(isOwn)];
}

/** The tables after an import. Those that it does not touch are the same objects. */
export function mergeTables(existing: Tables, incoming: Tables, mode: ImportMode, onUpdate?: OnUpdate): Tables {
  const merge = (name: TableName): AnyRow[] => {
    if (!incoming[name].length) return mode === "replace" && existing[name].length ? [] : existing[name];
    if (mode === "tables" && name === "bookings") return withCommitted(existing, incoming);
    if (mode !== "merge" || !existing[name].length) return incoming[name];
    return (tableOf(name).key ? updateByKey : replaceGroups)(name, existing[name], incoming[name], onUpdate);
  };
  return Object.fromEntries(tableNames.map((name) => [name, merge(name)])) as Tables;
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
  let [old, fresh] = [before, after];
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
    [old, fresh] = [[...waiting.values()].flat().reverse(), unmatched];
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
