import { describe, expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { exportModel } from "../../../src/shared/scheduling/export-model.ts";
import { quickFinish } from "../../../src/shared/scheduling/quick.ts";
import { schedule } from "../../../src/shared/scheduling/scheduler.ts";
import { verifySchedule } from "../../../src/shared/scheduling/verify.ts";
import { date, problemOf, randomProject, STROKES, workshop } from "./cases.ts";

const run = (tables, options = { strokes: STROKES }, search = startSearch()) =>
  schedule(problemOf(tables), options, search);
const lotOf = (found, name) => found.lots.find(({ stroke }) => stroke === name);

describe("a schedule worked by hand", () => {
  test("has its dates and costs", async () => {
    const found = await run(workshop());
    // Steel comes on Thursday 4 March, the floor is free from Wednesday the 10th, and Friday the 12th is a holiday.
    expect(found.lots.map(({ stroke, start, ready }) => [stroke, start, ready]).sort()).toEqual([
      ["buy motor", "2027-03-01", "2027-03-11"],
      ["buy steel", "2027-03-01", "2027-03-04"],
      ["fit", "2027-03-16", "2027-03-18"],
      ["weld", "2027-03-10", "2027-03-16"],
    ]);
    // Three sheets wait 6 days at 1, and the motor 5 days at 2. Two of the sheets are bought.
    expect(found).toMatchObject({
      status: "optimal",
      gap: 0,
      lateDays: 1,
      cost: 420,
      penalty: 50,
      holding: 28,
      totalCost: 498,
    });
    expect(lotOf(found, "buy motor")).toMatchObject({ latestStart: "2027-03-06", critical: false });
    expect(lotOf(found, "weld")).toMatchObject({ latestStart: "2027-03-10", critical: true });
  });

  test("says why each lot waits, and what sets the date", async () => {
    const found = await run(workshop());
    expect(lotOf(found, "weld").waits).toEqual([
      { cause: "input", days: 3, text: 'waits 3 days for steel ("buy steel")' },
      { cause: "booking", days: 6, text: "waits 6 days for floor A, booked for order 118" },
    ]);
    expect(found.criticalChain.map(({ text }) => text)).toEqual([
      "Assembling frame at A waits 6 days for floor A, booked for order 118, then takes 3 working days.",
      "Assembling mill at A takes 2 working days.",
    ]);
  });

  test("goes back to the inputs only where, had they come sooner, the lot would have fitted before the booking", async () => {
    const tables = workshop();
    tables.bookings[0].from = "2027-03-05";
    const { criticalChain } = await run(tables);
    expect(criticalChain[0].text).toBe("Buying steel from Forge for A takes 3 days. It has 6 days to spare.");
  });

  test("names a day off, and a lot of the same order", async () => {
    const tables = { ...workshop(), bookings: [], holidays: [] };
    tables.strokes[0].leadTime = 5;
    expect(lotOf(await run(tables), "weld").waits[1].text).toBe("waits 2 days for the next working day at A");
    tables.uses.push({ stroke: "buy motor", resource: "floor A" });
    const found = await run(tables);
    expect(lotOf(found, "weld").waits[1].text).toBe('waits 5 days for floor A, in use by "buy motor" of this order');
    expect(found.criticalChain.map(({ stroke }) => stroke)).toEqual(["buy motor", "weld", "fit"]);
  });

  test("buys just in time for the goal cheapest", async () => {
    const found = await run(workshop(), { strokes: STROKES, goal: "cheapest" });
    expect(found).toMatchObject({ status: "optimal", holding: 0, totalCost: 470 });
    expect(lotOf(found, "buy motor")).toMatchObject({
      earliestStart: "2027-03-01",
      start: "2027-03-06",
      waits: [{ cause: "holding", days: 5 }],
    });
    // The steel comes on the day that the floor is free, so only the chain can tell of the booking.
    expect(found.criticalChain[0]).toMatchObject({
      booking: { days: 6 },
      text: "Assembling frame at A takes 3 working days. Even with its inputs early, it waits 6 days for floor A, booked for order 118.",
    });
  });

  test("does not count the days off before a lot could start as held back", async () => {
    const tables = {
      strokes: [{ stroke: "fit", sku: "mill", site: "A", kind: "assembly", leadTime: 1 }],
      items: [{ sku: "mill", site: "A", holdingCost: 1 }],
      sites: [{ site: "A", workdays: "Mon-Fri" }],
      orders: [{ order: "O1", sku: "mill", site: "A", release: "2027-03-06", due: "2027-03-10", latePenalty: 9 }],
    };
    // Released on a Saturday, it could start on Monday, and starts on Tuesday.
    expect(lotOf(await run(tables, { strokes: ["fit"], goal: "cheapest" }), "fit")).toMatchObject({
      start: "2027-03-09",
      waits: [
        { cause: "day off", days: 2 },
        { cause: "holding", days: 1 },
      ],
    });
  });

  test("pays for a dearer source where the floor is booked", async () => {
    expect(await run(workshop(), {})).toMatchObject({ status: "optimal", delivery: "2027-03-16", cost: 800 });
    expect(await run(workshop(), { goal: "cheapest" })).toMatchObject({ status: "optimal", totalCost: 470 });
    expect(quickFinish(problemOf(workshop()), [STROKES, ["fit", "buy frame", "buy motor"]])).toEqual([
      { delivery: "2027-03-18", lateDays: 1 },
      { delivery: "2027-03-16", lateDays: 0 },
    ]);
  });

  test("exports as a model whose optimum is the schedule's", async () => {
    const search = startSearch();
    const highs = await search.loadSolver();
    const tables = JSON.parse(JSON.stringify(workshop()).replaceAll('"weld"', '"weld\\nEnd \\\\ é"'));
    const strokes = STROKES.with(STROKES.indexOf("weld"), "weld\nEnd \\ é");
    for (const format of ["lp", "mps"]) {
      for (const [goal, optimum] of Object.entries({ earliest: 17, cheapest: 470 })) {
        const data = await exportModel(problemOf(tables), { strokes, goal, format }, search);
        const objective = highs.withModel({ format, data }, (model) => (model.run(), model.getObjectiveValue()));
        expect(objective, `${format} ${goal}`).toBeCloseTo(optimum);
      }
    }
  });
});

describe("the verifier", () => {
  const moved = (stroke, start, ready) => (found) =>
    Object.assign(lotOf(found, stroke), { start: date(start), ready: date(ready) });
  test.each([
    [moved("buy steel", -1, 2), "before the release"],
    [moved("buy steel", 0, 2), "is ready on 2027-03-04, not 2027-03-03"],
    [moved("buy motor", 6, 16), "motor@A is ready on 2027-03-17"],
    [moved("weld", 5, 10), "a day off at A"],
    [moved("weld", 8, 11), "On 2027-03-09 the order needs 1 of floor A, which has 0 free (booked for order 118)"],
    [(found) => (lotOf(found, "weld").start = "soon"), "no proper dates"],
    [(found) => (lotOf(found, "buy steel").runs = 3), "needs 2 runs, not 3"],
    [(found) => (found.delivery = date(16)), "Delivery is on 2027-03-18"],
    [(found) => (found.totalCost -= 0.01), "total cost is 498"],
    [(found) => found.lots.shift(), "none of them makes it"],
    [(found) => found.lots.push(found.lots[0]), "twice"],
  ])("catches a spoilt schedule: %#", async (spoil, words) => {
    const found = await run(workshop());
    spoil(found);
    expect(verifySchedule(problemOf(workshop()), found).join(" ")).toContain(words);
  });
});

describe("at the edges", () => {
  test("an order that stock covers has no lots, and holds the product until it is due", async () => {
    const tables = workshop();
    tables.items.push({ sku: "mill", site: "A", stock: 1, holdingCost: 2 });
    for (const options of [{}, { goal: "cheapest" }, { strokes: [] }]) {
      expect(await run(tables, options)).toMatchObject({
        status: "optimal",
        lots: [],
        delivery: date(0),
        totalCost: 32,
      });
    }
  });

  test("a floor booked for ever is named", async () => {
    const tables = workshop();
    tables.bookings[0].to = "9999-12-31";
    for (const options of [{ strokes: STROKES }, { strokes: STROKES, goal: "cheapest" }, {}, { goal: "cheapest" }]) {
      await expect(run(tables, options)).rejects.toMatchObject({
        kind: "infeasible",
        message: expect.stringContaining("floor A"),
      });
    }
    expect(quickFinish(problemOf(tables), [STROKES])).toEqual([null]);
  });

  test("lots that fit the last free days one by one, but not together, have no schedule", async () => {
    const tables = { ...workshop(), bookings: [{ resource: "floor A", from: date(16), to: "9999-12-31" }] };
    tables.uses.push({ stroke: "buy motor", resource: "floor A" });
    await expect(run(tables)).rejects.toMatchObject({ kind: "infeasible" });
    expect((await run(tables, {})).strokes).toContain("buy frame");
  });

  test("an order with no configuration is refused as infeasible", async () => {
    const search = schedule(problemOf(workshop(), { bans: ["buy motor"] }), {}, startSearch());
    await expect(search).rejects.toMatchObject({ kind: "infeasible", message: expect.stringContaining("motor") });
  });

  test("lanes that take no time do not feed each other", async () => {
    const tables = workshop();
    for (const [site, from] of ["AB", "BA"]) {
      tables.strokes.push({ stroke: `to ${site}`, sku: "frame", site });
      tables.inputs.push({ stroke: `to ${site}`, sku: "frame", site: from });
    }
    expect(await run(tables, { goal: "cheapest" })).toMatchObject({ status: "optimal", totalCost: 470 });
  });

  test("a search that is stopped gives a schedule with its gap, and reports only better ones", async () => {
    const tables = randomProject(3, 40, 1);
    const reports = [];
    let asked = 0;
    const search = {
      ...startSearch({ cancelled: () => ++asked > 100, onProgress: (found) => reports.push(found) }),
      elapsed: () => asked,
    };
    const found = await run(tables, { strokes: tables.strokes.map(({ stroke }) => stroke) }, search);
    expect([found.status, found.gap > 0 && found.gap < 1]).toEqual(["feasible", true]);
    const dates = [...reports, found].map(({ delivery }) => delivery);
    expect(new Set(dates).size).toBeGreaterThan(1);
    expect(dates).toEqual(dates.toSorted().reverse());
    for (const goal of ["earliest", "cheapest"]) {
      expect((await run(workshop(), { goal }, startSearch({ timeLimit: 0 }))).lots.length).toBeGreaterThan(0);
    }
  });

  test("a bill 10,000 levels deep needs no deep stack", async () => {
    const strokes = Array.from({ length: 10_000 }, (_, at) => ({
      stroke: `s${at}`,
      sku: `K${at}`,
      site: "A",
      leadTime: at % 100 ? 0 : 1,
    }));
    const inputs = strokes.slice(1).map(({ sku }, at) => ({ stroke: `s${at}`, sku }));
    const found = await run({ strokes, inputs, orders: [{ order: "O1", sku: "K0", site: "A" }] }, { goal: "cheapest" });
    expect(found).toMatchObject({ status: "optimal", delivery: date(100) });
  });
});

describe("receipts", () => {
  const withReceipts = (...receipts) => ({ ...workshop(), receipts: receipts.map((row) => ({ site: "A", ...row })) });
  const motor = (day) => ({ receipt: "PO 7", sku: "motor", quantity: 1, date: date(day) });
  const waited = { strokes: ["fit", "weld", "buy steel"], receipts: ["PO 7"] };

  test("a lot waits for a receipt, and says so", async () => {
    const found = await run(withReceipts(motor(21)), waited);
    expect(found).toMatchObject({ status: "optimal", delivery: date(23), cost: 220, receipts: ["PO 7"] });
    expect(lotOf(found, "fit").waits).toEqual([
      { cause: "receipt", days: 21, text: "waits 21 days for motor (receipt PO 7)" },
    ]);
    expect(found.criticalChain).toEqual([
      expect.objectContaining({ stroke: "fit", text: expect.stringContaining("PO 7") }),
    ]);
    expect(quickFinish(problemOf(withReceipts(motor(21))), [waited])).toEqual([{ delivery: date(23), lateDays: 7 }]);
  });

  test("the best schedule buys again where that is sooner, and waits where it is not", async () => {
    expect((await run(withReceipts(motor(21)), {})).receipts).toBeUndefined();
    expect((await run(withReceipts(motor(10)), {})).receipts).toEqual(["PO 7"]);
  });

  test("an overdue one counts from today, is held from then, and is shown", async () => {
    const found = await run(withReceipts(motor(-3)), waited);
    expect(found.arrivals).toMatchObject([{ date: date(-3), arrives: date(0), overdue: true, quantity: 1 }]);
    expect(found.warnings).toEqual([expect.stringContaining("PO 7 of motor is overdue")]);
    // The steel waits 6 days at 3, and the motor 15 days at 2.
    expect(found.holding).toBe(48);
  });

  test("the product is ready when its lot and its own receipt are", async () => {
    const tables = withReceipts({ receipt: "PO 8", sku: "mill", quantity: 1, date: date(40) });
    expect(await run(tables, { receipts: ["PO 8"] })).toMatchObject({ delivery: date(40), lots: [], cost: 0 });
    tables.orders[0].quantity = 2;
    const found = await run(tables, { strokes: STROKES, receipts: ["PO 8"] });
    expect(found).toMatchObject({ status: "optimal", delivery: date(40), lateDays: 24, criticalChain: [] });
  });

  test("the exported model starts no lot before its receipt", async () => {
    const text = await exportModel(problemOf(withReceipts(motor(21))), { ...waited, format: "lp" }, startSearch());
    const [, fit] = /(lot\d+): fit/.exec(text);
    expect(new Set(text.match(new RegExp(`${fit}_day\\d+`, "g")))).toEqual(new Set([`${fit}_day21`]));
  });
});

test("warns of a lot that starts after its offer has lapsed", async () => {
  const tables = workshop();
  tables.strokes[1].validTo = date(2);
  expect((await run(tables)).warnings).toBeUndefined();
  const { warnings } = await run(tables, { strokes: STROKES, goal: "cheapest" });
  expect(warnings).toEqual([expect.stringMatching(/^"buy motor" starts on .* valid only to 2027-03-03/)]);
});

test("an order that is under way is not planned afresh", async () => {
  const tables = { ...workshop(), progress: [{ order: "O1", stroke: "buy motor", start: date(0) }] };
  await expect(run(tables)).rejects.toThrow(/"buy motor" has begun.*strokeplan replan/);
});

test("a delivered order is told apart from one that is under way", async () => {
  const commitment = { order: "O1", committedOn: date(0), goal: "earliest", delivery: date(9), totalCost: 1 };
  const tables = { ...workshop(), commitments: [{ ...commitment, deliveredOn: date(9) }] };
  await expect(run(tables)).rejects.toThrow(`Order O1 was delivered on ${date(9)}.`);
});
