import { z } from "zod";
import {
  AGGREGATE_SECONDS,
  type AggregatePlan,
  type AggregateProgress,
} from "../../../shared/planning/workforce/aggregate.ts";
import { aggregateSheets } from "./sheets.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { runWorkforceJob } from "./run.ts";
import { KeptPlans } from "../../api/kept.ts";
import { type Call, route, timeLimit } from "../../api/route.ts";

const kept = new KeptPlans<AggregatePlan>();

export const workforceRoutes = {
  aggregate: route(
    z.object({
      roll: z.int().min(0).optional(),
      horizon: z.int().min(1).optional(),
      gap: z.number().min(0).max(1).optional(),
      timeLimit,
    }),
    async ({ timeLimit = AGGREGATE_SECONDS, ...request }, { session, signal, onProgress }: Call<AggregateProgress>) => {
      const { tables } = session.workspace.read();
      const plan = await runWorkforceJob("aggregate", { tables, request }, { timeLimit, signal, onProgress });
      return { ...plan, id: kept.keep(plan) };
    },
  ),

  aggregateWorkbook: route(z.object({ id: z.string() }), async ({ id }) => ({
    name: "workforce.xlsx",
    base64: Buffer.from(await writeWorkbook(aggregateSheets(kept.recall(id)))).toString("base64"),
  })),
};
