import { describe, expect, it } from "vitest";
import { billsOf } from "../../../src/shared/orders/customise/bill.ts";
import { customise } from "../../../src/shared/orders/customise/customise.ts";
import { enterOrder, nextOrderName, removeOrder } from "../../../src/shared/orders/customise/orders.ts";
import { followOriginals } from "../../../src/shared/orders/customise/follow.ts";
import { enumerate } from "../../../src/shared/ranking/exact/enumerate.ts";
import { evaluateChoice } from "../../../src/shared/model/configuration.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";

// A machine of a head and two axes. The head holds a third axis. One axis costs 10 + 100 + 4 × 1 = 114.
const tables = completeTables({
  strokes: [
    { stroke: "ship", sku: "M", site: "C", cost: 7 },
    { stroke: "build M", sku: "M", site: "A", cost: 1000 },
    { stroke: "build head", sku: "HEAD", site: "A", cost: 50 },
    { stroke: "build light head", sku: "HEAD", site: "A", cost: 60 },
    { stroke: "buy head", sku: "HEAD", site: "A", cost: 9000 },
    { stroke: "build axis", sku: "AXIS", site: "A", cost: 10 },
    { stroke: "buy motor", sku: "MOTOR", site: "A", cost: 100 },
    { stroke: "buy big motor", sku: "BIG", site: "A", cost: 300 },
    { stroke: "buy bolt", sku: "BOLT", site: "A", cost: 1 },
  ],
  inputs: [
    { stroke: "ship", sku: "M", site: "A" },
    { stroke: "build M", sku: "HEAD" },
    { stroke: "build M", sku: "AXIS", quantity: 2 },
    { stroke: "build head", sku: "AXIS" },
    { stroke: "build head", sku: "BOLT", quantity: 3 },
    { stroke: "build light head", sku: "BOLT" },
    { stroke: "build axis", sku: "MOTOR" },
    { stroke: "build axis", sku: "BOLT", quantity: 4 },
  ],
  resources: [{ resource: "floor" }],
  uses: [{ stroke: "build M", resource: "floor" }],
  orders: [{ order: "1", sku: "M", site: "C" }],
});
const STANDARD = 7 + 1000 + 50 + 3 + 3 * 114;

/** The cost with the first stroke of every item. */
function costOf(given, sku) {
  expect(validateTables(given).filter(({ severity }) => severity === "error")).toEqual([]);
  const { order } = frameProblem(given, { sku, site: "C" }, "2027-01-01");
  return evaluateChoice(order, (item) => item.makers[0]).cost;
}

const swapInHead = { path: ["M", "HEAD", "AXIS"], remove: "MOTOR", add: "BIG" };
const probe = { path: ["M"], add: "PROBE", quantity: 2, newPart: { cost: 40, leadTime: 5, supplier: "S" } };

