import { z } from "zod";
import {
  type Plan,
  PLAN_GOALS,
  PLAN_SECONDS,
  type PlanProgress,
  type PlanReport,
  SCENARIO_FAMILIES,
  type ScenarioProgress,
  STRATEGIES,
} from "../../../shared/planning/production/plan.ts";
import { tracePlan } from "../../../shared/planning/production/trace.ts";
import { planSheets } from "./sheets.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { runPlan, runScenarios, runStrategies } from "./run.ts";
import { today } from "../../clock.ts";
import { KeptPlans } from "../../api/kept.ts";
import { type Call, route, timeLimit } from "../../api/route.ts";

const kept = new KeptPlans<PlanReport>();

function keep(report: PlanReport): Plan & { id: string } {
  return { ...report.plan, id: kept.keep(report) };
}

const request = z.object({ goal: z.enum(PLAN_GOALS).optional(), gap: z.number().min(0).max(1).optional(), timeLimit });
const scenario = z.object({
  family: z.enum(SCENARIO_FAMILIES),
  percent: z.number().min(-100).max(10_000),
  sites: z.array(z.string()).optional(),
});
const id = z.string();
const places = z.array(z.int().min(0)).min(1);

export const planningRoutes = {
  plan: route(
    request.extend({ strategy: z.enum(STRATEGIES).optional() }),
    async ({ timeLimit = PLAN_SECONDS, ...request }, { session, signal, onProgress }: Call<PlanProgress>) => {
      const { tables } = session.workspace.read();
      // The window shows only the latest progress, so each carries the best plan.
      let best: Plan | undefined;
      const pass = ({ step, plan = best }: PlanProgress): void => onProgress({ step, plan: (best = plan) });
      return keep({
        plan: await runPlan(
          { tables, request: { ...request, today: today(tables) } },
          { timeLimit, signal, onProgress: pass },
        ),
      });
    },
  ),

  planStrategies: route(
    request,
    async ({ timeLimit = PLAN_SECONDS, ...request }, { session, signal, onProgress }: Call<PlanProgress>) => {
      const { tables } = session.workspace.read();
      const result = await runStrategies(
        { tables, request: { ...request, today: today(tables) } },
        { timeLimit, signal, onProgress },
      );
      const { global, siteBySite } = result;
      return {
        ...result,
        global: keep({ plan: global, siteBySite }),
        siteBySite: siteBySite && keep({ plan: siteBySite }),
      };
    },
  ),

  planScenarios: route(
    request.extend({
      scenarios: z.array(scenario).max(100).optional(),
      percent: z.number().positive().max(10_000).optional(),
    }),
    async ({ timeLimit = PLAN_SECONDS, ...request }, { session, signal, onProgress }: Call<ScenarioProgress>) => {
      const { tables } = session.workspace.read();
      const { base, scenarios } = await runScenarios(
        { tables, request: { ...request, today: today(tables) } },
        { timeLimit, signal, onProgress },
      );
      return { base: keep({ plan: base, scenarios }), scenarios };
    },
  ),

  planTrace: route(
    z.union([z.object({ id, deliveries: places }), z.object({ id, lots: places })]),
    ({ id, ...start }) => tracePlan(kept.recall(id).plan, start),
  ),

  planWorkbook: route(z.object({ id }), async ({ id }) => ({
    name: "plan.xlsx",
    base64: Buffer.from(await writeWorkbook(planSheets(kept.recall(id)))).toString("base64"),
  })),
};
