import type { ElementDefinition } from "cytoscape";
import ELK, { type ELK as Layouter, type ElkNode } from "elkjs/lib/elk-api.js";
import ElkWorker from "elkjs/lib/elk-worker.min.js?worker";
import { DIFFERENCE_SIGNS, type Drawing, type DrawnNode, isDifference, type Position } from "./drawing.ts";
import { FONT_SIZE, fontFamily } from "./styles.ts";

const LINE = 15;
const PADDING = 16;
const WIDEST = 230;

const LAYERED = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.layered.mergeEdges": "true",
  "elk.layered.thoroughness": "3",
  "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
  "elk.layered.spacing.edgeNodeBetweenLayers": "14",
  "elk.spacing.nodeNode": "7",
  "elk.spacing.edgeNode": "8",
};

let layouter: Layouter | undefined;
let ruler: CanvasRenderingContext2D | undefined;

function widthOf(text: string): number {
  ruler ??= document.createElement("canvas").getContext("2d")!;
  ruler.font = `${FONT_SIZE}px ${fontFamily()}`;
  return ruler.measureText(text).width;
}

/** Shortens the name in a line, and keeps the figure that follows it. */
function clip(line: string, width: number): string {
  const [, name, figure = ""] = /^(.*?)( · [^·]*)?$/.exec(line.replace(/\s+/g, " "))!;
  if (widthOf(name + figure) <= width) return name + figure;
  const letters = [...name].slice(0, 60);
  while (letters.length > 3 && widthOf(`${letters.join("")}…${figure}`) > width) letters.pop();
  return `${letters.join("")}…${figure}`;
}

function boxOf({ lines, marks, place, shape }: DrawnNode): { label: string; width: number; height: number } {
  const sign = marks.filter(isDifference).map((mark) => `${DIFFERENCE_SIGNS[mark]} `);
  const clipped = lines.map((line, row) => clip(row ? line : sign.join("") + line, (place?.width ?? WIDEST) - PADDING));
  const points = shape === "selection" || shape === "transport" ? 14 : 0;
  return {
    label: clipped.join("\n"),
    width: place?.width ?? Math.ceil(Math.max(...clipped.map(widthOf))) + PADDING + points,
    height: lines.length * LINE + (shape === "site" ? 22 : 7),
  };
}

/** Cytoscape takes each bend as a share of the way between two centres, and a distance from that line. */
function bendsOf(from: Position, to: Position, points: Position[]): object {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const length = Math.hypot(dx, dy);
  return {
    shares: points.map(({ x, y }) => ((x - from.x) * dx + (y - from.y) * dy) / length ** 2),
    distances: points.map(({ x, y }) => ((y - from.y) * dx - (x - from.x) * dy) / length),
  };
}

/** ELK takes seconds over a drawing of more nodes than this. */
export const SLOW_NODES = 150;

/** ELK cannot be interrupted, so a slow layout that is no longer wanted ends with its worker. */
function arrange(graph: ElkNode, signal: AbortSignal): Promise<ElkNode> {
  const elk = (layouter ??= new ELK({ workerFactory: () => new ElkWorker(), algorithms: ["layered"] }));
  const stop = (): void => {
    elk.terminateWorker();
    layouter = undefined;
  };
  if (graph.children!.length > SLOW_NODES) signal.addEventListener("abort", stop);
  return elk.layout(graph).finally(() => signal.removeEventListener("abort", stop));
}

/** Sizes the nodes and, where the drawing does not place them itself, has ELK place them in a worker. */
export async function layOut({ nodes, edges }: Drawing, signal: AbortSignal): Promise<ElementDefinition[]> {
  const boxes = new Map(nodes.map((node) => [node.id, boxOf(node)]));
  const centres = new Map<string, Position | undefined>(
    nodes.map(({ id, place }) => [id, place && { x: place.x, y: place.y }]),
  );
  const bends = new Map<number, Position[] | undefined>();
  const placed = nodes.every((node) => node.place);
  if (!placed) {
    const labelled = edges.some((edge) => edge.label);
    const result = await arrange(
      {
        id: "drawing",
        layoutOptions: {
          ...LAYERED,
          "elk.layered.spacing.nodeNodeBetweenLayers": labelled ? "58" : "24",
          "elk.layered.spacing.edgeNodeBetweenLayers": labelled ? "52" : "14",
        },
        children: Array.from(boxes, ([id, { width, height }]) => ({ id, width, height })),
        edges: edges.map(({ from, to }, index) => ({
          id: `edge ${index}`,
          sources: [from],
          targets: [to],
        })),
      },
      signal,
    );
    for (const { id, x, y, width, height } of result.children!)
      centres.set(id, { x: x! + width! / 2, y: y! + height! / 2 });
    for (const [index, edge] of result.edges!.entries()) bends.set(index, edge.sections?.[0]?.bendPoints);
  }
  return [
    ...nodes.map(({ id, shape, marks }) => ({
      data: { id, ...boxes.get(id) },
      position: centres.get(id),
      classes: [shape, ...marks],
    })),
    ...edges.map(({ from, to, label = "", marks, weight, choice }, index) => {
      const points = bends.get(index);
      const route = points?.length ? bendsOf(centres.get(from)!, centres.get(to)!, points) : undefined;
      const sign = placed && label ? marks.filter(isDifference).map((mark) => `${DIFFERENCE_SIGNS[mark]} `) : [];
      // Nearer its start than its end, so that the labels of two opposite lanes stay apart.
      const start = centres.get(from)!;
      const end = centres.get(to)!;
      const labelOffset = 0.38 * Math.hypot(end.x - start.x, end.y - start.y) - 30;
      const course = route ? "bent" : placed ? (weight === undefined ? "supply" : "lane") : "level";
      return {
        data: {
          id: `edge ${index}`,
          source: from,
          target: to,
          label: sign.join("") + label,
          labelOffset,
          weight,
          ...route,
        },
        classes: [course, ...marks, ...(choice ? ["choice"] : [])],
      };
    }),
  ];
}
