import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import {
  BookSimulation,
  chanceBy,
  chanceChange,
  forecast,
  meanCost,
  neverDelivered,
  promiseAt,
} from "../../../src/shared/simulation/book-simulation.ts";
import { plannedBook, plannedOrder } from "../../../src/shared/simulation/engine/planned-book.ts";
import { Spread, drawKey, triangular, uniform } from "../../../src/shared/simulation/engine/random-draws.ts";
import { doubtAboutDue, formatsFor } from "../../../src/shared/simulation/report/wording.ts";
import { simulateShortlist } from "../../../src/shared/simulation/shortlist.ts";
import { supplierRecords } from "../../../src/shared/simulation/supplier-record.ts";
import { traceRun } from "../../../src/shared/simulation/trace.ts";
import { bookTables, date, expectShare, feeds, problemOf, RUNS, spread, stroke, triangleBy } from "./cases.ts";

const at = (day) => dayOf(date(day));
const play = (tables, today = 0, options = {}) =>
  new BookSimulation(plannedBook(tables, date(today)), { replications: RUNS, ...options }).play(undefined, {
    delays: true,
  });
const bay = { resources: [{ resource: "bay" }], uses: [{ stroke: "M", resource: "bay" }] };

describe("two orders on one bay", () => {
  const data = { strokes: [stroke("M", 10, spread(8, 16))], ...bay };
  const tables = bookTables(data, { A: { M: 0 }, B: { M: 10 } });
  const by = (days) => triangleBy(8, 10, 16, days);

  it("keeps the place of a lot that runs over, makes the next wait, and draws the two separately", () => {
    const [a, b] = play(tables);
    expectShare(chanceBy(a, at(12)), by(12));
    expect(promiseAt(a, 1)).toBe(at(16));
    let chance = 0;
    for (let first = 8; first <= 16; first++) chance += (by(first) - by(first - 1)) * by(22 - Math.max(10, first));
    expectShare(chanceBy(b, at(22)), chance);
    expect(a.delays.resources).toEqual([]);
    expect(b.delays.resources).toMatchObject([{ resource: "bay", behind: "A" }]);
    expectShare(a.delays.strokes[0].share, 1 - by(10));
  });

  it("never moves the user's own booking", () => {
    const booked = { ...data, bookings: [{ resource: "bay", from: date(10), to: date(29) }] };
    const [a] = play(bookTables(booked, { A: { M: 0 } }));
    expectShare(chanceBy(a, at(40)), by(10));
  });

  it("gives an order the same runs before its commit as after it", async () => {
    for (const others of [{}, { A: { M: 0 } }]) {
      const orders = [{ order: "B", sku: "M", site: "A", due: date(others.A ? 22 : 12) }];
      const before = bookTables({ ...data, orders }, others);
      const problem = frameProblem(before, { order: "B" }, date(0));
      const { results, otherOrders } = await simulateShortlist(
        problem,
        [{ label: "B", strokes: ["M"] }],
        {},
        startSearch(),
      );
      const { schedule, onTime, totalCost } = results[0];
      const after = bookTables({ ...data, orders }, { ...others, B: { M: others.A ? 10 : 0 } });
      expect(schedule.lots[0].start).toBe(after.lots.at(-1).start);
      const committed = play(after, 0, { replications: 1000 }).at(-1);
      expect([onTime, totalCost.mean]).toEqual([chanceBy(committed, committed.order.due), meanCost(committed)]);
      expect(otherOrders).toBe(Object.keys(others).length);
      const quoted = new BookSimulation(plannedBook(before, date(0)));
      expect(quoted.playCandidate(plannedOrder(problem, schedule.lots)).delivery).toEqual(committed.delivery);
    }
  });

  it("measures whom a candidate harms run by run", () => {
    const before = bookTables({ ...data, orders: [{ order: "N", sku: "M", site: "A" }] }, { A: { M: 10 } });
    const simulation = new BookSimulation(plannedBook(before, date(0)), { replications: RUNS });
    const startingOn = (day) =>
      plannedOrder(frameProblem(before, { order: "N" }, date(0)), [{ stroke: "M", start: date(day) }]);
    const [alone] = simulation.play();
    expect(chanceChange(alone, simulation.play(startingOn(20))[0], at(22))).toEqual({ change: 0, margin: 0 });
    const { change, margin } = chanceChange(alone, simulation.play(startingOn(0))[0], at(22));
    expect(change).toBeLessThan(-0.2);
    expect(margin).toBeCloseTo(1.96 * Math.sqrt((-change * (1 + change)) / RUNS), 5);
  });

  it("tells of a lot that never finds room, and still plays the rest", () => {
    const bookings = [{ resource: "bay", from: date(30), to: date(50_000) }];
    const runs = play(bookTables({ ...data, bookings }, { A: { M: 0 }, B: { M: 25 } }), 0, { replications: 3 });
    expect(runs.map(neverDelivered)).toEqual([false, true]);
  });
});

