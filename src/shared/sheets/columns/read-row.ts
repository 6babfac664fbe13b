import { scaled } from "../../basics/scaled.ts";
import { isCommonUnit, measureOf } from "../../data/common-units.ts";
import { currencyCode } from "../../data/currencies.ts";
import type { AnyRow } from "../../data/schema/tables.ts";
import { isSameUnit } from "../../data/units.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type Conventions, parseCell, type Parsed, type Unreadable } from "../cells/cells.ts";
import { type AmountNote, readMeasure, splitPrice, splitQuantity } from "../cells/notes.ts";
import type { RawCell } from "../cells/sheet.ts";
import { readText } from "../cells/text.ts";
import { parseQuotedTime } from "../cells/times.ts";
import type { Field } from "./choose.ts";
import type { Layout } from "./layout.ts";
import { isList } from "./list-shapes.ts";
import { roleOf, shapeOf } from "./shapes.ts";

/* A cell can say more than its column holds: `250 g`, `40 €/kg`, `4-6 weeks`. The rest goes to the row's other columns. */

export interface ReadRow {
  row: AnyRow;
  /** The times that were given in business days. They stand in `row` as calendar days. */
  businessDays?: string[];
  /** The currency of each amount, where the table has no column to keep it in. */
  currencies?: Record<string, string>;
}

/** Signs that several currencies share, so that a Currency column settles them. */
const SHARED_SIGN = /^(?:\$|¥|£|kr\.?|fr\.?)$/i;
const DIGITS = /^[\d.,]*$/;
const UNIT_KEYS: Record<string, string> = { inputQuantity: "inputUnit", batch: "batchUnit" };
const CURRENCY_KEYS = ["cost", "fixedCost", "rolledCost", "lineTotal", "batchCost", "unitPrice"];

/** A cell's text, and the conventions by which to read it. Undefined where it is a plain number or no text at all. */
function wordsOf(cell: RawCell, conventions: Conventions): [string, Conventions] | undefined {
  if (typeof cell === "string") return DIGITS.test(cell) ? undefined : [readText(cell), conventions];
  if (typeof cell !== "object") return undefined;
  if (cell.kind === "typed") return [readText(cell.shown), cell.conventions];
  return cell.kind === "formatted" && cell.unit
    ? [`${cell.value} ${cell.unit}`, { ...conventions, decimal: "point" }]
    : undefined;
}

/** Makes the reader of a sheet's rows. A cell that cannot be read is told to `refuse`, and left empty. */
export function rowReader(
  layout: Layout,
  conventions: Conventions,
): (cells: RawCell[], refuse: (field: Field, fault: Unreadable) => void) => ReadRow {
  const shape = layout.shape!;
  const { columns } = shapeOf(shape);
  const { fields, sheet } = layout;
  const roles = fields.map(({ key }) => roleOf(shape, key));
  const isWords = fields.map(({ column }) => (column.type === "name" || column.type === "text") && !column.choices);
  const hasCodes = isList(shape) || fields.some(({ key, proper }) => key === "sku" && !proper);

  return (cells, refuse) => {
    const read: ReadRow = { row: {} };
    const { row } = read;
    let notes: [Field, AmountNote][] | undefined;
    let range: [number, number] | undefined;
    for (let place = 0; place < fields.length; place++) {
      const field = fields[place];
      const { key, column, unit } = field;
      const cell = cells[field.at];
      if (cell === undefined || cell === "") continue;
      if (typeof cell === "string" && isWords[place]) {
        const text = sheet.exact ? cell : readText(cell);
        if (text) row[key] = text;
        continue;
      }
      const role = roles[place];
      const words = role || column.type === "days" || key === "pricePer" ? wordsOf(cell, conventions) : undefined;
      let { note } = field;
      let inBusinessDays = Boolean(field.inBusinessDays);
      let value: Parsed;
      if (words && role) {
        const split = role === "quantity" ? splitQuantity(words[0]) : splitPrice(words[0]);
        const isSplit = split.amount !== words[0] && role !== "money";
        value = isSplit ? parseCell(column, split.amount, words[1]) : parseCell(column, cell, conventions);
        // What the cell says goes before what its header says.
        note = { ...note, ...(isSplit && split.note), currency: split.note.currency ?? note?.currency };
      } else if (words && key === "pricePer" && readMeasure(words[0])?.unit) {
        note = readMeasure(words[0]);
        value = note!.per;
      } else {
        value = parseCell(column, cell, conventions, unit);
        const time = words && column.type === "days" ? parseQuotedTime(words[0], words[1].decimal, unit) : undefined;
        if (time && (!time.range || (key === "leadTime" && "leadTimeMin" in columns) || key === "batchTime")) {
          value = time.days;
          if (key === "leadTime") range = time.range;
          if (/\p{L}/u.test(words![0])) inBusinessDays = time.inBusinessDays;
        }
      }
      if (typeof value === "object") refuse(field, value);
      if (typeof value === "object" || value === undefined) continue;
      row[key] = value;
      if (note) (notes ??= []).push([field, note]);
      if (inBusinessDays) (read.businessDays ??= []).push(key);
    }
    if (range) {
      row.leadTimeMin ??= range[0];
      row.leadTimeMax ??= range[1];
      if (read.businessDays?.includes("leadTime")) read.businessDays.push("leadTimeMin", "leadTimeMax");
    }
    for (const [field, note] of notes ?? []) {
      const fault =
        keepCurrency(read, field.key, note, "currency" in columns && shape !== "currencies") ??
        keepUnit(row, field, note);
      if (fault) refuse(field, fault);
    }
    if (hasCodes) splitCodes(row, isList(shape));
    return read;
  };
}

