import { scaled } from "../../basics/scaled.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Entry } from "../columns/entries.ts";
import { isMapped } from "../columns/layout.ts";
import { type ListContext, pick, placeKey } from "./context.ts";
import { LEAD_TIME_KEYS } from "./facts.ts";
import type { BillContent, BillRecipe } from "./recipes.ts";

/* A stroke's cost is that of the work alone, and an ERP's cost of an assembly may include its parts. */

export const WORK_KEYS = [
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
/** Costs are printed to the cent, so a sum of them may be off by this for each part. */
const HALF_CENT = 0.005;

/** What the lines of one batch cost by the bill's own figures. NaN where one has none. */
function costOfParts({ lines }: BillRecipe): number {
  const costOf = ({ row }: Entry): number =>
    (Number(row.rolledCost ?? row.cost) * Number(row.quantity ?? 1)) / Number(row.pricePer ?? 1);
  return lines.reduce((sum, line) => sum + costOf(line), 0);
}

/** ERPs often print, beside an assembly, the cost of all that is in it. That is sure where every such cost is the sum. */
export function noticeRolledUpCosts({ recipes, mentions }: BillContent, { warn }: ListContext): void {
  const priced = new Map<string, Entry>();
  for (const { entry, sku, site } of mentions)
    if (entry.row.cost && !entry.row.supplier) priced.set(placeKey(sku, site), entry);
  const costed = recipes.flatMap((recipe) => {
    const entry = priced.get(placeKey(recipe.sku, recipe.site));
    const parts = entry && costOfParts(recipe) / (entry === recipe.ownRow ? 1 : Number(recipe.head.batch ?? 1));
    return entry && parts !== undefined
      ? { recipe, entry, excess: Number(entry.row.cost) - parts, slack: HALF_CENT * (recipe.lines.length + 1) }
      : [];
  });
  const suspect = costed.find(({ entry, excess, slack }) => excess >= -slack && excess < Number(entry.row.cost));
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
export function workOf(recipe: BillRecipe, facts: Entry, { warn }: ListContext): AnyRow {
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
