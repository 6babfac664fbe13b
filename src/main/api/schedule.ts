import { z } from "zod";
import { limits } from "../../shared/model/limits.ts";
import { buildNetwork } from "../../shared/model/network.ts";
import { claim, goal } from "../../shared/schedule/claim.ts";
import { commitOrder, releaseOrder } from "../../shared/schedule/commit.ts";
import { committedSchedule } from "../../shared/schedule/committed.ts";
import { committedLists, workLists } from "../../shared/schedule/lists.ts";
import type { Schedule } from "../../shared/schedule/schedule.ts";
import { today } from "../clock.ts";
import { writeWorkbook } from "../files/workbook.ts";
import { runJob } from "../jobs/run.ts";
import { type Call, orderRequest, route, timeLimit } from "./route.ts";

const SECONDS = 30;

const strokes = z.array(z.string());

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
      return runJob(
        "schedule",
        { tables, request, today: today(), strokes, goal },
        { timeLimit, signal, onProgress, anytime: true },
      );
    },
  ),

  commit: route(
    orderRequest.extend({
      schedule: claim,
      reason: z.string().optional(),
      promised: z.string().optional(),
      replace: z.boolean().optional(),
    }),
    (decision, { session }) => ({
      revision: session.workspace.write(({ tables }) => commitOrder(tables, decision, today())).revision,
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
    z.object({ order: z.string(), schedule: claim.optional() }),
    async ({ order, schedule }, { session }) => {
      const { tables } = session.workspace.read();
      const lists = schedule ? workLists(buildNetwork(tables), schedule.lots) : committedLists(tables, order);
      return { name: `${order} lists.xlsx`, base64: Buffer.from(await writeWorkbook(lists)).toString("base64") };
    },
  ),

  scheduleModel: route(
    orderRequest.extend({ strokes, goal: goal.optional(), format: z.enum(["lp", "mps"]) }),
    async ({ strokes, goal, format, ...request }, { session, signal }) => {
      const input = { tables: session.workspace.read().tables, request, today: today(), strokes, goal, format };
      return { name: `${request.order} schedule.${format}`, text: await runJob("scheduleModel", input, { signal }) };
    },
  ),
};
