import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { plainFormats, quoteInFull } from "../../../src/shared/quote/in-full.ts";
import { quoteReport } from "../../../src/shared/quote/report.ts";
import { searchQuote } from "../../../src/shared/quote/search.ts";
import { mainOffers, rankOffers } from "../../../src/shared/quote/words/trade-offs.ts";
import { answerOf, obstaclesOf, reasonOf, remediesOf, soonerOf } from "../../../src/shared/quote/words/wording.ts";
import { basisOf } from "../../../src/shared/simulation/report/basis.ts";
import { busyBay, buy, date, problemOf, quoteOf, TODAY } from "./cases.ts";

function machine(order = {}, more = {}) {
  return {
    strokes: [
      { stroke: "Build", sku: "M", site: "A", cost: 50, leadTime: 5 },
      buy("Wayward", "casting", 100, [18, 20, 50]),
      buy("Steady", "casting", 120, [22]),
    ],
    inputs: [{ stroke: "Build", sku: "casting" }],
    orders: [{ order: "O", sku: "M", site: "A", release: TODAY, ...order }],
    ...more,
  };
}

const figures = ({ offers }) => offers.map(({ days, cost }) => [days, cost]);

describe("the offers", () => {
  it("hold a supplier who is dearer and slower on paper, but sure, which the dated front lacks", async () => {
    const quote = await quoteOf(machine(), { replications: 20_000 });
    // Wayward is more than k days late in (29.5 − k)² / (32 × 30) of runs: 5.9% for k = 22, and 4.4% for 23.
    expect(figures(quote)).toEqual([
      [27, 170],
      [48, 150],
    ]);
    expect(quote.offers[1].chance).toBeCloseTo(0.956, 2);
    expect(quote).toMatchObject({ front: [{ cost: 150, delivery: date(25) }], frontExact: true, settled: true });
    expect(quote).toMatchObject({ recommended: 1, verdict: "no due date" });
    expect(soonerOf(problemOf(machine()), quote, plainFormats)).toBe(
      "21 days sooner, 2027-03-28, costs 20 more: casting from Steady.",
    );
  });

  it("follow the service level of the data, unless another is asked for", async () => {
    const tables = machine({}, { settings: [{ serviceLevel: 0.1 }] });
    expect(figures(await quoteOf(tables))).toEqual([[26, 150]]);
    expect((await quoteOf(tables, { service: 0.9 })).offers).toHaveLength(2);
    await expect(quoteOf(tables, { service: 0 })).rejects.toThrow("The service level is 0");
  });

  it("give the margin after the expected penalty, and recommend only what keeps the due date", async () => {
    const quote = await quoteOf(machine({ due: date(40), latePenalty: 1, price: 200 }));
    expect(quote).toMatchObject({ recommended: 0, verdict: "keeps the due date" });
    const [steady, wayward] = quote.offers;
    expect(steady).toMatchObject({ margin: 30, onTime: 1 });
    // It is the better bet on average, and still no promise.
    expect(wayward.margin).toBeGreaterThan(48);
    expect(wayward.margin).toBeLessThan(49.5);
    expect(wayward.onTime).toBeCloseTo(1 - 14.5 ** 2 / 960, 1);
  });

  it("weigh a receipt against buying again", async () => {
    const receipts = [{ receipt: "PO-1", sku: "casting", site: "A", quantity: 1, date: date(30) }];
    const tables = machine({}, { receipts });
    const quote = quoteInFull(problemOf(tables), await quoteOf(tables));
    expect(figures(quote)).toEqual([
      [27, 170],
      [35, 50],
    ]);
    expect(quote.offers[1]).toMatchObject({ receipts: ["PO-1"], lots: [{ stroke: "Build", start: date(30) }] });
  });

  it("are the one empty configuration where stock covers the order", async () => {
    const tables = machine({}, { items: [{ sku: "M", site: "A", stock: 1 }] });
    const { offers } = quoteInFull(problemOf(tables), await quoteOf(tables));
    expect(offers).toMatchObject([{ strokes: [], lots: [], cost: 0, promise: TODAY }]);
  });

  it("are there even with no time, and then not settled", async () => {
    const quote = await searchQuote(problemOf(machine()), {}, startSearch({ timeLimit: 0 }));
    expect(quote.settled).toBe(false);
    expect(quote.offers.length).toBeGreaterThan(0);
  });

  it("are refused, with the item at fault, where nothing delivers the order", async () => {
    await expect(quoteOf(machine(), {}, { order: "O", bans: ["Wayward", "Steady"] })).rejects.toThrow(/casting/);
  });

  it("rank by the weighted function, and a long list leaves out what saves a trifle", () => {
    const offers = [200, 150, 149.99, 140, 139, 138, 137, 136, 135, 134, 133, 132, 100].map((cost, at) => ({
      cost,
      days: 10 + 5 * at,
      harms: [],
    }));
    // 0.5 × 150/200 + 0.5 × 15/70 is the least.
    expect([0, 0.5, 1].map((weight) => rankOffers(offers, weight)[0].cost)).toEqual([200, 150, 100]);
    expect(mainOffers({ offers, recommended: 0 })).toEqual(offers.toSpliced(2, 1));
    expect(mainOffers({ offers, recommended: 2 })).toEqual(offers);
  });
});

