import * as fc from "fast-check";
import { expect, test } from "vitest";
import { rebaseDrafts, settleDrafts } from "../../../src/shared/data/edit/unsaved-rows.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";
import { workshop } from "./workshop.ts";

const tables = workshop();
let id = 0;

function draft(table, at, cells, more) {
  const before = tables[table][at];
  return { id: ++id, table, before, at, cells: { ...before, ...cells }, unread: {}, obstacles: [], ...more };
}

function settle(...drafts) {
  const settled = settleDrafts(tables, drafts);
  const held = settled.held.map(({ obstacles }) =>
    obstacles.map(({ column, message }) => `${column}: ${message}`).join(" "),
  );
  return { ...tables, ...settled.tables, held, rename: settled.rename };
}

test("sound rows are stored, and a faulty one waits with all its faults", () => {
  const unread = { leadTime: { column: "leadTime", text: "soon", message: "Unreadable.", fix: "" } };
  const { strokes, held } = settle(draft("strokes", 0, { cost: 7 }), draft("strokes", 1, { cost: -1 }, { unread }));
  expect(strokes.map(({ cost }) => cost)).toEqual([7, 10, 30, 20, 5]);
  expect(held).toEqual([expect.stringMatching(/^leadTime: Unreadable. cost: .* negative/)]);
});

test("an input waits for its stroke, and is stored with it", () => {
  const input = draft("inputs", undefined, { stroke: "new", sku: "X" });
  expect(settle(input, draft("strokes", undefined, { stroke: "new", sku: "Y" })).held).toHaveLength(2);
  const { inputs, held } = settle(input, draft("strokes", undefined, { stroke: "new", sku: "Y", site: "A" }));
  expect([held, inputs.at(-1)]).toEqual([[], input.cells]);
});

test("a name that is typed over carries through, also into a row edited with it", () => {
  const result = settle(
    draft("strokes", 0, { stroke: "make" }, { renames: true }),
    draft("inputs", 0, { quantity: 9 }),
  );
  expect(result.inputs.slice(0, 2)).toEqual([
    { stroke: "make", sku: "FRAME", quantity: 9 },
    { stroke: "make", sku: "MOTOR", quantity: 2 },
  ]);
  expect([result.uses[0].stroke, result.rename]).toEqual(["make", { entity: "stroke", from: "build", to: "make" }]);
});

test("a name that a later row has is held, and the other edits are not", () => {
  const { held, inputs, strokes } = settle(
    draft("strokes", 0, { stroke: "buy motor" }, { renames: true }),
    draft("strokes", 1, { cost: 1 }),
  );
  expect(held).toEqual(['stroke: The table already has stroke "buy motor", in row 3.']);
  expect([inputs, strokes[1].cost]).toEqual([tables.inputs, 1]);
});

test("a paste of the same strokes in another order leaves each its own inputs", () => {
  const reversed = tables.strokes.toReversed();
  const { strokes, inputs, held } = settle(...reversed.map((cells, at) => ({ ...draft("strokes", at), cells })));
  expect([strokes, inputs, held]).toEqual([reversed, tables.inputs, []]);
});

test("a paste over a stroke that is in use is held", () => {
  const { strokes, held } = settle(draft("strokes", 0, { stroke: "x" }), draft("strokes", 1, { stroke: "y" }));
  expect(held).toEqual(['stroke: The inputs table still uses "build".']);
  expect(strokes.slice(0, 2).map(({ stroke }) => stroke)).toEqual(["build", "y"]);
});

test("whatever is typed, what is stored is sound and every other row is held with a reason", async () => {
  const name = fc.constantFrom("build", "buy frame", "move motor", "x", "y", undefined);
  const typed = fc.tuple(
    fc.constantFrom("strokes", "inputs"),
    fc.option(fc.nat(2), { nil: undefined, freq: 3 }),
    name,
    fc.constantFrom(1, 1, 0),
    fc.boolean(),
  );
  const distinct = fc.uniqueArray(typed, {
    maxLength: 6,
    selector: ([table, at, stroke]) => `${table} ${at ?? stroke}`,
  });
  await fc.assert(
    fc.property(distinct, (entries) => {
      const drafts = entries.map(([table, at, stroke, quantity, renames]) =>
        draft(table, at, { stroke, sku: "X", site: "A", quantity }, { renames }),
      );
      const { tables: changed, held, saved } = settleDrafts(tables, drafts);
      expect(validateTables({ ...tables, ...changed })).toEqual([]);
      expect(held.filter(({ obstacles }) => obstacles.length).length + saved.size).toBe(drafts.length);
      for (const [{ table }, row] of saved) expect(changed[table]).toContain(row);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test("a draft follows its row, and waits for a word where another has changed the same cell or deleted the row", () => {
  const strokes = [
    { ...tables.strokes[1], leadTime: 3 },
    { ...tables.strokes[2], cost: 99 },
  ];
  const drafts = rebaseDrafts(
    workshop({ strokes }),
    [1, 2, 3].map((at) => draft("strokes", at, { cost: 1 })),
  );
  expect(drafts.map(({ at, paused, cells }) => [at, paused, cells.cost, cells.leadTime])).toEqual([
    [0, undefined, 1, 3],
    [1, true, 1, undefined],
    [undefined, true, 1, undefined],
  ]);
  expect(settleDrafts(workshop({ strokes }), drafts).held).toEqual(drafts.slice(1));
});
