import { expect, test } from "vitest";
import { OWN_STYLES, rawWorkbook, STYLE } from "./raw-workbook.ts";
import { errorsOf, read } from "./support.ts";

const HEADER = ["Stroke", "SKU", "Site", "Cost", "Lead time"];
const readBook = (...args) => read({ "a.xlsx": rawWorkbook(...args) });
const plain = () => rawWorkbook({ Strokes: [HEADER, ["a", "P", "A", 1, 2]] });

test("cells mean what Excel shows", async () => {
  const strings =
    '<si><r><t>Le</t></r><r><t xml:space="preserve">ón &amp; &#x1F600;</t></r><rPh><t>guide</t></rPh></si>';
  const got = await readBook(
    {
      "Offers March": [
        ["Offers"],
        [],
        [undefined, ...HEADER],
        [
          undefined,
          "a",
          { v: 17, s: STYLE.padded },
          { v: 0, t: "s" },
          { f: "2*3.5", v: 7, s: STYLE.euro },
          { v: 3, s: STYLE.weeks },
        ],
        [undefined, { f: '"b"', v: "b", t: "str" }, 17, undefined, "1.200,50 €", { f: '""', t: "str" }],
        [undefined, "Total", undefined, undefined, { f: "SUM(E4:E5)" }],
      ],
      Orders: [
        ["Order", "SKU", "Site", "Release", "Due"],
        [118, "17", "A", { v: 46447.75, s: STYLE.date }, { v: "2027-04-02T00:00:00", t: "d" }],
      ],
    },
    { strings, merges: ["D4:D5"] },
  );
  expect(got.strokes).toEqual([
    { stroke: "a", sku: "0017", site: "León & 😀", cost: 7, currency: "EUR", leadTime: 21 },
    { stroke: "b", sku: "17", site: "León & 😀", cost: 1200.5, currency: "EUR" },
  ]);
  expect(got.orders).toEqual([{ order: "118", sku: "17", site: "A", release: "2027-03-01", due: "2027-04-02" }]);
});

test("number formats give names, units, currencies and percentages", async () => {
  const formats = [
    '"P-"0000',
    '0\\ "weeks"_)',
    "[$SEK]\\ #,##0.00",
    "0%",
    '0.0 "kg"',
    "0.00",
    '_("$"* #,##0.00_);_("$"* "-"??_)',
  ];
  const [name, weeks, kronor, percent, kilos, decimals, dollars] = formats.map((_, at) => (v) => ({
    v,
    s: OWN_STYLES + at,
  }));
  const got = await readBook(
    {
      Strokes: [
        [...HEADER, "Discount %", "Quantity"],
        ["a", name(17), "A", kronor(50), weeks(3), percent(0.25), kilos(2.5)],
        ["b", decimals(100.1), "A", dollars(2), decimals(4), 25],
      ],
      Currencies: [
        ["Currency", "Rate"],
        ["SEK", 0.1],
        ["USD", 1],
      ],
    },
    { formats },
  );
  expect(got.strokes).toEqual([
    {
      stroke: "a",
      sku: "P-0017",
      site: "A",
      cost: 50,
      currency: "SEK",
      leadTime: 21,
      discount: 0.25,
      quantity: 2.5,
      unit: "kg",
    },
    { stroke: "b", sku: "100.10", site: "A", cost: 2, currency: "USD", leadTime: 4, discount: 0.25 },
  ]);
  const hours = { Strokes: [HEADER, ["a", "P", "A", 1, { v: 8, s: OWN_STYLES }]] };
  expect(await errorsOf(readBook(hours, { formats: ['0 "h"'] }))).toEqual([
    expect.stringContaining('"8 h" is not a time'),
  ]);
});

test("an inline string that also has a value counts once", async () => {
  const got = await readBook({ Strokes: [HEADER, ["a", { t: "inlineStr", v: "P7", is: "P7" }, "A"]] });
  expect(got.strokes[0].sku).toBe("P7");
});

test("a workbook that counts days from 1904 gives the same date", async () => {
  const holidays = [
    ["Site", "Date"],
    ["A", { v: 46447 - 1462, s: STYLE.date }],
  ];
  const got = await readBook({ Strokes: [HEADER], Holidays: holidays }, { settings: '<workbookPr date1904="1"/>' });
  expect(got.holidays[0].date).toBe("2027-03-01");
});

test("an error, an unsaved formula, a date and a time of day never pass for a number", async () => {
  const cells = [
    { f: "VLOOKUP(1)", v: "#N/A", t: "e" },
    { f: "1+1" },
    { v: 46447, s: STYLE.date },
    { v: 0.5, s: STYLE.clock },
  ];
  expect(
    await errorsOf(readBook({ Strokes: [HEADER, ...cells.map((cell, at) => [`s${at}`, "P", "A", cell])] })),
  ).toEqual(
    [/row 2, column Cost.*#N\/A/, /row 3.*no saved value/, /row 4.*2027-03-01/, /row 5.*time of day/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test("the 0 that a program saves for a formula it cannot work out is no cost", async () => {
  const sheets = { Strokes: [HEADER, ["a", "P", "A", { f: "1+1", v: 0 }, 0]] };
  expect(await errorsOf(readBook(sheets, { settings: '<calcPr fullCalcOnLoad="1"/>' }))).toEqual([
    expect.stringContaining("no saved value"),
  ]);
});

test("a name that Excel has turned into a date is pointed out", async () => {
  const got = await readBook({ Strokes: [HEADER, ["a", { v: 46447, s: STYLE.date }, "A"]] });
  expect(got.warnings).toEqual([expect.stringMatching(/row 2, column SKU.*date/)]);
});

test("plain rows and others read alike, also where a piece of a large sheet ends", async () => {
  const costs = Array.from({ length: 12_000 }, (_, at) => at + 0.5);
  const rows = costs.map((cost, at) => [at, { v: 17, s: STYLE.padded }, 1, at % 7 ? cost : { f: "1+1", v: cost }]);
  const got = await readBook({ Strokes: [HEADER, ...rows] });
  expect(got.strokes).toEqual(costs.map((cost, at) => ({ stroke: `${at}`, sku: "0017", site: "1", cost })));
});

test("a hidden sheet of old offers is left out", async () => {
  const got = await readBook({ Now: [HEADER, ["a", "P", "A"]], Old: [HEADER, ["b", "P", "A"]] }, { hidden: ["Old"] });
  expect(got.strokes).toHaveLength(1);
  expect(got.warnings).toContainEqual(expect.stringMatching(/^Old: .*hidden/));
});

/** Changes a field of the sheet's entry in the archive's directory. */
function patched(field, value) {
  const bytes = plain();
  bytes.writeUInt32LE(value, bytes.lastIndexOf("xl/worksheets/s0.xml") - 46 + field);
  return bytes;
}

test.each([
  ["unpacks past the limit", patched(24, 2 ** 30), /limit of 500 MB/],
  ["unpacks to more than it states", patched(24, 10), /damaged/],
  ["fails its checksum", patched(16, 1), /damaged/],
  ["is cut short", plain().subarray(0, 700), /damaged: it is cut short/],
  ["holds broken XML", rawWorkbook({ Strokes: [["<b"]] }), /damaged/],
])("a workbook that %s is refused", async (_, bytes, pattern) => {
  expect(await errorsOf(read({ "a.xlsx": bytes }))).toEqual([expect.stringMatching(pattern)]);
});
