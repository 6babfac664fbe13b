import { scaled } from "../../basics/scaled.ts";
import { groupBy } from "../../basics/group.ts";
import type { AnyRow, Tables } from "../../data/schema/tables.ts";
import type { Units } from "../../data/units.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { derived, headerOf, isSound, type ListContext, pick, placeKey } from "./context.ts";
import { someOf } from "../columns/faults.ts";
import { whereIs } from "./facts.ts";
import type { Mention } from "./recipes.ts";

const STOCK_KEYS = ["stock", "safetyStock", "maxStock", "closingStock"];
const ITEM_KEYS = ["description", "holdingCost", "safetyStock", "maxStock", "closingStock"];

/** The row of Items for what the rows say of an item. Its unit is the one in which its stock is given. */
export function itemOf(mentions: Mention[], isKit: boolean, context: ListContext): Entry | undefined {
  const { sku, site } = mentions[0];
  const row: AnyRow = { sku, site };
  let source = mentions[0].entry;
  let counted: Entry | undefined;
  for (const { entry } of mentions) {
    for (const key of ITEM_KEYS) if (entry.row[key] !== undefined) row[key] ??= entry.row[key];
    if (entry.row.unit !== undefined) row.unit ??= entry.row.unit;
    if (entry.currencies) source = entry;
    if (entry.row.stock === undefined) continue;
    counted ??= entry;
    if (entry.row.stock === counted.row.stock || entry.row.unit !== counted.row.unit) continue;
    const message = `${quoted(sku)} has another stock here, ${entry.row.stock}, than the ${counted.row.stock} in ${whereIs(counted, entry)}`;
    if (entry.layout === counted.layout) context.refuse(entry, "stock", `${message}.`, "Make them agree.");
    else context.warn(entry, "stock", `${message}, which is used.`, "Make them agree.");
  }
  if (counted && isKit) {
    if (counted.row.stock)
      context.warn(
        counted,
        "stock",
        `${quoted(sku)} is a kit, so its stock is left out.`,
        "Count the stock of its parts.",
      );
  } else if (counted) Object.assign(row, pick(counted.row, ["stock", "unit"]));
  return Object.keys(row).length > 2
    ? { ...derived(counted ?? source, row), currencies: source.currencies }
    : undefined;
}

/** Counts an item's stock in the SKU's own unit, so that no earlier figure changes its meaning. */
function inOwnUnit(row: AnyRow, units: Units): void {
  const sku = String(row.sku);
  const size = row.unit === undefined ? undefined : units.sizeOf(sku, String(row.unit));
  if (size === undefined) return;
  for (const key of STOCK_KEYS) if (row[key] !== undefined) row[key] = scaled(Number(row[key]), size);
  if (row.holdingCost !== undefined) row.holdingCost = scaled(Number(row.holdingCost), 1 / size);
  row.unit = units.ownUnit(sku);
}

/** One row of Items for each part at a site, however many bins and batches the list has. */
export function countStock(
  entries: Entry[],
  siteOf: (entry: Entry) => string,
  units: Units,
  context: ListContext,
): Entry[] {
  const sound = entries.filter((entry) => isSound(entry, context, ["stock"]));
  const counted = [
    ...groupBy(sound, (entry) => placeKey(entry.row.sku, (entry.row.site = siteOf(entry)))).values(),
  ].map((rows) => {
    for (const { row } of rows) inOwnUnit(row, units);
    const [first] = rows;
    const odd = rows.find(({ row }) => row.unit !== undefined && row.unit !== units.ownUnit(String(row.sku)));
    const total = scaled(rows.reduce((sum, { row }) => sum + Number(row.stock ?? 0), 0) * 10, 0.1);
    if (total < 0)
      context.warn(
        first,
        "stock",
        `The stock of ${quoted(first.row.sku)} is ${total}, and counts as 0.`,
        "Correct it in the ERP.",
      );
    // A unit that does not convert stays on the row, where validation asks about it.
    return derived(odd ?? first, {
      ...pick((odd ?? first).row, ["sku", "site", "description", "unit"]),
      stock: Math.max(0, total),
    });
  });
  const places = new Set(counted.map(({ row }) => placeKey(row.sku, row.site)));
  const sites = new Set(counted.map(({ row }) => row.site));
  const unlisted = context.old.items.filter(
    ({ sku, site, stock }) => stock && sites.has(site) && !places.has(placeKey(sku, site)),
  );
  if (unlisted.length) {
    const which = `${someOf(unlisted.map(({ sku }) => quoted(sku)))} ${unlisted.length > 1 ? "are" : "is"}`;
    const header = headerOf(sound[0].layout);
    context.warn(
      header,
      undefined,
      `${which} not in the list, so the workspace's stock stays.`,
      "If none is left, list it with 0, or import by replacing the tables.",
    );
  }
  return counted;
}

/** A supplier's words for a part serve where the workspace has none. */
export function describedBy(offers: Entry[], sitesOf: (sku: unknown) => string[], old: Tables): Entry[] {
  const described = new Set<unknown>(old.items.flatMap(({ sku, description }) => (description ? sku : [])));
  return offers.flatMap((entry) => {
    const { sku, site, description } = entry.row;
    if (description === undefined || described.has(sku)) return [];
    return (site === undefined ? sitesOf(sku) : [site]).map((at) => derived(entry, { sku, site: at, description }));
  });
}

/** Joins the rows that lists give for Items with those of its own sheet. Of two figures, the earlier entry's wins. */
export function joinItems(own: Entry[], listed: Entry[], units: Units, { warn }: ListContext): Entry[] {
  const joined = [...own];
  const places = new Map(own.map((entry) => [placeKey(entry.row.sku, entry.row.site), entry]));
  for (const entry of listed) {
    const { row } = entry;
    inOwnUnit(row, units);
    const first = places.get(placeKey(row.sku, row.site));
    if (!first) {
      places.set(placeKey(row.sku, row.site), entry);
      joined.push(entry);
      continue;
    }
    inOwnUnit(first.row, units);
    for (const [key, value] of Object.entries(row)) {
      if ((first.row[key] ??= value) === value || key !== "stock") continue;
      const message = `The stock of ${quoted(row.sku)} here, ${value}, is not used: ${whereIs(first, entry)} says ${first.row.stock}.`;
      warn(entry, key, message, "Make them agree.");
    }
  }
  return joined;
}
