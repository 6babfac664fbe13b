import { quoted } from "../../data/validate/cell.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import { checkHeaders, NO_HEADER, startsWithData } from "./check-headers.ts";
import { isList } from "./list-shapes.ts";
import { nearest, simplify } from "./headers.ts";
import { hasData, type Layout, layOut, type MappingOptions } from "./layout.ts";
import { flatColumns, shapeNames, shapeOf } from "./shapes.ts";
import { isBlank, type Sheet, sheetName } from "../cells/sheet.ts";

/** The sheet, or file, of a template that explains the others. */
export const GUIDE = "Guide";

const COPY = /(?<!\p{L})(?:old|copy|backup|bak|previous|alt|kopie)(?!\p{L})|\(\d+\)/iu;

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
    // Each supplier may send a price list, and each product have a bill.
    const isCopy = first && (!isList(shape) || COPY.test(sheetName(sheet)));
    if (!shape) {
      const names = shapeNames.map((name) => shapeOf(name).label);
      const near = nearest(sheetName(sheet), names);
      const fix = `Name it after a table, such as ${near ?? "Strokes"}, or map its columns.`;
      if (startsWithData(layout))
        faults.push(warningAt(layout, {}, `It is left out. ${NO_HEADER.message}`, NO_HEADER.fix));
      else if (!alone) faults.push(warningAt(layout, {}, "It is left out: its name and headers fit no table.", fix));
    } else if (by === "headers" && (isCopy || (sheet.hidden && !alone))) {
      // Most often an old copy, whose rows would count twice.
      const why = isCopy ? `${quoted(sheetName(first.sheet))} holds that table` : "it is hidden";
      const message = `It is left out: it looks like ${shapeOf(shape).label}, but ${why}.`;
      faults.push(warningAt(leftOut, {}, message, "To read it too, map its columns."));
      return leftOut;
    } else if (by === "name" && first && first !== layout && first.sheet.file !== sheet.file && !isList(shape)) {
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
