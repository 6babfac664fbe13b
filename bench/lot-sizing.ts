import { completeTables, type Tables } from "../src/shared/data/schema/tables.ts";

/** Capacitated lot sizing with setup times, as in Trigeiro, Thomas and McClain (1989). */
export interface LotSizing {
  /** Hours in each period. */
  capacity: number;
  items: { unitTime: number; holding: number; setupTime: number; setupCost: number; demand: number[] }[];
}

/** The files list the demand for so many items side by side, and then start again for the next. */
const ITEMS_PER_BLOCK = 15;

/** Reads one of the authors' files. */
export function parseLotSizing(text: string): LotSizing {
  const numbers = text.trim().split(/\s+/).map(Number);
  const [itemCount, periodCount, , capacity] = numbers.splice(0, 4);
  const items = Array.from({ length: itemCount }, (): LotSizing["items"][number] => {
    const [unitTime, holding, setupTime, setupCost] = numbers.splice(0, 4);
    return { unitTime, holding, setupTime, setupCost, demand: [] };
  });
  for (let first = 0; first < itemCount; first += ITEMS_PER_BLOCK) {
    for (let t = 0; t < periodCount; t++) {
      for (const item of items.slice(first, first + ITEMS_PER_BLOCK)) item.demand.push(numbers.shift()!);
    }
  }
  return { capacity, items };
}

export function lotSizingTables({ capacity, items }: LotSizing): Tables {
  const periods = items[0].demand.map((_, t) => ({ period: `${t + 1}` }));
  const named = items.map((item, at) => ({ ...item, sku: `Item ${at + 1}` }));
  const site = "Plant";
  return completeTables({
    periods,
    strokes: named.map(({ sku, setupCost }) => ({ stroke: sku, sku, site, fixedCost: setupCost, divisible: true })),
    items: named.map(({ sku, holding }) => ({ sku, site, holdingCost: holding })),
    resources: [{ resource: "Line" }],
    resourcePeriods: periods.map(({ period }) => ({ resource: "Line", period, hours: capacity })),
    uses: named.map(({ sku, setupTime, unitTime }) => ({
      stroke: sku,
      resource: "Line",
      setupHours: setupTime,
      runHours: unitTime,
    })),
    demand: named.flatMap(({ sku, demand }) =>
      demand.map((quantity, t) => ({ sku, site, period: periods[t].period, quantity })),
    ),
  });
}
