import { expect, it } from "vitest";
import { nearCopies } from "../../../src/shared/ranking/explain/near-copies.ts";

it("finds the copies of an original, and not the copies of a copy", () => {
  const list = [
    [100_000, 50, "ES"],
    [100_040, 50, "ES"],
    [100_080, 50, "ES"],
    [100_000, 51, "ES"],
    [100_000, 50, "HU"],
  ].map(([cost, leadTime, site]) => ({ cost, leadTime, strokes: [site] }));
  expect([...nearCopies(list, ({ strokes }) => strokes[0])]).toEqual([list[1]]);
});
