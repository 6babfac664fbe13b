import { describe, expect, test } from "vitest";
import { checkLedger } from "../../../src/shared/book/check-book.ts";
import { applyEdit } from "../../../src/shared/book/progress/follow-edit.ts";
import { applyChanges, invertChanges } from "../../../src/shared/data/edit/edit.ts";
import { heldOf, holdingsOf } from "../../../src/shared/model/holdings.ts";
import { dice, randomTables } from "../scheduling/cases.ts";
import { date, Planner, pumpShop, tick, TO_PLAN } from "./shop.ts";

const casting = { sku: "casting", site: "A", supplier: "Foundry" };
const WAITING = { strokes: ["build", "buy bolts"], receipts: ["PO-1"] };
const ordered = async () => (await new Planner().commit("O1")).note(TO_PLAN);

function withReceipt(more) {
  return new Planner({
    ...pumpShop(),
    receipts: [{ receipt: "PO-1", ...casting, quantity: 3, date: date(4), ...more }],
  });
}

describe("a planner who ticks by hand", () => {
  test("sees the casting come into stock, stay its order's, and leave with the build", async () => {
    const planner = (await ordered()).on(10).note(tick("done", "buy casting"), tick("done", "buy bolts"));
    expect([planner.stock("casting"), planner.stock("bolt")]).toEqual([1, 10]);
    expect([planner.free("casting"), planner.free("bolt")]).toEqual([[0], [0]]);
    planner.note(tick("begun", "build"));
    expect([planner.stock("casting"), planner.stock("bolt"), planner.free("bolt")]).toEqual([0, 6, [6]]);
    planner.on(15).note(tick("done", "build"));
    expect(planner.stock("pump")).toBe(0);
    expect(planner.status()).toMatchObject({ orders: [], delivered: [{ order: "O1", deliveredOn: date(15) }] });
  });

  test("gets the stock back with each tick that is taken back", async () => {
    const planner = (await ordered()).on(15).note(TO_PLAN);
    expect(() => planner.note(tick("undo", "buy casting"))).toThrow('went into "build"');
    planner.note({ kind: "undo", order: "O1" });
    expect(planner.status().delivered).toEqual([]);
    planner.note(tick("undo", "build"));
    expect([planner.stock("casting"), planner.stock("bolt"), planner.stock("pump")]).toEqual([1, 10, 0]);
    planner.note(tick("undo", "buy casting"), tick("undo", "buy bolts"));
    expect([planner.stock("casting"), planner.stock("bolt")]).toEqual([0, 0]);
  });

  test("may start the build ahead of a part, which it takes when it comes", async () => {
    const planner = (await ordered()).count({ casting: 2 }).on(5).note(tick("begun", "build"));
    expect(planner.stock("casting")).toBe(2);
    expect(planner.on(7).note(tick("done", "buy casting")).stock("casting")).toBe(2);
  });

  test("need only tick the delivery: all that fed it is then done", async () => {
    const planner = (await withReceipt().commit("O1", WAITING)).on(30).note({ kind: "delivered", order: "O1" });
    expect(planner.tables.progress.map(({ done }) => done)).toEqual([true, true]);
    expect([planner.free("casting"), planner.free("bolt")]).toEqual([[0, 2], [6]]);
  });

  test("ends a reservation of stock by starting its lot", async () => {
    const planner = await new Planner().count({ bolt: 9 }).commit("O1", { strokes: ["build", "buy casting"] });
    expect([planner.stock("bolt"), planner.free("bolt")]).toEqual([9, [5]]);
    planner.on(10).note(TO_PLAN);
    expect([planner.stock("bolt"), planner.free("bolt"), planner.status("O1").state]).toEqual([5, [5], "safe"]);
  });

  test("delivers an order that stock covers", async () => {
    const planner = await new Planner().count({ pump: 3 }).commit("O1", { strokes: [] });
    expect(planner.status("O1").troubles[0].text).toBe("It is ready in stock.");
    planner.note({ kind: "delivered", order: "O1" });
    expect([planner.stock("pump"), planner.free("pump"), planner.status().orders]).toEqual([2, [2], []]);
    expect(planner.note({ kind: "undo", order: "O1" }).stock("pump")).toBe(3);
  });

  test("keeps stock in the unit of its row", async () => {
    const tables = pumpShop();
    tables.units = [{ sku: "casting", unit: "crate", quantity: 4, of: "pcs" }];
    tables.items = [{ sku: "casting", site: "A", unit: "pcs" }];
    tables.receipts = [{ receipt: "PO-1", ...casting, quantity: 3, unit: "crate", date: date(4) }];
    const planner = new Planner(tables).on(4).note({ kind: "received", receipt: "PO-1", quantity: 1 });
    expect([planner.tables.receipts[0].quantity, planner.free("casting")]).toEqual([2, [4, 8]]);
  });
});

