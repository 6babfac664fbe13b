import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";
import type { Quote } from "../../../shared/quote/quote.ts";
import { basisOf } from "../../../shared/simulation/report/basis.ts";
import { KeptPlans } from "../../api/kept.ts";
import { type Call, orderRequest, route, timeLimit } from "../../api/route.ts";
import { orderJob, type OrderJob } from "../../workers/order-job.ts";
import { customisationIn } from "../simulation/basis.ts";
import { runQuoteJob } from "./run.ts";

const SECONDS = 10;

/** The window shows no dated front, and names the quote by its id to export it. */
type ShownQuote = Quote & { id?: string };

const kept = new KeptPlans<OrderJob & { quote: Quote; basis: string[] }>();
const names = z.array(z.string());
const keptQuote = z.object({ id: z.string(), locale: z.string().optional() });

export const quoteRoutes = {
  quote: route(
    orderRequest.extend({ timeLimit }),
    async (
      { timeLimit = SECONDS, ...request },
      { session, signal, onProgress }: Call<ShownQuote>,
    ): Promise<ShownQuote> => {
      const job = orderJob(session.workspace.read().tables, request);
      const basis = basisOf(request, customisationIn(session.workspace, request.order));
      const settings = { timeLimit, signal, anytime: true };
      const found = await runQuoteJob("quote", job, {
        ...settings,
        onProgress: (one) => onProgress({ ...one, front: [] }),
      });
      const quote = { ...found, front: [] };
      return { ...quote, id: kept.keep({ ...job, quote, basis }) };
    },
  ),

  /** Any configuration's promise and harms, and the schedule behind them. */
  offer: route(
    orderRequest.extend({
      strokes: names,
      receipts: names.optional(),
      starts: z.array(z.int().min(0).max(limits.horizonDays)).optional(),
    }),
    ({ strokes, receipts, starts, ...request }, { session, signal }) =>
      runQuoteJob(
        "offer",
        { ...orderJob(session.workspace.read().tables, request), strokes, receipts, starts },
        { signal },
      ),
  ),

  quoteReport: route(keptQuote, ({ id, locale }, { signal }) =>
    runQuoteJob("quoteReport", { ...kept.recall(id), locale }, { signal }),
  ),

  quoteWorkbook: route(keptQuote, async ({ id }, { signal }) => ({
    base64: Buffer.from(await runQuoteJob("quoteWorkbook", kept.recall(id), { signal })).toString("base64"),
  })),
};
