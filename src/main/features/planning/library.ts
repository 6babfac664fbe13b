import { isDate } from "../../../shared/basics/dates.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { today } from "../../clock.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { Plan, PlanProgress, PlanRequest } from "../../../shared/planning/production/plan.ts";
import { makePlan } from "../../../shared/planning/production/strategies.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";
import { validated } from "../../api/validated.ts";

export type { Plan };

/** Plans repeat products over the periods of the tables, from today on. */
export async function plan(
  tables: Partial<Tables>,
  options: PlanRequest & { today?: string } & SearchSettings<PlanProgress> = {},
): Promise<Plan> {
  const complete = validated(tables);
  if (options.today !== undefined && !isDate(options.today)) {
    throw dataError(`Today is given as "${options.today}", which is not a date.`, "Write it as YYYY-MM-DD.");
  }
  return makePlan(complete, { ...options, today: options.today ?? today(complete) }, startSearch(options));
}
