import { groupBy } from "../../basics/group.ts";
import { measureOf } from "../../data/common-units.ts";
import { type AnyRow, completeTables, type Row, type TableName, type Tables } from "../../data/schema/tables.ts";
import { isSameUnit, type Units, unitsOf } from "../../data/units.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Entry, teller } from "../columns/entries.ts";
import type { FileFault } from "../columns/faults.ts";
import type { Layout } from "../columns/layout.ts";
import type { ShapeName } from "../columns/shapes.ts";
import { expandBill, readBills } from "./bill.ts";
import { isSound, type ListContext } from "./context.ts";
import { countStock, describedBy, joinItems } from "./items.ts";
import { ordersOf, receiptsOf } from "./open-orders.ts";
import { readOffers } from "./prices.ts";
import { purchasesOf } from "./purchases.ts";
import { purchaseName } from "./update-offers.ts";
import type { Mention } from "./recipes.ts";

export const DEFAULT_SITE = "Plant";

export interface ListOptions {
  /** The site of a list that names none. Default: the only site that is named elsewhere, else `Plant`. */
  defaultSite?: string;
  product?: string;
}

/** What of the workspace stays, and what the lists may update. */
export interface Surroundings {
  known: Tables;
  old: Tables;
  delivered: ReadonlySet<unknown>;
}

type Entries = Record<ShapeName, Entry[]>;

const rowsOf = (entries: Entry[]): AnyRow[] => entries.map(({ row }) => row);

function valuesOf(key: string, ...tables: AnyRow[][]): Set<unknown> {
  const values = new Set<unknown>();
  for (const rows of tables) for (const row of rows) if (row[key] !== undefined) values.add(row[key]);
  return values;
}

function defaultSiteOf(entries: Entries, { strokes, orders }: Tables): string {
  const { prices, stock, purchaseOrders, parts, salesOrders } = entries;
  const candidates = [
    valuesOf("site", strokes, rowsOf(entries.strokes), rowsOf(entries.bill)),
    valuesOf("site", orders, rowsOf(entries.orders), rowsOf(salesOrders)),
    valuesOf("site", ...[prices, stock, purchaseOrders, parts].map(rowsOf)),
  ];
  const sites = candidates.find(({ size }) => size > 0);
  return sites?.size === 1 ? String([...sites][0]) : DEFAULT_SITE;
}

/** The sites at which each SKU is used, and for one that nothing uses, those at which it is made or listed. */
function sitesBySku(
  strokes: AnyRow[],
  inputs: AnyRow[],
  others: { sku?: unknown; site?: unknown }[],
): Map<unknown, Set<string>> {
  const add = (sites: Map<unknown, Set<string>>, sku: unknown, site: unknown): void => {
    if (site !== undefined) sites.set(sku, (sites.get(sku) ?? new Set<string>()).add(String(site)));
  };
  const used = new Map<unknown, Set<string>>();
  const siteOf = new Map(strokes.map(({ stroke, site }) => [stroke, site]));
  for (const { stroke, sku, site = siteOf.get(stroke) } of inputs) add(used, sku, site);
  const unused = new Map<unknown, Set<string>>();
  for (const { sku, site } of [...strokes, ...others]) if (!used.has(sku)) add(unused, sku, site);
  for (const [sku, sites] of unused) used.set(sku, sites);
  return used;
}

function ownStrokeFinder(imported: Entry[], known: Tables): ListContext["hasOwnStroke"] {
  const skus = valuesOf("sku", rowsOf(imported));
  const withInputs = valuesOf("stroke", known.inputs);
  const bySku = groupBy(known.strokes, ({ sku }) => sku as unknown);
  const isOwn = ({ stroke, sku, site, supplier }: Row<"strokes">): boolean =>
    withInputs.has(stroke) || (supplier === undefined && stroke !== purchaseName(sku, supplier, site));
  return (sku, supplier) => skus.has(sku) || (supplier === undefined && (bySku.get(sku)?.some(isOwn) ?? false));
}

