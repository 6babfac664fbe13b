import type {
  AggregatePlan,
  AggregateProgress,
  AggregateRequest,
} from "../../../shared/planning/workforce/aggregate.ts";
import { makeAggregatePlan } from "../../../shared/planning/workforce/roll.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";
import { validated } from "../../api/validated.ts";

export type { AggregatePlan };

/** Plans the workforce by product type, and splits periods into families. */
export async function aggregate(
  tables: Partial<Tables>,
  options: AggregateRequest & SearchSettings<AggregateProgress> = {},
): Promise<AggregatePlan> {
  return makeAggregatePlan(validated(tables), options, startSearch(options));
}
