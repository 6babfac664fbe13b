import { availableParallelism } from "node:os";
import type { Search } from "../../../shared/basics/search.ts";
import { type DatedFront, datedFront } from "../../../shared/quote/dated-front/dated-front.ts";
import { type FullQuote, quoteInFull } from "../../../shared/quote/in-full.ts";
import type { Quote, QuoteOptions } from "../../../shared/quote/quote.ts";
import { quoteReport, type QuoteReportOptions } from "../../../shared/quote/report.ts";
import { assessOffer, type FrontPartner, searchQuote } from "../../../shared/quote/search.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";
import { jobRunner } from "../../workers/pool.ts";
import { quoteSheets } from "./sheets.ts";

const CANCEL_POLL_MS = 50;

/** The share of a quote that a second core takes. */
const partnerJobs = {
  datedFront: (job: OrderJob, search: Search<DatedFront>): Promise<DatedFront> => datedFront(problemOf(job), search),
};
const runPartnerJob = jobRunner<typeof partnerJobs>();

export const quoteJobs = {
  async quote(job: OrderJob & QuoteOptions, search: Search<Quote>): Promise<Quote> {
    const controller = new AbortController();
    const watch = setInterval(() => search.cancelled() && controller.abort(), CANCEL_POLL_MS);
    const partner: FrontPartner = (timeLimit) =>
      runPartnerJob("datedFront", job, { timeLimit, signal: controller.signal, anytime: true });
    try {
      return await searchQuote(
        problemOf(job),
        { ...job, partner: availableParallelism() > 1 ? partner : undefined },
        search,
      );
    } finally {
      clearInterval(watch);
      controller.abort();
    }
  },
  ...partnerJobs,

  offer: (job: OrderJob & Parameters<typeof assessOffer>[1]): ReturnType<typeof assessOffer> =>
    assessOffer(problemOf(job), job),

  quoteInFull: (job: OrderJob & { quote: Quote }): FullQuote => quoteInFull(problemOf(job), job.quote),

  quoteReport: (job: OrderJob & QuoteReportOptions & { quote: Quote }, search: Search<unknown>): string =>
    quoteReport(problemOf(job), job.quote, job, search),

  quoteWorkbook: (job: OrderJob & { quote: Quote; basis: string[] }): Promise<Uint8Array> =>
    writeWorkbook(quoteSheets(problemOf(job), job.quote, job.basis)),
};