/** A row of a price list with no price still says something, where the bill or the workspace has the price. */
function partUnpriced(prices: Entry[], bill: Entry[], old: Tables): { priced: Entry[]; unpriced: Entry[] } {
  if (prices.every(({ row }) => row.cost !== undefined)) return { priced: prices, unpriced: [] };
  const costed = valuesOf(
    "sku",
    [...rowsOf(bill), ...old.strokes].filter((row: AnyRow) => row.cost ?? row.rolledCost),
  );
  const lacksPrice = ({ row }: Entry): boolean => row.cost === undefined && costed.has(row.sku);
  return { priced: prices.filter((entry) => !lacksPrice(entry)), unpriced: prices.filter(lacksPrice) };
}

/** Odoo's vendor list may name a product that its bill writes as `[CODE] Name`. */
function matchByDescription(offers: Entry[], mentions: Mention[], { warn }: ListContext): void {
  const skus = new Set<unknown>(mentions.map(({ sku }) => sku));
  const strangers = offers.filter(({ row }) => row.sku !== undefined && !skus.has(row.sku));
  if (!strangers.length) return;
  const described = groupBy(mentions, ({ entry }) => entry.row.description);
  for (const entry of strangers) {
    const [first, ...others] = described.get(entry.row.sku) ?? [];
    if (!first || others.some(({ sku }) => sku !== first.sku)) continue;
    warn(
      entry,
      "sku",
      `${quoted(entry.row.sku)} is read as ${quoted(first.sku)}, which has that description.`,
      "If it is another part, give its SKU.",
    );
    entry.row.sku = first.sku;
  }
}

/** A row with no unit counts the SKU's own. Where another sheet has set that to more than a piece, it may not be meant. */
function noticeBorrowedUnits(entries: Entry[], units: Units, old: Tables, { warn }: ListContext): void {
  const settled = new Set(old.items.flatMap(({ sku, unit }) => (unit === undefined ? [] : sku)));
  for (const entry of entries) {
    const { sku, unit } = entry.row;
    const own = unit === undefined && !settled.has(String(sku)) ? units.ownUnit(String(sku)) : undefined;
    if (own === undefined || isSameUnit(own, "pcs")) continue;
    const what = entry.whole ? `price is read as that of one ${own}` : `quantity is read in ${own}`;
    warn(
      entry,
      "unit",
      `${quoted(sku)} has no unit here, so its ${what}, as elsewhere.`,
      "If it is another, add a column Unit.",
    );
  }
}

