import { z } from "zod";
import { scheduleInput } from "../../../shared/book/commit-input.ts";
import { commitOrder } from "../../../shared/book/commit.ts";
import { committedSchedule } from "../../../shared/book/committed.ts";
import { committedLists, workLists } from "../../../shared/book/lists.ts";
import { releaseOrder } from "../../../shared/book/release.ts";
import { buildNetwork } from "../../../shared/model/build-network.ts";
import { orderRequest, route } from "../../api/route.ts";
import { today } from "../../clock.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";

export const bookRoutes = {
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
};
