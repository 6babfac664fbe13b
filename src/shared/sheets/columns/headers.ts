import { isCommonUnit } from "../../data/common-units.ts";
import type { Column } from "../../data/schema/columns.ts";
import { type AmountNote, isUnitName, readPriceNote } from "../cells/notes.ts";
import { daysIn, isCurrency } from "../cells/numbers.ts";
import { CALENDAR_DAYS_PER_BUSINESS_DAY, isBusinessDays } from "../cells/times.ts";
import { isList } from "./list-shapes.ts";
import { roleOf, type ShapeName, shapeNames, shapeOf } from "./shapes.ts";
import { COMMON_HEADERS, HEADERS_BY_SHAPE, SHAPE_NAMES } from "./vocabulary.ts";

/** A name without its case, accents, spaces and punctuation. */
export function simplify(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** What a header says about the values under it. */
export interface HeaderScale {
  /** What a bare number is multiplied by: 7 under weeks, 0.01 under %. */
  unit: number;
  inBusinessDays?: true;
  note?: AmountNote;
}

export interface HeaderMatch extends HeaderScale {
  key: string;
  /** Whether the header is the column's own name or label. */
  proper: boolean;
  /** Of two headers for one column, the lower wins. */
  rank: number;
  /** The header is too general to tell what the sheet holds. */
  weak?: boolean;
}

const PERCENT = 0.01;
/** A header that only contains a column's name yields to every listed one. */
const LAST_RANK = 1000;

const dictionaries = new Map<ShapeName, Map<string, HeaderMatch>>();

function dictionaryOf(shape: ShapeName): Map<string, HeaderMatch> {
  let dictionary = dictionaries.get(shape);
  if (dictionary) return dictionary;
  dictionaries.set(shape, (dictionary = new Map<string, HeaderMatch>()));
  const columns = Object.entries(shapeOf(shape).columns);
  for (const [key] of columns) dictionary.set(simplify(key), { key, proper: true, rank: 0, unit: 1 });
  for (const [key, { label }] of columns) {
    if (!dictionary.has(simplify(label))) dictionary.set(simplify(label), { key, proper: true, rank: 0, unit: 1 });
  }
  for (const [key] of columns) {
    const others = (HEADERS_BY_SHAPE[shape]?.[key] ?? COMMON_HEADERS[key])?.split(/,\s*/) ?? [];
    for (const [place, other] of others.entries()) {
      const taken = dictionary.get(simplify(other));
      // In a list, a key such as `order` is ours alone, and must not hide what ERPs mean by the word.
      if (taken && !(isList(shape) && taken.proper && taken.key !== key)) continue;
      const unit = other.startsWith("%") ? PERCENT : 1;
      dictionary.set(simplify(other), { key, proper: false, rank: place + 1, unit, weak: other.startsWith("?") });
    }
  }
  return dictionary;
}

/** What `weeks`, `%`, `EUR/kg` or `kg` after a column's name says. Undefined where the column has no such unit. */
function readScale(shape: ShapeName, key: string, written: string): HeaderScale | undefined {
  const { columns } = shapeOf(shape);
  const text = written.replace(/^[\s_,([]*(?:in[\s_])?|[\s)\]*:]*$/gi, "").replaceAll("_", " ");
  if (/^(?:required|optional|pcs|units|y(?:es)?\/no?)$/i.test(text)) return { unit: 1 };
  if (columns[key].type === "days") {
    if (isBusinessDays(text)) return { unit: CALENDAR_DAYS_PER_BUSINESS_DAY, inBusinessDays: true };
    const days = daysIn(text.replace(/^\//, ""));
    return days ? { unit: days } : undefined;
  }
  if (columns[key].range === "share")
    return /^(?:%|percent(?:age)?|pct|prozent)$/i.test(text) ? { unit: PERCENT } : undefined;
  const role = roleOf(shape, key);
  if (role === "quantity") return isUnitName(text) ? { unit: 1, note: { unit: text } } : undefined;
  const note = role ? (readPriceNote(text) ?? readPriceNote(text.replace(/^\//, ""))) : undefined;
  return note && (role === "price" || note.per === undefined) ? { unit: 1, note } : undefined;
}

/** Each way to part `Lead time (weeks)`, `Price €/kg` or `lead_time_days` into a name and what follows, longest name first. */
function* splitsOf(header: string): Generator<[name: string, rest: string]> {
  for (let at = header.length - 1; at > 0; at--) {
    if (/[\s_,/([%\p{Sc}]/u.test(header[at])) yield [header.slice(0, at), header.slice(at)];
  }
}

/** What a header says about its values, when the planner has mapped it to this column. */
export function scaleOf(shape: ShapeName, key: string, header: string): HeaderScale {
  const match = matchHeader(shape, header);
  if (match?.key === key) return match;
  const scales = [...splitsOf(header.slice(0, 100))].map(([, rest]) => readScale(shape, key, rest));
  return scales.findLast(Boolean) ?? { unit: isPercent(shapeOf(shape).columns[key], header) ? PERCENT : 1 };
}

function isPercent(column: Column, header: string): boolean {
  return column.range === "share" && header.includes("%");
}

/** How ERPNext and Odoo mark the columns of a document's lines: `Qty (Items)`, `BoM Lines/Quantity`. */
const LINE_MARK = /\s*[(（](?:bom )?items?[)）]$|^(?:bo ?m|order)[ _]?lines?(?:_ids)?\s*\/\s*/i;

export function isLineHeader(header: string): boolean {
  return LINE_MARK.test(header);
}

/** The column that a header names. A unit that would change its meaning, as in `Cost (k€)`, leaves it unmatched. */
export function matchHeader(shape: ShapeName, written: string): HeaderMatch | undefined {
  if (written.length > 100) return undefined;
  if (isList(shape) && isLineHeader(written)) {
    const match = matchHeader(shape, written.replace(LINE_MARK, ""));
    return match && { ...match, proper: false };
  }
  const [, sign, named] = /^(\S+) (.*(?:price|cost))$/i.exec(written) ?? [];
  if (sign && isCurrency(sign)) return matchHeader(shape, `${named} (${sign})`);
  if (sign && isUnitName(sign) && !isCommonUnit(sign)) return matchHeader(shape, `${named} per ${sign}`);
  const header = written.replace(/#/g, " no");
  const dictionary = dictionaryOf(shape);
  const { columns } = shapeOf(shape);
  // `Price/Unit` is the price of a unit, and `Price unit` the number of units that a price is for.
  const find = (name: string): HeaderMatch | undefined =>
    dictionary.get(simplify(name.replace("/", " per "))) ?? dictionary.get(simplify(name));
  const whole = find(header) ?? find(written);
  if (whole && isPercent(columns[whole.key], header)) return { ...whole, unit: PERCENT };
  // Signs are lost on the dictionary: `Cost €` is found as `Cost`, and `Cost %` is none.
  if (whole && !/[%\p{Sc}]/u.test(header)) return whole;
  let found: HeaderMatch | undefined;
  for (const [name, rest] of splitsOf(header)) {
    const match = /[%\p{Sc}]/u.test(name) ? undefined : find(name);
    const scale = match && readScale(shape, match.key, rest);
    if (scale) found ??= { ...match, ...scale, unit: scale.unit === 1 ? match.unit : scale.unit };
  }
  if (found || !isList(shape) || !("leadTime" in columns)) return found;
  const [, rest] = /^(?!.*(?:safety|total|cumul|customer|sales))[\p{L}. ]+ lead[ -]?time(.*)$/iu.exec(header) ?? [];
  const scale = rest ? readScale(shape, "leadTime", rest) : { unit: 1 };
  return rest === undefined || !scale ? undefined : { key: "leadTime", proper: false, rank: LAST_RANK, ...scale };
}

let shapesByName: Map<string, ShapeName> | undefined;

/** The table or list that a sheet's or a file's name stands for. */
export function shapeNamed(name: string): ShapeName | undefined {
  shapesByName ??= new Map(
    shapeNames
      .toReversed()
      .flatMap((shape) =>
        [shape, shapeOf(shape).label, ...(SHAPE_NAMES[shape] ?? [])].map((each) => [simplify(each), shape] as const),
      ),
  );
  const simple = simplify(name.replace(/\.(?:csv|tsv|txt|xls[xm])$/i, ""));
  return shapesByName.get(simple) ?? shapesByName.get(`${simple}s`);
}

/** Of `names`, one that `word` is probably a slip for: it starts the same, or is within two letters. */
export function nearest(word: string, names: string[]): string | undefined {
  const simple = simplify(word);
  const surplus = (a: string, b: string): number => [...b].reduce((rest, letter) => rest.replace(letter, ""), a).length;
  const slip = (name: string): boolean => name[0] === simple[0] && surplus(simple, name) + surplus(name, simple) <= 2;
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  return names.find((name) => slip(simplify(name))) ?? longestFirst.find((name) => simple.startsWith(simplify(name)));
}
