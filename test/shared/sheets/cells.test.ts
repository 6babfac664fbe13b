import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dateOf } from "../../../src/shared/basics/dates.ts";
import { schema } from "../../../src/shared/data/schema/tables.ts";
import { conventionsOf, parseCell } from "../../../src/shared/sheets/cells/cells.ts";
import { conventionsOfCells } from "../../../src/shared/sheets/cells/conventions.ts";
import { writeNumber } from "../../../src/shared/sheets/cells/numbers.ts";
import { keepCsvText, keepText, readText } from "../../../src/shared/sheets/cells/text.ts";

const { cost, leadTime, enabled, maxRuns, sku, kind, quantity } = schema.strokes.columns;
const { due } = schema.orders.columns;
const US = { decimal: "point", dates: "mdy" };
const EU = { decimal: "comma", dates: "dmy" };
const seeded = { seed: 5, numRuns: 500 };
const refused = { message: expect.any(String), fix: expect.any(String) };

describe("worked cases", () => {
  // prettier-ignore
  test.each([
    [cost, "1.200,50 €", EU, 1200.5], [cost, "$1,200.50", US, 1200.5], [cost, "1 200", EU, 1200], [cost, "CHF 1'200.50", US, 1200.5],
    [cost, "12,-", EU, 12], [cost, "(5)", US, -5], [cost, "5-", US, -5], [cost, "-$5", US, -5], [cost, "1,5E+03", EU, 1500],
    [cost, ".5", US, 0.5], [cost, "1,20,000", US, 120000], [cost, "１２．５", US, 12.5], [cost, " -   € ", EU, 0], [cost, "NULL", US, undefined],
    [cost, "1,200", US, 1200], [cost, "1,200", EU, 1.2], [quantity, "4 pcs", US, 4], [quantity, "-", US, 0], [maxRuns, "n/a", US, undefined],
    [leadTime, "3 weeks", US, 21], [leadTime, "10 d", US, 10], [leadTime, "1,1 Wochen", EU, 7.7], [leadTime, "2w 3d", US, 17],
    [enabled, "Ja", EU, true], [enabled, "FALSCH", EU, false], [enabled, "x", US, true], [enabled, 0, US, false],
    [due, "03/04/2027", US, "2027-03-04"], [due, "03/04/2027", EU, "2027-04-03"], [due, "1.3.27", EU, "2027-03-01"],
    [due, "2027-03-01T23:30:00+02:00", US, "2027-03-01"], [due, "3/1/2027 12:00:00 AM", US, "2027-03-01"], [due, "20270301", EU, "2027-03-01"],
    [due, "Monday, March 1st, 2027", EU, "2027-03-01"], [due, "1. März 2027", US, "2027-03-01"], [due, "01-MAR-27", US, "2027-03-01"],
    [due, 46447, US, "2027-03-01"], [due, "2027. 03. 01.", EU, "2027-03-01"],
    [sku, " 0017 ", US, "0017"], [sku, '="0017"', US, "0017"], [sku, "'0017", US, "0017"], [sku, "'t Hooft", US, "'t Hooft"],
    [sku, 17, US, "17"], [sku, "NULL", US, "NULL"], [sku, "Fra\u0308se\0", US, "Fräse"], [kind, "Buy", US, "purchase"],
  ])("%# reads", (column, cell, conventions, value) => expect(parseCell(column, cell, conventions)).toBe(value));

  // prettier-ignore
  test.each([
    [cost, "1,20", US], [cost, "1.2.3", EU], [cost, "n/a", US], [cost, "about 5", US], [cost, "5%", US], [cost, "5 k€", EU], [cost, "0x10", US],
    [cost, "Infinity", US], [cost, "1e999", US], [cost, "€", EU], [cost, true, US], [cost, "12 5", US], [cost, "10-12", US],
    [leadTime, "8 h", US], [leadTime, "2 months", US], [leadTime, "3-4 weeks", US], [leadTime, "5 working days", US], [leadTime, "5 €", US],
    [enabled, "maybe", US], [due, "31/02/2027", EU], [due, "13/01/2027", US], [due, "27-03-01", EU], [due, 30, US], [due, "March 2027", US],
    [kind, "rent", US],
  ])("%# refuses", (column, cell, conventions) => expect(parseCell(column, cell, conventions)).toEqual(refused));
});

