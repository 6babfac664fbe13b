import { describe, expect, test } from "vitest";
import { demand, periods, plan, refusal } from "./support.ts";

const item = { sku: "P", site: "A" };
const buy = { stroke: "buy", ...item, cost: 1 };
const weeks = ["2027-03-01", "2027-03-08", "2027-03-15"].map((start, t) => ({ period: `${t + 1}`, start }));
const weekly = {
  periods: weeks,
  strokes: [buy],
  items: [{ ...item, holdingCost: 1 }],
  demand: demand("P", "A", [10, 10, 10]),
};
const lotsOf = ({ lots }) => lots.map(({ stroke, period, quantity }) => `${stroke} ${period} x${quantity}`);
const warningsOf = ({ warnings }) => warnings.map(({ message }) => message);

describe("receipts", () => {
  const receipt = (name, date, quantity, more = {}) => ({ receipt: name, ...item, date, quantity, ...more });

  test("arrive in the period of their date, or in the first where that has passed", async () => {
    const receipts = [
      receipt("late", "2027-02-01", 1),
      receipt("Sunday", "2027-03-14", 4),
      receipt("after", "2027-03-22", 9),
    ];
    const found = await plan({ ...weekly, receipts });
    expect(found.stock[0].receipts).toEqual([1, 4, 0]);
    expect(lotsOf(found)).toEqual(["buy 1 x9", "buy 2 x6", "buy 3 x10"]);
    expect(found.warnings).toEqual([]);
  });

  test("count only as far as no order has them", async () => {
    const found = await plan({
      ...weekly,
      orders: [{ order: "SO", ...item, quantity: 3 }],
      receipts: [receipt("free", "2027-03-01", 8), receipt("kept", "2027-03-08", 5, { order: "SO" })],
      commitments: [{ order: "SO", committedOn: "2027-01-04", goal: "earliest", delivery: "2027-03-01", totalCost: 0 }],
      receiptReservations: [{ order: "SO", receipt: "free", ...item, quantity: 3 }],
    });
    expect(found.stock[0].receipts).toEqual([5, 0, 0]);
  });

  test("are counted from today where periods have no dates, and add to those by period, each with a warning", async () => {
    const found = await plan(
      {
        ...weekly,
        periods: periods(3, 7),
        receipts: [receipt("PO", "2027-03-09", 4)],
        itemPeriods: [{ ...item, period: "2", receipts: 2 }],
      },
      { today: "2027-03-01" },
    );
    expect(found.stock[0].receipts).toEqual([0, 6, 0]);
    expect(warningsOf(found)).toEqual([
      expect.stringMatching(/began today/),
      expect.stringMatching(/"PO".*Both count/),
    ]);
  });
});

describe("today", () => {
  const line = {
    resources: [{ resource: "line", site: "A" }],
    uses: [{ stroke: "buy", resource: "line", runHours: 1 }],
  };

  test("leaves out the periods that have ended, and the days gone of its own", async () => {
    const found = await plan({ ...weekly, ...line }, { today: "2027-03-13" });
    expect(found.periods).toEqual([
      { period: "2", start: "2027-03-13", days: 2 },
      { period: "3", start: "2027-03-15", days: 7 },
    ]);
    expect(lotsOf(found)).toEqual(["buy 2 x10", "buy 3 x10"]);
    expect(found.loads[0].capacity).toEqual([16, 56]);
    expect(warningsOf(found)).toEqual([
      expect.stringMatching(/before "2".*10 units/),
      expect.stringMatching(/2 of its 7 days/),
    ]);
  });

  test("is named where it leaves too few hours", async () => {
    const resourcePeriods = [{ resource: "line", period: "1", hours: 14 }];
    const { message } = await refusal(plan({ ...weekly, ...line, resourcePeriods }, { today: "2027-03-05" }));
    expect(message).toMatch(/needs 4 more hours in period "1", where it has 6[^]*planned from today/);
  });

  test("changes nothing of a plan that lies wholly in the past", async () => {
    const found = await plan(weekly, { today: "2027-03-22" });
    expect(found.totalCost).toBe(30);
    expect(warningsOf(found)).toEqual([expect.stringMatching(/looks back/)]);
  });
});

describe("validity", () => {
  const offers = [
    { ...buy, stroke: "old", validTo: "2027-03-08" },
    { ...buy, stroke: "new", cost: 2, validFrom: "2027-03-09" },
  ];

  test("goes by the first day of the period in which a lot starts", async () => {
    expect(lotsOf(await plan({ ...weekly, strokes: offers }))).toEqual(["old 1 x10", "old 2 x10", "new 3 x10"]);
  });

  test("goes by days from today where periods have no dates", async () => {
    const found = await plan({ ...weekly, periods: periods(3, 7), strokes: offers }, { today: "2027-03-08" });
    expect(lotsOf(found)).toEqual(["old 1 x10", "new 2 x10", "new 3 x10"]);
  });

  test("changes a bill from one period to the next", async () => {
    const found = await plan({
      ...weekly,
      strokes: [buy, { ...buy, stroke: "X", sku: "X" }, { ...buy, stroke: "Y", sku: "Y" }],
      inputs: [
        { stroke: "buy", sku: "X", quantity: 2, validTo: "2027-03-14" },
        { stroke: "buy", sku: "Y", quantity: 3, validFrom: "2027-03-15" },
      ],
    });
    expect(found.lots.filter((lot) => lot.sku === "P").map((lot) => lot.inputs)).toMatchObject([
      [{ sku: "X", quantity: 20 }],
      [{ sku: "X", quantity: 20 }],
      [{ sku: "Y", quantity: 30 }],
    ]);
    expect(found).toMatchObject({ status: "optimal", totalCost: 100 });
  });
});

test("units, currencies, scrap and discounts all count", async () => {
  const found = await plan({
    periods: periods(2),
    currencies: [
      { currency: "EUR", rate: 1 },
      { currency: "SEK", rate: 0.1 },
    ],
    strokes: [
      { stroke: "make", ...item, cost: 1, currency: "EUR" },
      { stroke: "buy", sku: "resin", site: "A", unit: "kg", cost: 200, currency: "SEK", discount: 0.25 },
    ],
    strokePeriods: [{ stroke: "buy", period: "2", cost: 100 }],
    inputs: [{ stroke: "make", sku: "resin", quantity: 250, unit: "g", scrap: 0.2 }],
    items: [{ sku: "resin", site: "A", unit: "kg" }],
    demand: demand("P", "A", [5, 5]),
  });
  // Five take 1.5 kg, at 15 a kg and then at 7.50.
  expect(found.costs).toMatchObject({ production: 10, purchase: expect.closeTo(33.75) });
});
