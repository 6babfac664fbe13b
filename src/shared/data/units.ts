import { groupBy } from "../basics/group.ts";
import { type Measure, measureOf } from "./common-units.ts";
import type { Row, Tables } from "./schema/tables.ts";

/** The tables whose rows name a unit, in the order in which they give a SKU its own. */
export const UNIT_TABLES = ["items", "inputs", "orders", "receipts", "strokes"] as const;

export interface Units {
  /** The unit of its item, else the first that is named for it. Undefined where none is. */
  ownUnit(sku: string): string | undefined;
  /** How many of the SKU's own unit make one `unit`. Undefined where the two do not convert. */
  sizeOf(sku: string, unit: string | undefined): number | undefined;
}

/** The units of each SKU, and how they convert. */
export function unitsOf(tables: Pick<Tables, (typeof UNIT_TABLES)[number] | "units">): Units {
  const own = new Map<string, string>();
  const rowsBySku = groupBy(tables.units, ({ sku }) => sku);
  for (const table of UNIT_TABLES) {
    // "A box of CLIP is 100 pcs" tells that clips are counted in pcs, though only the box is named elsewhere.
    if (table === "strokes") {
      for (const [sku, rows] of rowsBySku) if (sku !== undefined && !own.has(sku)) own.set(sku, innermost(rows));
    }
    for (const { sku, unit } of tables[table]) if (unit !== undefined && !own.has(sku)) own.set(sku, unit);
  }

  const forAny = rowsBySku.get(undefined) ?? [];
  const known = new Map<string, number | undefined>();
  return {
    ownUnit: (sku) => own.get(sku),
    sizeOf(sku, unit) {
      const target = unit === undefined ? undefined : own.get(sku);
      if (target === undefined || target === unit) return 1;
      const rows = rowsBySku.get(sku);
      if (rows) return convert(unit!, target, [...rows, ...forAny]);
      const pair = `${unit}\n${target}`;
      if (!known.has(pair)) known.set(pair, convert(unit!, target, forAny));
      return known.get(pair);
    },
  };
}

/** Of a pallet of boxes of pieces, the piece. */
function innermost(rows: Row<"units">[]): string {
  return (rows.find(({ of }) => !rows.some(({ unit }) => isSameUnit(unit, of))) ?? rows[0]).of;
}

export function isSameUnit(a: string, b: string): boolean {
  if (a === b) return true;
  const first = measureOf(a);
  const second = measureOf(b);
  return first.kind === second.kind && first.size === second.size;
}

/** How many of `to` make one `from`, by a breadth-first search over the rows. The first row for a unit holds. */
function convert(from: string, to: string, all: Row<"units">[]): number | undefined {
  const telling = all.filter(({ unit, of }) => !isSameUnit(unit, of));
  const rows = telling.filter((row) => telling.find(({ unit }) => isSameUnit(unit, row.unit)) === row);
  const measure = (name: string): Measure => {
    const usual = measureOf(name);
    // A row may give a common unit another size, such as the imperial gallon.
    const row = rows.find(({ unit, of }) => isSameUnit(unit, name) && measureOf(of).kind === usual.kind);
    return row ? { kind: usual.kind, size: row.quantity * measureOf(row.of).size } : usual;
  };
  const start = measure(from);
  const amounts = new Map([[start.kind, start.size]]);
  for (const [kind, amount] of amounts) {
    for (const row of rows) {
      const outer = measure(row.unit);
      const inner = measure(row.of);
      const ratio = (row.quantity * inner.size) / outer.size;
      if (outer.kind === kind && !amounts.has(inner.kind)) amounts.set(inner.kind, amount * ratio);
      if (inner.kind === kind && !amounts.has(outer.kind)) amounts.set(outer.kind, amount / ratio);
    }
  }
  const end = measure(to);
  const amount = amounts.get(end.kind);
  return amount === undefined ? undefined : amount / end.size;
}