describe("customise", () => {
  it.each([
    ["swaps a part in one use of an assembly only", [swapInHead], 200],
    ["swaps it in the other use", [{ ...swapInHead, path: ["M", "AXIS"] }], 400],
    ["changes both uses in different ways", [swapInHead, { path: ["M", "AXIS"], remove: "BOLT" }], 200 - 8],
    ["drops an assembly with its parts", [{ path: ["M"], remove: "AXIS" }], -228],
    ["keeps the quantity in a swap", [{ path: ["M", "HEAD"], remove: "BOLT", add: "MOTOR" }], 297],
    [
      "changes a quantity and the inside",
      [
        { path: ["M"], remove: "AXIS", add: "AXIS", quantity: 3 },
        { ...swapInHead, path: ["M", "AXIS"] },
      ],
      114 + 600,
    ],
    ["adds a new bought part", [probe], 80],
  ])("%s", (_, changes, extra) => {
    const made = customise(tables, "M", changes, "2");
    expect(costOf(made.tables, made.sku)).toBe(STANDARD + extra);
    expect(costOf(made.tables, "M")).toBe(STANDARD);
    expect(made.tables.uses).toContainEqual({ stroke: "build M (2)", resource: "floor" });
  });

  it("leaves out the ways that would deliver the assembly unchanged", () => {
    expect(customise(tables, "M", [swapInHead], "2").leftOut).toEqual(["build light head", "buy head"]);
    expect(customise(tables, "M", [{ path: ["M", "HEAD"], remove: "AXIS" }], "2").leftOut).toEqual(["buy head"]);
  });

  it("does not take the standard assembly's stock for the customised one", () => {
    const stocked = { ...tables, items: [{ sku: "HEAD", site: "A", stock: 5 }] };
    const made = customise(stocked, "M", [swapInHead], "2");
    expect(costOf(made.tables, made.sku)).toBe(STANDARD + 200);
  });

  it("counts a quantity for each unit where a run makes several", () => {
    const pairs = {
      ...tables,
      strokes: tables.strokes.map((row) => (row.sku === "AXIS" ? { ...row, quantity: 2 } : row)),
    };
    const made = customise(pairs, "M", [{ path: ["M", "AXIS"], add: "BIG", quantity: 1 }], "2");
    expect(made.tables.inputs).toContainEqual({ stroke: "build axis (2)", sku: "BIG", quantity: 2 });
    expect(billsOf(made.tables).get("AXIS-2")).toContainEqual({ sku: "BIG", least: 1, most: 1, optional: false });
  });

  it.each([
    [[{ path: ["M"], remove: "MOTOR" }], "M has no part MOTOR"],
    [[{ path: ["M"], add: "NONE" }], "There is no part NONE"],
    [[{ path: ["M", "AXIS"], add: "HEAD" }], "HEAD cannot go into AXIS"],
    [[{ ...probe, add: "BOLT" }], "There already is a part BOLT"],
    [[{ path: ["M"], remove: "HEAD" }, swapInHead], "HEAD is changed twice"],
    [["MOTOR", "BOLT"].map((remove) => ({ path: ["M", "AXIS"], remove })), "AXIS would have no parts left"],
  ])("refuses %j", (changes, message) => {
    expect(() => customise(tables, "M", changes, "2")).toThrow(message);
  });
});

describe("orders", () => {
  const order = { order: "2", sku: "M", site: "C" };
  const first = enterOrder(tables, { order, changes: [swapInHead, probe] });
  const saved = first.tables.orders[1];
  const dropHead = { order: saved, before: saved, changes: [{ path: ["M-2"], remove: "HEAD-2" }] };

  it("deletes a customised order without a trace", () => {
    expect(saved.sku).toBe("M-2");
    expect(removeOrder(first.tables, "2", first.customisation.skus)).toEqual(tables);
  });

  it("changes its own copy in place, and clears away what that cuts out", () => {
    const second = enterOrder(first.tables, dropHead, first.customisation);
    expect(second.tables.orders[1].sku).toBe("M-2");
    expect(costOf(second.tables, "M-2")).toBe(STANDARD + 80 - 50 - 3 - 114);
    expect(second.customisation.skus.toSorted()).toEqual(["M-2", "PROBE"]);
    expect(removeOrder(second.tables, "2", second.customisation.skus)).toEqual(tables);
  });

  it("leaves a copy alone that another order uses", () => {
    const both = enterOrder(first.tables, { order: { ...saved, order: "3" }, changes: [] }).tables;
    expect(costOf(enterOrder(both, dropHead, first.customisation).tables, "M-2")).toBe(STANDARD + 280);
    expect(costOf(removeOrder(both, "2", first.customisation.skus), "M-2")).toBe(STANDARD + 280);
  });

  it("keeps what a commitment rests on", () => {
    const committed = { ...tables, commitments: [{ order: "1" }] };
    const [before] = tables.orders;
    const edit = (change) => enterOrder(committed, { before, order: { ...before, ...change }, changes: [] });
    expect(() => edit({ quantity: 2 })).toThrow("Release it first");
    expect(() => removeOrder(committed, "1")).toThrow("Release it first");
    expect(edit({ customer: "K" }).tables.orders[0].customer).toBe("K");
  });

  it("refuses a name that is taken", () => {
    expect(() => enterOrder(tables, { order: tables.orders[0], changes: [] })).toThrow("There already is an order 1");
  });

  it("proposes the next name", () => {
    const next = (...names) => nextOrderName(names.map((name) => ({ order: name })));
    expect([next(), next("SO-0099", "rush"), next("A8", "A7")]).toEqual(["1", "SO-0100", "A9"]);
  });
});

