import type { Proposal, ProposedOrder } from "../../../shared/book/proposal.ts";
import { listInWords } from "../../../shared/model/words.ts";
import { formatMoney, plural } from "../../components/format.ts";
import { isInDanger } from "../status.ts";

type Prospects = Pick<ProposedOrder, "before" | "after">;

/** A chance from 1,000 runs can differ by this much from sampling error alone. */
const NOISE = 0.03;
const NAMES_SHOWN = 5;

/** Whether the plan helps or hurts a promise that is in danger before or after it. */
export function effectOn({ before, after }: Prospects): "better" | "worse" | undefined {
  if (!before || !after || (!isInDanger(before) && !isInDanger(after))) return undefined;
  if (isInDanger(before) !== isInDanger(after)) return isInDanger(after) ? "worse" : "better";
  const lateDays = ({ state, lateDays = 0 }: typeof before): number => (state === "plan broken" ? Infinity : lateDays);
  if (lateDays(before) !== lateDays(after)) return lateDays(after) > lateDays(before) ? "worse" : "better";
  const rise = (after.chance ?? 0) - (before.chance ?? 0);
  return Math.abs(rise) <= NOISE ? undefined : rise < 0 ? "worse" : "better";
}

function named(orders: ProposedOrder[]): string {
  return orders.length > NAMES_SHOWN ? plural(orders.length, "order") : listInWords(orders.map(({ order }) => order));
}

/** With penalties and holding, if each forecast comes true. A broken plan has no cost to compare with. */
function costsOf(committed: ProposedOrder[], added: ProposedOrder[]): string {
  const sum = (costs: number[]): number => costs.reduce((all, cost) => all + cost, 0);
  const compared = committed.filter(({ before }) => before?.totalCost !== undefined && before.state !== "plan broken");
  const rise = sum(
    compared.map(({ before, after, totalCost }) => (after?.totalCost ?? totalCost) - before!.totalCost!),
  );
  const subject = compared.length < committed.length ? "The orders whose plan is not broken" : "The committed orders";
  const change = Math.abs(rise) < 0.005 ? "the same" : `${formatMoney(Math.abs(rise))} ${rise < 0 ? "less" : "more"}`;
  const sentences = [
    compared.length > 0 && `${subject} then cost ${change}, with penalties and holding.`,
    added.length > 0 && `What is added costs ${formatMoney(sum(added.map(({ totalCost }) => totalCost)))}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

interface Verdict {
  headline: string;
  /** "3 changes and 1 new commitment". */
  changes: string;
  /** The work that it asks for, and what it saves or costs. */
  price: string;
  /** Whose promise is worse off. */
  harms?: string;
  /** Applying it would change nothing. */
  isEmpty: boolean;
}

/** What a proposal comes to, for the planner who reads no further. */
export function verdictOf({ orders, actions }: Pick<Proposal, "orders" | "actions">): Verdict {
  const added = orders.filter((order) => order.added);
  const committed = orders.filter((order) => !order.added);
  const inDanger = (some: ProposedOrder[], when: keyof Prospects): ProposedOrder[] =>
    some.filter((order) => order[when] && isInDanger(order[when]));
  const before = inDanger(committed, "before").length;
  const after = inDanger(committed, "after").length;
  const unsafe = inDanger(added, "after");
  const worse = committed.filter((order) => effectOn(order) === "worse");
  // A plan can also bring dates up to date without moving a start, as after a new holiday.
  const redates = committed.some((order) => order.delivery !== order.planned || effectOn(order));
  const isEmpty = !actions.length && !added.length && !redates;
  const ofCommitted =
    before || after
      ? `Promises in danger: ${before} now, ${after} with this plan.`
      : "No committed promise is in danger.";
  const ofAdded = unsafe.length
    ? `${named(unsafe)} would not be safe.`
    : `${named(added)} ${added.length > 1 ? "fit" : "fits"} in.`;
  const changes = [plural(actions.length, "change"), added.length > 0 && plural(added.length, "new commitment")]
    .filter(Boolean)
    .join(" and ");
  return {
    headline: isEmpty
      ? "Nothing was found that is worth a move."
      : [added.length > 0 && ofAdded, committed.length > 0 && ofCommitted].filter(Boolean).join(" "),
    changes,
    price: isEmpty ? "The book can stay as it is." : `It asks for ${changes}. ${costsOf(committed, added)}`,
    harms: worse.length ? `It harms the promise of ${named(worse)}.` : undefined,
    isEmpty,
  };
}
