import { z } from "zod";
import { byScore, type Findings, leading, type Point, rankingOf } from "../../../shared/ranking/findings.ts";
import { limits } from "../../../shared/data/limits.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { orderJob, type OrderJob, problemOf } from "../../workers/order-job.ts";
import { runRankingJob } from "./run.ts";
import { type Call, orderRequest, route, timeLimit } from "../../api/route.ts";
import type { Session } from "../../api/session.ts";

const RANK_SECONDS = 60;
const QUICK_SECONDS = 10;
const KEPT_RESULTS = 4;

const weight = z.number().min(0).max(1).default(0.5);
const ranking = orderRequest.extend({
  weights: z.array(weight).max(101),
  top: z.int().min(1).max(limits.top),
  timeLimit,
});
const configuration = orderRequest.extend({ strokes: z.array(z.string()), receipts: z.array(z.string()).optional() });
const itemInConfiguration = configuration.extend({
  sku: z.string(),
  site: z.string(),
  weight: z.number().min(0).max(1).optional(),
});

interface SearchResult {
  problem: Problem;
  findings: Findings;
  top: number;
}

/** What searches have found, so that an order is not searched twice. The tables are the key, so an edit outdates it all. */
const results = new WeakMap<Tables, Map<string, SearchResult>>();

function jobOf(input: z.infer<typeof orderRequest>, session: Session): OrderJob {
  return orderJob(session.workspace.read().tables, orderRequest.parse(input));
}

function recall({ tables, request }: OrderJob): SearchResult | undefined {
  return results.get(tables)?.get(JSON.stringify(request));
}

function remember({ tables, request }: OrderJob, result: SearchResult): SearchResult {
  const kept = results.get(tables) ?? new Map<string, SearchResult>();
  results.set(tables, kept);
  kept.delete(JSON.stringify(request));
  kept.set(JSON.stringify(request), result);
  if (kept.size > KEPT_RESULTS) kept.delete(kept.keys().next().value!);
  return result;
}

async function runSearch(
  job: OrderJob,
  top: number,
  settings: { timeLimit: number; signal: AbortSignal; onResult?: (result: SearchResult) => void },
): Promise<SearchResult> {
  const problem = problemOf(job);
  const keep = (findings: Findings): SearchResult => remember(job, { problem, findings, top });
  const onProgress = (findings: Findings): void => {
    const result = keep(findings);
    settings.onResult?.(result);
  };
  const earlier = recall(job)?.findings;
  return keep(
    await runRankingJob("findCandidates", { ...job, top, earlier }, { ...settings, onProgress, anytime: true }),
  );
}

/** Findings as JSON. Sources go by their numbers, which hold for the tables of `revision`. */
interface Contenders extends Omit<Findings, "candidates"> {
  revision: number;
  candidates: (Point & { strokes: number[] })[];
}

export const rankingRoutes = {
  /** The front, and all that ranks in the top at any of `weights`. The window sorts them as its slider moves. */
  contenders: route(ranking, async (input, { session, signal, onProgress }: Call<Contenders>) => {
    const { weights, top, timeLimit = RANK_SECONDS } = input;
    const { tables, revision } = session.workspace.read();
    const job = { ...jobOf(input, session), tables };
    const show = ({ findings }: SearchResult): Contenders => {
      const best = weights.flatMap((one) => byScore(findings.candidates, findings, one).slice(0, top));
      const wanted = new Set([...best, ...leading(findings.candidates, 1)]);
      const candidates = findings.candidates.filter((one) => wanted.has(one));
      return { ...findings, revision, candidates: candidates.map((one) => ({ ...one, strokes: [...one.strokes] })) };
    };
    const known = recall(job);
    if (known?.findings.exact && known.top >= top) return show(known);
    return show(await runSearch(job, top, { timeLimit, signal, onResult: (result) => onProgress(show(result)) }));
  }),

  contrasts: route(orderRequest.extend({ weight, timeLimit }), async (input, { session, signal }) => {
    const job = jobOf(input, session);
    const { problem, findings } = recall(job) ?? (await runSearch(job, 20, { timeLimit: 2, signal }));
    const { maxCost, maxLeadTime, front } = rankingOf(problem, findings, { top: 1 });
    const options = { maxCost, maxLeadTime, weight: input.weight, known: front };
    return runRankingJob("contrasts", { ...job, ...options }, { timeLimit: input.timeLimit ?? QUICK_SECONDS, signal });
  }),

  explain: route(configuration, (input, { session, signal }) =>
    runRankingJob(
      "explain",
      { ...jobOf(input, session), strokes: input.strokes, receipts: input.receipts },
      { timeLimit: QUICK_SECONDS, signal },
    ),
  ),

  sourceOptions: route(itemInConfiguration, (input, { session, signal }) => {
    const { strokes, receipts, sku, site, weight } = input;
    return runRankingJob(
      "sourceOptions",
      { ...jobOf(input, session), strokes, receipts, sku, site, weight },
      { timeLimit: QUICK_SECONDS, signal },
    );
  }),
};
