import { describe, expect, test } from "vitest";
import { generateWorkforce } from "../../../../bench/workforces.ts";
import { frameAggregate } from "../../../../src/shared/planning/workforce/frame.ts";
import { makeAggregatePlan } from "../../../../src/shared/planning/workforce/roll.ts";
import { audit } from "../../../../src/shared/planning/workforce/verify.ts";
import { completeTables } from "../../../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../../../src/shared/data/validate/validate.ts";
import { refusal, timeless } from "../production/support.ts";
import { plant, solve } from "./support.ts";

const made = (plan) => plan.periods.map(({ types }) => types[0].made);
const fixed = { startingHours: 100 };

describe("the workforce plan", () => {
  test("takes overtime up to its share of the available hours, and then hires", async () => {
    const workforce = { ...fixed, availability: 0.8, overtimeShare: 0.25, overtimeCost: 15, hiringCost: 50 };
    const [period] = (await solve(plant([12], workforce))).periods;
    expect(period).toMatchObject({
      hiredHours: 20,
      regularHours: 96,
      overtimeHours: 24,
      totalCost: 1200 + 960 + 360 + 1000,
    });
  });

  test("makes whole units for a demand that is not whole", async () => {
    const plan = await solve(plant([2.5, 2.25], fixed, { periodHoldingCost: 4 }));
    expect(made(plan)).toEqual([3, 2]);
    expect(plan).toMatchObject({ status: "optimal", totalCost: 5 * 200 + 4 * 0.75 });
  });

  test("lays off to keep the min utilisation", async () => {
    const [period] = (await solve(plant([4], { ...fixed, minUtilisation: 0.8, layoffCost: 1 }))).periods;
    expect(period).toMatchObject({ workforceHours: 50, laidOffHours: 50 });
  });

  test("takes a period's own cells over the usual ones, and makes up opening backorders", async () => {
    const tables = plant([2, 8], fixed, { backorders: 1, periodHoldingCost: 1 });
    tables.workforce.push({ period: "2", availability: 0.5 });
    tables.typeDemand[0].cost = 200;
    const plan = await solve(tables);
    expect(made(plan)).toEqual([6, 5]);
    expect(plan.totalCost).toBe(6 * 200 + 5 * 100 + 110 * 10 + 3);
  });
});

describe("the split", () => {
  test("rounds shares that whole units cannot keep", async () => {
    const third = { minShare: 1 / 3, maxShare: 1 / 3 };
    const { split } = (await solve(plant([10], fixed, {}, [third, third, third]))).periods[0];
    expect(split.families.map(({ quantity }) => quantity).sort()).toEqual([3, 3, 4]);
  });

  test("does not backorder merely to put a production cost off", async () => {
    const type = { backorderCost: 150, cost: 500, closingStock: 0, periodHoldingCost: 1 };
    const tables = plant([5, 0], fixed, type, [{ setupHours: 10 }]);
    expect((await solve(tables)).periods[0].split).toMatchObject({ addedRegularHours: 10, releasedHours: 0 });
  });
});

describe("rolling on", () => {
  test("makes in the next period what a split has backordered", async () => {
    const plan = await solve(plant([10, 5], fixed, { backorderCost: 50, closingStock: 0 }, [{ setupHours: 10 }]));
    expect(made(plan)).toEqual([9, 6]);
    expect(plan.totalCost).toBe(15 * 100 + 160 * 10 + 50);
  });

  test("hires for setups that do not fit, and then claims no proof", async () => {
    const plan = await solve(plant([10], { ...fixed, hiringCost: 5 }, {}, [{ setupHours: 8 }, { setupHours: 30 }]));
    expect(plan.periods[0]).toMatchObject({ hiredHours: 8, split: { reservedHours: 8, addedRegularHours: 8 } });
    expect(plan).toMatchObject({ status: "feasible", totalCost: 2120, gap: 120 / 2120 });
  });

  test("builds ahead for a later period whose setups do not fit", async () => {
    const plan = await solve(plant([2, 10], fixed, { periodHoldingCost: 1 }, [{ setupHours: 20 }]), { roll: 2 });
    expect(made(plan)).toEqual([4, 8]);
  });

  test("does not put off work that no later period can take", async () => {
    const tables = plant(
      [10, 10],
      { ...fixed, hiringCost: 500, layoffCost: 0 },
      { backorderCost: 50, closingStock: 0 },
      [{ setupHours: 10 }],
    );
    tables.workforce.push({ period: "2", maxHours: 100 });
    expect(made(await solve(tables))).toEqual([10, 10]);
  });

  test("pays for a short horizon, and says how much at most", async () => {
    const tables = plant([5, 5, 20], { ...fixed, hiringCost: 20 }, { periodHoldingCost: 1 });
    expect(made(await solve(tables, { roll: 3 }))).toEqual([10, 10, 10]);
    const plan = await solve(tables, { horizon: 1 });
    expect(made(plan)).toEqual([5, 5, 20]);
    expect(plan).toMatchObject({ status: "feasible", totalCost: 8000, costBeforeSetups: 6015, gap: 1985 / 8000 });
  });

  test("gives a whole plan, not proven, when cancelled", async () => {
    const plan = await makeAggregatePlan(generateWorkforce(4, 12), { roll: 12 }, timeless({ cancelled: () => true }));
    expect(plan.status).toBe("feasible");
    expect(plan.periods.map(({ split }) => Boolean(split))).toEqual([true, ...Array(11).fill(false)]);
  });
});

