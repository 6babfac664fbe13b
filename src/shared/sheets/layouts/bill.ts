import { groupBy } from "../../basics/group.ts";
import { scaled } from "../../basics/scaled.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { hasField, isMapped } from "../columns/layout.ts";
import { derived, isSound, type ListContext, pick, placeKey } from "./context.ts";
import { factsOf, LEAD_TIME_KEYS, tidyFacts, whereIs } from "./facts.ts";
import { readIndented } from "./indented.ts";
import { readParentChild } from "./parent-child.ts";
import type { Bill, Mention, Recipe } from "./recipes.ts";

const KIT = /kit|phantom/i;
const BOUGHT = /^(?:b|f|p)$|buy|bought|purchas|external|fremd|kauf/i;
const LINE_KEYS = ["sku", "quantity", "unit", "scrap", "validFrom", "validTo"];
const WORK_KEYS = [
  "cost",
  "currency",
  "pricePer",
  "discount",
  "fixedCost",
  ...LEAD_TIME_KEYS,
  "timePerRun",
  "minQuantity",
  "maxQuantity",
];
const ITEM_KEYS = ["description", "holdingCost", "safetyStock", "maxStock", "closingStock"];
/** Costs are printed to the cent, so a sum of them may be off by this for each part. */
const HALF_CENT = 0.005;

