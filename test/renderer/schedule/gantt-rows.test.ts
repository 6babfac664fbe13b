import { expect, it } from "vitest";
import { groupLots, groupsOver, loadSteps, spanOf, visibleRows } from "../../../src/renderer/schedule/gantt-rows.ts";
import { date, feeds, problemOf, simulateAll, stroke } from "../../shared/simulation/cases.ts";

const parts = Array.from({ length: 20 }, (_, at) => `part ${at}`);
const tables = {
  strokes: [stroke("M", 3), ...parts.map((name, at) => stroke(name, at ? 1 : 4))],
  inputs: feeds("M", ...parts),
  resources: [{ resource: "floor", site: "A", capacity: 10 }],
  uses: [{ stroke: "M", resource: "floor", amount: 4 }],
  bookings: [
    { resource: "floor", from: date(-400), to: date(4), amount: 5 },
    { resource: "floor", from: date(2), to: date(2), amount: 2 },
    { resource: "floor", from: date(400), to: date(500) },
  ],
};
const { schedule } = (await simulateAll(tables, {}, { replications: 1 })).results[0];
const groups = groupLots(schedule, problemOf(tables).network);
const span = spanOf(schedule);
const names = (rows) => rows.map((row) => row.group?.label ?? row.bar?.lot.stroke ?? "booked");

it("folds a long group, gives overlapping bookings a row each, and opens what a search finds", () => {
  const rows = visibleRows(groups, span, new Set(), "");
  expect(names(rows)).toEqual(["Critical chain", "part 0", "M", "A", "floor", "booked", "booked", "M", "Purchases"]);
  expect(groupsOver(rows, 7)).toEqual(["A", "floor"]);
  expect(names(visibleRows(groups, span, new Set(), "PART 17"))).toEqual(["A", "Purchases", "part 17"]);
});

it("adds up bookings and lots day by day, both last days included", () => {
  const steps = loadSteps(groups[1].groups[0].load, span);
  const days = steps.flatMap(({ from, until, booked, held }) => new Array(until - from).fill(`${booked}+${held}`));
  expect(days).toEqual(["5+0", "5+0", "5+0", "7+0", "5+0", "5+4", "0+4", "0+4"]);
});
