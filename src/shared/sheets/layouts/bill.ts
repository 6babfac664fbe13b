import { groupBy } from "../../basics/group.ts";
import type { AnyRow, Row } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField } from "../columns/layout.ts";
import { noticeRolledUpCosts, WORK_KEYS, workOf } from "./assembly-costs.ts";
import { itemOf } from "./items.ts";
import { isByMeasure } from "../../data/common-units.ts";
import { derived, isSound, type ListContext, pick, placeKey } from "./context.ts";
import { factsOf, LEAD_TIME_KEYS, tidyFacts, whereIs } from "./facts.ts";
import { readIndented } from "./indented.ts";
import { readParentChild } from "./parent-child.ts";
import type { BillContent, BillRecipe } from "./recipes.ts";

const KIT = /kit|phantom/i;
const BOUGHT = /^(?:b|f)$|buy|bought|purchas|external|fremd|kauf/i;
const LINE_KEYS = ["sku", "quantity", "unit", "scrap", "validFrom", "validTo"];

/** The recipes of every sheet, whatever its layout. */
export function readBills(entries: Entry[], context: ListContext): BillContent {
  const bills = [...groupBy(entries, ({ layout }) => layout)].map(([layout, own]) => {
    // Some exports repeat the product on every row, and leave the nesting to the levels.
    const parents = new Set(own.flatMap(({ row }) => row.parent ?? []));
    const namesTopOnly =
      parents.size === 1 && new Set(own.flatMap(({ row }) => (row.parent && row.level) ?? [])).size > 1;
    const byParent = hasField(layout, "parent") && !namesTopOnly && (parents.size > 0 || !hasField(layout, "level"));
    for (const entry of own) isSound(entry, context, byParent ? ["sku"] : []);
    const product = namesTopOnly ? (context.product ?? String([...parents][0])) : context.product;
    const bill = byParent ? readParentChild(own, context) : readIndented(own, { ...context, product });
    const bare = bill.recipes.flatMap(({ lines }) => lines.filter(({ row }) => row.quantity === undefined));
    if (bare.length) {
      const which = bare.length > 1 ? `${bare.length} lines have` : "The line has";
      context.warn(
        bare[0],
        "quantity",
        `${which} no quantity, which counts as 1.`,
        "Fill in the quantities, or map their column.",
      );
    }
    return bill;
  });
  return { recipes: bills.flatMap(({ recipes }) => recipes), mentions: bills.flatMap(({ mentions }) => mentions) };
}

export interface ExpandedBill {
  strokes: Entry[];
  inputs: Entry[];
  items: Entry[];
  /** What bills and the item master say of buying each item, with its `sku` and `site`. */
  purchases: Entry[];
}

function contentOf({ lines, head }: BillRecipe): string {
  const each = ({ row }: Entry): string =>
    [row.sku, (Number(row.quantity ?? 1) / Number(head.batch ?? 1)).toPrecision(9), row.unit, row.scrap ?? 0].join();
  return lines.map(each).sort().join("\n");
}

/** One recipe for each bill of an item. An assembly that is listed twice must have the same parts. */
function distinctRecipes(recipes: BillRecipe[], { refuse }: ListContext): BillRecipe[] {
  if (recipes.length === 1) return recipes;
  return [...groupBy(recipes, ({ head }) => head.version).values()].map(([first, ...others]) => {
    for (const { entry } of others.filter((other) => contentOf(other) !== contentOf(first))) {
      const message = `${quoted(first.sku)} has other parts here than in ${whereIs(first.entry, entry)}.`;
      refuse(entry, "sku", message, "Make them agree, or give one another SKU.");
    }
    return first;
  });
}

/** The stroke that builds a recipe. `earlier` is the one of that name in the workspace. */
function assemblyOf(
  stroke: string,
  recipe: BillRecipe,
  facts: Entry,
  earlier: Row<"strokes"> | undefined,
  context: ListContext,
): Entry {
  const { entry, sku, site, head } = recipe;
  const { warn } = context;
  const kind = String(head.kind ?? facts.row.kind);
  const row: AnyRow = { stroke, sku, site, ...workOf(recipe, facts, context) };
  if (head.batchUnit !== undefined) row.unit = head.batchUnit;
  if (head.enabled !== undefined) row.enabled = head.enabled && undefined;
  // The inputs are for this batch, so an older size must go. An older cost stays that of the older batch.
  row.quantity = head.batch === 1 ? undefined : head.batch;
  if (row.cost !== undefined) row.pricePer ??= undefined;
  else if (earlier?.cost && earlier.quantity !== row.quantity) row.pricePer = earlier.pricePer ?? earlier.quantity ?? 1;

  if (KIT.test(kind)) {
    const message = `${quoted(sku)} is a kit, so it takes no time.`;
    if (row.leadTime || row.timePerRun) warn(facts, "leadTime", message, "If it is built, change its type.");
    for (const key of [...LEAD_TIME_KEYS, "timePerRun"]) row[key] = undefined;
    if (row.quantity) row.divisible = true;
  } else if (row.quantity && !earlier?.divisible) {
    const message = `The quantities under ${quoted(sku)} are read as those for a batch of ${row.quantity}, and whole batches are made.`;
    const fix = "If part of a batch can be made, set Divisible on its stroke.";
    warn(entry, hasField(entry.layout, "batch") ? "batch" : "quantity", message, fix);
  } else if (!earlier && row.unit !== undefined && isByMeasure(String(row.unit))) row.divisible = true;
  if (/subcontract/i.test(kind)) {
    const message = `${quoted(sku)} is subcontracted, and a price for it in a price list counts as the price of the whole part.`;
    const fix = `Put the subcontractor's fee and time on the stroke ${quoted(stroke)}, and disable that purchase.`;
    warn(entry, "kind", message, fix);
  }
  const businessDays = [
    ...(facts.businessDays ?? []),
    ...(entry.businessDays?.includes("batchTime") ? ["leadTime"] : []),
  ];
  return { ...derived(facts.row.cost === undefined ? entry : facts, row, { stroke: "sku" }), businessDays };
}

