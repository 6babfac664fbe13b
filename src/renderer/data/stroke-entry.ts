import type { Change } from "../../shared/data/edit/edit.ts";
import type { Obstacle } from "../../shared/data/edit/unsaved-rows.ts";
import { kindFromInputs, type StrokeKind } from "../../shared/data/items.ts";
import type { AnyRow, Row, TableName, Tables } from "../../shared/data/schema/tables.ts";
import { writeCell } from "./cell-text.ts";
import { type FormRow, judgeRows, type Texts, USUAL_WORKDAYS } from "./form-rows.ts";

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
  /** Those of the stroke's site, where that has never built anything. */
  workdays: string;
}

/** These belong to one offer, and say nothing of another. */
const NOT_COPIED = {
  enabled: undefined,
  copyOf: undefined,
  discount: undefined,
  validFrom: undefined,
  validTo: undefined,
};

function textsOf(row: AnyRow): Texts {
  return Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, writeCell(cell)]));
}

/** An empty entry, or a copy of a stroke with its inputs and resources, under a name of its own. */
export function entryLike(tables: Tables, like?: Row<"strokes">): StrokeEntry {
  if (!like)
    return { kind: "purchase", stroke: {}, from: "", taken: "", inputs: [], uses: [], workdays: USUAL_WORKDAYS };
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
    stroke: textsOf({ ...like, stroke: `${like.stroke} (${number})`, ...NOT_COPIED }),
    from: kind === "transport" ? writeCell(inputs[0].site) : "",
    taken: kind === "transport" && taken !== (like.quantity ?? 1) ? writeCell(taken) : "",
    inputs: inputs.map(textsOf),
    uses: tables.uses.filter(own).map(textsOf),
    workdays: USUAL_WORKDAYS,
  };
}

export interface EntryCheck {
  changes: Change[];
  /** What is wrong with a field. The rows of inputs and uses count from 0, and a transport's origin is input 0. */
  faultAt(table: TableName, row: number, column: string): string | undefined;
  faults: Obstacle[];
}

/** Whether the entry is the first assembly at a site with no working week. One that builds already keeps its days. */
export function isNewPlant({ sites, strokes, inputs }: Tables, { kind, stroke }: StrokeEntry): boolean {
  const site = stroke.site?.trim();
  if (kind !== "assembly" || !site || sites.some((row) => row.site === site)) return false;
  const made = new Map(strokes.flatMap((row) => (row.site === site ? [[row.stroke, row.sku] as const] : [])));
  return !inputs.some((row) => made.has(row.stroke) && made.get(row.stroke) !== row.sku);
}

/** The resources that the entry names and the tables lack. */
export function newResources({ resources }: Tables, { uses }: StrokeEntry): string[] {
  const names = new Set(uses.map(({ resource }) => resource?.trim() ?? ""));
  return [...names].filter((name) => name && !resources.some(({ resource }) => resource === name));
}

/** The rows that an entry adds, and what is wrong with it. */
export function judgeEntry(tables: Tables, entry: StrokeEntry): EntryCheck {
  const { kind, stroke, from, taken, uses, workdays } = entry;
  const inputs = {
    purchase: [],
    transport: [{ sku: stroke.sku, site: from, unit: stroke.unit, quantity: taken.trim() || stroke.quantity }],
    assembly: entry.inputs,
  }[kind];
  const filled = (table: TableName, rows: Texts[]): FormRow[] =>
    rows.flatMap((texts, row) =>
      Object.entries(texts).some(([key, text]) => key !== "stroke" && text?.trim())
        ? [{ place: `${table} ${row}`, table, texts: { ...texts, stroke: stroke.stroke } }]
        : [],
    );
  const capacityOf = (name: string): string | undefined =>
    uses.find(({ resource }) => resource?.trim() === name)?.amount;
  const { changes, faults } = judgeRows(tables, [
    { place: "strokes 0", table: "strokes", texts: { ...stroke, kind: stroke.kind && kind } },
    ...filled("sites", isNewPlant(tables, entry) ? [{ site: stroke.site, workdays }] : []),
    ...filled(
      "resources",
      newResources(tables, entry).map((resource) => ({ resource, site: stroke.site, capacity: capacityOf(resource) })),
    ),
    ...filled("inputs", inputs),
    ...filled("uses", uses),
  ]);
  const origin = changes.find(({ table }) => table === "inputs")?.after;
  if (kind === "transport" && (origin?.site === undefined || origin.site === changes[0].after!.site)) {
    faults.set("inputs 0 site", { message: "A transport comes from another site.", fix: "Name it." });
  }
  if (kind === "assembly" && !origin) {
    faults.set("inputs 0 sku", { message: "An assembly needs an input.", fix: "Name a part." });
  }
  return {
    changes,
    faults: [...faults.values()],
    faultAt(table, row, column) {
      const fault = faults.get(`${table} ${row} ${column}`);
      // Beside its field, an empty cell needs no name.
      return fault && (fault.message.endsWith(" is empty.") ? "Fill this in." : `${fault.message} ${fault.fix}`);
    },
  };
}
