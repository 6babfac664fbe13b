import type { Evaluation } from "../../model/configuration.ts";
import { sizeLot } from "../../model/lots.ts";
import type { Item } from "../../model/network.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import type { Bill } from "../problem/bill.ts";
import { MOST_ENTRIES, FEW_SHARED_STATES } from "../exact/exact-search.ts";
import { type Point } from "../findings.ts";
import { type Fold, foldOver, totalling, type Totals } from "../exact/fold.ts";
import type { LazyCandidate } from "../exact/solution-pool.ts";
import { type EntryRange, entriesOf, TopKPareto } from "../exact/top-k-pareto.ts";
import { type OpenNeed, Subproblems } from "../problem/subproblems.ts";
import { decodeSources, evaluateIds } from "../problem/sources.ts";

/** The lots that lead down to shared parts, and what they leave to be served. Those demands seldom hang together. */
export interface PartialConfiguration extends Point {
  strokes: number[];
  demands: OpenNeed[];
}

/** The skeleton among these strokes. */
export function partAboveShared(bill: Bill, indices: Iterable<number>): PartialConfiguration {
  const chosen = decodeSources(bill.network, indices);
  const skeleton: PartialConfiguration = { strokes: [], demands: [], cost: 0, leadTime: 0 };
  const left = new Map<Item, OpenNeed>();
  const open = [{ item: bill.order.item, need: bill.order.quantity, tail: 0 }];
  for (const { item, need, tail } of open) {
    const { shared, reachesShared } = bill.groupOf(item);
    if (shared || !reachesShared) {
      const other = left.get(item) ?? { need: 0, tail: 0 };
      left.set(item, { item, need: need + other.need, tail: Math.max(tail, other.tail), waiting: false });
    } else {
      const choices = bill.receiptChoicesOf(item, need);
      const taken = choices[chosen.receipts.get(item) ?? 0] ?? choices.at(-1);
      if (taken.count) skeleton.strokes.push(taken.id);
      skeleton.leadTime = Math.max(skeleton.leadTime, tail + taken.arrival);
      if (!taken.need) continue;
      const { stroke, runs, duration, cost } = sizeLot(chosen.strokes.get(item)!, taken.need)!;
      skeleton.strokes.push(stroke.index);
      skeleton.cost += cost;
      skeleton.leadTime = Math.max(skeleton.leadTime, tail + duration);
      for (const input of stroke.inputs)
        open.push({ item: input.item, need: input.quantity * runs, tail: tail + duration });
    }
  }
  return { ...skeleton, demands: [...left.values()] };
}

/** The graph is started afresh past this size. */
const GRAPH_SIZE = 600_000;

/** Finds the best that can be done below a skeleton, exactly. What one skeleton needed is kept for the next. */
export class Completer {
  pareto!: TopKPareto;
  private graph!: Subproblems;
  private entriesFor!: Fold<EntryRange>;
  private totalsOf!: Fold<Totals>;
  /** What is shared hangs together too much even below a skeleton. */
  private outgrown = false;
  private readonly bill: Bill;
  private readonly keep: number;
  private readonly budget: Budget;

  constructor(bill: Bill, keep: number, budget: Budget) {
    this.bill = bill;
    this.keep = keep;
    this.budget = budget;
    this.restart();
  }

  /** Look up the strokes of these before the next call. */
  complete({ strokes, demands, cost, leadTime }: PartialConfiguration): LazyCandidate[] | undefined {
    const solved = this.solve(demands, () => this.entriesFor);
    const { pareto } = this;
    return (
      solved &&
      entriesOf(solved.value).map((entry) => ({
        cost: cost + pareto.costs[entry],
        leadTime: Math.max(leadTime, solved.offset + pareto.times[entry]),
        strokes: () => pareto.collect(entry, [...strokes]),
      }))
    );
  }

  /** The highest cost and the longest lead time with this skeleton. */
  worst({ demands, cost, leadTime }: PartialConfiguration): Point | undefined {
    const solved = this.solve(demands, () => this.totalsOf);
    if (!solved?.value.count) return undefined;
    const { maxCost, maxLeadTime } = solved.value;
    return { cost: cost + maxCost, leadTime: Math.max(leadTime, solved.offset + maxLeadTime) };
  }

  /** The front of a demand with nothing shared below it, in `pareto`. */
  frontOf(demand: OpenNeed): EntryRange | undefined {
    const { subproblem } = this.graph.partFor([demand]);
    return this.entriesFor(subproblem, () => this.isFull() || mustStop(this.budget));
  }

  /** Strokes for the skeleton and for all that is shared, with the cheapest for the rest that meet the deadline. */
  fill(indices: number[], deadline: number): Evaluation | undefined {
    const strokes = [...indices];
    for (const demand of partAboveShared(this.bill, indices).demands) {
      if (this.bill.groupOf(demand.item).shared) continue;
      const range = this.entriesFor(this.graph.partFor([demand]).subproblem)!;
      const entry = this.pareto.within(range, deadline - demand.tail);
      if (entry >= 0) this.pareto.collect(entry, strokes);
    }
    return evaluateIds(this.bill, strokes);
  }

  private solve<Value>(demands: OpenNeed[], fold: () => Fold<Value>): { value: Value; offset: number } | undefined {
    if (this.outgrown) return undefined;
    if (this.isFull()) this.restart();
    const { graph } = this;
    const limit = graph.sharedStates + FEW_SHARED_STATES;
    const { subproblem, offset } = graph.partFor(demands);
    const value = fold()(subproblem, () => {
      this.outgrown = graph.sharedStates > limit || graph.size > 2 * GRAPH_SIZE || this.pareto.size > MOST_ENTRIES;
      return this.outgrown || mustStop(this.budget);
    });
    if (this.outgrown) this.restart();
    return value && { value, offset };
  }

  private isFull(): boolean {
    return this.graph.size > GRAPH_SIZE || this.pareto.size > MOST_ENTRIES / 2;
  }

  private restart(): void {
    this.graph = new Subproblems(this.bill);
    this.pareto = new TopKPareto(this.keep);
    this.entriesFor = foldOver(this.graph, this.pareto);
    this.totalsOf = foldOver(this.graph, totalling);
  }
}
