import { describe, expect, it } from "vitest";
import { tickOf, workRows } from "../../../src/renderer/book/work/work-rows.ts";

const TODAY = "2027-03-10";
const lot = (order, stroke, supplier, date = TODAY) => {
  return { order, stroke, supplier, date, kind: "purchase", sku: stroke, site: "A", quantity: 1, overdueDays: 0 };
};
const receipt = { ...lot(undefined, undefined, "Acme", "2027-03-08"), kind: "receipt", receipt: "PO-1", sku: "nut" };
const work = {
  order: [
    lot("A", "bolt", "Acme"),
    lot("B", "bolt", "Acme"),
    lot("A", "pipe", "Tubo"),
    lot("B", "cog", "Acme", "2027-03-12"),
  ],
  start: [],
  chase: [receipt],
  receive: [],
};
const outline = (filter, lists = work) =>
  workRows(lists, { today: TODAY, until: TODAY, grouping: "supplier", search: "", toggled: new Map(), ...filter }).map(
    (row) => (row.kind === "item" ? row.items[0].sku : `${row.label ?? row.task} ${row.items.length}`),
  );

describe("the rows of the day's work", () => {
  it("puts what is overdue first, and groups by supplier or by order", () => {
    expect(outline({})).toEqual(["chase 1", "nut", "order 3", "Acme 2", "bolt", "bolt", "pipe"]);
    expect(outline({ grouping: "order" }).slice(2)).toEqual(["order 3", "A 2", "bolt", "pipe", "bolt"]);
  });

  it("keeps a later day out of today's group, whose one tick would take it along", () => {
    expect(outline({ until: "2027-03-17" }).slice(2)).toEqual(["order 4", "Acme 2", "bolt", "bolt", "pipe", "cog"]);
  });

  it("leaves only what a search finds in a group", () => {
    expect(outline({ search: " TUBO" })).toEqual(["order 1", "pipe"]);
  });

  it("folds a long list", () => {
    const order = Array.from({ length: 500 }, (_, place) => lot("A", `part ${place}`, `Supplier ${place % 2}`));
    expect(outline({}, { ...work, order, chase: [] })).toEqual(["order 500", "Supplier 0 250", "Supplier 1 250"]);
  });

  it("ticks a lot as begun or done by its list, and a receipt as received", () => {
    expect(tickOf("order", work.order[0])).toEqual({ kind: "begun", order: "A", stroke: "bolt" });
    expect(tickOf("chase", work.order[0])).toEqual({ kind: "done", order: "A", stroke: "bolt" });
    expect(tickOf("chase", receipt)).toEqual({ kind: "received", receipt: "PO-1" });
  });
});
