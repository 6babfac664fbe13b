import type { Problem } from "../../model/problem.ts";
import type { Formats } from "../../simulation/report/wording.ts";
import type { Quote } from "../quote.ts";
import { mainOffers } from "./trade-offs.ts";
import { changesBetween, fewOf, harmedOrders } from "./wording.ts";

/** The main offers in words, for the command line and the report. Columns that would be empty are left out. */
export function offerTable(problem: Problem, quote: Quote, formats: Formats): { head: string[]; rows: string[][] } {
  const offers = mainOffers(quote);
  const recommended = quote.offers[quote.recommended];
  const columns: Record<string, string[]> = {
    Promise: offers.map(({ promise }) => formats.date(promise)),
    Cost: offers.map(({ cost }) => formats.money(cost)),
    Margin: offers.map(({ margin }) => (margin === undefined ? "" : formats.money(margin))),
    "Keeps due date": offers.map(({ onTime }) => (quote.due === undefined ? "" : formats.share(onTime))),
    "Puts at risk": offers.map(harmedOrders),
    "How it differs from the recommended offer": offers.map((offer) =>
      offer === recommended
        ? `Recommended. ${offer.description}`
        : fewOf(changesBetween(problem, offer, recommended), 2),
    ),
  };
  const filled = Object.entries(columns).filter(([, cells]) => cells.some(Boolean));
  return { head: filled.map(([name]) => name), rows: offers.map((_, row) => filled.map(([, cells]) => cells[row])) };
}
