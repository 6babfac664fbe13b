import { describe, expect, test } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { PlanningError } from "../../../src/shared/basics/faults.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";
import { commitOrder } from "../../../src/shared/book/ledger/commit.ts";
import { releaseOrder } from "../../../src/shared/book/ledger/release.ts";
import { committedSchedule } from "../../../src/shared/book/committed.ts";
import { committedLists } from "../../../src/shared/book/lists.ts";
import { schedule } from "../../../src/shared/scheduling/scheduler.ts";
import { date, dice, problemOf, randomTables, RELEASE, STROKES, workshop } from "../scheduling/cases.ts";

const plan = (tables, order, options = { strokes: STROKES }, search = startSearch()) =>
  schedule(problemOf(tables, { order }), options, search);
const commit = (tables, decision) => ({ ...tables, ...commitOrder(tables, decision, RELEASE) });
const release = (tables, order) => ({ ...tables, ...releaseOrder(tables, order) });
const sum = (values) => values.reduce((a, b) => a + b, 0);

function twoOrders() {
  const tables = workshop();
  tables.orders.push({ ...tables.orders[0], order: "O2" });
  return tables;
}

/** What an order's lots take of an item beyond what they make of it, from the raw rows. */
function takenFromStock(tables, order, { sku, site }) {
  const strokeOf = (name) => tables.strokes.find(({ stroke }) => stroke === name);
  const ordered =
    tables.orders.find((row) => row.order === order && row.sku === sku && row.site === site)?.quantity ?? 0;
  const changes = tables.lots
    .filter((lot) => lot.order === order)
    .map(({ stroke, runs }) => {
      const row = strokeOf(stroke);
      const inputs = tables.inputs.filter(
        (input) => input.stroke === stroke && input.sku === sku && (input.site ?? row.site) === site,
      );
      const made = row.sku === sku && row.site === site ? (row.quantity ?? 1) : 0;
      return runs * (sum(inputs.map(({ quantity = 1 }) => quantity)) - made);
    });
  return Math.max(0, ordered + sum(changes));
}