describe("properties", () => {
  const locales = fc.constantFrom(
    "en-US",
    "en-GB",
    "en-IN",
    "de-DE",
    "de-CH",
    "fr-FR",
    "es-ES",
    "it-IT",
    "nl-NL",
    "pl-PL",
    "hu-HU",
    "sv-SE",
  );

  test("an amount reads back from the way that its locale prints it", async () => {
    const currencies = fc.constantFrom(undefined, "EUR", "CHF", "PLN");
    const property = fc.property(locales, fc.integer({ min: 0, max: 2e9 }), currencies, (locale, cents, currency) => {
      const text = (cents / 100).toLocaleString(locale, currency && { style: "currency", currency });
      expect(parseCell(cost, text, conventionsOf(locale)), text).toBe(cents / 100);
    });
    await fc.assert(property, seeded);
  });

  test("a date reads back from the way that its locale prints it", async () => {
    const worded = fc.constantFrom("en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL");
    const forms = fc.oneof(
      fc.tuple(locales, fc.constant("numeric")),
      fc.tuple(worded, fc.constantFrom("long", "short")),
    );
    const property = fc.property(forms, fc.integer({ min: 0, max: 40_000 }), ([locale, month], day) => {
      const text = new Date(day * 864e5).toLocaleDateString(locale, {
        day: "numeric",
        month,
        year: "numeric",
        timeZone: "UTC",
      });
      expect(parseCell(due, text, conventionsOf(locale)), text).toBe(dateOf(day));
    });
    await fc.assert(property, seeded);
  });

  test("a written number reads back exactly, and shows its own convention", async () => {
    const numbers = fc.oneof(
      fc.double({ min: 0, max: 1e12, noNaN: true }),
      fc.nat(999_999).map((n) => n / 1000),
    );
    const property = fc.property(numbers, fc.constantFrom(US, EU), fc.constantFrom(US, EU), (value, own, usual) => {
      const text = writeNumber(value, own.decimal);
      expect(parseCell(cost, text, conventionsOfCells([[cost, text]], usual))).toBe(value);
    });
    await fc.assert(property, seeded);
  });

  test("kept text comes back as it was, and never starts a formula", async () => {
    const unit = fc.constantFrom(..."'=+-@\"0a [\t\r\n\0\u0308–", "Total");
    const property = fc.property(fc.string({ unit, minLength: 1, maxLength: 5 }), (text) => {
      expect([readText(keepText(text)), readText(keepCsvText(text))]).toEqual([text, text]);
      expect(keepCsvText(text)).not.toMatch(/^[=+\-@\t\r]/);
    });
    await fc.assert(property, { ...seeded, numRuns: 5000 });
  });

  test("any text gives a value of the column's type, or a fault", async () => {
    const unit = fc.constantFrom(..."0123456789.,-+e/ :()€'wd", "Mar");
    const columns = fc.constantFrom([cost, "number"], [leadTime, "number"], [due, "string"], [enabled, "boolean"]);
    const property = fc.property(
      columns,
      fc.string({ unit }),
      fc.constantFrom(US, EU),
      ([column, type], text, conventions) => {
        const parsed = parseCell(column, text, conventions);
        expect([type, "object", "undefined"]).toContain(typeof parsed);
        if (typeof parsed === "number") expect(Number.isFinite(parsed)).toBe(true);
      },
    );
    await fc.assert(property, { ...seeded, numRuns: 3000 });
  });
});