describe("a planner who imports stock each morning", () => {
  test.each([
    ["yesterday's casting, dated yesterday", 1, 10],
    ["yesterday's casting, dated today", 1, 11],
    ["a casting that came after the count", 0, 11],
  ])("has one casting, and none free, after ticking %s", async (_, counted, day) => {
    const planner = (await ordered()).on(11).count({ casting: counted });
    expect(planner.free("casting")).toEqual([0]);
    planner.note(tick("done", "buy casting", { ready: date(day) }));
    expect([planner.stock("casting"), planner.free("casting")]).toEqual([1, [0]]);
  });

  test("does not lose another order's bolts to a start that the count knew of", async () => {
    const planner = new Planner().count({ bolt: 8 });
    for (const order of ["O1", "O2"]) await planner.commit(order, { strokes: ["build", "buy casting"] });
    planner.on(9).note(TO_PLAN).on(11).count({ bolt: 4 }).note(tick("begun", "build"));
    expect([planner.stock("bolt"), planner.status("O2").state]).toEqual([4, "safe"]);
  });

  test("is told of reserved stock that has gone, and of a casting that never came", async () => {
    const planner = await new Planner().count({ bolt: 4 }).commit("O1", { strokes: ["build", "buy casting"] });
    planner.on(8).note(tick("done", "buy casting")).on(9).count({ bolt: 1, casting: 0 });
    expect(planner.status("O1")).toMatchObject({ state: "plan broken", chance: undefined });
    expect(planner.status("O1").troubles[0].text).toContain("bolt@A is 3 short");
    expect(checkLedger(planner.tables, planner.today)[0].message).toContain("1 should be waiting there, for O1");
  });

  test("may type the count and the progress in the grid, and undo both", async () => {
    const planner = (await ordered()).on(10);
    const before = planner.tables;
    const row = before.progress.find(({ stroke }) => stroke === "buy casting");
    const done = { table: "progress", before: row, after: { ...row, done: true } };
    const { tables, applied } = applyEdit(before, [done], planner.today);
    expect(planner.write(tables).stock("casting")).toBe(1);
    expect({ ...before, ...applyChanges(before, applied).tables }).toEqual(planner.tables);
    expect(planner.write(applyEdit(planner.tables, invertChanges(applied), planner.today).tables).tables).toEqual(
      before,
    );

    planner.write(
      applyEdit(before, [{ table: "items", after: { sku: "casting", site: "A", stock: 1 } }], planner.today).tables,
    );
    expect(planner.note(tick("done", "buy casting")).stock("casting")).toBe(1);
  });
});

