import type { Column, Table } from "../../data/schema/columns.ts";
import { schema, type TableName, tableNames, tableOf } from "../../data/schema/tables.ts";
import { type ListName, listShapes } from "./list-shapes.ts";

/** What a sheet can hold: one of the tables, or an ERP's list from which their rows are made. */
export type ShapeName = TableName | ListName;

const { strokes, inputs } = schema;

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

const ownShapes: Partial<Record<ShapeName, Table>> = {
  strokes: { ...strokes, columns: { ...strokes.columns, ...flatColumns } },
  ...listShapes,
};

export const shapeNames: ShapeName[] = [...tableNames, ...(Object.keys(listShapes) as ListName[])];

export function shapeOf(name: ShapeName): Table {
  return ownShapes[name] ?? tableOf(name as TableName);
}

const PRICES = ["cost", "rolledCost"];
const MONEY = /cost|price$|penalty|total$/i;
const QUANTITIES = /quantity$|^(?:stock|packSize|batch|open|delivered)$/i;

/**
 * What may be written beside a column's numbers. `price`: a currency, and the units that it is for.
 * `money`: a currency. `quantity`: a unit.
 */
export function roleOf(shape: ShapeName, key: string): "price" | "money" | "quantity" | undefined {
  const { columns } = shapeOf(shape);
  if (columns[key].type !== "number") return undefined;
  if (PRICES.includes(key) && "pricePer" in columns) return "price";
  if (MONEY.test(key)) return "money";
  return QUANTITIES.test(key) && "unit" in columns && shape !== "units" ? "quantity" : undefined;
}

export function requiredKeys(table: Table): string[] {
  return Object.keys(table.columns).filter((key) => table.columns[key].required);
}
