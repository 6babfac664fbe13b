import type { CommitRequest } from "../../../shared/book/ledger/commit.ts";
import { commitImpact, releaseImpact } from "../../../shared/book/impact.ts";
import { committedLists, todaysLists } from "../../../shared/book/lists.ts";
import type { PlacedPurchases } from "../../../shared/book/ledger/release.ts";
import { bookStatus, type StatusOptions } from "../../../shared/book/status.ts";
import { timelineLots, type TimelineOptions } from "../../../shared/book/outlook/timeline.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";

interface BookJob {
  tables: Tables;
  today: string;
}

export const bookJobs = {
  bookStatus: (job: BookJob & StatusOptions): ReturnType<typeof bookStatus> => bookStatus(job.tables, job.today, job),
  bookLots: (job: BookJob & TimelineOptions): ReturnType<typeof timelineLots> =>
    timelineLots(job.tables, job.today, job),
  bookLists: ({
    tables,
    today,
    order,
    days,
  }: BookJob & { order?: string; days?: number }): ReturnType<typeof todaysLists> =>
    order === undefined ? todaysLists(tables, today, days) : committedLists(tables, order, today),
  commitImpact: ({ tables, today, decision }: BookJob & { decision: CommitRequest }): ReturnType<typeof commitImpact> =>
    commitImpact(tables, decision, today),
  releaseImpact: (job: BookJob & { order: string; purchases?: PlacedPurchases }): ReturnType<typeof releaseImpact> =>
    releaseImpact(job.tables, job.order, job.today, job.purchases),
};
