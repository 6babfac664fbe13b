import { dateOf, isDate } from "../../basics/dates.ts";

/** Which comes first in `03/04/2027`: the day or the month. */
export type DateOrder = "dmy" | "mdy";

/** Excel's serial number of 1970-01-01. */
const SERIAL_OF_1970 = 25_569;
const TIME = /(?:T|,?\s+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:Z|UTC|GMT|[-+]\d\d:?\d\d)?$/i;
const LANGUAGES = ["en", "de", "es", "fr", "it", "pt", "nl"];

let monthNames: string[][] | undefined;

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** From 1, for a month's name or its start, in any of a few languages. */
function monthOf(word: string): number | undefined {
  monthNames ??= LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month) => plain(format.format(Date.UTC(2001, month))));
  });
  if (word === "mrz" || word === "mrt") return 3;
  if (word.length < 3) return undefined;
  const months = monthNames.flatMap((names) => names.flatMap((name, at) => (name.startsWith(word) ? at + 1 : [])));
  return new Set(months).size === 1 ? months[0] : undefined;
}

function build(year: string, month: string | number, day: string): string | undefined {
  const fullYear = year.length === 2 ? `${Number(year) < 70 ? 20 : 19}${year}` : year;
  const date = `${fullYear}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
  return isDate(date) ? date : undefined;
}

/** The date of one of Excel's serial numbers, whose fraction is the time of day. */
export function dateOfSerial(serial: number): string | undefined {
  return serial >= 1 && serial < 2_958_466 ? dateOf(Math.floor(serial + 1e-7) - SERIAL_OF_1970) : undefined;
}

function parseWithMonthName(text: string): string | undefined {
  const words = plain(text)
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/, "")
    .replace(/(\d)(?:st|nd|rd|th|er)\b/, "$1")
    .match(/\d+|[a-z]+/g)
    ?.filter((word) => word !== "de" && word !== "of");
  const numbers = words?.filter((word) => /\d/.test(word));
  if (words?.length !== 3 || numbers?.length !== 2) return undefined;
  const month = monthOf(words.find((word) => !/\d/.test(word))!);
  const [year, day] = numbers[0].length === 4 ? numbers : numbers.toReversed();
  return month === undefined ? undefined : build(year, month, day);
}

/** Reads `2027-03-01`, `1.3.2027`, `3/1/27`, `1 Mar 2027`, `20270301` or Excel's `46447`, and drops a time of day. */
export function parseDate(written: string, order: DateOrder): string | undefined {
  if (isDate(written)) return written;
  if (written.length > 80) return undefined;
  const text = written.trim().replace(TIME, "");
  // Five digits, from 1954 on: a smaller number in a date column is more likely a count of days or a year.
  if (/^[2-9]\d{4}(?:[.,]\d+)?$/.test(text)) return dateOfSerial(Number(text.slice(0, 5)));
  const yearFirst = /^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?$/.exec(text) ?? /^(19\d\d|2\d{3})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return build(yearFirst[1], yearFirst[2], yearFirst[3]);
  const yearLast = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)\.?$/.exec(text);
  if (!yearLast) return parseWithMonthName(text);
  const [, first, second, year] = yearLast;
  // `27-03-01` is as likely to start with its year.
  if (Number(year) < 20 && Number(first) >= 20) return undefined;
  return order === "dmy" ? build(year, second, first) : build(year, first, second);
}
