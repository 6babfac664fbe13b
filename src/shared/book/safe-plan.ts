import { dayOf } from "../basics/dates.ts";
import type { PlanOptions, Proposal, ProposalWithLedger, Prospect } from "./proposal.ts";

/*
 * The cheapest plan delivers on the very day of each promise, so any delay breaks it. A safe plan aims earlier by a
 * buffer: the days from an order's forecast to the date that holds at the service level. A new plan changes those
 * days, so it is simulated, and while promises are at risk the book is planned again with more care.
 */

/** Rounds of search. The last keeps the sources, since a cheaper supplier may be a less sure one. */
const ROUNDS = 3;

/** Plans in one over `rounds` of the time that is left. With Infinity, that gives the first plan. */
export type PlanRound = (options: PlanOptions, rounds: number) => Promise<ProposalWithLedger>;

function bufferOf({ forecast, safeDate }: Prospect): number {
  return forecast && safeDate ? Math.max(0, dayOf(safeDate) - dayOf(forecast)) : 0;
}

/** The penalties if each order came on the date that is sure at the service level. A promise without one counts too. */
function exposureOf({ orders }: Proposal): number {
  return orders.reduce((sum, { promise, latePenalty, after }) => {
    const days = promise && after!.safeDate ? Math.max(0, dayOf(after!.safeDate) - dayOf(promise)) : 0;
    return sum + days * (latePenalty || 1);
  }, 0);
}

/** Of all rounds, and of leaving every lot in its turn, the plan with the least exposure wins. */
export async function planSafely(
  before: Map<string, Prospect>,
  plan: PlanRound,
  mustStop: () => boolean,
): Promise<ProposalWithLedger> {
  const buffers = new Map(Array.from(before, ([order, prospect]) => [order, bufferOf(prospect)]));
  let best = await plan({ buffers }, Infinity);
  for (let rounds = ROUNDS; rounds > 0 && !mustStop(); rounds--) {
    const result = await plan({ buffers, ...(rounds === 1 && { keepSources: true }) }, rounds);
    const exposure = exposureOf(result.proposal);
    if (exposure <= exposureOf(best.proposal)) best = result;
    if (!exposure) break;
    for (const { order, after } of result.proposal.orders) {
      buffers.set(order, Math.max(buffers.get(order) ?? 0, bufferOf(after!)));
    }
  }
  return best;
}
