import { aggregateTables } from "./workforce-tables.ts";
import { planTables } from "./plan-tables.ts";
import { bookTables } from "./book-tables.ts";
import type { Cell, RowOf, Table } from "./columns.ts";
import { orderTables } from "./order-tables.ts";

export const FORMAT = "strokeplan/1";

/** Every table, each after those that it references. Types, checks, files, SQL and grids all follow from this. */
export const schema = { ...orderTables, ...bookTables, ...planTables, ...aggregateTables };

export type TableName = keyof typeof schema;
export type Row<Name extends TableName> = RowOf<(typeof schema)[Name]>;
export type Tables = { [Name in TableName]: Row<Name>[] };

/** A row of any table, for code that treats all tables alike. */
export type AnyRow = Record<string, Cell | undefined>;

export const tableNames = Object.keys(schema) as TableName[];

export function tableOf(name: TableName): Table {
  return schema[name];
}

/** All the tables, those not given being empty. */
export function completeTables(given: Partial<Tables> = {}): Tables {
  return Object.fromEntries(tableNames.map((name) => [name, given[name] ?? []])) as Tables;
}
