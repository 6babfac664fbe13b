import { describe, expect, test } from "vitest";
import { acceptCosts } from "../../../src/shared/book/outlook/changes.ts";
import { checkBook } from "../../../src/shared/book/check-book.ts";
import { commitOrder } from "../../../src/shared/book/ledger/commit.ts";
import { committedSchedule } from "../../../src/shared/book/committed.ts";
import { commitImpact, releaseImpact } from "../../../src/shared/book/impact.ts";
import { committedLists, todaysLists } from "../../../src/shared/book/lists.ts";
import { releaseOrder } from "../../../src/shared/book/ledger/release.ts";
import { planDeletion } from "../../../src/shared/data/edit/delete.ts";
import { applyChanges } from "../../../src/shared/data/edit/edit.ts";
import { renameChanges } from "../../../src/shared/data/edit/rename.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";
import { checkNetwork } from "../../../src/shared/orders/check/check.ts";
import { date, Planner, pumpShop, tick, TO_PLAN } from "./shop.ts";

/** O1 builds on days 10 to 14 and O2 on days 15 to 19. Both have ordered their parts. */
async function twoOrders(tables) {
  return (await (await new Planner(tables).commit("O1")).commit("O2")).note(TO_PLAN);
}
const withStroke = (planner, name, cells) =>
  planner.write({ strokes: planner.tables.strokes.map((row) => (row.stroke === name ? { ...row, ...cells } : row)) });
const texts = ({ troubles }) => troubles.map(({ text }) => text);
const buildOf = async (planner, order) =>
  (await planner.decide(order, { strokes: ["build", "buy casting"] })).schedule.lots.at(-1).start;

