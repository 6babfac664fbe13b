import { groupBy } from "../../basics/group.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { AnyRow, Row } from "../../data/schema/tables.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField } from "../columns/layout.ts";
import { derived, type ListContext, pick, placeKey } from "./context.ts";
import { LEAD_TIME_KEYS, whereIs } from "./facts.ts";
import { purchaseName, type StrokeWriter, strokeWriter } from "./update-offers.ts";

/*
 * Joins all that is said of buying one item: by price lists, by bills and the item master, and by the workspace.
 * A price list outranks a bill, and a bill fills what a price list leaves empty.
 */

/** Terms of a bill that hold for an offer which states none. */
const FILLED_KEYS = ["fixedCost", "timePerRun", "packSize", "minQuantity", "maxQuantity"];

interface Sources {
  sku: string;
  site: string;
  listed: Entry[];
  billed: Entry[];
  old: Row<"strokes">[];
}

function takeLeadTime(offer: Entry, from: AnyRow): void {
  Object.assign(offer.row, pick(from, LEAD_TIME_KEYS));
}

/** Gives the offers of a price list what only the bill says, and tells where the two disagree. */
function joinWithList(facts: Entry, offers: Entry[], isOwnSource: boolean, { warn }: ListContext): void {
  const { sku, cost, leadTime, supplier } = facts.row;
  const same = offers.filter(({ row }) => supplier === undefined || row.supplier === supplier);
  const untimed = leadTime === undefined ? [] : offers.filter(({ row }) => row.leadTime === undefined);
  for (const offer of untimed) takeLeadTime(offer, facts.row);
  if (untimed.length) {
    const message = `${quoted(sku)} has no lead time here, and takes the ${leadTime} days of ${whereIs(facts, untimed[0])}.`;
    warn(untimed[0], "leadTime", message, "Give the offer its own if it differs.");
  }
  for (const { row } of same) {
    const agrees = (key: string): boolean =>
      facts.row[key] === undefined || row[key] === undefined || facts.row[key] === row[key];
    if (!agrees("unit") || !agrees("currency")) continue;
    for (const key of FILLED_KEYS) if (facts.row[key] !== undefined) row[key] ??= facts.row[key];
  }
  if (isOwnSource || facts.row.isBuilt) return;
  const outranked = (key: string, what: string, rivals: Entry[]): void => {
    if (!facts.row[key] || !rivals.length || rivals.some(({ row }) => row[key] === facts.row[key])) return;
    const message = `The ${what} of ${quoted(sku)} here, ${facts.row[key]}, is not used: ${whereIs(rivals[0], facts)} says ${rivals[0].row[key]}.`;
    warn(facts, key, message, "To keep both, give this row a supplier of its own.");
  };
  if (cost) outranked("cost", "cost", same);
  outranked("leadTime", "lead time", same);
  if (same.length) return;
  warn(
    facts,
    "supplier",
    `${quoted(supplier)} has no price for ${quoted(sku)}, so only the price list's suppliers count.`,
    "Give it a price.",
  );
}

/** A price of 0 is most often one that was never entered, and would win every ranking. */
function checkZeroPrices(offers: Entry[], hasOtherPrice: boolean, { warn }: ListContext): void {
  const isPriced = hasOtherPrice || offers.some(({ row }) => row.cost);
  for (const offer of offers) {
    if (offer.row.cost !== 0 || offer.row.fixedCost) continue;
    const effect = isPriced ? "so this offer is kept but not used" : "so it counts as free";
    warn(
      offer,
      "cost",
      `${quoted(offer.row.sku)} has a price of 0, ${effect}.`,
      isPriced ? "Give its price. If it is free, enable its stroke." : "Give its price.",
    );
    if (isPriced) offer.row.enabled = false;
  }
}

/** Applies what a bill says to the workspace's offers, where no price list of this import speaks of the item. */
function updateFromBill(facts: Entry, offers: Row<"strokes">[], writer: StrokeWriter, { warn }: ListContext): void {
  const { sku, cost, leadTime } = facts.row;
  const isOneSource = new Set(offers.map(({ supplier }) => supplier)).size === 1;
  for (const offer of leadTime === undefined ? [] : offers) {
    if (isOneSource || offer.leadTime === undefined) writer.change(facts, offer, pick(facts.row, LEAD_TIME_KEYS));
  }
  const unused = [
    cost && !offers.some((offer) => offer.cost === cost) && "cost",
    leadTime !== undefined &&
      !isOneSource &&
      offers.every((offer) => (offer.leadTime ?? leadTime) !== leadTime) &&
      "lead time",
  ].filter(Boolean);
  if (!unused.length) return;
  const message = `The ${unused.join(" and the ")} of ${quoted(sku)} here ${unused.length > 1 ? "are" : "is"} not used: the workspace has its suppliers' offers.`;
  warn(facts, cost ? "cost" : "leadTime", message, "Import a price list to change those.");
}

