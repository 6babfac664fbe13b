import { describe, expect, test } from "vitest";
import { planBook, propose, prospectsOf } from "../../../../src/shared/book/proposal.ts";
import { frameBook } from "../../../../src/shared/model/book.ts";
import { betterPlan } from "../../../../src/shared/scheduling/multi-project/book-plan.ts";
import { verifyPlan } from "../../../../src/shared/scheduling/verify.ts";
import { date, randomProject } from "../cases.ts";
import { applied, countedSearch, plan, pressShop } from "./books.ts";

const deliveries = ({ orders }) => orders.map(({ delivery }) => delivery);
const days = (...offsets) => offsets.map(date);
const castingReady = (order, start, ready) => ({ order, stroke: "cast", start: date(start), ready: date(ready) });
const actions = (tables, day, result) =>
  propose(tables, date(day), result).proposal.actions.map(({ order, text }) => `${order}: ${text}`);

async function withRush() {
  const tables = await pressShop();
  tables.orders.push({ order: "Rush", sku: "Press", site: "A", due: date(20), latePenalty: 20_000 });
  return tables;
}

describe("a disturbed book", () => {
  test("a book that holds is left alone, even where moves are free", async () => {
    expect(await plan(await pressShop(), 0)).toMatchObject({ status: "optimal", gap: 0, moves: 0, totalCost: 2400 });
  });

  test("ten days of a supplier's delay move an order by ten days, from the first plan on", async () => {
    const tables = await pressShop();
    tables.progress.push(castingReady("O1", 0, 20));
    expect(deliveries(await plan(tables, 5, {}, 0))).toEqual(days(30, 40, 50, 60));
    // Sending O1 to the back would cost as much penalty, and 30 days of holding its casting.
    const result = await plan(tables, 5);
    expect([result.status, result.totalCost]).toEqual(["optimal", 2400 + 40 * 50]);
    expect(result.orders[0].delivery).toBe(date(30));
  });

  test("where moves are dear, one order takes the whole delay", async () => {
    const tables = await pressShop();
    tables.progress.push(castingReady("O1", 0, 20));
    const result = await plan(tables, 5, { moveCost: 100 });
    expect([deliveries(result), result.moves, result.objective]).toEqual([
      days(60, 30, 40, 50),
      1,
      2400 + 2000 + 30 + 100,
    ]);
    expect(actions(tables, 5, result)).toEqual([
      `O1: Put off the assembly of 1 × Press at A by 40 days, to ${date(50)}.`,
    ]);
    tables.settings = [{ moveCost: 100 }];
    expect((await plan(tables, 5)).objective).toBe(result.objective);
  });

  test("a begun lot holds its bay over a booking, and keeps its cost", async () => {
    const tables = await pressShop(2);
    tables.progress.push(
      { ...castingReady("O1", 0, 10), done: true },
      { order: "O1", stroke: "build", start: date(10), ready: date(23) },
    );
    tables.bookings.push({ resource: "bay", from: date(12), to: date(14) });
    tables.strokes[1].cost = 900;
    const { orders } = await plan(tables, 10);
    expect(orders.map(({ delivery, totalCost }) => [delivery, totalCost])).toEqual([
      [date(23), 750],
      [date(33), 1150],
    ]);
  });

  test("a faster supplier is taken where the penalty pays for it, unless sources are kept", async () => {
    const tables = await pressShop(1);
    tables.strokes.push({ stroke: "express", sku: "Casting", site: "A", supplier: "Quick", cost: 150, leadTime: 3 });
    const result = await plan(tables, 7);
    expect([result.totalCost, result.moves]).toEqual([650, 1]);
    expect(actions(tables, 7, result)).toEqual([`O1: Order 1 × Casting from Quick instead of Foundry, on ${date(7)}.`]);
    expect(await plan(tables, 7, { keepSources: true })).toMatchObject({ totalCost: 950, moves: 2 });
  });
});

