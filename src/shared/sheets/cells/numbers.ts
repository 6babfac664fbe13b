import { scaled } from "../../basics/scaled.ts";

/** The mark before the decimals. The other one, a space or an apostrophe may group thousands. */
export type DecimalMark = "point" | "comma";

const CODES =
  "EUR|USD|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|MXN|BRL|SEK|NOK|DKK|PLN|CZK|HUF|RON|TRY|KRW|ZAR|NZD|SGD|HKD|TWD|THB|MYR|IDR|VND|PHP|AED|SAR|ILS|RUB|UAH|BGN|ISK|ARS|CLP|COP|EGP|NGN|PKR";
const CURRENCY = `(?:US|[ACR])?\\p{Sc}|${CODES}|euros?|zł|Kč|Ft|lei|kr\\.?|S?Fr\\.?`;
const CURRENCY_AT_AN_END = new RegExp(`^([-−+(]?)\\s*(${CURRENCY})|(${CURRENCY})\\s*([-)]?)$`, "iu");
const ONLY_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "iu");
const PIECES = /\s*(?:pcs?|pieces?|ea|each|units?|stk?|stück|uds?|szt|db|x|×)\.?$/i;
const FRACTION = /^(?:(\d+)[ -])?(\d+) ?[/⁄] ?([1-9]\d*)$/;
/** Programs write this with a point in any locale, and it has no thousands. */
const SCIENTIFIC = /^\d[.,]\d+e[-+]?\d+$/i;

const FORMS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,\s'’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[-+]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([.\s'’])\d{3}(?:\2\d{3})*)(?:,(\d*))?(e[-+]?\d+)?$/i,
};

/** Reads `1.200,50 €`, `$1,200.50`, `1 200`, `12,-`, `(5)`, `1.5E+03`, `1/6` or `4 pcs`. Undefined where it is no number. */
export function parseNumber(text: string, decimal: DecimalMark): number | undefined {
  if (/^\d{1,15}$/.test(text)) return Number(text);

  if (text.length > 80) return undefined;
  const signed = text
    .replace(/[！-ｚ]/g, (wide) => wide.normalize("NFKC"))
    .trim()
    .replace(CURRENCY_AT_AN_END, "$1$4")
    .replace(PIECES, "")
    .trim()
    .replace(/([.,])[-–]{1,2}$/, "$10");
  const digits = signed.replace(/^\((.*)\)$|^[-−–+](.*)$|^(.*)-$/, "$1$2$3").trim();
  const sign = digits !== signed && !signed.startsWith("+") ? -1 : 1;
  const [, units = 0, above, below] =
    FRACTION.exec(
      digits
        .replace(/\s*[¼-¾⅐-⅞]/, " $&")
        .normalize("NFKC")
        .trim()
        .replace(/ +/g, " "),
    ) ?? [];
  if (below) return sign * (Number(units) + Number(above) / Number(below)) || 0;
  const form = SCIENTIFIC.test(digits) ? (digits[1] === "." ? "point" : "comma") : decimal;
  const [, whole, , decimals = "", exponent = ""] = FORMS[form].exec(digits) ?? [];
  if (!whole && !decimals) return undefined;
  const value = Number(`${whole.replace(/\D/g, "")}.${decimals}${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return sign * value || 0;
}

export function isCurrency(text: string): boolean {
  return ONLY_CURRENCY.test(text);
}

/** The currency of an amount, as it is written. */
export function currencyOf(text: string): string | undefined {
  const match = CURRENCY_AT_AN_END.exec(text.trim());
  return match?.[2] ?? match?.[3];
}

// Hours and months are left out on purpose: a day may be 8 or 24 hours, and a month 28 to 31 days.
const DAY_WORDS =
  /^(?:d|dys?|days?|day\(s\)|calendar days?|t|tg|tagen?|tag|j|jours?|d[ií]as?|giorn[io]|gg|dagen|dni|nap)$/;
const WEEK_WORDS = /^(?:w|wks?|weeks?|week\(s\)|wo|wochen?|sem|semaines?|semanas?|settiman[ae]|weken|hét)$/;

/** The days in one of this unit of time. */
export function daysIn(unit: string): number | undefined {
  const word = unit.trim().toLowerCase().replace(/\.$/, "");
  return DAY_WORDS.test(word) ? 1 : WEEK_WORDS.test(word) ? 7 : undefined;
}

/** Reads `10`, `10 d`, `1,5 weeks` or `2 w 3 d` as days. A bare number counts in `unit` days. */
export function parseDays(text: string, decimal: DecimalMark, unit = 1): number | undefined {
  const bare = /^[-−+]?[\d.,\s'’]+(?:e[-+]?\d+)?$/i.test(text) ? parseNumber(text, decimal) : undefined;
  if (bare !== undefined) return scaled(bare, unit);
  if (text.length > 80) return undefined;
  const parts = [...text.trim().matchAll(/([.,]?\d[\d.,]*)\s*(\p{L}[\p{L}() ]*\.?),?\s*/guy)];
  if (!parts.length || parts.map(([part]) => part).join("") !== text.trim()) return undefined;
  let days = 0;
  for (const [, amount, word] of parts) days += (parseNumber(amount, decimal) ?? NaN) * (daysIn(word) ?? NaN);
  return Number.isNaN(days) ? undefined : Number(days.toPrecision(15));
}

/** Writes a number so that it reads back the same, and never as a thousand: `1.125` becomes `1.1250`. */
export function writeNumber(value: number, decimal: DecimalMark): string {
  const text = String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  return decimal === "comma" ? text.replace(".", ",") : text;
}
