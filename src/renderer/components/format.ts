import { dateOf, type Day, isDate } from "../../shared/basics/dates.ts";

const locale = navigator.language;
const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });
const whole = new Intl.NumberFormat(locale, { maximumFractionDigits: 0 });
const cents = new Intl.NumberFormat(locale, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const percents = new Intl.NumberFormat(locale, { style: "percent", maximumFractionDigits: 1 });
const dates = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const shortDates = new Intl.DateTimeFormat(locale, { day: "numeric", month: "short", timeZone: "UTC" });

const longDates = new Intl.DateTimeFormat(locale, { dateStyle: "full", timeZone: "UTC" });

export const decimalMark = cents.formatToParts(0).find(({ type }) => type === "decimal")!.value;

export const formatNumber = (value: number): string => numbers.format(value);

/** The data names no currency. Cents show on small sums that have them. */
export function formatMoney(value: number): string {
  const rounded = Math.round(value * 100) / 100 || 0;
  return (Math.abs(rounded) >= 1000 || Number.isInteger(rounded) ? whole : cents).format(rounded);
}

/** From a share between 0 and 1. */
export const formatPercent = (share: number): string => percents.format(share);

/** In whole per cent and rounded down, as `strokeplan book` has it: 94.9% must not read as 95%. */
export const formatChance = (chance: number): string => percents.format(Math.floor(100 * chance + 1e-9) / 100);

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export const formatDays = (days: number): string => plural(days, "day");

/** A change with its sign, such as `signed(-3, formatDays)`. */
export function signed(change: number, format: (value: number) => string): string {
  const size = format(Math.abs(change));
  return size === format(0) ? `±${size}` : `${change < 0 ? "−" : "+"}${size}`;
}

/** The step from `before` to `cost`, with no more cents than those two show. */
export function formatCostChange(cost: number, before: number): string {
  return signed(Math.min(cost, before) >= 1000 ? Math.round(cost) - Math.round(before) : cost - before, formatMoney);
}

function instantOf(date: string | Day): Date {
  return new Date(`${typeof date === "string" ? date : dateOf(date)}T00:00:00Z`);
}

export const formatDate = (date: string | Day): string => dates.format(instantOf(date));

/** With the day of the week. */
export const formatLongDate = (date: string): string => longDates.format(instantOf(date));

/** Without the year. */
export const formatShortDate = (date: string | Day): string => shortDates.format(instantOf(date));

/** The engine's sentences have ISO dates. Names and cells stand in quotes, and stay as they are. */
export function withLocalDates(sentence: string): string {
  return sentence.replace(/"[^"]*"|\b\d{4}-\d\d-\d\d\b/g, (found) => (isDate(found) ? formatDate(found) : found));
}

/** The day on this machine's calendar, as `YYYY-MM-DD`. */
export function clockDate(): string {
  const now = new Date();
  return dateOf(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000);
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** A count of any size, from its decimal digits: "4,320", "about 1.52 billion" or "about 3.21 × 10¹⁹⁸". */
export function formatCount(digits: string, exact: boolean): string {
  if (exact && digits.length <= 9) return whole.format(Number(digits));
  // An estimate does not bear more than one digit.
  const [about, decimals] = exact ? ["about", 2] : ["roughly", 0];
  const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 10)}`)
    .toExponential(decimals)
    .split("e")
    .map(Number);
  const power = digits.length - 1 + carry;
  if (power < 9) return `${about} ${whole.format(mantissa * 10 ** power)}`;
  const word = ["billion", "trillion"][Math.floor(power / 3) - 3];
  if (word) return `${about} ${formatNumber(mantissa * 10 ** (power % 3))} ${word}`;
  const tens = `10${[...String(power)].map((digit) => SUPERSCRIPTS[Number(digit)]).join("")}`;
  return exact ? `about ${formatNumber(mantissa)} × ${tens}` : `roughly ${tens}`;
}
