import { type Configuration, evaluateStrokes } from "../../model/configuration.ts";
import type { Problem } from "../../model/problem.ts";
import { type OrderBill, openBill } from "../problem/bill.ts";
import { type Choice, type Subproblem, Subproblems } from "../problem/subproblems.ts";
import { evaluateIds, NO_RECEIPTS, receiptsAt, sourceIdsOf } from "../problem/sources.ts";
import { presolve, type Presolved } from "../presolve/presolve.ts";
import { withReceipts } from "../findings.ts";

/** The graph is dropped and rebuilt past this size, so that memory stays bounded however long the listing runs. */
const GRAPH_SIZE = 500_000;
/** With more items that have no choice, walking past them takes longer than working each configuration out afresh. */
const MANY_FORCED = 500;

interface Pending {
  subproblem: Subproblem;
  offset: number;
  next: Pending | undefined;
}

/** A subproblem with choices, and the listing's state when it got there. */
interface Fork {
  at: Pending;
  choices: Choice[];
  taken: number;
  strokeCount: number;
  receiptCount: number;
  cost: number;
  leadTime: number;
}

/** Lists every configuration once, in constant memory. Nothing comes where the order cannot be made. */
export function enumerate(problem: Pick<Problem, "network" | "order">): Generator<Configuration, void> {
  return listConfigurations(openBill(problem));
}

/** As `enumerate`, but ends early once `stop` says so. */
export function listConfigurations(bill: OrderBill, stop?: () => boolean): Generator<Configuration, void> {
  const presolved = bill.groups.length > MANY_FORCED ? presolve(bill) : undefined;
  return presolved && presolved.hiddenStrokes > MANY_FORCED ? walkPresolved(bill, presolved, stop) : walk(bill, stop);
}

function* walkPresolved(whole: OrderBill, presolved: Presolved, stop?: () => boolean): Generator<Configuration, void> {
  const { bill } = presolved;
  for (const { strokes, receipts } of walk(bill, stop)) {
    const ids = presolved.restore(sourceIdsOf(bill.network, evaluateStrokes(bill, strokes, receipts)));
    yield withReceipts(evaluateIds(whole, ids)!);
  }
}

/** Depth first through the graph of subproblems, going back to the last choice that has another branch. */
function* walk(bill: OrderBill, stop?: () => boolean): Generator<Configuration, void> {
  const graph = new Subproblems(bill);
  let solvable = new Map<Subproblem, boolean>();
  // Only choices that lead somewhere are taken, or a dead end would be met again for each way of making the rest.
  const leadsSomewhere = (subproblem: Subproblem): boolean => {
    if (graph.size > GRAPH_SIZE) {
      graph.forget();
      solvable = new Map();
    }
    return !subproblem.demands.length || (solvable.get(subproblem) ?? probe(graph, subproblem, solvable, stop));
  };
  const deadEnds = hasDeadEnds(bill);
  if (deadEnds && !leadsSomewhere(graph.root)) return;

  const strokes: string[] = [];
  const receipts: string[] = [];
  const forks: Fork[] = [];
  let pending: Pending | undefined = { subproblem: graph.root, offset: 0, next: undefined };
  let strokeCount = 0;
  let receiptCount = 0;
  let cost = 0;
  let leadTime = 0;
  for (;;) {
    while (pending) {
      const { subproblem, offset, next }: Pending = pending;
      const below = graph.expand(subproblem);
      if (subproblem.choices) {
        forks.push({ at: pending, choices: subproblem.choices, taken: -1, strokeCount, receiptCount, cost, leadTime });
        break;
      }
      pending = next;
      for (let index = below.length - 1; index >= 0; index--) {
        pending = { subproblem: below[index].subproblem, offset: offset + below[index].offset, next: pending };
      }
    }
    if (!pending)
      yield { strokes: strokes.slice(0, strokeCount), receipts: receipts.slice(0, receiptCount), cost, leadTime };

    let fork: Fork;
    let choice: Choice | undefined;
    do {
      if (!forks.length || stop?.()) return;
      fork = forks[forks.length - 1];
      choice = fork.choices[++fork.taken];
      if (!choice) forks.pop();
    } while (!choice || ((deadEnds || graph.size > GRAPH_SIZE) && !leadsSomewhere(choice.subproblem)));
    ({ strokeCount, receiptCount, cost } = fork);
    if (choice.receipts !== NO_RECEIPTS) {
      const { item, count } = receiptsAt(bill.network, choice.receipts);
      for (let place = 0; place < count; place++) receipts[receiptCount++] = item.receipts[place].name;
    }
    if (choice.lot) {
      strokes[strokeCount++] = choice.lot.stroke.name;
      cost += choice.lot.cost;
    }
    leadTime = Math.max(fork.leadTime, fork.at.offset + choice.span);
    pending = fork.at.next;
    if (choice.subproblem.demands.length) {
      pending = { subproblem: choice.subproblem, offset: fork.at.offset + choice.offset, next: pending };
    }
  }
}

/** Without loops, stock or maxRuns, whatever has a stroke can be made. */
function hasDeadEnds(bill: OrderBill): boolean {
  return bill.groups.some(({ items }) => {
    const makers = bill.makersOf(items[0]);
    return items.length > 1 || !makers.length || makers.some((stroke) => stroke.maxRuns < Infinity);
  });
}

/** Whether a subproblem has a solution. It looks no further than the first. */
function probe(graph: Subproblems, top: Subproblem, known: Map<Subproblem, boolean>, stop?: () => boolean): boolean {
  const path = [{ subproblem: top, next: 0 }];
  while (path.length) {
    if (stop?.()) return false;
    const step = path[path.length - 1];
    const below = graph.expand(step.subproblem)[step.next]?.subproblem as Subproblem | undefined;
    const needsAll = step.subproblem.parts !== undefined;
    const answer = below && known.get(below);
    if (below && answer === undefined) path.push({ subproblem: below, next: 0 });
    else if (answer === needsAll) step.next++;
    else {
      known.set(step.subproblem, answer ?? needsAll);
      path.pop();
    }
  }
  return known.get(top)!;
}