describe("the status", () => {
  test("of a book on plan has no trouble, and the load and the work of the day", async () => {
    const { orders, open, resources, work } = (await twoOrders()).on(2).status();
    expect(orders).toMatchObject([
      { order: "O1", state: "safe", forecast: date(15), chance: 1, done: 0, troubles: [] },
      { order: "O2", state: "safe", forecast: date(20), lots: { all: 3, begun: 2, done: 0 } },
    ]);
    expect(open).toEqual(["O3"]);
    expect(resources[0].weeks.slice(0, 4).map(({ load }) => load)).toEqual([0, 4 / 7, 6 / 7, 0]);
    expect(work).toMatchObject({
      order: [],
      start: [],
      chase: [],
      receive: [{ order: "O1", quantity: 10 }, { order: "O2" }],
    });
  });

  test("moves an order by a supplier's delay and no more, and says why", async () => {
    const planner = (await twoOrders()).on(5).note(TO_PLAN, tick("expected", "buy casting", { ready: date(20) }));
    expect(planner.status().orders).toMatchObject([
      { order: "O1", state: "late", forecast: date(25), lateDays: 5, chance: 0 },
      { order: "O2", state: "safe", forecast: date(20) },
    ]);
    expect(texts(planner.status("O1"))).toEqual([
      `5 days late. "buy casting" is expected on ${date(20)}, 10 days after its plan.`,
    ]);
    planner.on(21).note(TO_PLAN);
    expect(planner.tables.progress.find(({ order, stroke }) => order === "O1" && stroke === "build").start).toBe(
      date(20),
    );
    expect(committedLists(planner.tables, "O1", planner.today)[2].rows[0]).toContainEqual({ date: date(25) });
  });

  test("passes a breakdown on from one order to the next", async () => {
    const planner = (await twoOrders()).on(9).note(TO_PLAN, { kind: "breakdown", resource: "bay", to: date(12) });
    expect(planner.status().orders.map(({ forecast }) => forecast)).toEqual([date(18), date(23)]);
    expect(texts(planner.status("O1"))[0]).toContain('"build" waits 3 days for bay (taken by breakdown)');
    expect(texts(planner.status("O2"))[0]).toContain("(taken by O1)");
  });

  test("lists what is overdue, in the supplier's unit and currency", async () => {
    const tables = pumpShop();
    tables.units = [{ sku: "bolt", unit: "box", quantity: 10, of: "pcs" }];
    tables.items = [{ sku: "bolt", site: "A", unit: "pcs" }];
    tables.currencies = [{ currency: "USD", rate: 0.8 }];
    Object.assign(tables.strokes[1], { quantity: 1, unit: "box", currency: "USD" });
    const planner = (await new Planner(tables).commit("O1")).note(tick("begun", "buy casting")).on(11);
    const { order, chase } = planner.status().work;
    expect(order).toMatchObject([
      { quantity: 1, unit: "box", amount: 5, currency: "USD", overdueDays: 11, ready: date(13) },
    ]);
    expect(chase).toMatchObject([{ stroke: "buy casting", date: date(10), overdueDays: 1 }]);
    expect(todaysLists(planner.tables, planner.today).map(({ rows }) => rows.length)).toEqual([1, 0, 1, 0]);
  });

  test("tells a changed cost from a broken date, and a begun lot keeps its price", async () => {
    const planner = await (await twoOrders()).commit("O3");
    withStroke(planner, "buy casting", { cost: 191 });
    expect(planner.status().orders.map(({ order, state, costChange }) => [order, state, costChange])).toEqual([
      ["O3", "safe", 1],
      ["O1", "safe", 0],
      ["O2", "safe", 0],
    ]);
    expect(committedSchedule(planner.tables, "O3").costsOnly).toBe(true);
    planner.write(acceptCosts(planner.tables, planner.today).tables);
    expect(planner.status("O3")).toMatchObject({ totalCost: 296, troubles: [] });
  });

  test("lets a begun lot keep its inputs and its size when the bill or the pack changes", async () => {
    const planner = (await new Planner().commit("O1")).on(5).note(TO_PLAN);
    withStroke(planner, "buy bolts", { quantity: 2 });
    expect([planner.status("O1").troubles, planner.free("bolt")]).toEqual([[], [0]]);
    planner.on(10).note(TO_PLAN);
    planner.write({ inputs: planner.tables.inputs.map((row) => ({ ...row, quantity: 12 })) });
    expect([planner.status("O1").troubles, planner.stock("bolt")]).toEqual([[], 6]);
  });

  test("keeps the forecast of an order whose bill has dropped a part that is on order", async () => {
    const planner = (await new Planner().commit("O1")).note(TO_PLAN);
    planner.write({ inputs: planner.tables.inputs.slice(0, 1) });
    expect(planner.status("O1")).toMatchObject({
      state: "safe",
      forecast: date(15),
      troubles: [{ kind: "not needed" }],
    });
  });

  test("calls nothing safe under the service level", async () => {
    const tables = pumpShop();
    tables.strokes[0].leadTimeMax = 20;
    const planner = await new Planner(tables).commit("O1");
    // The casting may take 15.5 days. Of a triangle from 10 to 20, (4.5 / 10)² lies past that.
    expect(planner.status("O1")).toMatchObject({ state: "at risk", forecast: date(15), safeDate: date(23) });
    expect(planner.status("O1").chance).toBeCloseTo(1 - 0.45 ** 2, 1);
    expect(texts(planner.status("O1"))[0]).toContain('"buy casting" most often runs over');
    expect(planner.write({ settings: [{ serviceLevel: 0.7 }] }).status("O1").state).toBe("safe");
  });
});

