import { measureOf } from "../common-units.ts";
import { currencyCode, rateFinder } from "../currencies.ts";
import { keyOfCells } from "../rows.ts";
import type { Row, Tables } from "../schema/tables.ts";
import { isSameUnit, UNIT_TABLES, unitsOf } from "../units.ts";
import { quoted } from "./cell.ts";
import type { Check, Rule } from "./check.ts";

type UnitTable = (typeof UNIT_TABLES)[number];

/** A unit of a SKU that does not convert to its own, at the first row that names it. */
export interface UnitGap {
  sku: string;
  unit: string;
  own: string;
  table: UnitTable;
  index: number;
}

/** Visits rows with their places. Validation's own skips the rows that have a faulty cell. */
type Each = Check["each"];

function soundUnitTables(each: Each): Pick<Tables, UnitTable | "units"> {
  const rowsOf = <Name extends UnitTable | "units">(table: Name): Row<Name>[] => {
    const rows: Row<Name>[] = [];
    each(table, (row) => {
      if (row.unit != null) rows.push(row);
    });
    return rows;
  };
  return {
    items: rowsOf("items"),
    inputs: rowsOf("inputs"),
    orders: rowsOf("orders"),
    receipts: rowsOf("receipts"),
    strokes: rowsOf("strokes"),
    units: rowsOf("units"),
  };
}

export function unitGaps(each: Each): UnitGap[] {
  const units = unitsOf(soundUnitTables(each));
  const gaps = new Map<string, UnitGap>();
  for (const table of UNIT_TABLES) {
    each(table, ({ sku, unit }, index) => {
      if (unit == null || units.sizeOf(sku, unit) !== undefined) return;
      const id = keyOfCells(sku, measureOf(unit).kind);
      if (!gaps.has(id)) gaps.set(id, { sku, unit, own: units.ownUnit(sku)!, table, index });
    });
  }
  return [...gaps.values()];
}

export function describeUnitGap({ sku, unit, own }: UnitGap): { message: string; fix: string } {
  return {
    message: `${quoted(sku)} is counted in ${quoted(own)} and in ${quoted(unit)}, which do not convert.`,
    fix: `Add a row to Units that says how many ${own} one ${unit} holds.`,
  };
}

function namesUnits(tables: Tables): boolean {
  return UNIT_TABLES.some((table) => tables[table].some((row) => row.unit != null));
}

function checkUnitsConvert({ tables, each, error }: Check): void {
  if (!namesUnits(tables)) return;
  for (const gap of unitGaps(each)) {
    const { message, fix } = describeUnitGap(gap);
    error(gap.table, gap.index, "unit", message, fix);
  }
}

/** A row with no unit cannot be read where its SKU has several, and no item says which is its own. */
function checkEmptyUnits({ tables, each, error }: Check): void {
  if (!namesUnits(tables)) return;
  const named = soundUnitTables(each);
  const units = unitsOf(named);
  const settled = new Set(named.items.map(({ sku }) => sku));
  for (const { sku } of named.units) if (sku != null) settled.add(sku);
  const others = new Map<string, string>();
  for (const table of UNIT_TABLES) {
    for (const { sku, unit } of named[table]) {
      if (!settled.has(sku) && (units.sizeOf(sku, unit) ?? 1) !== 1) others.set(sku, unit!);
    }
  }
  for (const table of others.size ? UNIT_TABLES : []) {
    each(table, (row, index) => {
      const other = others.get(row.sku);
      if (row.unit != null || other === undefined) return;
      if (table === "items" && !Object.values(row).some((cell) => typeof cell === "number" && cell)) return;
      others.delete(row.sku);
      const both = `${quoted(units.ownUnit(row.sku))} and ${quoted(other)}`;
      const message = `${quoted(row.sku)} has no unit here, and is counted in ${both} elsewhere.`;
      error(table, index, "unit", message, "Fill in the unit, or give the SKU its own unit in Items.");
    });
  }
}

function checkUnitRows({ eachChanged, warning }: Check): void {
  eachChanged("units", ({ unit, quantity, of }, index) => {
    if (quantity === 1 || !isSameUnit(unit, of)) return;
    const message = `One ${quoted(unit)} cannot be ${quantity} ${quoted(of)}: they are the same unit. The row is not used.`;
    warning("units", index, "of", message, "Name what it holds, such as pcs.");
  });
}

/** The currencies that need a rate and have none, each with the first stroke that names it. */
export function missingRates(each: Each): Map<string, number> {
  const spellings = new Map<string, number>();
  each("strokes", ({ currency }, index) => {
    if (currency != null && !spellings.has(currency)) spellings.set(currency, index);
  });
  const currencies: Row<"currencies">[] = [];
  each("currencies", (row) => void currencies.push(row));
  const all = [...spellings.keys(), ...currencies.map(({ currency }) => currency)];
  const missing = new Map<string, number>();
  if (new Set(all.map(currencyCode)).size < 2) return missing;
  const rateOf = rateFinder({ currencies });
  for (const [currency, index] of spellings) {
    const code = currencyCode(currency);
    if (rateOf(code) === undefined && !missing.has(code)) missing.set(code, index);
  }
  return missing;
}

export function describeMissingRate(currency: string): { message: string; fix: string } {
  return {
    message: `Costs are in several currencies, and ${currency} has no rate.`,
    fix: `Add a row to Currencies with what one ${currency} is worth. Your own currency has the rate 1.`,
  };
}

function checkRates({ tables, each, error }: Check): void {
  if (!tables.currencies.length && !tables.strokes.some((row) => row.currency != null)) return;
  for (const [currency, index] of missingRates(each)) {
    const { message, fix } = describeMissingRate(currency);
    error("strokes", index, "currency", message, fix);
  }
  const seen = new Map<string, string>();
  each("currencies", ({ currency }, index) => {
    const twin = seen.get(currencyCode(currency)) ?? currency;
    seen.set(currencyCode(currency), twin);
    const message = `${quoted(currency)} and ${quoted(twin)} are one currency.`;
    if (twin !== currency) error("currencies", index, "currency", message, "Delete one of the two rows.");
  });
}

export const conversionRules: Rule[] = [
  { reads: [...UNIT_TABLES, "units"], columns: ["sku", "unit", "of"], run: checkUnitsConvert },
  { reads: [...UNIT_TABLES, "units"], columns: ["sku", "unit", "stock"], run: checkEmptyUnits },
  { reads: ["units"], warnsOnly: true, run: checkUnitRows },
  { reads: ["strokes", "currencies"], columns: ["currency"], run: checkRates },
];
