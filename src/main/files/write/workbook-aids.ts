import type { Blob } from "node:buffer";
import type { Stream } from "node:stream";
import type { Feature } from "write-excel-file/node";
import { columnLetters } from "../../../shared/sheets/cells/sheet.ts";

/** What helps someone who types into a column in Excel. */
export interface ColumnAid {
  /** Keeps a typed `0017` from becoming 17. */
  text?: boolean;
  /** Shown while a cell of the column is selected. */
  hint?: string;
  /** Offered in a list. */
  choices?: readonly string[];
}

/** Sheets are written before styles are counted, so ours takes a place past those of plain cells, headers and dates. */
const TEXT_STYLE = 8;
/** Excel takes a workbook with a longer hint for damaged. */
const LONGEST_HINT = 255;

/** The library has no option for either, so they are added to the XML that it writes. */
export async function columnAids(sheets: { columns?: ColumnAid[] }[]): Promise<Feature<Stream | Buffer | Blob>> {
  const xml = await import("write-excel-file/utility");
  const validation = ({ hint, choices }: ColumnAid, at: number): string => {
    if (!hint) return "";
    const letters = columnLetters(at);
    const attributes = { allowBlank: 1, showInputMessage: 1, prompt: hint.slice(0, LONGEST_HINT) };
    const tag = xml.getOpeningTagMarkup("dataValidation", {
      ...(choices && { type: "list" }),
      ...attributes,
      sqref: `${letters}1:${letters}1048576`,
    });
    const list = choices ? `<formula1>"${xml.sanitizeTextContent(choices.join(","))}"</formula1>` : "";
    return `${tag}${list}</dataValidation>`;
  };

  const addStyle = (styles: string): string =>
    styles.replace(/<cellXfs count="(\d+)">(.*)<\/cellXfs>/s, (_, count: string, own: string) => {
      const padding = "<xf/>".repeat(TEXT_STYLE - Number(count));
      return `<cellXfs count="${TEXT_STYLE + 1}">${own}${padding}<xf numFmtId="49" applyNumberFormat="1"/></cellXfs>`;
    });
  const addAids = (sheet: string, columns: ColumnAid[]): string => {
    const rules = columns.map(validation).join("");
    const textColumns = columns.flatMap(({ text }, at) => (text ? columnLetters(at) : []));
    return sheet
      .replace(/<col min="(\d+)"/g, (tag, at: string) =>
        columns[Number(at) - 1].text ? `${tag} style="${TEXT_STYLE}"` : tag,
      )
      .replace(new RegExp(`<c r="(?:${textColumns.join("|")})\\d+"(?! s=)`, "g"), `$& s="${TEXT_STYLE}"`)
      .replace("</sheetData>", (end) => (rules ? `${end}<dataValidations>${rules}</dataValidations>` : end));
  };
  return {
    files: {
      transform: {
        "xl/styles.xml": { transform: addStyle },
        "xl/worksheets/sheet{id}.xml": {
          transform(sheet, _, { sheetIndex }) {
            const { columns } = sheets[sheetIndex];
            return columns ? addAids(sheet, columns) : sheet;
          },
        },
      },
    },
  };
}
