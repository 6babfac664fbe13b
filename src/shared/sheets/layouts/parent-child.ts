import { groupBy } from "../../basics/group.ts";
import { keyOfCells } from "../../data/rows.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField } from "../columns/layout.ts";
import { askForProduct, derived, fillDown, type ListContext, pick, placeKey } from "./context.ts";
import type { BillContent, BillRecipe } from "./recipes.ts";

/* A bill that names the parent of each row, or of the first row of each block as ERPNext and Odoo do. */

const HEAD_KEYS = ["batch", "batchUnit", "batchCost", "batchTime", "version", "enabled", "parentDescription"];

/** Whether a row with no parent goes on with the parent above it. If not, such a row stands for a product. */
function namesParentOnce(entries: Entry[]): boolean {
  const blank = entries.filter(({ row }) => row.parent === undefined);
  if (!blank.length || blank[0] === entries[0] || blank.some(({ row }) => row.level === "0")) return false;
  if (hasField(entries[0].layout, "batch", "version")) return true;
  return !entries.some(({ row }, at) => row.parent !== undefined && row.parent === entries[at - 1]?.row.parent);
}

/** InvenTree joins its rows by internal numbers, and gives the usual name of each part beside them. */
function nameByCodes(entries: Entry[], { isNamed }: ListContext): void {
  const codes = new Map(entries.flatMap(({ row }) => (row.code === undefined ? [] : [[row.sku, row.code] as const])));
  if ([...codes.keys()].filter(isNamed).length > [...codes.values()].filter(isNamed).length) return;
  for (const { row } of entries) {
    row.sku = codes.get(row.sku) ?? row.sku;
    row.parent = codes.get(row.parent) ?? row.parent;
  }
}

/** Gives the one top assembly the product's name, where the bill knows it by an internal number alone. */
function nameProduct(entries: Entry[], context: ListContext): void {
  const { product, warn, isNamed } = context;
  const parts = new Set(entries.map(({ row }) => row.sku));
  const parents = new Set(entries.map(({ row }) => row.parent));
  const tops = [...parents].filter((parent) => parent !== undefined && !parts.has(parent));
  if (tops.length !== 1 || parts.has(product) || parents.has(product) || isNamed(tops[0])) return;
  const own = entries.filter(({ row }) => row.parent === tops[0]);
  if (product !== undefined) {
    warn(
      own[0],
      "parent",
      `The assembly ${quoted(tops[0])} is read as the product ${quoted(product)}.`,
      "If it is another, name no product.",
    );
    for (const { row } of own) row.parent = product;
  } else if (hasField(own[0].layout, "code") && /^\d+$/.test(String(tops[0]))) {
    askForProduct(own[0], `The bill knows its product only by the number ${tops[0]}.`, "", context);
  }
}

/** A multi-level export lists an assembly's lines once for each place where it is used. */
function dropRepeats(recipe: BillRecipe, uses: number, { warn }: ListContext): void {
  if (new Set(recipe.lines.map(({ row }) => row.sku)).size === recipe.lines.length) return;
  const alike = [
    ...groupBy(recipe.lines, ({ row }) =>
      keyOfCells(...[row.sku, row.quantity, row.unit, row.validFrom, row.validTo].map(String)),
    ).values(),
  ];
  const twins = alike.find((lines) => lines.length > 1);
  if (!twins) return;
  if (uses > 1 && alike.every((lines) => lines.length % uses === 0)) {
    recipe.lines = alike.flatMap((lines) => lines.slice(0, lines.length / uses));
    const message = `The parts of ${quoted(recipe.sku)} are listed for each of its ${uses} uses, and count once.`;
    warn(twins[1], "sku", message, "If they should add up, join the rows.");
  } else {
    const message = `${quoted(twins[0].row.sku)} is listed ${twins.length} times under ${quoted(recipe.sku)}, and the quantities add up.`;
    warn(twins[1], "sku", message, "If the row is there twice by mistake, delete one.");
  }
}