test.each([
  ["demand", plant([8, 15, 3], fixed), {}, '"A" is short by 3 units (30 hours of work) in period "2"'],
  ["closing stock", plant([9], fixed, { closingStock: 3 }), {}, 'closing stock of "A" is short by 2 units'],
  ["space", plant([1], { ...fixed, storageSpace: 2 }, { stock: 6 }), {}, "needs 3 more storage space"],
  ["min hours", plant([1], { ...fixed, minHours: 120 }), {}, "20 hours below its min"],
  ["max hours", plant([1], { ...fixed, maxHours: 70 }), {}, "30 hours above its max"],
  ["work", plant([1], { ...fixed, minUtilisation: 0.5, storageSpace: 0 }), {}, "40 hours short of the min utilisation"],
  ["setup time", plant([10], fixed, {}, [{ setupHours: 15 }]), {}, 'setups in period "1" take 15 hours'],
  ["foresight", plant([5, 15], fixed, { periodHoldingCost: 1 }), { horizon: 1 }, "sees too late"],
])("says what is short: %s", async (_, tables, request, message) => {
  expect(await refusal(solve(tables, request))).toMatchObject({
    kind: "infeasible",
    message: expect.stringContaining(message),
  });
});

test.each([
  [{ ...plant([1], fixed), typeDemand: [] }, {}, "typeDemand"],
  [plant([1], fixed, {}, [{ maxShare: 0.4 }, { maxShare: 0.5 }]), {}, "add up to 0.9"],
  [plant([1], fixed), { horizon: 0 }, "whole number from 1"],
  [plant([1], fixed), { roll: NaN }, "whole number from 0"],
])("refuses bad data or a wrong call (%#)", async (tables, request, message) => {
  expect(await refusal(solve(tables, request))).toMatchObject({
    kind: "data",
    message: expect.stringContaining(message),
  });
});

test("the tables' rules name the row and column", () => {
  const tables = completeTables({
    workforce: [{ regularCost: 30, overtimeCost: 15, minHours: 9, maxHours: 8 }, {}],
    productTypes: [{ type: "A", unitHours: 1 }],
    families: [{ family: "F", type: "A", minShare: 0.9, maxShare: 0.8 }],
  });
  expect(validateTables(tables).map((f) => `${f.severity} ${f.table} ${f.row} ${f.column}`)).toEqual([
    "error workforce 1 maxHours",
    "error workforce 2 undefined",
    "error families 1 maxShare",
    "warning workforce 1 overtimeCost",
    "warning workforce 1 overtimeShare",
    "warning families 1 maxShare",
  ]);
});

describe("the verifier", () => {
  const type = { subcontractCost: 1, subcontractLimit: 1 };
  const problem = frameAggregate(
    plant([8], { ...fixed, storageSpace: 1 }, type, [{ setupHours: 15, maxShare: 0.75 }, { setupHours: 9 }]),
  );
  const split = (...units) => ({
    quantities: [units],
    addedSubcontracted: [0],
    addedBackorders: [0],
    reservedHours: 0,
  });
  const sound = { hours: 100, made: [8], subcontracted: [0], split: split(0, 8) };

  test.each([
    [{}, []],
    [{ split: split(4, 4) }, ["the hours available"]],
    [{ split: split(8, 0) }, ["the max share of F1"]],
    [{ split: split(0, 7) }, ["the sum of the families of A"]],
    [{ hours: 110 }, ["no hiring"]],
    [{ made: [7], split: undefined }, ["the backorder limit of A"]],
    [{ made: [8.5], split: undefined }, ["whole units of A"]],
    [{ subcontracted: [2] }, ["the subcontract limit of A", "the storage space"]],
  ])("on %j finds %j", (change, rules) => {
    expect(audit(problem, [{ ...sound, ...change }]).breaches).toEqual(rules.map((rule) => `${rule} in 1`));
  });

  test("forgives what the solver's rounding of a long unit explains, and no unit of a large limit", () => {
    const breaches = (demand, type, decision) =>
      audit(frameAggregate(plant([demand], {}, type)), [{ made: [0], subcontracted: [0], hours: 0, ...decision }])
        .breaches;
    expect(breaches(1, { unitHours: 5000 }, { made: [1], hours: 5000 - 0.004 })).toEqual([]);
    expect(breaches(1e6, { unitHours: 1 }, { made: [1e6], hours: 1e6 - 0.5 })).toEqual(["the hours available in 1"]);
    expect(breaches(2e6 + 1, { subcontractCost: 1, subcontractLimit: 2e6 }, { subcontracted: [2e6 + 1] })).toEqual([
      "the subcontract limit of A in 1",
    ]);
  });
});

test("a demand in the billions is refused by name, where the solver would stall", async () => {
  const error = await refusal(solve(plant([8e9, 14e9], {})));
  expect(error).toMatchObject({
    kind: "data",
    message: expect.stringMatching(/"A" comes to 2.2e\+10 units.*thousands/),
  });
});
