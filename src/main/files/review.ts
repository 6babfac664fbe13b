import { type Day, dayOf } from "../../shared/basics/dates.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { buildNetwork } from "../../shared/model/build-network.ts";
import { durationOf, runsFor } from "../../shared/model/lots.ts";
import type { Item, Network } from "../../shared/model/network.ts";
import { type RolledUp, rollUp } from "../../shared/orders/roll-up.ts";
import { isBlank, sheetName } from "../../shared/sheets/cells/sheet.ts";
import { hasData, type Layout } from "../../shared/sheets/columns/layout.ts";
import { shapeOf } from "../../shared/sheets/columns/shapes.ts";
import { isGuide } from "../../shared/sheets/columns/survey.ts";

/* What a planner checks after an import: how each sheet was read, and whether each product comes out as they know it. */

export interface SheetReading {
  sheet: string;
  /** Absent where the sheet is left out. */
  readAs?: string;
  rows: number;
  columns: { header: string; readAs?: string }[];
}

export interface ReviewFigures {
  /** Of one unit, with each part from its cheapest source. */
  cost: number;
  leadTime: number;
}

export interface ReviewLine extends ReviewFigures {
  depth: number;
  sku: string;
  site: string;
  description?: string;
  /** In one of the assembly above, scrap included. `cost` is that of this quantity. */
  quantity: number;
  unit?: string;
  /** Its supplier, else "bought", "built" or "from SITE". Absent where nothing makes it. */
  source?: string;
}

export interface ProductDetail {
  tree: ReviewLine[];
  /** Whether the tree has more lines than are given. */
  cut: boolean;
  /** The parts and the work that add most to the cost of one product. */
  costliest: { sku: string; cost: number }[];
  /** The chain that sets the lead time, from its first step. */
  longest: { sku: string; days: number }[];
  /** What one would cost by itself, with whole packs, minimums and fixed costs. */
  costAlone: number;
  noPrice: string[];
  noTime: string[];
  noSource: string[];
}

export interface ProductReview extends ReviewFigures {
  sku: string;
  site: string;
  description?: string;
  /** A part has no source, so the figures are too low. */
  incomplete: boolean;
  /** Absent for a product that is new. */
  before?: ReviewFigures;
  /** Given for the first products only. */
  detail?: ProductDetail;
}

export interface ImportReview {
  sheets: SheetReading[];
  /** Changed ones first, then those that are ordered, then by cost. */
  products: ProductReview[];
  /** Products beyond those listed. */
  unlisted: number;
  /** The day by which prices and lines are valid. */
  day: string;
}

const MOST_PRODUCTS = 200;
const MOST_LINES = 300;
const MOST_DRIVERS = 5;
/** Details are worked out until this many parts have been visited, so that a large import does not wait for them. */
const MOST_VISITS = 15_000;

export function countRows({ sheet, headerRow }: Layout): number {
  return sheet.rows.reduce((count, cells, line) => count + Number(line > headerRow && !cells.every(isBlank)), 0);
}

function readingOf(layout: Layout): SheetReading {
  const { sheet, shape, headers, fields } = layout;
  const columns = headers.flatMap((header, at) => {
    const field = fields.find((each) => each.at === at);
    const { currency, per, unit } = field?.note ?? {};
    const scale = field?.inBusinessDays ? "business days" : { 7: "weeks", 0.01: "percent" }[field?.unit ?? 1];
    const how = [
      scale && `in ${scale}`,
      currency && `in ${currency}`,
      per ? `per ${per} ${unit ?? "units"}` : unit && `in ${unit}`,
    ];
    return header || field ? { header, readAs: field && [field.column.label, ...how].filter(Boolean).join(" ") } : [];
  });
  return {
    sheet: sheetName(sheet),
    readAs: shape && shapeOf(shape).label,
    rows: countRows(layout),
    columns: shape ? columns : [],
  };
}

const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(12)));

function treeOf(product: Item, figures: RolledUp[]): Pick<ProductDetail, "tree" | "cut"> {
  const tree: ReviewLine[] = [];
  const waiting = [{ item: product, quantity: 1, depth: 0 }];
  while (waiting.length && tree.length < MOST_LINES) {
    const { item, quantity, depth } = waiting.pop()!;
    const { sku, site, description, unit } = item;
    const { source, cost, leadTime } = figures[item.index];
    const how =
      source &&
      { purchase: source.supplier ?? "bought", assembly: "built", transport: `from ${source.inputs[0]?.item.site}` }[
        source.kind
      ];
    tree.push({
      depth,
      sku,
      site,
      description,
      quantity: tidy(quantity),
      unit,
      source: how,
      cost: tidy(cost * quantity),
      leadTime,
    });
    for (const input of source?.inputs.slice(0, MOST_LINES).reverse() ?? []) {
      waiting.push({ item: input.item, quantity: input.quantity / source!.quantity, depth: depth + 1 });
    }
  }
  return { tree, cut: waiting.length > 0 };
}

/** How much of each item goes into one product. Each comes after all that use it. */
function needsOf(product: Item, figures: RolledUp[]): Map<Item, number> {
  const inputsOf = (item: Item): { item: Item; quantity: number }[] => figures[item.index].source?.inputs ?? [];
  const users = new Map([[product, 0]]);
  for (const item of users.keys())
    for (const input of inputsOf(item)) users.set(input.item, (users.get(input.item) ?? 0) + 1);
  const partial = new Map<Item, number>();
  const needs = new Map([[product, 1]]);
  for (const [item, need] of needs) {
    for (const { item: part, quantity } of inputsOf(item)) {
      partial.set(part, (partial.get(part) ?? 0) + (need * quantity) / figures[item.index].source!.quantity);
      if (!users.set(part, users.get(part)! - 1).get(part)) needs.set(part, partial.get(part)!);
    }
  }
  return needs;
}

