import { type ChosenFields, chooseFields, MAPPED_RANK } from "./choose.ts";
import { isList, type ListName } from "./list-shapes.ts";
import { type HeaderMatch, matchHeader, scaleOf, shapeNamed, simplify } from "./headers.ts";
import { requiredKeys, type ShapeName, shapeNames, shapeOf } from "./shapes.ts";
import { isBlank, type RawCell, type Sheet, sheetName, shownText } from "../cells/sheet.ts";
import { readText } from "../cells/text.ts";

/** The planner's own word on a sheet. */
export interface Mapping {
  /** The name and the headers of the sheet that it was made for. */
  sheet: string;
  headers: string[];
  /** Absent: leave the sheet out. */
  shape?: ShapeName;
  /** The key of the column under each header, from the left. Empty: leave the column out. */
  columns: string[];
}

export interface MappingOptions {
  /** Each holds for a sheet with its headers, so that next month's export is known under any name. Later ones win. */
  mappings?: Mapping[];
  /** Further headers for our columns, in any sheet, as `[header, column]`. An empty column leaves it out. */
  aliases?: [string, string][];
  /** The product of a bill that has no row for it. */
  product?: string;
}

/** Where a sheet's header is, and what its columns mean. */
export interface Layout extends ChosenFields {
  sheet: Sheet;
  /** The sheet's place among all that are read together. */
  index: number;
  /** Absent where the sheet is left out. */
  shape?: ShapeName;
  /** What told the shape. */
  by: "mapping" | "name" | "headers";
  headerRow: number;
  headers: string[];
  /** It lacks a column that it needs. */
  incomplete?: true;
}

/** Titles and notes may stand above the header, in this many rows. */
export const HEADER_WITHIN = 50;

export function headersOf(row: RawCell[] | undefined): string[] {
  const headers = Array.from(row ?? [], (cell) => readText(shownText(cell)).replace(/\s+/g, " "));
  return headers.slice(0, headers.findLastIndex(Boolean) + 1);
}

function signatureOf(headers: string[]): string {
  return headers.map(simplify).join("|");
}

/** The mappings with some more, each of which takes the place of one for the same sheet. */
export function withMappings(mappings: Mapping[], more: Mapping[]): Mapping[] {
  const idOf = ({ sheet, headers }: Mapping): string => `${sheet}\n${signatureOf(headers)}`;
  const replaced = new Set(more.map(idOf));
  return [...mappings.filter((mapping) => !replaced.has(idOf(mapping))), ...more];
}

/** One made for this sheet, or else for another with its headers. Leaving out an old copy leaves out no other sheet. */
function findMapping(name: string, candidates: string[][], mappings: Mapping[]): [Mapping, number] | undefined {
  const signatures = mappings.length ? candidates.map(signatureOf) : [];
  const fitting = mappings.filter(({ headers }) => headers.length && signatures.includes(signatureOf(headers)));
  const mapping =
    fitting.findLast(({ sheet }) => sheet === name) ??
    fitting.findLast(({ shape }) => shape && shape === (shapeNamed(name) ?? shape));
  return mapping && [mapping, signatures.indexOf(signatureOf(mapping.headers))];
}

export function hasField({ fields }: { fields: { key: string }[] }, ...keys: string[]): boolean {
  return fields.some(({ key }) => keys.includes(key));
}

/** Whether the planner has chosen this column, so that its values must not overrule the choice. */
export function isMapped({ fields }: Layout, key: string): boolean {
  return fields.some((field) => field.key === key && field.rank === MAPPED_RANK);
}

export function missingKeys(layout: { shape?: ShapeName; fields: { key: string }[] }): string[] {
  const missing = layout.shape ? requiredKeys(shapeOf(layout.shape)).filter((key) => !hasField(layout, key)) : [];
  if (layout.shape !== "purchaseOrders") return missing;
  if (!hasField(layout, "open", "quantity")) missing.push("open");
  if (!hasField(layout, "date", "confirmed")) missing.push("date");
  return missing;
}

