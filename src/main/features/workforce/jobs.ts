import type { AggregateProgress, AggregateRequest } from "../../../shared/planning/workforce/aggregate.ts";
import { makeAggregatePlan } from "../../../shared/planning/workforce/roll.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { Search } from "../../../shared/basics/search.ts";

export const workforceJobs = {
  aggregate: ({ tables, request }: { tables: Tables; request: AggregateRequest }, search: Search<AggregateProgress>) =>
    makeAggregatePlan(tables, request, search),
};
