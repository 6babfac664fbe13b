import { groupBy } from "../../basics/group.ts";
import type { Tables } from "../../data/schema/tables.ts";

/** One part of an assembly, over all the ways and places in which the assembly is built. */
export interface BillLine {
  sku: string;
  /** For one unit of the assembly: the least and the most, among the ways that use it. */
  least: number;
  most: number;
  /** Some ways of building the assembly do without it. */
  optional: boolean;
}

/** The parts of each SKU that has any, whatever the site. */
export function billsOf({ strokes, inputs }: Tables): Map<string, BillLine[]> {
  const inputsOf = groupBy(inputs, (row) => row.stroke);
  const bills = new Map<string, BillLine[]>();
  for (const [sku, makers] of groupBy(strokes, (row) => row.sku)) {
    const quantities = new Map<string, number[]>();
    let ways = 0;
    for (const maker of makers) {
      const parts = (inputsOf.get(maker.stroke) ?? []).filter((row) => row.sku !== sku);
      if (parts.length) ways++;
      for (const [part, rows] of groupBy(parts, (row) => row.sku)) {
        const each = rows.reduce((sum, row) => sum + (row.quantity ?? 1), 0) / (maker.quantity ?? 1);
        quantities.set(part, [...(quantities.get(part) ?? []), each]);
      }
    }
    if (!ways) continue;
    const lines = Array.from(quantities, ([part, all]) => ({
      sku: part,
      least: Math.min(...all),
      most: Math.max(...all),
      optional: all.length < ways,
    }));
    bills.set(sku, lines);
  }
  return bills;
}

/** These SKUs, and all that goes into them at any depth. */
export function withAllParts(bills: Map<string, BillLine[]>, skus: Iterable<string>): Set<string> {
  const found = new Set(skus);
  for (const sku of found) for (const line of bills.get(sku) ?? []) found.add(line.sku);
  return found;
}

/** Those of `skus` that no order needs, and nothing outside them is made of. */
export function unusedAmong(tables: Tables, skus: readonly string[]): Set<string> {
  const bills = billsOf(tables);
  const outside = [...bills.keys()].filter((sku) => !skus.includes(sku));
  const used = withAllParts(bills, [...tables.orders.map((row) => row.sku), ...outside]);
  return new Set(skus.filter((sku) => !used.has(sku)));
}

/** The tables without the strokes that make these SKUs. An item row stays while it holds stock. */
export function withoutSkus(tables: Tables, skus: ReadonlySet<string>): Tables {
  if (!skus.size) return tables;
  const gone = new Set(tables.strokes.filter((row) => skus.has(row.sku)).map((row) => row.stroke));
  const stays = (row: { stroke: string }): boolean => !gone.has(row.stroke);
  return {
    ...tables,
    strokes: tables.strokes.filter(stays),
    inputs: tables.inputs.filter(stays),
    uses: tables.uses.filter(stays),
    items: tables.items.filter((row) => !skus.has(row.sku) || row.stock),
  };
}