describe("added orders", () => {
  test("a rush order gets the bay", async () => {
    const result = await plan(await withRush(), 0, { add: ["Rush"] });
    expect(result.orders.at(-1)).toMatchObject({ order: "Rush", delivery: date(20), lateDays: 0, moves: 0 });
  });

  test("a held order keeps the bay, and kept promises keep it for all", async () => {
    const tables = await withRush();
    const rush = async (options) => (await plan(tables, 0, { add: ["Rush"], ...options })).orders.at(-1).delivery;
    expect(await rush({ hold: [{ order: "O1" }] })).toBe(date(30));
    expect(await rush({ hold: [{ order: "O1", stroke: "build" }, { order: "O2" }] })).toBe(date(40));
    expect(await rush({ hold: [{ order: "O1", stroke: "cast" }] })).toBe(date(20));
    expect(await rush({ keepPromises: true })).toBe(date(60));
  });

  test("a hold that cannot be kept is named", async () => {
    const tables = await pressShop(1);
    tables.progress.push(castingReady("O1", 0, 12));
    const { warnings, orders } = await plan(tables, 1, { hold: [{ order: "O1" }] });
    expect(warnings).toEqual([`O1: "build" cannot be held at ${date(10)}, because its inputs are not ready by then.`]);
    expect(orders[0].delivery).toBe(date(22));
    await expect(plan(tables, 1, { hold: [{ order: "O1", stroke: "paint" }] })).rejects.toThrow('no lot "paint"');
  });

  test("they take free stock and receipts by due date, and never the same unit", async () => {
    const tables = await pressShop(0);
    tables.items[0].stock = 1;
    tables.receipts.push({ receipt: "PO 1", sku: "Casting", site: "A", quantity: 1, date: date(5) });
    tables.orders = [30, 10, 20].map((due) => ({
      order: `Due ${due}`,
      sku: "Press",
      site: "A",
      due: date(due),
      latePenalty: 50,
    }));
    const result = await plan(tables, 0, { all: true });
    expect(result.orders.map(({ order, lots, receipts }) => [order, lots.length, receipts])).toEqual([
      ["Due 10", 1, undefined],
      ["Due 20", 1, ["PO 1"]],
      ["Due 30", 2, undefined],
    ]);
    const after = applied(tables, 0, result);
    expect([after.reservations, after.receiptReservations]).toMatchObject([
      [{ order: "Due 10" }],
      [{ order: "Due 20" }],
    ]);
    expect([...prospectsOf(after, date(0)).values()].map(({ state }) => state)).toEqual(["safe", "safe", "safe"]);
  });

  test("one that nothing makes is refused by name, and passed over among all", async () => {
    const tables = await pressShop(1);
    tables.orders.push({ order: "Odd", sku: "Lathe", site: "A" });
    await expect(plan(tables, 0, { add: ["Odd"] })).rejects.toMatchObject({ kind: "infeasible" });
    await expect(plan(tables, 0, { add: ["O1"] })).rejects.toThrow("already committed");
    expect(await plan(tables, 0, { all: true })).toMatchObject({
      orders: [{ order: "O1" }],
      unplanned: [{ order: "Odd" }],
    });
  });

  test("each is planned on the prices that are valid at its release", async () => {
    const tables = await pressShop(0);
    tables.strokes.push({ ...tables.strokes[0], stroke: "old price", cost: 60, validTo: date(5) });
    tables.orders = [0, 6].map((day) => ({ order: `From ${day}`, sku: "Press", site: "A", release: date(day) }));
    expect((await plan(tables, 0, { all: true })).orders.map(({ totalCost }) => totalCost)).toEqual([560, 600]);
  });
});

