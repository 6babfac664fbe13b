import { describe, expect, it } from "vitest";
import { effectOn, verdictOf } from "../../../src/renderer/book/replan/verdict.ts";

const safe = (chance = 0.99, totalCost = 100) => ({ state: "safe", lateDays: 0, chance, totalCost });
const risky = (chance) => ({ state: "at risk", lateDays: 0, chance, totalCost: 100 });
const late = (lateDays, totalCost = 100) => ({ state: "late", lateDays, chance: 0, totalCost });
const order = (name, before, after) => {
  return { order: name, added: !before, before, after, totalCost: after.totalCost, delivery: "x", planned: "x" };
};

describe("the verdict on a re-plan", () => {
  it.each([
    [safe(1), safe(0.96), undefined],
    [safe(0.96), risky(0.94), "worse"],
    [risky(0.6), risky(0.59), undefined],
    [risky(0.6), risky(0.4), "worse"],
    [late(5), late(7), "worse"],
    [late(5), risky(0.01), "better"],
    [{ state: "plan broken" }, late(30), "better"],
  ])("judges %o, then %o, as %s", (before, after, effect) => {
    expect(effectOn({ before, after })).toBe(effect);
  });

  it("names who is harmed even where the count of dangers stays, and prices the added order apart", () => {
    const orders = [
      order("A", late(3, 400), safe()),
      order("B", safe(), risky(0.5)),
      order("R", undefined, risky(0.2)),
    ];
    expect(verdictOf({ orders, actions: [{}, {}] })).toMatchObject({
      headline: "R would not be safe. Promises in danger: 1 now, 1 with this plan.",
      harms: "It harms the promise of B.",
      price: expect.stringMatching(/2 changes and 1 new commitment.* cost 300 less.* added costs 100\.$/),
      isEmpty: false,
    });
  });

  it("has nothing to apply where nothing changes", () => {
    expect(verdictOf({ orders: [order("A", late(3), late(3))], actions: [] }).isEmpty).toBe(true);
  });
});
