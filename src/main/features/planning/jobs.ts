import { availableParallelism } from "node:os";
import type { Search } from "../../../shared/basics/search.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { solveTextbookModel, type StartPartner } from "../../../shared/planning/production/partner.ts";
import type {
  DatedPlanRequest,
  PlanProgress,
  ScenarioProgress,
  ScenarioRequest,
} from "../../../shared/planning/production/plan.ts";
import { analyseScenarios } from "../../../shared/planning/production/scenarios.ts";
import { compareStrategies, makePlan } from "../../../shared/planning/production/strategies.ts";
import { jobRunner } from "../../workers/pool.ts";

type Input<Request = DatedPlanRequest> = { tables: Tables; request: Request };

/** The share of a plan's search that a second core takes. */
const partnerJobs = { planPartner: solveTextbookModel };
const runPartnerJob = jobRunner<typeof partnerJobs>();

// The main search is complete by itself, so it loses only help where the partner fails.
const startPartner: StartPartner = (task, timeLimit) =>
  void runPartnerJob("planPartner", task, { timeLimit }).catch(() => {});
const partner = availableParallelism() > 1 ? startPartner : undefined;

export const planningJobs = {
  plan: ({ tables, request }: Input, search: Search<PlanProgress>) => makePlan(tables, request, search, partner),
  planStrategies: ({ tables, request }: Input, search: Search<PlanProgress>) =>
    compareStrategies(tables, request, search, partner),
  planScenarios: ({ tables, request }: Input<DatedPlanRequest<ScenarioRequest>>, search: Search<ScenarioProgress>) =>
    analyseScenarios(tables, request, search, partner),
  ...partnerJobs,
};
