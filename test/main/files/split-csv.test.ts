import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { splitCsv } from "../../../src/main/files/read/split-csv.ts";

test("well-formed CSV splits as another parser splits it", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ,;\t"\r\n'), maxLength: 4 });
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 4 });
  const marks = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    record_delimiter: fc.constantFrom("\n", "\r\n", "\r"),
  });
  const property = fc.property(rows, marks, fc.boolean(), (records, options, eof) => {
    const text = stringify(records, { ...options, eof, quoted_match: /[\r\n]/ });
    expect(splitCsv("a.csv", text, options.delimiter)).toEqual(parse(text, { ...options, relax_column_count: true }));
  });
  await fc.assert(property, { seed: 3, numRuns: 1000 });
});

test("stray quotes are text, unless they would swallow rows", () => {
  expect(splitCsv("a.csv", '3" pipe, "a,b" ,"Big" Co,', ",")).toEqual([['3" pipe', "a,b", '"Big" Co', ""]]);
  expect(() => splitCsv("a.csv", 'a\n"b,1\nc,"d",2', ",")).toThrow("row 2: A quote opens");
});
