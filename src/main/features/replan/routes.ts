import { z } from "zod";
import { dataError } from "../../../shared/basics/faults.ts";
import type { ProposalWithLedger } from "../../../shared/book/proposal.ts";
import type { BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { KeptPlans } from "../../api/kept.ts";
import { type Call, route, timeLimit } from "../../api/route.ts";
import { today } from "../../clock.ts";
import { applyProposal } from "./apply.ts";
import { replanRequest } from "./request.ts";
import { runReplan } from "./run.ts";

const kept = new KeptPlans<ProposalWithLedger & { path: string; revision: number }>();

/** The best plan so far, without its lots. */
export type ReplanProgress = Omit<BookPlan, "orders"> & { orders: Omit<BookPlan["orders"][number], "lots">[] };

function progressOf(plan: BookPlan): ReplanProgress {
  const orders = plan.orders.map(({ order, delivery, lateDays, totalCost, moves }) => ({
    order,
    delivery,
    lateDays,
    totalCost,
    moves,
  }));
  return { ...plan, orders };
}

export const replanRoutes = {
  /** A proposal. It writes nothing. Cancelling the call gives the best so far. */
  replan: route(
    replanRequest.extend({ timeLimit }),
    async ({ timeLimit, ...request }, { session, signal, onProgress }: Call<ReplanProgress>) => {
      const { path } = session.workspace;
      const { tables, revision } = session.workspace.read();
      const settings = { timeLimit, signal, onProgress: (plan: BookPlan) => onProgress(progressOf(plan)) };
      const result = await runReplan({ tables, today: today(tables) }, request, settings);
      return { ...result.proposal, id: kept.keep({ ...result, path, revision }) };
    },
  ),

  /** Refused where the data has changed since the proposal. `restore` undoes it. */
  applyReplan: route(z.object({ id: z.string() }), ({ id }, { session: { workspace } }) => {
    const { path, revision, ...result } = kept.recall(id);
    if (path !== workspace.path) throw dataError("This plan was made for another workspace.", "Re-plan again.");
    return { revision: applyProposal(workspace, result, revision).revision };
  }),
};