describe("progress", () => {
  const data = { strokes: [stroke("M", 2), stroke("X", 10, spread(2, 16))], inputs: feeds("M", "X"), ...bay };
  const withProgress = (row, more = {}) =>
    bookTables(
      { ...data, progress: [{ order: "A", stroke: "X", start: date(0), ...row }], ...more },
      { A: { X: 0, M: 10 } },
    );
  const by = (days) => triangleBy(2, 10, 16, days);

  it("lets a begun lot vary only as far as it still can", () => {
    expectShare(chanceBy(play(withProgress({}), 8)[0], at(14)), (by(12) - by(7)) / (1 - by(7)));
  });

  it("varies around a supplier's new date, and names that lot as the delay", () => {
    const [runs] = play(withProgress({ ready: date(30) }), 5);
    expectShare(chanceBy(runs, at(33)), by(11));
    expect(runs.delays.strokes).toMatchObject([{ stroke: "X", share: 1 }]);
  });

  it("takes an overdue lot as ready today at the soonest", () => {
    const [runs] = play(withProgress({}), 20);
    expect(promiseAt(runs, 0)).toBe(at(22));
    expectShare(chanceBy(runs, at(22)), (by(10) - by(9)) / (1 - by(9)));
  });

  it("does not vary a done lot, pays for its wait, and starts nothing before today", () => {
    const items = [{ sku: "X", site: "A", holdingCost: 3 }];
    const [runs] = play(withProgress({ ready: date(9), done: true }, { items }), 14);
    expect(new Set(runs.delivery)).toEqual(new Set([at(16)]));
    expect(meanCost(runs)).toBe(3 * 5);
  });

  it("lets begun lots hold a bay past its capacity, and counts what is left of them in working days", () => {
    const progress = ["A", "B"].map((order, late) => ({ order, stroke: "M", start: date(0), ready: date(4 + late) }));
    const shop = {
      ...data,
      strokes: [stroke("M", 2), stroke("X", 0)],
      sites: [{ site: "A", workdays: "Mon-Fri" }],
      progress,
    };
    const tables = bookTables(shop, { A: { X: 0, M: 0 }, B: { X: 0, M: 2 }, C: { X: 0, M: 4 } });
    const [a, b, c] = forecast(plannedBook(tables, date(1)));
    expect([a.delivery, b.delivery]).toEqual([at(4), at(5)]);
    expect(c.lots[1]).toEqual({ start: at(7), ready: at(9), waitedFor: "bay" });
    // Friday and then Monday for A, and Monday and Tuesday for B.
    const late = play(tables, 1, { replications: 1, whatIfs: [{ kind: "late stroke", stroke: "M", days: 2 }] });
    expect(late.map((runs) => runs.delivery[0])).toEqual([at(8), at(9), at(15)]);
  });
});

describe("a supplier's own spread", () => {
  const strokes = [stroke("M", 0), ...["X", "Y"].map((name) => stroke(name, 10, { supplier: "V" }))];
  const data = { strokes, inputs: feeds("M", "X", "Y"), suppliers: [{ supplier: "V", daysEarly: 2, daysLate: 9 }] };

  it("is drawn once a run, for all its lots in all orders", () => {
    const plan = { X: 0, Y: 0, M: 10 };
    const [a, b] = play(bookTables(data, { A: plan, B: plan }));
    expectShare(chanceBy(a, at(13)), triangleBy(-2, 0, 9, 3));
    expect(b.delivery).toEqual(a.delivery);
  });

  it("adds to a stroke's own", () => {
    const one = { ...data, strokes: [stroke("M", 10, { supplier: "V", ...spread(7, 14) })], inputs: [] };
    let chance = 0;
    for (let own = 7; own <= 14; own++) {
      chance += (triangleBy(7, 10, 14, own) - triangleBy(7, 10, 14, own - 1)) * triangleBy(-2, 0, 9, 13 - own);
    }
    expectShare(chanceBy(play(bookTables(one, { A: { M: 0 } }))[0], at(13)), chance);
  });

  const recordOf = (taken, more = {}) => {
    const plans = Object.fromEntries(taken.map((_, order) => [`O${order}`, { M: 0 }]));
    const progress = taken.map((days, order) => ({
      order: `O${order}`,
      stroke: "M",
      start: date(0),
      ready: date(Math.abs(days)),
      done: days > 0,
    }));
    return supplierRecords(bookTables({ strokes: [stroke("M", 10, { supplier: "V", ...more })], progress }, plans))[0];
  };

  it("is suggested from the lots that are done", () => {
    const record = { lots: 4, lateLots: 2, quotedDays: 10, actualDays: 11.5, worstDaysLate: 6 };
    expect(recordOf([9, 10, 11, 16, -40])).toMatchObject({ ...record, suggested: { daysEarly: 1, daysLate: 6 } });
    expect(recordOf([14, 14, 14]).suggested).toEqual({ daysEarly: 0, daysLate: 12 });
    expect(recordOf([14, 14]).suggested).toBeUndefined();
  });

  it("leaves out what the strokes' own spreads explain", () => {
    expect(recordOf([9, 10, 11, 16], spread(8, 16)).suggested).toEqual({ daysEarly: 0, daysLate: 0 });
    expect(recordOf([9, 10, 11, 18], spread(8, 16)).suggested).toEqual({ daysEarly: 0, daysLate: 2 });
  });
});