/** What the sheet has no column for stays as the workspace has it. */
function inputsOf(stroke: string, { entry, lines }: BillRecipe, earlier: Row<"inputs">[] = []): Entry[] {
  const kept = ["unit", "scrap"].filter((key) => !hasField(entry.layout, key));
  const before = new Map<unknown, AnyRow>(earlier.map((input) => [input.sku, pick(input, kept)]));
  return lines.map((line) => derived(line, { stroke, ...before.get(line.row.sku), ...pick(line.row, LINE_KEYS) }));
}

/** Turns recipes into assemblies with their inputs, and gathers what the rows say of stock and of buying. */
export function expandBill(bill: BillContent, context: ListContext): ExpandedBill {
  const { warn, old } = context;
  const expanded: ExpandedBill = { strokes: [], inputs: [], items: [], purchases: [] };
  for (const { entry } of bill.mentions) tidyFacts(entry);
  noticeRolledUpCosts(bill, context);
  const mentionsOf = groupBy(bill.mentions, ({ sku, site }) => placeKey(sku, site));
  const recipesOf = groupBy(bill.recipes, ({ sku, site }) => placeKey(sku, site));
  for (const [place, [first]] of recipesOf) {
    if (!mentionsOf.has(place)) mentionsOf.set(place, [{ ...first, entry: derived(first.entry, {}) }]);
  }
  const used = new Set<unknown>();
  for (const { lines } of bill.recipes) for (const { row } of lines) used.add(row.sku);
  const oldStrokes = new Map(old.strokes.map((row) => [row.stroke, row]));
  const oldInputs = groupBy(old.inputs, ({ stroke }) => stroke);

  for (const [place, mentions] of mentionsOf) {
    const recipes = recipesOf.has(place) ? distinctRecipes(recipesOf.get(place)!, context) : [];
    const { sku, site } = mentions[0];
    const sources = factsOf(mentions, context);
    const [facts] = sources;
    const isKit = recipes.length > 0 && recipes.every(({ head }) => KIT.test(String(head.kind ?? facts.row.kind)));
    const item = itemOf(mentions, isKit, context);
    if (item) expanded.items.push(item);
    if (!recipes.length && !Object.keys(facts.row).length) continue;

    const { supplier, kind = "", leadTime } = facts.row;
    const hasPrice = (facts.row.cost ?? facts.row.rolledCost) !== undefined || context.offered.has(sku);
    const isBought = BOUGHT.test(String(kind)) || (supplier !== undefined && hasPrice && used.has(sku));
    const name = `Make ${sku} at ${site}`;
    if (!recipes.length && !isBought && oldInputs.has(name)) {
      // Its own bill came with an earlier import.
      const work = pick(facts.row, WORK_KEYS);
      if (work.cost !== undefined && oldStrokes.get(name)?.quantity && used.has(sku)) work.pricePer ??= 1;
      expanded.strokes.push({ ...facts, row: { stroke: name, sku, site, ...work } });
    } else if (
      !recipes.length &&
      mentions.every(({ entry }) => entry.layout.shape === "parts") &&
      context.hasOwnStroke(sku, supplier)
    ) {
      const message = `${quoted(sku)} has strokes of its own, so its cost, times and supplier here are left out.`;
      if (Object.keys(facts.row).some((key) => key !== "kind")) warn(facts, "sku", message, "Give them in Strokes.");
    } else if (!recipes.length || isBought) {
      for (const source of sources) {
        const { rolledCost, cost = rolledCost } = source.row;
        expanded.purchases.push({ ...source, row: { ...source.row, sku, site, cost } });
      }
    } else if (supplier !== undefined) {
      const message = `${quoted(sku)} is read as built from its parts, so its supplier is left out.`;
      warn(facts, "supplier", message, "If it is bought, give it a price.");
    } else if (leadTime !== undefined && context.offered.has(sku)) {
      // An offer with no lead time would otherwise come at once.
      expanded.purchases.push({ ...facts, row: { sku, site, ...pick(facts.row, LEAD_TIME_KEYS), isBuilt: true } });
    }
    if (recipes.length && isBought) {
      const message = `${quoted(sku)} is read as bought whole, so the parts under it are not needed.`;
      const fix = `To build it too, enable the stroke ${quoted(name)} and give it a cost and a time.`;
      if (!oldStrokes.get(name)?.cost) warn(facts, "supplier", message, fix);
    }

    for (const [at, recipe] of recipes.entries()) {
      const stroke = at ? `${name}, ${recipe.head.version}` : name;
      const earlier = oldStrokes.get(stroke);
      const assembly = assemblyOf(stroke, recipe, isBought ? derived(facts, {}) : facts, earlier, context);
      // One that the planner has since given a cost and enabled stays so.
      if (isBought && !earlier?.cost) assembly.row.enabled = false;
      expanded.strokes.push(assembly);
      for (const input of inputsOf(stroke, recipe, oldInputs.get(stroke))) expanded.inputs.push(input);
    }
  }
  return expanded;
}
