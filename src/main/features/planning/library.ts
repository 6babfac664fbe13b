import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { Plan, PlanProgress, PlanRequest } from "../../../shared/planning/production/plan.ts";
import { makePlan } from "../../../shared/planning/production/strategies.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";
import { validated } from "../../api/validated.ts";

export type { Plan };

/** Plans repeat products over the periods of the tables. */
export async function plan(
  tables: Partial<Tables>,
  options: PlanRequest & SearchSettings<PlanProgress> = {},
): Promise<Plan> {
  return makePlan(validated(tables), options, startSearch(options));
}
