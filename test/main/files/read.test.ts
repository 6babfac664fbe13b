import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readData } from "../../../src/main/files/read/read.ts";
import { limits } from "../../../src/shared/data/limits.ts";
import { errorsOf, lines, read, scratch } from "./support.ts";

const HEADER = "Stroke,SKU,Site,Cost,Lead time,Input SKU,Input quantity";
const ROWS = ["build,Fräse,León,1200.5,14,0017,2", "build,Fräse,León,1200.5,14,17,1.5", "buy,0017,León,13.75,7,,"];
const CLEAN = lines(HEADER, ...ROWS);
const EUROPEAN = CLEAN.replaceAll(",", ";").replaceAll(".", ",").replaceAll("1200", "1.200");
const strokes = [
  { stroke: "build", sku: "Fräse", site: "León", cost: 1200.5, leadTime: 14 },
  { stroke: "buy", sku: "0017", site: "León", cost: 13.75, leadTime: 7 },
];
const inputs = [
  { stroke: "build", sku: "0017", quantity: 2 },
  { stroke: "build", sku: "17", quantity: 1.5 },
];
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

test.each(
  Object.entries({
    "a clean file": CLEAN,
    "a byte-order mark and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}\r\n\x1a`,
    "UTF-16 with tabs": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
    "UTF-16 with no mark": iconv.encode(CLEAN, "utf-16be"),
    "Windows-1252 with decimal commas": iconv.encode(EUROPEAN, "windows-1252"),
    "a Mac's code page and line ends": iconv.encode(CLEAN.replaceAll("\n", "\r"), "macintosh"),
    "a DOS code page": iconv.encode(CLEAN, "cp850"),
    "a sep line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
    "a title with commas above semicolons": `Offers, March, 2027\n\n${EUROPEAN}\n;;;;;;`,
    "currency signs": CLEAN.replaceAll("1200.5", '"€1,200.50"').replace("13.75", "13.75 EUR"),
    "spaces around quoted cells": CLEAN.replace(/[^,\n]+/g, ' "$&" '),
    "other spellings of headers": lines("STROKE, s.k.u. ,site*,Cost (EUR),lead_time,inputSku,INPUT-QTY", ...ROWS),
    "times with units": CLEAN.replaceAll(",14,", ",2 weeks,").replace(",7,", ",7 d,"),
    "a header in weeks": CLEAN.replace("Lead time", "Lead time (weeks)")
      .replaceAll(",14,", ",2,")
      .replace(",7,", ",1,"),
    "further rows left empty": lines(HEADER, ROWS[0], ",,,,,17,1.5", ROWS[2].replace(/,,$/, ",-,0")),
    "a report's furniture": lines(
      HEADER,
      "---,---,---",
      ROWS[0],
      ROWS[1],
      "build Total,,,2401,,,",
      HEADER,
      ROWS[2],
      "Total,,,2414.75,,,",
      "",
      "Printed by ERP",
    ),
    "a sum with no label": lines(HEADER, ...ROWS, ",,,2414.75,,,"),
    JSON: JSON.stringify({
      Strokes: strokes.map(({ leadTime, ...row }) => ({ ...row, lead_time: `${leadTime}` })),
      INPUTS: [inputs[0], { ...inputs[1], sku: 17 }],
    }),
  }),
)("%s gives the same tables", async (_, content) => {
  const got = await read({ "export.txt": content });
  const currency = /€|EUR/.test(String(content)) ? "EUR" : undefined;
  expect([got.strokes, got.inputs]).toEqual([strokes.map((row) => ({ ...row, currency })), inputs]);
});

