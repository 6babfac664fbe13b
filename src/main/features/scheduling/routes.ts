import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";
import { buildNetwork } from "../../../shared/model/build-network.ts";
import { scheduleInput, goal } from "../../../shared/book/commit-input.ts";
import { commitOrder, releaseOrder } from "../../../shared/book/commit.ts";
import { committedSchedule } from "../../../shared/book/committed.ts";
import { committedLists, workLists } from "../../../shared/book/lists.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { today } from "../../clock.ts";
import { orderJob } from "../../workers/order-job.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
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

  commit: route(
    orderRequest.extend({
      schedule: scheduleInput,
      reason: z.string().optional(),
      promised: z.string().optional(),
      replace: z.boolean().optional(),
    }),
    (decision, { session }) => ({
      revision: session.workspace.write(({ tables }) => commitOrder(tables, decision, today(tables))).revision,
    }),
  ),

  release: route(z.object({ order: z.string() }), ({ order }, { session }) => ({
    revision: session.workspace.write(({ tables }) => releaseOrder(tables, order)).revision,
  })),

  committedSchedule: route(z.object({ order: z.string() }), ({ order }, { session }) =>
    committedSchedule(session.workspace.read().tables, order),
  ),

  /** A workbook of the given schedule's lists, or else of the committed ones. */
  orderLists: route(
    z.object({ order: z.string(), schedule: scheduleInput.optional() }),
    async ({ order, schedule }, { session }) => {
      const { tables } = session.workspace.read();
      const lists = schedule ? workLists(buildNetwork(tables), schedule.lots) : committedLists(tables, order);
      return { name: `${order} lists.xlsx`, base64: Buffer.from(await writeWorkbook(lists)).toString("base64") };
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
