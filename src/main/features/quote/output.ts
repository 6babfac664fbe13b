import type { Problem } from "../../../shared/model/problem.ts";
import { plainFormats as formats } from "../../../shared/quote/in-full.ts";
import { offerTable } from "../../../shared/quote/words/offer-table.ts";
import type { Quote } from "../../../shared/quote/quote.ts";
import {
  answerOf,
  describeHarm,
  obstaclesOf,
  reasonOf,
  remediesOf,
  soonerOf,
} from "../../../shared/quote/words/wording.ts";
import { formatNumber, print, printTable } from "../../cli/output.ts";

/** The answer first, to be read out, and then the offers. */
export function printQuote(problem: Problem, quote: Quote): void {
  const { offers, front, frontExact, service, replications, seed, settled } = quote;
  const offer = offers[quote.recommended];
  const obstacles = obstaclesOf(quote, formats);
  print(answerOf(quote, formats), reasonOf(quote, formats), ...offer.harms.map((harm) => describeHarm(harm, formats)));
  const sooner = soonerOf(problem, quote, formats);
  if (sooner) print(sooner);
  if (obstacles.length) print("", "What stands in the way:", ...obstacles.map((text) => `  ${text}`));
  if (quote.obstacles) print(...remediesOf(quote, formats));

  const { head, rows } = offerTable(problem, quote, formats);
  const hidden = offers.length - rows.length;
  print("");
  printTable(head, rows);
  print(
    "",
    `Each promise holds in at least ${formats.share(service)} of ${formatNumber(replications)} runs (seed ${seed}). These are the best offers found${settled ? "" : " in the time"}.`,
    ...(hidden ? [`--json lists ${hidden} more, which save only a trifle.`] : []),
    `With no allowance for delays, the soonest delivery ${frontExact ? "is" : "found is"} ${front[0].delivery}, for ${formats.money(front[0].cost)}.`,
  );
}
