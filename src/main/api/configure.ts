import { z } from "zod";
import { type Findings, rankingOf } from "../../shared/configure/findings.ts";
import type { Ranking } from "../../shared/configure/ranking.ts";
import { limits } from "../../shared/model/limits.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/model/tables.ts";
import { today } from "../clock.ts";
import { type OrderJob, problemOf } from "../jobs/order-job.ts";
import { runJob } from "../jobs/run.ts";
import { type Call, orderRequest, route, timeLimit } from "./route.ts";
import type { Session } from "./session.ts";

const RANK_SECONDS = 60;
const QUICK_SECONDS = 10;
const KEPT_SURVEYS = 4;

const weight = z.number().min(0).max(1).default(0.5);
const ranking = orderRequest.extend({ weight, top: z.int().min(1).max(limits.top).default(20) });
const configuration = orderRequest.extend({ strokes: z.array(z.string()) });

interface Survey {
  problem: Problem;
  findings: Findings;
  top: number;
}

/** What searches have found, so that the slider needs none. The tables are the key, so an edit outdates it all. */
const surveys = new WeakMap<Tables, Map<string, Survey>>();

function jobOf(input: z.infer<typeof orderRequest>, session: Session): OrderJob {
  return { tables: session.workspace.read().tables, request: orderRequest.parse(input), today: today() };
}

function recall({ tables, request }: OrderJob): Survey | undefined {
  return surveys.get(tables)?.get(JSON.stringify(request));
}

function remember({ tables, request }: OrderJob, survey: Survey): Survey {
  const kept = surveys.get(tables) ?? new Map<string, Survey>();
  surveys.set(tables, kept);
  kept.delete(JSON.stringify(request));
  kept.set(JSON.stringify(request), survey);
  if (kept.size > KEPT_SURVEYS) kept.delete(kept.keys().next().value!);
  return survey;
}

async function runSurvey(
  job: OrderJob,
  top: number,
  settings: { timeLimit: number; signal: AbortSignal; onSurvey?: (survey: Survey) => void },
): Promise<Survey> {
  const problem = problemOf(job);
  const keep = (findings: Findings): Survey => remember(job, { problem, findings, top });
  const onProgress = (findings: Findings): void => {
    const survey = keep(findings);
    settings.onSurvey?.(survey);
  };
  return keep(await runJob("survey", { ...job, top }, { ...settings, onProgress, anytime: true }));
}

export const configureRoutes = {
  rank: route(ranking.extend({ timeLimit }), async (input, { session, signal, onProgress }: Call<Ranking>) => {
    const job = jobOf(input, session);
    const show = ({ problem, findings }: Survey): Ranking => rankingOf(problem, findings, input);
    const known = recall(job);
    if (known?.findings.exact && known.top >= input.top) return show(known);
    const onSurvey = (survey: Survey): void => onProgress(show(survey));
    return show(await runSurvey(job, input.top, { timeLimit: input.timeLimit ?? RANK_SECONDS, signal, onSurvey }));
  }),

  /** The ranking for another weight, from the best that `rank` has found so far. Null where it has found nothing. */
  rerank: route(ranking, (input, { session }) => {
    const known = recall(jobOf(input, session));
    return known && known.top >= input.top ? rankingOf(known.problem, known.findings, input) : null;
  }),

  contrasts: route(orderRequest.extend({ weight, timeLimit }), async (input, { session, signal }) => {
    const job = jobOf(input, session);
    const { problem, findings } = recall(job) ?? (await runSurvey(job, 20, { timeLimit: 2, signal }));
    const { maxCost, maxLeadTime, front } = rankingOf(problem, findings, { top: 1 });
    const options = { maxCost, maxLeadTime, weight: input.weight, known: front.map(({ strokes }) => strokes) };
    return runJob("contrasts", { ...job, ...options }, { timeLimit: input.timeLimit ?? QUICK_SECONDS, signal });
  }),

  explain: route(configuration, (input, { session, signal }) =>
    runJob("explain", { ...jobOf(input, session), strokes: input.strokes }, { timeLimit: QUICK_SECONDS, signal }),
  ),

  sourceOptions: route(configuration.extend({ sku: z.string(), site: z.string() }), (input, { session, signal }) => {
    const { strokes, sku, site } = input;
    return runJob(
      "sourceOptions",
      { ...jobOf(input, session), strokes, sku, site },
      { timeLimit: QUICK_SECONDS, signal },
    );
  }),
};
