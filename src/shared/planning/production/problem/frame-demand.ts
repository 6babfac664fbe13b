import type { Item, Network } from "../../../model/network.ts";
import type { Tables } from "../../../data/schema/tables.ts";
import { keyOfCells } from "../../../data/rows.ts";
import { type Demand, listAt, type PlanProblem } from "./problem.ts";
import type { Timeline } from "../../periods/timeline.ts";

/** Groups the demand rows, and finds where and when each group can be delivered. `place` gives an item its index. */
export function frameDemand(
  tables: Tables,
  network: Network,
  timeline: Timeline,
  place: (item: Item) => number,
): Pick<PlanProblem, "demands" | "dueCount" | "outletCount"> {
  const groups = new Map<string, Tables["demand"]>();
  for (const row of tables.demand) {
    const key = keyOfCells(row.sku, row.site, row.customer, row.price, row.backlogCost, row.lostSaleCost);
    if (row.quantity > 0) listAt(groups, key).push(row);
  }
  const itemsOf = new Map<string, Item[]>();
  for (const item of network.items) listAt(itemsOf, item.sku).push(item);
  const freight = new Map(tables.freight.map((r) => [keyOfCells(r.site, r.customer, r.sku, r.period), r.cost ?? 0]));
  const served = new Set(tables.freight.map((row) => keyOfCells(row.customer, row.sku)));

  let dueCount = 0;
  let outletCount = 0;
  const demands = Array.from(groups.values(), (rows): Demand => {
    const { sku, site, customer, price = 0, backlogCost, lostSaleCost } = rows[0];
    const quantities = new Map<number, number>();
    for (const row of rows) {
      const period = timeline.indexOf(row.period);
      quantities.set(period, (quantities.get(period) ?? 0) + row.quantity);
    }
    const dues = [...quantities]
      .sort(([a], [b]) => a - b)
      .map(([period, quantity]) => ({ index: dueCount++, period, quantity }));

    const sources = (itemsOf.get(sku) ?? []).filter((item) => site === undefined || item.site === site);
    const needsFreight =
      site === undefined && (served.has(keyOfCells(customer, sku)) || served.has(keyOfCells(customer, undefined)));
    const periods =
      backlogCost === undefined ? dues.map((due) => due.period) : [...timeline.periods.keys()].slice(dues[0].period);
    const outlets = periods.flatMap((period) =>
      sources.flatMap((item) => {
        const rate = (forSku?: string, inPeriod?: string): number | undefined =>
          freight.get(keyOfCells(item.site, customer, forSku, inPeriod));
        const name = timeline.periods[period].period;
        const cost = rate(sku, name) ?? rate(sku) ?? rate(undefined, name) ?? rate();
        if (cost === undefined && needsFreight) return [];
        return [{ index: outletCount++, item: place(item), period, freight: cost ?? 0 }];
      }),
    );
    return { sku, site, customer, price, backlogCost, lostSaleCost, dues, outlets };
  });
  return { demands, dueCount, outletCount };
}