export function aliasFor(header: string, { aliases }: MappingOptions): string | undefined {
  return aliases?.find(([from]) => simplify(from) === simplify(header))?.[1];
}

/** The column that the planner has chosen for a header. */
function chosen(shape: ShapeName, header: string, name: string): HeaderMatch | undefined {
  const plain = { key: name, unit: 1 };
  const match = Object.hasOwn(shapeOf(shape).columns, name) ? plain : name ? matchHeader(shape, name) : undefined;
  if (!match) return undefined;
  const scale = scaleOf(shape, match.key, header);
  return { ...scale, ...(match.unit !== 1 && match), key: match.key, proper: true, rank: MAPPED_RANK, weak: false };
}

/** Whether it has a column that only one kind of sheet has. A list of purchase orders with prices is no price list. */
function hasTellingColumn({ shape, fields }: Layout): boolean {
  return fields.some(({ key, weak, proper }) => {
    const isSalesOrder = shape === "salesOrders" && key === "order" && !proper;
    return !weak && (["stroke", "level", "parent", "receipt"].includes(key) || isSalesOrder);
  });
}

/** What each sign counts for a shape. A header that is the column's own counts 1 more, which breaks ties. */
const POINTS = { header: 100, repeatedHeader: 50, whole: 50, tellingColumn: 300, offers: 150 };

function fit(layout: Layout): number {
  const { shape, fields, repeats } = layout;
  let points = POINTS.header * fields.length + POINTS.repeatedHeader * repeats.length;
  if (!missingKeys(layout).length) points += POINTS.whole + (shape === "prices" ? POINTS.offers : 0);
  if (hasTellingColumn(layout)) points += POINTS.tellingColumn;
  return points + fields.filter((field) => field.proper).length;
}

/** A bill or a list of orders has such headers, and an item master has none. */
function isHeaderOfLines(header: string): boolean {
  const keys = [matchHeader("bill", header)?.key, matchHeader("purchaseOrders", header)?.key];
  return keys.some((key) => key === "quantity" || key === "open" || key === "level" || key === "parent");
}

/** Lists share most of their headers, so one that is not known by its name needs a header that tells it. */
function isTold(layout: Layout, options: MappingOptions): boolean {
  const strong = (key: string): boolean => layout.fields.some((field) => field.key === key && !field.weak);
  switch (layout.shape) {
    case "bill":
      return (
        hasField(layout, "level", "parent") ||
        (hasField(layout, "quantity") && (hasField(layout, "position") || options.product !== undefined))
      );
    case "parts":
      return hasField(layout, "sku") && !layout.headers.some(isHeaderOfLines);
    case "stock":
      return strong("stock") || (hasField(layout, "stock") && hasField(layout, "warehouse"));
    case "purchaseOrders":
      return strong("receipt") || (hasField(layout, "receipt") && hasField(layout, "supplier"));
    case "salesOrders":
      return strong("order") || (hasField(layout, "order") && hasField(layout, "customer", "due"));
    default:
      return true;
  }
}

/** Among several sheets, one that lacks a column is more likely a note than a table, unless it is plainly a list. */
function isBelievable(layout: Layout, alone: boolean): boolean {
  const isPlainList = isList(layout.shape) && hasTellingColumn(layout) && layout.fields.length > 2;
  return layout.fields.length > 1 && (alone || isPlainList || !missingKeys(layout).length);
}

/** A misspelled header must not turn "inputs" into another table, nor "prices" into an item master. */
function nameHolds(named: ShapeName | undefined, { shape, fields, headers }: Layout, alone: boolean): boolean {
  if (!isList(named)) return named !== undefined && !alone;
  return shape === "parts" && fields.length < headers.filter(Boolean).length;
}

/** A sheet with the name of one of these tables may hold the ERP's list of the same things. */
const LISTS_OF: Partial<Record<ShapeName, ListName[]>> = {
  items: ["stock", "parts"],
  orders: ["salesOrders"],
  receipts: ["purchaseOrders"],
};

