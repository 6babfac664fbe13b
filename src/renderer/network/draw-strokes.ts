import { partName } from "../../shared/model/words.ts";
import type { Lot } from "../../shared/model/lots.ts";
import type { Item, Stroke } from "../../shared/model/network.ts";
import { formatNumber, plural } from "../components/format.ts";
import { type Drawing, type DrawnEdge, type DrawnNode, itemId, itemSubject, placedName, sourceOf } from "./drawing.ts";
import { below, type BillOptions, foldBill, inputsOf, isBuilt } from "./fold-bill.ts";
import { differingItems, holdsUp, lotsOf, marksOf, receiptMarksOf, receiptsOf, type Scene, uses } from "./scene.ts";

const days = (count: number): string => `${formatNumber(count)} d`;
const describe = ({ stroke, duration }: Lot): string => `${sourceOf(stroke)} · ${days(duration)}`;

/** The bill: a node for each lot, with what is folded into it counted on its last line. */
export function drawStrokes(scene: Scene, options: BillOptions & { unused: boolean }): Drawing {
  const shown = foldBill(scene, options);
  const differing = new Set(differingItems(scene));
  const nodes: DrawnNode[] = [];
  const edges: DrawnEdge[] = [];
  for (const [item, inputs] of shown) {
    const hidden = inputsOf(scene, item).filter((input) => !inputs.includes(input));
    const node = lotNode(scene, item, inputs.length > 0 && !isBuilt(scene, item));
    if (hidden.length) {
      const inside = [...below(scene, hidden).keys()];
      const skus = (items: Item[]): number => new Set(items.map(({ sku }) => sku)).size;
      const changed = skus(inside.filter((other) => differing.has(other)));
      const count = plural(skus(inside), inputs.length ? "more part" : "part");
      node.lines.push(`▸ ${count}${changed ? `, ${changed} ≠` : ""}`);
    }
    if (isBuilt(scene, item)) node.fold = hidden.length ? "folded" : "open";
    nodes.push(node);
    for (const input of inputs) edges.push(inputEdge(scene, input, item));
  }
  if (options.unused && !scene.other) addAlternatives(scene, [...shown.keys()], options.rows, { nodes, edges });
  return { nodes, edges };
}

/** A transport next to the part that it carries need not name it again. */
function lotNode(scene: Scene, item: Item, brief: boolean): DrawnNode {
  const lots = lotsOf(scene, item);
  const strokes = lots.map((lot) => lot.stroke);
  const base = { id: itemId(item), title: placedName(item), subject: itemSubject(item), strokes };
  const need = scene.selected.grossNeeds.get(item) ?? scene.other?.grossNeeds.get(item) ?? 1;
  const name = `${need === 1 ? "" : `${formatNumber(need)} × `}${partName(item)}`;
  const receipts = receiptsOf(scene, item);
  const names = receipts.map(({ receipt }) => receipt.name);
  const awaited =
    receipts.length &&
    `${names.length > 1 ? plural(names.length, "receipt") : names[0]} · ${days(receipts.at(-1)!.arrival)}`;
  const receiptMarks = awaited ? receiptMarksOf(scene, names) : [];
  if (awaited && !lots.length)
    return { ...base, shape: "stock", lines: [name, `On order: ${awaited}`], marks: receiptMarks };
  if (!lots.length) return { ...base, shape: "stock", lines: [name, `In stock in ${item.site}`], marks: [] };
  const [lot, rival] = lots;
  const short = brief && !rival && !awaited;
  const lines = short ? [`To ${item.site}`, days(lot.duration)] : [name, describe(lot)];
  if (rival) lines.push(`other: ${describe(rival)}`);
  if (awaited) lines.push(`on order: ${awaited}`);
  const marks = marksOf(scene, strokes);
  return {
    ...base,
    about: short ? describe(lot) : undefined,
    shape: lot.stroke.kind,
    lines,
    marks: scene.other && receiptMarks.length ? ["changed"] : marks.length ? marks : receiptMarks,
  };
}

function inputEdge(scene: Scene, input: Item, item: Item): DrawnEdge {
  const lots = lotsOf(scene, item).filter((lot) => lot.stroke.inputs.some((line) => line.item === input));
  const strokes = lots.map((lot) => lot.stroke);

  const marks = marksOf(scene, strokes).filter(
    (mark) => mark !== "changed" && (mark !== "critical" || holdsUp(scene.selected, input, lots[0])),
  );
  return { from: itemId(input), to: itemId(item), marks, strokes };
}

function otherWay(stroke: Stroke, used: Stroke): string {
  const source = sourceOf(stroke);
  if (source === sourceOf(used))
    return stroke.kind === "assembly"
      ? "built another way"
      : `${stroke.supplier ?? "another way"} · ${days(stroke.leadTime)}`;
  return stroke.kind === "purchase" ? source : source[0].toLowerCase() + source.slice(1);
}

/** Each unused stroke where there is room. Otherwise one node for each item, and then only along the critical path. */
function addAlternatives(scene: Scene, items: Item[], rows: number, { nodes, edges }: Drawing): void {
  const unusedOf = (item: Item): Stroke[] =>
    scene.selected.lotOf.has(item) ? item.makers.filter((stroke) => !uses(scene.selected, stroke)) : [];
  const open = items.filter((item) => unusedOf(item).length);
  const roomForAll = open.reduce((count, item) => count + Math.min(2, unusedOf(item).length), 0) <= rows;
  for (const item of roomForAll ? open : open.filter((one) => scene.chain.includes(one))) {
    const strokes = unusedOf(item);
    const lines =
      roomForAll && strokes.length <= 2
        ? strokes.map((stroke) => `or ${otherWay(stroke, scene.selected.lotOf.get(item)!.stroke)}`)
        : [plural(strokes.length, "other way")];
    for (const [place, line] of lines.entries()) {
      const id = `${itemId(item)} or ${place}`;

      nodes.push({
        id,
        about: strokes.length === lines.length ? strokes[place].name : undefined,
        shape: strokes[place].kind,
        lines: [line],
        marks: ["unused"],
        strokes: [],
        subject: itemSubject(item),
      });
      edges.push({ from: id, to: itemId(item), marks: ["unused"], strokes: [] });
    }
  }
}