function joinSources({ sku, site, listed, billed, old }: Sources, writer: StrokeWriter, context: ListContext): void {
  // What an earlier bill said stands in for an offer: with no supplier, or with no price and not enabled.
  const standIns = old.filter(
    (row) =>
      row.stroke === purchaseName(sku, row.supplier, site) &&
      (row.supplier === undefined || (row.cost === undefined && row.enabled === false)),
  );
  const oldOffers = old.filter((row) => row.supplier !== undefined && row.enabled !== false);
  const offers = [...listed];
  for (const facts of billed) {
    // A list of new prices need not name a part's only supplier.
    const isNewPrice = facts.layout.shape === "parts" && hasField(facts.layout, "cost") && !listed.length;
    if (isNewPrice && oldOffers.length === 1) facts.row.supplier ??= oldOffers[0].supplier;
    const { supplier, cost, leadTime } = facts.row;
    const sameOld = oldOffers.filter((row) => row.supplier === supplier);
    const isListed = listed.some(({ row }) => row.supplier === supplier);
    const isOwnSource = supplier !== undefined && cost !== undefined && !isListed && sameOld.length <= 1;
    if (listed.length) joinWithList(facts, listed, isOwnSource, context);
    if (isOwnSource) offers.push(facts);
    else if (listed.length || facts.row.isBuilt) continue;
    else if (oldOffers.length) updateFromBill(facts, sameOld.length ? sameOld : oldOffers, writer, context);
    else if ((cost ?? leadTime ?? supplier) !== undefined) offers.push(facts);
  }

  const timed = standIns.find((row) => row.leadTime !== undefined);
  checkZeroPrices(
    offers,
    oldOffers.some((row) => row.cost && !offers.some((offer) => offer.row.supplier === row.supplier)),
    context,
  );
  for (const [supplier, breaks] of groupBy(offers, ({ row }) => row.supplier)) {
    const before = old.filter((row) => row.supplier === supplier && (supplier !== undefined || standIns.includes(row)));
    if (timed && !before.length)
      for (const offer of breaks) if (offer.row.leadTime === undefined) takeLeadTime(offer, timed);
    writer.replace(breaks, before);
  }
  const priced = offers.find(({ row }) => row.supplier !== undefined && row.cost);
  for (const row of priced ? standIns : []) {
    if (row.supplier !== undefined || row.enabled === false) continue;
    writer.change(priced!, row, { enabled: false });
    const message = `${quoted(sku)} now has a supplier's offer, so the cost of ${row.cost} from its bill is no longer used.`;
    context.warn(priced!, "cost", message, "To keep both, enable that stroke again.");
  }
}

/** The purchases of every item that is offered or billed. `sitesOf` says where an offer with no site is delivered. */
export function purchasesOf(
  offers: Entry[],
  billed: Entry[],
  sitesOf: (sku: string) => string[],
  ownUnit: (sku: string) => string | undefined,
  context: ListContext,
): Entry[] {
  const items = new Map<string, Sources>();
  const sourcesOf = (sku: string, site: string): Sources => {
    const place = placeKey(sku, site);
    return items.get(place) ?? items.set(place, { sku, site, listed: [], billed: [], old: [] }).get(place)!;
  };
  for (const entry of billed) sourcesOf(String(entry.row.sku), String(entry.row.site)).billed.push(entry);
  // An offer for one site goes before the same supplier's for all.
  for (const entry of offers) {
    if (entry.row.site !== undefined) sourcesOf(String(entry.row.sku), String(entry.row.site)).listed.push(entry);
  }
  for (const entry of offers) {
    const sku = String(entry.row.sku);
    for (const site of entry.row.site === undefined ? sitesOf(sku) : []) {
      const { listed } = sourcesOf(sku, site);
      if (listed.some((other) => !other.keys && other.row.supplier === entry.row.supplier)) continue;
      listed.push(derived(entry, { ...entry.row, site }, {}));
    }
  }
  const assembled = new Set(context.old.inputs.map(({ stroke }) => stroke));
  for (const row of context.old.strokes)
    if (!assembled.has(row.stroke)) items.get(placeKey(row.sku, row.site))?.old.push(row);

  const writer = strokeWriter(ownUnit, context);
  for (const sources of items.values()) joinSources(sources, writer, context);
  return writer.entries;
}
