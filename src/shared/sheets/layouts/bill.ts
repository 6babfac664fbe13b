import { groupBy } from "../../basics/group.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Entry, faultOfEntry } from "../columns/entries.ts";
import { type FileFault, rowNumber } from "../columns/faults.ts";

export interface Made {
  strokes: Entry[];
  inputs: Entry[];
  items: Entry[];
}

/** A row of the bill, with the rows one level below it. */
export interface BillRow {
  entry: Entry;
  sku: string;
  site: string;
  depth: number;
  parts: BillRow[];
}

/** The given cells of a row, without those that are empty. */
export function pick(row: AnyRow, keys: string[]): AnyRow {
  return Object.fromEntries(keys.filter((key) => row[key] !== undefined).map((key) => [key, row[key]]));
}

const OUTLINE = /^\d+(?:\.\d+)+\.?$/;

/** Reads `2`, `..2` or, in a bill that numbers its rows as an outline, `1.3`. */
function depthOf(level: string, outline: boolean): number | undefined {
  if (outline) return level === "0" ? 0 : OUTLINE.test(`0.${level}`) ? level.match(/\d+/g)!.length : undefined;
  const digits = /^(?:level|l|[.…\s*_>+-]*)\s*(\d+)(?:\.0)?\.*$/i.exec(level)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function growTrees(entries: Entry[], defaultSite: string, faults: FileFault[]): BillRow[] {
  const all: BillRow[] = [];
  for (const own of groupBy(entries, ({ layout }) => layout).values()) {
    const outline = own.some(({ row }) => OUTLINE.test(String(row.level)) && !/^\d+\.0$/.test(String(row.level)));
    const path: BillRow[] = [];
    let top: number | undefined;
    for (const entry of own) {
      const { level, sku, site } = entry.row;
      const refuse = (key: string, message: string, fix: string): void =>
        void faults.push(faultOfEntry(entry, key, { message, fix }));
      const depth = depthOf(String(level), outline);
      if (sku === undefined) refuse("sku", "The SKU is empty.", "Fill it in, or delete the row.");
      if (depth === undefined) {
        const message = level === undefined ? "The level is empty." : `${quoted(level)} is not a level.`;
        refuse("level", message, "Write 0 for the product, 1 for its parts, 2 for theirs.");
        continue;
      }
      top ??= depth;
      while (path.length && path.at(-1)!.depth >= depth) path.pop();
      const parent = path.at(-1);
      if (depth < top) {
        refuse("level", `Level ${depth} comes after its parts.`, "List each assembly above its parts.");
        top = depth;
      } else if (parent && depth > parent.depth + 1) {
        const message = `${quoted(sku)} is at level ${depth}, right under ${quoted(parent.sku)} at level ${parent.depth}.`;
        refuse("level", message, "Correct the level, or add the assembly that is missing between them.");
      }
      const part: BillRow = {
        entry,
        sku: String(sku),
        site: String(site ?? parent?.site ?? defaultSite),
        depth,
        parts: [],
      };
      path.push(part);
      if (sku === undefined) continue;
      parent?.parts.push(part);
      all.push(part);
    }
  }
  return all;
}

function contentOf({ parts }: BillRow): string {
  return JSON.stringify(parts.map(({ sku, entry }) => `${entry.row.quantity ?? 1} ${sku}`).sort());
}

const FIGURES = ["cost", "fixedCost", "leadTime", "timePerRun"];

/** ERPs often print, beside an assembly, the cost of all that is in it. */
function looksRolledUp({ entry, parts }: BillRow): boolean {
  const sum = parts.reduce((total, { entry: { row } }) => total + Number(row.cost) * Number(row.quantity ?? 1), 0);
  return sum > 0 && Number(entry.row.cost) >= sum - 0.005;
}

/**
 * Turns an indented bill into strokes: an assembly for each row with parts under it, and a purchase for each other
 * row that has a cost and no offer. Gives too the rows that nothing in the bill makes.
 */
export function expandBill(
  entries: Entry[],
  offered: ReadonlySet<unknown>,
  defaultSite: string,
  faults: FileFault[],
): Made & { places: BillRow[] } {
  const all = growTrees(entries, defaultSite, faults);
  const made: Made = { strokes: [], inputs: [], items: [] };
  const places: BillRow[] = [];
  let warned = false;

  // A part or a subassembly is listed wherever it is used, and is still one item.
  for (const rows of groupBy(all, ({ sku, site }) => JSON.stringify([sku, site])).values()) {
    const first = rows.find(({ parts }) => parts.length) ?? rows[0];
    const { entry, sku, site, parts } = first;
    const cells: AnyRow = {};
    for (const other of [first, ...rows]) {
      const differs = (key: string | undefined, what: string): void => {
        const message = `${quoted(sku)} has ${what} here than in row ${rowNumber(entry.layout, entry.line)}.`;
        faults.push(faultOfEntry(other.entry, key, { message, fix: "Make them agree, or give one another SKU." }));
      };
      if (other !== first && other.parts.length && contentOf(other) !== contentOf(first)) differs("sku", "other parts");
      for (const [key, value] of Object.entries(other.entry.row)) {
        if ((cells[key] ??= value) !== value && [...FIGURES, "stock"].includes(key)) differs(key, "another value");
      }
    }
    const item = pick(cells, ["description", "stock"]);
    if (Object.keys(item).length) made.items.push({ ...entry, row: { sku, site, ...item } });
    places.push(first);

    if (parts.length) {
      const stroke = `Make ${sku} at ${site}`;
      made.strokes.push({ ...entry, row: { stroke, sku, site, ...pick(cells, FIGURES) }, keys: { stroke: "sku" } });
      for (const part of parts) {
        made.inputs.push({ ...part.entry, row: { stroke, ...pick(part.entry.row, ["sku", "quantity"]) } });
      }
      if (!warned && (warned = looksRolledUp(first))) {
        const message = `${quoted(sku)} costs as much as its parts or more, and is read as costing that on top of them.`;
        const fix = "If the costs of assemblies include their parts, empty those cells.";
        faults.push(faultOfEntry(entry, "cost", { severity: "warning", message, fix }));
      }
    } else if (cells.cost !== undefined && !offered.has(sku)) {
      const stroke = purchaseName(sku, cells.supplier, site);
      const row = { stroke, sku, site, ...pick(cells, ["supplier", ...FIGURES]) };
      made.strokes.push({ ...entry, row, keys: { stroke: "sku" } });
    }
  }
  return { ...made, places };
}

export function purchaseName(sku: unknown, supplier: unknown, site: string): string {
  return `Buy ${String(sku)}${supplier === undefined ? "" : ` from ${String(supplier)}`} for ${site}`;
}
