import type { Problem } from "../../../shared/model/problem.ts";
import { plainFormats, quoteInFull } from "../../../shared/quote/in-full.ts";
import type { Quote } from "../../../shared/quote/quote.ts";
import { answerOf, fewOf } from "../../../shared/quote/words/wording.ts";
import type { ExportSheet } from "../../files/write/workbook.ts";

/** More would not fit a cell. */
const MOST_CHANGES = 100;

/** Every offer, the lots of the recommended one, and what the quote rests on. */
export function quoteSheets(problem: Problem, quote: Quote, basis: string[]): ExportSheet[] {
  const { offers, recommended, reason } = quoteInFull(problem, quote);
  return [
    {
      name: "Offers",
      headers: [
        "Promise",
        "Cost",
        "Recommended",
        "Delivery if nothing slips",
        "Chance of keeping the due date",
        "Expected total cost",
        "Margin",
        "Puts at risk",
        "Plants",
        "How it differs from the next row",
      ],
      rows: offers.map((offer, place) => [
        { date: offer.promise },
        offer.cost,
        place === recommended || undefined,
        { date: offer.delivery },
        quote.due === undefined ? undefined : offer.onTime,
        offer.meanTotalCost,
        offer.margin,
        offer.harms.map(({ order }) => order).join("; "),
        offer.description,
        fewOf(offer.changes, MOST_CHANGES),
      ]),
    },
    {
      name: "Recommended offer",
      headers: ["Stroke", "Runs", "Cost", "Start", "Ready"],
      rows: offers[recommended].lots.map((lot) => [
        lot.stroke,
        lot.runs,
        lot.cost,
        { date: lot.start },
        { date: lot.ready },
      ]),
    },
    {
      name: "About",
      headers: ["Setting", "Value"],
      rows: Object.entries({
        Order: quote.order.name,
        Answer: `${answerOf(quote, plainFormats)} ${reason}`,
        "Service level": quote.service,
        Runs: quote.replications,
        Basis: basis.join(" "),
      }),
    },
  ];
}
