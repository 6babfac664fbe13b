import { isByMeasure } from "../../data/common-units.ts";
import { type AnyRow, type Row, tableNames, tableOf } from "../../data/schema/tables.ts";
import { isSameUnit } from "../../data/units.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField } from "../columns/layout.ts";
import { type ListContext, pick } from "./context.ts";
import { LEAD_TIME_KEYS } from "./facts.ts";
import { dayBefore } from "./prices.ts";

/* Offers become strokes that keep the price, the price unit, the pack and the break as they were written. */

type Stroke = Row<"strokes">;

const KEYS = { stroke: "sku", quantity: "packSize" };
const TERMS = [
  "cost",
  "unit",
  "currency",
  "pricePer",
  "discount",
  "minQuantity",
  "maxQuantity",
  "fixedCost",
  "timePerRun",
  "validFrom",
  "validTo",
];
/** Under these headers an empty cell says "none". An absent column says nothing. */
const EMPTIED = ["pricePer", "discount", "minQuantity", "maxQuantity", "fixedCost", "packSize"];
const IN_UNITS = ["quantity", "pricePer", "minQuantity", "maxQuantity", "minRuns", "maxRuns", "divisible"];

export function purchaseName(sku: unknown, supplier: unknown, site: unknown): string {
  return `Buy ${String(sku)}${supplier === undefined ? "" : ` from ${String(supplier)}`} for ${String(site)}`;
}

/** The least quantity of an offer. One of 1 or less is no break. */
function breakOf({ minQuantity, minRuns, quantity }: AnyRow): number {
  const least = Number(minQuantity ?? Number(minRuns ?? 0) * Number(quantity ?? 1));
  return least > 1 ? least : 0;
}

/** A new lead time keeps the old best and worst case only where it lies between them. */
function setLeadTime(row: AnyRow, stated: AnyRow): void {
  if (
    stated.leadTime !== undefined &&
    (Number(row.leadTimeMin) > Number(stated.leadTime) || Number(row.leadTimeMax) < Number(stated.leadTime))
  ) {
    row.leadTimeMin = row.leadTimeMax = undefined;
  }
  Object.assign(row, pick(stated, LEAD_TIME_KEYS));
}

export interface StrokeWriter {
  entries: Entry[];
  /** Puts one supplier's offers for an item in the place of those that the workspace has. */
  replace(offers: Entry[], before: Stroke[]): void;
  /** Changes some cells of a stroke of the workspace. */
  change(from: Entry, stroke: Stroke, cells: AnyRow): void;
}

