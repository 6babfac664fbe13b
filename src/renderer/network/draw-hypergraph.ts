import { originOf } from "../../shared/orders/hypergraph/formats.ts";
import type { Arc, GraphNode, Hypergraph } from "../../shared/orders/hypergraph/hypergraph.ts";
import type { Item, Stroke } from "../../shared/model/network.ts";
import { type Drawing, type DrawnNode, type Folds, itemId, itemSubject, type Mark } from "./drawing.ts";
import { holdsUp, lotsOf, marksOf, receiptMarksOf, type Scene, uses } from "./scene.ts";

interface Options {
  folds: Folds;
  /** How many branches fit, one above the other. */
  rows: number;
  root?: Item;
  sought?: Item;
}

const MOST_LEVELS = 6;
const SHAPES = { source: "purchase", operation: "assembly", selection: "selection" } as const;

const idOf = ({ item, phantom, stroke, receipt }: GraphNode): string =>
  `${itemId(item)}${phantom ? stroke!.name : ""}${receipt ? ` on ${receipt.name}` : ""}`;

/** The hypergraph from its terminal node down, opened along the arcs in use as far as there is room. */
export function drawHypergraph(scene: Scene, graph: Hypergraph, { folds, rows, root, sought }: Options): Drawing {
  const entering = Map.groupBy(graph.arcs, (arc) => arc.to);
  const nodeOf = (item?: Item): GraphNode | undefined =>
    graph.nodes.find((node) => node.item === item && !node.phantom && !node.receipt);
  const strokesOf = ({ phantom, stroke, item }: GraphNode): Stroke[] =>
    phantom ? [stroke!] : lotsOf(scene, item).map((lot) => lot.stroke);
  const marksAt = (node: GraphNode): Mark[] => {
    if (node.receipt) return receiptMarksOf(scene, [node.receipt.name]);
    const supplied = !node.phantom && !strokesOf(node).length && scene.selected.grossNeeds.has(node.item);
    return supplied ? [] : marksOf(scene, strokesOf(node));
  };
  const inUse = (node: GraphNode): boolean => !marksAt(node).includes("unused");

  const onChain = (node: GraphNode): boolean => inUse(node) && scene.chain.includes(node.item);

  const walk = (top: GraphNode, opens: (node: GraphNode, level: number) => boolean): Map<GraphNode, Arc[]> => {
    const shown = new Map<GraphNode, Arc[]>();
    const levels = new Map([[top, 0]]);
    for (const [node, level] of levels) {
      const arcs = entering.has(node) && opens(node, level) ? entering.get(node)! : [];
      shown.set(node, arcs);
      for (const { from } of arcs) if (!levels.has(from)) levels.set(from, level + 1);
    }
    return shown;
  };
  const fitted = (top: GraphNode): Set<GraphNode> => {
    const opened = new Set<GraphNode>();
    let spare = rows - 1;
    for (const deserves of [onChain, inUse]) {
      walk(top, (node, level) => {
        if (opened.has(node)) return true;
        const added = entering.get(node)!.length - 1;
        if (level && (!deserves(node) || added > spare || level >= MOST_LEVELS)) return false;
        spare -= added;
        opened.add(node);
        return true;
      });
    }
    return opened;
  };
  let top = nodeOf(root) ?? graph.nodes[0];
  let opened = fitted(top);
  const wanted = nodeOf(sought);
  if (wanted && !walk(top, (node) => opened.has(node)).has(wanted)) opened = fitted((top = wanted));
  const shown = walk(top, (node) => folds.get(idOf(node)) ?? opened.has(node));

  const nodes = Array.from(shown, ([node, arcs]): DrawnNode => {
    const hidden = (entering.get(node)?.length ?? 0) - arcs.length;
    const marks = marksAt(node);
    return {
      id: idOf(node),
      shape: node.kind === "source" && !node.stroke ? "stock" : SHAPES[node.kind],
      lines: [`${node.name}${hidden ? ` ▸${hidden}` : ""}`],
      title: node.name,
      about: `${node.kind} node: ${originOf(node)}`,
      marks: node.phantom ? [...marks, "phantom"] : marks,
      strokes: [],
      subject: itemSubject(node.item),
      fold: hidden ? "folded" : arcs.length ? "open" : undefined,
    };
  });
  const edges = [...shown.values()].flat().map(({ index, kind, from, to, stroke }) => {
    const ends = { from: idOf(from), to: idOf(to), strokes: [] };
    if (!stroke) {
      const taken = scene.selected.receipts.some(({ receipt }) => receipt === from.receipt);
      return { ...ends, label: `a${index}=${Number(taken)}`, marks: marksAt(from), choice: true };
    }
    const late = (): boolean =>
      kind === "selection" || holdsUp(scene.selected, from.item, scene.selected.lotOf.get(to.item)!);
    const marks = marksOf(scene, [stroke]).filter((mark) => mark !== "critical" || late());
    const label = `a${index}=${Number(uses(scene.selected, stroke))}`;
    return { ...ends, label, marks, choice: kind === "selection" };
  });
  return { nodes, edges };
}
