import type { Cell } from "../../shared/data/schema/columns.ts";
import { keyOf, sameRow } from "../../shared/data/rows.ts";
import { type AnyRow, type TableName, tableOf } from "../../shared/data/schema/tables.ts";

const ids = new WeakMap<AnyRow, number>();
let lastId = 0;

export const newRowId = (): number => ++lastId;

/** A number that stays with a row through edits, so that its line stays under the planner's cursor. */
export function rowId(row: AnyRow): number {
  let id = ids.get(row);
  if (id === undefined) ids.set(row, (id = newRowId()));
  return id;
}

export function giveId(row: AnyRow, id: number): void {
  ids.set(row, id);
}

/** Gives rows that were read afresh the ids of those that they replace. False where some have come or gone. */
export function carryIds(table: TableName, old: readonly AnyRow[], rows: readonly AnyRow[]): boolean {
  const { columns, key = Object.keys(columns) } = tableOf(table);
  const stays = rows.map((row, at) => at < old.length && sameRow(row, old[at]));
  const moved = new Map<Cell | undefined, AnyRow[]>();
  old.forEach((row, at) => {
    if (stays[at]) return;
    const name = keyOf(key, row);
    if (!moved.get(name)?.push(row)) moved.set(name, [row]);
  });
  let found = 0;
  rows.forEach((row, at) => {
    const earlier = stays[at] ? old[at] : moved.get(keyOf(key, row))?.pop();
    if (!earlier) return;
    found++;
    if (ids.has(earlier)) ids.set(row, ids.get(earlier)!);
  });
  return found === rows.length && found === old.length;
}
