import { type Calendar, EVERY_DAY, parseWorkdays } from "../basics/calendar.ts";
import { fillRows } from "../data/schema/columns.ts";
import { type Day, dayOf } from "../basics/dates.ts";
import { kindFromInputs } from "../data/items.ts";
import { schema, type Tables } from "../data/schema/tables.ts";
import { resourcesOf, setFreeSupply } from "./availability.ts";
import type { Input, Item, Network, Stroke } from "./network.ts";

/**
 * Joins tables that have passed validation.
 * What `ownOrder` itself has booked and reserved counts as free, so that a committed order can be looked at again.
 */
export function buildNetwork(tables: Tables, ownOrder?: string): Network {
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
    stroke.inputs.push({ item: itemFor(row.sku, row.site ?? stroke.output.site), quantity });
  }
  for (const { sku, site, description, stock, holdingCost } of fillRows(schema.items, tables.items)) {
    Object.assign(itemFor(sku, site), { description, stock, holdingCost });
  }
  setFreeSupply(tables, ownOrder, itemFor);

  const resources = resourcesOf(tables, ownOrder);
  for (const row of fillRows(schema.uses, tables.uses)) {
    const { uses } = strokesByName.get(row.stroke)!;
    const use = uses.find(({ resource }) => resource.name === row.resource);
    if (use) use.amount += row.amount;
    else uses.push({ resource: resources.get(row.resource)!, amount: row.amount });
  }

  for (const stroke of strokes) {
    if (stroke.inputs.length > 1) stroke.inputs = addUp(stroke.inputs);
    stroke.kind = tables.strokes[stroke.index].kind ?? kindFromInputs(stroke);
    for (const use of stroke.uses) if (use.amount > use.resource.capacity + 1e-9) stroke.unusable ??= "too large";
    if (!stroke.unusable) stroke.output.makers.push(stroke);
  }

  const calendars = calendarsOf(tables);
  const always: Calendar = { workdays: EVERY_DAY, holidays: new Set() };
  return {
    items,
    strokes,
    resources: [...resources.values()],
    supplierSpreads: new Map(fillRows(schema.suppliers, tables.suppliers).map((row) => [row.supplier, row])),
    findItem: (sku, site) => itemsBySite.get(site)?.get(sku),
    findStroke: (name) => strokesByName.get(name),
    calendarOf: (site) => calendars.get(site) ?? always,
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
    unusable: (row.enabled ?? columns.enabled.fallback) ? undefined : "disabled",
  };
}

function addUp(inputs: Input[]): Input[] {
  const totals = new Map<Item, number>();
  for (const { item, quantity } of inputs) totals.set(item, (totals.get(item) ?? 0) + quantity);
  return totals.size === inputs.length ? inputs : Array.from(totals, ([item, quantity]) => ({ item, quantity }));
}

function calendarsOf(tables: Tables): Map<string, Calendar> {
  const calendars = new Map<string, Calendar & { holidays: Set<Day> }>();
  for (const { site, workdays } of tables.sites) {
    calendars.set(site, { workdays: parseWorkdays(workdays ?? "") ?? EVERY_DAY, holidays: new Set() });
  }
  for (const { site, date } of tables.holidays) {
    if (!calendars.has(site)) calendars.set(site, { workdays: EVERY_DAY, holidays: new Set() });
    calendars.get(site)!.holidays.add(dayOf(date));
  }
  return calendars;
}
