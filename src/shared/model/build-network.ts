import { fillRows } from "../data/schema/columns.ts";
import { type Day, dayOf } from "../basics/dates.ts";
import { scaled } from "../basics/scaled.ts";
import { kindFromInputs } from "../data/items.ts";
import { schema, type Tables } from "../data/schema/tables.ts";
import { rateFinder } from "../data/currencies.ts";
import { unitsOf } from "../data/units.ts";
import { resourcesLeftFor, setFreeSupply } from "./availability.ts";
import { calendarsOf } from "./calendars.ts";
import type { Item, Network, Stroke, Validity } from "./network.ts";
import { plainTables } from "./plain-tables.ts";
import { addUp, inputsOn, isValidOn, validityOf } from "./validity.ts";

/**
 * Joins tables that have passed validation, with units, currencies, scrap and discounts turned into plain numbers.
 * What `ownOrder` itself has booked and reserved counts as free, so that a committed order can be looked at again.
 * Rows count where they are valid on `release`. Without one, every stroke counts, with its latest inputs.
 */
export function buildNetwork(written: Tables, ownOrder?: string, release?: Day): Network {
  const units = unitsOf(written);
  const tables = plainTables(written, units);
  const items: Item[] = [];
  const itemsBySite = new Map<string, Map<string, Item>>();
  const itemFor = (sku: string, site: string): Item => {
    let atSite = itemsBySite.get(site);
    if (!atSite) itemsBySite.set(site, (atSite = new Map<string, Item>()));
    let item = atSite.get(sku);
    if (!item) {
      item = {
        index: items.length,
        sku,
        site,
        description: undefined,
        unit: units.ownUnit(sku),
        stock: 0,
        holdingCost: 0,
        receipts: [],
        makers: [],
      };
      items.push(item);
      atSite.set(sku, item);
    }
    return item;
  };

  const strokes = tables.strokes.map((row, index) => strokeOf(row, index, itemFor(row.sku, row.site)));
  const strokesByName = new Map<string, Stroke>();
  for (const stroke of strokes) strokesByName.set(stroke.name, stroke);
  for (const row of tables.inputs) {
    const stroke = strokesByName.get(row.stroke)!;
    const quantity = row.quantity ?? schema.inputs.columns.quantity.fallback;
    const input = { item: itemFor(row.sku, row.site ?? stroke.output.site), quantity };
    if (row.validFrom !== undefined || row.validTo !== undefined) stroke.datedInputs ??= [...stroke.inputs];
    stroke.datedInputs?.push({ ...input, ...validityOf(row) });
    stroke.inputs.push(input);
  }
  for (const { sku, site, description, stock, holdingCost } of fillRows(schema.items, tables.items)) {
    Object.assign(itemFor(sku, site), { description, stock, holdingCost });
  }
  setFreeSupply(tables, ownOrder, itemFor);

  const resources = resourcesLeftFor(tables, ownOrder);
  for (const row of fillRows(schema.uses, tables.uses)) {
    const { uses } = strokesByName.get(row.stroke)!;
    const use = uses.find(({ resource }) => resource.name === row.resource);
    if (use) use.amount += row.amount;
    else uses.push({ resource: resources.get(row.resource)!, amount: row.amount });
  }

  const rateOf = rateFinder(written);
  for (const stroke of strokes) {
    const { kind, sku, unit, currency } = written.strokes[stroke.index];
    if (stroke.inputs.length > 1) stroke.inputs = addUp(stroke.inputs);
    stroke.kind = kind ?? kindFromInputs(stroke);
    if (unit !== undefined || currency !== undefined) {
      stroke.terms = { unit, unitSize: units.sizeOf(sku, unit) ?? 1, currency, rate: rateOf(currency) ?? 1 };
    }
    if (stroke.datedInputs) stroke.inputs = inputsOn(stroke, release ?? lastChangeOf(stroke.datedInputs));
    if (release !== undefined && !isValidOn(stroke, release)) stroke.unusable ??= "out of date";
    for (const use of stroke.uses) if (use.amount > use.resource.capacity + 1e-9) stroke.unusable ??= "too large";
    if (!stroke.unusable) stroke.output.makers.push(stroke);
  }

  return {
    items,
    strokes,
    resources: [...resources.values()],
    supplierSpreads: new Map(fillRows(schema.suppliers, tables.suppliers).map((row) => [row.supplier, row])),
    findItem: (sku, site) => itemsBySite.get(site)?.get(sku),
    findStroke: (name) => strokesByName.get(name),
    inOwnUnit: (sku, quantity, unit) => scaled(quantity, units.sizeOf(sku, unit) ?? 1),
    calendarOf: calendarsOf(tables),
  };
}

function strokeOf(row: Tables["strokes"][number], index: number, output: Item): Stroke {
  const { columns } = schema.strokes;
  const leadTime = row.leadTime ?? columns.leadTime.fallback;
  return {
    index,
    name: row.stroke,
    kind: "purchase",
    supplier: row.supplier,
    output,
    inputs: [],
    datedInputs: undefined,
    uses: [],
    quantity: row.quantity ?? columns.quantity.fallback,
    cost: row.cost ?? columns.cost.fallback,
    fixedCost: row.fixedCost ?? columns.fixedCost.fallback,
    leadTime,
    timePerRun: row.timePerRun ?? columns.timePerRun.fallback,
    minRuns: row.minRuns ?? columns.minRuns.fallback,
    maxRuns: row.maxRuns ?? Infinity,
    divisible: row.divisible ?? columns.divisible.fallback,
    leadTimeMin: row.leadTimeMin ?? leadTime,
    leadTimeMax: row.leadTimeMax ?? leadTime,
    validFrom: row.validFrom === undefined ? undefined : dayOf(row.validFrom),
    validTo: row.validTo === undefined ? undefined : dayOf(row.validTo),
    terms: undefined,
    unusable: (row.enabled ?? columns.enabled.fallback) ? undefined : "disabled",
  };
}

/** A day on which the newest bill holds: its last row has begun, and those that it replaces have ended. */
function lastChangeOf(rows: Validity[]): Day {
  const open = rows.some(({ validTo }) => validTo === undefined);
  return open ? Infinity : rows.reduce((last, { validTo }) => Math.max(last, validTo!), -Infinity);
}