/** The recipes of every sheet, whatever its layout. */
export function readBills(entries: Entry[], context: ListContext): Bill {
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

function contentOf({ lines, head }: Recipe): string {
  const each = ({ row }: Entry): string =>
    [row.sku, (Number(row.quantity ?? 1) / Number(head.batch ?? 1)).toPrecision(9), row.unit, row.scrap ?? 0].join();
  return lines.map(each).sort().join("\n");
}

/** One recipe for each bill of an item. An assembly that is listed twice must have the same parts. */
function distinctRecipes(recipes: Recipe[], { refuse }: ListContext): Recipe[] {
  if (recipes.length === 1) return recipes;
  return [...groupBy(recipes, ({ head }) => head.version).values()].map(([first, ...others]) => {
    for (const { entry } of others.filter((other) => contentOf(other) !== contentOf(first))) {
      const message = `${quoted(first.sku)} has other parts here than in ${whereIs(first.entry, entry)}.`;
      refuse(entry, "sku", message, "Make them agree, or give one another SKU.");
    }
    return first;
  });
}

/** What the lines of one batch cost by the bill's own figures. NaN where one has none. */
function costOfParts({ lines }: Recipe): number {
  const costOf = ({ row }: Entry): number =>
    (Number(row.rolledCost ?? row.cost) * Number(row.quantity ?? 1)) / Number(row.pricePer ?? 1);
  return lines.reduce((sum, line) => sum + costOf(line), 0);
}

/** ERPs often print, beside an assembly, the cost of all that is in it. That is sure where every such cost is the sum. */
function noticeRolledUpCosts({ recipes, mentions }: Bill, { warn }: ListContext): void {
  const priced = new Map<string, Entry>();
  for (const { entry, sku, site } of mentions)
    if (entry.row.cost && !entry.row.supplier) priced.set(placeKey(sku, site), entry);
  const costed = recipes.flatMap((recipe) => {
    const entry = priced.get(placeKey(recipe.sku, recipe.site));
    const parts = entry && costOfParts(recipe) / (entry === recipe.ownRow ? 1 : Number(recipe.head.batch ?? 1));
    return entry && parts
      ? { recipe, entry, excess: Number(entry.row.cost) - parts, slack: HALF_CENT * (recipe.lines.length + 1) }
      : [];
  });
  const suspect = costed.find(({ excess, slack }) => excess >= -slack);
  if (!suspect) return;
  const sku = quoted(suspect.recipe.sku);
  if (costed.every(({ excess, slack }) => Math.abs(excess) <= slack) && !isMapped(suspect.entry.layout, "cost")) {
    const message = `The cost of ${sku} is the sum of its parts, so the costs of assemblies are read as rolled up, and add nothing.`;
    warn(suspect.entry, "cost", message, "If they are the work alone, map the column to Cost.");
    const assemblies = new Set(costed.map(({ recipe }) => placeKey(recipe.sku, recipe.site)));
    for (const { entry, sku, site } of mentions) if (assemblies.has(placeKey(sku, site))) entry.row.cost &&= 0;
  } else {
    const message = `${sku} costs as much as its parts or more, and is read as costing that on top of them.`;
    warn(
      suspect.entry,
      "cost",
      message,
      "If the costs of assemblies include their parts, map the column to Cost with parts.",
    );
  }
}

/** The cells of the stroke that builds a batch. */
function workOf(recipe: Recipe, facts: Entry, { warn }: ListContext): AnyRow {
  const { head, sku } = recipe;
  const work = pick(facts.row, WORK_KEYS);
  const batch = Number(head.batch ?? 1);
  // The cost on a product's own row is that of its batch. On a line of another bill, it is that of one.
  const isOwnRow = recipe.ownRow?.layout === facts.layout && recipe.ownRow.line === facts.line;
  if (work.cost !== undefined && batch !== 1 && !isOwnRow) work.pricePer ??= 1;
  if (head.batchCost !== undefined)
    Object.assign(work, { cost: head.batchCost, pricePer: undefined, currency: recipe.entry.row.currency });
  else if (work.cost === undefined && facts.row.rolledCost) {
    const whole = (Number(facts.row.rolledCost) * batch) / Number(work.pricePer ?? 1);
    const excess = whole - costOfParts(recipe);
    const isWork = excess > HALF_CENT * (recipe.lines.length + 1);
    Object.assign(work, { cost: isWork ? scaled(Math.round(excess * 1e6), 1e-6) : 0, pricePer: undefined });
    const rest = isWork
      ? `The ${work.cost} by which it passes theirs counts as the work.`
      : "Its parts count in its place.";
    warn(
      facts,
      "rolledCost",
      `The cost of ${quoted(sku)} is read as including its parts. ${rest}`,
      "If it is the work alone, map the column to Cost.",
    );
  }
  if (head.batchTime !== undefined) work.leadTime = head.batchTime;
  return work;
}

/** The row of Items for what the rows say of an item. Its unit is the one in which its stock is given. */
function itemOf(mentions: Mention[], isKit: boolean, context: ListContext): Entry | undefined {
  const { sku, site } = mentions[0];
  const row: AnyRow = { sku, site };
  let source = mentions[0].entry;
  let counted: Entry | undefined;
  for (const { entry } of mentions) {
    for (const key of ITEM_KEYS) if (entry.row[key] !== undefined) row[key] ??= entry.row[key];
    if (entry.row.unit !== undefined) row.unit ??= entry.row.unit;
    if (entry.currencies) source = entry;
    if (entry.row.stock === undefined) continue;
    counted ??= entry;
    if (entry.row.stock === counted.row.stock || entry.row.unit !== counted.row.unit) continue;
    const message = `${quoted(sku)} has another stock here, ${entry.row.stock}, than the ${counted.row.stock} in ${whereIs(counted, entry)}`;
    if (entry.layout === counted.layout) context.refuse(entry, "stock", `${message}.`, "Make them agree.");
    else context.warn(entry, "stock", `${message}, which is used.`, "Make them agree.");
  }
  if (counted && isKit) {
    if (counted.row.stock)
      context.warn(
        counted,
        "stock",
        `${quoted(sku)} is a kit, so its stock is left out.`,
        "Count the stock of its parts.",
      );
  } else if (counted) Object.assign(row, pick(counted.row, ["stock", "unit"]));
  return Object.keys(row).length > 2
    ? { ...derived(counted ?? source, row), currencies: source.currencies }
    : undefined;
}

/** Turns recipes into assemblies with their inputs, and gathers what the rows say of stock and of buying. */
export function expandBill(bill: Bill, context: ListContext): ExpandedBill {
  const { warn, old } = context;
  const expanded: ExpandedBill = { strokes: [], inputs: [], items: [], purchases: [] };
  for (const { entry } of bill.mentions) tidyFacts(entry);
  noticeRolledUpCosts(bill, context);
  const mentionsOf = groupBy(bill.mentions, ({ sku, site }) => placeKey(sku, site));
  const recipesOf = groupBy(bill.recipes, ({ sku, site }) => placeKey(sku, site));
  const used = new Set(bill.recipes.flatMap(({ lines }) => lines.map(({ row }) => row.sku)));
  const oldInputs = groupBy(old.inputs, ({ stroke }) => stroke);

  for (const place of new Set([...mentionsOf.keys(), ...recipesOf.keys()])) {
    const recipes = distinctRecipes(recipesOf.get(place) ?? [], context);
    const mentions = mentionsOf.get(place) ?? [{ ...recipes[0], entry: derived(recipes[0].entry, {}) }];
    const { sku, site } = mentions[0];
    const sources = factsOf(mentions, context);
    const [facts] = sources;
    const kindOf = (recipe?: Recipe): string => String(recipe?.head.kind ?? facts.row.kind ?? "");
    const item = itemOf(mentions, recipes.length > 0 && recipes.every((recipe) => KIT.test(kindOf(recipe))), context);
    if (item) expanded.items.push(item);

    const hasPrice = (facts.row.cost ?? facts.row.rolledCost) !== undefined || context.offered.has(sku);
    const isBought = BOUGHT.test(kindOf()) || (facts.row.supplier !== undefined && hasPrice && used.has(sku));
    const name = `Make ${sku} at ${site}`;
    if (!recipes.length && !isBought && oldInputs.has(name)) {
      // Its own bill came with an earlier import.
      const work = pick(facts.row, WORK_KEYS);
      if (Object.keys(work).length) expanded.strokes.push({ ...facts, row: { stroke: name, sku, site, ...work } });
      continue;
    }
    for (const source of !recipes.length || isBought ? sources : []) {
      const { rolledCost, kind: _kind, cost = rolledCost, ...row } = source.row;
      expanded.purchases.push({ ...source, row: { ...row, sku, site, cost } });
    }
    if (recipes.length && isBought) {
      const message = `${quoted(sku)} is read as bought whole, so the parts under it are not needed.`;
      warn(
        facts,
        "supplier",
        message,
        `To build it too, enable the stroke ${quoted(name)} and give it a cost and a time.`,
      );
    } else if (recipes.length && facts.row.supplier !== undefined) {
      warn(
        facts,
        "supplier",
        `${quoted(sku)} is read as built from its parts, so its supplier is left out.`,
        "If it is bought, give it a price.",
      );
    }

    for (const [at, recipe] of recipes.entries()) {
      const { entry, head, lines } = recipe;
      const stroke = at ? `${name}, ${head.version}` : name;
      const row: AnyRow = { stroke, sku, site, ...(isBought ? {} : workOf(recipe, facts, context)) };
      if (head.batchUnit !== undefined) row.unit = head.batchUnit;
      // The inputs are for this batch, so an older size must go.
      row.quantity = head.batch === 1 ? undefined : head.batch;
      if (isBought || head.enabled !== undefined) row.enabled = !isBought && head.enabled ? undefined : false;
      if (KIT.test(kindOf(recipe))) {
        if (row.leadTime || row.timePerRun)
          warn(facts, "leadTime", `${quoted(sku)} is a kit, so it takes no time.`, "If it is built, change its type.");
        for (const key of [...LEAD_TIME_KEYS, "timePerRun"]) row[key] = undefined;
        if (row.quantity) row.divisible = true;
      } else if (row.quantity) {
        const message = `The quantities under ${quoted(sku)} are read as those for a batch of ${row.quantity}, and whole batches are made.`;
        warn(
          entry,
          hasField(entry.layout, "batch") ? "batch" : "quantity",
          message,
          "If part of a batch can be made, set Divisible on its stroke.",
        );
      }
      if (/subcontract/i.test(kindOf(recipe))) {
        const message = `${quoted(sku)} is subcontracted, and a price for it in a price list counts as the price of the whole part.`;
        warn(
          entry,
          "kind",
          message,
          `Put the subcontractor's fee and time on the stroke ${quoted(stroke)}, and disable that purchase.`,
        );
      }
      const businessDays = [
        ...(facts.businessDays ?? []),
        ...(entry.businessDays?.includes("batchTime") ? ["leadTime"] : []),
      ];
      const from = facts.row.cost === undefined ? entry : facts;
      expanded.strokes.push({ ...derived(from, row, { stroke: "sku" }), businessDays });
      // What the sheet has no column for stays as it was.
      const kept = ["unit", "scrap"].filter((key) => !hasField(entry.layout, key));
      const before = new Map(oldInputs.get(stroke)?.map((input) => [input.sku as unknown, input]));
      for (const line of lines) {
        const earlier = before.get(line.row.sku);
        expanded.inputs.push(
          derived(line, { stroke, ...(earlier && pick(earlier, kept)), ...pick(line.row, LINE_KEYS) }),
        );
      }
    }
  }
  return expanded;
}
