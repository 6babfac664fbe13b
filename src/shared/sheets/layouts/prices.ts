import { groupBy } from "../../basics/group.ts";
import { dateOf, dayOf } from "../../basics/dates.ts";
import { keyOfCells } from "../../data/rows.ts";
import { isSameUnit } from "../../data/units.ts";
import { quoted } from "../../data/validate/cell.ts";
import { isUnitName, readMeasure } from "../cells/notes.ts";
import type { Entry } from "../columns/entries.ts";
import { derived, fillDown, isSound, type ListContext } from "./context.ts";
import { LEAD_TIME_KEYS, whereIs } from "./facts.ts";

/* The rows of price lists, tidied into offers. Rows of one supplier and part that differ in their least quantity are price breaks. */

/** What a supplier often prints on the first of a part's breaks alone. */
const SHARED_BY_BREAKS = ["unit", "currency", "pricePer", "packSize", "fixedCost"];

export function dayBefore(date: unknown): string {
  return dateOf(dayOf(String(date)) - 1);
}

/** Reads `100 pcs` and `box of 100` in the column of units. Gives the row of Units that the offer states, if any. */
function readUnit(entry: Entry, ownUnit: (sku: string) => string | undefined): Entry | undefined {
  const { row } = entry;
  if (row.unit === undefined) return undefined;
  const text = String(row.unit);
  const measure = /^\d/.test(text) ? readMeasure(text) : undefined;
  if (measure && row.pricePer === undefined) Object.assign(row, { pricePer: measure.per, unit: measure.unit });
  const [, outer, content] = /^(\p{L}+)\s*(?:of |[/(]|à )?\s*(\d.*?)\)?$/iu.exec(text) ?? [];
  const holds = outer && !isUnitName(text) && isUnitName(outer) ? readMeasure(content) : undefined;
  const quantity = holds?.per ?? row.unitSize;
  const of = holds?.unit ?? ownUnit(String(row.sku)) ?? "pcs";
  if (quantity === undefined || isSameUnit(text, of)) return undefined;
  return derived(entry, { sku: row.sku, unit: text, quantity, of }, { quantity: "unitSize" });
}

function shareAmongBreaks(breaks: Entry[], { warn }: ListContext): void {
  const timed = breaks.find(({ row }) => row.leadTime !== undefined);
  for (const [at, entry] of breaks.entries()) {
    const { row } = entry;
    const above = breaks[at - 1]?.row;
    const isHigherBreak = above !== undefined && Number(row.minQuantity ?? 0) > Number(above.minQuantity ?? 0);
    for (const key of isHigherBreak ? SHARED_BY_BREAKS : []) if (above[key] !== undefined) row[key] ??= above[key];
    const from = above?.leadTime === undefined ? timed?.row : above;
    if (row.leadTime !== undefined || !from) continue;
    for (const key of LEAD_TIME_KEYS) if (from[key] !== undefined) row[key] = from[key];
    const message = `${quoted(row.sku)} has no lead time here, and takes the ${row.leadTime} days of its supplier's other row.`;
    warn(entry, "leadTime", message, "Fill it in if it differs.");
  }
}

/** One offer for each break and day: a row that is repeated counts once, and a later price ends the one before it. */
function settleRivals(rows: Entry[], context: ListContext): Entry[] {
  const idOf = ({ row }: Entry): string =>
    keyOfCells(...[row.minQuantity || 0, row.packSize, row.unit, row.currency].map(String));
  return [...groupBy(rows, idOf).values()].flatMap((alike) => {
    const offers = [...groupBy(alike, ({ row }) => `${row.validFrom} ${row.validTo}`).values()].map(
      ([first, ...others]) => {
        for (const other of others) {
          for (const [key, value] of Object.entries(other.row)) {
            if (value === undefined || (first.row[key] ??= value) === value || key === "description") continue;
            const message = `${quoted(first.row.supplier)} offers ${quoted(first.row.sku)} with ${quoted(value)} here, and with ${quoted(first.row[key])} in ${whereIs(first, other)}`;
            if (other.layout !== first.layout)
              context.warn(other, key, `${message}, which is used.`, "Make them agree.");
            else
              context.refuse(other, key, `${message}.`, "Delete one row, or give each its Min quantity or its dates.");
          }
        }
        return first;
      },
    );
    const starts = offers.flatMap(({ row }) => (row.validFrom && !row.validTo ? String(row.validFrom) : [])).sort();
    for (const offer of offers) {
      const { row } = offer;
      const next = row.validTo === undefined && starts.find((start) => start > String(row.validFrom ?? ""));
      if (!next) continue;
      row.validTo = dayBefore(next);
      const message = `This price of ${quoted(row.sku)} has no end, and is read as ending when the next begins, on ${next}.`;
      context.warn(offer, "validFrom", message, "Give it an end if that is wrong.");
    }
    return offers;
  });
}

/** The sound offers of the lists, and the rows of Units that they state. */
export function readOffers(
  entries: Entry[],
  ownUnit: (sku: string) => string | undefined,
  context: ListContext,
): { offers: Entry[]; units: Entry[] } {
  fillDown(
    entries.filter(({ row }) => row.sku !== undefined || (row.minQuantity !== undefined && row.supplier === undefined)),
    "sku",
    ["supplier", "site"],
  );
  const sound = entries.filter((entry) => isSound(entry, context));
  const units = sound.flatMap((entry) => readUnit(entry, ownUnit) ?? []);
  const bySource = groupBy(sound, ({ row }) => JSON.stringify([row.sku, row.supplier, row.site]));
  const offers = [...bySource.values()].flatMap((rows) => {
    if (rows.length === 1) return rows;
    shareAmongBreaks(rows, context);
    return settleRivals(rows, context);
  });
  const distinct = groupBy(units, ({ row }) => JSON.stringify(row));
  return { offers, units: [...distinct.values()].map(([first]) => first) };
}
