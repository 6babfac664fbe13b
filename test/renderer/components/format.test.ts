import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

function formatsFor(language: string) {
  vi.stubGlobal("navigator", { language });
  vi.resetModules();
  return import("../../../src/renderer/components/format.ts");
}

it.each([
  ["4320", true, "4,320"],
  ["4321", false, "roughly 4,000"],
  [`45${"0".repeat(285)}`, false, "roughly 10²⁸⁶"],
  ["15240000000", true, "about 15.2 billion"],
  ["999900000000", true, "about 1 trillion"],
  [`3214${"0".repeat(195)}`, true, "about 3.21 × 10¹⁹⁸"],
  ["9".repeat(1000), true, "about 1 × 10¹⁰⁰⁰"],
])("puts count %# readably", async (digits, exact, text) => {
  expect((await formatsFor("en-GB")).formatCount(digits, exact)).toBe(text);
});

it("follows the locale", async () => {
  const { decimalMark, formatMoney, formatDate } = await formatsFor("de-DE");
  expect([decimalMark, formatMoney(3.5), formatMoney(187140.4), formatDate("2027-03-01")]).toEqual([
    ",",
    "3,50",
    "187.140",
    "1. März 2027",
  ]);
});

it("puts the dates of a fault in the locale, but not those in a name", async () => {
  const { withLocalDates } = await formatsFor("de-DE");
  expect(withLocalDates('"Offer 2027-01-05" is ready on 2027-04-04, not 2027-02-30.')).toBe(
    '"Offer 2027-01-05" is ready on 4. Apr. 2027, not 2027-02-30.',
  );
});

it("shows a change that agrees with the two costs as they are shown", async () => {
  const { formatCostChange } = await formatsFor("en-GB");
  expect([formatCostChange(1000.6, 1000.4), formatCostChange(2, 3.25), formatCostChange(5, 5)]).toEqual([
    "+1",
    "−1.25",
    "±0",
  ]);
});
