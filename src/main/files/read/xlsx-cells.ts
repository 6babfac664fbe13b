import { dateOfSerial } from "../../../shared/sheets/cells/dates.ts";
import type { RawCell, Sheet } from "../../../shared/sheets/cells/sheet.ts";
import { damagedWorkbook, MOST_CELLS, MOST_COLUMNS, tooManyCells, tooManyColumns, tooManyRows } from "./refusals.ts";
import type { NumberFormat } from "./number-format.ts";
import type { XmlVisitor } from "./xml.ts";

/** What the sheets of a workbook share. */
export interface WorkbookParts {
  strings: string[];
  /** By cell style. */
  formats: NumberFormat[];
  from1904: boolean;
  /** Its writer asks for every formula to be worked out on opening. Such programs save 0 for each. */
  uncalculated: boolean;
  /** Rows and cells so far, empty ones included. */
  size: number;
}

const EXCEL_ROWS = 2 ** 20;
const DAYS_TO_1904 = 1462;
const NO_CELLS: RawCell[] = [];
const ROW_START = /^<row r="(\d+)"[^<>]*(?<!\/)>/;
const PLAIN_CELL = /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="([snb])")?(?:\/>|><v>([^<&]+)<\/v><\/c>)/y;

function unescapeText(text: string): string {
  const plain = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  return plain.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers the text of shared strings, which may come in runs, without their phonetic guides. */
export function stringCollector(strings: string[]): XmlVisitor {
  let text = "";
  let inText = false;
  let inGuide = false;
  return {
    open(name) {
      if (name === "si") text = "";
      inGuide ||= name === "rPh";
      inText = name === "t" && !inGuide;
    },
    text: (more) => (text += inText ? more : ""),
    close(name) {
      inText = false;
      inGuide &&= name !== "rPh";
      if (name === "si") strings.push(unescapeText(text));
    },
  };
}

function numberCell(text: string, format: NumberFormat, book: WorkbookParts): RawCell {
  const value = Number(text);
  if (!Number.isFinite(value)) return text;
  if (!format) return value;
  if (format === "clock") return { kind: "broken", shown: text, reason: "The cell holds a time of day or hours." };
  if (format === "date") {
    const date = dateOfSerial(value + (book.from1904 ? DAYS_TO_1904 : 0));
    return date ? { kind: "date", date } : value;
  }
  return format(value);
}

function valueOf(type: string | undefined, text: string, format: NumberFormat, book: WorkbookParts): RawCell {
  switch (type) {
    case "s":
      return book.strings[Number(text)] ?? { kind: "broken", shown: "", reason: "The text of the cell is missing." };
    case "str":
    case "inlineStr":
      return unescapeText(text);
    case "b":
      return text === "1" || text === "true";
    case "e":
      return { kind: "broken", shown: text, reason: `The cell shows the error ${text}.` };
    case "d":
      return { kind: "date", date: text.slice(0, 10) };
    default:
      return numberCell(text, format, book);
  }
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Puts the cells of a worksheet into `sheet.rows`. */
export function cellCollector(sheet: Sheet, book: WorkbookParts): XmlVisitor {
  const { rows } = sheet;
  let line = -1;
  let column = -1;
  let cell: Record<string, string | undefined> = {};
  let text = "";
  let inValue = false;
  let inGuide = false;
  let hasFormula = false;
  let hasInline = false;

  const put = (value: RawCell): void => {
    if (!(line >= 0 && column >= 0)) throw damagedWorkbook(sheet.file, `a cell of "${sheet.tab}" has no address`);
    if (line >= EXCEL_ROWS) throw tooManyRows(sheet.tab!);
    if (column >= MOST_COLUMNS) throw tooManyColumns(sheet.tab!);
    book.size += Math.max(0, line - rows.length) + Math.max(1, column - (rows[line]?.length ?? 0));
    if (book.size > MOST_CELLS) throw tooManyCells(sheet.file);
    while (rows.length <= line) rows.push(NO_CELLS);
    if (rows[line] === NO_CELLS) rows[line] = [];
    while (rows[line].length < column) rows[line].push(undefined);
    rows[line][column] = value;
  };
  // A cell merged down over several rows speaks for each of them.
  const fillDown = (range: string): void => {
    const [first, last] = (range.match(/\d+/g) ?? []).map(Number);
    column = columnOf(range);
    const value = rows[first - 1]?.[column];
    for (line = first; value !== undefined && line < Math.min(last, rows.length); line++) {
      if (++book.size > MOST_CELLS) throw tooManyCells(sheet.file);
      if (rows[line] !== NO_CELLS) put(value);
    }
  };

  return {
    // Nearly all rows hold only numbers and shared text, and the parser would take most of an import's time on them.
    takeRow(xml) {
      const start = ROW_START.exec(xml);
      if (!start) return false;
      line = Number(start[1]) - 1;
      for (PLAIN_CELL.lastIndex = start[0].length; PLAIN_CELL.lastIndex < xml.length;) {
        const match = PLAIN_CELL.exec(xml);
        if (!match) return false;
        column = columnOf(match[1]);
        if (match[4]) put(valueOf(match[3], match[4], book.formats[Number(match[2] ?? 0)], book));
      }
      return true;
    },
    open(name, attributes) {
      inGuide ||= name === "rPh";
      // Some programs write an inline string's text a second time, as a value.
      if (name === "is") text = "";
      hasInline = name !== "c" && (hasInline || name === "is");
      inValue = name === "t" ? !inGuide : name === "v" && !hasInline;
      if (name === "c") {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
        text = "";
        hasFormula = false;
      } else if (name === "f") hasFormula = true;
      else if (name === "row") {
        line = Number(attributes().r ?? line + 2) - 1;
        column = -1;
      } else if (name === "mergeCell") fillDown(attributes().ref ?? "");
    },
    text: (more) => (text += inValue ? more : ""),
    close(name) {
      inValue = false;
      inGuide &&= name !== "rPh";
      if (name !== "c") return;
      if (text && !(hasFormula && book.uncalculated && text === "0"))
        put(valueOf(cell.t, text, book.formats[Number(cell.s ?? 0)], book));
      else if (hasFormula && cell.t !== "str") {
        put({ kind: "broken", shown: "=…", reason: "The cell holds a formula with no saved value." });
      }
    },
  };
}
