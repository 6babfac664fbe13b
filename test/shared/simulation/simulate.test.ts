import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { compare } from "../../../src/shared/simulation/kpis/compare.ts";
import { drawKey, uniform } from "../../../src/shared/simulation/engine/random-draws.ts";
import { simulateShortlist } from "../../../src/shared/simulation/shortlist.ts";
import { shareInterval, summarise } from "../../../src/shared/simulation/kpis/statistics.ts";
import { traceRun } from "../../../src/shared/simulation/trace.ts";
import { date, day, expectShare, feeds, problemOf, RUNS, simulateAll, spread, stroke, triangleBy } from "./cases.ts";

const resultOf = async (...given) => (await simulateAll(...given)).results[0];

describe("against the triangular distribution in closed form", () => {
  it.each([
    [6, 10, 22],
    [10, 10, 15],
    [3, 10, 10],
  ])("gives one lot of (%d, %d, %d) each day's chance, and its percentiles", async (min, mode, max) => {
    const tables = { strokes: [stroke("M", mode, { cost: 50, ...spread(min, max) })] };
    const result = await resultOf(tables, { due: date(11), latePenalty: 7 }, { replications: RUNS });
    const days = Array.from({ length: max - min + 1 }, (_, at) => min + at);
    const chance = (d) => triangleBy(min, mode, max, d) - triangleBy(min, mode, max, d - 1);
    for (const d of days)
      expectShare((result.histogram.find((bar) => bar.leadTime === d)?.runs ?? 0) / RUNS, chance(d));
    for (const percent of [50, 80, 95]) {
      const wanted = days.find((d) => triangleBy(min, mode, max, d) >= percent / 100);
      expect(result.leadTime[`p${percent}`]).toBe(wanted);
      expect(result.delivery[`p${percent}`]).toBe(date(wanted));
    }
    expectShare(result.onTime, triangleBy(min, mode, max, 11));
    expectShare(result.onPlan, triangleBy(min, mode, max, 10));
    const lateDays = days.reduce((sum, d) => sum + chance(d) * Math.max(0, d - 11), 0);
    expect(result.lateDays.mean).toBeCloseTo(lateDays, 1);
    expect(result.totalCost.mean).toBeCloseTo(50 + 7 * result.lateDays.mean, 8);
  });

  it("waits for the later of two inputs, never starts before the plan, and blames each by its chance", async () => {
    const strokes = [stroke("M", 2), stroke("X", 10, spread(5, 20)), stroke("Y", 8, spread(7, 16))];
    const result = await resultOf({ strokes, inputs: feeds("M", "X", "Y") }, { due: date(15) }, { replications: RUNS });
    const [x, y] = [(d) => triangleBy(5, 10, 20, d), (d) => triangleBy(7, 8, 16, d)];
    expect(result.leadTime.min).toBe(12);
    expectShare(result.onTime, x(13) * y(13));
    const late = Array.from({ length: 10 }, (_, at) => 11 + at);
    const lastIs = (one, other) => late.reduce((sum, d) => sum + (one(d) - one(d - 1)) * other(d), 0);
    expect(result.delays.map((delay) => delay.stroke)).toEqual(["X", "Y"]);
    expectShare(result.delays[0].share, lastIs(x, y));
    expectShare(result.delays[1].share, lastIs(y, x));
  });

  it("holds the true chance in its interval about 95 times in 100", async () => {
    const tables = { strokes: [stroke("M", 10, spread(6, 22))] };
    const chance = triangleBy(6, 10, 22, 14);
    let held = 0;
    for (let seed = 0; seed < 400; seed++) {
      const { onTimeInterval } = await resultOf(tables, { due: date(14) }, { replications: 200, seed });
      if (onTimeInterval[0] <= chance && chance <= onTimeInterval[1]) held++;
    }
    expect(held).toBeGreaterThan(364);
    expect(held).toBeLessThan(395);
  });
});

describe("statistics", () => {
  it("takes a percentile as the least value that so many runs do not pass", () => {
    const values = Float64Array.from({ length: 20 }, (_, at) => 20 - at);
    expect(summarise(values)).toMatchObject({ mean: 10.5, min: 1, p50: 10, p80: 16, p95: 19, max: 20 });
    expect(summarise(values).interval[1]).toBeCloseTo(10.5 + 1.96 * Math.sqrt(35 / 20), 3);
  });

  it("doubts a 95th percentile that stands just before a cliff, until there are enough runs", () => {
    const runs = (count) => Float64Array.from({ length: count }, (_, at) => (at % 25 ? 60 : 90));
    expect(summarise(runs(500))).toMatchObject({ p95: 60, p95Interval: [60, 90] });
    expect(summarise(runs(10_000))).toMatchObject({ p95: 60, p95Interval: [60, 60] });
  });

  it("leaves room for doubt when every run agrees", () => {
    expect(shareInterval(20, 20)[0]).toBeCloseTo(20 / (20 + 1.96 ** 2), 4);
    expect(shareInterval(20, 20)[1]).toBe(1);
  });
});

