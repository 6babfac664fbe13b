import { groupBy } from "../../basics/group.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { checkCell } from "../../data/validate/cell.ts";
import { pick, purchaseName } from "./bill.ts";
import { type Entry, faultOfEntry } from "../columns/entries.ts";
import type { FileFault } from "../columns/faults.ts";
import { scaled } from "../../basics/scaled.ts";
import { shapeOf } from "../columns/shapes.ts";

const KEYS = { stroke: "sku", quantity: "packSize", minRuns: "minQuantity" };

function isSound(entry: Entry, faults: FileFault[]): boolean {
  const before = faults.length;
  for (const [key, column] of Object.entries(shapeOf("prices").columns)) {
    const fault = checkCell(column, entry.row[key]);
    if (fault) faults.push(faultOfEntry(entry, key, { message: `${column.label} ${fault.problem}.`, fix: fault.fix }));
  }
  return faults.length === before;
}

/**
 * Turns each offer into a purchase, whose run is one pack. Rows that differ in their least quantity are price breaks,
 * and become alternatives. `sitesOf` says where an offer that names no site is delivered.
 */
export function expandPrices(entries: Entry[], sitesOf: (sku: string) => string[], faults: FileFault[]): Entry[] {
  const offers = entries.filter((entry) => isSound(entry, faults));
  const bySource = groupBy(offers, ({ row }) => JSON.stringify([row.sku, row.supplier, row.site]));
  return [...bySource.values()].flatMap((breaks) =>
    breaks.flatMap((entry) => {
      const { sku, supplier, site } = entry.row;
      const { cost, pricePer = 1, packSize, minQuantity } = entry.row as Record<string, number | undefined>;
      const pack = packSize ?? 1;
      const terms: AnyRow = {
        supplier,
        cost: scaled(cost!, pack / pricePer),
        ...pick(entry.row, ["fixedCost", "leadTime", "leadTimeMin", "leadTimeMax"]),
      };
      if (packSize !== undefined) terms.quantity = packSize;
      if (minQuantity) terms.minRuns = Math.ceil(minQuantity / pack - 1e-9);
      const tier = breaks.length > 1 && minQuantity && minQuantity > 1 ? `, ${minQuantity} or more` : "";
      return (site === undefined ? sitesOf(String(sku)) : [String(site)]).map((to) => {
        const row = { stroke: purchaseName(sku, supplier, to) + tier, sku, site: to, ...terms };
        return { ...entry, row, keys: KEYS };
      });
    }),
  );
}