describe("data that changed after the commit", () => {
  test("a disabled stroke is replaced, even with sources kept", async () => {
    const tables = await pressShop(1);
    tables.strokes.push({ ...tables.strokes[0], stroke: "cast again", cost: 130 });
    tables.strokes[0].enabled = false;
    const result = await plan(tables, 0, { keepSources: true });
    expect([result.totalCost, result.moves]).toEqual([630, 1]);
  });

  test("an order with no source left keeps its bay, and the others are planned", async () => {
    const tables = await pressShop(2);
    tables.progress.push(castingReady("O1", 0, 15));
    tables.strokes[0].enabled = false;
    const result = await plan(tables, 1);
    expect(result.unplanned).toEqual([{ order: "O2", why: expect.stringContaining("Casting@A") }]);
    expect(deliveries(result)).toEqual(days(40));
    expect(applied(tables, 1, result).lots.filter(({ order }) => order === "O2")).toEqual(tables.lots.slice(2));
  });

  test("a larger order resizes its open lots, and says where a begun one falls short", async () => {
    const tables = await pressShop(1);
    tables.orders[0].quantity = 5;
    expect(actions(tables, 0, await plan(tables, 0))[0]).toBe(
      `O1: Change the purchase of 1 × Casting from Foundry to 5, on ${date(0)}.`,
    );
    tables.progress.push(castingReady("O1", 0, 10));
    const { warnings, orders } = await plan(tables, 1);
    expect(warnings[0]).toContain("needs 4 more of Casting@A");
    expect(orders[0].lots.map(({ runs }) => runs)).toEqual([1, 5]);
  });

  test("stock and receipts that came free cover open purchases, after added orders have had theirs", async () => {
    const tables = await pressShop(2);
    tables.items[0].stock = 2;
    tables.receipts.push({ receipt: "PO 1", sku: "Casting", site: "A", quantity: 3, date: date(20) });
    tables.orders.push({ order: "New", sku: "Press", site: "A", due: date(10), latePenalty: 50 });
    const result = await plan(tables, 0, { add: ["New"] });
    expect(result).toMatchObject({ status: "optimal", totalCost: 1500, moves: 0 });
    expect(actions(tables, 0, result)[0]).toContain("Cancel the purchase of 1 × Casting from Foundry");
    const after = applied(tables, 0, result);
    expect(after.reservations.map(({ order, quantity }) => [order, quantity])).toEqual([
      ["O1", 1],
      ["New", 1],
    ]);
    expect(after.receiptReservations).toMatchObject([{ order: "O2", quantity: 1 }]);
    expect((await plan(tables, 0, { keepSources: true })).totalCost).toBe(1200);
  });

  test("progress from the future is refused", async () => {
    const tables = await pressShop(1);
    tables.progress.push(castingReady("O1", 3, 10));
    await expect(plan(tables, 1)).rejects.toThrow("today");
  });
});

test("the verifier finds a shared bay, a moved begun lot and a wrong cost", async () => {
  const tables = await pressShop(2);
  tables.progress.push(castingReady("O1", 0, 10));
  const { network, orders } = frameBook(tables, date(1));
  const result = await plan(tables, 1);
  const breaches = (change) => {
    const schedules = structuredClone(result.orders);
    change(schedules);
    return verifyPlan(
      network,
      orders.map((order, at) => ({ order, schedule: schedules[at] })),
    );
  };
  expect(breaches(() => {})).toEqual([]);
  expect(breaches(([first]) => Object.assign(first.lots[1], { start: date(11), ready: date(21) }))[0]).toContain(
    "need 2 of bay",
  );
  expect(breaches(([first]) => (first.lots[0].start = date(1)))[0]).toContain('O1: "cast" has begun');
  expect(breaches(([, second]) => second.totalCost++)[0]).toContain("O2: With penalty and holding");
});

test("a book too large to prove gets better plans as the search goes, and an honest bound", async () => {
  const tables = randomProject(1, 12, 1);
  tables.orders = Array.from({ length: 6 }, (_, at) => ({
    ...tables.orders[0],
    order: `O${at}`,
    due: date(10),
    latePenalty: 1 + at,
  }));
  const seen = [];
  const result = await planBook(
    tables,
    date(0),
    { all: true },
    countedSearch(600, ({ objective }) => seen.push(objective)),
  );
  expect(seen).toEqual(seen.toSorted((a, b) => b - a));
  expect(result.objective).toBeLessThan(0.9 * seen[0]);
  expect(result.status).toBe("feasible");
  expect(result.gap).toBeGreaterThan(0);
  const rival = { ...result, objective: result.objective - 1, gap: null };
  expect(betterPlan(result, rival).gap).toBeCloseTo(1 - (result.objective * (1 - result.gap)) / rival.objective);
});
