import { posix } from "node:path";
import { dataError } from "../../../shared/basics/faults.ts";
import type { Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { damagedWorkbook } from "./refusals.ts";
import { formatOf } from "./number-format.ts";
import type { Archive } from "./unzip.ts";
import { type WorkbookParts, cellCollector, stringCollector } from "./xlsx-cells.ts";
import { decodeXml, visitXml, type XmlVisitor } from "./xml.ts";

// Workbook libraries give #N/A and unsaved formulas as empty cells, which would then cost 0, and 0017 as 17.

/** The sheets of an .xlsx workbook. */
export function readXlsx(file: string, archive: Archive): Sheet[] {
  const visit = (path: string | undefined, visitor: XmlVisitor): boolean => {
    const xml = path === undefined ? undefined : archive.read(path);
    if (xml) visitXml(xml, visitor, (why) => damagedWorkbook(file, `its part ${path} is not XML (${why})`));
    return xml !== undefined;
  };
  const linksOf = (path: string): { id?: string; type: string; path: string }[] => {
    const links: ReturnType<typeof linksOf> = [];
    const folder = posix.dirname(path);
    visit(posix.join(folder, "_rels", `${posix.basename(path)}.rels`), {
      open(_, attributes) {
        const { Id, Type = "", Target = "" } = attributes();
        links.push({
          id: Id,
          type: posix.basename(Type),
          path: posix.resolve("/", folder, decodeXml(Target)).slice(1),
        });
      },
    });
    return links;
  };

  const main = linksOf("").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const book: WorkbookParts = { strings: [], formats: [], from1904: false, uncalculated: false, size: 0 };
  const tabs: { tab: string; id?: string; hidden: boolean }[] = [];
  if (main.endsWith(".xml")) {
    visit(main, {
      open(name, attributes) {
        const { name: tab = "", state = "visible", date1904, fullCalcOnLoad, ...rest } = attributes();
        if (name === "workbookPr") book.from1904 ||= date1904 === "1" || date1904 === "true";
        if (name === "calcPr") book.uncalculated = fullCalcOnLoad === "1" || fullCalcOnLoad === "true";
        const id = Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1];
        if (name === "sheet") tabs.push({ tab: decodeXml(tab), id, hidden: state !== "visible" });
      },
    });
  }
  if (!tabs.length)
    throw dataError(`${file} is not an .xlsx workbook.`, "Save it as an Excel workbook (.xlsx) or as CSV.");

  const links = linksOf(main);
  const pathOf = (type: string): string | undefined => links.find((link) => link.type === type)?.path;
  visit(pathOf("sharedStrings") ?? "xl/sharedStrings.xml", stringCollector(book.strings));
  const codes = new Map<string | undefined, string>();
  let inCellStyles = false;
  visit(pathOf("styles"), {
    open(name, attributes) {
      inCellStyles ||= name === "cellXfs";
      const { numFmtId, formatCode = "" } = attributes();
      if (name === "numFmt" && !book.formats.length) codes.set(numFmtId, decodeXml(formatCode));
      if (name === "xf" && inCellStyles) book.formats.push(formatOf(Number(numFmtId ?? 0), codes.get(numFmtId)));
    },
    close: (name) => (inCellStyles &&= name !== "cellXfs"),
  });

  return tabs.map(({ tab, id, hidden }) => {
    const sheet: Sheet = { file, tab, hidden, rows: [] };
    const path = links.find((link) => link.id === id)?.path;
    if (!visit(path, cellCollector(sheet, book))) throw damagedWorkbook(file, `its sheet "${tab}" is missing`);
    return sheet;
  });
}
