import { scaled } from "../basics/scaled.ts";
import { isByMeasure } from "../data/common-units.ts";
import { rateFinder } from "../data/currencies.ts";
import type { Row, Tables } from "../data/schema/tables.ts";
import { type Units, unitsOf } from "../data/units.ts";
import { ROUNDING, roundUp } from "./lots.ts";
import type { Stroke } from "./network.ts";

/**
 * The tables with every quantity in its SKU's own unit and every cost in one currency, with scrap added and discounts
 * taken off. Rows keep their places, and converting twice changes nothing. The tables must have passed validation.
 */
export function plainTables(tables: Tables, units: Units = unitsOf(tables)): Tables {
  const sizeOf = ({ sku, unit }: { sku: string; unit?: string }): number => units.sizeOf(sku, unit) ?? 1;
  const rateOf = rateFinder(tables);
  const costFactor = ({ quantity = 1, pricePer = quantity, discount = 0, currency }: Row<"strokes">): number =>
    (quantity / pricePer) * (1 - discount) * (rateOf(currency) ?? 1);

  let assembled: Set<string> | undefined;
  const byMeasure = new Map<string, boolean>();
  const isBoughtByMeasure = ({ stroke, sku, quantity = 1, unit = units.ownUnit(sku) }: Row<"strokes">): boolean => {
    if (unit === undefined || quantity !== 1) return false;
    if (!byMeasure.has(unit)) byMeasure.set(unit, isByMeasure(unit));
    return byMeasure.get(unit)! && !(assembled ??= new Set(tables.inputs.map((row) => row.stroke))).has(stroke);
  };

  const strokes = tables.strokes.map((row): Row<"strokes"> => {
    const divisible = row.divisible ?? isBoughtByMeasure(row);
    const size = sizeOf(row);
    const stated = row.currency ?? row.pricePer ?? row.discount ?? row.minQuantity ?? row.maxQuantity;
    if (stated === undefined && size === 1 && divisible === Boolean(row.divisible)) return row;
    const { quantity = 1, minQuantity = 0, maxQuantity = Infinity } = row;
    const fewest = divisible ? minQuantity / quantity : roundUp(minQuantity / quantity);
    const most = divisible ? maxQuantity / quantity : Math.floor(maxQuantity / quantity + ROUNDING);
    return {
      ...row,
      quantity: scaled(quantity, size),
      unit: units.ownUnit(row.sku),
      cost: scaled(row.cost ?? 0, costFactor(row)),
      fixedCost: scaled(row.fixedCost ?? 0, rateOf(row.currency) ?? 1),
      minRuns: Math.max(row.minRuns ?? 0, fewest),
      maxRuns: most === Infinity ? row.maxRuns : Math.min(row.maxRuns ?? Infinity, most),
      divisible,
      ...CONVERTED,
    };
  });

  const inOwnUnit = <Counted extends { sku: string; unit?: string; quantity?: number }>(row: Counted): Counted => {
    const size = sizeOf(row);
    return size === 1 ? row : { ...row, quantity: scaled(row.quantity ?? 1, size), unit: units.ownUnit(row.sku) };
  };
  const withScrap = (row: Row<"inputs">): Row<"inputs"> =>
    row.scrap ? { ...row, quantity: scaled(row.quantity ?? 1, 1 + row.scrap), scrap: undefined } : row;

  const items = tables.items.map((row): Row<"items"> => {
    const size = sizeOf(row);
    if (size === 1) return row;
    const plain = { ...row, unit: units.ownUnit(row.sku), holdingCost: scaled(row.holdingCost ?? 0, 1 / size) };
    for (const key of ["stock", "safetyStock", "maxStock", "closingStock"] as const) {
      if (row[key] !== undefined) plain[key] = scaled(row[key], size);
    }
    return plain;
  });

  const written = new Map(tables.strokePeriods.length ? tables.strokes.map((row) => [row.stroke, row]) : []);
  const strokePeriods = tables.strokePeriods.map((row) => {
    const stroke = written.get(row.stroke)!;
    const cost = row.cost && scaled(row.cost, costFactor(stroke));
    return { ...row, cost, fixedCost: row.fixedCost && scaled(row.fixedCost, rateOf(stroke.currency) ?? 1) };
  });

  return {
    ...tables,
    strokes,
    inputs: tables.inputs.map((row) => withScrap(inOwnUnit(row))),
    items,
    orders: tables.orders.map(inOwnUnit),
    receipts: tables.receipts.map(inOwnUnit),
    strokePeriods,
  };
}

const CONVERTED = {
  currency: undefined,
  pricePer: undefined,
  discount: undefined,
  minQuantity: undefined,
  maxQuantity: undefined,
};

/** A lot as its supplier would write it on an order. */
export interface SupplierFigures {
  quantity: number;
  unit?: string;
  /** The price of one `unit`, net of discount. */
  unitPrice: number;
  /** For the whole lot, with its fixed cost. */
  amount: number;
  currency?: string;
}

export function inSupplierTerms(stroke: Stroke, runs: number): SupplierFigures {
  const { unit = stroke.output.unit, unitSize = 1, currency, rate = 1 } = stroke.terms ?? {};
  const tidy = (value: number): number => Number(value.toPrecision(12));
  return {
    quantity: tidy((runs * stroke.quantity) / unitSize),
    unit,
    unitPrice: tidy(((stroke.cost / stroke.quantity) * unitSize) / rate),
    amount: tidy((stroke.fixedCost + stroke.cost * runs) / rate),
    currency,
  };
}