describe("a customised product follows its original", () => {
  const edit = (table, test, cells) => (given) => ({
    ...given,
    [table]: given[table].map((row) => (test(row) ? { ...row, ...cells } : row)),
  });
  const add = (rows) => (given) => ({
    ...given,
    ...Object.fromEntries(Object.entries(rows).map(([table, more]) => [table, [...given[table], ...more]])),
  });
  const named = (name) => (row) => row.stroke === name;
  const drop = (name) => (given) => ({
    ...given,
    ...Object.fromEntries(
      ["strokes", "inputs", "uses"].map((key) => [key, given[key].filter((row) => !named(name)(row))]),
    ),
  });
  const edits = {
    "a new price and time": edit("strokes", named("build M"), { cost: 1300, leadTime: 4 }),
    "a stroke switched off": edit("strokes", named("build light head"), { enabled: false }),
    "more of a part": edit("inputs", (row) => row.stroke === "build axis" && row.sku === "BOLT", { quantity: 9 }),
    "more of an assembly": edit("inputs", (row) => row.stroke === "build head" && row.sku === "AXIS", { quantity: 2 }),
    "a part added": add({ inputs: [{ stroke: "build M", sku: "BOLT", quantity: 20 }] }),
    "a resource added": add({
      resources: [{ resource: "crane", costPerDay: 3 }],
      uses: [{ stroke: "build M", resource: "crane" }],
    }),
    "a new lane": add({
      strokes: [{ stroke: "fly", sku: "M", site: "C", cost: 70 }],
      inputs: [{ stroke: "fly", sku: "M", site: "A" }],
    }),
    "a new way to build": add({
      strokes: [{ stroke: "weld axis", sku: "AXIS", site: "A", cost: 23 }],
      inputs: [{ stroke: "weld axis", sku: "MOTOR" }],
    }),
    "a standard one for sale": add({ strokes: [{ stroke: "buy axis", sku: "AXIS", site: "A", cost: 500 }] }),
    "a lane given up": drop("ship"),
  };
  const customised = (given) => customise(given, "M", [swapInHead, probe], "7").tables;
  const ways = (given) => {
    expect(validateTables(given).filter(({ severity }) => severity === "error")).toEqual([]);
    if (!given.strokes.some(({ sku, site }) => sku === "M-7" && site === "C")) return [];
    const problem = frameProblem(given, { sku: "M-7", site: "C" }, "2027-01-01");
    return Array.from(enumerate(problem), ({ cost, leadTime }) => `${cost} in ${leadTime}`).sort();
  };
  const followed = (given, change) => followOriginals(given, change(given));

  it.each(Object.keys(edits))("%s, then any other change, gives what customising afterwards would", (first) => {
    for (const second of Object.keys(edits).filter((name) => name !== first)) {
      const early = followed(followed(customised(tables), edits[first]), edits[second]);
      expect(ways(early), second).toEqual(ways(customised(edits[second](edits[first](tables)))));
    }
  });

  it("keeps a cell that was typed into the copy, and a stroke that a committed lot runs on", () => {
    const typed = edit("strokes", named("build M (7)"), { cost: 5 })(customised(tables));
    const after = followed(typed, edits["a new price and time"]);
    expect(after.strokes.find(named("build M (7)"))).toMatchObject({ cost: 5, leadTime: 4 });
    const committed = { ...typed, lots: [{ order: "1", stroke: "ship (7)" }] };
    expect(followed(committed, edits["a lane given up"]).strokes.find(named("ship (7)")).enabled).toBe(false);
  });
});