function detailOf(product: Item, needs: Map<Item, number>, figures: RolledUp[]): ProductDetail {
  const sourced = [...needs].flatMap(([item, need]) => {
    const { source } = figures[item.index];
    return source ? { sku: item.sku, source, need, cost: tidy((need * source.cost) / source.quantity) } : [];
  });
  const bought = sourced.filter(({ source }) => !source.inputs.length);
  const longest: ProductDetail["longest"] = [];
  for (let { source } = figures[product.index]; source;) {
    if (durationOf(source, 1)) longest.push({ sku: source.output.sku, days: durationOf(source, 1) });
    const parts = source.inputs.map(({ item }) => figures[item.index]);
    source = parts.reduce<RolledUp | undefined>(
      (last, part) => (last && last.leadTime >= part.leadTime ? last : part),
      undefined,
    )?.source;
  }
  const costliest = sourced.filter(({ cost }) => cost > 0).sort((a, b) => b.cost - a.cost);
  return {
    ...treeOf(product, figures),
    costliest: costliest.slice(0, MOST_DRIVERS).map(({ sku, cost }) => ({ sku, cost })),
    longest: longest.reverse(),
    costAlone: tidy(
      sourced.reduce(
        (sum, { source, need, cost }) =>
          sum + source.fixedCost + (source.inputs.length ? cost : source.cost * runsFor(source, need)),
        0,
      ),
    ),
    noPrice: bought.filter(({ source }) => !source.cost && !source.fixedCost).map(({ sku }) => sku),
    noTime: bought.filter(({ source }) => !durationOf(source, 1)).map(({ sku }) => sku),
    noSource: [...needs.keys()].filter(({ index }) => !figures[index].source).map(({ sku }) => sku),
  };
}

/** What is ordered, and what is built and goes into nothing else. */
function productsOf(network: Network, ordered: Set<Item>): Item[] {
  const parts = new Set<string>();
  for (const { inputs, datedInputs = inputs, output } of network.strokes) {
    for (const { item } of datedInputs) if (item.sku !== output.sku) parts.add(item.sku);
  }
  const orderedSkus = new Set([...ordered].map(({ sku }) => sku));
  return network.items.filter(
    (item) =>
      ordered.has(item) ||
      (!parts.has(item.sku) && !orderedSkus.has(item.sku) && item.makers.some(({ kind }) => kind === "assembly")),
  );
}

function figuresOf(tables: Tables, day: Day): { network: Network; figures: RolledUp[] } {
  // An ordered product that nothing makes is an item too.
  const ordered = tables.orders.map(({ sku, site }) => ({ sku, site }));
  const network = buildNetwork({ ...tables, items: [...ordered, ...tables.items] }, undefined, day);
  return { network, figures: rollUp(network) };
}

/** Another tool may have left a workspace with rows that name no stroke or resource, and the import may be its cure. */
function canBuild({ strokes, inputs, uses, resources, bookings, strokePeriods }: Tables): boolean {
  const strokeNames = new Set(strokes.map(({ stroke }) => stroke));
  const resourceNames = new Set(resources.map(({ resource }) => resource));
  return (
    strokes.length > 0 &&
    [inputs, uses, strokePeriods].every((rows) => rows.every(({ stroke }) => strokeNames.has(stroke))) &&
    [uses, bookings].every((rows) => rows.every(({ resource }) => resourceNames.has(resource)))
  );
}

/** `after` must have passed validation. */
export function reviewImport(layouts: Layout[], before: Tables, after: Tables, day: string): ImportReview {
  const { network, figures } = figuresOf(after, dayOf(day));
  const earlier = canBuild(before) ? figuresOf(before, dayOf(day)) : undefined;
  const ordered = new Set(after.orders.map(({ sku, site }) => network.findItem(sku, site)!));
  const all = productsOf(network, ordered).map((item) => {
    const { sku, site, description } = item;
    const { cost, leadTime, incomplete } = figures[item.index];
    const old = earlier?.figures[earlier.network.findItem(sku, site)?.index ?? -1];
    const was = old?.source && { cost: tidy(old.cost), leadTime: old.leadTime };
    const review: ProductReview = { sku, site, description, cost: tidy(cost), leadTime, incomplete, before: was };
    return { item, review, rank: 2 * Number(hasChanged(review)) + Number(ordered.has(item)) };
  });
  const listed = all.sort((a, b) => b.rank - a.rank || b.review.cost - a.review.cost).slice(0, MOST_PRODUCTS);
  let visits = 0;
  for (const { item, review } of listed) {
    if (visits > MOST_VISITS) break;
    const needs = needsOf(item, figures);
    visits += needs.size;
    review.detail = detailOf(item, needs, figures);
  }
  return {
    sheets: layouts.filter((layout) => hasData(layout) && !isGuide(layout.sheet)).map(readingOf),
    products: listed.map(({ review }) => review),
    unlisted: all.length - listed.length,
    day,
  };
}

function hasChanged({ before, cost, leadTime }: ProductReview): boolean {
  return before?.cost !== cost || before.leadTime !== leadTime;
}
