// Against Xue and Offodile (2021).
import { describe, expect, test } from "vitest";
import { paperWorkforceModel } from "../../../../bench/baselines/workforce-model.ts";
import { readData } from "../../../../src/main/files/read/read.ts";
import { frameAggregate } from "../../../../src/shared/planning/workforce/frame.ts";
import { solveMilp } from "../../../../src/shared/solvers/milp/solve.ts";
import { timeless } from "../production/support.ts";
import { plant, solve } from "./support.ts";

test("the mould plant's first month is Table 2", { timeout: 120_000 }, async () => {
  const { tables, warnings } = await readData("examples/mould-plant");
  expect(warnings).toEqual([]);
  const { status, periods, totalCost, costBeforeSetups } = await solve(tables);
  expect(status).toBe("optimal");
  expect(Math.round(periods[0].workforceHours)).toBe(3789);
  expect(periods[0]).toMatchObject({
    regularHours: 3410,
    types: [
      { made: 125, stock: 0, subcontracted: 0, backorders: 0 },
      { made: 82, stock: 2, subcontracted: 0, backorders: 0 },
    ],
    split: {
      freeRegularHours: 0,
      freeOvertimeHours: 1364,
      setupHours: 61,
      addedRegularHours: 0,
      addedOvertimeHours: 61,
      setupCost: 1220,
      cost: 28_670,
    },
  });
  expect(totalCost - costBeforeSetups).toBeCloseTo(28_670, 3);

  const search = timeless();
  const printed = solveMilp(await search.loadSolver(), paperWorkforceModel(frameAggregate(tables)), search);
  expect(costBeforeSetups).toBeCloseTo(printed.objective, 1);
});

describe("Table 1, where 160 of 180 regular hours and none of 36 overtime hours are planned", () => {
  const workforce = { startingHours: 200, availability: 0.9, overtimeShare: 0.2, overtimeCost: 15, setupHourCost: 2 };
  const type = { subcontractCost: 400, subcontractLimit: 2, backorderCost: 600, fillRate: 0.75 };
  const split = async (setupHours) => (await solve(plant([16], workforce, type, [{ setupHours }]))).periods[0].split;
  const units = (addedSubcontracted, addedBackorders) => [{ addedSubcontracted, addedBackorders }];

  test("case I: idle regular time absorbs the setups", async () => {
    expect(await split(12)).toMatchObject({
      addedRegularHours: 12,
      addedOvertimeHours: 0,
      types: units(0, 0),
      cost: 2 * 12 + 10 * 12,
    });
  });

  test("case II: overtime absorbs what regular time cannot", async () => {
    expect(await split(50)).toMatchObject({
      addedRegularHours: 20,
      addedOvertimeHours: 30,
      types: units(0, 0),
      cost: 2 * 50 + 10 * 20 + 15 * 30,
    });
  });

  test.each([
    [66, 1, 0],
    [86, 2, 1],
  ])("case III: %i hours take subcontracting too, and then backorders", async (hours, outside, late) => {
    expect(await split(hours)).toMatchObject({
      addedRegularHours: 20,
      addedOvertimeHours: 36,
      types: units(outside, late),
      families: [{ quantity: 16 - outside - late }],
      cost: 2 * hours + 10 * 20 + 15 * 36 + (400 - 100) * outside + (600 - 100) * late,
    });
  });

  test("a whole unit that releases more than is needed saves overtime", async () => {
    expect(await split(57)).toMatchObject({ addedOvertimeHours: 27, releasedHours: 10, types: units(1, 0) });
  });
});
