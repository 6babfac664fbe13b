import type { AnyRow } from "../../data/schema/tables.ts";
import type { Entry } from "../columns/entries.ts";

/** A row that says something of a part: its price, its lead time, its stock. */
export interface Mention {
  entry: Entry;
  sku: string;
  site: string;
}

/** One assembly with its lines, as one place in a bill lists it. */
export interface BillRecipe extends Mention {
  /** What a bill says of the whole recipe: `batch`, `batchUnit`, `batchCost`, `batchTime`, `version`, `enabled`, `kind`. */
  head: AnyRow;
  /** The row that lists the assembly itself, and not its use in another. */
  ownRow?: Entry;
  /** Their quantities are for one batch. */
  lines: Entry[];
}

/** What every layout of a bill comes down to. */
export interface BillContent {
  recipes: BillRecipe[];
  mentions: Mention[];
}
