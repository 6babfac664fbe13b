import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkNetwork } from "../../../src/shared/orders/check/check.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../../src/shared/data/validate/validate.ts";

/** Each recipe is such as `M@A < P@A Q@B`, and is its stroke's name. */
function network(recipes, more = {}, cells = {}) {
  const item = (text) => ({ sku: text.split("@")[0], site: text.split("@")[1] });
  return completeTables({
    strokes: recipes.map((stroke) => ({ stroke, ...item(stroke.split(" ")[0]), ...cells[stroke] })),
    inputs: recipes.flatMap((stroke) =>
      stroke
        .split(" ")
        .slice(2)
        .map((text) => ({ stroke, ...item(text) })),
    ),
    orders: [{ order: "O1", sku: "M", site: "A" }],
    ...more,
  });
}

const gist = ({ findings }) =>
  findings.map(({ severity, kind, items = [] }) =>
    [severity, kind, ...items.map(({ sku, site }) => `${sku}@${site}`)].join(" "),
  );

test("a missing source is an error only where it stops an order", () => {
  expect(gist(checkNetwork(network(["M@A < P@A Q@A"])))).toEqual(["error no source P@A", "error no source Q@A"]);
  expect(gist(checkNetwork(network(["M@A < P@A", "M@A"])))).toEqual(["warning no source P@A"]);
  expect(gist(checkNetwork(network(["M@A < P@A"], { items: [{ sku: "M", site: "A", stock: 1 }] })))).toEqual([
    "warning no source P@A",
  ]);
});

test("lanes both ways are no fault, and a loop with no way out is", () => {
  const lanes = ["M@A < P@A", "P@A < P@B", "P@B < P@A"];
  expect(gist(checkNetwork(network([...lanes, "P@B"])))).toEqual([]);
  expect(gist(checkNetwork(network(lanes)))).toEqual(["error loop P@A P@B"]);
  expect(gist(checkNetwork(network([...lanes, "P@B < Q@B"])))).toEqual(["error no source Q@B"]);
  expect(gist(checkNetwork(network(["M@A < M@A"])))).toEqual(["error loop M@A"]);
  expect(gist(checkNetwork(network(["M@A < M@A", "M@A"])))).toEqual(["warning loop"]);
});

test("the proposed transports mend the order, with the figures of their lane", () => {
  const tables = network(
    ["M@A < P@A Q@A R@A", "P@C", "P@B", "Q@D", "R@B", "R@A < R@B"],
    {},
    { "R@A < R@B": { cost: 30, quantity: 10, leadTime: 2 } },
  );
  const { proposals, findings } = checkNetwork(tables);
  expect(findings[0].proposals.map(({ from }) => from)).toEqual(["B", "C"]);
  expect(proposals.map(({ stroke, like }) => [stroke.stroke, stroke.cost, stroke.leadTime, like])).toEqual([
    ["Move P from B to A", 3, 2, "R@A < R@B"],
    ["Move Q from D to A", undefined, undefined, undefined],
  ]);
  const mended = {
    ...tables,
    strokes: [...tables.strokes, ...proposals.map(({ stroke }) => stroke)],
    inputs: [...tables.inputs, ...proposals.map(({ input }) => input)],
  };
  expect([validateTables(mended), checkNetwork(mended).findings]).toEqual([[], []]);
});

test("an order for a site that no stroke reaches gets its transport", () => {
  const { findings, proposals } = checkNetwork(network(["M@B"]), { order: "O1" });
  expect([findings[0].table, findings[0].severity, proposals[0].input.site]).toEqual(["orders", "error", "B"]);
});

test("stock, max runs, bans and capacity are named where they stop the order", () => {
  const messageOf = (...args) => checkNetwork(...args).findings[0].message;
  const five = { order: "O1", quantity: 5 };
  expect(messageOf(network(["M@A < P@A"], { items: [{ sku: "P", site: "A", stock: 2 }] }), five)).toContain(
    "stock of 2 falls short of the 5",
  );
  expect(messageOf(network(["M@A"], {}, { "M@A": { maxRuns: 4 } }), five)).toContain(
    "5 runs for M@A, past its max runs of 4",
  );
  expect(messageOf(network(["M@A < P@A", "P@A"]), { bans: ["P@A"] })).toContain('"P@A" is banned');
  const tooLarge = network(["M@A"], {
    resources: [{ resource: "bay" }],
    uses: [1, 2].map(() => ({ stroke: "M@A", resource: "bay" })),
  });
  expect(gist(checkNetwork(tooLarge))).toEqual(["error no source M@A", "warning too large"]);
});

