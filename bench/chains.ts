import { completeTables, type Tables } from "../src/shared/data/schema/tables.ts";
import { seededRandom } from "../src/shared/basics/random.ts";

/**
 * The four-echelon chain of Gupta (2003), by the thesis's indices: suppliers j, raw-material plants c, finishing
 * plants f, customers l, families m, products n and periods t.
 */
export interface Chain {
  /** A ties each demand to a plant. B leaves it open, and adds it up over f. */
  situation: "A" | "B";
  /** [j][t] */
  supply: number[][];
  /** [j][c][t] */
  rawPrice: number[][][];
  /** [j][c] */
  rawFreight: number[][];
  /** [c][t] and [f][t] */
  rawHours: number[][];
  finishingHours: number[][];
  /** [c], for a period */
  rawHolding: number[];
  families: Process[];
  products: (Process & { family: number; unitCost: number; holding: number })[];
  /** [c][f] and [f][l] */
  familyFreight: number[][];
  productFreight: number[][];
  /** [l][n] */
  price: number[][];
  /** [f][l][n][t] */
  demand: number[][][][];
}

interface Process {
  /** Units of input an hour, and units of output for each. */
  rate: number;
  yield: number;
  setupHours: number;
  setupCost: number;
}

export interface ChainSize {
  families: number;
  productsPerFamily: number;
  periods: number;
}

export const LARGE_CHAIN: ChainSize = { families: 4, productsPerFamily: 2, periods: 5 };

const PERIOD_DAYS = 30;

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at);
}

/**
 * An invented chain with 3 suppliers, 2 + 3 plants and 3 customers. Hours for each product, rates, setups and revenue
 * for each unit are in the ranges of the thesis's small cases. A `tight` one has fewer hours and far dearer setups.
 */
export function generateChain(situation: Chain["situation"], size: ChainSize, seed: number, tight = false): Chain {
  const random = seededRandom(seed);
  const between = (least: number, most: number, step = 1): number =>
    least + step * random.below(Math.round((most - least) / step) + 1);
  const grid = <T>(count: number, cell: (at: number) => T): T[] => range(count).map(cell);
  const productCount = size.families * size.productsPerFamily;
  const byPeriod = (count: number, first: number, [least, most]: number[]): number[] =>
    grid(size.periods, (t) => count * (t ? between(least, most) : first));
  const process = (rate: number, setupHours: number): Process => ({
    rate,
    setupHours,
    yield: between(90, 100) / 100,
    setupCost: between(10, 30, 5) * (tight ? 50 : 1),
  });
  return {
    situation,
    supply: grid(3, () => byPeriod(productCount, 2200, [1100, 1700])),
    rawPrice: grid(3, () => grid(2, () => grid(size.periods, () => between(2, 4, 0.25)))),
    rawFreight: grid(3, () => grid(2, () => between(1, 3, 0.25))),
    rawHours: grid(2, () => byPeriod(size.families, 500, tight ? [230, 280] : [350, 500])),
    finishingHours: grid(3, () => byPeriod(productCount, 215, tight ? [130, 170] : [167, 200])),
    rawHolding: grid(2, () => between(2, 6) * 0.06),
    families: grid(size.families, () => process(50, 250)),
    products: grid(productCount, (n) => ({
      ...process(30, 150),
      family: Math.floor(n / size.productsPerFamily),
      unitCost: between(3, 6),
      holding: between(2, 6) * 0.15,
    })),
    familyFreight: grid(2, () => grid(3, () => between(1, 3, 0.25))),
    productFreight: grid(3, () => grid(3, () => between(1, 3, 0.25))),
    price: grid(3, () => grid(productCount, () => between(70, 90))),
    demand: grid(3, () => grid(3, () => grid(productCount, () => grid(size.periods, () => between(100, 600, 50))))),
  };
}

/** The chain as stroke tables. A run of a plant's stroke takes one unit of input. */
export function chainTables(chain: Chain): Tables {
  const named = (prefix: string) => (at: number) => `${prefix}${at + 1}`;
  const [supplier, raw, plant, customer, period] = [
    "Supplier ",
    "Raw plant ",
    "Finishing plant ",
    "Customer ",
    "Month ",
  ].map(named);
  const [family, product] = ["M", "N"].map(named);
  const tables = completeTables({ periods: chain.supply[0].map((_, t) => ({ period: period(t), days: PERIOD_DAYS })) });
  const addLine = (site: string, hours: number[]): void => {
    tables.resources.push({ resource: `${site} line`, site });
    hours.forEach((value, t) =>
      tables.resourcePeriods.push({ resource: `${site} line`, period: period(t), hours: value }),
    );
  };
  const addProcess = (sku: string, site: string, input: string, process: Process, cost?: number): void => {
    const stroke = `Make ${sku} at ${site}`;
    tables.strokes.push({
      stroke,
      sku,
      site,
      quantity: process.yield,
      cost,
      fixedCost: process.setupCost,
      divisible: true,
    });
    tables.inputs.push({ stroke, sku: input });
    tables.uses.push({ stroke, resource: `${site} line`, setupHours: process.setupHours, runHours: 1 / process.rate });
  };

  chain.supply.forEach((limits, j) => {
    limits.forEach((quantity, t) => tables.supplierLimits.push({ supplier: supplier(j), period: period(t), quantity }));
    chain.rawPrice[j].forEach((prices, c) => {
      const stroke = `Buy from ${supplier(j)} for ${raw(c)}`;
      const landed = prices.map((price) => price + chain.rawFreight[j][c]);
      tables.strokes.push({
        stroke,
        sku: "RAW",
        site: raw(c),
        supplier: supplier(j),
        cost: landed[0],
        divisible: true,
      });
      landed.forEach((cost, t) => cost !== landed[0] && tables.strokePeriods.push({ stroke, period: period(t), cost }));
    });
  });
  chain.rawHours.forEach((hours, c) => {
    addLine(raw(c), hours);
    tables.items.push({ sku: "RAW", site: raw(c), holdingCost: chain.rawHolding[c] / PERIOD_DAYS });
    chain.families.forEach((process, m) => {
      addProcess(family(m), raw(c), "RAW", process);
      tables.items.push({ sku: family(m), site: raw(c), maxStock: 0 });
      chain.familyFreight[c].forEach((cost, f) => {
        const stroke = `Move ${family(m)} from ${raw(c)} to ${plant(f)}`;
        tables.strokes.push({ stroke, sku: family(m), site: plant(f), cost, divisible: true });
        tables.inputs.push({ stroke, sku: family(m), site: raw(c) });
      });
    });
  });
  chain.finishingHours.forEach((hours, f) => {
    addLine(plant(f), hours);
    chain.families.forEach((_, m) => tables.items.push({ sku: family(m), site: plant(f), maxStock: 0 }));
    chain.products.forEach((process, n) => {
      addProcess(product(n), plant(f), family(process.family), process, process.unitCost * process.yield);
      tables.items.push({ sku: product(n), site: plant(f), holdingCost: process.holding / PERIOD_DAYS });
    });
    chain.productFreight[f].forEach((cost, l) => tables.freight.push({ site: plant(f), customer: customer(l), cost }));
  });
  chain.demand.forEach((byCustomer, f) => {
    const site = chain.situation === "A" ? plant(f) : undefined;
    byCustomer.forEach((byProduct, l) =>
      byProduct.forEach((quantities, n) =>
        quantities.forEach((quantity, t) => {
          const price = chain.price[l][n];
          if (quantity)
            tables.demand.push({ sku: product(n), site, customer: customer(l), period: period(t), quantity, price });
        }),
      ),
    );
  });
  return tables;
}
