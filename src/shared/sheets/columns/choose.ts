import type { Column } from "../../data/schema/columns.ts";
import { isCommonUnit } from "../../data/common-units.ts";
import { isUnitName } from "../cells/notes.ts";
import { parseNumber } from "../cells/numbers.ts";
import { isBlank, type RawCell, shownText } from "../cells/sheet.ts";
import { type HeaderMatch, isLineHeader, simplify } from "./headers.ts";
import { isList } from "./list-shapes.ts";
import { type ShapeName, shapeOf } from "./shapes.ts";
import { COMPONENT_HEADERS, UNIT_PRICE_HEADERS } from "./vocabulary.ts";

/* Where headers leave a doubt, the other headers and the values under them choose the column. */

export interface Field extends HeaderMatch {
  column: Column;
  /** Its place in the sheet, from 0. */
  at: number;
}

export interface ChosenFields {
  fields: Field[];
  /** Headers that name a column as well as the one that has taken it. Only the planner can choose. */
  repeats: Field[];
  /** Headers that name a column which a better one has taken. */
  passedOver: Field[];
}

/** A header's match, with the first values under it. */
interface Candidate extends HeaderMatch {
  at: number;
  header: string;
  values: string[];
}

const setOf = (headers: string): Set<string> => new Set(headers.split(",").map(simplify));
const COMPONENTS = setOf(COMPONENT_HEADERS);
const UNIT_PRICES = setOf(UNIT_PRICE_HEADERS);
const MAY_BE_POSITION = setOf("item, item no, item number");
/** The planner's own choice of a column, which nothing overrules. */
export const MAPPED_RANK = -100;

/** ERPNext's BOM Explorer multiplies quantities down, and has no row for the product. */
export function isBomExplorer(headers: string[]): boolean {
  const simple = headers.map(simplify);
  return ["itemcode", "bom", "bomlevel"].every((header) => simple.includes(header));
}

function filled({ values }: Candidate): string[] {
  return values.filter(Boolean);
}

function numbersOf({ values }: Candidate): number[] {
  return values.map((text) => parseNumber(text, "point") ?? parseNumber(text, "comma") ?? NaN);
}

/** Counts such as 1, 2, 2.1 or 0010, 0020, 0010. */
function looksLikePositions(candidate: Candidate): boolean {
  // A total or a note may stand among them.
  const values = filled(candidate).filter((text) => /^\d{1,5}(?:[.,]\d{1,3})*\.?$/.test(text));
  if (values.length * 2 <= filled(candidate).length) return false;
  return parseInt(values[0]) <= 1 || values.every((text) => Number(text) % 10 === 0 && Number(text) < 10_000);
}

function readAs(candidate: Candidate, key: string): void {
  Object.assign(candidate, { key, proper: false });
}

const PARENT_KEYS: Record<string, string> = {
  sku: "parent",
  quantity: "batch",
  unit: "batchUnit",
  leadTime: "batchTime",
  description: "",
  cost: "",
  rolledCost: "",
  lineTotal: "",
  scrap: "",
};

/** Where the lines' columns are marked as such, the others speak of the parent. */
function partParentFromLines(candidates: Candidate[], headers: string[]): void {
  for (const candidate of candidates) {
    const { key, header } = candidate;
    if (isLineHeader(header)) candidate.key = key === "version" ? "" : key;
    else if (key in PARENT_KEYS) readAs(candidate, PARENT_KEYS[key]);
  }
  for (const [at, header] of headers.entries()) {
    const key = { id: "version", reference: "version", itemuom: "batchUnit", active: "enabled" }[simplify(header)];
    if (typeof key === "string") candidates.push({ key, proper: false, rank: at + 1, unit: 1, at, header, values: [] });
  }
}

function chooseInBill(candidates: Candidate[], headers: string[]): void {
  const withKey = (key: string): Candidate[] => candidates.filter((each) => each.key === key);
  if (withKey("sku").some(({ header }) => isLineHeader(header))) partParentFromLines(candidates, headers);
  if (isBomExplorer(headers)) {
    for (const each of withKey("quantity")) readAs(each, "totalQuantity");
    for (const each of withKey("scrap")) each.unit = 0.01;
  }
  for (const each of withKey("parent")) {
    if (filled(each).length && filled(each).every((text) => /^(?:yes|no|true|false|y|n|x)$/i.test(text))) each.key = "";
  }
  for (const each of withKey("kind"))
    if (each.weak && !each.values.some((text) => /make|buy|kit|phantom/i.test(text))) each.key = "";
  if (!withKey("sku").length) for (const each of withKey("code")) readAs(each, "sku");

  const parts = withKey("sku");
  const component = parts.find(({ header }) => COMPONENTS.has(simplify(header)));
  if (component && !withKey("parent").length && !withKey("level").length) {
    const parent = parts.find(({ at }) => at < component.at);
    if (parent) readAs(parent, "parent");
  }
  const parents = new Set(withKey("parent").flatMap(filled));
  for (const each of withKey("sku")) {
    if (withKey("sku").length > 1 && each.values.some((text) => parents.has(text))) each.rank -= 50;
  }
}

