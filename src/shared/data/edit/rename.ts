import type { Entity } from "../schema/columns.ts";
import type { Change } from "./edit.ts";
import { type AnyRow, type TableName, tableNames, tableOf, type Tables } from "../schema/tables.ts";

export interface Rename {
  entity: Entity;
  from: string;
  to: string;
}

function columnsNaming(table: TableName, entity: Entity): string[] {
  const { columns } = tableOf(table);
  return Object.keys(columns).filter((key) => columns[key].entity === entity);
}

/** The changes that give something its new name in every table. */
export function renameChanges(tables: Tables, { entity, from, to }: Rename): Change[] {
  const changes: Change[] = [];
  if (from === to) return changes;
  for (const table of tableNames) {
    const columns = columnsNaming(table, entity);
    if (!columns.length) continue;
    (tables[table] as AnyRow[]).forEach((before, at) => {
      let after = before;
      for (const key of columns) if (before[key] === from) after = { ...after, [key]: to };
      if (after !== before) changes.push({ table, before, after, at });
    });
  }
  return changes;
}

/** Every name that the tables give to a SKU, a site or another entity. */
export function namesOf(tables: Tables, entity: Entity): Set<string> {
  const names = new Set<string>();
  for (const table of tableNames) {
    for (const key of columnsNaming(table, entity)) {
      for (const row of tables[table] as AnyRow[]) if (row[key] !== undefined) names.add(row[key] as string);
    }
  }
  return names;
}

/** Whether this column is where its entity is defined, so that to change a cell is to rename the thing. */
export function definesEntity(table: TableName, column: string): boolean {
  const { key, columns } = tableOf(table);
  const { entity, references } = columns[column];
  return key?.length === 1 && key[0] === column && entity !== undefined && !references;
}
