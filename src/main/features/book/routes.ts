import { z } from "zod";
import { limits } from "../../../shared/data/limits.ts";
import { scheduleInput } from "../../../shared/book/ledger/commit-input.ts";
import { committedSchedule } from "../../../shared/book/committed.ts";
import { workLists } from "../../../shared/book/lists.ts";
import { progressNote } from "../../../shared/book/progress/progress-note.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { buildNetwork } from "../../../shared/model/build-network.ts";
import { orderRequest, route } from "../../api/route.ts";
import type { Session } from "../../api/session.ts";
import { today } from "../../clock.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { runBookJob } from "./run.ts";
import {
  writeCommit,
  writeCosts,
  writePlanningDate,
  writeProgress,
  writePromise,
  writeRelease,
  type Written,
} from "./writes.ts";

const decision = orderRequest.extend({
  schedule: scheduleInput,
  reason: z.string().optional(),
  promised: z.string().optional(),
  replace: z.boolean().optional(),
});
const release = z.object({ order: z.string(), purchases: z.enum(["keep", "cancel"]).optional() });
const days = z.number().int().min(0).max(limits.horizonDays).optional();

function bookJob({ workspace }: Session): { tables: Tables; today: string; revision: number } {
  const { tables, revision } = workspace.read();
  return { tables, today: today(tables), revision };
}

function answer({ revision, notes }: Written): { revision: number; notes: string[] } {
  return { revision, notes };
}

export const bookRoutes = {
  book: route(z.object({ days, chances: z.boolean().optional() }), async (options, { session, signal }) => {
    const job = bookJob(session);
    return { revision: job.revision, ...(await runBookJob("bookStatus", { ...job, ...options }, { signal })) };
  }),

  /** Lots with their actual or forecast days, for a timeline. */
  bookLots: route(
    z.object({ order: z.string().optional(), holdersOnly: z.boolean().optional() }),
    (options, { session, signal }) => runBookJob("bookLots", { ...bookJob(session), ...options }, { signal }),
  ),

  /** All the notes are taken, or none. `notes` says in sentences what was noted, and what followed from it. */
  noteProgress: route(z.object({ notes: z.array(progressNote).min(1) }), ({ notes }, { session }) =>
    answer(writeProgress(session.workspace, notes)),
  ),

  /** Of these orders, or of all. */
  acceptCosts: route(z.object({ orders: z.array(z.string()).optional() }), ({ orders }, { session }) =>
    answer(writeCosts(session.workspace, orders)),
  ),

  /** With no date, the due date is the one to keep again. */
  setPromise: route(z.object({ order: z.string(), date: z.string().optional() }), ({ order, date }, { session }) =>
    answer(writePromise(session.workspace, order, date)),
  ),

  setPlanningDate: route(z.object({ date: z.string().optional() }), ({ date }, { session }) =>
    answer(writePlanningDate(session.workspace, date)),
  ),

  /** Whose promise this commit would harm. It writes nothing. */
  commitImpact: route(decision, (decision, { session, signal }) =>
    runBookJob("commitImpact", { ...bookJob(session), decision }, { signal }),
  ),

  commit: route(decision, (decision, { session }) => ({ revision: writeCommit(session.workspace, decision).revision })),

  /** What this release would leave behind, and who would gain. It writes nothing. */
  releaseImpact: route(release, (request, { session, signal }) =>
    runBookJob("releaseImpact", { ...bookJob(session), ...request }, { signal }),
  ),

  /** An order with begun lots needs `purchases`. */
  release: route(release, ({ order, purchases }, { session }) => ({
    revision: writeRelease(session.workspace, order, purchases).revision,
  })),

  committedSchedule: route(z.object({ order: z.string() }), ({ order }, { session }) =>
    committedSchedule(session.workspace.read().tables, order),
  ),

  /** A workbook of the given schedule's lists, or else of the order's committed ones, or else of the day's work. */
  orderLists: route(
    z.object({ order: z.string().optional(), schedule: scheduleInput.optional(), days }),
    async ({ order, schedule, days }, { session, signal }) => {
      const job = bookJob(session);
      const lists = schedule
        ? workLists(buildNetwork(job.tables), schedule.lots)
        : await runBookJob("bookLists", { ...job, order, days }, { signal });
      const base64 = Buffer.from(await writeWorkbook(lists)).toString("base64");
      return { name: `${order ?? job.today} lists.xlsx`, base64 };
    },
  ),
};
