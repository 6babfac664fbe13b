import type { Change } from "../../shared/data/edit/edit.ts";
import { type Obstacle, settleDrafts } from "../../shared/data/edit/unsaved-rows.ts";
import type { TableName, Tables } from "../../shared/data/schema/tables.ts";
import { typeInto } from "./cell-text.ts";
import { columnsOf, draftOf } from "./lines.ts";

/** The text of each field, by its column. */
export type Texts = Record<string, string | undefined>;

/** A row that a form would add. `place` names the group of fields that it comes from. */
export interface FormRow {
  place: string;
  table: TableName;
  texts: Texts;
}

/** What a new plant works until the planner says otherwise. */
export const USUAL_WORKDAYS = "Mon-Fri";

/** Reads a form's rows as the grid would. Each fault goes by its row's place and its column, as in `inputs 0 sku`. */
export function judgeRows(tables: Tables, rows: FormRow[]): { changes: Change[]; faults: Map<string, Obstacle> } {
  const places = new Map<number, string>();
  const typed = rows.map(({ place, table, texts }) => {
    const row = draftOf(table);
    for (const [key, column] of columnsOf(table)) typeInto(row, key, column, texts[key] ?? "");
    places.set(row.id, place);
    return row;
  });
  const faults = new Map<string, Obstacle>();
  for (const { id, table, obstacles } of settleDrafts(tables, typed).held) {
    for (const fault of obstacles) {
      // Inputs and uses miss their stroke whenever it has a fault of its own.
      if (table === "strokes" || fault.column !== "stroke") faults.set(`${places.get(id)} ${fault.column}`, fault);
    }
  }
  return { changes: typed.map(({ table, cells }) => ({ table, after: cells })), faults };
}
