import { scaled } from "../../basics/scaled.ts";
import { groupBy } from "../../basics/group.ts";
import { currencyCode, rateFinder } from "../../data/currencies.ts";
import {
  type AnyRow,
  completeTables,
  type Row,
  type TableName,
  tableNames,
  type Tables,
} from "../../data/schema/tables.ts";
import { describeMissingRate } from "../../data/validate/conversion-rules.ts";
import type { Sheet } from "../cells/sheet.ts";
import { CALENDAR_DAYS_PER_BUSINESS_DAY } from "../cells/times.ts";
import { type ConventionOptions, decideConventions, type Question } from "../columns/decide.ts";
import { type Entry, faultOfEntry, readEntries } from "../columns/entries.ts";
import type { FileFault } from "../columns/faults.ts";
import type { Layout } from "../columns/layout.ts";
import { isList } from "../columns/list-shapes.ts";
import { type ShapeName, shapeNames } from "../columns/shapes.ts";
import { isFlat, survey, type SheetSurveyOptions } from "../columns/survey.ts";
import { splitFlat } from "../layouts/flat.ts";
import { expandLists, type ListOptions } from "../layouts/lists.ts";
import type { ImportMode } from "./merge.ts";

export interface AssembleOptions extends SheetSurveyOptions, ConventionOptions, ListOptions {
  /** Rows of Units and Currencies that the planner gives beside the files. */
  units?: Row<"units">[];
  currencies?: Row<"currencies">[];
}

/** The workspace that sheets are imported into. */
export interface Target {
  tables: Tables;
  mode: ImportMode;
  /** Its committed orders that are delivered. */
  delivered?: ReadonlySet<unknown>;
}

/** Rows that are parsed but not yet validated. */
export interface ParsedTables {
  layouts: Layout[];
  entries: Record<TableName, Entry[]>;
  faults: FileFault[];
  questions: Question[];
  /** Rows of the workspace that the lists take away. */
  dropped: ReadonlySet<AnyRow>;
  /** The bills that have no row for their product. */
  withoutProduct: string[];
  /** The currencies of amounts that are converted on reading, and have no rate. */
  withoutRate: string[];
}

/** An assembly's days are working days already, so its business days are not stretched over weekends. */
function restoreBusinessDays(entries: ParsedTables["entries"], known: Tables): void {
  const quoted = entries.strokes.filter(({ businessDays }) => businessDays?.length);
  if (!quoted.length) return;
  const inputs = groupBy<AnyRow, unknown>(
    [...known.inputs, ...entries.inputs.map(({ row }) => row)],
    ({ stroke }) => stroke,
  );
  const skus = new Map<unknown, string>(known.strokes.map(({ stroke, sku }) => [stroke, sku]));
  for (const { row, businessDays } of quoted) {
    const { stroke, sku = skus.get(stroke), kind } = row;
    if (kind ? kind !== "assembly" : !inputs.get(stroke)?.some((input) => input.sku !== sku)) continue;
    for (const key of new Set(businessDays))
      if (row[key]) row[key] = scaled(Number(row[key]), 1 / CALENDAR_DAYS_PER_BUSINESS_DAY);
  }
}

/** Only strokes keep a currency. Other amounts that name one are converted here. Gives the currencies that lack a rate. */
function convertAmounts(entries: ParsedTables["entries"], known: Tables, faults: FileFault[]): string[] {
  const foreign = tableNames.flatMap((table) => entries[table].filter(({ currencies }) => currencies));
  if (!foreign.length) return [];
  const currencies = [...known.currencies, ...entries.currencies.map(({ row }) => row as Row<"currencies">)].filter(
    (row) => row.currency && row.rate,
  );
  const rateOf = rateFinder({ currencies });
  const inRows = [...known.strokes, ...entries.strokes.map(({ row }) => row), ...currencies].flatMap(
    ({ currency }) => currency ?? [],
  );
  const named = new Set(
    [...new Set([...inRows, ...foreign.flatMap((entry) => Object.values(entry.currencies!))])].map((name) =>
      currencyCode(String(name)),
    ),
  );
  const missing = new Set<string>();
  for (const entry of foreign) {
    for (const [key, currency] of Object.entries(entry.currencies!)) {
      if (typeof entry.row[key] !== "number") continue;
      const rate = rateOf(currency);
      entry.row[key] = scaled(entry.row[key], rate ?? 1);
      if (rate !== undefined || named.size < 2 || missing.has(currencyCode(currency))) continue;
      missing.add(currencyCode(currency));
      faults.push(faultOfEntry(entry, key, describeMissingRate(currencyCode(currency))));
    }
  }
  return [...missing];
}

/** Reads the tables out of sheets as people save them. */
export function assemble(sheets: Sheet[], options: AssembleOptions, target?: Target): ParsedTables {
  const faults: FileFault[] = [];
  const layouts = survey(sheets, { ...options, partial: target?.mode === "merge" }, faults);
  const { byFile, questions } = decideConventions(layouts, options, faults);
  const entries = Object.fromEntries(shapeNames.map((name) => [name, [] as Entry[]])) as Record<ShapeName, Entry[]>;
  for (const layout of layouts) {
    // Each row of a list that lacks a column would only say so again.
    if (!layout.shape || (layout.incomplete && isList(layout.shape))) continue;
    const rows = readEntries(layout, byFile.get(layout.sheet.file)!, faults);
    const parts = isFlat(layout) ? splitFlat(rows, faults) : { [layout.shape]: rows };
    for (const [name, more] of Object.entries(parts) as [ShapeName, Entry[]][])
      entries[name] = entries[name].concat(more);
  }

  const nothing = completeTables();
  const known = target && target.mode !== "replace" ? target.tables : nothing;
  const old = target?.mode === "merge" ? target.tables : nothing;
  for (const table of layouts.length ? (["units", "currencies"] as const) : []) {
    const given: AnyRow[] = options[table] ?? [];
    // An answer adds a row, and must not make its table one that the files replace.
    const kept = given.length && target?.mode === "tables" && !entries[table].length ? known[table] : [];
    const [layout] = layouts;
    for (const row of [...kept, ...given])
      entries[table].push({ row: { ...row }, layout, line: layout.headerRow, whole: true });
  }
  const { dropped, withoutProduct } = layouts.some(({ shape }) => isList(shape))
    ? expandLists(entries, layouts, options, { known, old, delivered: target?.delivered ?? new Set() }, faults)
    : { dropped: new Set<AnyRow>(), withoutProduct: [] };
  // The last receipt has come. Beside the strokes, an empty sheet is only part of a template.
  const holds = (name: ShapeName): boolean => layouts.some(({ shape }) => shape === name);
  if (target?.mode === "tables" && holds("receipts") && !holds("strokes") && !entries.receipts.length) {
    for (const row of known.receipts) dropped.add(row);
  }
  restoreBusinessDays(entries, known);
  const withoutRate = convertAmounts(entries, known, faults);
  return { layouts, entries, faults, questions, dropped, withoutProduct, withoutRate };
}
