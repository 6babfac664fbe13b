import { describe, expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { safeSchedule } from "../../../src/shared/quote/safe-schedule.ts";
import { simulate } from "../../../src/shared/simulation/simulate.ts";
import { date, problemOf, randomTables, RELEASE, STROKES, workshop } from "../scheduling/cases.ts";

const search = startSearch();
const cheapest = (tables, options = {}) =>
  safeSchedule(problemOf(tables), { goal: "cheapest", service: 0.95, ...options }, search);
const dayIn = ({ lots }, name, field) => dayOf(lots.find(({ stroke }) => stroke === name)[field]) - dayOf(RELEASE);

/** A casting of 10 days that may take 30, and a motor that always takes 10. */
const pump = (due) =>
  completeTables({
    strokes: [
      { stroke: "buy casting", sku: "casting", site: "A", cost: 100, leadTime: 10, leadTimeMax: 30 },
      { stroke: "buy motor", sku: "motor", site: "A", cost: 100, leadTime: 10 },
      { stroke: "fit", sku: "pump", site: "A", leadTime: 2 },
    ],
    inputs: ["casting", "motor"].map((sku) => ({ stroke: "fit", sku })),
    items: Object.entries({ casting: 1, motor: 5, pump: 10 }).map(([sku, holdingCost]) => ({
      sku,
      site: "A",
      holdingCost,
    })),
    orders: [{ order: "O1", sku: "pump", site: "A", release: RELEASE, due: date(due) }],
  });
/** The chance that the casting is at most this many days late: 1 less the triangle's tail, with draws rounded. */
const covered = (days) => 1 - ((20 - days - 0.5) / 20) ** 2;

describe("the cheapest schedule at a service level", () => {
  test("puts just enough slack after the risky lot, and none after the sure one", async () => {
    const found = await cheapest(pump(60));
    // 15 days cover 94.9% of runs, and 16 cover 96.9%.
    expect([dayIn(found, "buy casting", "ready"), dayIn(found, "buy motor", "ready"), found.delivery]).toEqual([
      42,
      58,
      date(60),
    ]);
    expect([found.totalCost, found.status, found.service.kept]).toEqual([216, "feasible", true]);
    expect(found.service.onTime).toBeCloseTo(covered(16), 2);
  });

  test("says so where even the earliest schedule cannot keep it", async () => {
    const found = await cheapest(pump(20));
    expect([found.delivery, found.service.kept]).toEqual([date(12), false]);
    expect(Math.abs(found.service.onTime - covered(8))).toBeLessThan(0.015);
    expect(found.service.text).toMatch(
      /^Even with every lot at its earliest, .* not the 95% asked for\. .* 2027-03-2[89]\.$/,
    );
  });

  test("chooses a source that is dearer and slower on paper, but sure", async () => {
    const tables = pump(20);
    tables.strokes.push({ stroke: "sure casting", sku: "casting", site: "A", cost: 120, leadTime: 14 });
    const found = await cheapest(tables);
    expect([found.strokes.includes("sure casting"), found.totalCost, found.service.onTime]).toEqual([true, 220, 1]);
  });

  test("is the plain optimum where nothing varies", async () => {
    const tables = workshop();
    tables.orders[0].due = date(30);
    const plain = await cheapest(tables, { strokes: STROKES, service: undefined });
    const found = await cheapest(tables, { strokes: STROKES });
    expect([found.status, found.totalCost, found.service.onTime]).toEqual(["optimal", plain.totalCost, 1]);
  });

  test("holds as often as it claims under another seed, around bookings and with receipts", async () => {
    let kept = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const tables = randomTables(seed, { receipts: true });
      for (const stroke of tables.strokes) stroke.leadTimeMax = stroke.leadTime + 4;
      tables.orders[0].due = date(32);
      const found = await cheapest(tables, { service: 0.9 });
      const [{ onTime }] = simulate(
        problemOf(tables),
        [{ schedule: found }],
        { replications: 5000, seed },
        search,
      ).results;
      expect(Math.abs(onTime - found.service.onTime), `seed ${seed}`).toBeLessThan(0.025);
      if (found.service.kept) kept++;
    }
    expect(kept).toBeGreaterThan(4);
  }, 30_000);

  test("needs a share under 1, and says when there is no date to keep", async () => {
    await expect(cheapest(pump(60), { service: 95 })).rejects.toThrow("The service level is 95.");
    const tables = pump(60);
    delete tables.orders[0].due;
    expect((await cheapest(tables)).warnings).toEqual([expect.stringContaining("no due date")]);
  });
});
