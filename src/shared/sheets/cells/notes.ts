import { isCommonUnit, measureOf } from "../../data/common-units.ts";
import { currencyOf, isCurrency } from "./numbers.ts";

/** What a header or a cell says about an amount: `€/kg`, `per 100`, `g`. */
export interface AmountNote {
  currency?: string;
  /** How many units a price is for. */
  per?: number;
  unit?: string;
}

const PACKAGES = new Set(
  "box bx carton ctn case cs can pack pk pak pkg bag roll reel sheet pallet drum set bottle tube bar coil spool".split(
    " ",
  ),
);
const PER = /\s*(?:\/|\b(?:per|je|pro|por|par)\b)\s*/i;

export function isUnitName(text: string): boolean {
  return isCommonUnit(text) || PACKAGES.has(measureOf(text).kind);
}

/** Reads `kg`, `100` or `1,000 pcs`. */
export function readMeasure(text: string): AmountNote | undefined {
  const [, count, unit] = /^([1-9]\d*(?:[,.' ]000)*)?\s*(\p{L}.*)?$/u.exec(text.trim()) ?? [];
  if (unit ? !isUnitName(unit) : !count) return undefined;
  return { per: count ? Number(count.replace(/\D/g, "")) : 1, unit };
}

/** Reads what follows the name of a price in a header: `EUR`, `€/kg`, `per 100 pcs`, `per kg, EUR`. */
export function readPriceNote(text: string): AmountNote | undefined {
  const words = text.split(/[\s()[\]]+|,\s|(\/)/).filter((word) => word && word !== "in");
  const sign = words.find(isCurrency);
  const currency = sign && currencyOf(sign);
  const rest = words.filter((word) => word !== sign).join(" ");
  if (!rest) return currency ? { currency } : undefined;
  const [before, after] = rest.split(PER);
  const measure = before === "" && after ? readMeasure(after) : undefined;
  return measure && { ...measure, currency };
}

/** Parts `40 €/kg` into the amount and what is said of it. The amount keeps its currency sign. */
export function splitPrice(text: string): { amount: string; note: AmountNote } {
  const [amount, after, more] = text.split(PER);
  const measure = after && !more ? readMeasure(after) : undefined;
  if (!measure) return { amount: text, note: { currency: currencyOf(text) } };
  return { amount, note: { ...measure, currency: currencyOf(amount) } };
}

/** Parts `250 g` into the amount and its unit. */
export function splitQuantity(text: string): { amount: string; note: AmountNote } {
  const [, amount, unit] = /^([^\p{L}]+?)\s*(\p{L}.*)$/u.exec(text) ?? [];
  return unit && isUnitName(unit) ? { amount, note: { unit } } : { amount: text, note: {} };
}
