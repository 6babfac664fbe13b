import { quoted } from "../../data/validate/cell.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import { matchHeader, nearest, simplify } from "./headers.ts";
import { aliasFor, hasData, type Layout, layOut, type MappingOptions, missingKeys } from "./layout.ts";
import { flatColumns, shapeNames, shapeOf } from "./shapes.ts";
import { isBlank, type Sheet, sheetName } from "../cells/sheet.ts";

/** The sheet, or file, of a template that explains the others. */
export const GUIDE = "Guide";

export function isGuide(sheet: Sheet): boolean {
  return simplify(sheetName(sheet).replace(/\.csv$/, "")) === simplify(GUIDE);
}

export interface SheetSurveyOptions extends MappingOptions {
  /** The rows will be merged with others, so the key and the columns that change are enough. */
  partial?: boolean;
}

/** Lays out every sheet, and tells what is missing, repeated or left out. */
export function survey(sheets: Sheet[], options: SheetSurveyOptions, faults: FileFault[]): Layout[] {
  const filled = sheets.filter((sheet) => !isGuide(sheet) && sheet.rows.some((row) => !row.every(isBlank)));
  const alone = filled.length === 1;
  const headsFlatFile = ({ file, tab }: Sheet): boolean =>
    !tab && sheets.some((other) => other.file === file && other.tab);
  const layouts = sheets.map((sheet, index) => layOut(sheet, index, alone || headsFlatFile(sheet), options));
  const named = layouts.filter((layout) => layout.by === "name" && layout.shape && hasData(layout));

  return layouts.map((layout) => {
    const { sheet, shape, by } = layout;
    const leftOut: Layout = { ...layout, shape: undefined, fields: [] };
    if (isGuide(sheet) || (!shape && by === "mapping")) return leftOut;
    if (!filled.includes(sheet)) {
      if (shape && !sheet.tab)
        faults.push(warningAt(layout, {}, "The file is empty.", "Export it again, or delete it."));
      return layout;
    }
    const first = named.find((other) => other.shape === shape);
    if (!shape) {
      const names = shapeNames.map((name) => shapeOf(name).label);
      const near = nearest(sheetName(sheet), names);
      const fix = `Name it after a table, such as ${near ?? "Strokes"}, or map its columns.`;
      if (!alone) faults.push(warningAt(layout, {}, "It is left out: its name and headers fit no table.", fix));
    } else if (by === "headers" && (first || (sheet.hidden && !alone))) {
      // Most often an old copy, whose rows would count twice.
      const why = first ? `${quoted(sheetName(first.sheet))} holds that table` : "it is hidden";
      const message = `It is left out: it looks like ${shapeOf(shape).label}, but ${why}.`;
      faults.push(warningAt(leftOut, {}, message, "To read it too, map its columns."));
      return leftOut;
    } else if (by === "name" && first && first !== layout && first.sheet.file !== sheet.file && shape !== "prices") {
      const message = `${quoted(first.sheet.file)} holds ${shapeOf(shape).label} too.`;
      if (hasData(layout)) faults.push(faultAt(layout, {}, { message, fix: "Keep one of the two." }));
    } else {
      if (by === "headers" && !alone && !isFlat(layout) && shape !== "bill" && shape !== "prices") {
        const { label } = shapeOf(shape);
        faults.push(
          warningAt(layout, {}, `It is read as ${label}, by its headers.`, `Name it ${label} if that is right.`),
        );
      }
      return checkHeaders(layout, options, faults);
    }
    return layout;
  });
}

export function isFlat({ shape, fields }: Layout): boolean {
  return shape === "strokes" && fields.some(({ key }) => key in flatColumns);
}

function checkHeaders(layout: Layout, options: SheetSurveyOptions, faults: FileFault[]): Layout {
  const { sheet, headers, fields, repeats, headerRow } = layout;
  const { columns, key: rowKey, label } = shapeOf(layout.shape!);
  const row = sheet.exact ? undefined : headerRow;
  const free = Object.keys(columns).filter((key) => !fields.some((field) => field.key === key));

  for (const { at, key, column } of repeats) {
    const message = `Both ${quoted(headers[fields.find((field) => field.key === key)!.at])} and ${quoted(headers[at])} stand for ${column.label}.`;
    faults.push(faultAt(layout, { row, column: at }, { message, fix: "Rename or delete one of the two columns." }));
  }
  const guessed = fields.filter(({ proper }) => !proper);
  if (guessed.length && layout.shape !== "bill" && layout.shape !== "prices") {
    const readings = guessed.map(({ at, column }) => `${quoted(headers[at])} as ${column.label}`).join(", ");
    faults.push(warningAt(layout, { row }, `Read ${readings}.`, "If that is wrong, rename or map the columns."));
  }
  for (const [at, header] of layout.by === "mapping" ? [] : headers.entries()) {
    if ([...fields, ...repeats].some((field) => field.at === at) || aliasFor(header, options) === "") continue;
    if (!header && sheet.rows.every((cells, line) => line <= headerRow || isBlank(cells[at]))) continue;
    const [, name, unit] = /^(.+?)\s*[([](.+)[)\]]$/.exec(header) ?? [];
    const meant = name ? matchHeader(layout.shape!, name) : undefined;
    if (meant?.proper && free.includes(meant.key) && ["number", "days"].includes(columns[meant.key].type)) {
      // Left out, it would count as 0. Read as it is, it might be hours or thousands.
      const { label: plain, type } = columns[meant.key];
      const fix = `If its values are ${type === "days" ? "days" : "plain amounts"}, name it ${plain}, or map it. If not, convert them first.`;
      faults.push(
        faultAt(layout, { row, column: at }, { message: `${quoted(unit)} is not a known unit of ${plain}.`, fix }),
      );
      continue;
    }
    const near = nearest(
      header,
      free.map((key) => columns[key].label),
    );
    const message = header ? `${label} has no column ${quoted(header)}` : "This column has no header";
    const fix = near ? `If it is ${near}, rename or map it.` : "If it is needed, rename or map it.";
    faults.push(warningAt(layout, { row, column: at }, `${message}, so it is left out.`, fix));
  }

  const missing = missingKeys(layout).filter((key) => !options.partial || !rowKey || rowKey.includes(key));
  // In JSON an empty cell is an absent key, and validation names each row that lacks it.
  if (!missing.length || sheet.exact || (!hasData(layout) && fields.length)) return layout;
  for (const key of missing) {
    const fix = `Add a column with that header, or map one to it. ${columns[key].help}`;
    faults.push(faultAt(layout, { row }, { message: `The column ${columns[key].label} is missing.`, fix }));
  }
  return { ...layout, incomplete: true };
}