describe("among committed orders", () => {
  const wayward = buy("Wayward", "FRAME", 100, [3, 3, 9]);

  it("names whose promise an offer harms, and recommends one that harms nobody", async () => {
    const quote = await quoteOf(busyBay([wayward, buy("Steady", "FRAME", 120, [4])], { due: date(14) }));
    expect(figures(quote)).toEqual([
      [9, 620],
      [13, 600],
    ]);
    // A frame that comes after day 5 keeps the bay past day 10: that is 3.5² / 36 of runs.
    expect(quote.offers.map(({ harms }) => harms)).toMatchObject([[], [{ order: "First", before: 1 }]]);
    expect(quote.offers[1].harms[0].after).toBeCloseTo(1 - 3.5 ** 2 / 36, 1);
    expect(quote).toMatchObject({ recommended: 0, verdict: "keeps the due date" });
  });

  it("says so where every offer harms", async () => {
    const quote = await quoteOf(busyBay([wayward], { due: date(14) }));
    expect(quote.verdict).toBe("harms others");
    expect(answerOf(quote, plainFormats)).toContain("but it puts First at risk");
  });

  it("gives the soonest safe date, what is in the way, and that moving the other order would do it", async () => {
    const quote = await quoteOf(busyBay([buy("Steady", "FRAME", 120, [8])], { due: date(14) }));
    expect(quote).toMatchObject({ verdict: "late", offers: [{ days: 20 }], obstacles: { ifOrdersMoved: date(13) } });
    expect(reasonOf(quote, plainFormats)).toContain("This is the soonest safe date found.");
    expect(obstaclesOf(quote, plainFormats)[0]).toContain("waits 7 days for Bay, booked for First");
    expect(remediesOf(quote, plainFormats)[0]).toMatch(/^Moving other orders would do it/);
  });

  it("says that moving it would not, where the supplier is too slow anyway", async () => {
    const quote = await quoteOf(busyBay([buy("Steady", "FRAME", 120, [12])], { due: date(14) }));
    expect(remediesOf(quote, plainFormats)).toEqual([
      `Moving other orders could bring it to ${date(17)}, 3 days sooner, still 3 days late.`,
      "A re-plan shows what they would lose.",
    ]);
  });

  it("pays for a sooner late date only where the penalty is worth it", async () => {
    const frames = [buy("Slow", "FRAME", 100, [20]), buy("Quick", "FRAME", 150, [16])];
    const recommended = async (latePenalty) =>
      (await quoteOf(busyBay(frames, { due: date(14), latePenalty }))).recommended;
    expect([await recommended(10), await recommended(20), await recommended(0)]).toEqual([1, 0, 0]);
  });
});

it("writes a report that holds the quote, its bans and its customisation, as text", async () => {
  const request = { order: "O", bannedSuppliers: ["Wayward"] };
  const tables = machine({ due: date(30), price: 300 });
  const basis = basisOf(request, { base: "M0", changes: ["<b>casting</b> added"] });
  const quote = await quoteOf(tables, {}, request);
  const page = quoteReport(problemOf(tables, request), quote, { basis, locale: "en-GB" }, startSearch());
  for (const text of ["We can promise 28 Mar 2027, at a cost of 170.", "Banned suppliers: Wayward.", "<td>130</td>"]) {
    expect(page).toContain(text);
  }
  expect(page).toContain("Customised from M0: &#60;b&#62;casting");
});
