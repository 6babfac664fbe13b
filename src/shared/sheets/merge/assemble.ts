import type { TableName, Tables } from "../../data/schema/tables.ts";
import { expandBill } from "../layouts/bill.ts";
import { type ConventionOptions, decideConventions, type Question } from "../columns/decide.ts";
import { type Currencies, type Entry, readEntries } from "../columns/entries.ts";
import { type FileFault, warningAt } from "../columns/faults.ts";
import { splitFlat } from "../layouts/flat.ts";
import type { Layout } from "../columns/layout.ts";
import { expandPrices } from "../layouts/prices.ts";
import { type ShapeName, shapeNames } from "../columns/shapes.ts";
import type { Sheet } from "../cells/sheet.ts";
import { isFlat, survey, type SheetSurveyOptions } from "../columns/survey.ts";

export const DEFAULT_SITE = "Plant";

export interface AssembleOptions extends SheetSurveyOptions, ConventionOptions {
  /** The site of a bill or a price list that names none. */
  defaultSite?: string;
  /** The product of a bill that has no row for it. */
  product?: string;
}

/** Rows that are parsed but not yet validated. */
export interface ParsedTables {
  layouts: Layout[];
  entries: Record<TableName, Entry[]>;
  faults: FileFault[];
  questions: Question[];
}

/** The sites at which each SKU is used. */
function sitesBySku(strokes: Entry["row"][], inputs: Entry["row"][]): Map<unknown, Set<string>> {
  const sites = new Map<unknown, Set<string>>();
  const siteOf = new Map(strokes.map(({ stroke, site }) => [stroke, site]));
  for (const { stroke, sku, site = siteOf.get(stroke) } of inputs) {
    if (site !== undefined) sites.set(sku, (sites.get(sku) ?? new Set<string>()).add(String(site)));
  }
  return sites;
}

/** Reads the tables out of sheets as people save them. `existing` is what they will be merged with, if anything. */
export function assemble(sheets: Sheet[], options: AssembleOptions, existing?: Tables): ParsedTables {
  const faults: FileFault[] = [];
  const layouts = survey(sheets, { ...options, partial: existing !== undefined }, faults);
  const { byFile, questions } = decideConventions(layouts, options, faults);
  const entries = Object.fromEntries(shapeNames.map((name) => [name, [] as Entry[]])) as Record<ShapeName, Entry[]>;
  const add = (more: Partial<Record<ShapeName, Entry[]>>): void => {
    for (const name of shapeNames) if (more[name]) entries[name] = entries[name].concat(more[name]);
  };

  const currencies: Currencies = new Map();
  for (const layout of layouts) {
    if (!layout.shape) continue;
    const rows = readEntries(layout, byFile.get(layout.sheet.file)!, faults, currencies);
    add(isFlat(layout) ? splitFlat(rows, faults) : { [layout.shape]: rows });
  }
  if (currencies.size > 1) {
    const [, place] = [...currencies.values()];
    const message = `Amounts are in ${[...currencies.keys()].join(" and ")}, and are added up as if in one currency.`;
    faults.push(warningAt(place.layout, place, message, "Convert them to one."));
  }

  if (entries.bill.length || entries.prices.length) {
    const defaultSite = options.defaultSite ?? DEFAULT_SITE;
    const { places, ...made } = expandBill(
      entries.bill,
      new Set(entries.prices.map(({ row }) => row.sku)),
      defaultSite,
      faults,
    );
    const listed = new Set(entries.items.map(({ row }) => JSON.stringify([row.sku, row.site])));
    add({ ...made, items: made.items.filter(({ row }) => !listed.has(JSON.stringify([row.sku, row.site]))) });
    const rowsOf = (name: "strokes" | "inputs"): Entry["row"][] => [
      ...(existing?.[name] ?? []),
      ...entries[name].map(({ row }) => row),
    ];
    const used = sitesBySku(rowsOf("strokes"), rowsOf("inputs"));
    for (const { sku, site } of places) if (!used.has(sku)) used.set(sku, new Set([site]));
    const elsewhere = options.defaultSite ?? places[0]?.site ?? existing?.strokes[0]?.site ?? defaultSite;
    add({ strokes: expandPrices(entries.prices, (sku) => [...(used.get(sku) ?? [elsewhere])], faults) });
  }
  return { layouts, entries, faults, questions };
}
