import type { Column, Table } from "../../data/schema/columns.ts";
import { named, orderTables } from "../../data/schema/order-tables.ts";

const strokes = orderTables.strokes.columns;
const inputs = orderTables.inputs.columns;
const items = orderTables.items.columns;
const orders = orderTables.orders.columns;

const text = (label: string, help: string): Column => ({ type: "text", label, help });
const name = (label: string, help: string): Column => ({ type: "name", label, help });
const number = (label: string, help: string): Column => ({ type: "number", label, help });

const partSite = name("Site", "Where it is. Empty: where the part is used.");
const warehouse = name("Warehouse", "A store or bin. It counts as the site where it has a site's name.");
const line = name("Line", "The line's number within its order.");
const status = text("Status", "Lines that are closed, cancelled or drafts are left out.");

// prettier-ignore
const terms = {
  currency: strokes.currency,
  pricePer: { ...strokes.pricePer, fallback: 1, help: "The units that the price is for, such as 100. Empty: 1." },
  discount: strokes.discount,
  packSize: { type: "number", label: "Pack size", fallback: 1, range: "positive", help: "It is sold in multiples of this. Empty: any number." },
  minQuantity: { ...strokes.minQuantity, help: "The smallest order at this price, in units. Empty: 0." },
  maxQuantity: { ...strokes.maxQuantity, help: "The largest order at this price, in units. Empty or 0: no limit." },
  fixedCost: strokes.fixedCost,
  leadTime: strokes.leadTime,
  leadTimeMin: strokes.leadTimeMin,
  leadTimeMax: strokes.leadTimeMax,
} satisfies Record<string, Column>;

// prettier-ignore
const partFacts = {
  description: items.description,
  unit: inputs.unit,
  kind: text("Make or buy", "Make, buy, or kit. A kit has no stock and takes no time."),
  supplier: strokes.supplier,
  cost: { ...strokes.cost, help: "The price of one bought part, or the work on an assembly without its parts." },
  rolledCost: { ...strokes.cost, label: "Cost with parts", help: "The price of one bought part, or the cost of an assembly with all that is in it." },
  ...terms,
  timePerRun: strokes.timePerRun,
  stock: items.stock,
} satisfies Record<string, Column>;