describe("a draw", () => {
  const strokes = [
    stroke("M", 1),
    stroke("X", 10, spread(5, 30)),
    stroke("cheap", 1, { sku: "Y", cost: 1, ...spread(0, 2) }),
    stroke("dear", 2, { sku: "Y", cost: 9 }),
  ];
  const alternatives = ["cheap", "dear"].map((label) => ({ label, strokes: ["M", "X", label] }));
  const run = (rows, options) =>
    simulateShortlist(problemOf({ strokes: rows, inputs: feeds("M", "X", "Y") }), alternatives, options, startSearch());

  it("is the same for configurations that share a stroke, wherever its row is", async () => {
    const { results } = await run(strokes, { seed: 5 });
    expect(results[0].histogram.length).toBeGreaterThan(10);
    expect(results[1].histogram).toEqual(results[0].histogram);
    expect((await run(strokes.toReversed(), { seed: 5 })).results[0].histogram).toEqual(results[0].histogram);
    expect((await run(strokes, { seed: 6 })).results[0].histogram).not.toEqual(results[0].histogram);
  });

  it("is unrelated between like names, like seeds and runs in a row", () => {
    const streams = [
      (run) => uniform(drawKey(1, "P1"), run),
      (run) => uniform(drawKey(1, "P1"), run + 1),
      (run) => uniform(drawKey(1, "P2"), run),
      (run) => uniform(drawKey(2, "P1"), run),
      (run) => uniform(drawKey(1, "1P"), run),
    ].map((draw) => Array.from({ length: 10_000 }, (_, run) => Math.floor(10 * draw(run))));
    for (const other of streams.slice(1)) {
      const cells = new Array(100).fill(0);
      streams[0].forEach((tenth, run) => cells[10 * tenth + other[run]]++);
      // The 99.9th percentile of chi-squared with 99 degrees of freedom is 148.
      expect(cells.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(148);
    }
  });

  it("lets one run be replayed by its number", async () => {
    const [result] = (await run(strokes, { seed: 5 })).results;
    const problem = problemOf({ strokes, inputs: feeds("M", "X", "Y") });
    for (const [sample, number] of Object.entries(result.sampleRuns)) {
      expect(traceRun(problem, result.schedule.lots, number, { seed: 5 }).delivery).toBe(result.delivery[sample]);
    }
  });
});

describe("what-ifs, in a worked case", () => {
  // X arrives on Thursday. M takes Thursday and Friday, just before the bay is booked for a week.
  const tables = {
    strokes: [stroke("M", 2, { cost: 100 }), stroke("X", 3, { supplier: "V" })],
    inputs: feeds("M", "X"),
    items: [{ sku: "X", site: "A", holdingCost: 2 }],
    sites: [{ site: "A", workdays: "Mon-Fri" }],
    resources: [{ resource: "bay", costPerDay: 10 }],
    uses: [{ stroke: "M", resource: "bay" }],
    bookings: [{ resource: "bay", from: date(7), to: date(13) }],
  };
  const order = { due: date(10), latePenalty: 30 };

  it("makes a supplier's one late day miss the gap before a booking", async () => {
    const result = await resultOf(tables, order, { whatIfs: [{ kind: "late supplier", supplier: "V", days: 1 }] });
    expect(result.withoutWhatIfs).toMatchObject({ onTime: 1, leadTime: { max: 5 }, totalCost: { mean: 120 } });
    expect(result).toMatchObject({
      onTime: 0,
      leadTime: { min: 16, max: 16 },
      penalty: { mean: 180 },
      holding: { mean: 20 },
    });
    expect(result.totalCost.mean).toBe(320);
    expect(result.delays).toMatchObject([{ stroke: "X", supplier: "V", share: 1, days: 1 }]);
    expect(result.plants).toEqual([{ site: "A", assemblies: 1, workDays: 2 }]);
    expect(result.resources).toMatchObject([
      { unitDays: 2, utilisation: 2 / 16, booked: 7 / 16, waitDays: 10, delayShare: 1 },
    ]);
  });

  it("keeps lots off a resource that is down, the last day included, and blames no stroke", async () => {
    const down = (from, to) => ({
      whatIfs: [{ kind: "resource down", resource: "bay", from: date(from), to: date(to) }],
    });
    expect(await resultOf(tables, order, down(0, 2))).toMatchObject({ leadTime: { max: 5 } });
    expect(await resultOf(tables, order, down(0, 3))).toMatchObject({ leadTime: { min: 16 }, delays: [] });
    await expect(resultOf(tables, order, down(0, 50_000))).rejects.toThrow(/never finds room on "bay"/);
  });

  it("pays for a resource by the days that the lot takes", async () => {
    const result = await resultOf(tables, {}, { whatIfs: [{ kind: "late stroke", stroke: "M", days: 3 }] });
    expect(result).toMatchObject({ machineCost: { mean: 150 }, leadTime: { mean: 19 }, onTime: null });
  });

  it.each([
    [{ whatIfs: [{ kind: "late supplier", supplier: "W", days: 1 }] }, /no supplier "W"/],
    [{ whatIfs: [{ kind: "late stroke", stroke: "X", days: 1.5 }] }, /whole number/],
    [{ whatIfs: [{ kind: "resource down", resource: "bay", from: date(3), to: date(2) }] }, /earlier date first/],
    [{ whatIfs: [{ kind: "resource down", resource: "bay", from: "2027-02-30", to: date(2) }] }, /not a date/],
    [{ replications: 0 }, /from 1 to 1000000/],
    [{ seed: -1 }, /seed is -1/],
  ])("refuses %j", async (options, message) => {
    await expect(simulateAll(tables, order, options)).rejects.toThrow(message);
  });
});

describe("lots that compete", () => {
  const tables = {
    strokes: [stroke("M", 0), stroke("P", 4), stroke("Q", 4), stroke("X", 1), stroke("Y", 1)],
    inputs: [...feeds("M", "P", "Q"), ...feeds("P", "X"), ...feeds("Q", "Y")],
    resources: [{ resource: "bay" }],
    uses: ["P", "Q"].map((name) => ({ stroke: name, resource: "bay" })),
  };
  const planned = Object.entries({ X: 0, Y: 0, Q: 1, P: 5, M: 9 }).map(([name, at]) => ({
    stroke: name,
    start: date(at),
  }));
  const trace = (late) => {
    const whatIfs = Object.entries(late).map(([name, days]) => ({ kind: "late stroke", stroke: name, days }));
    const { lots } = traceRun(problemOf(tables), planned, 1, { whatIfs });
    return Object.fromEntries(lots.map((lot) => [lot.stroke, { ...lot, start: day(lot.start) }]));
  };

  it("go in the order of their planned starts", () => {
    expect(trace({ Y: 4 })).toMatchObject({
      Q: { start: 5, delaysOrder: true },
      P: { start: 9, wait: { resource: "bay", days: 4 } },
      Y: { delaysOrder: true },
      X: { delaysOrder: false },
    });
  });

  it("keep no place while an input is missing", () => {
    expect(trace({ Y: 5 })).toMatchObject({ P: { start: 5 }, Q: { start: 9 } });
  });
});

describe("a simulation", () => {
  const tables = { strokes: [stroke("M", 10, spread(6, 22))] };

  it("says how many runs it made before it was stopped, and they are the first of the whole", async () => {
    const stopped = await simulateAll(tables, {}, { replications: 5_000 }, startSearch({ cancelled: () => true }));
    expect(stopped).toMatchObject({ requested: 5_000, complete: false });
    const short = await simulateAll(tables, {}, { replications: stopped.replications });
    expect(short.complete).toBe(true);
    expect(stopped.results[0].histogram).toEqual(short.results[0].histogram);
  });

  it("delivers at once an order that stock covers", async () => {
    const problem = problemOf(
      { ...tables, items: [{ sku: "M", site: "A", stock: 1, holdingCost: 3 }] },
      { due: date(4) },
    );
    const { results } = await simulateShortlist(problem, [{ label: "Stock", strokes: [] }], {}, startSearch());
    expect(results[0]).toMatchObject({ leadTime: { max: 0 }, onTime: 1, totalCost: { mean: 12 } });
  });

  it("refuses a schedule that no longer fits the data", async () => {
    const { schedule } = await resultOf(tables);
    const changed = problemOf({ strokes: [stroke("M", 11)] });
    await expect(simulateShortlist(changed, [{ label: "Old", schedule }], {}, startSearch())).rejects.toThrow(
      /no longer fits/,
    );
  });

  it("scores by the planner's weights", async () => {
    const strokes = [stroke("slow", 20, { sku: "M", cost: 60 }), stroke("fast", 10, { sku: "M", cost: 100 })];
    const alternatives = strokes.map((row) => ({ label: row.stroke, strokes: [row.stroke] }));
    const { results } = await simulateShortlist(
      problemOf({ strokes }, { due: date(15) }),
      alternatives,
      {},
      startSearch(),
    );
    expect(compare(results, { totalCost: 1 })).toMatchObject({ scores: [0.6, 1], best: 0 });
    expect(compare(results, { totalCost: 2, onTime: 1, promise: 1 })).toMatchObject({ scores: [0.8, 0.625], best: 1 });
    expect(compare(results.toReversed(), {})).toMatchObject({ scores: [0, 0], best: 1 });
    expect(() => compare(results, { speed: 1 })).toThrow(/no KPI "speed"/);
  });
});
