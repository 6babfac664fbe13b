import { dataError } from "../../../shared/basics/faults.ts";
import { planBook, type Proposal, propose, prospectsOf } from "../../../shared/book/proposal.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { validated } from "../../api/validated.ts";
import { today } from "../../clock.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";
import { replanRequest } from "./request.ts";
import { REPLAN_SECONDS, type ReplanRequest } from "./run.ts";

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
  const before = request.chances === false ? undefined : prospectsOf(complete, date);
  // The prospects after the plan take as long again.
  const plan = await planBook(complete, date, request, { ...search, timeLimit: search.timeLimit - search.elapsed() });
  const { proposal, ledger } = propose(complete, date, plan, before);
  return { ...proposal, tables: { ...complete, ...ledger } };
}
