import type { Row, TableName, Tables } from "../schema/tables.ts";

/** The number by which the user knows a row, such as its line in a file. */
export type RowNumber = (table: TableName, index: number) => number | undefined;

export type Report = (
  table: TableName,
  index: number,
  column: string | undefined,
  message: string,
  fix: string,
) => void;

/** What a rule works with. */
export interface Check {
  /** Visits the rows whose own cells are sound. References may still dangle, and keys repeat. */
  each<Name extends TableName>(table: Name, visit: (row: Row<Name>, index: number) => void): void;
  /** The same, less the rows that an edit has left alone: for a check of each row by itself. */
  eachChanged: Check["each"];
  /** All the rows, faulty ones included. */
  tables: Tables;
  error: Report;
  warning: Report;
  rowOf: RowNumber;
}

/** A check across columns or tables. It takes time in proportion to the rows. */
export interface Rule {
  /** After an edit, the rule runs only where one of these has changed. */
  reads: readonly TableName[];
  /** Narrows that to these columns of them. */
  columns?: readonly string[];
  /** Set where it gives no errors, so that an edit need not wait for it. */
  warnsOnly?: true;
  run: (check: Check) => void;
}