export function strokeWriter(ownUnit: (sku: string) => string | undefined, context: ListContext): StrokeWriter {
  const { old, warn, dropped } = context;
  const entries: Entry[] = [];
  const changed = new Map<Stroke, AnyRow>();
  const oldNames = new Set(old.strokes.map(({ stroke }) => stroke));
  const referenced = new Set<unknown>();
  for (const table of tableNames) {
    if (tableOf(table).columns.stroke && table !== "strokes")
      for (const row of old[table] as AnyRow[]) referenced.add(row.stroke);
  }
  const write = (from: Entry, row: AnyRow): void =>
    void entries.push({ row, layout: from.layout, line: from.line, keys: KEYS, whole: true });

  const change: StrokeWriter["change"] = (from, stroke, cells) => {
    if (!changed.has(stroke)) write(from, changed.set(stroke, { ...stroke }).get(stroke)!);
    setLeadTime(changed.get(stroke)!, cells);
    Object.assign(changed.get(stroke)!, cells);
  };

  /** The cells of `base` that the offer does not speak of stay. */
  function strokeOf(offer: Entry, base: Stroke | undefined): AnyRow {
    const stated = offer.row;
    const row: AnyRow = { stroke: undefined, ...base, ...pick(stated, ["sku", "site", "supplier"]) };
    if (base && stated.cost !== undefined) {
      row.validFrom = row.validTo = undefined;
      // It was held back only for want of a price.
      if (!base.cost && base.enabled === false) row.enabled = undefined;
      if (
        stated.unit !== undefined &&
        !isSameUnit(String(stated.unit), base.unit ?? ownUnit(base.sku) ?? String(stated.unit))
      ) {
        for (const key of IN_UNITS) row[key] = undefined;
      }
      for (const key of EMPTIED)
        if (hasField(offer.layout, key)) row[key === "packSize" ? "quantity" : key] = undefined;
      if (hasField(offer.layout, "minQuantity")) row.minRuns = undefined;
      const kept = [
        row.pricePer && row.pricePer !== 1 && stated.pricePer === undefined && `for ${row.pricePer} units`,
        row.discount && stated.discount === undefined && "before its discount",
        row.currency && stated.currency === undefined && `in ${row.currency}`,
      ].filter(Boolean);
      if (kept.length && stated.cost !== base.cost) {
        warn(
          offer,
          "cost",
          `The new price of ${quoted(row.sku)} is read like the old one: ${kept.join(", ")}.`,
          "If that has changed, add its column.",
        );
      }
    }
    Object.assign(row, pick(stated, TERMS));
    setLeadTime(row, stated);
    if (stated.packSize !== undefined) row.quantity = stated.packSize;
    if (stated.cost !== undefined && (row.quantity ?? 1) !== 1) row.pricePer ??= 1;
    if (row.minQuantity === 0) row.minQuantity = undefined;
    if (stated.packSize === 1 && isByMeasure(String(row.unit ?? ownUnit(String(row.sku)) ?? ""))) row.divisible = false;
    if (stated.enabled !== undefined) row.enabled = stated.enabled && undefined;
    if (row.cost === undefined) {
      row.enabled = false;
      warn(
        offer,
        "cost",
        `${quoted(row.sku)} has no price, so it cannot be bought yet.`,
        "Import a price list. What this row says is kept for it.",
      );
    }
    return row;
  }

  const replace: StrokeWriter["replace"] = (offers, before) => {
    const [first] = offers;
    const { sku, supplier, site } = first.row;
    // Prices that begin on a later day leave the old ones standing until then.
    const begins = offers.map(({ row }) => String(row.validFrom ?? "")).sort()[0];
    const earlier = before.filter((row) => row.cost !== undefined && (row.validFrom ?? "") < begins);
    for (const row of earlier)
      if ((row.validTo ?? begins) >= begins) change(first, row, { validTo: dayBefore(begins) });
    const left = new Set(before.filter((row) => !earlier.includes(row)));
    const latestFirst = before.toSorted(
      (a, b) => (b.validFrom ?? "").localeCompare(a.validFrom ?? "") || breakOf(a) - breakOf(b),
    );
    const taken = new Set<string>();

    for (const offer of offers) {
      const least = breakOf(offer.row);
      const twins = [...left].filter((row) => breakOf(row) === least && row.validFrom === offer.row.validFrom);
      // A supplier's only offer stays the same stroke when its minimum changes, unless its name states the minimum.
      const [sole] =
        offers.length === 1 && left.size === 1 ? [...left].filter(({ stroke }) => !/\d or more/.test(stroke)) : [];
      const twin = twins.find((row) => row.quantity === offer.row.packSize) ?? twins.at(0) ?? sole;
      const row = strokeOf(offer, twin ?? latestFirst.find((each) => breakOf(each) === least) ?? latestFirst[0]);
      if (twin) left.delete(twin);
      else if (offer.row.enabled === undefined && row.cost && before.some(({ enabled }) => enabled !== false))
        row.enabled = undefined;
      row.stroke = twin?.stroke ?? freeName(offer, offers.length > 1 || before.length > 0, taken);
      taken.add(String(row.stroke));
      write(offer, row);
    }
    const gone = [...left].filter((row) => row.enabled !== false || !referenced.has(row.stroke));
    for (const row of gone) {
      if (referenced.has(row.stroke)) change(first, row, { enabled: false });
      else dropped.add(row);
    }
    if (!gone.length) return;
    const message = `The rows of ${quoted(supplier)} for ${quoted(sku)} replace its old ones, so ${gone.map(({ stroke }) => quoted(stroke)).join(" and ")} no longer ${gone.length > 1 ? "count" : "counts"}.`;
    warn(first, "sku", message, "To keep a price break, list it too.");

    function freeName({ row }: Entry, hasOthers: boolean, used: Set<string>): string {
      const least = breakOf(row);
      const isBreak =
        hasOthers &&
        least > 0 &&
        [...offers.map((each) => each.row), ...before].some((other) => breakOf(other) !== least);
      let name = purchaseName(sku, supplier, site) + (isBreak ? `, ${least} or more` : "");
      const isFree = (): boolean => !used.has(name) && !oldNames.has(name);
      const marks = [
        row.validFrom && `from ${row.validFrom}`,
        row.packSize && `packs of ${row.packSize}`,
        row.unit && `by the ${row.unit}`,
        row.currency && `in ${row.currency}`,
      ];
      for (const mark of marks) if (mark && !isFree()) name += `, ${mark}`;
      const stem = name;
      for (let count = 2; !isFree(); count++) name = `${stem} (${count})`;
      return name;
    }
  };
  return { entries, replace, change };
}
