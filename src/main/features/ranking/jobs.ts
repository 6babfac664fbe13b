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
} from "../../../shared/ranking/milp/parallel-proof.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";
import { jobRunner } from "../../workers/pool.ts";
import { evaluateStrokes, type Sources } from "../../../shared/model/configuration.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import { withPinnedRankings } from "../../../shared/ranking/explain/pinned.ts";
import { openBill } from "../../../shared/ranking/problem/bill.ts";
import { presolve } from "../../../shared/ranking/presolve/presolve.ts";

/** The share of a search that a second core takes. */
const partnerJobs = {
  assist: (job: OrderJob & { assignment: Assignment }, search: Search): Promise<Contribution> =>
    assist(presolve(openBill(problemOf(job))).bill, job.assignment, search),
};
const runPartnerJob = jobRunner<typeof partnerJobs>();

export const rankingJobs = {
  findCandidates(
    { earlier, ...job }: OrderJob & Omit<SearchOptions, "partner">,
    search: Search<Findings>,
  ): Promise<Findings> {
    const partner: Partner = (assignment, timeLimit) => runPartnerJob("assist", { ...job, assignment }, { timeLimit });
    return findCandidates(
      problemOf(job),
      { ...job, earlier, partner: availableParallelism() > 1 ? partner : undefined },
      search,
    );
  },
  ...partnerJobs,
  contrasts: (job: OrderJob & ContrastOptions, search: Search): Contrasts => contrasts(problemOf(job), job, search),
  explain: (job: OrderJob & Sources, search: Search): Explanation => explain(problemOf(job), job, search),

  /** With a `weight`, each stroke is also pinned and the order ranked again. */
  async sourceOptions(
    job: OrderJob & Sources & { sku: string; site: string; weight?: number },
    search: Search,
  ): Promise<SourceOption[]> {
    const { request, weight } = job;
    const problem = problemOf(job);
    const options = sourceOptions(problem, job, job, search);
    if (weight === undefined) return options;
    const pinning = (stroke: string): Problem =>
      problemOf({ ...job, request: { ...request, pins: [...(request.pins ?? []), stroke] } });
    return withPinnedRankings(
      options,
      evaluateStrokes(problem, job.strokes, job.receipts),
      { weight, pinning },
      search,
    );
  },
};
