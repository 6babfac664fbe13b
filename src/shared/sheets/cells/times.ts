import { scaled } from "../../basics/scaled.ts";
import { type DecimalMark, parseDays } from "./numbers.ts";

/** A supplier works five days in seven. */
export const CALENDAR_DAYS_PER_BUSINESS_DAY = 7 / 5;

const BUSINESS_DAYS =
  /(?<!\p{L})(?:(?:business|working|work|bus\.?) ?day(?:s|\(s\))?|wd|bd|(?:arbeits|werk)tagen?|(?:arbeits|werk)tag|werkdagen|jours? ouvr[ée]s?|d[ií]as? (?:h[aá]bil(?:es)?|laborables?)|giorni lavorativi)\.?$/iu;
/** "About", and "after receipt of order". */
const HEDGE = /^(?:approx\.?|about|ca\.?|circa|~)\s*|\s+ARO$/gi;
const RANGE = /^(\d[\d.,]*)\s*(\p{L}*?)\s*(?:[-–—~]|\.{2,3}|\s(?:to|bis|à|a)\s)\s*(\d[\d.,]*)\s*(.*)$/iu;

export function isBusinessDays(unit: string): boolean {
  return BUSINESS_DAYS.exec(unit.trim())?.index === 0;
}

/** A time as suppliers quote it, in calendar days. */
export interface QuotedTime {
  days: number;
  /** The ends of a range, whose middle is `days`. */
  range?: [number, number];
  inBusinessDays: boolean;
}

/** Reads `4-6 weeks` and `10 business days`, beside all that `parseDays` reads. A bare number counts in `unit` days. */
export function parseQuotedTime(written: string, decimal: DecimalMark, unit = 1): QuotedTime | undefined {
  if (written.length > 80) return undefined;
  const plain = written.replace(HEDGE, "");
  const inBusinessDays = BUSINESS_DAYS.test(plain);
  const text = plain.replace(BUSINESS_DAYS, "days");
  const read = (time: string): number | undefined => {
    const days = parseDays(time.trim(), decimal, unit);
    return days && inBusinessDays ? scaled(days, CALENDAR_DAYS_PER_BUSINESS_DAY) : days;
  };
  const [, from, fromUnit, to, toUnit] = RANGE.exec(text) ?? [];
  const least = read(from ? `${from} ${fromUnit || toUnit}` : text);
  const most = from ? read(`${to} ${toUnit}`) : least;
  if (least === undefined || most === undefined || least > most) return undefined;
  return { days: scaled(least + most, 0.5), range: from ? [least, most] : undefined, inBusinessDays };
}
