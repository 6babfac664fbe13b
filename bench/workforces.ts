import { completeTables, type Tables } from "../src/shared/data/schema/tables.ts";

/** An invented plant with a yearly season, and four families to each type. */
export function generateWorkforce(typeCount: number, periodCount: number): Tables {
  const periods = Array.from({ length: periodCount }, (_, t) => ({ period: `Month ${t + 1}` }));
  const productTypes = Array.from({ length: typeCount }, (_, m) => {
    const unitHours = 1.5 + ((7 * m) % 11);
    const cost = 40 * unitHours + 13 * (m % 5);
    const others = { subcontractCost: cost + 52 * unitHours, subcontractLimit: 20, backorderCost: cost / 4 };
    return {
      type: `Type ${m + 1}`,
      unitHours,
      cost,
      periodHoldingCost: cost / 40,
      ...others,
      fillRate: 0.9,
      closingStock: 0,
    };
  });
  const typeDemand = productTypes.flatMap(({ type }, m) =>
    periods.map(({ period }, t) => {
      const season = 1 + 0.35 * Math.sin((Math.PI * (t + (m % 3))) / 6);
      return { type, period, quantity: Math.round((150 + ((37 * m) % 90)) * season) + ((13 * t + 7 * m) % 17) };
    }),
  );
  const families = productTypes.flatMap(({ type }, m) =>
    [1, 2, 3, 4].map((f) => ({
      family: `${type}.${f}`,
      type,
      setupHours: 3 + ((m + 5 * f) % 9),
      minShare: f > 2 ? 0 : 0.2,
      maxShare: 0.4,
    })),
  );
  const costs = { regularCost: 30, idleCost: 30, overtimeCost: 45, hiringCost: 25, layoffCost: 40, setupHourCost: 10 };
  const limits = {
    startingHours: 1300 * typeCount,
    overtimeShare: 0.2,
    availability: 0.9,
    storageSpace: 150 * typeCount,
  };
  return completeTables({ periods, productTypes, typeDemand, families, workforce: [{ ...costs, ...limits }] });
}
