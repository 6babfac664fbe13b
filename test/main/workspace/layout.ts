import { APPLICATION_ID, sqlNames } from "../../../src/main/workspace/layout.ts";
import type { Column, ColumnType } from "../../../src/shared/data/schema/columns.ts";
import { type TableName, tableNames, tableOf } from "../../../src/shared/data/schema/tables.ts";

const SQL_TYPES: Partial<Record<ColumnType, string>> = { number: "REAL", days: "REAL", boolean: "INTEGER" };

function columnSql(name: string, { type, required, references }: Column): string {
  const parent = references && `"${references}" (${sqlNames(tableOf(references as TableName).key!)})`;
  return [
    `"${name}" ${SQL_TYPES[type] ?? "TEXT"}`,
    required && "NOT NULL",
    type === "boolean" && `CHECK ("${name}" IN (0, 1))`,
    parent && `REFERENCES ${parent} DEFERRABLE INITIALLY DEFERRED`,
  ]
    .filter(Boolean)
    .join(" ");
}

function tableSql(name: TableName): string {
  const { columns, key } = tableOf(name);
  const lines = Object.entries(columns).map(([column, spec]) => columnSql(column, spec));
  if (key) lines.push(`UNIQUE (${sqlNames(key)})`);
  // Without these, each deleted parent would scan the whole table.
  const indexes = Object.keys(columns)
    .filter((column) => columns[column].references && column !== key?.[0])
    .map((column) => `CREATE INDEX "${name}_${column}" ON "${name}" ("${column}");\n`);
  return `CREATE TABLE "${name}" (\n  _row INTEGER PRIMARY KEY,\n  ${lines.join(",\n  ")}\n) STRICT;\n${indexes.join("")}`;
}

/** The database that the schema describes. The migrations in `db/` must add up to it. */
export function layoutSql(): string {
  return `-- _row keeps the order of the rows. NULL is an empty cell.
PRAGMA application_id = ${APPLICATION_ID};

-- The revision at which each table last changed. The workspace's revision is the highest.
CREATE TABLE _revisions (name TEXT PRIMARY KEY, revision INTEGER NOT NULL) STRICT;

-- JSON kept beside the tables, such as an order's shortlist.
CREATE TABLE _notes (topic TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (topic, key)) STRICT;

-- One row for each write, with what takes it back: JSON, deflated.
CREATE TABLE _history (
  number INTEGER PRIMARY KEY,
  time TEXT NOT NULL,
  description TEXT NOT NULL,
  tables TEXT NOT NULL,
  restoredBefore INTEGER,
  undo BLOB NOT NULL
) STRICT;

${tableNames.map(tableSql).join("\n")}`;
}
