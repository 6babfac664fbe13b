import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { expect, it } from "vitest";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { configurationOf, evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { listConfigurations } from "../../../src/shared/ranking/exact/enumerate.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { presolve } from "../../../src/shared/ranking/presolve/presolve.ts";
import { evaluateIds, sourceIdsOf } from "../../../src/shared/ranking/problem/sources.ts";
import { bruteForce, problemFrom, rounded, solvedNetworks } from "./networks.ts";

/** A heavily shared bill at one site, in which most items have one stroke. */
function mostlyForced(seed) {
  const random = mersenne(seed);
  const below = (n) => uniformInt(random, 0, n - 1);
  const sometimes = (n, value) => (below(n) ? undefined : value);
  const count = 6 + below(7);
  const tables = {
    strokes: [],
    inputs: [],
    items: [],
    receipts: [],
    orders: [{ order: "O", sku: "K0", site: "A", quantity: 1 + below(3), release: "2027-01-04" }],
  };
  for (let k = 0; k < count; k++) {
    const sku = `K${k}`;
    const bill = () =>
      Array.from({ length: k < count - 1 ? 1 + below(3) : 0 }, () => ({
        sku: `K${k + 1 + below(Math.min(4, count - k - 1))}`,
        quantity: sometimes(12, 0.5) ?? 1 + below(2),
      }));
    const usual = bill();
    for (let n = [1, 1, 2][below(3)]; n > 0; n--) {
      const stroke = `s${tables.strokes.length}`;
      const odd = {
        quantity: sometimes(12, 4),
        minRuns: sometimes(15, 5),
        timePerRun: sometimes(15, 0.3),
        divisible: sometimes(5, true),
      };
      tables.strokes.push({
        stroke,
        sku,
        site: "A",
        cost: below(9),
        fixedCost: sometimes(3, 1 + below(30)) ?? 0,
        leadTime: below(9),
        ...odd,
      });
      for (const input of sometimes(8, []) ?? sometimes(8, bill()) ?? usual) tables.inputs.push({ stroke, ...input });
    }
    if (k && !below(10)) tables.items.push({ sku, site: "A", stock: 1 + below(20) });
    if (!below(10))
      tables.receipts.push({
        receipt: `r${k}`,
        sku,
        site: "A",
        quantity: 1 + below(20),
        date: `2027-01-${10 + below(20)}`,
      });
  }
  return completeTables(tables);
}

const lineOf = ({ strokes, receipts = [], cost, leadTime }) =>
  `${[...strokes, ...receipts].sort()} ${rounded(cost)} ${leadTime}`;

it("gives a smaller order with the configurations of brute force, at the same costs and lead times", () => {
  const forced = Array.from({ length: 300 * Number(process.env.SEED_FACTOR ?? 1) }, (_, seed) => {
    const tables = mostlyForced(seed);
    return { seed: `forced ${seed}`, problem: problemFrom(tables), all: bruteForce(tables, 600) };
  });
  let hidden = 0;
  for (const { seed, problem, all } of [...forced, ...solvedNetworks(100)]) {
    const presolved = presolve(openBill(problem));
    const { bill } = presolved;
    if (!all || bill.network === problem.network) continue;
    hidden += presolved.hiddenStrokes;
    const lines = Array.from(listConfigurations(bill), ({ strokes, receipts, cost, leadTime }) => {
      const small = evaluateStrokes(bill, strokes, receipts);
      const ids = presolved.restore(sourceIdsOf(bill.network, small));
      const whole = evaluateIds(problem, ids)!;
      const line = lineOf({ ...configurationOf(whole), cost, leadTime });
      const back = evaluateIds(bill, presolved.reduce(ids))!;
      const agrees =
        sourceIdsOf(problem.network, whole).length === ids.length &&
        lineOf(configurationOf(back)) === lineOf({ strokes, receipts, cost, leadTime });
      return agrees ? line : `${line} does not map back`;
    });
    expect(lines.sort(), `seed ${seed}`).toEqual(all.map(lineOf).sort());
  }
  expect(hidden).toBeGreaterThan(500);
});
