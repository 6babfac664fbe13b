import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sampleTables } from "../../../scripts/sample-tables.ts";
import { planDeletion } from "../../../src/shared/data/edit/delete.ts";
import { renameChanges } from "../../../src/shared/data/edit/rename.ts";
import { applyChanges, invertChanges } from "../../../src/shared/data/edit/edit.ts";
import { tableNames, tableOf } from "../../../src/shared/data/schema/tables.ts";
import { addedErrors } from "../../../src/shared/data/validate/validate.ts";
import { workshop } from "./workshop.ts";

const after = (tables, changes) => ({ ...tables, ...applyChanges(tables, changes).tables });
const setting = (tables, table, at, cells) => ({
  table,
  at,
  before: tables[table][at],
  after: { ...tables[table][at], ...cells },
});
const deleting = (tables, table, at) => ({ table, at, before: tables[table][at] });

test("changes give the rows that plain list operations give, and undoing them the rows before", async () => {
  const row = fc.record({ site: fc.constantFrom("A", "B", "C"), date: fc.constant("2027-01-01") });
  const fate = fc.tuple(row, fc.option(row), fc.constantFrom("keep", "delete", "change"));
  await fc.assert(
    fc.property(fc.array(fate, { maxLength: 12 }), (fates) => {
      const tables = workshop({ holidays: fates.map(([old]) => old) });
      const [changes, expected] = [[], []];
      fates.forEach(([old, added, action], at) => {
        if (added) changes.push({ table: "holidays", after: added, to: expected.push(added) - 1 });
        if (action === "delete") return changes.push(deleting(tables, "holidays", at));
        if (action === "change") changes.push(setting(tables, "holidays", at, { site: "D" }));
        expected.push(action === "change" ? { ...old, site: "D" } : old);
      });
      const edited = applyChanges(tables, changes.toReversed());
      const result = { ...tables, ...edited.tables };
      expect(result.holidays).toEqual(expected);
      expect(after(tables, edited.applied)).toEqual(result);
      expect(after(result, invertChanges(edited.applied))).toEqual(tables);
    }),
    { seed: 4, numRuns: 300 },
  );
});

describe("after another's edit", () => {
  const seen = workshop();
  const latest = after(seen, [
    deleting(seen, "strokes", 1),
    setting(seen, "strokes", 2, { cost: 31 }),
    deleting(seen, "inputs", 0),
  ]);

  test("a row is found where it has moved, and both edits stand", () => {
    const mine = [
      setting(seen, "strokes", 2, { leadTime: 4, supplier: undefined }),
      setting(seen, "inputs", 1, { quantity: 3 }),
    ];
    const { strokes, inputs } = after(latest, mine);
    expect(strokes[1]).toStrictEqual({ stroke: "buy motor", sku: "MOTOR", site: "A", cost: 31, leadTime: 4 });
    expect(inputs).toEqual([{ stroke: "build", sku: "MOTOR", quantity: 3 }, seen.inputs[2]]);
  });

  test("the same value twice is no conflict, and no change", () => {
    expect(applyChanges(latest, [setting(seen, "strokes", 2, { cost: 31 })])).toEqual({ tables: {}, applied: [] });
  });

  test.each([
    [setting(seen, "strokes", 2, { cost: 32 }), /"buy motor" was changed meanwhile: its cost is now 31/],
    [deleting(seen, "strokes", 2), /so it is not deleted/],
    [setting(seen, "strokes", 1, { cost: 1 }), /"buy frame" was changed or deleted/],
    [deleting(seen, "inputs", 0), /changed or deleted/],
  ])("a real conflict is refused: case %#", (change, message) => {
    expect(() => applyChanges(latest, [change])).toThrow(message);
  });
});

describe("renaming", () => {
  test("leaves other things of that name alone", () => {
    const tables = workshop({ items: [{ sku: "B", site: "B", description: "B" }] });
    const renamed = after(tables, renameChanges(tables, { entity: "site", from: "B", to: "Brno" }));
    expect(renamed.items).toEqual([{ sku: "B", site: "Brno", description: "B" }]);
    expect([renamed.strokes[3].site, renamed.inputs[2].site, renamed.inputs[0].site]).toEqual([
      "Brno",
      "Brno",
      undefined,
    ]);
  });

  test.each(["sku", "site", "stroke", "resource", "order", "period", "supplier"])(
    "a %s keeps every table sound",
    (entity) => {
      const tables = sampleTables();
      const changes = renameChanges(tables, { entity, from: "0017", to: "other" });
      expect(changes.length).toBeGreaterThan(1);
      expect(addedErrors(tables, after(tables, changes))).toEqual([]);
    },
  );
});

describe("deleting", () => {
  // A rate that is in use cannot be deleted: validation refuses that.
  test.each(tableNames.filter((name) => tableOf(name).key?.length === 1 && name !== "currencies"))(
    "from %s leaves no reference dangling",
    (table) => {
      const tables = sampleTables();
      expect(addedErrors(tables, after(tables, planDeletion(tables, table, [1]).changes))).toEqual([]);
    },
  );

  test("a stroke takes its inputs and uses, and names who needs its item", () => {
    const { dependents, effects, committedOrders } = planDeletion(workshop(), "strokes", [0]);
    expect(dependents.map(({ table, at }) => `${table} ${at}`)).toEqual(["inputs 0", "inputs 1", "uses 0"]);
    expect(effects).toEqual(['M@A is needed by order "O1", and no stroke would make it.']);
    expect(committedOrders).toEqual([]);
  });

  test("one of two sources is not missed, but both are", () => {
    expect(planDeletion(workshop(), "strokes", [2]).effects).toEqual([]);
    expect(planDeletion(workshop(), "strokes", [2, 3, 4]).effects).toEqual([
      'MOTOR@A is needed by stroke "build", and no stroke would make it.',
    ]);
  });

  test("a site's row says what happens to its calendar", () => {
    expect(planDeletion(workshop(), "sites", [0]).effects[0]).toMatch(/4 strokes, which stay. It would work every day/);
  });

  test.each([
    ["orders", 0, ["O1"]],
    ["strokes", 0, ["O1"]],
    ["resources", 0, ["O1"]],
    ["items", 0, ["O1"]],
    ["bookings", 0, ["O1"]],
    ["bookings", 1, []],
    ["strokes", 3, []],
  ])("%s row %i holds up the committed orders %j", (table, at, orders) => {
    const day = "2027-03-01";
    const tables = workshop({
      items: [{ sku: "FRAME", site: "A", stock: 1 }],
      commitments: [{ order: "O1", committedOn: day, goal: "earliest", delivery: day, totalCost: 1 }],
      lots: [{ order: "O1", stroke: "build", runs: 1, start: day, ready: day, cost: 1 }],
      reservations: [{ order: "O1", sku: "FRAME", site: "A", quantity: 1 }],
      bookings: ["build", undefined].map((stroke) => ({ resource: "bay", from: day, to: day, order: "O1", stroke })),
    });
    expect(planDeletion(tables, table, [at]).committedOrders).toEqual(orders);
  });
});