/** Turns the entries of ERP lists into entries of the tables, in place. */
export function expandLists(
  entries: Entries,
  layouts: Layout[],
  options: ListOptions,
  { known, old, delivered }: Surroundings,
  faults: FileFault[],
): Pick<ListContext, "dropped" | "withoutProduct"> {
  const { stock, parts, salesOrders, purchaseOrders } = entries;
  const { priced: prices, unpriced } = partUnpriced(entries.prices, entries.bill, old);
  const ordered = valuesOf("sku", known.orders, rowsOf(entries.orders), rowsOf(salesOrders));
  let named: Set<unknown> | undefined;
  const context: ListContext = {
    old,
    known,
    delivered,
    defaultSite: options.defaultSite ?? defaultSiteOf(entries, known),
    product: options.product,
    ordered,
    offered: valuesOf("sku", rowsOf(prices)),
    isNamed: (sku) =>
      ordered.has(sku) ||
      (named ??= valuesOf("sku", known.strokes, ...[prices, stock, parts, purchaseOrders].map(rowsOf))).has(sku),
    hasOwnStroke: ownStrokeFinder(entries.strokes, known),
    refuse: teller(faults, "error"),
    warn: teller(faults, "warning"),
    dropped: new Set(),
    withoutProduct: [],
  };
  const all = (table: TableName, ...more: Entry[][]): AnyRow[] => [
    ...known[table],
    ...[entries[table], ...more].flatMap(rowsOf),
  ];

  const bill = readBills(entries.bill, context);
  matchByDescription(prices, bill.mentions, context);
  const lines = bill.recipes.flatMap(({ site, lines }) => lines.map(({ row }) => ({ sku: row.sku, site })));
  const sites = sitesBySku(all("strokes"), [...all("inputs"), ...lines], [...bill.recipes, ...bill.mentions]);
  const knownSites = new Set([
    context.defaultSite,
    ...valuesOf("site", all("strokes"), all("sites")),
    ...bill.mentions.map(({ site }) => site),
  ]);
  const elsewhere = options.defaultSite ?? bill.mentions[0]?.site ?? known.strokes[0]?.site ?? context.defaultSite;
  const sitesOf = (sku: unknown): string[] => [...(sites.get(sku) ?? [elsewhere])];
  const siteOf = (entry: Entry): string => {
    const { sku, site, warehouse } = entry.row;
    if (site !== undefined && sites.size && !knownSites.has(site)) {
      context.warn(
        entry,
        "site",
        `Nothing is made or used at ${quoted(site)}, so this row has no effect.`,
        "Give the site its name in the bill.",
      );
    }
    if (site !== undefined || knownSites.has(warehouse)) return String(site ?? warehouse);
    const [first, second] = sitesOf(sku);
    if (second !== undefined) {
      context.refuse(
        entry,
        "sku",
        `${quoted(sku)} is at ${first} and at ${second}, and the row does not say which is meant.`,
        "Add a column Site.",
      );
    }
    return first;
  };

  // The item master goes first, so that its word on a part outranks a bill's.
  const mastered = [...parts, ...unpriced]
    .filter((entry) => isSound(entry, context, ["cost"]))
    .flatMap((entry) =>
      (entry.row.site === undefined ? sitesOf(entry.row.sku) : [String(entry.row.site)]).map((site) => ({
        entry,
        sku: String(entry.row.sku),
        site,
      })),
    );
  const expanded = expandBill({ ...bill, mentions: [...mastered, ...bill.mentions] }, context);

  const unitsWith = (items: AnyRow[]): Units =>
    unitsOf({ ...completeTables(), items, units: [...rowsOf(entries.units), ...known.units] } as unknown as Tables);
  // A SKU keeps the unit that it has in the workspace. After that, the first to name one sets it.
  const owners = [
    known.items,
    known.inputs,
    rowsOf(entries.items),
    rowsOf(expanded.items),
    rowsOf(entries.inputs),
    rowsOf(stock),
  ].flat();
  const ownUnits = unitsWith(owners);
  const { offers, units: stated } = readOffers(prices, ownUnits.ownUnit, context);
  const given = new Set(entries.units.map(({ row }) => `${row.sku} ${measureOf(String(row.unit)).kind}`));
  entries.units = entries.units.concat(
    stated.filter(({ row }) => !given.has(`${row.sku} ${measureOf(String(row.unit)).kind}`)),
  );
  const units = stated.length ? unitsWith(owners) : ownUnits;

  const purchases = purchasesOf(offers, expanded.purchases, sitesOf, units.ownUnit, context);
  const counted = countStock(stock, siteOf, units, context);
  const lists = layouts.filter(({ shape, incomplete }) => shape === "purchaseOrders" && !incomplete);
  entries.strokes = entries.strokes.concat(expanded.strokes, purchases);
  entries.inputs = entries.inputs.concat(expanded.inputs);
  entries.items = joinItems(
    entries.items,
    [...counted, ...expanded.items, ...describedBy(offers, sitesOf, old)],
    units,
    context,
  );
  entries.receipts = entries.receipts.concat(receiptsOf(purchaseOrders, lists, siteOf, context));
  entries.orders = entries.orders.concat(ordersOf(salesOrders, (entry) => madeAt(entry) ?? siteOf(entry), context));

  const finalUnits = unitsOf({
    ...completeTables(),
    items: owners,
    units: all("units"),
    strokes: all("strokes"),
  } as unknown as Tables);
  noticeBorrowedUnits(
    [...expanded.inputs, ...stock, ...purchaseOrders, ...purchases.filter(({ row }) => row.cost)],
    finalUnits,
    old,
    context,
  );
  return context;

  /** A product that is built in several plants is delivered from the first. */
  function madeAt({ row }: Entry): string | undefined {
    return row.site === undefined && !knownSites.has(row.warehouse) ? sitesOf(row.sku)[0] : undefined;
  }
}
