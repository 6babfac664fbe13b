import { availableParallelism } from "node:os";
import { type ContrastOptions, contrasts } from "../../shared/configure/contrasts.ts";
import { explain, sourceOptions } from "../../shared/configure/explain.ts";
import type { Findings } from "../../shared/configure/findings.ts";
import { survey, type SurveyOptions } from "../../shared/configure/rank.ts";
import type { Contrasts, Explanation, SourceOption } from "../../shared/configure/ranking.ts";
import { type Assignment, assist, type Contribution, type Partner } from "../../shared/configure/sharing/teamwork.ts";
import type { Search } from "../../shared/search.ts";
import { type OrderJob, problemOf } from "./order-job.ts";
import { runJob } from "./run.ts";

export const configureJobs = {
  survey({ earlier, ...job }: OrderJob & Omit<SurveyOptions, "partner">, search: Search<Findings>): Promise<Findings> {
    const partner: Partner = (assignment, timeLimit) => runJob("assist", { ...job, assignment }, { timeLimit });
    return survey(
      problemOf(job),
      { ...job, earlier, partner: availableParallelism() > 1 ? partner : undefined },
      search,
    );
  },
  assist: (job: OrderJob & { assignment: Assignment }, search: Search): Promise<Contribution> =>
    assist(problemOf(job), job.assignment, search),
  contrasts: (job: OrderJob & ContrastOptions, search: Search): Contrasts => contrasts(problemOf(job), job, search),
  explain: (job: OrderJob & { strokes: string[] }, search: Search): Explanation =>
    explain(problemOf(job), job.strokes, search),
  sourceOptions: (job: OrderJob & { strokes: string[]; sku: string; site: string }, search: Search): SourceOption[] =>
    sourceOptions(problemOf(job), job.strokes, job, search),
};
