import * as fc from "fast-check";
import { expect, test } from "vitest";
import { paperProcedure } from "../../../bench/baselines/paper.ts";
import { dotLines, graphDocument } from "../../../src/shared/orders/hypergraph/formats.ts";
import { arcVector, buildHypergraph, isUnsourced } from "../../../src/shared/orders/hypergraph/hypergraph.ts";
import { cart, frame, tangledProblems } from "./networks.ts";

test("an item with two strokes gets two phantom items and two selection strokes", () => {
  const { nodes, arcs, selectionStrokes, phantomItems } = graphDocument(buildHypergraph(frame(cart)));
  expect(nodes.map(({ name, kind, level }) => `${name} ${kind} ${level}`)).toEqual([
    "M@A operation 0",
    "W@A source 1",
    "F@A selection 1",
    "F@A#1 source 2",
    "F@A#2 operation 2",
    "F@B source 3",
  ]);
  expect(arcs.map(({ from, to, kind, quantity }) => `${from}>${to} ${kind} ${quantity}`)).toEqual([
    "1>0 operation 2",
    "2>0 operation 1",
    "3>2 selection 1",
    "4>2 selection 1",
    "5>4 operation 1",
  ]);
  expect(phantomItems.map(({ stroke }) => stroke)).toEqual(["buy frame", "truck frame"]);
  expect(selectionStrokes[1]).toEqual({ name: "select F@A#2", input: "F@A#2", output: "F@A" });
});

test("a receipt is a source node with an arc of its own", () => {
  const receipts = [{ receipt: "PO-1", sku: "F", site: "A", quantity: 3, date: "2027-06-01" }];
  const graph = buildHypergraph(frame({ ...cart, receipts }));
  const { nodes, arcs } = graphDocument(graph);
  expect(arcs[4]).toEqual({ id: 4, kind: "receipt", from: 5, to: 2, receipt: "PO-1", quantity: 3 });
  expect(nodes[5]).toMatchObject({ name: "F@A on PO-1", kind: "source", receipt: "PO-1" });
  expect(arcVector(graph, ["build", "buy wheel"], ["PO-1"])).toBe("110010");
  expect(arcVector(graph, ["build", "buy wheel", "buy frame"])).toBe("111000");
});

test("an arc vector has a bit set for each arc used", () => {
  const graph = buildHypergraph(frame(cart));
  expect(arcVector(graph, ["build", "buy wheel", "buy frame"])).toBe("11100");
  expect(arcVector(graph, ["build", "buy wheel", "truck frame", "buy frame B"])).toBe("11011");
  expect(arcVector(graph, [])).toBe("00000");
});

test("a ban takes the selection away, and may leave an item with no source", () => {
  const { nodes } = buildHypergraph(frame(cart, { bans: ["buy frame", "buy frame B"] }));
  expect(nodes.map(({ kind }) => kind)).toEqual(["operation", "source", "operation", "source"]);
  expect(nodes.filter(isUnsourced).map(({ name }) => name)).toEqual(["F@B"]);
});

test("no two configurations have the same arc vector", async () => {
  const property = fc.property(tangledProblems, ({ tables, quantity }) => {
    const problem = frame(tables, { quantity });
    const graph = buildHypergraph(problem);
    const vectors = paperProcedure(problem).map(({ strokes }) => arcVector(graph, strokes));
    expect(new Set(vectors).size).toBe(vectors.length);
  });
  await fc.assert(property, { seed: 2013, numRuns: 200 });
});

test("a bill 50,000 levels deep needs no stack", () => {
  const skus = Array.from({ length: 50_000 }, (_, level) => (level ? `P${level}` : "M"));
  const strokes = skus.map((sku) => ({ stroke: sku, sku, site: "A" }));
  const inputs = skus.slice(1).map((sku, level) => ({ stroke: skus[level], sku }));
  const graph = buildHypergraph(frame({ strokes, inputs }));
  expect(arcVector(graph, skus)).toBe("1".repeat(49_999));
});

test("names stay text in a drawing", () => {
  const strokes = [{ stroke: 'a"]; b\\\n&amp;', sku: "M", site: "A" }];
  expect(dotLines(buildHypergraph(frame({ strokes })))[2]).toBe(
    String.raw`  n0 [label="M@A\na\"]; b\\ &amp;amp;", shape=ellipse, peripheries=2];`,
  );
});