function keepCurrency(
  read: ReadRow,
  key: string,
  { currency }: AmountNote,
  hasColumn: boolean,
): Unreadable | undefined {
  if (!currency) return undefined;
  const code = currencyCode(currency);
  if (!hasColumn || !CURRENCY_KEYS.includes(key)) {
    (read.currencies ??= {})[key] = code;
    return undefined;
  }
  const stated = String((read.row.currency ??= code));
  if (currencyCode(stated) === code || (SHARED_SIGN.test(currency) && currencyCode(stated) !== "EUR")) return undefined;
  return { message: `The amount is in ${code}, but its row is in ${stated}.`, fix: "Give the row one currency." };
}

/** The first unit that a row names is its unit, and its other amounts are converted to that. */
function keepUnit(row: AnyRow, { key }: Field, { unit, per }: AmountNote): Unreadable | undefined {
  if (
    per !== undefined &&
    unit !== undefined &&
    !isCommonUnit(unit) &&
    row.packSize !== undefined &&
    !(row.unit && isSameUnit(String(row.unit), unit))
  ) {
    // The price of a pack, beside the size of that pack.
    row.pricePer = per * Number(row.packSize);
    return undefined;
  }
  const target = per === undefined ? key : "pricePer";
  if (per !== undefined && (per !== 1 || key === "pricePer" || row.pricePer === undefined)) row.pricePer = per;
  // "Per unit" says nothing of which.
  if (unit === undefined || /^units?$/i.test(unit)) return undefined;
  const own = String((row[UNIT_KEYS[key] ?? "unit"] ??= unit));
  const from = measureOf(unit);
  const to = measureOf(own);
  if (from.kind !== to.kind) {
    return {
      message: `The amount is in ${quoted(unit)}, but its row is in ${quoted(own)}.`,
      fix: "Give the row one unit.",
    };
  }
  row[target] = scaled(Number(row[target]), from.size / to.size);
  return undefined;
}

/** Odoo writes a product as `[CODE] Name`. */
function splitCodes(row: AnyRow, keepsName: boolean): void {
  for (const key of ["sku", "parent"]) {
    const text = row[key];
    const [, code, name] = (typeof text === "string" && text[0] === "[" && /^\[([^\]]+)\]\s*(.+)$/s.exec(text)) || [];
    if (!code) continue;
    row[key] = code;
    if (keepsName) row[key === "sku" ? "description" : "parentDescription"] ??= name;
  }
}