describe("a receipt", () => {
  test("is reserved by a commit, and takes its reservation into stock, in part or whole", async () => {
    const planner = await withReceipt().commit("O1", WAITING);
    expect(planner.free("casting")).toEqual([0, 2]);
    planner.on(4).note({ kind: "received", receipt: "PO-1", quantity: 2 });
    expect([planner.stock("casting"), planner.free("casting")]).toEqual([2, [1, 1]]);
    planner.note({ kind: "received", receipt: "PO-1" });
    expect([planner.stock("casting"), planner.free("casting"), planner.status("O1").state]).toEqual([3, [2], "safe"]);
  });

  test("does so too when it leaves the ERP's list", async () => {
    const planner = (await withReceipt().commit("O1", WAITING)).note(TO_PLAN).on(5);
    planner.import({ receipts: [{ receipt: "PO-2", sku: "bolt", site: "A", quantity: 1, date: date(9) }] }, "tables");
    planner.count({ casting: 3 });
    expect([planner.free("casting"), planner.status("O1").state]).toEqual([[2], "safe"]);
  });

  test("that is kept for an open order stays that order's in stock", async () => {
    const planner = withReceipt({ order: "O1" }).on(4).note({ kind: "received", receipt: "PO-1" });
    expect([planner.free("casting"), planner.free("casting", "O1")]).toEqual([[0], [3]]);
    await planner.commit("O1", { strokes: ["build", "buy bolts"] });
    expect(planner.free("casting")).toEqual([2]);
  });

  test.each([
    ["for its order", true, { order: "O1" }],
    ["for no order", true, {}],
    ["before it is ticked", false, {}],
  ])(
    "that is an order's own purchase, listed %s, is no more supply, and gives the lot its date",
    async (_, isTicked, more) => {
      const planner = isTicked ? await ordered() : await new Planner().commit("O1");
      const row = { receipt: "PO-9", ...casting, quantity: 1, date: date(12), ...more };
      planner.on(1).import({ receipts: [row] });
      expect([planner.free("casting"), planner.free("casting", "O1"), planner.status("O1").forecast]).toEqual([
        [0],
        [0],
        date(17),
      ]);
      expect(planner.import({ receipts: [{ ...row, date: date(14) }] }).status("O1").forecast).toBe(date(19));
      planner.on(14).note({ kind: "received", receipt: "PO-9" });
      expect([planner.stock("casting"), planner.free("casting"), planner.tables.receipts]).toEqual([1, [0], []]);
      expect(planner.import({ receipts: [row] }).free("casting")).toEqual([0]);
    },
  );

  test("that could be either of two lots is the one of the nearer date", async () => {
    const planner = (
      await (await ordered()).on(4).commit("O2", { strokes: ["build", "buy casting", "buy bolts"] })
    ).note(TO_PLAN);
    planner.import({ receipts: [{ receipt: "PO-9", ...casting, quantity: 1, date: date(15) }] });
    expect(planner.tables.progress.filter(({ receipt }) => receipt)).toMatchObject([{ order: "O2", ready: date(15) }]);
  });

  test.each([
    [1, []],
    [0, ["buy casting"]],
  ])("that leaves the list, with a count of %i, leaves %j to order", async (stock, toOrder) => {
    const row = { receipt: "PO-9", ...casting, quantity: 1, date: date(10) };
    const planner = (await ordered()).import({ receipts: [row] }).on(4);
    const other = { ...row, receipt: "PO-2", sku: "paint" };
    planner.import({ receipts: [other], items: [{ sku: "casting", site: "A", stock }] }, "tables");
    expect([planner.stock("casting"), planner.free("casting")]).toEqual([stock, [0]]);
    expect(planner.status().work.order.map(({ stroke }) => stroke)).toEqual(toOrder);
  });

  test("of the product itself keeps the order open until it has come", async () => {
    const tables = {
      ...pumpShop(),
      receipts: [{ receipt: "PO-1", sku: "pump", site: "A", quantity: 1, date: date(18) }],
    };
    tables.orders[0].quantity = 2;
    const planner = await new Planner(tables).commit("O1", {
      strokes: ["build", "buy casting", "buy bolts"],
      receipts: ["PO-1"],
    });
    expect(planner.on(16).note(TO_PLAN).status().delivered).toEqual([]);
    expect(planner.on(19).note(TO_PLAN).status().delivered).toMatchObject([{ deliveredOn: date(18) }]);
  });

  test("from another supplier is more supply", async () => {
    const row = { receipt: "PO-9", ...casting, supplier: "Other", quantity: 1, date: date(12) };
    expect((await ordered()).import({ receipts: [row] }).free("casting")).toEqual([0, 1]);
  });
});

