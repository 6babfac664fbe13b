import { useMemo } from "react";
import { keyOfCells } from "../../shared/data/rows.ts";
import { useSnapshot } from "../api/snapshot.ts";

/** Finds what a SKU's code stands for: by its row at that site, else at any. */
export function useDescriptions(): (sku: string, site?: string) => string | undefined {
  const { items } = useSnapshot().tables;
  return useMemo(() => {
    const descriptions = new Map<string, string>();
    for (const { sku, site, description } of items) {
      if (description)
        descriptions.set(keyOfCells(sku, site), description).set(keyOfCells(sku, undefined), description);
    }
    return (sku, site) => descriptions.get(keyOfCells(sku, site)) ?? descriptions.get(keyOfCells(sku, undefined));
  }, [items]);
}
