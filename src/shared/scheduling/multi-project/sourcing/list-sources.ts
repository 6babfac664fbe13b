import { groupBy } from "../../../basics/group.ts";
import type { BookOrder } from "../../../model/book.ts";
import { type Evaluation, evaluateChoice, type Flaw, receiptsFor, stockFor } from "../../../model/configuration.ts";
import { ROUNDING } from "../../../model/lots.ts";
import type { Item, Receipt, Stroke } from "../../../model/network.ts";
import { type BookContext, type BookProject, bookProjectOf, type TimedProject } from "../problem/book-project.ts";
import {
  addTakes,
  hasChoice,
  keepsHeldLots,
  makersFor,
  mustTakeReceipts,
  receiptKey,
  stockKey,
  type Takes,
  takesOf,
  withSupplyLeft,
} from "../problem/sources.ts";

/* Lists every configuration that the orders of a small book can have. */

/** Beyond these, for one order, a book is not small. */
const MOST_CONFIGURATIONS = 20_000;
const MOST_LISTED_LOTS = 2e5;
/** Listings for the ways in which added orders can share scarce stock and receipts. */
const MOST_LISTINGS = 300;

export interface Listing {
  evaluations: Evaluation[];
  complete: boolean;
  /** Why the first choice that failed is no configuration. */
  flaw?: Flaw;
}

/**
 * Lists an order's configurations depth first, until it has `most` or has sized `mostLots` lots. Each step evaluates
 * the choices so far, and branches on what that finds undecided. Needs only grow on the way, so a flaw ends a branch.
 */
export function listSources(context: BookContext, order: BookOrder, most: number, mostLots: number): Listing {
  const listing: Listing = { evaluations: [], complete: false };
  const strokes = new Map<Item, Stroke>();
  const taken = new Map<Receipt, boolean>();
  const path: { decide: (option: number) => void; undo: () => void; options: number; next: number }[] = [];
  const choice = (item: Item): Stroke | undefined => {
    const makers = makersFor(context, order, item);
    // An only maker that would close a loop may not be needed at all, so it too waits for its turn.
    return strokes.get(item) ?? (makers.length === 1 && !makers[0].inputs.length ? makers[0] : undefined);
  };
  const takesAll = mustTakeReceipts(context, order);
  for (let lots = 0; lots < mostLots && listing.evaluations.length < most; lots += strokes.size + 1) {
    let undecided: Receipt | undefined;
    const result = evaluateChoice(order, choice, (receipt) => {
      if (!takesAll && !taken.has(receipt)) undecided ??= receipt;
      return takesAll || (taken.get(receipt) ?? false);
    });
    const receipt = undecided;
    if (receipt) {
      const decide = (option: number): void => void taken.set(receipt, option === 0);
      path.push({ decide, undo: () => taken.delete(receipt), options: 2, next: 0 });
    } else if (!("flaw" in result)) {
      if (keepsHeldLots(context, order, result)) listing.evaluations.push(result);
    } else if (result.flaw === "no stroke" && makersFor(context, order, result.item).length) {
      const makers = makersFor(context, order, result.item);
      const decide = (option: number): void => void strokes.set(result.item, makers[option]);
      path.push({ decide, undo: () => strokes.delete(result.item), options: makers.length, next: 0 });
    } else if (!listing.flaw || listing.flaw.flaw === "loop") listing.flaw = result;

    while (path.length && path.at(-1)!.next === path.at(-1)!.options) path.pop()!.undo();
    const branch = path.at(-1);
    if (!branch) return { ...listing, complete: true };
    branch.decide(branch.next++);
  }
  return listing;
}

function listProjects(context: BookContext, order: BookOrder): BookProject[] | undefined {
  const { evaluations, complete } = listSources(context, order, MOST_CONFIGURATIONS, MOST_LISTED_LOTS);
  return complete ? evaluations.map((evaluation) => bookProjectOf(context, order, evaluation)) : undefined;
}

/**
 * For each order, its configurations, of which any one goes with any of the others'. What an added order takes of
 * scarce supply changes what the later ones can do, so there is a case for each way to share it. Undefined where too many.
 */
export function listCases(context: BookContext, plan: readonly TimedProject[]): BookProject[][][] | undefined {
  const all: BookProject[][] = [];
  for (const { project } of plan) {
    const projects = hasChoice(context, project) ? listProjects(context, project.order) : [project];
    if (!projects) return undefined;
    all.push(projects);
  }
  if (supplyIsUncontested(context, all)) return [all];

  const added = context.book.orders.filter(
    ({ name, commitment }) => !commitment && plan.some(({ project }) => project.order.name === name),
  );
  let cases = [{ orders: all.slice(0, -added.length), taken: new Map() as Takes }];
  let listings = 0;
  for (const order of added) {
    const grown: typeof cases = [];
    for (const { orders, taken } of cases) {
      const projects = ++listings <= MOST_LISTINGS && listProjects(context, withSupplyLeft(order, taken));
      if (!projects) return undefined;
      const signature = (project: BookProject): string =>
        order === added.at(-1) ? "" : JSON.stringify([...takesOf(project)].sort());
      for (const alike of groupBy(projects, signature).values()) {
        grown.push({ orders: [...orders, alike], taken: new Map(taken) });
        addTakes(grown.at(-1)!.taken, takesOf(alike[0]));
      }
    }
    cases = grown;
  }
  return cases.map(({ orders }) => orders);
}

/**
 * Whether each added order can choose among these configurations without regard to the others: none of the free
 * supply that two of them may want can run out, unless the earlier ones always take the same of it.
 */
function supplyIsUncontested(context: BookContext, choices: readonly BookProject[][]): boolean {
  const varying: Takes = new Map();
  const mostTaken: Takes = new Map();
  for (const projects of choices) {
    const { name, commitment } = projects[0].order;
    if (commitment) continue;
    const offered = context.book.orders.find((order) => order.name === name)!;
    for (const { evaluation } of projects) {
      for (const [item, need] of evaluation.grossNeeds) {
        const key = stockKey(item);
        if (varying.has(key) && mostTaken.get(key)! + need > stockFor(offered, item) + ROUNDING) return false;
        if (receiptsFor(offered, item).some((receipt) => varying.has(receiptKey(receipt)))) return false;
      }
    }
    const all = projects.map(takesOf);
    for (const key of new Set(all.flatMap((takes) => [...takes.keys()]))) {
      const most = all.reduce((largest, takes) => Math.max(largest, takes.get(key) ?? 0), 0);
      if (all.some((takes) => (takes.get(key) ?? 0) < most - ROUNDING)) varying.set(key, most);
      mostTaken.set(key, (mostTaken.get(key) ?? 0) + most);
    }
  }
  return true;
}
