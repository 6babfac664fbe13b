import { dataError } from "../../../shared/basics/faults.ts";
import { planBook, type Proposal, propose, prospectsOf } from "../../../shared/book/proposal.ts";
import { type PlanRound, planSafely } from "../../../shared/book/safe-plan.ts";
import { secondsLeft, within } from "../../../shared/basics/search.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { validated } from "../../api/validated.ts";
import { today } from "../../clock.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";
import { type ReplanRequest, replanRequest } from "./request.ts";
import { REPLAN_SECONDS } from "./run.ts";

export type { Proposal };

/** Plans the order book again. `tables` in the answer are new ones with the plan applied; the given ones stay as they are. */
export async function replan(
  tables: Partial<Tables>,
  options: ReplanRequest & SearchSettings<BookPlan> = {},
): Promise<Proposal & { tables: Tables }> {
  const { data: request, error } = replanRequest.safeParse(options);
  if (!request)
    throw dataError(`The option "${error.issues[0].path.join(".")}" is wrong.`, `${error.issues[0].message}.`);
  const search = startSearch({ ...options, timeLimit: options.timeLimit ?? REPLAN_SECONDS });
  const complete = validated(tables);
  const date = today(complete);
  const before = request.chances === false && !request.safe ? undefined : prospectsOf(complete, date);
  // The prospects after a plan take as long again.
  const simulating = search.elapsed();
  const planRound: PlanRound = async (more, rounds) => {
    const share = within(search, Math.max(0, rounds < Infinity ? secondsLeft(search) / rounds - simulating : 0));
    return propose(complete, date, await planBook(complete, date, { ...request, ...more }, share), before);
  };
  const { proposal, ledger } = await (request.safe
    ? planSafely(before!, planRound, () => secondsLeft(search) <= simulating)
    : planRound({}, 1));
  return { ...proposal, tables: { ...complete, ...ledger } };
}