describe("code pages", () => {
  const named = (site, encoding) => ({ "a.csv": iconv.encode(`stroke,sku,site\nbuy,P,${site}`, encoding) });

  test.each([
    ["Łódź Wałbrzych", "windows-1250"],
    ["Челябинск", "windows-1251"],
    ["São João m² ¿Qué? Ø12 20°C O’Neil Größe", "windows-1252"],
  ])("%s is guessed, and the guess is told", async (site, encoding) => {
    const got = await read(named(site, encoding));
    expect([got.strokes[0].site, got.warnings]).toEqual([site, containing(encoding)]);
  });

  test("a named one is taken at its word", async () => {
    const got = await read(named("Győr", "windows-1250"), { encoding: "windows-1250" });
    expect([got.strokes[0].site, got.warnings]).toEqual(["Győr", []]);
  });

  test("a stray byte in UTF-8 is refused with its line", async () => {
    const content = Buffer.concat([Buffer.from(`${CLEAN}\nb,P`), Buffer.from([0xe9]), Buffer.from(",A")]);
    expect(await errorsOf(read({ "a.csv": content }))).toEqual(containing("Line 5 of a.csv"));
  });
});

describe("conventions hold for a whole file", () => {
  const costs = (...cells) => ({
    "a.csv": lines("stroke;sku;site;cost", ...cells.map((cell, at) => `s${at};P;A;${cell}`)),
  });
  const costsOf = async (...args) => (await read(...args)).strokes.map(({ cost }) => cost);
  const dates = (...cells) => ({
    "strokes.csv": CLEAN,
    "orders.csv": lines("order,sku,site,due", ...cells.map((cell, at) => `o${at},P,A,${cell}`)),
  });
  const dueOf = async (...args) => (await read(...args)).orders[0].due;

  test("one plain cell decides for the others", async () => {
    expect(await costsOf(costs("1,200", "7,5"))).toEqual([1.2, 7.5]);
    expect(await costsOf(costs("1.0E+01", "7,5"))).toEqual([10, 7.5]);
    expect(await costsOf(costs("1,200", "7.5"))).toEqual([1200, 7.5]);
    expect(await dueOf(dates("03/04/2027", "13/04/2027"))).toBe("2027-04-03");
    expect(await dueOf(dates("03/04/2027", "04/13/2027"))).toBe("2027-03-04");
    expect(await dueOf(dates("03.04.2027"))).toBe("2027-04-03");
  });

  test("what stays ambiguous is refused, unless a flag or a prompt answers", async () => {
    expect(await errorsOf(read(costs("5", "1,200")))).toEqual([
      expect.stringMatching(/row 3, column cost: "1,200".*1200.*1\.2 .*--decimal/),
    ]);
    expect(await errorsOf(read(costs("1.200")))).toEqual(containing("ambiguous"));
    expect(await costsOf(costs("1,200"), { decimal: "comma" })).toEqual([1.2]);
    expect(await costsOf(costs("1,200"), { ask: async ({ choices }) => choices[0].answer })).toEqual([1200]);
    expect(await errorsOf(read(dates("03/04/2027")))).toEqual(containing("--dates dmy"));
    expect(await dueOf(dates("03/04/2027"), { dates: "mdy" })).toBe("2027-03-04");
  });

  test("a cell against the file's convention is an error", async () => {
    expect(await errorsOf(read(costs("1,5", "2,5", "3.5")))).toEqual(
      containing('row 4, column cost: Stroke "s2": "3.5"'),
    );
    expect(await errorsOf(read(dates("13/04/2027", "04/14/2027")))).toEqual(containing("04/14/2027"));
  });

  test("two currencies need their rates", async () => {
    expect(await errorsOf(read(costs("5 €", "$6", "7 EUR")))).toEqual(containing("EUR has no rate", "USD has no rate"));
  });
});

