import { expect, it } from "vitest";
import { generateMachine } from "../../../bench/machines.ts";
import { startSearch } from "../../../src/main/workers/search.ts";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import {
  OfferCandidates,
  plannedOrderOf,
  scheduleConfiguration,
} from "../../../src/shared/quote/candidates/candidates.ts";
import { scheduleSources } from "../../../src/shared/quote/offers/offers.ts";
import { labelsFor, leadingLabels, RISK_PRICES } from "../../../src/shared/quote/candidates/proposals.ts";
import { chanceOn } from "../../../src/shared/quote/candidates/ready-days.ts";
import { riskyLots } from "../../../src/shared/quote/candidates/risky-lots.ts";
import { enumerate } from "../../../src/shared/ranking/exact/enumerate.ts";
import { openBill } from "../../../src/shared/ranking/problem/bill.ts";
import { BookSimulation, chanceBy, promiseAt } from "../../../src/shared/simulation/book-simulation.ts";
import { bookAround } from "../../../src/shared/simulation/engine/planned-book.ts";
import { buy, date, problemOf, quoteOf, TODAY, withCommitted } from "./cases.ts";

/** Parts whose cheaper sources are less sure. With spreads this wide, no promise has much to spare. */
function wideSpreads(parts) {
  const skus = Array.from({ length: parts }, (_, part) => `P${part}`);
  const sources = skus.flatMap((sku, part) =>
    [0, 1, 2].map((grade) =>
      buy(`${sku} grade ${grade}`, sku, 100 + grade * (7 + 5 * part), [
        15,
        20 + 2 * grade,
        150 - 35 * grade - 9 * part,
      ]),
    ),
  );
  return {
    strokes: [{ stroke: "Build", sku: "M", site: "A", leadTime: 5, leadTimeMax: 12 }, ...sources],
    inputs: skus.map((sku) => ({ stroke: "Build", sku })),
    orders: [{ order: "O", sku: "M", site: "A", release: TODAY }],
  };
}

function freshChances(problem, offers, replications) {
  const simulation = new BookSimulation(bookAround(problem), { replications, seed: 987_654 });
  return offers.map((offer) =>
    chanceBy(simulation.playCandidate(plannedOrderOf(scheduleSources(problem, offer))), dayOf(offer.promise)),
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

it.each([0.8, 0.95])("promises at %s hold that often on fresh seeds", async (service) => {
  const tables = wideSpreads(4);
  const offers = [];
  for (let seed = 1; seed <= 8; seed++) offers.push(...(await quoteOf(tables, { service, seed })).offers);
  const fresh = freshChances(problemOf(tables), offers, 5_000);
  const error = Math.sqrt((service * (1 - service)) / 1_000);
  expect(offers.length).toBeGreaterThan(40);
  expect(mean(fresh)).toBeGreaterThan(service - error / 2);
  expect(Math.abs(mean(fresh) - mean(offers.map(({ chance }) => chance)))).toBeLessThan(error);
  expect(Math.min(...fresh)).toBeGreaterThan(service - 4 * error);
});

it("promises hold on a fresh seed with shared parts, a supplier's own spread and a committed order", async () => {
  const machine = generateMachine({ parts: 12, sharedShare: 0.2 });
  machine.suppliers = [...new Set(machine.strokes.flatMap(({ supplier }) => supplier ?? []))].map((supplier) => ({
    supplier,
    daysLate: 6,
  }));
  const [{ strokes }] = enumerate(problemOf(machine, { order: "SO-2041" }));
  const tables = withCommitted(machine, "SO-2041", strokes);
  const request = { order: "SO-2042" };
  const { offers } = await quoteOf(tables, {}, request);
  const fresh = freshChances(problemOf(tables, request), offers, 4_000);
  expect(offers.length).toBeGreaterThan(3);
  expect(Math.min(...fresh)).toBeGreaterThan(0.93);
});

it("labels give a tree's distribution around days off and a booking, and its cheapest promises", () => {
  const tables = wideSpreads(4);
  const problem = problemOf({
    ...tables,
    sites: [{ site: "A", workdays: "Mon-Fri" }],
    resources: [{ resource: "Bay" }],
    uses: [{ stroke: "Build", resource: "Bay" }],
    bookings: [{ resource: "Bay", from: date(90), to: date(100) }],
  });
  const candidates = new OfferCandidates(problem, bookAround(problem), 0.9, 1);
  const labels = labelsFor(candidates, openBill(problem), RISK_PRICES.fine, 400, startSearch());
  const simulation = new BookSimulation(bookAround(problem), { replications: 10_000 });
  const play = (evaluation) =>
    simulation.playCandidate(plannedOrderOf(scheduleConfiguration(candidates.context, evaluation)));
  const { release } = problem.order;

  const found = leadingLabels(labels, 0.9).map((label) => {
    const runs = play(labels.evaluate(label));
    for (const day of [70, 95, 110, 130]) {
      expect(Math.abs(chanceOn(label.ready, day) - chanceBy(runs, release + day))).toBeLessThan(0.02);
    }
    return { cost: label.cost, promise: promiseAt(runs, 0.89) };
  });
  for (const { strokes, cost } of enumerate(problem)) {
    const promise = promiseAt(play(evaluateStrokes(problem, strokes)), 0.91);
    // A price of risk misses points that lie between two others, but not by much.
    expect(found.some((one) => one.promise <= promise && one.cost <= 1.03 * cost)).toBe(true);
  }
});

it("leaving out the lots that cannot delay anything changes no run", () => {
  const machine = generateMachine({ parts: 24, sharedShare: 0.2 });
  machine.suppliers = [{ supplier: machine.strokes[0].supplier, daysLate: 9.5 }];
  const problem = problemOf(machine, { order: "SO-2041" });
  const [first] = enumerate(problem);
  const scheduled = scheduleSources(problem, first);
  const risky = riskyLots(scheduled.project, scheduled.times);
  const whole = plannedOrderOf(scheduled);
  const lots = whole.lots.filter((_, node) => risky[node]);
  const simulation = new BookSimulation(bookAround(problem));
  expect(lots.length).toBeLessThan(whole.lots.length / 2);
  expect(simulation.playCandidate({ ...whole, lots }).delivery).toEqual(simulation.playCandidate(whole).delivery);
});
