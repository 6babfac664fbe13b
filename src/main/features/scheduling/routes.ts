import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";
import { goal } from "../../../shared/book/commit-input.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { today } from "../../clock.ts";
import { orderJob } from "../../workers/order-job.ts";
import { runSchedulingJob } from "./run.ts";
import { type Call, orderRequest, route, timeLimit } from "../../api/route.ts";

const SECONDS = 30;

const strokes = z.array(z.string());

export const schedulingRoutes = {
  quickFinish: route(
    orderRequest.extend({ configurations: z.array(strokes).max(2 * limits.top) }),
    ({ configurations, ...request }, { session, signal }) =>
      runSchedulingJob(
        "quickFinish",
        { ...orderJob(session.workspace.read().tables, request), configurations },
        { signal },
      ),
  ),

  schedule: route(
    orderRequest.extend({ strokes: strokes.optional(), goal: goal.optional(), timeLimit }),
    ({ strokes, goal, timeLimit = SECONDS, ...request }, { session, signal, onProgress }: Call<Schedule>) => {
      const { tables } = session.workspace.read();
      return runSchedulingJob(
        "schedule",
        { tables, request, today: today(tables), strokes, goal },
        { timeLimit, signal, onProgress, anytime: true },
      );
    },
  ),

  scheduleModel: route(
    orderRequest.extend({ strokes, goal: goal.optional(), format: z.enum(["lp", "mps"]) }),
    async ({ strokes, goal, format, ...request }, { session, signal }) => {
      const input = { ...orderJob(session.workspace.read().tables, request), strokes, goal, format };
      return {
        name: `${request.order} schedule.${format}`,
        text: await runSchedulingJob("scheduleModel", input, { signal }),
      };
    },
  ),
};