describe("receipts", () => {
  const receipt = (sku, quantity, day) => ({ receipt: "PO", sku, site: "A", quantity, date: date(day), supplier: "V" });
  const tables = {
    strokes: [stroke("M", 2), stroke("X", 10, spread(6, 18))],
    inputs: [{ stroke: "M", sku: "X", quantity: 2 }],
    items: [{ sku: "X", site: "A", holdingCost: 1 }],
  };
  const simulated = async (receipts, strokes, options, order) => {
    const problem = problemOf({ ...tables, receipts }, order);
    const given = [{ label: "PO", strokes, receipts: ["PO"] }];
    return { problem, ...(await simulateShortlist(problem, given, options, startSearch())).results[0] };
  };

  it("make an item ready when its lot and its last receipt both are", async () => {
    const result = await simulated([receipt("X", 1, 13)], ["M", "X"], { replications: RUNS });
    expect(result).toMatchObject({ receipts: ["PO"], leadTime: { min: 15 }, holding: { max: 0 } });
    expectShare(result.onPlan, triangleBy(6, 10, 18, 13));
    const trace = traceRun(result.problem, result.schedule.lots, result.sampleRuns.max, { receipts: ["PO"] });
    expect(trace.delivery).toBe(result.delivery.max);
  });

  it("are late with their supplier, and are then named as the delay", async () => {
    const whatIfs = [{ kind: "late supplier", supplier: "V", days: 3 }];
    expect(await simulated([receipt("X", 2, 4)], ["M"], { whatIfs })).toMatchObject({
      leadTime: { min: 9, max: 9 },
      delays: [{ stroke: "PO", share: 1, days: 3 }],
      withoutWhatIfs: { leadTime: { max: 6 } },
    });
  });

  it("delay nothing where they still come before the release", async () => {
    const whatIfs = [{ kind: "late supplier", supplier: "V", days: 3 }];
    const result = await simulated([receipt("X", 2, 4)], ["M"], { whatIfs }, { release: date(7) });
    expect(result.delivery.max).toBe(date(9));
  });

  it("deliver the product itself, with or without a lot", async () => {
    expect((await simulated([receipt("M", 1, 40)], [], {})).leadTime).toMatchObject({ min: 40, max: 40 });
    const both = await simulated([receipt("M", 1, 40)], ["M", "X"], {}, { quantity: 2 });
    expect(both).toMatchObject({ leadTime: { min: 40, max: 40 }, onPlan: 1 });
  });
});

it("promises, and calls an order on time, only at the service level", async () => {
  const at = (serviceLevel) => {
    const problem = problemOf(
      { strokes: [stroke("M", 10, spread(6, 22))], settings: [{ serviceLevel }] },
      { due: date(17) },
    );
    return simulateShortlist(problem, [{ label: "M", strokes: ["M"] }], { replications: RUNS }, startSearch());
  };
  // By days 15, 16, 17, 18 and 19, the chances are 78%, 84%, 89%, 94% and 97%.
  const [strict, easy] = [await at(undefined), await at(0.8)];
  expect([strict, easy].map(({ results }) => results[0].promise.date)).toEqual([date(19), date(16)]);
  expect(doubtAboutDue(strict, formatsFor("en-US"))).toMatch(/does not meet the due date.*95%/);
  expect(doubtAboutDue(easy, formatsFor("en-US"))).toBe("");
});

it("looks up the very draws that the formula gives", () => {
  const key = drawKey(3, "P");
  const days = new Int32Array(20_000);
  for (const [min, mode, max] of [
    [6, 10, 22],
    [0, 0, 1],
    [2.2, 2.5, 900],
  ]) {
    new Spread(min, mode, max, min).draw(key, 1, days, 0);
    expect(days).toEqual(days.map((_, run) => Math.round(triangular(min, mode, max, uniform(key, run + 1)) - mode)));
  }
});

it("plays an empty book", () => {
  expect(play(completeTables({ strokes: [stroke("M", 1)] }))).toEqual([]);
});
