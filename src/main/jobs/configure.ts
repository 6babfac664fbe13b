import type { Findings } from "../../shared/configure/findings.ts";
import { survey } from "../../shared/configure/rank.ts";
import type { RankOptions } from "../../shared/configure/ranking.ts";
import { frameProblem, type OrderRequest } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/model/tables.ts";
import type { Search } from "../../shared/search.ts";

interface OrderJob {
  tables: Tables;
  request: OrderRequest;
  today: string;
}

export const configureJobs = {
  survey: ({ tables, request, today, ...options }: OrderJob & RankOptions, search: Search<Findings>): Promise<Findings> =>
    survey(frameProblem(tables, request, today), options, search),
};
