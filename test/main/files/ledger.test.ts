import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importData } from "../../../src/main/files/import.ts";
import { readData } from "../../../src/main/files/read/read.ts";
import { describeFault } from "../../../src/shared/basics/faults.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { errorsOf, scratch } from "./support.ts";

const MASTER = {
  strokes: [
    { stroke: "build at A", sku: "M", site: "A", leadTime: 2 },
    { stroke: "build fast", sku: "M", site: "A", cost: 9, leadTime: 1 },
    { stroke: "buy", sku: "Q", site: "A", supplier: "Fixa", cost: 1, minQuantity: 5 },
  ],
  inputs: ["build at A", "build fast"].map((stroke) => ({ stroke, sku: "P", quantity: 5 })),
  items: [{ sku: "P", site: "A", stock: 6 }],
  resources: [{ resource: "bay" }],
  uses: ["build at A", "build fast"].map((stroke) => ({ stroke, resource: "bay" })),
  orders: ["O1", "O2"].map((order) => ({ order, sku: "M", site: "A" })),
};

/** The tables with one order committed, as an export holds them. */
function committed(order, stroke, ready) {
  const start = "2027-01-04";
  return {
    ...MASTER,
    commitments: [{ order, committedOn: start, goal: "earliest", delivery: ready, totalCost: 0 }],
    lots: [{ order, stroke, runs: 1, start, ready, cost: 0 }],
    reservations: [{ order, sku: "P", site: "A", quantity: 5 }],
    bookings: [{ resource: "bay", from: start, to: start, order, stroke }],
  };
}

const EARLIER = committed("O1", "build at A", "2027-01-06");
const LATER = committed("O1", "build fast", "2027-01-05");
const MODES = ["merge", "tables", "replace"];

async function workspaceOf(start) {
  const folder = scratch();
  const path = join(folder, "w.strokeplan");
  const bring = (content, mode) => {
    const file = join(folder, typeof content === "string" ? "data.csv" : "data.json");
    writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
    return importData([file], path, { mode });
  };
  await bring(start);
  return { bring, tables: async () => (await readData(path)).tables };
}

const ledgerOf = ({ commitments, lots, reservations, bookings }) => ({ commitments, lots, reservations, bookings });

test("a full export restores whole into a new workspace", async () => {
  const whole = { ...LATER, progress: [{ order: "O1", stroke: "build fast", start: "2027-01-04" }] };
  expect(await (await workspaceOf(whole)).tables()).toEqual(completeTables(whole));
});

test.each(MODES)("an edited export changes the master data and leaves a later commitment whole: %s", async (mode) => {
  const { bring, tables } = await workspaceOf(LATER);
  const progress = [{ order: "O1", stroke: "build at A", start: "2027-01-04" }];
  const { warnings } = await bring({ ...EARLIER, progress, items: [{ sku: "P", site: "A", stock: 7 }] }, mode);
  const after = await tables();
  expect([ledgerOf(after), after.progress, after.items[0].stock]).toEqual([ledgerOf(LATER), [], 7]);
  expect(warnings.map(describeFault)).toContainEqual(expect.stringContaining("the workspace keeps its own"));
});

test.each(MODES)("a released order does not come back, to reserve the same stock as another: %s", async (mode) => {
  const other = committed("O2", "build fast", "2027-01-05");
  for (const now of [other, MASTER]) {
    const { bring, tables } = await workspaceOf(now);
    await bring(EARLIER, mode);
    expect(ledgerOf(await tables())).toEqual(ledgerOf(completeTables(now)));
  }
});

test.each(MODES)("an export from before the latest progress brings back no stock and no receipt: %s", async (mode) => {
  const progress = [{ order: "O1", stroke: "build fast", start: "2027-01-04" }];
  const now = { ...LATER, progress, reservations: [], items: [{ sku: "P", site: "A", stock: 1 }] };
  const { bring, tables } = await workspaceOf(now);
  const receipts = [{ receipt: "PO-1", sku: "P", site: "A", quantity: 2, date: "2027-01-02" }];
  const strokes = MASTER.strokes.map((row) => ({ ...row, fixedCost: 3 }));
  const { warnings } = await bring({ ...LATER, strokes, receipts }, mode);
  expect(await tables()).toMatchObject({ strokes, items: now.items, receipts: [], stockCounts: [] });
  expect(warnings.map(describeFault)).toContainEqual(expect.stringContaining("their stock and receipts are left out"));
});

