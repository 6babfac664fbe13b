import type { Tables } from "../../shared/model/tables.ts";
import type { PlanProgress, PlanRequest, ScenarioProgress, ScenarioRequest } from "../../shared/plan/plan.ts";
import { analyseScenarios } from "../../shared/plan/scenarios.ts";
import { compareStrategies, makePlan } from "../../shared/plan/strategies.ts";
import type { Search } from "../../shared/search.ts";

type Input<Request> = { tables: Tables; request: Request };

export const planJobs = {
  plan: ({ tables, request }: Input<PlanRequest>, search: Search<PlanProgress>) => makePlan(tables, request, search),
  planStrategies: ({ tables, request }: Input<PlanRequest>, search: Search<PlanProgress>) =>
    compareStrategies(tables, request, search),
  planScenarios: ({ tables, request }: Input<ScenarioRequest>, search: Search<ScenarioProgress>) =>
    analyseScenarios(tables, request, search),
};
