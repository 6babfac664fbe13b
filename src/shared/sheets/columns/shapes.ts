import type { Column, Table } from "../../data/schema/columns.ts";
import { named } from "../../data/schema/order-tables.ts";
import { schema, type TableName, tableNames, tableOf } from "../../data/schema/tables.ts";

/** What a sheet can hold: one of the tables, or an ERP's export from which strokes are made. */
export type ShapeName = TableName | "bill" | "prices";

const { strokes, inputs, items } = schema;

/** The columns that put each stroke's inputs on its own rows. */
export const flatColumns = {
  inputSku: { type: "name", label: "Input SKU", help: inputs.columns.sku.help },
  inputSite: { ...inputs.columns.site, label: "Input site" },
  inputQuantity: { ...inputs.columns.quantity, label: "Input quantity" },
  inputUnit: { ...inputs.columns.unit, label: "Input unit" },
  inputScrap: { ...inputs.columns.scrap, label: "Input scrap" },
  inputValidFrom: { ...inputs.columns.validFrom, label: "Input valid from" },
  inputValidTo: { ...inputs.columns.validTo, label: "Input valid to" },
} as const satisfies Record<string, Column>;

/** For each column of the inputs, its key in a flat file. */
export const FLAT_KEYS = {
  sku: "inputSku",
  site: "inputSite",
  quantity: "inputQuantity",
  unit: "inputUnit",
  scrap: "inputScrap",
  validFrom: "inputValidFrom",
  validTo: "inputValidTo",
} as const satisfies Record<Exclude<keyof typeof inputs.columns, "stroke">, keyof typeof flatColumns>;

// prettier-ignore
const ownShapes: Partial<Record<ShapeName, Table>> = {
  strokes: { ...strokes, columns: { ...strokes.columns, ...flatColumns } },
  bill: {
    label: "Indented bill",
    help: "A product and its parts, each under the assembly that it goes into.",
    columns: {
      level: { type: "text", label: "Level", required: true, help: "How deep the part is: 0, 1, 2, or ..2, or 1.2.1." },
      sku: named("sku", "SKU", "The part or product."),
      description: items.columns.description,
      quantity: { ...inputs.columns.quantity, help: "Units in one of the assembly above it. Empty: 1." },
      site: { type: "name", label: "Site", help: "Where it is built or bought. Empty: that of the assembly above it." },
      supplier: strokes.columns.supplier,
      cost: { ...strokes.columns.cost, help: "The price of a bought part, or the work on an assembly without its parts." },
      fixedCost: strokes.columns.fixedCost,
      leadTime: strokes.columns.leadTime,
      timePerRun: strokes.columns.timePerRun,
      stock: items.columns.stock,
    },
  },
  prices: {
    label: "Price list",
    help: "What suppliers offer: each row becomes a purchase.",
    columns: {
      sku: named("sku", "SKU", "The part offered."),
      supplier: named("supplier", "Supplier", "Who sells it."),
      cost: { type: "number", label: "Price", required: true, help: "The price of one unit." },
      pricePer: { type: "number", label: "Price per", fallback: 1, range: "positive", help: "The units that the price is for, such as 100. Empty: 1." },
      packSize: { type: "number", label: "Pack size", fallback: 1, range: "positive", help: "It is sold in multiples of this. Empty: 1." },
      minQuantity: { type: "number", label: "Min quantity", fallback: 0, help: "The smallest order at this price, in units. Empty: 0." },
      site: { type: "name", label: "Site", help: "Where it is delivered. Empty: each site that uses the part." },
      description: items.columns.description,
      fixedCost: strokes.columns.fixedCost,
      leadTime: strokes.columns.leadTime,
      leadTimeMin: strokes.columns.leadTimeMin,
      leadTimeMax: strokes.columns.leadTimeMax,
    },
  },
};

export const shapeNames: ShapeName[] = [...tableNames, "bill", "prices"];

export function shapeOf(name: ShapeName): Table {
  return ownShapes[name] ?? tableOf(name as TableName);
}

export function requiredKeys(table: Table): string[] {
  return Object.keys(table.columns).filter((key) => table.columns[key].required);
}
