import type { Problem } from "../../../shared/model/problem.ts";
import { type FullQuote, quoteInFull } from "../../../shared/quote/in-full.ts";
import type { QuoteOptions } from "../../../shared/quote/quote.ts";
import { searchQuote } from "../../../shared/quote/search.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";

export type { FullQuote as Quote };

/** The dates that can be promised for an order among the committed ones, what each costs, and the one to offer. */
export async function quote(
  problem: Problem,
  { onProgress, ...options }: QuoteOptions & SearchSettings<FullQuote> = {},
): Promise<FullQuote> {
  const search = startSearch<Parameters<typeof quoteInFull>[1]>({
    ...options,
    onProgress: onProgress && ((latest) => onProgress(quoteInFull(problem, latest))),
  });
  return quoteInFull(problem, await searchQuote(problem, options, search));
}