describe("other orders", () => {
  test("see a begun lot hold the bay until it is ready, and a done one free it", async () => {
    const planner = (await new Planner().commit("O1"))
      .on(10)
      .note(TO_PLAN, tick("expected", "build", { ready: date(30) }));
    expect(await buildOf(planner, "O2")).toBe(date(30));
    expect(await buildOf(planner.on(12).note(tick("done", "build")), "O2")).toBe(date(22));
  });

  test("keep off the forecast days of a lot that has slipped, and off a lot that has lost its booking", async () => {
    const planner = (await new Planner().commit("O1")).note(
      TO_PLAN,
      tick("expected", "buy casting", { ready: date(13) }),
    );
    await planner.write({ bookings: [] }).commit("O2");
    expect(planner.status("O2")).toMatchObject({ planned: date(23), forecast: date(23) });
  });

  test("do not get a receipt that looks like an order's own purchase, and check says so", async () => {
    const planner = (await new Planner().commit("O1")).note(TO_PLAN);
    planner.write({
      receipts: [{ receipt: "PO-7", sku: "casting", site: "A", quantity: 1, date: date(12), supplier: "Foundry" }],
    });
    expect(planner.free("casting")).toEqual([0]);
    expect(checkBook(planner.tables, planner.today)[0].message).toContain('"PO-7" is taken to be the purchase');
    expect(planner.note(tick("begun", "buy casting", { receipt: "PO-8" })).free("casting")).toEqual([0, 1]);
  });

  test("are named before a commit that harms them", async () => {
    const tables = pumpShop();
    tables.strokes[2].leadTimeMax = 9;
    tables.orders[0] = { ...tables.orders[0], release: date(5), due: date(24) };
    const planner = await new Planner(tables).commit("O1");
    expect(planner.status("O1").chance).toBe(1);
    const decision = await planner.decide("O2");
    const { harms, chance } = commitImpact(planner.tables, decision, planner.today);
    planner.write(commitOrder(planner.tables, decision, planner.today));
    expect(harms).toEqual([{ order: "O1", promise: date(24), before: 1, after: planner.status("O1").chance }]);
    expect([chance, planner.status("O1").state]).toEqual([planner.status("O2").chance, "at risk"]);
    expect(commitImpact(planner.tables, await planner.decide("O3"), planner.today).harms).toEqual([]);
  });

  test("gain from a release, which loses nothing that was begun", async () => {
    const planner = (await twoOrders()).on(3).note(TO_PLAN);
    const { tables, today } = planner;
    expect(releaseImpact(tables, "O1", today)).toMatchObject({
      underWay: [{ stroke: "buy casting", supplier: "Foundry", ready: date(10) }],
      goods: [{ sku: "bolt", quantity: 10 }],
      gains: [{ order: "O2", couldBe: date(15) }],
    });
    expect(() => releaseOrder(tables, "O1")).toThrow("2 begun lots");
    expect(() => commitOrder(tables, { order: "O1", replace: true }, today)).toThrow("which a new commit would lose");
    expect(new Planner(tables).write(releaseOrder(tables, "O1", "cancel")).free("casting")).toEqual([0]);
    planner.write(releaseOrder(tables, "O1", "keep"));
    expect([planner.free("casting"), planner.free("bolt")]).toEqual([[0, 1], [10]]);
  });

  test("still find the bay taken by a released order's build", async () => {
    const planner = (await new Planner().commit("O1"))
      .on(11)
      .note(TO_PLAN, tick("expected", "build", { ready: date(25) }));
    planner.write(releaseOrder(planner.tables, "O1", "cancel"));
    expect(planner.tables.bookings).toEqual([
      { resource: "bay", from: date(10), to: date(24), amount: 1, order: "O1" },
    ]);
    expect(planner.free("pump")).toEqual([0, 1]);
  });
});

