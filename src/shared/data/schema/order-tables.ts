import type { Column, Table } from "./columns.ts";

/** A required column that names an entity. */
export function named<const Extra extends Partial<Column>>(
  entity: string,
  label: string,
  help: string,
  extra?: Extra,
): { type: "name"; entity: string; label: string; help: string; required: true } & Extra {
  return { type: "name", entity, label, help, required: true, ...(extra as Extra) };
}

const toStroke = { references: "strokes" } as const;
const toResource = { references: "resources" } as const;
const unit = {
  type: "name",
  label: "Unit",
  entity: "unit",
  help: "What the quantity counts, such as pcs, kg or box. Empty: the SKU's own unit.",
} as const;
const validity = {
  validFrom: {
    type: "date",
    label: "Valid from",
    help: "It counts for orders released on this day or later. Empty: always.",
  },
  validTo: {
    type: "date",
    label: "Valid to",
    help: "It counts for orders released up to this day. Empty: with no end.",
  },
} as const;

/** The tables from which single orders are configured, scheduled and simulated. */
// prettier-ignore
export const orderTables = {
  strokes: {
    label: "Strokes",
    help: "One row for each way to get an item: a purchase, a transport or an assembly.",
    key: ["stroke"],
    columns: {
      stroke: named("stroke", "Stroke", "A name of its own for this operation."),
      sku: named("sku", "SKU", "The part or product that it makes."),
      site: named("site", "Site", "Where that part is once the stroke is done."),
      kind: { type: "text", label: "Kind", choices: ["purchase", "transport", "assembly"], help: "Empty: follows from its inputs." },
      supplier: { type: "name", label: "Supplier", entity: "supplier", help: "Who sells or carries it." },
      quantity: { type: "number", label: "Quantity", fallback: 1, range: "positive", help: "Units made by one run. Empty: 1." },
      cost: { type: "number", label: "Cost", fallback: 0, help: "Cost of one run. Empty: 0." },
      fixedCost: { type: "number", label: "Fixed cost", fallback: 0, help: "Paid once for a lot, whatever its size. Empty: 0." },
      leadTime: { type: "days", label: "Lead time", fallback: 0, help: "Days that a lot takes, whatever its size. Empty: 0." },
      timePerRun: { type: "days", label: "Time per run", fallback: 0, help: "Days that each run adds. Empty: 0." },
      minRuns: { type: "number", label: "Min runs", fallback: 0, help: "The smallest lot, in runs. Empty: 0." },
      maxRuns: { type: "number", label: "Max runs", help: "The largest lot, in runs. Empty: no limit." },
      divisible: { type: "boolean", label: "Divisible", fallback: false, help: "Yes where part of a run can be made. Empty: no, but yes for what is bought by measure with no pack size." },
      leadTimeMin: { type: "days", label: "Lead time min", help: "The lead time at best, for simulation. Empty: the lead time." },
      leadTimeMax: { type: "days", label: "Lead time max", help: "The lead time at worst, for simulation. Empty: the lead time." },
      enabled: { type: "boolean", label: "Enabled", fallback: true, help: "No keeps the row but never uses it. Empty: yes." },
      holdingFromStart: { type: "boolean", label: "Holding from start", fallback: false, help: "For plans: yes where a lot pays holding while it is still being made or moved. Empty: no." },
      unit,
      currency: { type: "name", label: "Currency", entity: "currency", help: "The currency of its cost and fixed cost. Empty: your own." },
      pricePer: { type: "number", label: "Price per", range: "positive", help: "The units that the cost is for, such as 1 or 100. Empty: one run." },
      discount: { type: "number", label: "Discount", fallback: 0, range: "share", help: "The share taken off the cost, such as 0.1 or 10%. Empty: 0." },
      minQuantity: { type: "number", label: "Min quantity", fallback: 0, help: "The smallest lot, in units, such as a price break. Empty: 0." },
      maxQuantity: { type: "number", label: "Max quantity", help: "The largest lot, in units. Empty: no limit." },
      ...validity,
      copyOf: { type: "name", label: "Copy of", entity: "stroke", help: "Set when a product is customised: the stroke whose later changes this one follows. Empty: none." },
    },
  },
  inputs: {
    label: "Inputs",
    help: "What each stroke consumes: the bill of materials. Two rows for the same item add up.",
    columns: {
      stroke: named("stroke", "Stroke", "The stroke that consumes it.", toStroke),
      sku: named("sku", "SKU", "The part consumed."),
      site: { type: "name", label: "Site", entity: "site", help: "Where it is taken from. Empty: the stroke's site." },
      quantity: { type: "number", label: "Quantity", fallback: 1, range: "positive", help: "Units used by one run. Empty: 1." },
      unit,
      scrap: { type: "number", label: "Scrap", fallback: 0, range: "share", help: "The share used on top of the quantity, such as 0.05 or 5%. Empty: 0." },
      ...validity,
    },
  },
  items: {
    label: "Items",
    help: "Descriptions, stock and holding costs of a SKU at a site. An item needs no row to be used.",
    key: ["sku", "site"],
    columns: {
      sku: named("sku", "SKU", "The part or product."),
      site: named("site", "Site", "Where it is kept."),
      description: { type: "text", label: "Description", help: "What people call it." },
      stock: { type: "number", label: "Stock", fallback: 0, help: "Units on hand, reserved ones included. Empty: 0." },
      holdingCost: { type: "number", label: "Holding cost", fallback: 0, help: "Cost of keeping one unit for a day. Empty: 0." },
      safetyStock: { type: "number", label: "Safety stock", fallback: 0, help: "For plans: the least stock at the end of each period. Empty: 0." },
      maxStock: { type: "number", label: "Max stock", help: "For plans: the most stock at the end of each period, 0 where it is never stored. Empty: no limit." },
      closingStock: { type: "number", label: "Closing stock", fallback: 0, help: "For plans: the least stock at the end of the last period. Empty: 0." },
      unit: { ...unit, help: "The SKU's own unit, in which its stock is counted. Empty: the only unit named for it." },
    },
  },
  resources: {
    label: "Resources",
    help: "Floors, bays and machines that lots hold while they run.",
    key: ["resource"],
    columns: {
      resource: named("resource", "Resource", "A name of its own for the resource."),
      site: { type: "name", label: "Site", entity: "site", help: "Where it is." },
      capacity: { type: "number", label: "Capacity", fallback: 1, help: "How much there is at any one time, such as bays or m². Empty: 1." },
      costPerDay: { type: "number", label: "Cost per day", fallback: 0, help: "Cost of holding one unit for a day. Empty: 0." },
      hoursPerDay: { type: "number", label: "Hours per day", fallback: 8, range: "positive", help: "For plans: the hours that one unit works on a working day. Empty: 8." },
    },
  },
  uses: {
    label: "Uses",
    help: "The resources that each stroke holds. Two rows for the same resource add up.",
    columns: {
      stroke: named("stroke", "Stroke", "The stroke that holds it.", toStroke),
      resource: named("resource", "Resource", "The resource held.", toResource),
      amount: { type: "number", label: "Amount", fallback: 1, help: "How much is held for the whole lot. Empty: 1." },
      setupHours: { type: "number", label: "Setup hours", help: "For plans: hours that a lot takes, whatever its size. With run hours empty too: the stroke's own times." },
      runHours: { type: "number", label: "Run hours", help: "For plans: hours that each run takes. With setup hours empty too: the stroke's own times." },
    },
  },
  bookings: {
    label: "Bookings",
    help: "Capacity that is already taken. Bookings never move.",
    columns: {
      resource: named("resource", "Resource", "The resource booked.", toResource),
      from: { type: "date", label: "From", required: true, help: "The first day booked." },
      to: { type: "date", label: "To", required: true, help: "The last day booked." },
      amount: { type: "number", label: "Amount", fallback: 1, help: "How much is booked. Empty: 1." },
      order: { type: "name", label: "Order", entity: "order", help: "A label: what it is booked for." },
      stroke: { type: "name", label: "Stroke", entity: "stroke", help: "Set by a commit, to the lot that holds it. Leave empty on your own rows." },
    },
  },
  sites: {
    label: "Sites",
    help: "The working week of each plant. A site needs no row to be used.",
    key: ["site"],
    columns: {
      site: named("site", "Site", "The plant."),
      workdays: { type: "workdays", label: "Workdays", help: "Such as Mon-Fri or Mon Tue Thu. Empty: every day." },
    },
  },
  holidays: {
    label: "Holidays",
    help: "Days on which a plant does not assemble.",
    columns: {
      site: named("site", "Site", "The plant."),
      date: { type: "date", label: "Date", required: true, help: "The day off." },
    },
  },
  orders: {
    label: "Orders",
    help: "What customers have asked for.",
    key: ["order"],
    columns: {
      order: named("order", "Order", "A name or number of its own for the order."),
      sku: named("sku", "SKU", "The product."),
      site: named("site", "Site", "Where it is delivered."),
      quantity: { type: "number", label: "Quantity", fallback: 1, range: "positive", help: "Units ordered. Empty: 1." },
      release: { type: "date", label: "Release", help: "The first day on which work may start. Empty: today." },
      due: { type: "date", label: "Due", help: "The date asked for. Empty: none." },
      latePenalty: { type: "number", label: "Late penalty", fallback: 0, help: "Cost of each day after the due date. Empty: 0." },
      customer: { type: "text", label: "Customer", help: "Who ordered it." },
      price: { type: "number", label: "Selling price", help: "What the customer pays for the whole order. Empty: no margin is shown." },
      unit,
    },
  },
  receipts: {
    label: "Receipts",
    help: "Supply that is already on its way, such as open purchase orders. It costs nothing more.",
    key: ["receipt"],
    columns: {
      receipt: named("receipt", "Receipt", "A name of its own, such as the purchase order and its line."),
      sku: named("sku", "SKU", "The part that arrives."),
      site: named("site", "Site", "Where it arrives."),
      quantity: { type: "number", label: "Quantity", required: true, range: "positive", help: "Units still to arrive." },
      date: { type: "date", label: "Date", required: true, help: "The first day on which it can be used." },
      supplier: { type: "name", label: "Supplier", entity: "supplier", help: "Who sends it." },
      order: { type: "name", label: "Order", entity: "order", help: "The order that it is kept for. Empty: free for any." },
      unit,
    },
  },
  units: {
    label: "Units",
    help: "What a box, a reel or a can holds. Common units of mass, length, area, volume and count need no row.",
    key: ["sku", "unit"],
    columns: {
      sku: { type: "name", label: "SKU", entity: "sku", help: "The part that it holds for. Empty: any." },
      unit: named("unit", "Unit", "The unit, such as box."),
      quantity: { type: "number", label: "Quantity", required: true, range: "positive", help: "How much one of it holds, such as 100." },
      of: named("unit", "Of", "What that quantity counts, such as pcs."),
    },
  },
  currencies: {
    label: "Currencies",
    help: "Exchange rates. Data in one currency needs none.",
    key: ["currency"],
    columns: {
      currency: named("currency", "Currency", "Its code, such as EUR."),
      rate: { type: "number", label: "Rate", required: true, range: "positive", help: "What one of it is worth in your own currency, whose rate is 1." },
    },
  },
  suppliers: {
    label: "Suppliers",
    help: "How early or late a supplier can be with all its lots at once. A supplier needs no row to be used.",
    key: ["supplier"],
    columns: {
      supplier: named("supplier", "Supplier", "The supplier or carrier."),
      daysEarly: { type: "days", label: "Days early", fallback: 0, help: "For simulation: the most days by which all its lots come early together. Empty: 0." },
      daysLate: { type: "days", label: "Days late", fallback: 0, help: "For simulation: the most days by which all its lots come late together. Empty: 0." },
    },
  },
  settings: {
    label: "Settings",
    help: "One row of choices that hold for all the data.",
    columns: {
      planningDate: { type: "date", label: "Planning date", help: "The day that counts as today. Empty: the real day." },
      serviceLevel: { type: "number", label: "Service level", fallback: 0.95, range: "share", help: "The share of runs in which a promise must hold. Empty: 0.95." },
      moveCost: { type: "number", label: "Move cost", fallback: 0, help: "What re-planning counts for each lot that it moves. Empty: 0." },
    },
  },
} as const satisfies Record<string, Table>;