test("no run of commits and releases overloads a resource, takes stock twice or moves a booking", async () => {
  const seen = { commits: 0, refusals: 0, releases: 0, reservations: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const { int, pick, chance } = dice(seed);
    const first = randomTables(seed);
    const orders = ["O1", "O2", "O3", "old 1"];
    first.orders = orders.map((order) => ({ ...first.orders[0], order, release: date(int(0, 3)) }));
    let tables = first;
    // Schedules are kept and committed later, when others may have taken their floors and their stock.
    const kept = new Map();
    for (let step = 0; step < 20; step++) {
      const [order, before] = [pick(orders), tables];
      const committed = tables.commitments.some((row) => row.order === order);
      if (committed && chance(60)) [tables] = [release(tables, order), seen.releases++];
      else {
        const fresh = !kept.has(order) || chance(50);
        const quick = startSearch({ timeLimit: 0 });
        if (fresh) kept.set(order, await plan(tables, order, { goal: pick(["earliest", "cheapest"]) }, quick));
        try {
          if (chance(75))
            [tables] = [commit(tables, { order, schedule: kept.get(order), replace: committed }), seen.commits++];
        } catch (error) {
          if (fresh || !(error instanceof PlanningError)) throw error;
          seen.refusals++;
        }
      }
      seen.reservations += tables.reservations.length;

      const others = ({ bookings }) => bookings.filter((row) => row.order !== order || !row.stroke);
      expect(others(tables)).toEqual(others(before));
      for (const { resource, capacity } of tables.resources) {
        const own = tables.lots.flatMap((lot) =>
          tables.uses
            .filter((use) => use.stroke === lot.stroke && use.resource === resource)
            .map(({ amount }) => ({ ...lot, amount })),
        );
        for (const day of new Set([...own.map(({ start }) => start), ...first.bookings.map(({ from }) => from)])) {
          const bookedIn = (rows) =>
            sum(rows.filter((b) => b.resource === resource && b.from <= day && day <= b.to).map((b) => b.amount));
          const held = sum(own.filter(({ start, ready }) => start <= day && day < ready).map(({ amount }) => amount));
          expect(held, `seed ${seed}`).toBeLessThanOrEqual(Math.max(0, capacity - bookedIn(first.bookings)));
          expect(bookedIn(tables.bookings)).toBe(bookedIn(first.bookings) + held);
        }
      }
      for (const item of tables.items.filter(({ stock }) => stock)) {
        const reserved = tables.reservations.filter(({ sku, site }) => sku === item.sku && site === item.site);
        expect(sum(reserved.map(({ quantity }) => quantity))).toBeLessThanOrEqual(item.stock);
        for (const { order } of tables.commitments) {
          expect(takenFromStock(tables, order, item)).toBeLessThanOrEqual(
            reserved.find((row) => row.order === order)?.quantity ?? 0,
          );
        }
      }
    }
    expect(validateTables(tables).filter(({ severity }) => severity === "error")).toEqual([]);
    for (const { order } of tables.commitments)
      expect(committedSchedule(tables, order).breaches, `seed ${seed}`).toEqual([]);
    expect(tables.commitments.reduce((left, { order }) => release(left, order), tables)).toEqual(first);
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
}, 120_000);

describe("a commit", () => {
  test("makes the next order wait, and buy what the first took from stock", async () => {
    const tables = commit(twoOrders(), { order: "O1", schedule: await plan(twoOrders(), "O1") });
    const { lots, criticalChain } = await plan(tables, "O2");
    expect(lots.find(({ stroke }) => stroke === "weld").start).toBe("2027-03-18");
    expect(lots.find(({ stroke }) => stroke === "buy steel").runs).toBe(3);
    expect(criticalChain[0].text).toContain("booked for order 118 and O1");
  });

  test.each([
    [(tables) => (tables.strokes[0].leadTime = 4), '"buy steel" is ready on 2027-03-05'],
    [(tables) => (tables.strokes[1].cost = 210), '"buy motor" costs 210, not 200'],
    [(tables) => (tables.items[0].stock = 0), '"buy steel" needs 3 runs, not 2'],
    [(tables) => (tables.bookings[0].to = "2027-03-10"), "On 2027-03-10 the order needs 1 of floor A"],
    [(tables) => tables.holidays.push({ site: "A", date: "2027-03-16" }), "a day off at A"],
    [(tables) => (tables.strokes[3].enabled = false), '"weld" is disabled'],
    [(tables) => (tables.orders[0].latePenalty = 60), "total cost is 508, not 498"],
  ])("is refused, with the reason, where the data has changed: %#", async (change, reason) => {
    const tables = workshop();
    const made = await plan(tables, "O1");
    change(tables);
    expect(() => commit(tables, { order: "O1", schedule: made })).toThrow(reason);
  });

  test("goes through a change that does not touch it, but not twice", async () => {
    const tables = workshop();
    const decision = { order: "O1", schedule: await plan(tables, "O1") };
    tables.strokes[2].cost = 1;
    const after = commit(tables, decision);
    expect(() => commit(after, decision)).toThrow("already committed");
    expect(commit(after, { ...decision, replace: true })).toEqual(after);
    expect(() => release(tables, "O1")).toThrow("not committed");
  });

  test("keeps its schedule, its reason and its lists", async () => {
    const made = await plan(workshop(), "O1");
    const tables = commit(workshop(), { order: "O1", schedule: made, reason: " Cheaper than a bought frame " });
    expect(committedSchedule(tables, "O1").schedule.lots).toEqual(made.lots);
    const lists = Object.fromEntries(committedLists(tables, "O1", RELEASE).map(({ name, rows }) => [name, rows]));
    expect(lists.Purchases).toContainEqual([
      "Forge",
      "steel",
      undefined,
      2,
      "A",
      { date: date(0) },
      { date: date(3) },
      20,
      "buy steel",
    ]);
    expect(lists["Parts to pick"][0]).toEqual(["A", "steel", undefined, 3, { date: date(9) }, "weld"]);
    expect(lists["Reserved stock"]).toEqual([["A", "steel", undefined, 1]]);
    expect(lists.Decision[0].at(-1)).toBe("Cheaper than a bought frame");

    tables.strokes[1].cost = 210;
    expect(committedSchedule(tables, "O1")).toMatchObject({
      schedule: { totalCost: 508 },
      breaches: ['"buy motor" costs 210, not 200.'],
    });
    tables.strokes[1].leadTime = 11;
    expect(committedSchedule(tables, "O1").schedule).toBeUndefined();
  });
});
