import * as fc from "fast-check";
import { expect, test } from "vitest";
import { periods, refusal, tablesOf } from "../production/support.ts";
import { solve } from "./support.ts";

const upTo = (most, least = 0) => fc.integer({ min: least, max: most });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const list = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const range = (most) => Array.from({ length: most + 1 }, (_, at) => at);
const product = (lists) =>
  lists.reduce((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [[]]);

// With whole unit hours and no overtime, some best workforce is a whole number of hours.
const workforces = fc.record({
  startingHours: upTo(6),
  regularCost: upTo(5, 2),
  idleCost: upTo(2),
  hiringCost: maybe(upTo(6)),
  layoffCost: maybe(upTo(6)),
  maxHours: upTo(8, 4),
  storageSpace: upTo(3),
});
const types = fc.record({
  unitHours: upTo(3, 1),
  cost: upTo(9),
  periodHoldingCost: upTo(4),
  subcontractCost: maybe(upTo(30)),
  subcontractLimit: upTo(1),
  backorderCost: maybe(upTo(12)),
  fillRate: fc.constantFrom(0, 0.5),
  stock: upTo(1),
  closingStock: maybe(upTo(1)),
  demand: list(upTo(2), 3),
});

/** The least cost, by trying every workforce and every output in every state. */
function leastCost(w, kinds) {
  let states = new Map([[JSON.stringify([w.startingHours, ...kinds.map((k) => k.stock)]), 0]]);
  for (let t = 0; t < 3; t++) {
    const next = new Map();
    for (const [state, spent] of states) {
      const [before, ...nets] = JSON.parse(state);
      const moves = kinds.map((k, m) =>
        product([range(7), range(k.subcontractCost === undefined ? 0 : k.subcontractLimit)]).flatMap(
          ([made, outside]) => {
            const net = nets[m] + made + outside - k.demand[t];
            const owing = k.backorderCost === undefined ? 0 : (1 - k.fillRate) * k.demand[t];
            if (net < (t === 2 && k.closingStock !== undefined ? k.closingStock : -owing)) return [];
            const kept = net < 0 ? -net * k.backorderCost : net * k.periodHoldingCost;
            return { net, work: made * k.unitHours, cost: made * k.cost + (outside && k.subcontractCost) + kept };
          },
        ),
      );
      for (const [a, b] of product(moves)) {
        if (Math.max(0, a.net) + Math.max(0, b.net) > w.storageSpace) continue;
        const work = a.work + b.work;
        for (let hours = work; hours <= w.maxHours; hours++) {
          const rate = hours === before ? 0 : hours > before ? w.hiringCost : w.layoffCost;
          if (rate === undefined) continue;
          const cost =
            spent +
            a.cost +
            b.cost +
            rate * Math.abs(hours - before) +
            work * w.regularCost +
            (hours - work) * w.idleCost;
          const key = JSON.stringify([hours, a.net, b.net]);
          next.set(key, Math.min(cost, next.get(key) ?? Infinity));
        }
      }
    }
    states = next;
  }
  return Math.min(...states.values());
}

test("the workforce plan costs the least of all plans, and is refused only where there is none", async () => {
  const seen = { plans: 0, refusals: 0 };
  const property = fc.asyncProperty(workforces, list(types, 2), async (workforce, kinds) => {
    const tables = tablesOf({
      periods: periods(3),
      workforce: [workforce],
      productTypes: kinds.map((kind, m) => ({
        type: `T${m}`,
        ...Object.fromEntries(Object.entries(kind).filter(([key]) => key !== "demand")),
      })),
      typeDemand: kinds.flatMap(({ demand }, m) =>
        demand.map((quantity, t) => ({ type: `T${m}`, period: `${t + 1}`, quantity })),
      ),
    });
    const least = leastCost(workforce, kinds);
    if (least === Infinity) {
      seen.refusals++;
      expect(await refusal(solve(tables))).toMatchObject({ kind: "infeasible", message: expect.stringMatching(/\d/) });
      return;
    }
    seen.plans++;
    const { status, totalCost } = await solve(tables, { roll: 3 });
    expect(status).toBe("optimal");
    expect(totalCost).toBeCloseTo(least, 4);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(Math.min(seen.plans, seen.refusals)).toBeGreaterThan(5);
}, 120_000);

test("the split costs the least of all splits", async () => {
  const families = list(
    fc.record({ setupHours: upTo(6), minShare: fc.constantFrom(0, 0.25), maxShare: fc.constantFrom(0.5, 0.75, 1) }),
    3,
  );
  let compared = 0;
  const property = fc.asyncProperty(
    families,
    upTo(4),
    upTo(60, 26),
    upTo(60, 26),
    async (families, idle, subcontractCost, backorderCost) => {
      const hours = 16 + idle;
      let least = Infinity;
      for (const [outside, late, ...units] of product([range(1), range(2), range(8), range(8)])) {
        units.push(8 - outside - late - units[0] - units[1]);
        if (families.some((f, at) => units[at] < 8 * f.minShare || units[at] > 8 * f.maxShare)) continue;
        const setups = families.reduce((total, f, at) => total + (units[at] ? f.setupHours : 0), 0);
        // Units are released to make room for setups, so never a whole one more than that takes.
        if (2 * (outside + late) - setups >= 2) continue;
        const left = Math.max(0, setups - 2 * (outside + late));
        const overtime = Math.max(0, left - idle);
        if (overtime > hours / 4) continue;
        least = Math.min(
          least,
          3 * setups + 10 * (left - overtime) + 15 * overtime + (subcontractCost - 5) * outside + backorderCost * late,
        );
      }
      const tables = tablesOf({
        periods: periods(1),
        workforce: [{ startingHours: hours, regularCost: 10, overtimeCost: 15, overtimeShare: 0.25, setupHourCost: 3 }],
        productTypes: [
          {
            type: "A",
            unitHours: 2,
            cost: 5,
            periodHoldingCost: 1,
            subcontractCost,
            subcontractLimit: 1,
            backorderCost,
            fillRate: 0.75,
          },
        ],
        typeDemand: [{ type: "A", period: "1", quantity: 8 }],
        families: families.map((family, f) => ({ family: `F${f}`, type: "A", ...family })),
      });
      if (least === Infinity) return;
      compared++;
      const plan = await solve(tables);
      const { cost, types } = plan.periods[0].split;
      expect(cost + 5 * types[0].addedBackorders).toBeCloseTo(least, 4);
      expect(plan.totalCost).toBeCloseTo(plan.costBeforeSetups + cost, 4);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 100 });
  expect(compared).toBeGreaterThan(60);
}, 120_000);
