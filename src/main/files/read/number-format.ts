import { format, getFormatInfo, tokenize } from "numfmt";
import { isCurrency } from "../../../shared/sheets/cells/numbers.ts";
import type { RawCell } from "../../../shared/sheets/cells/sheet.ts";

/** What a number format makes of a number: a date, a time of day, or a cell that shows more than its value. */
export type NumberFormat = "date" | "clock" | ((value: number) => RawCell) | undefined;

/** The built-in formats that matter here. Their numbers are those of ECMA-376, part 1, 18.8.30. */
const BUILT_IN: Record<number, string> = { 2: "0.00", 9: "0%", 10: "0.00%" };

export function formatOf(id: number, code: string | undefined = BUILT_IN[id]): NumberFormat {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "clock";
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "date" : undefined;
  }
  // A format that Excel would refuse shows nothing certain, so its numbers count as they are.
  try {
    return readFormat(code);
  } catch {
    return undefined;
  }
}

/** The words and signs that a format puts around a positive number. */
function literalsOf(code: string): string {
  const tokens = tokenize(code);
  const end = tokens.findIndex(({ type }) => type === "BREAK");
  return tokens
    .slice(0, end < 0 ? undefined : end)
    .map(({ type, value }) => {
      if (type === "LOCALE") return value.split("-")[0];
      // An unquoted "kg" ends in the letter for an era.
      return ["STRING", "ESCAPED", "CHAR", "SPACE", "DATETIME"].includes(type) ? value : " ";
    })
    .join("")
    .replace(/^[\s()+-]+|[\s+-]+$/g, "")
    .replace(/\s+/g, " ");
}

function readFormat(code: string): NumberFormat {
  const { type, isPercent, scale } = getFormatInfo(code);
  if (type === "date" || type === "datetime") return "date";
  if (type === "time") return "clock";
  if (isPercent) return (value) => ({ kind: "formatted", value, shown: format(code, value), percent: true });
  // Under `0,"k"` the cell shows thousands, and still holds the whole amount.
  const literals = literalsOf(code).replace(scale === 1 ? /^$/ : /^(?:k|m|t|mio\.?|tsd\.?)\s*/i, "");
  const unit = /[\p{L}\p{Sc}%]/u.test(literals) ? literals : undefined;
  // Amounts of money are many and never names, so the time to format them is saved.
  if (unit && isCurrency(unit)) {
    return (value) => ({ kind: "formatted", value, shown: String(value), unit });
  }
  const decimals = /^0\.(0+)$/.exec(code)?.[1].length;
  if (decimals) {
    return (value) => {
      const shown = value.toFixed(decimals);
      return shown.endsWith("0") && Number(shown) === value ? { kind: "formatted", value, shown } : value;
    };
  }
  if (!literals && !/^[^.;#]*0[^.;#]*0/.test(code)) return undefined;
  if (type === "scientific" || type === "fraction") return undefined;
  return (value) => ({
    kind: "formatted",
    value,
    shown: Number.isInteger(value) || literals ? format(code, value).trim() : String(value),
    unit,
  });
}
