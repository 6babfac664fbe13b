import { dateOf } from "../basics/dates.ts";
import type { Search } from "../basics/search.ts";
import type { Problem } from "../model/problem.ts";
import { element } from "../simulation/report/markup.ts";
import { decisionReport, type ReportOptions, reportTable } from "../simulation/report/report.ts";
import { formatsFor } from "../simulation/report/wording.ts";
import { simulate } from "../simulation/simulate.ts";
import { offerTable } from "./words/offer-table.ts";
import { scheduleOf, scheduleSources } from "./offers/offers.ts";
import type { Quote } from "./quote.ts";
import { answerOf, describeHarm, obstaclesOf, reasonOf, remediesOf, soonerOf } from "./words/wording.ts";

export type QuoteReportOptions = Pick<ReportOptions, "basis" | "locale">;

/** The decision report of a quote: the answer and the offers, then the recommended one's risks on the same runs. */
export function quoteReport(
  problem: Problem,
  quote: Quote,
  { basis, locale }: QuoteReportOptions,
  search: Search<unknown>,
): string {
  const formats = formatsFor(locale);
  const offer = quote.offers[quote.recommended];
  const plan = {
    label: `Offer for ${formats.shortDate(offer.promise)}`,
    schedule: scheduleOf(scheduleSources(problem, offer)),
  };
  const tables = problem.tables && {
    ...problem.tables,
    settings: [{ ...problem.tables.settings[0], serviceLevel: quote.service }],
  };
  const simulation = simulate(
    { ...problem, tables },
    [plan],
    { replications: quote.replications, seed: quote.seed },
    search,
  );
  const { head, rows } = offerTable(problem, quote, formats);
  const obstacles = [...obstaclesOf(quote, formats), ...remediesOf(quote, formats)];
  const sentences = [
    reasonOf(quote, formats),
    soonerOf(problem, quote, formats),
    ...offer.harms.map((harm) => describeHarm(harm, formats)),
  ];
  const lead = [
    element(
      "div",
      { class: "verdict" },
      element("p", {}, element("strong", {}, answerOf(quote, formats))),
      sentences.map((text) => text && element("p", {}, text)),
    ),
    element(
      "section",
      {},
      obstacles.length > 0 && element("h2", {}, "What stands in the way"),
      obstacles.map((text) => element("p", {}, text)),
      element("h2", {}, "The offers"),
      element("small", {}, `The best found. Each promise holds in at least ${formats.share(quote.service)} of runs.`),
      reportTable(
        head.map((text) => element("th", { scope: "col" }, text)),
        rows.map((cells) => cells.map((text) => element("td", {}, text))),
        "offers",
      ),
    ),
  ];
  return decisionReport(simulation, { madeOn: dateOf(problem.today), locale, basis, lead });
}