/** The lists that ERPs export. Each is turned into rows of the tables. */
// prettier-ignore
export const listShapes = {
  bill: {
    label: "Bill of materials",
    help: "Products and their parts. A level, or a parent on each row, says what goes into what.",
    columns: {
      level: text("Level", "How deep the part is: 0, 1, 2, or ..2, or 1.2.1."),
      position: text("Position", "The line's number. With no level and no parent, 1.2 is a part of 1."),
      parent: name("Parent", "The assembly that the part goes into. It outranks the level."),
      sku: named("sku", "SKU", "The part or product."),
      code: name("Part code", "The part's usual name, where SKU and Parent hold the ERP's internal numbers."),
      quantity: { ...inputs.quantity, help: "Units in one of the assembly above it, or in its batch. Empty: 1." },
      totalQuantity: { ...inputs.quantity, label: "Total quantity", help: "Units in the whole product: already multiplied by the assemblies above." },
      scrap: inputs.scrap,
      site: name("Site", "Where it is built or bought. Empty: that of the assembly above it."),
      ...partFacts,
      lineTotal: { ...strokes.cost, label: "Line total", help: "The price times the quantity. Used where the row has no price." },
      validFrom: inputs.validFrom,
      validTo: inputs.validTo,
      version: name("Bill name", "Tells two bills of one parent apart. They become alternatives."),
      enabled: { ...strokes.enabled, help: "No keeps the parent's bill but never uses it. Empty: yes." },
      batch: { ...inputs.quantity, label: "Batch", help: "How many of the parent the quantities make. Empty: 1." },
      batchUnit: name("Batch unit", "What the batch counts."),
      batchCost: { ...strokes.cost, label: "Batch cost", help: "The work on one batch of the parent, without its parts." },
      batchTime: { ...strokes.leadTime, label: "Parent lead time", help: "Days that it takes to build the parent." },
    },
  },
  prices: {
    label: "Price list",
    help: "What suppliers offer: each row becomes a purchase.",
    columns: {
      sku: named("sku", "SKU", "The part offered."),
      supplier: named("supplier", "Supplier", "Who sells it."),
      cost: { type: "number", label: "Price", required: true, help: "The price of one unit." },
      unit: { ...strokes.unit, help: "What the price and the quantities count. Empty: the part's own unit." },
      unitSize: { ...number("Unit size", "How many of the part's own unit one such unit holds."), range: "positive" },
      ...terms,
      site: name("Site", "Where it is delivered. Empty: each site that uses the part."),
      description: items.description,
      validFrom: strokes.validFrom,
      validTo: strokes.validTo,
      enabled: strokes.enabled,
    },
  },
  stock: {
    label: "Stock list",
    help: "What is on hand. The rows of one part at one site add up.",
    columns: {
      sku: named("sku", "SKU", "The part counted."),
      stock: { type: "number", label: "Stock", required: true, range: "any", help: "Units on hand, reserved ones included." },
      unit: inputs.unit,
      site: partSite,
      warehouse,
      description: items.description,
    },
  },
  parts: {
    label: "Item master",
    help: "Facts about parts, which are joined with those of the bill and the price list.",
    columns: {
      sku: named("sku", "SKU", "The part or product."),
      site: partSite,
      ...partFacts,
      holdingCost: items.holdingCost,
      safetyStock: items.safetyStock,
      maxStock: items.maxStock,
      closingStock: items.closingStock,
    },
  },
  salesOrders: {
    label: "Sales orders",
    help: "What customers have ordered: each open line becomes an order.",
    columns: {
      order: named("order", "Order", "The number of the sales order."),
      line,
      sku: named("sku", "SKU", "The product."),
      site: name("Site", "Where it is delivered. Empty: where it is made."),
      warehouse,
      quantity: number("Quantity", "Units ordered. Empty: 1."),
      delivered: number("Delivered", "Units already delivered, which are taken off."),
      open: number("Open quantity", "Units still to deliver."),
      unit: orders.unit,
      release: orders.release,
      due: orders.due,
      latePenalty: orders.latePenalty,
      customer: orders.customer,
      unitPrice: number("Unit price", "What the customer pays for one unit."),
      lineTotal: number("Line total", "What the customer pays for the whole line."),
      discount: { ...strokes.discount, help: "The share taken off the unit price. Empty: 0." },
      currency: { ...strokes.currency, help: "The currency of the prices. Empty: your own." },
      status,
    },
  },
  purchaseOrders: {
    label: "Open purchase orders",
    help: "All that is ordered and has not yet come: each open line becomes a receipt.",
    columns: {
      receipt: named("receipt", "Purchase order", "The number of the purchase order."),
      line,
      sku: named("sku", "SKU", "The part that arrives."),
      site: partSite,
      warehouse,
      supplier: orderTables.receipts.columns.supplier,
      quantity: number("Quantity", "Units ordered."),
      delivered: number("Received", "Units already received, which are taken off."),
      open: number("Open quantity", "Units still to arrive."),
      unit: inputs.unit,
      date: { type: "date", label: "Delivery date", help: "The day on which it is expected." },
      confirmed: { type: "date", label: "Confirmed date", help: "The day that the supplier has confirmed. It outranks the delivery date." },
      order: { ...orderTables.receipts.columns.order, label: "For order" },
      status,
    },
  },
} satisfies Record<string, Table>;

export type ListName = keyof typeof listShapes;

export function isList(shape: string | undefined): shape is ListName {
  return shape !== undefined && Object.hasOwn(listShapes, shape);
}
