import { parseWorkdays } from "../../basics/calendar.ts";
import { scaled } from "../../basics/scaled.ts";
import type { Cell, Column } from "../../data/schema/columns.ts";
import { quoted } from "../../data/validate/cell.ts";
import { type DateOrder, parseDate } from "./dates.ts";
import { type DecimalMark, parseDays, parseNumber } from "./numbers.ts";
import { type RawCell, shownText } from "./sheet.ts";
import { readText } from "./text.ts";

/** How one file, or one user, writes numbers and dates. */
export interface Conventions {
  decimal: DecimalMark;
  dates: DateOrder;
}

/** A cell that its column cannot hold. */
export interface Unreadable {
  message: string;
  fix: string;
}

/** Undefined for an empty cell. `typeof parsed === "object"` tells a fault. */
export type Parsed = Cell | undefined | Unreadable;

const YES = /^(?:yes|y|true|t|1|x|on|✓|✔|ja|j|wahr|s[ií]|sim|verdadero|oui|vrai|vero|waar|tak|igen|igaz)$/i;
const NO = /^(?:no|n|false|f|0|off|✗|✘|nein|falsch|falso|n[aã]o|non|faux|nee|onwaar|nie|nem|hamis)$/i;
const NO_VALUE = /^(?:n\/?a|n\.a\.|none|null|no limit|unlimited|∞)$/i;
const PLAIN_NUMBER = { point: /^\d{1,15}(?:\.\d{1,17})?$/, comma: /^\d{1,15}(?:,\d{1,17})?$/ };
const ZERO_DASH = /^\s*(?:\p{Sc}\s*)?[-–—]\s*(?:\p{Sc}\s*)?$/u;
const CHOICE_WORDS: Record<string, string> = {
  buy: "purchase",
  bought: "purchase",
  purchased: "purchase",
  make: "assembly",
  made: "assembly",
  move: "transport",
  transfer: "transport",
};

/** The conventions of a locale such as `de-DE`. Default: the user's. */
export function conventionsOf(locale?: string): Conventions {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return {
    decimal: (1.5).toLocaleString(locale).includes(",") ? "comma" : "point",
    dates: parts[0] === "month" ? "mdy" : "dmy",
  };
}

/**
 * What a typed, pasted or imported cell means in its column. Ranges and references are left to validation.
 * `unit` multiplies a bare number, under a header such as `Lead time (weeks)` or `Scrap %`.
 */
export function parseCell(column: Column, cell: RawCell, conventions: Conventions, unit = 1): Parsed {
  if (cell === undefined || cell === "") return undefined;
  if (typeof cell === "object" && cell.kind === "broken") {
    return { message: cell.reason, fix: "Put a value there, or mend the formula and save the workbook again." };
  }
  if (typeof cell === "object" && cell.kind === "typed") return parseCell(column, cell.shown, cell.conventions, unit);
  const { type } = column;
  if (typeof cell === "object" && cell.kind === "list" && type !== "workdays") {
    return { message: "The cell holds a list or an object.", fix: "Give one value." };
  }
  if (type === "number" || type === "days") {
    if (typeof cell === "number") return scaled(cell, unit);
    // Plain numbers are nearly all of a large file.
    if (typeof cell === "string" && PLAIN_NUMBER[conventions.decimal].test(cell))
      return scaled(Number(cell.replace(",", ".")), unit);
    if (typeof cell === "object" && cell.kind === "formatted") {
      if (cell.unit) return parseCell(column, `${cell.value} ${cell.unit}`, { ...conventions, decimal: "point" }, unit);
      return cell.percent ? cell.value : scaled(cell.value, unit);
    }
    if (typeof cell === "object") {
      const message = `The cell holds the date ${shownText(cell)}, not a number.`;
      return { message, fix: "Format it as a number, and type the number again." };
    }
  }
  if (type === "boolean" && typeof cell === "object" && cell.kind === "formatted") {
    return parseCell(column, cell.value, conventions);
  }
  const text = typeof cell === "string" ? readText(cell) : shownText(cell);
  // Accountants print 0 as a dash, which must not become a default of 1.
  if (typeof cell === "string" && column.fallback && ZERO_DASH.test(cell)) return type === "boolean" ? false : 0;
  if (text === "") return undefined;
  if (type === "name" || type === "text") return column.choices ? parseChoice(column.choices, text) : text;
  const value = parseValue(column, text, conventions, unit);
  if (value !== undefined) return value;
  if (/^(?:NULL|\\N)$/.test(text)) return undefined;
  if (column.fallback === 0 && ZERO_DASH.test(text)) return 0;
  // Where an empty cell stands for a number, "n/a" must not quietly become that number.
  return column.fallback === undefined && NO_VALUE.test(text) ? undefined : refusal(column, text, conventions);
}

/** The value of text in a column of numbers, times, dates, yes and no, or workdays. */
export function parseValue(column: Column, text: string, { decimal, dates }: Conventions, unit = 1): Cell | undefined {
  switch (column.type) {
    case "days":
      return parseDays(text, decimal, unit);
    case "date":
      return parseDate(text, dates);
    case "boolean":
      return YES.test(text) ? true : NO.test(text) ? false : undefined;
    case "workdays":
      return parseWorkdays(text) && text;
    default: {
      const isPercent = column.range === "share" && text.endsWith("%");
      const value = parseNumber(isPercent ? text.slice(0, -1) : text, decimal);
      return value === undefined ? undefined : scaled(value, isPercent ? 0.01 : unit);
    }
  }
}

function parseChoice(choices: readonly string[], text: string): Parsed {
  const word = text.toLowerCase();
  const choice = choices.find((each) => each.toLowerCase() === word || each === CHOICE_WORDS[word]);
  return choice ?? { message: `${quoted(text)} is not one of the choices.`, fix: `Write ${choices.join(" or ")}.` };
}

function refusal(column: Column, text: string, { decimal, dates }: Conventions): Unreadable {
  const other: Conventions = {
    decimal: decimal === "point" ? "comma" : "point",
    dates: dates === "dmy" ? "mdy" : "dmy",
  };
  const otherWay = parseValue(column, text, other) !== undefined;
  const sample = decimal === "point" ? "1200.5" : "1200,5";
  const is = (what: string, fix: string): Unreadable => ({ message: `${quoted(text)} ${what}.`, fix });
  if (column.type === "boolean") return is("is neither yes nor no", "Write yes or no.");
  if (column.type === "workdays") return is("is not a working week", "Write it like Mon-Fri or Mon Tue Thu.");
  if (column.type === "date") {
    const first = dates === "dmy" ? "day" : "month";
    return is(
      `is not a date${otherWay ? ` with the ${first} first, as they are here` : ""}`,
      "Write it as YYYY-MM-DD.",
    );
  }
  if (otherWay) return is(`is not a number with a decimal ${decimal}, as they are here`, `Write it like ${sample}.`);
  if (column.type === "days") return is("is not a time in days or weeks", "Write it like 10, 10 d or 3 weeks.");
  return is("is not a number", `Write it like ${sample}.`);
}
