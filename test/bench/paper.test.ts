import * as fc from "fast-check";
import { expect, test } from "vitest";
import { paperProcedure } from "../../bench/baselines/paper.ts";
import { enumerate } from "../../src/shared/ranking/exact/enumerate.ts";
import { cart, frame, tangledProblems } from "../shared/orders/networks.ts";

const lines = (configurations) =>
  Array.from(configurations, ({ strokes, cost, leadTime }) => `${strokes.toSorted()}: ${cost}, ${leadTime}`).sort();

test("the paper's procedure finds the configurations worked out by hand", () => {
  expect(lines(paperProcedure(frame(cart)))).toEqual([
    "build,buy frame B,buy wheel,truck frame: 155, 11",
    "build,buy frame,buy wheel: 170, 7",
  ]);
});

test("stock that covers an item leaves out its strokes, and stock that does not leaves them in", () => {
  const items = [
    { sku: "F", site: "A", stock: 1 },
    { sku: "W", site: "A", stock: 1 },
  ];
  expect(lines(paperProcedure(frame({ ...cart, items })))).toEqual(["build,buy wheel: 110, 7"]);
});

test("enumerate lists exactly what the paper's procedure finds", async () => {
  const counts = [];
  const property = fc.property(tangledProblems, ({ tables, quantity }) => {
    const problem = frame(tables, { quantity });
    const expected = lines(paperProcedure(problem));
    expect(lines(enumerate(problem))).toEqual(expected);
    counts.push(expected.length);
  });
  await fc.assert(property, { seed: 550, numRuns: 1000 });
  // Agreement on empty lists alone would show nothing.
  expect(counts.filter((count) => count > 1).length).toBeGreaterThan(200);
});