test("replacing with the wrong file is refused in one message, and changes nothing", async () => {
  const { bring, tables } = await workspaceOf(LATER);
  expect(await errorsOf(bring("stroke,sku,site\nz,Z,A", "replace"))).toEqual([
    expect.stringMatching(/committed orders rest on: the order "O1", the stroke "build fast".*release O1/),
  ]);
  expect(await errorsOf(bring("order,sku,site\nO9,M,A", "tables"))).toEqual([
    expect.stringContaining('the order "O1"'),
  ]);
  expect(await tables()).toEqual(completeTables(LATER));
});

test("replacing tables keeps what a delivered order rests on", async () => {
  const progress = [{ order: "O1", stroke: "build fast", start: "2027-01-03", ready: "2027-01-04", done: true }];
  const { bring, tables } = await workspaceOf({ ...LATER, progress, reservations: [] });
  const others = (rows) => rows.filter(({ stroke }) => stroke !== "build fast");
  const { strokes, inputs, uses, orders } = MASTER;
  await bring(
    { strokes: others(strokes), inputs: others(inputs), uses: others(uses), orders: orders.slice(1) },
    "tables",
  );
  const after = await tables();
  expect([after.orders.at(-1), after.strokes.at(-1), after.lots]).toEqual([
    orders[0],
    { ...strokes[1], enabled: false },
    LATER.lots,
  ]);
});

test("replacing the bookings keeps those of committed orders", async () => {
  const { bring, tables } = await workspaceOf(LATER);
  await bring("resource,from,to\nbay,2027-05-01,2027-05-02", "tables");
  expect((await tables()).bookings).toEqual([
    { resource: "bay", from: "2027-05-01", to: "2027-05-02" },
    ...LATER.bookings,
  ]);
});

test("a sheet of progress imports, but not with a start after today", async () => {
  const { bring, tables } = await workspaceOf(LATER);
  expect(await errorsOf(bring("Order,Stroke,Start\nO1,build fast,2027-02-01"))).toHaveLength(1);
  await bring("Order,Stroke,Start\nO1,build fast,2027-01-04", "tables");
  expect((await tables()).progress).toMatchObject([{ order: "O1", stroke: "build fast", start: "2027-01-04" }]);
});

test("a price break that a commitment uses is disabled by a new list, and not taken away", async () => {
  const lot = { order: "O1", stroke: "buy", runs: 5, start: "2027-01-04", ready: "2027-01-04", cost: 5 };
  const { bring, tables } = await workspaceOf({ ...LATER, lots: [...LATER.lots, lot] });
  await bring("SKU,Supplier,Price,MOQ\nQ,Fixa,2,1\nQ,Fixa,1,50");
  expect((await tables()).strokes.slice(2).map(({ stroke, enabled }) => [stroke, enabled])).toEqual([
    ["buy", false],
    ["Buy Q from Fixa for A", undefined],
    ["Buy Q from Fixa for A, 50 or more", undefined],
  ]);
});

test("replacing the strokes keeps those of customised products", async () => {
  const copy = { stroke: "build M-1", sku: "M-1", site: "A", copyOf: "build fast" };
  const input = { stroke: copy.stroke, sku: "P" };
  const { bring, tables } = await workspaceOf({
    ...MASTER,
    strokes: [...MASTER.strokes, copy],
    inputs: [...MASTER.inputs, input],
  });
  await bring({ strokes: MASTER.strokes, inputs: MASTER.inputs }, "tables");
  const after = await tables();
  expect([after.strokes.at(-1), after.inputs.at(-1)]).toEqual([copy, input]);
});
