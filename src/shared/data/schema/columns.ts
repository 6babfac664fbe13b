/** `name` is text that identifies something, `days` a length of time, `date` an ISO `YYYY-MM-DD` string. */
export type ColumnType = "name" | "text" | "number" | "days" | "date" | "boolean" | "workdays";

/** What a `name` column names. Renaming one carries through every column of the same entity. */
export type Entity = "sku" | "site" | "stroke" | "supplier" | "resource" | "order" | "period" | (string & {});

export interface Column {
  readonly type: ColumnType;
  /** The header that planners see. It matches the column's key whatever its case and spaces. */
  readonly label: string;
  /** One sentence for the template and the grid, with the meaning of an empty cell. */
  readonly help: string;
  readonly required?: true;
  /** What an empty cell stands for, where that is a constant. */
  readonly fallback?: number | boolean;
  readonly entity?: Entity;
  /** The table whose single key column must hold this value. */
  readonly references?: string;
  readonly choices?: readonly string[];
  /** Numbers are at least 0 unless this says otherwise. */
  readonly range?: "positive" | "any" | "share";
  readonly integer?: true;
}

export interface Table {
  readonly label: string;
  readonly help: string;
  /** No two rows agree on all of these columns. Absent where rows may repeat. */
  readonly key?: readonly string[];
  readonly columns: Readonly<Record<string, Column>>;
}

export type Cell = string | number | boolean;

type CellOf<C extends Column> = C extends { choices: readonly (infer Choice)[] }
  ? Choice
  : C["type"] extends "number" | "days"
    ? number
    : C["type"] extends "boolean"
      ? boolean
      : string;

type KeysWith<T extends Table, Trait> = {
  [K in keyof T["columns"]]: T["columns"][K] extends Trait ? K : never;
}[keyof T["columns"]];

type Cells<T extends Table> = { -readonly [K in keyof T["columns"]]: CellOf<T["columns"][K]> };

/** A row as stored: empty cells are absent, so that a round trip keeps them empty. */
export type RowOf<T extends Table> = Pick<Cells<T>, KeysWith<T, { required: true }>> & Partial<Cells<T>>;

/** A row with its constant defaults filled in. */
export type FilledRowOf<T extends Table> = RowOf<T> & Pick<Cells<T>, KeysWith<T, { fallback: number | boolean }>>;

/** The rows with their constant defaults filled in. */
export function fillRows<T extends Table>(table: T, rows: readonly RowOf<T>[]): FilledRowOf<T>[] {
  const blank: Record<string, Cell | undefined> = {};
  for (const [key, column] of Object.entries(table.columns)) blank[key] = column.fallback;
  return rows.map((row) => {
    // Copying one template gives every row the same shape, which keeps later reads fast.
    const filled = { ...blank };
    const cells = row as Record<string, Cell | undefined>;
    for (const key in cells) filled[key] = cells[key] ?? blank[key];
    return filled as FilledRowOf<T>;
  });
}
