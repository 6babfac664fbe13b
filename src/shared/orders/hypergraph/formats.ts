import { type Arc, arcVector, type GraphNode, type Hypergraph } from "./hypergraph.ts";
import { dateOf } from "../../basics/dates.ts";

/** The hypergraph as plain data. Nodes and arcs refer to nodes by `id`, which is their place in `nodes`. */
export interface GraphDocument {
  terminal: number;
  nodes: (Pick<GraphNode, "name" | "kind" | "phantom" | "level"> & {
    id: number;
    sku: string;
    site: string;
    stock: number;
    stroke?: string;
    receipt?: string;
    cost?: number;
    fixedCost?: number;
    leadTime?: number;
  })[];
  arcs: {
    id: number;
    kind: Arc["kind"];
    from: number;
    to: number;
    stroke?: string;
    receipt?: string;
    quantity: number;
  }[];
  phantomItems: { name: string; item: string; stroke: string }[];
  selectionStrokes: { name: string; input: string; output: string }[];
  /** Present where a configuration was given. */
  arcVector?: string;
}

export function graphDocument(
  graph: Hypergraph,
  strokes?: readonly string[],
  receipts?: readonly string[],
): GraphDocument {
  const selections = graph.arcs.filter((arc) => arc.kind === "selection");
  return {
    terminal: 0,
    nodes: graph.nodes.map(({ index, name, kind, phantom, level, item: { sku, site, stock }, stroke, receipt }) => ({
      ...{ id: index, name, kind, phantom, level, sku, site, stock: phantom || receipt ? 0 : stock },
      ...(receipt && { receipt: receipt.name }),
      ...(stroke && { stroke: stroke.name, cost: stroke.cost, fixedCost: stroke.fixedCost, leadTime: stroke.leadTime }),
    })),
    arcs: graph.arcs.map(({ index, kind, from, to, stroke, quantity }) => {
      const source = stroke ? { stroke: stroke.name } : { receipt: from.receipt!.name };
      return { id: index, kind, from: from.index, to: to.index, ...source, quantity };
    }),
    phantomItems: selections.map(({ from, to, stroke }) => ({ name: from.name, item: to.name, stroke: stroke!.name })),
    selectionStrokes: selections.map(({ from, to }) => ({
      name: `select ${from.name}`,
      input: from.name,
      output: to.name,
    })),
    arcVector: strokes && arcVector(graph, strokes, receipts),
  };
}

/** What makes a node, in words. */
export function originOf(node: GraphNode): string {
  if (node.kind === "selection") return `one of ${node.item.makers.length}`;
  if (node.receipt) return `receipt on ${dateOf(node.receipt.date)}`;
  if (node.stroke) return node.stroke.name;
  return (
    [node.item.stock && "stock", node.item.receipts.length && "receipts"].filter(Boolean).join(" and ") || "no source"
  );
}

const SHAPES: Record<GraphNode["kind"], string> = { source: "ellipse", operation: "box", selection: "diamond" };

function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/[\\"]/g, "\\$&")
      .replace(/&/g, "&amp;")
      .replace(/\p{Cc}+/gu, " ");
  return `"${lines.map(escape).join("\\n")}"`;
}

/** The lines of a Graphviz drawing. With a configuration, its arcs are bold and the others grey. */
export function dotLines(graph: Hypergraph, strokes?: readonly string[], receipts?: readonly string[]): string[] {
  const { nodes, arcs } = graph;
  const vector = arcVector(graph, strokes ?? [], receipts);
  const nodeLine = (node: GraphNode): string => {
    const marks = `${node.phantom ? ", style=dashed" : ""}${node.index ? "" : ", peripheries=2"}`;
    return `  n${node.index} [label=${quote(node.name, originOf(node))}, shape=${SHAPES[node.kind]}${marks}];`;
  };
  const arcLine = ({ index, kind, from, to, quantity }: Arc): string => {
    const label = `a${index}${quantity === 1 ? "" : ` x${quantity}`}`;
    const weight = !strokes ? "" : vector[index] === "1" ? ", penwidth=3" : ", color=gray70";
    return `  n${from.index} -> n${to.index} [label="${label}"${kind === "selection" ? ", style=dashed" : ""}${weight}];`;
  };
  return ["digraph order {", "  rankdir=LR;", ...nodes.map(nodeLine), ...arcs.map(arcLine), "}"];
}
