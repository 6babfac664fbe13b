import { describe, expect, test } from "vitest";
import { generateMachine } from "../../../bench/machines.ts";
import { drawHypergraph } from "../../../src/renderer/network/draw-hypergraph.ts";
import { drawSites } from "../../../src/renderer/network/draw-sites.ts";
import { drawStrokes } from "../../../src/renderer/network/draw-strokes.ts";
import { itemId } from "../../../src/renderer/network/drawing.ts";
import { differingItems, sceneOf as sceneOfSources } from "../../../src/renderer/network/scene.ts";
import { buildHypergraph } from "../../../src/shared/orders/hypergraph/hypergraph.ts";
import { configurationOf, evaluateChoice } from "../../../src/shared/model/configuration.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { cart, frame } from "../../shared/orders/networks.ts";

const sceneOf = (problem, strokes, others?) => sceneOfSources(problem, { strokes }, others && { strokes: others });

const NEAR = ["build", "buy wheel", "buy frame"];
const FAR = ["build", "buy wheel", "truck frame", "buy frame B"];
const options = { detail: "overview", folds: new Map(), rows: 10, unused: true };
const words = ({ nodes }) => nodes.map(({ lines, marks }) => `${lines.join(" | ")} [${marks}]`);

describe("a small order", () => {
  test("the bill marks the longest chain and shows the unused source", () => {
    expect(words(drawStrokes(sceneOf(frame(cart), FAR), options))).toEqual([
      "M | Built in A · 2 d [critical]",
      "2 × W | Wheels · 5 d []",
      "To A | 2 d [critical]",
      "F | Far · 7 d [critical]",
      "or Near [unused]",
    ]);
    const { edges } = drawStrokes(sceneOf(frame(cart), NEAR), options);
    expect(edges.filter(({ marks }) => marks.includes("critical")).map(({ from }) => from)).toEqual(['["W","A"]']);
  });

  test("a comparison marks both sides, even where the other uses a banned stroke", () => {
    const scene = sceneOf(frame(cart, { bans: ["truck frame"] }), NEAR, FAR);
    expect(words(drawStrokes(scene, options))).toEqual([
      "M | Built in A · 2 d []",
      "2 × W | Wheels · 5 d []",
      "F | Near · 3 d | other: From B · 2 d [changed]",
      "F | Far · 7 d [dropped]",
    ]);
    expect(differingItems(scene).map(itemId)).toEqual(['["F","A"]', '["F","B"]']);
  });

  test("suppliers stand left of the plants, and the customer right", () => {
    const { nodes, edges } = drawSites(sceneOf(frame(cart), FAR), options);
    const xs = (shape) => nodes.slice(1).flatMap((node) => (node.shape === shape ? [node.place.x] : []));
    expect(Math.max(...xs("purchase"))).toBeLessThan(Math.min(...xs("site")));
    expect(Math.max(...xs("site"))).toBeLessThan(nodes[0].place.x);
    expect(words({ nodes })).toContain("Near [unused]");
    expect(edges).toContainEqual(expect.objectContaining({ from: "site B", to: "site A", label: "1 part" }));
  });

  test("the hypergraph's arcs carry the bits of the arc vector", () => {
    const problem = frame(cart);
    const { edges } = drawHypergraph(sceneOf(problem, FAR), buildHypergraph(problem), options);
    expect(edges.map(({ label }) => label)).toEqual(["a0=1", "a1=1", "a2=0", "a3=1", "a4=1"]);
  });

  test("an order that stock covers is drawn too", () => {
    const problem = frame({ ...cart, items: [{ sku: "M", site: "A", stock: 1 }] });
    const scene = sceneOf(problem, []);
    expect(words(drawStrokes(scene, options))).toEqual(["M | In stock in A []"]);
    expect(drawSites(scene, { ...options, unused: false }).edges.map(({ from }) => from)).toEqual(["site A"]);
    expect(drawHypergraph(scene, buildHypergraph(problem), options).nodes[0].marks).toEqual([]);
  });
});