/** The recipes of one sheet. */
export function readParentChild(entries: Entry[], context: ListContext): BillContent {
  const { layout } = entries[0];
  // Odoo and ERPNext give the type once for a block, and mean the parent's.
  const isKindOfParent = hasField(layout, "batch") || layout.headers.some((header) => /^bom ?type$/i.test(header));
  const headKeys = isKindOfParent ? [...HEAD_KEYS, "kind"] : HEAD_KEYS;
  if (namesParentOnce(entries)) {
    const blocks = new Map<unknown, number>();
    for (const { row } of hasField(layout, "batch") ? entries : []) {
      if (row.parent === undefined) continue;
      blocks.set(row.parent, (blocks.get(row.parent) ?? 0) + 1);
      row.version ??= `bill ${blocks.get(row.parent)}`;
    }
    fillDown(entries, "parent", [...headKeys, "site", "currency"]);
  }
  nameByCodes(entries, context);
  nameProduct(entries, context);

  const bill: BillContent = { recipes: [], mentions: [] };
  const recipes = new Map<string, BillRecipe>();
  const uses = new Map<string, number>();
  const products: Entry[] = [];
  for (const entry of entries) {
    const { row } = entry;
    const site = String(row.site ?? context.defaultSite);
    if (row.parent !== undefined) {
      const sku = String(row.parent);
      const id = placeKey(placeKey(row.version, sku), site);
      let recipe = recipes.get(id);
      if (!recipe) recipes.set(id, (recipe = { entry, sku, site, head: {}, lines: [] }));
      for (const [key, value] of Object.entries(pick(row, headKeys))) {
        if ((recipe.head[key] ??= value) === value || !key.startsWith("batch")) continue;
        const message = `${quoted(sku)} has ${quoted(value)} here, but ${quoted(recipe.head[key])} on its first row.`;
        context.refuse(entry, key, message, "Make them agree, or tell the two bills apart in a column Bill name.");
      }
      if (row.sku !== undefined) recipe.lines.push(entry);
      else if (row.quantity !== undefined)
        context.refuse(entry, "sku", "The SKU is empty.", "Fill it in, or delete the row.");
      if (isKindOfParent) row.kind = undefined;
    } else if (row.sku === undefined)
      context.refuse(entry, "sku", "The SKU is empty.", "Fill it in, or delete the row.");
    else products.push(entry);
    if (row.sku === undefined) continue;
    row.quantity ??= row.totalQuantity;
    bill.mentions.push({ entry, sku: String(row.sku), site });
    const place = placeKey(row.sku, site);
    if (row.parent !== undefined) uses.set(place, (uses.get(place) ?? 0) + 1);
  }

  const ownRows = new Map(products.map((entry) => [entry.row.sku, entry]));
  for (const recipe of recipes.values()) {
    const { entry, sku, site, head } = recipe;
    recipe.ownRow = ownRows.get(sku);
    head.batch ??= recipe.ownRow?.row.quantity;
    head.batchUnit ??= recipe.ownRow?.row.unit;
    if (head.batch === undefined && hasField(layout, "batch") && recipe.lines.length) {
      const message = `The bill of ${quoted(sku)} does not say how many it makes, so its quantities count as for 1.`;
      context.warn(entry, "batch", message, "If they are for a batch, fill in its size.");
    }
    if (head.parentDescription)
      bill.mentions.push({ entry: derived(entry, { description: head.parentDescription }), sku, site });
    dropRepeats(recipe, uses.get(placeKey(sku, site)) ?? 0, context);
    if (recipe.lines.length) bill.recipes.push(recipe);
  }
  if (!hasField(layout, "quantity") && hasField(layout, "totalQuantity")) divideTotals(bill, context);
  else for (const { row } of entries) row.totalQuantity = undefined;
  const parents = new Set(bill.recipes.map(({ sku }) => sku));
  for (const entry of products) {
    if (parents.has(String(entry.row.sku)) || entry.row.level === "0") continue;
    context.warn(
      entry,
      "parent",
      `${quoted(entry.row.sku)} has no parent and no parts, so it goes into nothing.`,
      "Fill in its parent.",
    );
  }
  return bill;
}

/** Turns totals for the whole product into quantities for one parent, whose own total is that of all its uses. */
function divideTotals({ recipes }: BillContent, { warn }: ListContext): void {
  const totals = new Map<unknown, number>();
  for (const { row } of recipes.flatMap(({ lines }) => lines)) {
    totals.set(row.sku, (totals.get(row.sku) ?? 0) + Number(row.totalQuantity ?? 1));
  }
  for (const { sku, lines } of recipes) {
    for (const { row } of lines) row.quantity = Number(row.totalQuantity ?? 1) / (totals.get(sku) ?? 1);
  }
  if (!recipes.length) return;
  const message = "The quantities are read as totals for the whole product, and divided by the parent's.";
  warn(recipes[0].lines[0], "totalQuantity", message, "If they are for one parent, map the column to Quantity.");
}
