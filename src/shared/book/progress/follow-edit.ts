import { applyChanges, type Change, type Edited } from "../../data/edit/edit.ts";
import { keyOf } from "../../data/rows.ts";
import { type AnyRow, type Row, tableNames, tableOf, type Tables } from "../../data/schema/tables.ts";
import { settleProgress } from "./settle-progress.ts";
import { withCounts } from "./stock.ts";

/**
 * Applies an edit of the grid with what follows from it: progress is settled as a tick is, and a typed stock figure is
 * a count. An edit across tables, such as a rename or an undo, has said all that it means, and is left as it is.
 */
export function applyEdit(tables: Tables, changes: readonly Change[], today: string): Edited {
  const edited = applyChanges(tables, changes);
  const after = { ...tables, ...edited.tables };
  const [table, ...others] = Object.keys(edited.tables);
  if (others.length) return edited;
  if (table === "progress")
    return applyChanges(tables, changesBetween(tables, settleProgress(tables, after, today).tables));
  if (table !== "items" || !(tables.commitments.length + tables.receipts.length)) return edited;
  const counted = edited.applied.flatMap(({ before, after }) =>
    after?.sku && after.site && after.stock !== before?.stock ? [after as Row<"items">] : [],
  );
  const counts = applyChanges(
    tables,
    changesBetween(tables, { ...tables, stockCounts: withCounts(tables, counted, today) }),
  );
  return { tables: { ...edited.tables, ...counts.tables }, applied: [...edited.applied, ...counts.applied] };
}

/** Every table that differs must have a key. */
function changesBetween(earlier: Tables, later: Tables): Change[] {
  return tableNames.flatMap((table): Change[] => {
    if (earlier[table] === later[table]) return [];
    const key = tableOf(table).key!;
    const rows = new Map((later[table] as AnyRow[]).map((row) => [keyOf(key, row), row]));
    const changes = (earlier[table] as AnyRow[]).flatMap((before, at): Change[] => {
      const after = rows.get(keyOf(key, before));
      rows.delete(keyOf(key, before));
      return after === before ? [] : [{ table, before, after, at }];
    });
    return [...changes, ...Array.from(rows.values(), (after) => ({ table, after }))];
  });
}
