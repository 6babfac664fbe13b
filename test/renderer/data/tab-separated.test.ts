import * as fc from "fast-check";
import { expect, test } from "vitest";
import { joinClipboard, splitClipboard } from "../../../src/renderer/data/tab-separated.ts";

test.each([
  [
    "a\tb\r\n\tc\r\n",
    [
      ["a", "b"],
      ["", "c"],
    ],
  ],
  ["one", [["one"]]],
  ["a\t", [["a", ""]]],
  ["a\n\nb\n", [["a"], [""], ["b"]]],
  ['"two\r\nlines"\t"say ""hi"""\n', [["two\nlines", 'say "hi"']]],
  ['"A" bolt\t3" pipe\t"B"\t"open', [['"A" bolt', '3" pipe', '"B"', '"open']]],
])("what a spreadsheet copies is split into cells: %j", (text, rows) => {
  expect(splitClipboard(text)).toEqual(rows);
});

test("what the grid copies is pasted as it was", async () => {
  const cell = fc.string({ unit: fc.constantFrom("a", '"', "\t", "\n", ",", " "), maxLength: 5 });
  const block = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.property(block, (rows) => void expect(splitClipboard(joinClipboard(rows))).toEqual(rows)),
    { seed: 6, numRuns: 2000 },
  );
});
