import type { Column } from "../../data/schema/columns.ts";
import { type HeaderMatch, matchHeader, shapeNamed, simplify, unitOf } from "./headers.ts";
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
}

export interface Field extends HeaderMatch {
  column: Column;
  /** Its place in the sheet, from 0. */
  at: number;
}

/** Where a sheet's header is, and what its columns mean. */
export interface Layout {
  sheet: Sheet;
  /** The sheet's place among all that are read together. */
  index: number;
  /** Absent where the sheet is left out. */
  shape?: ShapeName;
  /** What told the shape. */
  by: "mapping" | "name" | "headers";
  headerRow: number;
  headers: string[];
  fields: Field[];
  /** Headers that name a column which an earlier header has taken. */
  repeats: Field[];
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

export function missingKeys({ shape, fields }: Pick<Layout, "shape" | "fields">): string[] {
  return shape ? requiredKeys(shapeOf(shape)).filter((key) => !fields.some((field) => field.key === key)) : [];
}

export function aliasFor(header: string, { aliases }: MappingOptions): string | undefined {
  return aliases?.find(([from]) => simplify(from) === simplify(header))?.[1];
}

function fieldsOf(shape: ShapeName, matches: (HeaderMatch | undefined)[]): Pick<Layout, "fields" | "repeats"> {
  const { columns } = shapeOf(shape);
  const found = matches.flatMap((match, at) => (match ? { ...match, at, column: columns[match.key] } : []));
  const fields: Field[] = [];
  const repeats: Field[] = [];
  for (const field of found.toSorted((a, b) => Number(b.proper) - Number(a.proper))) {
    const taken = fields.find(({ key }) => key === field.key);
    if (!taken) fields.push(field);
    else if (taken.proper === field.proper) repeats.push(field);
  }
  return { fields: fields.sort((a, b) => a.at - b.at), repeats };
}

/** The column that the planner has chosen for a header. */
function chosen(shape: ShapeName, header: string, key: string): HeaderMatch | undefined {
  const match = key ? matchHeader(shape, key) : undefined;
  if (!match) return undefined;
  const isTime = shapeOf(shape).columns[match.key].type === "days";
  return { key: match.key, proper: true, unit: isTime ? Math.max(match.unit, unitOf(header)) : 1 };
}

function fit(layout: Layout): number {
  const { fields, repeats } = layout;
  const proper = fields.filter((field) => field.proper).length;
  return (fields.length + repeats.length / 2) * 100 + (missingKeys(layout).length ? 0 : 50) + proper;
}

/** Finds the header, and the table that the sheet holds. The name of a sheet that is `alone` says little. */
export function layOut(sheet: Sheet, index: number, alone: boolean, options: MappingOptions): Layout {
  const candidates = sheet.rows.slice(0, sheet.exact ? 1 : HEADER_WITHIN).map(headersOf);
  const blank = { sheet, index, fields: [], repeats: [] };

  const mapped = findMapping(sheetName(sheet), candidates, options.mappings ?? []);
  if (mapped) {
    const [{ shape, columns }, headerRow] = mapped;
    const headers = candidates[headerRow];
    const layout: Layout = { ...blank, shape, by: "mapping", headerRow, headers };
    if (!shape) return layout;
    const matches = headers.map((header, at) => chosen(shape, header, columns[at]));
    return { ...layout, ...fieldsOf(shape, matches) };
  }

  const bestFor = (shapes: ShapeName[], by: Layout["by"]): Layout | undefined => {
    let best: Layout | undefined;
    for (const [headerRow, headers] of candidates.entries()) {
      for (const shape of shapes) {
        const matches = headers.map((header) => {
          const alias = aliasFor(header, options);
          return alias === undefined ? matchHeader(shape, header) : chosen(shape, header, alias);
        });
        const layout: Layout = { ...blank, shape, by, headerRow, headers, ...fieldsOf(shape, matches) };
        if (layout.fields.length && (!best || fit(layout) > fit(best))) best = layout;
      }
      // Rows below a header that is wholly understood are data, whatever they say.
      const whole = best && best.fields.length === best.headers.filter(Boolean).length;
      if (best && !missingKeys(best).length && (best.fields.length > 1 || (whole && headerRow === 0))) break;
    }
    return best;
  };

  const named = shapeNamed(sheetName(sheet));
  const byName = named && bestFor([named], "name");
  if (byName && (sheet.exact || (!alone && !missingKeys(byName).length))) return byName;
  const byHeaders = sheet.exact ? undefined : bestFor(shapeNames, "headers");
  const believable = byHeaders && byHeaders.fields.length > 1 && (alone || !missingKeys(byHeaders).length);
  // A misspelled header in "inputs" must not turn that sheet into another table.
  const nameHolds = !alone && named !== undefined && named !== "bill" && named !== "prices";
  if (believable && !nameHolds && (!byName || fit(byHeaders) > fit(byName))) return byHeaders;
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
