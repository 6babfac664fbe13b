import { itemName } from "../../data/items.ts";
import type { Item, Receipt, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";

/** An item, real or phantom. */
export interface GraphNode {
  /** Its place in `Hypergraph.nodes`. */
  index: number;
  /** `P01@A`, and `P01@A#2` for the phantom item that its second stroke makes. */
  name: string;
  /** A source needs no arc, an operation needs all its arcs, and a selection needs one. */
  kind: "source" | "operation" | "selection";
  /** For a phantom item, the real one that it stands for. */
  item: Item;
  phantom: boolean;
  /** The fewest arcs from it to the terminal node. */
  level: number;
  /** What makes it. A selection node has none, nor has a source that no stroke makes. */
  stroke?: Stroke;
  /** For the source node that stands for a receipt of `item`. */
  receipt?: Receipt;
}

export interface Arc {
  /** Its place in `Hypergraph.arcs`, and so in an arc vector. */
  index: number;
  /**
   * A selection arc is a selection stroke: it turns a phantom item into the real one at no cost and in no time.
   * A receipt arc is used where its receipt is taken, whatever the item's other arcs do.
   */
  kind: "operation" | "selection" | "receipt";
  from: GraphNode;
  to: GraphNode;
  /** The arc is used exactly where this stroke is: the one that takes the input, or the one that is selected. A receipt arc has none. */
  stroke?: Stroke;
  /** Units that one run takes, or that the receipt brings. */
  quantity: number;
}

/** Steps 1 and 2 of Maheut and Garcia-Sabater (2013), over the strokes that an order can reach. */
export interface Hypergraph {
  /** Level by level. The first is the terminal node: the order's item. */
  nodes: GraphNode[];
  /** In the order of the nodes that they enter. */
  arcs: Arc[];
  /** By the name of the stroke. */
  arcsOfStroke: Map<string, Arc[]>;
  arcOfReceipt: Map<string, Arc>;
}

export function buildHypergraph({ order }: Problem): Hypergraph {
  const nodes: GraphNode[] = [];
  const arcs: Arc[] = [];
  const arcsOfStroke = new Map<string, Arc[]>();
  const arcOfReceipt = new Map<string, Arc>();
  const realNodes = new Map<Item, GraphNode>();

  const addNode = (item: Item, level: number, makers: Stroke[], suffix = ""): GraphNode => {
    const stroke = makers.length === 1 ? makers[0] : undefined;
    const kind = makers.length > 1 ? "selection" : stroke?.inputs.length ? "operation" : "source";
    nodes.push({ index: nodes.length, name: itemName(item) + suffix, kind, item, phantom: !!suffix, level, stroke });
    return nodes[nodes.length - 1];
  };
  const addArc = (kind: Arc["kind"], from: GraphNode, to: GraphNode, stroke: Stroke, quantity: number): void => {
    const arc = { index: arcs.length, kind, from, to, stroke, quantity };
    arcs.push(arc);
    if (!arcsOfStroke.get(stroke.name)?.push(arc)) arcsOfStroke.set(stroke.name, [arc]);
  };
  const nodeOf = (item: Item, level: number): GraphNode => {
    if (!realNodes.has(item)) realNodes.set(item, addNode(item, level, item.makers));
    return realNodes.get(item)!;
  };

  nodeOf(order.item, 0);
  // The array grows while it is read, which makes this a breadth-first walk.
  for (const node of nodes) {
    const below = node.level + 1;
    if (node.kind === "selection") {
      for (const [place, stroke] of node.item.makers.entries()) {
        addArc("selection", addNode(node.item, below, [stroke], `#${place + 1}`), node, stroke, 1);
      }
    } else if (node.stroke) {
      for (const { item, quantity } of node.stroke.inputs) {
        addArc("operation", nodeOf(item, below), node, node.stroke, quantity);
      }
    }
    for (const receipt of node.phantom || node.receipt ? [] : node.item.receipts) {
      const { item } = node;
      const name = `${itemName(item)} on ${receipt.name}`;
      const from: GraphNode = {
        index: nodes.length,
        name,
        kind: "source",
        item,
        phantom: false,
        level: below,
        receipt,
      };
      const arc: Arc = { index: arcs.length, kind: "receipt", from, to: node, quantity: receipt.quantity };
      nodes.push(from);
      arcs.push(arc);
      arcOfReceipt.set(receipt.name, arc);
    }
  }
  return { nodes, arcs, arcsOfStroke, arcOfReceipt };
}

/** A configuration's reduced arc vector: for each arc in turn, `1` where it is used and `0` where not. */
export function arcVector(
  { arcs, arcsOfStroke, arcOfReceipt }: Hypergraph,
  strokes: readonly string[],
  receipts: readonly string[] = [],
): string {
  const bits = new Array<0 | 1>(arcs.length).fill(0);
  for (const name of strokes) for (const { index } of arcsOfStroke.get(name) ?? []) bits[index] = 1;
  for (const name of receipts) if (arcOfReceipt.has(name)) bits[arcOfReceipt.get(name)!.index] = 1;
  return bits.join("");
}

/** An item that has no stroke, stock or receipt, and so rules out whatever needs it. */
export function isUnsourced({ kind, stroke, item }: GraphNode): boolean {
  return kind === "source" && !stroke && !item.stock && !item.receipts.length;
}
