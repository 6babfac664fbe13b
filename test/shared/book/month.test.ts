// One month in the life of the milling machine's planner. Each test goes on from the one before.
import { beforeAll, expect, test } from "vitest";
import { readData } from "../../../src/main/files/read/read.ts";
import { startSearch } from "../../../src/main/workers/search.ts";
import { dateOf, dayOf } from "../../../src/shared/basics/dates.ts";
import { acceptCosts } from "../../../src/shared/book/outlook/changes.ts";
import { checkBook } from "../../../src/shared/book/check-book.ts";
import { commitOrder } from "../../../src/shared/book/ledger/commit.ts";
import { commitImpact } from "../../../src/shared/book/impact.ts";
import { bookStatus } from "../../../src/shared/book/status.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";
import { date, Planner, TO_PLAN } from "./shop.ts";

let planner;
beforeAll(async () => {
  const { tables } = await readData("examples/milling-machine");
  planner = new Planner({ ...tables, settings: [{ moveCost: 50 }] });
});

async function builtIn(plant, order) {
  const bans = ["Bilbao", "Gyor", "Ulm"]
    .filter((other) => other !== plant)
    .map((other) => `Build milling machine in ${other}`);
  const [best] = (await rank(frameProblem(planner.tables, { order, bans }, planner.today), { top: 1 }, startSearch()))
    .ranked;
  return planner.decide(order, best);
}
const addOrder = (row) =>
  planner.write({ orders: [...planner.tables.orders, { sku: "MILL", site: "Customer", ...row }] });
const forecastOf = (order) => dayOf(planner.status(order).forecast);

test("an order that was released two weeks ago buys nothing in the past", async () => {
  planner.write({ orders: planner.tables.orders.map((row, at) => (at ? row : { ...row, release: date(-14) })) });
  planner.write(commitOrder(planner.tables, await builtIn("Ulm", "SO-1041"), planner.today));
  expect(planner.tables.lots.map(({ start }) => start).sort()[0]).toBe(planner.today);
  expect(planner.status("SO-1041").state).toBe("safe");
});

test("no commit puts a promise in danger without a word", async () => {
  let warned = 0;
  addOrder({ order: "SO-1044", due: date(100), latePenalty: 500 });
  for (const [order, plant] of [
    ["SO-1042", "Ulm"],
    ["SO-1044", "Gyor"],
    ["SO-1043", "Bilbao"],
  ]) {
    const decision = await builtIn(plant, order);
    const before = planner.note(TO_PLAN).status().orders;
    const named = commitImpact(planner.tables, decision, planner.today).harms.map((harm) => harm.order);
    planner.write(commitOrder(planner.tables, decision, planner.today));
    for (const earlier of before) {
      const { chance } = planner.status(earlier.order);
      if (chance < 0.95 && chance < earlier.chance - 0.03) expect(named).toContain(earlier.order);
    }
    warned += named.length;
  }
  expect(warned).toBeGreaterThan(0);
});

test("a changed price is no broken date, and a changed quantity is", () => {
  const strokes = planner.tables.strokes.map((row) =>
    row.cost === 190 && row.kind === "purchase" ? { ...row, cost: 191 } : row,
  );
  const states = () =>
    planner
      .status()
      .orders.map(({ order, state }) => `${order} ${state}`)
      .sort();
  const before = states();
  planner.write({ strokes });
  expect([states(), planner.status("SO-1043").costChange]).toEqual([before, 5]);
  expect(planner.write(acceptCosts(planner.tables, planner.today).tables).status("SO-1043").costChange).toBe(0);
  const orders = planner.tables.orders.map((row, at) => (at ? row : { ...row, quantity: 5 }));
  expect(checkBook({ ...planner.tables, orders }, planner.today)[0].message).toMatch(/SO-1041.*quantity of 5/);
});

test("a supplier's ten days cost ten days at most, and a week's breakdown a week or so", async () => {
  planner.on(14).note(TO_PLAN);
  const before = forecastOf("SO-1041");
  const [lot] = planner.tables.progress
    .filter(({ order, stroke }) => order === "SO-1041" && !stroke.includes("bed casting"))
    .sort((a, b) => b.ready.localeCompare(a.ready));
  planner.note({ kind: "expected", ...lot, ready: dateOf(dayOf(lot.ready) + 10) });
  await planner.replan();
  // A re-plan may use the days until the due date, to save holding.
  expect(forecastOf("SO-1041")).toBeLessThanOrEqual(Math.max(before + 10, dayOf("2027-05-14")));
  planner.note({ kind: "breakdown", resource: "Ulm assembly bay", from: "2027-04-19", to: "2027-04-25" });
  await planner.replan();
  expect(planner.status("SO-1041").lateDays).toBeLessThanOrEqual(7);
});

test("the casting that came for one order is not taken by the next", async () => {
  planner.on(21).note({ kind: "to plan", until: date(20) });
  const { stroke } = planner.tables.lots.find((lot) => lot.order === "SO-1041" && lot.stroke.includes("bed casting"));
  planner.note({ kind: "done", order: "SO-1041", stroke });
  expect(planner.stock("BED-CAST")).toBeGreaterThanOrEqual(1);
  addOrder({ order: "RUSH", due: date(92), latePenalty: 20_000 });
  const { schedule } = await builtIn("Gyor", "RUSH");
  expect(schedule.lots.map(({ sku }) => sku)).toContain("BED-CAST");
});

test("a rush order gets its date, and every order is delivered in the end", async () => {
  planner.note(TO_PLAN);
  expect((await builtIn("Gyor", "RUSH")).schedule.lateDays).toBeGreaterThan(0);
  await planner.replan({ add: ["RUSH"] });
  expect(planner.status("RUSH").lateDays).toBe(0);
  const forecasts = planner.status().orders.map(({ order, forecast }) => `${order} ${forecast}`);
  for (let day = 28; day < 200; day += 28) planner.on(day).note(TO_PLAN);
  expect(
    planner
      .status()
      .delivered.map(({ order, deliveredOn }) => `${order} ${deliveredOn}`)
      .sort(),
  ).toEqual(forecasts.sort());
  expect([planner.stock("BED-CAST"), planner.stock("FRAME"), checkBook(planner.tables, planner.today)]).toEqual([
    0,
    0,
    [],
  ]);
});

test("the running book has the troubles that its page tells of", async () => {
  const { tables, warnings } = await readData("examples/running-book");
  const { orders, open, delivered, work } = bookStatus(tables, tables.settings[0].planningDate);
  expect([warnings, orders.length, delivered.length, open]).toEqual([[], 14, 6, ["SO-1121"]]);
  expect(orders[0].troubles[0].text).toContain("breakdown");
  expect(orders[1].troubles[0].text).toContain("bed casting");
  expect(work.chase).toMatchObject([{ receipt: "PO-7712", orders: ["SO-1113"] }]);
  expect(orders.filter(({ costChange }) => costChange)).toHaveLength(5);
});
