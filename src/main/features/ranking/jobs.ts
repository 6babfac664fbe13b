import { availableParallelism } from "node:os";
import { type ContrastOptions, contrasts } from "../../../shared/ranking/explain/contrasts.ts";
import { explain, sourceOptions } from "../../../shared/ranking/explain/explain.ts";
import type { Findings } from "../../../shared/ranking/findings.ts";
import { findCandidates, type SearchOptions } from "../../../shared/ranking/rank.ts";
import type { Contrasts, Explanation, SourceOption } from "../../../shared/ranking/ranking.ts";
import {
  type Assignment,
  assist,
  type Contribution,
  type Partner,
} from "../../../shared/ranking/shared-parts/parallel-proof.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";
import { jobRunner } from "../../workers/pool.ts";

/** The share of a findCandidates that a second core takes. */
const partnerJobs = {
  assist: (job: OrderJob & { assignment: Assignment }, search: Search): Promise<Contribution> =>
    assist(problemOf(job), job.assignment, search),
};
const runPartnerJob = jobRunner<typeof partnerJobs>();

export const rankingJobs = {
  findCandidates({ earlier, ...job }: OrderJob & Omit<SearchOptions, "partner">, search: Search<Findings>): Promise<Findings> {
    const partner: Partner = (assignment, timeLimit) => runPartnerJob("assist", { ...job, assignment }, { timeLimit });
    return findCandidates(
      problemOf(job),
      { ...job, earlier, partner: availableParallelism() > 1 ? partner : undefined },
      search,
    );
  },
  ...partnerJobs,
  contrasts: (job: OrderJob & ContrastOptions, search: Search): Contrasts => contrasts(problemOf(job), job, search),
  explain: (job: OrderJob & { strokes: string[] }, search: Search): Explanation =>
    explain(problemOf(job), job.strokes, search),
  sourceOptions: (job: OrderJob & { strokes: string[]; sku: string; site: string }, search: Search): SourceOption[] =>
    sourceOptions(problemOf(job), job.strokes, job, search),
};
