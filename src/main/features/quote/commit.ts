import { dataError, infeasibleError } from "../../../shared/basics/faults.ts";
import { plainFormats as formats } from "../../../shared/quote/in-full.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { describeHarm, groundsForOffer } from "../../../shared/quote/words/wording.ts";
import type { OrderJob } from "../../workers/order-job.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { refuseInterrupted } from "../book/commit-command.ts";
import { writeCommit } from "../book/writes.ts";
import { runQuoteJob } from "./run.ts";

export interface CommitFlags {
  /** A date by which the promise must be, or else the recommended offer is meant. */
  commit?: string | true;
  acceptHarm?: true;
  replace?: true;
}

function offerToCommit({ offers, recommended }: Quote, { commit, acceptHarm }: CommitFlags): Offer {
  if (typeof commit !== "string") return offers[recommended];
  const inTime = offers.filter(({ promise }) => promise <= commit);
  if (!inTime.length) {
    const message = `No offer can promise ${commit}: the soonest is ${offers[0].promise}.`;
    throw infeasibleError(message, "Nothing was committed. Give a later date, or lower --service.");
  }
  return inTime.findLast(({ harms }) => acceptHarm || !harms.length) ?? inTime.at(-1)!;
}

/** Commits one of a quote's offers with its promise, and gives its place. */
export async function commitOffer(
  workspace: Workspace,
  { job, revision, signal }: { job: OrderJob; revision: number; signal: AbortSignal },
  quote: Quote,
  flags: CommitFlags,
): Promise<number> {
  const offer = offerToCommit(quote, flags);
  if (offer.harms.length && !flags.acceptHarm) {
    const harms = offer.harms.map((harm) => describeHarm(harm, formats)).join(" ");
    const fix = "Nothing was committed. Choose a later date, re-plan, or add --accept-harm.";
    throw infeasibleError(`This offer puts other promises at risk. ${harms}`, fix);
  }
  const { strokes, receipts, starts } = offer;
  const { schedule } = await runQuoteJob("offer", { ...job, strokes, receipts, starts, service: quote.service });
  const order = quote.order.name!;
  const reason = groundsForOffer(offer, offer === quote.offers[quote.recommended], formats);
  await refuseInterrupted(signal);
  // The schedule might still fit, but its promise was worked out among other orders.
  if (workspace.revision() !== revision) {
    throw dataError("The workspace changed during the search.", "Nothing was committed. Quote again.");
  }
  writeCommit(workspace, { order, schedule, reason, promised: offer.promise, replace: flags.replace });
  return quote.offers.indexOf(offer);
}
