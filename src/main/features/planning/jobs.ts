import type { Tables } from "../../../shared/data/schema/tables.ts";
import type {
  PlanProgress,
  PlanRequest,
  ScenarioProgress,
  ScenarioRequest,
} from "../../../shared/planning/production/plan.ts";
import { analyseScenarios } from "../../../shared/planning/production/scenarios.ts";
import { compareStrategies, makePlan } from "../../../shared/planning/production/strategies.ts";
import type { Search } from "../../../shared/basics/search.ts";

type Input<Request> = { tables: Tables; request: Request };

export const planningJobs = {
  plan: ({ tables, request }: Input<PlanRequest>, search: Search<PlanProgress>) => makePlan(tables, request, search),
  planStrategies: ({ tables, request }: Input<PlanRequest>, search: Search<PlanProgress>) =>
    compareStrategies(tables, request, search),
  planScenarios: ({ tables, request }: Input<ScenarioRequest>, search: Search<ScenarioProgress>) =>
    analyseScenarios(tables, request, search),
};
