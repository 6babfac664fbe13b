import { z } from "zod";
import { scheduleInput, goal } from "../../../shared/book/ledger/commit-input.ts";
import { settingsOf } from "../../../shared/data/settings.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import type { SimulationProgress } from "../../../shared/simulation/simulation.ts";
import { orderJob } from "../../workers/order-job.ts";
import { runSimulationJob } from "./run.ts";
import { type Call, route, timeLimit } from "../../api/route.ts";

/** For each schedule that is not given: the planner is waiting, and can search longer on the Schedule screen. */
const SCHEDULE_SECONDS = 4;

const whatIf = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("late supplier"), supplier: z.string(), days: z.number() }),
  z.object({ kind: z.literal("late stroke"), stroke: z.string(), days: z.number() }),
  z.object({ kind: z.literal("resource down"), resource: z.string(), from: z.string(), to: z.string() }),
]);

const draws = z.object({
  order: z.string(),
  seed: z.number().optional(),
  whatIfs: z.array(whatIf).max(1_000).optional(),
});

const receipts = z.array(z.string()).optional();

const alternative = z.object({
  label: z.string(),
  strokes: z.array(z.string()),
  receipts,
  // Its claims are verified, and the rest is only handed back.
  schedule: z.custom<Schedule>((value) => scheduleInput.safeParse(value).success).optional(),
});

export const simulationRoutes = {
  simulate: route(
    draws.extend({
      alternatives: z.array(alternative),
      goal: goal.optional(),
      replications: z.number().optional(),
      timeLimit,
    }),
    ({ order, timeLimit, ...options }, { session, signal, onProgress }: Call<SimulationProgress>) => {
      const framing = orderJob(session.workspace.read().tables, { order });
      // The window's cheapest schedule is the one that holds at the service level.
      const service = options.goal === "cheapest" ? settingsOf(framing.tables).serviceLevel : undefined;
      const input = { ...framing, ...options, service, scheduleSeconds: SCHEDULE_SECONDS };
      return runSimulationJob("simulate", input, { timeLimit, signal, onProgress });
    },
  ),

  replay: route(
    draws.extend({ lots: z.array(z.object({ stroke: z.string(), start: z.iso.date() })), receipts, run: z.number() }),
    ({ order, ...options }, { session }) =>
      runSimulationJob("replay", { ...orderJob(session.workspace.read().tables, { order }), ...options }),
  ),

  supplierRecords: route(z.object({}), (_, { session }) =>
    runSimulationJob("supplierRecords", { tables: session.workspace.read().tables }),
  ),
};
