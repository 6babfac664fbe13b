import { PlanningError } from "../../shared/model/faults.ts";
import type { Plan, PlanProgress } from "../../shared/plan/plan.ts";
import type { JobInput } from "./catalogue.ts";
import { type JobSettings, runJob } from "./run.ts";

/** Plans in a worker. Where a cancel has to end the worker in mid-solve, the last plan that it reported is kept. */
export async function runPlan(input: JobInput<"plan">, settings: JobSettings<PlanProgress>): Promise<Plan> {
  let best: Plan | undefined;
  const onProgress = (progress: PlanProgress): void => {
    best = progress.plan ?? best;
    settings.onProgress?.(progress);
  };
  try {
    return await runJob("plan", input, { ...settings, onProgress });
  } catch (error) {
    if (best && error instanceof PlanningError && error.kind === "stopped") return best;
    throw error;
  }
}
