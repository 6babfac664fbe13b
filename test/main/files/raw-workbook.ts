import { zipSync } from "fflate";

/** The styles that a cell can name, as Excel writes them. */
export const STYLE = { date: 1, padded: 2, euro: 3, weeks: 4, clock: 5 };
/** The style of the first of a workbook's own `formats`. */
export const OWN_STYLES = 6;

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const stylesWith = (formats) => `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="0000"/>
<numFmt numFmtId="165" formatCode="#,##0.00\\ [$€-de-DE];[Red]\\-#,##0.00"/><numFmt numFmtId="166" formatCode="0 &quot;weeks&quot;"/>
${formats.map((code, at) => `<numFmt numFmtId="${200 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("")}</numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 164, 165, 166, 20, ...formats.map((_, at) => 200 + at)].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

function cellXml(cell, r) {
  if (cell === undefined) return "";
  if (typeof cell === "number") return `<c r="${r}"><v>${cell}</v></c>`;
  if (typeof cell === "string") return `<c r="${r}" t="inlineStr"><is><t xml:space="preserve">${cell}</t></is></c>`;
  const { v, f, is, ...attributes } = cell;
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<c r="${r}"${written.join("")}>${f ? `<f>${f}</f>` : ""}${v === undefined ? "" : `<v>${v}</v>`}${is ? `<is><t>${is}</t></is>` : ""}</c>`;
}

/** A workbook written straight as XML. A cell is text, a number, or `{ v, f, t, s }` as in that XML. */
export function rawWorkbook(sheets, { strings = "", settings = "", merges = [], hidden = [], formats = [] } = {}) {
  const names = Object.keys(sheets);
  const links = [
    ...names.map((_, at) => ["worksheet", `/xl/worksheets/s${at}.xml`]),
    ["styles", "styles.xml"],
    ["sharedStrings", "sharedStrings.xml"],
  ];
  const tabs = names.map(
    (name, at) =>
      `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`,
  );
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${LINK}">${settings}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.map(([type, to], at) => `<Relationship Id="r${at}" Type="${LINK}/${type}" Target="${to}"/>`).join("")}</Relationships>`,
    "xl/styles.xml": stylesWith(formats),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings}</sst>`,
  };
  names.forEach((name, at) => {
    const rows = sheets[name].map((cells, line) => {
      const xml = cells.map((cell, column) => cellXml(cell, `${String.fromCharCode(65 + column)}${line + 1}`));
      return cells.length ? `<row r="${line + 1}">${xml.join("")}</row>` : "";
    });
    const merged = at ? [] : merges.map((range) => `<mergeCell ref="${range}"/>`);
    parts[`xl/worksheets/s${at}.xml`] =
      `<worksheet ${MAIN}><sheetData>${rows.join("")}</sheetData><mergeCells>${merged.join("")}</mergeCells></worksheet>`;
  });
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)]))));
}