/** A price unit is a round number of units. Text there is a unit, and a fraction is a price. */
function choosePriceUnit(candidates: Candidate[]): void {
  for (const each of candidates) {
    if (each.key !== "pricePer" || !filled(each).length) continue;
    if (filled(each).every(isUnitName)) {
      if (!candidates.some(({ key }) => key === "unit")) readAs(each, "unit");
    } else if (!each.proper && numbersOf(each).some((value) => value % 1 > 0)) {
      readAs(each, "cost");
    }
  }
}

/** Of two prices, one that is the other times a quantity is a line total. Else a header that says "unit" wins. */
function chooseUnitPrice(candidates: Candidate[]): void {
  const prices = candidates.filter(({ key }) => key === "cost");
  if (prices.length < 2) return;
  const counts = candidates.filter(({ key }) => ["quantity", "minQuantity", "packSize"].includes(key)).map(numbersOf);
  const isTotalOf = (total: number[], price: number[]): boolean =>
    counts.some((count) => {
      const rows = [...total.keys()].filter((row) => total[row] > 0 && price[row] > 0 && count[row] > 0);
      const agrees = (row: number): boolean => Math.abs(total[row] - price[row] * count[row]) <= 0.01 * total[row];
      return rows.some((row) => count[row] !== 1) && rows.every(agrees);
    });
  for (const each of prices) {
    const name = simplify(each.header.replace("/", " per ").replace(/[([].*/, ""));
    if (UNIT_PRICES.has(name) || (each.note?.unit && isCommonUnit(each.note.unit))) each.rank -= 20;
    // A net price has its discount taken off already.
    if (name.startsWith("net") && candidates.some(({ key }) => key === "discount")) each.rank += 100;
    if (prices.some((other) => other !== each && isTotalOf(numbersOf(each), numbersOf(other)))) each.rank += 100;
  }
}

function chooseByValues(shape: ShapeName, candidates: Candidate[], headers: string[]): void {
  const { columns } = shapeOf(shape);
  const hasUnknown = headers.some((header, at) => header && !candidates.some((each) => each.at === at));
  for (const each of candidates) {
    if (each.key !== "sku" || !MAY_BE_POSITION.has(simplify(each.header)) || !looksLikePositions(each)) continue;
    const hasRival = candidates.some((other) => other !== each && (other.key === "sku" || other.key === "code"));
    const key = "position" in columns ? "position" : "line" in columns ? "line" : "";
    if (hasRival || (key === "position" && hasUnknown && filled(each).length > 1)) readAs(each, key);
  }
  if (shape === "bill") chooseInBill(candidates, headers);
  choosePriceUnit(candidates);
  chooseUnitPrice(candidates);
  // Odoo fills Product Variant on some rows, and Product Template on all.
  for (const each of candidates)
    if (each.key === "sku" && shape !== "bill" && filled(each).length < each.values.length) each.rank += 100;
  // An empty column yields to one that has values.
  for (const each of candidates) if (!filled(each).length && !each.proper) each.rank += 200;
}

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 200;

/** One field for each column that the headers name. `below` gives the rows under the header. */
export function chooseFields(
  shape: ShapeName,
  headers: string[],
  matches: (HeaderMatch | undefined)[],
  below: (count: number) => RawCell[][],
): ChosenFields {
  const { columns } = shapeOf(shape);
  const byValues = isList(shape) && matches.filter(Boolean).length > 1;
  const rows = byValues ? below(SAMPLE_ROWS).filter((cells) => !cells.every(isBlank)) : [];
  const all = matches.flatMap((match, at): Candidate[] =>
    match ? [{ ...match, at, header: headers[at], values: rows.map((cells) => shownText(cells[at]).trim()) }] : [],
  );
  const mapped = all.filter(({ rank }) => rank === MAPPED_RANK);
  const open = all.filter(({ rank }) => rank !== MAPPED_RANK);
  if (byValues && open.length)
    chooseByValues(
      shape,
      open,
      headers.map((header, at) => (mapped.some((each) => each.at === at) ? "" : header)),
    );

  const chosen: ChosenFields = { fields: [], repeats: [], passedOver: [] };
  for (const match of [...mapped, ...open.sort((a, b) => a.rank - b.rank)]) {
    if (!match.key) continue;
    const { key, proper, rank, weak, unit, inBusinessDays, note, at } = match;
    const field: Field = { key, proper, rank, weak, unit, inBusinessDays, note, at, column: columns[key] };
    const taken = chosen.fields.find(({ key }) => key === field.key);
    if (!taken) chosen.fields.push(field);
    else if (
      isList(shape) ? taken.rank === field.rank : taken.proper === field.proper && taken.rank < 0 === field.rank < 0
    )
      chosen.repeats.push(field);
    else chosen.passedOver.push(field);
  }
  chosen.fields.sort((a, b) => a.at - b.at);
  return chosen;
}
