import type { Proposal, Prospect } from "../../../shared/book/proposal.ts";
import { count, percent } from "../../../shared/book/wording.ts";
import { formatNumber, print, printTable } from "../../cli/output.ts";

/** As many as fit a terminal. The JSON has them all. */
const ACTIONS_SHOWN = 25;

function chanceOf(prospect: Prospect | undefined): string {
  return prospect?.chance === undefined ? "" : percent(prospect.chance);
}

export function printProposal(proposal: Proposal, safe = false): void {
  const { today, status, proof, totalCost, moves, moveCost, orders, actions, unplanned, warnings } = proposal;
  if (!orders.length) return print(`On ${today} the book is empty. --add ORDER or --all plans open orders.`);
  const late = orders.filter(({ lateDays }) => lateDays).length;
  print(
    `A plan from ${today} for ${count(orders.length, "order")}, ${late || "none"} of them late.${unplanned.length ? ` No plan was found for ${count(unplanned.length, "other order")}.` : ""}`,
    `Total cost ${formatNumber(totalCost)}, with ${count(moves, "move")}${moves && moveCost ? ` at ${formatNumber(moveCost)} each on top` : ""}.`,
    `${status === "optimal" ? "Proven" : "Not proven"}. ${proof}`,
    ...unplanned.map(({ order, why }) => `${order} has no plan, and is left as it is. ${why}`),
    ...warnings,
    ...(!safe && orders.some(({ after }) => after?.state === "at risk")
      ? ["--safe plans with a buffer before each promise."]
      : []),
    "",
  );
  printTable(
    [
      "Order",
      "Promise",
      "Delivery now",
      "Chance now",
      "New delivery",
      "New chance",
      "Days late",
      "Moves",
      "Total cost",
    ],
    orders.map(({ order, promise = "", added, planned, before, after, delivery, lateDays, moves, totalCost }) => [
      order,
      promise,
      added ? "added" : before ? (before.forecast ?? before.state) : planned!,
      chanceOf(before),
      delivery,
      after?.state === "plan broken" ? after.state : chanceOf(after),
      lateDays,
      moves,
      totalCost,
    ]),
  );
  if (!actions.length) return;
  print("", "What changes, the most pressing first");
  printTable(
    ["Order", "Action"],
    actions.slice(0, ACTIONS_SHOWN).map(({ order, text }) => [order, text]),
  );
  if (actions.length > ACTIONS_SHOWN)
    print(`… and ${formatNumber(actions.length - ACTIONS_SHOWN)} more. --json lists them all.`);
}
