import { quoted } from "../../data/validate/cell.ts";
import { isBlank, shownText } from "../cells/sheet.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import { matchHeader, nearest } from "./headers.ts";
import { aliasFor, hasData, hasField, type Layout, type MappingOptions, missingKeys } from "./layout.ts";
import { isList } from "./list-shapes.ts";
import { shapeOf } from "./shapes.ts";

export const NO_HEADER = {
  message: "It seems to have no header row: its first row holds numbers.",
  fix: "Add a row on top that names the columns, such as SKU, Supplier and Price.",
};

const NUMBER = /^[-.]*\d[\d.,]*$/;

export function startsWithData({ sheet }: Layout): boolean {
  const first = sheet.rows.find((cells) => cells.filter((cell) => !isBlank(cell)).length > 1);
  return !sheet.exact && Boolean(first?.some((cell) => NUMBER.test(shownText(cell).trim())));
}

/** What leaving out a column does to the result, by the words of its header. The first that fits holds. */
const EFFECTS: [header: RegExp, effect: string][] = [
  [/on ?order|incoming|in transit/i, "What is on order counts only from a list of open purchase orders, with dates."],
  [/reserved|allocated|blocked|quarantin/i, "None of it is taken off the stock."],
  [/yield|loss|scrap|waste|overage|setup q/i, "No loss is added to the quantities for it."],
  [/optional|alternat|substitut|consumable/i, "Every line of the bill counts, whatever it says."],
  [
    /price|cost|total|preis|kosten|amount|freight|shipping|duty|tax|vat\b|surcharge|fee|discount|rate\b|value|\p{Sc}/iu,
    "No cost includes it.",
  ],
  [/time|days|weeks|hours|duration|delay|zeit|dauer/i, "No lead time includes it."],
  [/qty|quantit|menge|stock|multiple|lot size|factor|pack/i, "No quantity follows from it."],
  [/valid|expir|effective|obsolete|active|status/i, "Every row counts, whatever it says."],
];

function checkLeftOut(layout: Layout, options: MappingOptions, faults: FileFault[]): void {
  const { sheet, headers, fields, repeats, passedOver, headerRow } = layout;
  const shape = layout.shape!;
  const { columns, label } = shapeOf(shape);
  const row = sheet.exact ? undefined : headerRow;
  const free = Object.keys(columns).filter((key) => !hasField(layout, key));
  const others: string[] = [];

  for (const [at, header] of headers.entries()) {
    if ([...fields, ...repeats].some((field) => field.at === at) || aliasFor(header, options) === "") continue;
    const isEmpty = sheet.rows.every((cells, line) => line <= headerRow || isBlank(cells[at]));
    if (isEmpty && (!header || isList(shape))) continue;
    const [, name, unit] = /^(.+?)\s*[([](.+)[)\]]$/.exec(header) ?? [];
    const meant = name && !matchHeader(shape, header) ? matchHeader(shape, name) : undefined;
    if (meant && free.includes(meant.key) && ["number", "days"].includes(columns[meant.key].type)) {
      // Left out, it would count as 0. Read as it is, it might be hours or thousands.
      const { label: plain, type } = columns[meant.key];
      const fix = `If its values are ${type === "days" ? "days" : "plain amounts"}, name it ${plain}, or map it. If not, convert them first.`;
      faults.push(
        faultAt(layout, { row, column: at }, { message: `${quoted(unit)} is not a known unit of ${plain}.`, fix }),
      );
      continue;
    }
    const warn = (message: string, fix: string): void =>
      void faults.push(warningAt(layout, { row, column: at }, message, fix));
    const winner = fields.find(({ key }) => key === passedOver.find((field) => field.at === at)?.key);
    if (winner) {
      const message = `${quoted(header)} is left out: ${quoted(headers[winner.at])} is read as ${winner.column.label}.`;
      warn(message, "If it is the other way round, map the columns.");
      continue;
    }
    const near = nearest(
      header,
      free.map((key) => columns[key].label),
    );
    const effect = EFFECTS.find(([words]) => words.test(header))?.[1];
    const fix = near ? `If it is ${near}, rename or map it.` : "If it is needed, rename or map it.";
    if (!isList(shape)) {
      const message = header ? `${label} has no column ${quoted(header)}` : "This column has no header";
      warn(`${message}, so it is left out.${effect ? ` ${effect}` : ""}`, fix);
    } else if (effect) warn(`${quoted(header)} is left out. ${effect}`, fix);
    else others.push(header ? quoted(header) : "a column with no header");
  }
  if (!others.length) return;
  const message = `Left out: ${others.join(", ")}.`;
  faults.push(warningAt(layout, { row }, message, "If one holds a quantity, a time or a price, rename or map it."));
}

/** Tells which headers are guessed, repeated, left out or missing. Gives the layout, marked where it is incomplete. */
export function checkHeaders(
  layout: Layout,
  options: MappingOptions & { partial?: boolean },
  faults: FileFault[],
): Layout {
  const { sheet, headers, fields, repeats, headerRow } = layout;
  const { columns, key: rowKey } = shapeOf(layout.shape!);
  const row = sheet.exact ? undefined : headerRow;
  const missing = missingKeys(layout).filter((key) => !options.partial || !rowKey || rowKey.includes(key));
  if (missing.length && fields.length < 2 && startsWithData(layout)) {
    faults.push(faultAt(layout, {}, NO_HEADER));
    return { ...layout, incomplete: true };
  }
  if (fields.some(({ at, column }) => column.type !== "name" && NUMBER.test(headers[at]))) {
    const message = "This row is taken as the header, though it holds numbers, so it is not imported.";
    faults.push(warningAt(layout, { row }, message, NO_HEADER.fix));
  }

  for (const { at, key, column } of repeats) {
    const message = `Both ${quoted(headers[fields.find((field) => field.key === key)!.at])} and ${quoted(headers[at])} stand for ${column.label}.`;
    faults.push(faultAt(layout, { row, column: at }, { message, fix: "Rename or delete one of the two columns." }));
  }
  const guessed = fields.filter(({ proper }) => !proper);
  if (guessed.length) {
    const readings = guessed.map(({ at, column }) => `${quoted(headers[at])} as ${column.label}`).join(", ");
    faults.push(warningAt(layout, { row }, `Read ${readings}.`, "If that is wrong, rename or map the columns."));
  }
  if (layout.by !== "mapping") checkLeftOut(layout, options, faults);

  // In JSON an empty cell is an absent key, and validation names each row that lacks it.
  if (!missing.length || sheet.exact || (!hasData(layout) && fields.length)) return layout;
  const labels = missing.map((key) => columns[key].label).join(", ");
  const fault =
    missing.length === 1
      ? {
          message: `The column ${labels} is missing.`,
          fix: `Add a column with that header, or map one to it. ${columns[missing[0]].help}`,
        }
      : {
          message: `The columns ${labels} are missing.`,
          fix: "Add columns with those headers, or map others to them.",
        };
  faults.push(faultAt(layout, { row }, fault));
  return { ...layout, incomplete: true };
}
