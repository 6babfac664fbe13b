import type { Tables } from "./schema/tables.ts";

// prettier-ignore
const CODES_OF_SIGNS = new Map(Object.entries({
  "€": "EUR", EURO: "EUR", EUROS: "EUR", $: "USD", US$: "USD", "£": "GBP", "¥": "JPY", "₹": "INR", "₩": "KRW", "₺": "TRY",
  A$: "AUD", C$: "CAD", R$: "BRL", RMB: "CNY", ZŁ: "PLN", KČ: "CZK", FT: "HUF", LEI: "RON", SFR: "CHF",
}));

/** One spelling for `€`, `eur` and `EUR`. */
export function currencyCode(name: string): string {
  const upper = name.normalize("NFKC").trim().toUpperCase().replace(/\.$/, "");
  return CODES_OF_SIGNS.get(upper) ?? upper;
}

/** Looks up the rate of a currency. No currency has the rate 1. */
export function rateFinder({ currencies }: Pick<Tables, "currencies">): (currency?: string) => number | undefined {
  const rates = new Map(currencies.map(({ currency, rate }) => [currencyCode(currency), rate]));
  return (currency) => (currency === undefined ? 1 : (rates.get(currency) ?? rates.get(currencyCode(currency))));
}
