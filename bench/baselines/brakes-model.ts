import { Milp, type Term } from "../../src/shared/solvers/milp/milp.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";

/**
 * The formulation of Dabhadkar et al. (2018), equations 19 to 34, on the figures of a brakes example: a binary for
 * each product and day, and stock that may be used from the day after it is made. Raw material is unlimited.
 */
export function brakesModel({ strokes, inputs, items, uses, periods, demand }: Tables): {
  milp: Milp;
  shifts: number[][];
} {
  const milp = new Milp();
  const products = strokes.filter(({ stroke }) => uses.some((use) => use.stroke === stroke));
  const shifts = products.map(({ fixedCost }) => periods.map(() => milp.binary(fixedCost)));
  for (const site of new Set(products.map((product) => product.site))) {
    periods.forEach((_, t) =>
      milp.atMost(
        products.flatMap((product, i): Term[] => (product.site === site ? [[shifts[i][t], 1]] : [])),
        1,
      ),
    );
  }
  products.forEach(({ sku, quantity }, i) => {
    const cost = items.find((item) => item.sku === sku)!.holdingCost;
    const stock = periods.map(() => milp.variable({ cost }));
    const takers = inputs.filter((input) => input.sku === sku);
    periods.forEach(({ period }, t) => {
      const sold = demand.find((row) => row.sku === sku && row.period === period)?.quantity ?? 0;
      const taken = takers.map((input): Term => [
        shifts[products.findIndex((p) => p.stroke === input.stroke)][t],
        -input.quantity!,
      ]);
      const left: Term[] = t ? [[stock[t - 1], 1], ...taken] : taken;
      milp.atLeast(left, sold);
      milp.equal([...left, [shifts[i][t], quantity!], [stock[t], -1]], sold);
    });
  });
  return { milp, shifts };
}
