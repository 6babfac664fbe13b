import { z } from "zod";
import { limits } from "../../shared/model/limits.ts";
import { commitOrder, releaseOrder } from "../../shared/schedule/commit.ts";
import type { Schedule } from "../../shared/schedule/schedule.ts";
import { today } from "../clock.ts";
import { runJob } from "../jobs/run.ts";
import { type Call, orderRequest, route, timeLimit } from "./route.ts";

const SECONDS = 30;

const strokes = z.array(z.string());
const goal = z.enum(["earliest", "cheapest"]);
const claim = z.object({
  goal,
  delivery: z.string(),
  totalCost: z.number(),
  lots: z.array(
    z.object({ stroke: z.string(), runs: z.number(), cost: z.number(), start: z.string(), ready: z.string() }),
  ),
});

export const scheduleRoutes = {
  quickFinish: route(
    orderRequest.extend({ configurations: z.array(strokes).max(2 * limits.top) }),
    ({ configurations, ...request }, { session, signal }) =>
      runJob(
        "quickFinish",
        { tables: session.workspace.read().tables, request, today: today(), configurations },
        { signal },
      ),
  ),

  schedule: route(
    orderRequest.extend({ strokes: strokes.optional(), goal: goal.optional(), timeLimit }),
    ({ strokes, goal, timeLimit = SECONDS, ...request }, { session, signal, onProgress }: Call<Schedule>) => {
      const { tables } = session.workspace.read();
      return runJob("schedule", { tables, request, today: today(), strokes, goal }, { timeLimit, signal, onProgress });
    },
  ),

  commit: route(
    orderRequest.extend({ schedule: claim, reason: z.string().optional(), replace: z.boolean().optional() }),
    (decision, { session }) => ({
      revision: session.workspace.write(({ tables }) => commitOrder(tables, decision, today())).revision,
    }),
  ),

  release: route(z.object({ order: z.string() }), ({ order }, { session }) => ({
    revision: session.workspace.write(({ tables }) => releaseOrder(tables, order)).revision,
  })),
};
