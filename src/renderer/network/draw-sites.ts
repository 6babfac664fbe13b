import type { Stroke } from "../../shared/model/network.ts";
import { formatMoney, plural } from "../components/format.ts";
import { type Drawing, type DrawnEdge, type DrawnNode, type Folds, isDifference } from "./drawing.ts";
import { marksOf, receiptMarksOf, type Scene, uses } from "./scene.ts";

const ROW = 27;
const BAND_GAP = 14;
const LEAST_BAND = 3;

interface Options {
  folds: Folds;
  /** How many suppliers fit, one above the other. */
  rows: number;
  /** Shows the suppliers and lanes that are not used, too. */
  unused: boolean;
}

/**
 * Suppliers left, plants in the middle, the customer right. Each plant has a band with its own suppliers, so a
 * supplier of two plants shows twice and no two supply lines cross.
 */
export function drawSites(scene: Scene, { folds, rows, unused }: Options): Drawing {
  const { selected, other, problem } = scene;
  const inUse = (stroke: Stroke): boolean => uses(selected, stroke) || uses(other, stroke);
  const strokes = [...reachableStrokes(scene)].filter((stroke) => (unused && !other) || inUse(stroke));
  const spend = (some: Stroke[]): number =>
    some.reduce((sum, stroke) => sum + (uses(selected, stroke) ? selected.lotOf.get(stroke.output)!.cost : 0), 0);
  const parts = (some: Stroke[]): string => {
    const [here, there] = [selected, other].map((side) => some.filter((stroke) => uses(side, stroke)).length);
    return other && here !== there ? `${here} vs ${plural(there, "part")}` : here ? plural(here, "part") : "";
  };
  const nodes: DrawnNode[] = [];
  const edges: DrawnEdge[] = [];
  const traits = (some: Stroke[]): Pick<DrawnEdge, "marks" | "strokes"> => ({
    marks: marksOf(scene, some),
    strokes: some.filter(inUse),
  });

  const { site: destination } = problem.order.item;
  const receipts = [...selected.receipts, ...(other?.receipts ?? [])];
  const worksAt = Map.groupBy(strokes, (stroke) => stroke.output.site);
  const sites = new Set(strokes.flatMap(({ output, inputs }) => [output.site, ...inputs.map(({ item }) => item.site)]));
  const isPlant = (site: string): boolean =>
    site !== destination ||
    !selected.lots.length ||
    receipts.some(({ item }) => item.site === site) ||
    strokes.some((stroke) => stroke.output.site === site && stroke.kind !== "transport");
  const plants = [...sites.add(destination)].filter(isPlant).sort();
  // The place of final assembly goes in the middle, where it is nearest to the customer.
  const last = selected.lots.findLast((lot) => lot.stroke.kind !== "transport")?.stroke.output.site;
  if (last !== undefined) plants.splice(plants.length >> 1, 0, ...plants.splice(plants.indexOf(last), 1));

  const share = Math.max(LEAST_BAND, Math.floor(rows / plants.length));
  let top = 0;
  for (const [place, site] of plants.entries()) {
    const id = `site ${site}`;
    const bought = (worksAt.get(site) ?? []).filter((stroke) => stroke.kind === "purchase");
    const urgency = (some: Stroke[]): number =>
      marksOf(scene, some).reduce((_, mark) => (mark === "unused" ? -1 : 1), 0);
    const suppliers = [...Map.groupBy(bought, (stroke) => stroke.supplier)].sort(
      ([, a], [, b]) => urgency(b) - urgency(a) || spend(b) - spend(a),
    );
    const crowded = suppliers.length > share;
    const rest = crowded && !folds.get(id) ? suppliers.splice(share - 1) : [];
    const onOrder = receipts.filter(({ item }) => item.site === site);
    const rowCount = suppliers.length + Math.sign(rest.length) + Math.sign(onOrder.length);
    const height = Math.max(LEAST_BAND, rowCount) * ROW;
    let y = top + (height - (rowCount - 1) * ROW) / 2;
    const addSupplier = (key: string, name: string, some: Stroke[], more: Partial<DrawnNode>): void => {
      const lines = [[name, parts(some)].filter(Boolean).join(" · ")];
      nodes.push({ id: key, shape: "purchase", lines, place: { x: 0, y, width: 260 }, ...traits(some), ...more });
      edges.push({ from: key, to: id, ...traits(some) });
      y += ROW;
    };
    for (const [name, some] of suppliers) {
      const subject = name === undefined ? undefined : ({ kind: "supplier", name } as const);
      addSupplier(JSON.stringify(["supplier", site, name]), name ?? "No supplier named", some, { subject });
    }
    if (onOrder.length) {
      const names = [...new Set(onOrder.map(({ receipt }) => receipt.name))];
      const marks = receiptMarksOf(scene, names);
      const key = `receipts ${id}`;
      const lines = [`Already on order · ${plural(names.length, "receipt")}`];
      nodes.push({
        id: key,
        shape: "purchase",
        lines,
        place: { x: 0, y, width: 260 },
        marks,
        strokes: [],
        subject: { kind: "site", name: site },
      });
      edges.push({ from: key, to: id, marks, strokes: [] });
      y += ROW;
    }
    if (rest.length) {
      const hidden = rest.flatMap(([, some]) => some);
      addSupplier(`more ${id}`, `▸ ${rest.length} more suppliers`, hidden, {
        shape: "stock",
        subject: { kind: "site", name: site },
        fold: "folded",
        holder: id,
      });
    }

    const built = (worksAt.get(site) ?? []).filter((stroke) => stroke.kind === "assembly");
    const count = built.filter((stroke) => uses(selected, stroke)).length;
    const users = [selected, other].filter((side) =>
      [...(side?.grossNeeds.keys() ?? [])].some((item) => item.site === site),
    );
    // A plant that builds nothing may still receive and forward parts.
    const marks = marksOf(scene, built)
      .filter((mark) => mark !== "unused" || !users.length)
      .map((mark) => (users.length === 2 && isDifference(mark) ? "changed" : mark));
    // On an arc, so that no lane passes through a third plant.
    const offset = plants.length > 1 ? (2 * place) / (plants.length - 1) - 1 : 0;
    nodes.push({
      id,
      shape: "site",
      lines: [
        site,
        count ? plural(count, "assembly", "assemblies") : "No assembly",
        ...(count ? [`costing ${formatMoney(spend(built))}`] : []),
      ],
      place: { x: 330 + 220 * (1 - offset ** 2), y: top + height / 2, width: 130 },
      subject: { kind: "site", name: site },
      fold: crowded ? (rest.length ? "folded" : "open") : undefined,
      ...traits(built),
      marks,
    });
    top += height + BAND_GAP;
  }

  const idOf = (site: string): string => (plants.includes(site) ? `site ${site}` : "customer");
  const crossings = strokes.flatMap((stroke) =>
    [...new Set(stroke.inputs.map(({ item }) => item.site))]
      .filter((site) => site !== stroke.output.site)
      .map((site) => ({ stroke, from: idOf(site), to: idOf(stroke.output.site) })),
  );
  for (const lane of Map.groupBy(crossings, ({ from, to }) => JSON.stringify([from, to])).values()) {
    const [{ from, to }] = lane;
    const some = lane.map(({ stroke }) => stroke);
    const count = some.filter(inUse).length;
    const label = to === "customer" ? undefined : parts(some);
    edges.push({ from, to, label, weight: Math.min(1, Math.sqrt(count / 30)), ...traits(some) });
  }
  if (plants.includes(destination)) edges.push({ from: idOf(destination), to: "customer", marks: [], strokes: [] });
  const middle = nodes.find((node) => node.id === `site ${last}`)?.place?.y ?? top / 2;
  nodes.unshift({
    id: "customer",
    shape: "site",
    lines: [problem.order.customer ?? "Customer"],
    marks: [],
    strokes: [],
    subject: { kind: "item", sku: problem.order.item.sku, site: destination },
    place: { x: 770, y: middle, width: 180 },
  });
  return { nodes, edges };
}

function reachableStrokes({ problem, other }: Scene): Set<Stroke> {
  const strokes = new Set(other?.lots.map((lot) => lot.stroke));
  const items = new Set([problem.order.item]);
  for (const item of items) {
    for (const stroke of item.makers) {
      strokes.add(stroke);
      for (const input of stroke.inputs) items.add(input.item);
    }
  }
  return strokes;
}
