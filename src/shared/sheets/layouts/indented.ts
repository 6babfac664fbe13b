import { scaled } from "../../basics/scaled.ts";
import { quoted } from "../../data/validate/cell.ts";
import { isBomExplorer } from "../columns/choose.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField, isMapped } from "../columns/layout.ts";
import { askForProduct, derived, type ListContext } from "./context.ts";
import type { BillContent, Mention } from "./recipes.ts";

/* A bill whose rows are nested by their levels (0, 1, 2 or ..2) or by an outline (1, 1.1, 1.2). */

interface Node extends Mention {
  depth: number;
  parts: Node[];
  parent?: Node;
}

const OUTLINE = /^\d+(?:[.,]\d+)*\.?$/;

/** `1.2` and `1.2.0` are both the second part of `1`, which may be written `1.0`. */
function outlinePath(text: string): string[] | undefined {
  if (!OUTLINE.test(text)) return undefined;
  const path = text.match(/\d+/g)!.map((step) => step.replace(/^0+(?=\d)/, ""));
  while (path.at(-1) === "0") path.pop();
  return path;
}

function depthOf(level: string): number | undefined {
  const digits = /^(?:level|l|[.…\s*_>+-]*)\s*(\d+)(?:[.,]0+)?\.*$/i.exec(level)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function nodeOf(entry: Entry, depth: number): Node {
  return { entry, sku: String(entry.row.sku ?? ""), site: "", depth, parts: [] };
}

function refuseLevel(entry: Entry, key: string, { refuse }: ListContext): void {
  const level = entry.row[key];
  const message = level === undefined ? `The ${key} is empty.` : `${quoted(level)} is not a level.`;
  refuse(entry, key, message, "Write 0 for the product, 1 for its parts, 2 for theirs.");
}

function nestByLevels(entries: Entry[], context: ListContext): Node[] {
  const nodes: Node[] = [];
  const path: Node[] = [];
  let top: number | undefined;
  for (const entry of entries) {
    const depth = depthOf(String(entry.row.level));
    if (depth === undefined) {
      refuseLevel(entry, "level", context);
      continue;
    }
    top ??= depth;
    while (path.length && path.at(-1)!.depth >= depth) path.pop();
    const node = { ...nodeOf(entry, depth), parent: path.at(-1) };
    if (depth < top) {
      context.refuse(entry, "level", `Level ${depth} comes after its parts.`, "List each assembly above its parts.");
      top = depth;
    } else if (node.parent && depth > node.parent.depth + 1) {
      const message = `${quoted(node.sku)} is at level ${depth}, right under ${quoted(node.parent.sku)} at level ${node.parent.depth}.`;
      context.refuse(entry, "level", message, "Correct the level, or add the assembly that is missing between them.");
    }
    path.push(node);
    nodes.push(node);
  }
  return nodes;
}

/** Each row goes under the row whose number its own begins with, wherever that stands. */
function nestByOutline(entries: Entry[], key: string, context: ListContext): Node[] {
  const numbered = entries.flatMap((entry) => {
    const path = outlinePath(String(entry.row[key]));
    if (!path) refuseLevel(entry, key, context);
    return path ? { path, node: nodeOf(entry, path.length) } : [];
  });
  // Numbers start again for each product, so the latest row of a number counts, and before there is one the first.
  const byNumber = new Map(numbered.toReversed().map(({ path, node }) => [path.join("."), node]));
  const top = numbered.reduce((least, { path }) => Math.min(least, path.length), Infinity);
  for (const { path, node } of numbered) {
    byNumber.set(path.join("."), node);
    if (path.length === top) continue;
    const above = path.slice(0, -1).join(".");
    node.parent = byNumber.get(above);
    if (node.parent) continue;
    const message = `${quoted(node.sku)} has the number ${path.join(".")}, but no row has the number ${above || 0}.`;
    context.refuse(node.entry, key, message, "Correct the number, or add the assembly that is missing.");
  }
  return numbered.map(({ node }) => node);
}

/** A list of all of level 1, then all of level 2, looks like one in which the last row of level 1 has all the parts. */
function checkLevelByLevel(nodes: Node[], context: ListContext): void {
  if (nodes.some((node, at) => at > 0 && node.depth < nodes[at - 1].depth)) return;
  const last = nodes.find((node, at) => node.parts.length && nodes[at - 1]?.depth === node.depth);
  if (!last) return;
  const hasSource = ({ sku, entry: { row } }: Node): boolean =>
    context.offered.has(sku) || (row.cost ?? row.rolledCost ?? row.lineTotal ?? row.stock) !== undefined;
  const bare = nodes.find((node) => node.depth === last.depth && node !== last && !hasSource(node));
  const positions = last.parts.map(({ entry }) => Number(entry.row.position));
  const restarts = positions.some((position, at) => position <= positions[at - 1]);
  if (!bare && !restarts) return;
  const fix = "Export the bill with each assembly above its own parts, or with a Parent column.";
  const message = `The rows seem to be listed level by level, so all of level ${last.depth + 1} would go into ${quoted(last.sku)}${bare ? ` and none into ${quoted(bare.sku)}` : ""}.`;
  const isSure =
    (restarts && (bare !== undefined || positions.filter((position) => position === positions[0]).length > 1)) ||
    context.offered.has(last.sku);
  (isSure ? context.refuse : context.warn)(last.parts[0].entry, "level", message, fix);
}

function lacksProduct(tops: Node[], nodes: Node[], context: ListContext): boolean {
  const { layout, row } = tops[0].entry;
  if (tops.some(({ sku }) => sku === context.product)) return false;
  if (isBomExplorer(layout.headers)) return true;
  if (tops.some(({ sku, parts }) => parts.length && context.ordered.has(sku)) && context.product === undefined)
    return false;
  if (tops[0].depth === 0 && tops.length === 1) return false;
  if (context.product !== undefined) return tops[0].depth > 0 || !nodes.some(({ sku }) => sku === context.product);
  if (tops[0].depth === 0) return false;
  const looksLikePart = ({ parts, entry }: Node): boolean =>
    !parts.length || (tops.length > 1 && (entry.row.quantity ?? 1) !== 1);
  return /^[.…]/.test(String(row.level)) || tops.some(looksLikePart);
}

/** The node of a product that has no row of its own. */
function productOver(tops: Node[], context: ListContext): Node {
  const { entry } = tops[0];
  if (context.product === undefined) {
    const nested = hasField(entry.layout, "level", "position");
    const message = nested
      ? `The bill has no row for its product: it starts with the part ${quoted(tops[0].sku)}.`
      : "The bill has no Level and no Parent column, so it does not say what its parts go into.";
    askForProduct(entry, message, nested ? "" : ", or map one of those columns", context);
  }
  const sku = context.product ?? "the product";
  const product = nodeOf(derived(entry, { sku, site: entry.row.site }), -1);
  product.parts = tops;
  for (const top of tops) top.parent = product;
  return product;
}

function quantityOf({ entry: { row } }: Node, key = "quantity"): number {
  return Number(row[key] ?? 1);
}

/** Whether the quantities are those of the whole product. It is sure where one assembly is listed in two amounts. */
function areMultipliedDown(nodes: Node[], context: ListContext): boolean {
  const assemblies = nodes.filter((node) => node.parent && node.parts.length);
  const seen = new Map<string, Node>();
  for (const node of assemblies) {
    const twin = seen.get(node.sku) ?? seen.set(node.sku, node).get(node.sku)!;
    const ratio = quantityOf(node) / quantityOf(twin);
    if (ratio === 1 || twin.parts.length !== node.parts.length) continue;
    if (!node.parts.every((part, at) => Math.abs(quantityOf(part) / quantityOf(twin.parts[at]) - ratio) < 1e-9))
      return false;
    const message = `The quantities are read as totals for the whole product: those under ${quoted(node.sku)} grow with its own.`;
    context.warn(node.entry, "quantity", message, "If that is wrong, make its parts agree wherever it is listed.");
    return true;
  }
  const several = assemblies.filter((node) => quantityOf(node) > 1);
  if (
    several.length &&
    several.every((node) => node.parts.every((part) => quantityOf(part) % quantityOf(node) === 0))
  ) {
    const [node] = several;
    const each = quantityOf(node.parts[0]);
    const message = `Each of the ${quantityOf(node)} ${quoted(node.sku)} is read as taking ${each} ${quoted(node.parts[0].sku)}, which makes ${each * quantityOf(node)}.`;
    context.warn(
      node.parts[0].entry,
      "quantity",
      message,
      `If ${each} is already the total, map the column to Total quantity.`,
    );
  }
  return false;
}

/** Turns totals for the whole product into quantities for one of the assembly above. */
function divideTotals(nodes: Node[], key: string): void {
  const totals = new Map(nodes.map((node) => [node, quantityOf(node, key)]));
  for (const node of nodes) {
    const { row } = node.entry;
    row.totalQuantity = totals.get(node);
    row.quantity = node.parent?.parent ? scaled(totals.get(node)!, 1 / totals.get(node.parent)!) : totals.get(node);
  }
}

/** The recipes of one sheet. */
export function readIndented(entries: Entry[], context: ListContext): BillContent {
  const { layout } = entries[0];
  const isOutline = (key: string): boolean =>
    entries.some(({ row }) => (outlinePath(String(row[key]))?.length ?? 0) > 1);
  let nodes: Node[];
  if (hasField(layout, "level"))
    nodes = isOutline("level") ? nestByOutline(entries, "level", context) : nestByLevels(entries, context);
  else if (isOutline("position") || entries[0].row.position === "0")
    nodes = nestByOutline(entries, "position", context);
  else nodes = entries.map((entry) => nodeOf(entry, 1));
  for (const node of nodes) if (node.sku) node.parent?.parts.push(node);
  nodes = nodes.filter(({ sku }) => sku);
  const tops = nodes.filter(({ parent }) => !parent);
  if (!tops.length) return { recipes: [], mentions: [] };
  if (hasField(layout, "level") && !isOutline("level")) checkLevelByLevel(nodes, context);
  if (lacksProduct(tops, nodes, context)) nodes.unshift(productOver(tops, context));

  if (!hasField(layout, "quantity")) {
    if (hasField(layout, "totalQuantity")) divideTotals(nodes, "totalQuantity");
  } else if (!isMapped(layout, "quantity") && !hasField(layout, "totalQuantity") && areMultipliedDown(nodes, context)) {
    divideTotals(nodes, "quantity");
  } else for (const { entry } of nodes) entry.row.totalQuantity = undefined;

  for (const node of nodes.toSorted((a, b) => a.depth - b.depth)) {
    node.site = String(node.entry.row.site ?? (node.parent?.site || context.defaultSite));
  }
  const recipes = nodes
    .filter(({ parts }) => parts.length)
    .map(({ entry, sku, site, parts, parent }) => {
      const { quantity, unit, enabled, batch = parent ? undefined : quantity } = entry.row;
      return {
        entry,
        sku,
        site,
        ownRow: parent ? undefined : entry,
        head: { batch, batchUnit: unit, enabled },
        lines: parts.map((part) => part.entry),
      };
    });
  return { recipes, mentions: nodes };
}
