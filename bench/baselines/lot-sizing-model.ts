import { Milp, type Term } from "../../src/shared/solvers/milp/milp.ts";
import type { LotSizing } from "../lot-sizing.ts";

/** The textbook model: a quantity, a setup and a stock for each item and period. */
export function lotSizingModel({ capacity, items }: LotSizing): Milp {
  const milp = new Milp();
  const hours = items[0].demand.map((): Term[] => []);
  for (const { unitTime, holding, setupTime, setupCost, demand } of items) {
    let carried: Term[] = [];
    demand.forEach((wanted, t) => {
      const made = milp.variable();
      const setup = milp.binary(setupCost);
      const stock = milp.variable({ cost: holding });
      const stillWanted = demand.slice(t).reduce((a, b) => a + b);
      const most = Math.min(stillWanted, (capacity - setupTime) / unitTime);
      // prettier-ignore
      {
        milp.equal([...carried, [made, 1], [stock, -1]], wanted);
        milp.atMost([[made, 1], [setup, -most]], 0);
      }
      hours[t].push([made, unitTime], [setup, setupTime]);
      carried = [[stock, 1]];
    });
  }
  for (const terms of hours) milp.atMost(terms, capacity);
  return milp;
}
