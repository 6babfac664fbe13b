import { startSearch } from "../../../src/main/workers/search.ts";
import { commitOrder } from "../../../src/shared/book/ledger/commit.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { assessOffer, searchQuote } from "../../../src/shared/quote/search.ts";

/** A Monday. */
export const TODAY = "2027-03-01";

export const date = (day) => new Date(Date.parse(TODAY) + day * 86_400_000).toISOString().slice(0, 10);

export function buy(stroke, sku, cost, [leadTimeMin, leadTime = leadTimeMin, leadTimeMax = leadTime]) {
  return { stroke, sku, site: "A", supplier: stroke, cost, leadTime, leadTimeMin, leadTimeMax };
}

export const problemOf = (tables, request = { order: "O" }) => frameProblem(completeTables(tables), request, TODAY);

export const quoteOf = (tables, options = {}, request = undefined) =>
  searchQuote(problemOf(tables, request), options, startSearch());

export function withCommitted(tables, order, strokes) {
  const complete = completeTables(tables);
  const { offer, schedule } = assessOffer(problemOf(complete, { order }), { strokes });
  return { ...complete, ...commitOrder(complete, { order, schedule, promised: offer.promise }, TODAY) };
}

/** A press takes five days in the only bay. Order "First" has the bay from day 10, and is promised for day 15. */
export function busyBay(frames, order = {}) {
  const tables = {
    strokes: [
      ...frames,
      buy("Buy bed", "BED", 10, [10]),
      { stroke: "Build press", sku: "PRESS", site: "A", cost: 500, leadTime: 5 },
      { stroke: "Build lathe", sku: "LATHE", site: "A", cost: 500, leadTime: 5 },
    ],
    inputs: [
      { stroke: "Build press", sku: "FRAME" },
      { stroke: "Build lathe", sku: "BED" },
    ],
    resources: [{ resource: "Bay", site: "A" }],
    uses: ["Build press", "Build lathe"].map((stroke) => ({ stroke, resource: "Bay" })),
    orders: [
      { order: "First", sku: "LATHE", site: "A", release: TODAY },
      { order: "O", sku: "PRESS", site: "A", release: TODAY, ...order },
    ],
  };
  return withCommitted(tables, "First", ["Build lathe", "Buy bed"]);
}
