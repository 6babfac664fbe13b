import { type Search, silent, within } from "../../../shared/basics/search.ts";
import {
  planBook,
  type PlanOptions,
  type ProposalWithLedger,
  propose,
  type Prospect,
  prospectsOf,
} from "../../../shared/book/proposal.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";

export interface ReplanJob {
  tables: Tables;
  today: string;
}

export type PlanJob = ReplanJob & PlanOptions;

export const replanJobs = {
  planBook: (job: PlanJob, search: Search<BookPlan>): Promise<BookPlan> => planBook(job.tables, job.today, job, search),
  // These two say how long they took, without the start of their worker: wording a proposal takes about as long again.
  firstPlan: async (job: PlanJob, search: Search): Promise<{ plan: BookPlan; seconds: number }> => ({
    plan: await planBook(job.tables, job.today, job, silent(within(search, 0))),
    seconds: search.elapsed(),
  }),
  prospects: ({ tables, today }: ReplanJob, search: Search): { before?: Map<string, Prospect>; seconds: number } => ({
    before: prospectsOf(tables, today),
    seconds: search.elapsed(),
  }),
  propose: (job: ReplanJob & { plan: BookPlan; before?: Map<string, Prospect> }): ProposalWithLedger =>
    propose(job.tables, job.today, job.plan, job.before),
};