describe("faults", () => {
  test("all come at once, each where the planner sees it", async () => {
    const errors = await errorsOf(
      read({
        "Strokes.csv": lines(
          "Offers",
          "",
          "Stroke,SKU,Site,Cost,Lead Time,Lead time min",
          "a,P,A,abc,soon,2",
          "b,P,,-4,1,",
          "",
          "a,Q,A,1,1,",
        ),
        "inputs.csv": lines("stroke,sku,quantity", "B,P,0"),
        "orders.csv": lines("order,site", "o,A"),
      }),
    );
    expect(errors.map((error) => error.split(":")[0])).toEqual([
      "orders.csv, row 1",
      "Strokes.csv (strokes), row 4, column Cost",
      "Strokes.csv (strokes), row 4, column Lead Time",
      "Strokes.csv (strokes), row 5, column Site",
      "Strokes.csv (strokes), row 5, column Cost",
      "Strokes.csv (strokes), row 7, column Stroke",
      "inputs.csv, row 2, column stroke",
      "inputs.csv, row 2, column quantity",
    ]);
    expect(errors[0]).toContain("The column SKU is missing");
    expect(errors[5]).toContain("in row 4");
    expect(errors[6]).toContain('Did you mean "b"?');
  });

  test.each([
    [
      "rows of one stroke that disagree",
      lines(HEADER, ROWS[0], "build,Fräse,León,9,14,17,1"),
      /row 3, column Cost.*"9".*"1200.5" in row 2/,
    ],
    ["a decimal comma between commas", lines(HEADER, ROWS[0], "buy,0017,León,13,75,7,,"), /row 3.*8 cells/],
    ["a quote that never closes", lines(HEADER, ROWS[0], '"buy,0017', ROWS[1]), /row 3: A quote/],
    ["a column that stands twice", "stroke,sku,site,cost,Cost\na,P,A,1,2", /Both "cost" and "Cost"/],
    ["an input quantity with no input", lines(HEADER, "a,P,A,1,1,,2"), /row 2, column Input SKU/],
    ["headers that fit nothing", "foo,bar\n1,2", /no strokes table under the headers foo, bar/],
    ["a unit that is not known", "stroke,sku,site,Lead time (h)\na,P,A,8", /"h" is not a known unit of Lead time/],
    ["an empty file", "", /no strokes table/],
    ["a newer format", '{"format":"strokeplan/2","strokes":[]}', /Update Strokeplan/],
    ["a JSON row that is none", '{"strokes":[7]}', /strokes, row 1: The row is 7/],
    ["a list in a JSON cell", '{"strokes":[{"stroke":"a","sku":["P"],"site":"A"}]}', /row 1, column sku.*list/],
    ["an old workbook", Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), /old .xls/],
    ["a picture", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0", "latin1"), /is not a workbook/],
  ])("%s", async (_, content, pattern) => {
    expect(await errorsOf(read({ "a.csv": content }))).toEqual([expect.stringMatching(pattern)]);
  });

  test("what is left out or doubtful is told", async () => {
    const got = await read({
      "strokes.csv": lines("stroke,sku,site,Lead tme,Colour", "a,P1,A,3,1", "b,p 1,A,3,1", "c,1.2E+12,A"),
      "strokes old.csv": lines("stroke,sku,site", "a,P1,A"),
      "inputs.csv": "",
      "notes.csv": "call,Ann\nat,nine",
    });
    expect(got.strokes).toHaveLength(3);
    expect(got.warnings).toEqual(
      containing(
        "If it is Lead time",
        "Colour",
        "strokes old.csv",
        "is empty",
        "fit no table",
        "case or spaces",
        "cut short",
        "shortened",
      ),
    );
  });

  test("a part whose name starts like a total stays in the bill", async () => {
    const got = await read({ "a.csv": lines(HEADER, ROWS[0], ",,,,,Total oil,2", "", ",,,,,#10 screw,") });
    expect(got.inputs.map(({ sku }) => sku)).toEqual(["0017", "Total oil", "#10 screw"]);
  });
});

describe("limits", () => {
  test("a file past the limit is refused unread", async () => {
    const path = join(scratch(), "big.csv");
    writeFileSync(path, "");
    truncateSync(path, limits.fileBytes + 1);
    expect(await errorsOf(readData(path))).toEqual(containing("past the limit of 200 MB"));
  });

  test("too many rows or columns are refused", async () => {
    expect(
      await errorsOf(read({ "a.csv": `stroke,sku,site\n${"a,b,c\n".repeat(limits.rowsPerTable + 1000)}` })),
    ).toEqual(containing("more rows"));
    expect(await errorsOf(read({ "a.csv": "a,".repeat(2000) }))).toEqual(containing("more columns"));
  });
});
