import { useMemo } from "react";
import { type BillLine, billsOf } from "../../shared/orders/customise/bill.ts";
import { descriptionsOf } from "../../shared/orders/customise/orders.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { useSnapshot } from "../api/snapshot.ts";

/** What the order form offers to choose from. */
export interface Catalogue {
  bills: Map<string, BillLine[]>;
  descriptions: Map<string, string>;
  /** SKUs that go into nothing else. */
  products: string[];
  parts: string[];
  sites: string[];
  suppliers: string[];
  /** "Milling machine (MILL)". */
  labelOf(sku: string): string;
}

export function distinct(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names)]
    .filter((name) => name !== undefined)
    .sort(new Intl.Collator(undefined, { numeric: true }).compare);
}

function catalogueOf(tables: Tables): Catalogue {
  const bills = billsOf(tables);
  const descriptions = descriptionsOf(tables);
  const rows = [...tables.strokes, ...tables.items];
  const used = new Set([...bills.values()].flat().map((line) => line.sku));
  const skus = distinct(rows.map((row) => row.sku));
  const isProduct = (sku: string): boolean => bills.has(sku) && !used.has(sku);
  return {
    bills,
    descriptions,
    products: skus.filter(isProduct),
    parts: skus.filter((sku) => !isProduct(sku)),
    sites: distinct([...rows, ...tables.sites, ...tables.orders].map((row) => row.site)),
    suppliers: distinct(tables.strokes.map((row) => row.supplier)),
    labelOf: (sku) => (descriptions.has(sku) ? `${descriptions.get(sku)} (${sku})` : sku),
  };
}

export function useCatalogue(): Catalogue {
  const { tables } = useSnapshot();
  return useMemo(() => catalogueOf(tables), [tables]);
}
