import { type ContrastOptions, contrasts } from "../../shared/configure/contrasts.ts";
import { explain, sourceOptions } from "../../shared/configure/explain.ts";
import type { Findings } from "../../shared/configure/findings.ts";
import { survey } from "../../shared/configure/rank.ts";
import type { Contrasts, Explanation, RankOptions, SourceOption } from "../../shared/configure/ranking.ts";
import type { Search } from "../../shared/search.ts";
import { type OrderJob, problemOf } from "./order-job.ts";

export const configureJobs = {
  survey: (job: OrderJob & RankOptions, search: Search<Findings>): Promise<Findings> =>
    survey(problemOf(job), job, search),
  contrasts: (job: OrderJob & ContrastOptions, search: Search): Contrasts => contrasts(problemOf(job), job, search),
  explain: (job: OrderJob & { strokes: string[] }, search: Search): Explanation =>
    explain(problemOf(job), job.strokes, search),
  sourceOptions: (job: OrderJob & { strokes: string[]; sku: string; site: string }, search: Search): SourceOption[] =>
    sourceOptions(problemOf(job), job.strokes, job, search),
};