describe("bad progress", () => {
  const row = { order: "O1", stroke: "build", start: date(3) };
  test.each([
    [{ ready: date(2), done: true }, "before it began"],
    [{ start: date(6) }, "after today"],
    [{ ready: date(6), done: true }, "after today"],
    [{ stroke: "paint" }, "paint"],
    [{ order: "O3" }, "O3"],
  ])("is refused as a tick, in a file and in the library's tables: %j", async (cells, words) => {
    const planner = (await twoOrders()).on(5);
    const bad = { ...row, ...cells };
    const before = structuredClone(planner.tables);
    expect(() => planner.note(TO_PLAN, { ...bad, kind: bad.done ? "done" : "begun" })).toThrow(words);
    expect(planner.tables).toEqual(before);
    const tables = { ...before, progress: [...before.progress, bad] };
    const invalid = validateTables(tables).filter(({ severity }) => severity === "error");
    if (invalid.length) return expect(invalid[0].message).toContain(words);
    expect(() => planner.import({ progress: [bad] })).toThrow(words);
    expect(() => new Planner(tables).on(5).status()).toThrow(words);
  });

  test.each([
    [{ kind: "received", receipt: "PO-0" }, "no open receipt"],
    [{ kind: "breakdown", resource: "crane", to: date(9) }, 'no resource "crane"'],
    [{ kind: "breakdown", resource: "bay", to: date(1) }, "before it starts"],
    [{ kind: "to plan", until: date(6) }, "after today"],
    [tick("expected", "build", { ready: date(30) }), "has not begun"],
    [tick("undo", "build"), "no tick"],
    [tick("done", "buy bolts", { ready: "2027-02-30" }), "not a date"],
    [tick("done", "casting"), 'Did you mean "buy casting"?'],
  ])("is refused: %j", async (note, words) => {
    const planner = (await twoOrders()).on(5);
    expect(() => planner.note(note)).toThrow(words);
  });
});

describe("check", () => {
  test.each([
    [(tables) => (tables.orders[0].quantity = 5), "warning", "now needs a quantity of 5, and its plan is for 1"],
    [(tables) => (tables.strokes[2].enabled = false), "warning", '"build" is no longer enabled'],
    [(tables) => tables.bookings.push(tables.bookings[0]), "error", "has booked it already"],
    [(tables) => (tables.bookings[0].from = date(9)), "error", "but that lot is planned from"],
    [(tables) => (tables.commitments[0].delivery = date(12)), "error", "but its last lot is ready on"],
    [
      (tables) => {
        tables.strokes.push({ stroke: "buy pump", sku: "pump", site: "A" });
        tables.lots.push({ ...tables.lots[2], stroke: "buy pump" });
      },
      "error",
      "makes pump@A twice",
    ],
  ])("finds what no longer agrees: %#", async (change, severity, words) => {
    const { tables, today } = await twoOrders();
    expect(checkBook(tables, today)).toEqual([]);
    change(tables);
    expect(checkBook(tables, today)).toContainEqual(
      expect.objectContaining({ severity, message: expect.stringContaining(words) }),
    );
  });

  test("counts a receipt as a source, and allows one row of settings", () => {
    const tables = pumpShop();
    tables.strokes.shift();
    tables.receipts = [{ receipt: "PO-1", sku: "casting", site: "A", quantity: 1, date: date(4), order: "O1" }];
    expect(checkNetwork(tables, { order: "O1" }).findings).toEqual([]);
    expect(checkNetwork(tables, { order: "O2" }).findings[0].severity).toBe("error");
    expect(validateTables({ ...tables, settings: [{}, {}] })[0].message).toContain("more than one row");
  });
});

test("a rename carries through the book, and only a delivered order can be deleted, whole", async () => {
  const planner = (await twoOrders()).on(15).note(TO_PLAN);
  const before = planner.status("O2");
  for (const [entity, from] of [
    ["stroke", "build"],
    ["sku", "bolt"],
    ["order", "O1"],
  ]) {
    planner.write(applyChanges(planner.tables, renameChanges(planner.tables, { entity, from, to: `${from}!` })).tables);
  }
  expect(planner.status("O2")).toEqual(before);
  expect(planDeletion(planner.tables, "orders", [1]).committedOrders).toEqual(["O2"]);
  const { changes, committedOrders } = planDeletion(planner.tables, "orders", [0]);
  planner.write(applyChanges(planner.tables, changes).tables);
  expect([committedOrders, JSON.stringify(planner.tables).includes("O1")]).toEqual([[], false]);
});
