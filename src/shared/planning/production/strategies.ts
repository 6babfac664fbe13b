import { PlanningError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type Search, secondsLeft, within } from "../../basics/search.ts";
import { describePlan } from "./describe.ts";
import { framePlan } from "./problem/frame.ts";
import { optimise } from "./optimise.ts";
import type { DatedPlanRequest, Plan, PlanProgress, StrategyComparison } from "./plan.ts";
import type { StartPartner } from "./partner.ts";
import { reporter } from "./progress.ts";
import { planSiteBySite } from "./site-by-site.ts";

/** Plans tables that have passed validation. At the time limit or a cancel, the best plan so far comes back. */
export async function makePlan(
  tables: Tables,
  request: DatedPlanRequest,
  search: Search<PlanProgress>,
  partner?: StartPartner,
): Promise<Plan> {
  const problem = framePlan(tables, request);
  const settings = { gap: request.gap, partner, onStep: reporter(problem, search) };
  if (request.strategy !== "site-by-site") return describePlan(problem, await optimise(problem, search, settings));
  const solution = await planSiteBySite(problem, search, settings);
  return { ...describePlan(problem, solution, "site-by-site"), stages: solution.stages };
}

/** Plans site by site in half the time, and then together. The second starts from the first, so it is never worse. */
export async function compareStrategies(
  tables: Tables,
  request: Omit<DatedPlanRequest, "strategy">,
  search: Search<PlanProgress>,
  partner?: StartPartner,
): Promise<StrategyComparison> {
  const problem = framePlan(tables, request);
  const settings = { gap: request.gap, partner, onStep: reporter(problem, search) };
  const local = await planSiteBySite(problem, within(search, secondsLeft(search) / 2), settings).catch(
    (error: unknown) => {
      if (error instanceof PlanningError) return error;
      throw error;
    },
  );
  if (local instanceof PlanningError) {
    return { global: describePlan(problem, await optimise(problem, search, settings)), faults: local.faults };
  }
  const together = await optimise(problem, search, { ...settings, starts: [local.decisions] });
  const bound = Math.min(Math.max(together.bound, local.bound), together.audit.objective);
  const saving = local.audit.objective - together.audit.objective;
  return {
    global: describePlan(problem, { ...together, bound }),
    siteBySite: { ...describePlan(problem, { ...local, bound }, "site-by-site"), stages: local.stages },
    faults: [],
    saving,
    savingShare: local.audit.objective ? saving / Math.abs(local.audit.objective) : undefined,
  };
}
