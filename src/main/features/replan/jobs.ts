import type { Search } from "../../../shared/basics/search.ts";
import {
  planBook,
  type ProposalWithLedger,
  propose,
  type Prospect,
  prospectsOf,
} from "../../../shared/book/proposal.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { BookPlan, ReplanOptions } from "../../../shared/scheduling/multi-project/book-plan.ts";

export interface ReplanJob {
  tables: Tables;
  today: string;
}

export const replanJobs = {
  planBook: (job: ReplanJob & ReplanOptions & { runner: number }, search: Search<BookPlan>): Promise<BookPlan> =>
    planBook(job.tables, job.today, job, search),
  prospects: ({ tables, today }: ReplanJob): Map<string, Prospect> => prospectsOf(tables, today),
  propose: (job: ReplanJob & { plan: BookPlan; before?: Map<string, Prospect> }): ProposalWithLedger =>
    propose(job.tables, job.today, job.plan, job.before),
};
