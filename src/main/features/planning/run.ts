import { PlanningError } from "../../../shared/basics/faults.ts";
import type {
  Plan,
  PlanProgress,
  ScenarioAnalysis,
  ScenarioProgress,
  StrategyComparison,
} from "../../../shared/planning/production/plan.ts";
import { type JobInput, jobRunner, type JobSettings } from "../../workers/pool.ts";
import type { planningJobs } from "./jobs.ts";

type Jobs = typeof planningJobs;

const runPlanningJob = jobRunner<Jobs>();

/* The planning jobs. Where the solver is slow to stop and its worker is ended, the last reported plan is kept. */

export function runPlan(input: JobInput<Jobs["plan"]>, settings: JobSettings<PlanProgress>): Promise<Plan> {
  return runPlanningJob("plan", input, { ...settings, anytime: ({ plan }) => plan });
}

export function runStrategies(
  input: JobInput<Jobs["planStrategies"]>,
  settings: JobSettings<PlanProgress>,
): Promise<StrategyComparison> {
  return orLastPlan(
    settings,
    (watched) => runPlanningJob("planStrategies", input, watched),
    (global, { faults }) => ({ global, faults }),
  );
}

export function runScenarios(
  input: JobInput<Jobs["planScenarios"]>,
  settings: JobSettings<ScenarioProgress>,
): Promise<ScenarioAnalysis> {
  return orLastPlan(
    settings,
    (watched) => runPlanningJob("planScenarios", input, watched),
    (base) => ({ base, scenarios: [] }),
  );
}

// Not `anytime`: one plan is too little of these answers to settle for just because the time is up.
async function orLastPlan<Progress extends PlanProgress, Result>(
  settings: JobSettings<Progress>,
  run: (settings: JobSettings<Progress>) => Promise<Result>,
  settle: (plan: Plan, error: PlanningError) => Result,
): Promise<Result> {
  let last: Plan | undefined;
  const onProgress = (progress: Progress): void => {
    last = progress.plan ?? last;
    settings.onProgress?.(progress);
  };
  try {
    return await run({ ...settings, onProgress });
  } catch (error) {
    if (last && error instanceof PlanningError && error.kind === "stopped") return settle(last, error);
    throw error;
  }
}