test("each overbooked span is told with its peak", () => {
  const booking = (from, to, order) => ({ resource: "bay", from: `2027-03-${from}`, to: `2027-03-${to}`, order });
  const bookings = [
    booking(10, 15, "a"),
    booking(14, 20, "b"),
    booking(15, 15, "c"),
    booking(21, 25, "d"),
    booking(25, 28, "e"),
  ];
  expect(
    checkNetwork(network(["M@A"], { resources: [{ resource: "bay" }], bookings })).findings.map(
      ({ message }) => message,
    ),
  ).toEqual([
    '"bay" is overbooked from 2027-03-14 to 2027-03-15: 3 booked (a, b, c), and a capacity of 1.',
    '"bay" is overbooked on 2027-03-25: 2 booked (d, e), and a capacity of 1.',
  ]);
});

test("a bill of 15,000 levels is followed to its end, and round a loop", () => {
  const chain = ["M@A < 0@A", ...Array.from({ length: 15_000 }, (_, at) => `${at}@A < ${at + 1}@A`)];
  expect(gist(checkNetwork(network(chain)))).toEqual(["error no source 15000@A"]);
  expect(checkNetwork(network([...chain, "15000@A < M@A"])).findings[0].message).toContain("and 14994 more");
});

/** Tries every way to make each item, with no regard for parts that two assemblies share. */
function canHave(tables, sku, need, above = []) {
  const net = need - (tables.items.find((item) => item.sku === sku)?.stock ?? 0);
  if (above.includes(sku)) return false;
  if (net <= 0) return true;
  return tables.strokes.some(({ stroke, sku: made, quantity = 1, minRuns = 0, maxRuns = Infinity }) => {
    const runs = Math.max(minRuns, Math.ceil(net / quantity));
    const inputs = tables.inputs.filter((input) => input.stroke === stroke);
    return (
      made === sku &&
      runs <= maxRuns &&
      inputs.every((input) => canHave(tables, input.sku, runs * input.quantity, [...above, sku]))
    );
  });
}

test("an error is never wrong, and none is missed without loops or without quantities", async () => {
  const sku = fc.nat(4);
  const stroke = fc.record({
    sku,
    inputs: fc.uniqueArray(sku, { maxLength: 2 }),
    uses: fc.integer({ min: 1, max: 2 }),
    quantity: fc.integer({ min: 1, max: 2 }),
    minRuns: fc.nat(2),
    maxRuns: fc.constantFrom(undefined, undefined, 2, 3),
  });
  const seen = new Set();
  const property = fc.property(
    fc.array(stroke, { maxLength: 8 }),
    fc.array(fc.nat(2), { maxLength: 5 }),
    fc.constantFrom("any", "no loops", "plain"),
    (strokes, stocks, family) => {
      const plain = family === "plain";
      const tables = completeTables({
        strokes: strokes.map(({ sku, quantity, minRuns, maxRuns }, at) => ({
          stroke: `s${at}`,
          sku: `${sku}`,
          site: "A",
          quantity,
          minRuns,
          maxRuns: plain ? undefined : maxRuns,
        })),
        inputs: strokes.flatMap((own, at) =>
          own.inputs
            .filter((input) => family !== "no loops" || input > own.sku)
            .map((input) => ({ stroke: `s${at}`, sku: `${input}`, quantity: own.uses })),
        ),
        items: plain ? [] : stocks.map((stock, at) => ({ sku: `${at}`, site: "A", stock })),
        orders: [{ order: "O1", sku: "0", site: "A", quantity: 3 }],
      });
      const refused = checkNetwork(tables).findings.some(({ severity }) => severity === "error");
      if (refused || family !== "any") expect(refused).toBe(!canHave(tables, "0", 3));
      seen.add(`${family} ${refused}`);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 2000 });
  expect(seen.size).toBe(6);
});
