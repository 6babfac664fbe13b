import { groupBy } from "../../basics/group.ts";
import { scaled } from "../../basics/scaled.ts";
import { inSentence } from "../../data/rows.ts";
import { quoted } from "../../data/validate/cell.ts";
import { sheetName } from "../cells/sheet.ts";
import type { Entry } from "../columns/entries.ts";
import { rowNumber } from "../columns/faults.ts";
import { hasField } from "../columns/layout.ts";
import { listShapes } from "../columns/list-shapes.ts";
import { derived, type ListContext } from "./context.ts";
import type { Mention } from "./recipes.ts";

/* A part is listed wherever it is used, in bills and in an item master, and is still one item. */

export const LEAD_TIME_KEYS = ["leadTime", "leadTimeMin", "leadTimeMax"] as const;
const PRICE_KEYS = ["unit", "currency", "pricePer", "discount"];

/** Each fact, with the cells that say how it is meant. */
const FACTS: [key: keyof typeof listShapes.bill.columns, withIt: readonly string[]][] = [
  ["cost", PRICE_KEYS],
  ["rolledCost", PRICE_KEYS],
  ["leadTime", LEAD_TIME_KEYS],
  ["fixedCost", ["currency"]],
  ["timePerRun", []],
  ["packSize", ["unit"]],
  ["minQuantity", ["unit"]],
  ["maxQuantity", ["unit"]],
  ["supplier", []],
  ["kind", []],
];

const OWN_PLANT = /^(?:in[- ]?house|internal|intern|own|make|eigenfertigung|n\/?a|none)$/i;

/** Where a row is, for a message that stands at another. */
export function whereIs(entry: Entry, from: Entry): string {
  const row = `row ${rowNumber(entry.layout, entry.line)}`;
  return entry.layout === from.layout ? row : `${sheetName(entry.layout.sheet)}, ${row}`;
}

/** Reads a row's price from its line total where it has no other, and its own plant as no supplier. */
export function tidyFacts({ row }: Entry): void {
  if (row.lineTotal !== undefined && (row.cost ?? row.rolledCost) === undefined) {
    row.rolledCost = scaled(Number(row.lineTotal), 1 / Number(row.totalQuantity ?? row.quantity ?? 1));
    row.pricePer = undefined;
  }
  if (row.supplier !== undefined && OWN_PLANT.test(String(row.supplier))) row.supplier = undefined;
}

/** What the rows of one item say of it, as one entry for each supplier that they name. The first row to speak wins. */
export function factsOf(mentions: Mention[], context: ListContext): Entry[] {
  if (mentions.length === 1) return [join(mentions, context)];
  const bySupplier = groupBy(mentions, ({ entry }) => entry.row.supplier);
  const general = bySupplier.get(undefined) ?? [];
  bySupplier.delete(undefined);
  const groups = bySupplier.size > 1 ? [...bySupplier.values()].map((own) => [...own, ...general]) : [mentions];
  return groups.map((group) => join(group, context));
}

function join(mentions: Mention[], context: ListContext): Entry {
  const { sku } = mentions[0];
  const facts = derived(mentions[0].entry, {});
  const { row } = facts;
  for (const [key, withIt] of FACTS) {
    let first: Entry | undefined;
    for (const { entry } of mentions) {
      const value = entry.row[key];
      // ERPs print a cost of 0 where they have none.
      if (value === undefined || (first && value === 0 && key !== "leadTime")) continue;
      if (!first || (first.row[key] === 0 && key !== "leadTime")) first = entry;
      if (value === first.row[key] || key === "kind" || (withIt.includes("unit") && entry.row.unit !== first.row.unit))
        continue;
      const label = inSentence(listShapes.bill.columns[key].label);
      const message = `${quoted(sku)} has another ${label} here, ${quoted(value)}, than the ${quoted(first.row[key])} in ${whereIs(first, entry)}`;
      // Within one indented bill that is a slip. Separate bills are priced on separate days.
      if (entry.layout === first.layout && !hasField(entry.layout, "parent") && key !== "rolledCost") {
        context.refuse(entry, key, `${message}.`, "Make them agree, or give one another SKU.");
      } else context.warn(entry, key, `${message}, which is used.`, "Make them agree.");
    }
    if (!first) continue;
    row[key] = first.row[key];
    for (const other of withIt) if (first.row[other] !== undefined) row[other] ??= first.row[other];
    if (first.businessDays?.includes(key)) (facts.businessDays ??= []).push(key, ...withIt);
    if (key === "cost" || key === "rolledCost") Object.assign(facts, { layout: first.layout, line: first.line });
  }
  return facts;
}
