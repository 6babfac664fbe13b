import { expect, test } from "vitest";
import { fromTo } from "../../../src/shared/book/wording.ts";

test.each([
  [0.949, 0.351, "from 94% to 35%"],
  [0.589, 0.581, "from 58.9% to 58.1%"],
  [0.58, 0.29, "from 58% to 29%"],
])("a chance that goes from %d to %d reads '%s'", (before, after, words) => {
  expect(fromTo({ before, after })).toBe(words);
});
