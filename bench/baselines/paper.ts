// Steps 3 to 5 of Maheut and Garcia-Sabater (2013), as the paper gives them: every vector first, and then filters.
import {
  type Arc,
  buildHypergraph,
  type GraphNode,
  type Hypergraph,
} from "../../src/shared/orders/hypergraph/hypergraph.ts";
import { type Configuration, configurationOf, evaluateChoice } from "../../src/shared/model/configuration.ts";
import type { Stroke } from "../../src/shared/model/network.ts";
import type { Problem } from "../../src/shared/model/problem.ts";

const MOST_BITS = 30;

/** What is switched on: arcs, source nodes, and the items that are taken from stock alone. */
interface Switches {
  arcs: boolean[];
  sources: boolean[];
  fromStock: boolean[];
}

/** A bit for each selection arc. The paper has no stock: here an item that has some gets a bit too, "stock alone". */
function freeBits({ nodes, arcs }: Hypergraph): (Arc | GraphNode)[] {
  return [
    ...arcs.filter((arc) => arc.kind === "selection"),
    ...nodes.filter((node) => !node.phantom && node.item.stock),
  ];
}

/** The M of the 2^M vectors that `paperProcedure` goes through. */
export function vectorBits(problem: Problem): number {
  return freeBits(buildHypergraph(problem)).length;
}

/** Every configuration of the order. Takes time in proportion to 2^M. */
export function paperProcedure(problem: Problem): Configuration[] {
  const graph = buildHypergraph(problem);
  const bits = freeBits(graph);
  if (bits.length > MOST_BITS) throw new RangeError(`2^${bits.length} arc vectors are too many to go through.`);
  const entering = graph.nodes.map((node) => graph.arcs.filter((arc) => arc.to === node));
  const rivals = graph.nodes
    .map((node) =>
      bits.reduce((mask, bit, place) => (("to" in bit ? bit.to : bit) === node ? mask | (1 << place) : mask), 0),
    )
    .filter(Boolean);

  const found = new Map<string, Configuration | undefined>();
  // Step 3.1: all the vectors, with the operation arcs set in each.
  for (let vector = 0; vector < 2 ** bits.length; vector++) {
    // Step 3.2: at most one arc into each selection node. Step 4.4 below also drops all that step 3.3 would.
    if (rivals.some((mask) => vector & mask & ((vector & mask) - 1))) continue;
    const on: Switches = {
      arcs: graph.arcs.map((arc) => arc.kind === "operation"),
      sources: graph.nodes.map((node) => node.kind === "source" && node.stroke !== undefined),
      fromStock: graph.nodes.map(() => false),
    };
    for (const [place, bit] of bits.entries())
      ("to" in bit ? on.arcs : on.fromStock)[bit.index] = !!(vector & (1 << place));
    if (!activatesTerminal(graph, entering, on)) continue;
    // Steps 4.5 and 4.6: switch each arc and source off, and back on where the terminal node needs it.
    for (const switches of [on.arcs, on.sources]) {
      for (let index = switches.length - 1; index >= 0; index--) {
        if (!switches[index]) continue;
        switches[index] = false;
        switches[index] = !activatesTerminal(graph, entering, on);
      }
    }
    const key = [...on.arcs, ...on.sources].map(Number).join("");
    if (!found.has(key)) found.set(key, assess(problem, graph, on));
  }
  return [...found.values()].filter((configuration) => configuration !== undefined);
}

/** Steps 4.1 to 4.4. The paper's one pass from the last node is repeated, since parts can be shared and lanes loop. */
function activatesTerminal({ nodes }: Hypergraph, entering: Arc[][], on: Switches): boolean {
  const active = nodes.map(({ index }) => on.sources[index] || on.fromStock[index]);
  const carries = (arc: Arc): boolean => on.arcs[arc.index] && active[arc.from.index];
  for (let changed = true; changed && !active[0];) {
    changed = false;
    for (let index = nodes.length - 1; index >= 0; index--) {
      const { kind } = nodes[index];
      if (active[index] || kind === "source") continue;
      active[index] = kind === "operation" ? entering[index].every(carries) : entering[index].some(carries);
      changed ||= active[index];
    }
  }
  return active[0];
}

/** Step 5. Only quantities tell whether stock covers an item or a lot is too large, so some vectors fail here. */
function assess({ order }: Problem, { nodes, arcs }: Hypergraph, on: Switches): Configuration | undefined {
  const strokes: Stroke[] = [
    ...arcs.filter(({ index }) => on.arcs[index]).flatMap((arc) => arc.stroke ?? []),
    ...nodes.filter(({ index }) => on.sources[index]).map((node) => node.stroke!),
  ];
  const chosen = new Map(strokes.map((stroke) => [stroke.output, stroke]));
  const result = evaluateChoice(order, (item) => chosen.get(item));
  return "flaw" in result || result.lots.length !== chosen.size ? undefined : configurationOf(result);
}
