import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";
import { goal } from "../../../shared/book/ledger/commit-input.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { today } from "../../clock.ts";
import { orderJob } from "../../workers/order-job.ts";
import { runSchedulingJob } from "./run.ts";
import { type Call, orderRequest, route, timeLimit } from "../../api/route.ts";

const SECONDS = 30;

const names = z.array(z.string());
const sources = z.object({ strokes: names, receipts: names.optional() });

export const schedulingRoutes = {
  quickFinish: route(
    orderRequest.extend({ configurations: z.array(z.union([names, sources])).max(2 * limits.top) }),
    ({ configurations, ...request }, { session, signal }) =>
      runSchedulingJob(
        "quickFinish",
        { ...orderJob(session.workspace.read().tables, request), configurations },
        { signal },
      ),
  ),

  schedule: route(
    orderRequest.extend({
      ...sources.partial().shape,
      goal: goal.optional(),
      service: z.number().optional(),
      timeLimit,
    }),
    (
      { strokes, receipts, goal, service, timeLimit = SECONDS, ...request },
      { session, signal, onProgress }: Call<Schedule>,
    ) => {
      const { tables } = session.workspace.read();
      return runSchedulingJob(
        "schedule",
        { tables, request, today: today(tables), strokes, receipts, goal, service },
        { timeLimit, signal, onProgress, anytime: true },
      );
    },
  ),

  scheduleModel: route(
    orderRequest.extend({ ...sources.shape, goal: goal.optional(), format: z.enum(["lp", "mps"]) }),
    async ({ strokes, receipts, goal, format, ...request }, { session, signal }) => {
      const input = { ...orderJob(session.workspace.read().tables, request), strokes, receipts, goal, format };
      return {
        name: `${request.order} schedule.${format}`,
        text: await runSchedulingJob("scheduleModel", input, { signal }),
      };
    },
  ),
};
