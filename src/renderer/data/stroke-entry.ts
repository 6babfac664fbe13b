import { type UnsavedRow, type Obstacle, settleDrafts } from "../../shared/data/edit/unsaved-rows.ts";
import type { Change } from "../../shared/data/edit/edit.ts";
import { kindFromInputs, type StrokeKind } from "../../shared/data/items.ts";
import { type AnyRow, type Row, schema, type TableName, type Tables } from "../../shared/data/schema/tables.ts";
import { typeInto, writeCell } from "./cell-text.ts";
import { columnsOf, draftOf } from "./lines.ts";

/** The text of each field, by its column. */
export type Texts = Record<string, string | undefined>;

/** A new stroke as it stands in the form. */
export interface StrokeEntry {
  kind: StrokeKind;
  stroke: Texts;
  /** The site that a transport leaves. */
  from: string;
  /** The units that one run of it takes there. Empty: as many as it brings. */
  taken: string;
  inputs: Texts[];
  uses: Texts[];
}

function textsOf(row: AnyRow): Texts {
  return Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, writeCell(cell)]));
}

/** An empty entry, or a copy of a stroke with its inputs and resources, under a name of its own. */
export function entryLike(tables: Tables, like?: Row<"strokes">): StrokeEntry {
  if (!like) return { kind: "purchase", stroke: {}, from: "", taken: "", inputs: [], uses: [] };
  const own = ({ stroke }: { stroke: string }): boolean => stroke === like.stroke;
  const inputs = tables.inputs.filter(own);
  const items = inputs.map(({ sku, site = like.site }) => ({ item: { sku, site } }));
  const kind = kindFromInputs({ output: like, inputs: items });
  const taken = inputs[0]?.quantity ?? 1;
  const names = new Set(tables.strokes.map(({ stroke }) => stroke));
  let number = 2;
  while (names.has(`${like.stroke} (${number})`)) number++;
  return {
    kind,
    stroke: textsOf({ ...like, stroke: `${like.stroke} (${number})`, enabled: undefined }),
    from: kind === "transport" ? writeCell(inputs[0].site) : "",
    taken: kind === "transport" && taken !== (like.quantity ?? 1) ? writeCell(taken) : "",
    inputs: inputs.map(textsOf),
    uses: tables.uses.filter(own).map(textsOf),
  };
}

export interface EntryCheck {
  changes: Change[];
  /** What is wrong with a field. The rows of inputs and uses count from 0, and a transport's origin is input 0. */
  faultAt(table: TableName, row: number, column: string): string | undefined;
  faults: Obstacle[];
}

/** The rows that an entry adds, and what is wrong with it. */
export function judgeEntry(tables: Tables, { kind, stroke, from, taken, inputs, uses }: StrokeEntry): EntryCheck {
  const rowsOf = {
    strokes: [{ ...stroke, kind: stroke.kind && kind }],
    inputs: {
      purchase: [],
      transport: [{ sku: stroke.sku, site: from, quantity: taken.trim() || stroke.quantity }],
      assembly: inputs,
    }[kind],
    uses,
  };
  const places = new Map<number, string>();
  const drafts = Object.entries(rowsOf).flatMap(([table, rows]) =>
    rows.flatMap((texts: Texts, row): UnsavedRow[] => {
      const draft = draftOf(table as TableName);
      for (const [key, column] of columnsOf(draft.table))
        if (key !== "stroke") typeInto(draft, key, column, texts[key] ?? "");
      if (table !== "strokes" && !Object.keys({ ...draft.cells, ...draft.unread }).length) return [];
      typeInto(draft, "stroke", schema.strokes.columns.stroke, stroke.stroke ?? "");
      places.set(draft.id, `${table} ${row}`);
      return [draft];
    }),
  );

  const faults = new Map<string, Obstacle>();
  for (const { id, table, obstacles } of settleDrafts(tables, drafts).held) {
    // Inputs and uses miss their stroke whenever it has a fault of its own.
    for (const fault of obstacles)
      if (table === "strokes" || fault.column !== "stroke") faults.set(`${places.get(id)} ${fault.column}`, fault);
  }
  const [{ cells }] = drafts;
  const origin = drafts.find(({ table }) => table === "inputs")?.cells;
  if (kind === "transport" && (origin?.site === undefined || origin.site === cells.site)) {
    faults.set("inputs 0 site", { message: "A transport comes from another site.", fix: "Name it." });
  }
  if (kind === "assembly" && !origin)
    faults.set("inputs 0 sku", { message: "An assembly needs an input.", fix: "Name a part." });
  return {
    changes: drafts.map(({ table, cells: after }) => ({ table, after })),
    faults: [...faults.values()],
    faultAt(table, row, column) {
      const fault = faults.get(`${table} ${row} ${column}`);
      // Beside its field, an empty cell needs no name.
      return fault && (fault.message.endsWith(" is empty.") ? "Fill this in." : `${fault.message} ${fault.fix}`);
    },
  };
}