/** Finds the header, and the table that the sheet holds. The name of a sheet that is `alone` says little. */
export function layOut(sheet: Sheet, index: number, alone: boolean, options: MappingOptions): Layout {
  const candidates = sheet.rows.slice(0, sheet.exact ? 1 : HEADER_WITHIN).map(headersOf);
  const blank = { sheet, index, fields: [], repeats: [], passedOver: [] };
  const fieldsOf = (shape: ShapeName, headerRow: number, matches: (HeaderMatch | undefined)[]): ChosenFields =>
    chooseFields(shape, candidates[headerRow], matches, (count) =>
      sheet.rows.slice(headerRow + 1, headerRow + 1 + count),
    );

  const mapped = findMapping(sheetName(sheet), candidates, options.mappings ?? []);
  if (mapped) {
    const [{ shape, columns }, headerRow] = mapped;
    const headers = candidates[headerRow];
    const layout: Layout = { ...blank, shape, by: "mapping", headerRow, headers };
    if (!shape) return layout;
    const matches = headers.map((header, at) => chosen(shape, header, columns[at]));
    return { ...layout, ...fieldsOf(shape, headerRow, matches) };
  }

  const bestFor = (shapes: ShapeName[], by: Layout["by"]): Layout | undefined => {
    let best: Layout | undefined;
    for (const [headerRow, headers] of candidates.entries()) {
      for (const shape of shapes) {
        const matches = headers.map((header) => {
          const alias = aliasFor(header, options);
          return alias === undefined ? matchHeader(shape, header) : chosen(shape, header, alias);
        });
        const layout: Layout = { ...blank, shape, by, headerRow, headers, ...fieldsOf(shape, headerRow, matches) };
        if (!layout.fields.length || (by === "headers" && !isTold(layout, options))) continue;
        if (!best || fit(layout) > fit(best)) best = layout;
      }
      // Rows below a header that is wholly understood are data, whatever they say.
      const whole = best && best.fields.length === best.headers.filter(Boolean).length;
      if (best && !missingKeys(best).length && (best.fields.length > 1 || (whole && headerRow === 0))) break;
    }
    return best;
  };

  const named = shapeNamed(sheetName(sheet));
  let byName = named && bestFor([named], "name");
  const list = named && !sheet.exact ? bestFor(LISTS_OF[named] ?? [], "name") : undefined;
  if (list && !missingKeys(list).length && list.fields.length > 1) {
    if (!byName || missingKeys(byName).length || list.fields.length > byName.fields.length) byName = list;
  }
  // "Parts" is as often the name of a bill.
  const holds = byName && !missingKeys(byName).length && (named !== "parts" || isTold(byName, options));
  if (byName && (sheet.exact || (!alone && holds))) return byName;
  const byHeaders = sheet.exact ? undefined : bestFor(shapeNames, "headers");
  if (byHeaders && isBelievable(byHeaders, alone) && !nameHolds(named, byHeaders, alone)) {
    if (!byName || fit(byHeaders) > fit(byName) + (alone && !isList(named) ? POINTS.whole : 0)) return byHeaders;
  }
  if (byName) return byName;

  const widths = candidates.map((headers) => headers.filter((header) => /\p{L}/u.test(header)).length);
  const headerRow = Math.max(0, widths.indexOf(Math.max(...widths)));
  return { ...blank, shape: named, by: "name", headerRow, headers: candidates[headerRow] ?? [] };
}

export function hasData({ sheet, headerRow }: Layout): boolean {
  return sheet.rows.some((row, at) => at > headerRow && !row.every(isBlank));
}

/** The layout as a mapping that gives it again. */
export function mappingOf({ sheet, shape, headers, fields }: Layout): Mapping {
  return {
    sheet: sheetName(sheet),
    headers,
    shape,
    columns: headers.map((_, at) => fields.find((field) => field.at === at)?.key ?? ""),
  };
}
