import { type AnyRow, completeTables, type TableName, tableOf, type Tables } from "../../data/schema/tables.ts";
import { checkCell } from "../../data/validate/cell.ts";

const NEEDED = ["strokes", "inputs", "items", "resources", "uses", "bookings", "orders", "commitments"] as const;

/**
 * Faulty tables without their faulty rows and cells, so that the network can be checked in the same pass.
 * Undefined where a stroke would go, since all that it makes would then seem to have no source.
 */
export function soundPart(
  tables: Tables,
): { tables: Tables; rowOf: (table: TableName, row: number) => number } | undefined {
  const kept: Partial<Record<TableName, AnyRow[]>> = {};
  const rowNumbers: Partial<Record<TableName, number[]>> = {};
  const names = new Map<unknown, Set<unknown>>();
  for (const name of NEEDED) {
    const { key, columns } = tableOf(name);
    const [rows, numbers]: [AnyRow[], number[]] = [(kept[name] = []), (rowNumbers[name] = [])];
    for (const [index, row] of (tables[name] as AnyRow[]).entries()) {
      const sound: AnyRow = {};
      const holds = Object.entries(columns).every(([each, column]) => {
        const dangles = column.references && !names.get(column.references)?.has(row[each]);
        if (!checkCell(column, row[each]) && !dangles) sound[each] = row[each];
        return !column.required || sound[each] !== undefined;
      });
      if (holds) numbers[rows.push(sound) - 1] = index + 1;
    }
    names.set(name, new Set(key && rows.map((row) => row[key[0]])));
  }
  if (names.get("strokes")!.size < tables.strokes.length) return undefined;
  return { tables: completeTables(kept as Partial<Tables>), rowOf: (table, row) => rowNumbers[table]![row - 1] };
}