/** Goods on hand by the plainest count: what there was, and all that has come, less all that has gone. */
function physicalStock(first, tables, { sku, site }) {
  const here = (row, home) => row.sku === sku && (row.site ?? home) === site;
  const total = (rows) =>
    rows.filter((row) => here(row)).reduce((sum, row) => sum + (row.quantity ?? row.stock ?? 0), 0);
  let stock = total(first.items) + total(first.receipts) - total(tables.receipts);
  for (const { order, stroke, done } of tables.progress) {
    const row = tables.strokes.find((each) => each.stroke === stroke);
    const { runs } = tables.lots.find((lot) => lot.order === order && lot.stroke === stroke);
    if (done && here(row)) stock += runs * (row.quantity ?? 1);
    for (const input of tables.inputs)
      if (input.stroke === stroke && here(input, row.site)) stock -= runs * (input.quantity ?? 1);
  }
  const delivered = tables.orders.filter(({ order }) =>
    tables.commitments.some((row) => row.order === order && row.deliveredOn),
  );
  return stock - total(delivered.map((row) => ({ quantity: 1, ...row })));
}

function expectTrueStock(first, { tables, today }, seed) {
  const held = [...holdingsOf(tables).stock.values()].flatMap((own) => [...own.values()]);
  for (const item of tables.items) {
    expect(item.stock, `seed ${seed}`).toBeCloseTo(physicalStock(first, tables, item));
    const own = held.filter(({ sku, site }) => sku === item.sku && site === item.site);
    expect(
      own.reduce((sum, holding) => sum + heldOf(holding), 0),
      `seed ${seed}`,
    ).toBeLessThanOrEqual(item.stock + 1e-9);
  }
  expect(checkLedger(tables, today), `seed ${seed}`).toEqual([]);
}

test("weeks of delays, breakdowns and re-plans keep stock true, and each re-plan is its own forecast", async () => {
  let delays = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const { int, pick } = dice(seed);
    const first = randomTables(seed, { receipts: true });
    first.orders = ["O1", "O2", "O3"].map((order) => ({ ...first.orders[0], order }));
    const planner = await new Planner(first).replan({ all: true }, 0);
    while (planner.status().orders.length) {
      planner.on(planner.day + int(1, 4)).note(TO_PLAN);
      const underWay = planner.tables.progress.filter(({ done }) => !done);
      if (planner.day < 15 && underWay.length) {
        const { order, stroke } = pick(underWay);
        const breakdown = { kind: "breakdown", resource: pick(first.resources).resource, to: date(planner.day + 2) };
        planner.note({ kind: "expected", order, stroke, ready: date(planner.day + int(1, 6)) }, breakdown);
        await planner.replan({}, 10);
        delays++;
        for (const { forecast, planned } of planner.status().orders) expect(forecast, `seed ${seed}`).toBe(planned);
      }
      expectTrueStock(first, planner, seed);
      expect(planner.day).toBeLessThan(400);
    }
  }
  expect(delays).toBeGreaterThan(12);
});

test("weeks that go to plan keep stock true and every forecast as it was, whoever does the counting", async () => {
  let delivered = 0;
  for (let seed = 1; seed <= 16; seed++) {
    const { int, chance } = dice(seed);
    const first = randomTables(seed, { receipts: true });
    first.orders = ["O1", "O2", "O3", "O4"].map((order) => ({ ...first.orders[0], order }));
    const planner = new Planner(first);
    const open = first.orders.map(({ order }) => order);
    while (open.length || planner.status().orders.length) {
      if (open.length) await planner.commit(open.shift(), { goal: chance(50) ? "earliest" : "cheapest" });
      for (const { order, forecast, planned, troubles } of planner.status().orders) {
        if (planner.tables.lots.some((lot) => lot.order === order)) expect(forecast, `seed ${seed}`).toBe(planned);
        expect(
          troubles.filter(({ kind }) => !["late", "overdue"].includes(kind)),
          `seed ${seed}`,
        ).toEqual([]);
      }
      planner.on(planner.day + int(1, 4)).note(TO_PLAN);
      expectTrueStock(first, planner, seed);
      if (seed % 2) planner.import({ items: planner.tables.items });
      expect(planner.day).toBeLessThan(400);
    }
    delivered += planner.status().delivered.length;
  }
  expect(delivered).toBe(64);
});
