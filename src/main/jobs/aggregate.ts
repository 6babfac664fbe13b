import type { AggregateProgress, AggregateRequest } from "../../shared/aggregate/aggregate.ts";
import { makeAggregatePlan } from "../../shared/aggregate/roll.ts";
import type { Tables } from "../../shared/model/tables.ts";
import type { Search } from "../../shared/search.ts";

export const aggregateJobs = {
  aggregate: ({ tables, request }: { tables: Tables; request: AggregateRequest }, search: Search<AggregateProgress>) =>
    makeAggregatePlan(tables, request, search),
};