describe("300 parts, some of them shared", () => {
  const problem = frameProblem(generateMachine({ sharedShare: 0.1 }), { order: "SO-2041" }, "2027-01-01");
  // The first stroke that can run for each item makes some configuration.
  const firsts = new Map();
  for (let pass = 0; pass < 12; pass++) {
    for (const stroke of problem.network.strokes) {
      if (!firsts.has(stroke.output) && stroke.inputs.every(({ item }) => firsts.has(item)))
        firsts.set(stroke.output, stroke);
    }
  }
  const scene = sceneOf(problem, configurationOf(evaluateChoice(problem.order, (item) => firsts.get(item))).strokes);
  const drawn = ({ nodes }) => nodes.flatMap((node) => node.strokes.map(({ name }) => name)).sort();
  const { lots } = scene.selected;

  test("every first picture is small, and no edge dangles", () => {
    const graph = buildHypergraph(problem);
    for (const { nodes, edges } of [
      drawSites(scene, options),
      drawStrokes(scene, options),
      drawHypergraph(scene, graph, options),
    ]) {
      expect(nodes.length).toBeLessThan(40);
      const ids = new Set(nodes.map(({ id }) => id));
      expect(ids.size).toBe(nodes.length);
      expect(edges.filter(({ from, to }) => !ids.has(from) || !ids.has(to))).toEqual([]);
    }
  });

  test("the overview shows a whole longest chain, and all parts shows every lot once", () => {
    const chain = scene.chain.map((item) => scene.selected.lotOf.get(item));
    expect(chain.reduce((days, lot) => days + lot.duration, 0)).toBe(scene.selected.leadTime);
    expect(drawn(drawStrokes(scene, options))).toEqual(expect.arrayContaining(chain.map((lot) => lot.stroke.name)));
    expect(drawn(drawStrokes(scene, { ...options, detail: "parts" }))).toEqual(
      lots.map((lot) => lot.stroke.name).sort(),
    );
  });

  test("folded suppliers still count every purchase", () => {
    const { nodes } = drawSites(scene, options);
    const counted = nodes
      .filter(({ place }) => place.x === 0)
      .map(({ lines }) => Number(/(\d+) parts?$/.exec(lines[0])?.[1] ?? 0));
    expect(counted.reduce((a, b) => a + b)).toBe(lots.filter(({ stroke }) => stroke.kind === "purchase").length);
  });

  test("a part that is sought shows, and an opened assembly shows all its inputs", () => {
    const before = drawStrokes(scene, options);
    const { stroke } = lots.find((lot) => !drawn(before).includes(lot.stroke.name));
    expect(drawn(drawStrokes(scene, { ...options, sought: stroke.output }))).toContain(stroke.name);
    const { id, strokes } = before.nodes.findLast(({ fold }) => fold === "folded");
    const after = drawStrokes(scene, { ...options, unused: false, folds: new Map([[id, true]]) });
    expect(after.edges.filter(({ to }) => to === id)).toHaveLength(strokes[0].inputs.length);
  });
});

test("a bill 5,000 levels deep is drawn a stretch at a time", () => {
  const skus = Array.from({ length: 5000 }, (_, level) => (level ? `P${level}` : "M"));
  const strokes = skus.map((sku) => ({ stroke: sku, sku, site: "A", leadTime: 1 }));
  const problem = frame({ strokes, inputs: skus.slice(1).map((sku, level) => ({ stroke: skus[level], sku })) });
  const scene = sceneOf(problem, skus);
  expect(drawStrokes(scene, options).nodes.at(-1).lines.at(-1)).toMatch(/^▸ 4\D?959 parts$/);
  const { nodes } = drawStrokes(scene, { ...options, sought: problem.network.findItem("P4999", "A") });
  expect(nodes.length).toBeLessThan(50);
  expect(nodes.at(-1).lines[0]).toBe("P4999");
});
