import { dataError } from "../../../shared/basics/faults.ts";
import type { ProposalWithLedger } from "../../../shared/book/proposal.ts";
import { today } from "../../clock.ts";
import type { Snapshot, Workspace } from "../../workspace/workspace.ts";

/** Writes a proposal in one transaction. `revision` is that of the tables for which it was made. */
export function applyProposal(
  workspace: Workspace,
  { proposal, ledger }: ProposalWithLedger,
  revision: number,
): Snapshot {
  const added = proposal.orders.filter((order) => order.added).map(({ order }) => order);
  const adding = added.length > 3 ? `${added.length} orders` : added.join(", ");
  const write = (current: Snapshot): ProposalWithLedger["ledger"] => {
    if (current.revision === revision && today(current.tables) === proposal.today) return ledger;
    const what = current.revision === revision ? "The day" : "The data";
    throw dataError(`${what} has changed since this plan was made. Nothing was applied.`, "Re-plan again.");
  };
  return workspace.write(write, adding ? `Re-plan of the book, adding ${adding}` : "Re-plan of the book");
}
