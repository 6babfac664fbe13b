import { type Budget, mustStop } from "../../basics/search.ts";
import { sizeLot } from "../../model/lots.ts";
import type { Item } from "../../model/network.ts";
import { FEW_SHARED_STATES, MOST_ENTRIES } from "../exact/exact-search.ts";
import { type Fold, foldOver, type Rules, totalling, type Totals } from "../exact/fold.ts";
import type { LazyCandidate } from "../exact/solution-pool.ts";
import { entriesOf, type EntryRange, TopKPareto } from "../exact/top-k-pareto.ts";
import type { Point } from "../findings.ts";
import type { OrderBill } from "../problem/bill.ts";
import { decodeSources, hasSupply } from "../problem/sources.ts";
import { type OpenNeed, type ShiftedSubproblem, Subproblems } from "../problem/subproblems.ts";

/*
 * Once the assemblies above the shared parts are chosen, the parts seldom depend on each other any more. So the exact
 * search can complete such a partial configuration, even where it cannot solve the whole order.
 */

/** The sources above the shared parts, with their cost and days, and the demands that they leave. */
export interface PartialConfiguration extends Point {
  ids: number[];
  demands: OpenNeed[];
}

/** The partial configuration among these sources. */
export function partAboveShared(bill: OrderBill, ids: Iterable<number>): PartialConfiguration {
  const chosen = decodeSources(bill.network, ids);
  const partial: PartialConfiguration = { ids: [], demands: [], cost: 0, leadTime: 0 };
  const left = new Map<Item, OpenNeed>();
  const open = [{ item: bill.order.item, need: bill.order.quantity, tail: 0 }];
  for (const { item, need, tail } of open) {
    const { shared, reachesShared } = bill.groupOf(item);
    if (shared || !reachesShared) {
      const other = left.get(item) ?? { need: 0, tail: 0 };
      left.set(item, { item, need: need + other.need, tail: Math.max(tail, other.tail), waiting: false });
      continue;
    }
    const choices = bill.receiptChoicesOf(item, need);
    const taken = choices[chosen.receipts.get(item) ?? 0] ?? choices.at(-1);
    if (taken.count) partial.ids.push(taken.id);
    partial.leadTime = Math.max(partial.leadTime, tail + taken.arrival);
    if (!taken.need) continue;
    const { stroke, runs, duration, cost } = sizeLot(chosen.strokes.get(item)!, taken.need)!;
    partial.ids.push(stroke.index);
    partial.cost += cost;
    partial.leadTime = Math.max(partial.leadTime, tail + duration);
    for (const input of stroke.inputs)
      open.push({ item: input.item, need: input.quantity * runs, tail: tail + duration });
  }
  return { ...partial, demands: [...left.values()] };
}

/** The graph is started afresh past this size, which is about a hundred megabytes. */
const GRAPH_SIZE = 300_000;
/** Between more sites than this, trying every route for several users of a part takes too long. */
const FEW_SITES = 4;

/** Finds the best completions of partial configurations, exactly. What one needed is kept for the next. */
export class Completer {
  private pareto!: TopKPareto;
  private graph!: Subproblems;
  private entriesFor!: Fold<EntryRange>;
  private totalsOf!: Fold<Totals>;
  /** The shared parts have too many ways between them, so only calls that narrow their strokes are answered. */
  outgrown: boolean;
  private readonly bill: OrderBill;
  private readonly keep: number;
  private readonly budget: Budget;
  /** By group: shared stock or receipts lie at or above it. */
  private readonly belowSupply: boolean[] = [];

  constructor(bill: OrderBill, keep: number, budget: Budget) {
    this.bill = bill;
    this.keep = keep;
    this.budget = budget;
    this.outgrown = bill.groups.some(({ shared, items }) => shared && items.length > FEW_SITES);
    for (const { shared, items, below, position } of bill.groups) {
      this.belowSupply[position] ||= shared && items.some(hasSupply);
      if (this.belowSupply[position]) for (const group of below) this.belowSupply[group.position] = true;
    }
    this.restart();
  }

  /**
   * The completions that fewer than `keep` others beat. Look up their sources before the next call.
   * With `among`, a shared item keeps to those of its strokes, if it has any there. Undefined where it is too much.
   */
  complete(partial: PartialConfiguration, among?: number[]): LazyCandidate[] | undefined {
    if (this.isFull()) this.restart();
    const { pareto } = this;
    const range = this.solve(partial, pareto, this.entriesFor, among);
    return (
      range &&
      entriesOf(range).map((entry) => ({
        cost: partial.cost + pareto.costs[entry],
        leadTime: Math.max(partial.leadTime, pareto.times[entry]),
        strokes: () => pareto.collect(entry, [...partial.ids]),
      }))
    );
  }

  /** The highest cost and the longest lead time of any completion, or failing that of one `among` these strokes. */
  worst(partial: PartialConfiguration, among: number[]): Point | undefined {
    const totals =
      this.solve(partial, totalling, this.totalsOf) ?? this.solve(partial, totalling, this.totalsOf, among);
    if (!totals?.count) return undefined;
    return { cost: partial.cost + totals.maxCost, leadTime: Math.max(partial.leadTime, totals.maxLeadTime) };
  }

  /** The front of a need with nothing shared below it. */
  frontOf(item: Item, need: number): Point[] | undefined {
    const { pareto } = this;
    const { subproblem } = this.graph.partFor([{ item, need, tail: 0, waiting: false }]);
    const range = this.entriesFor(subproblem, () => this.isFull() || mustStop(this.budget));
    return range && entriesOf(range).map((entry) => ({ cost: pareto.costs[entry], leadTime: pareto.times[entry] }));
  }

  private solve<Value>(
    { demands }: PartialConfiguration,
    rules: Rules<Value>,
    fold: Fold<Value>,
    among?: number[],
  ): Value | undefined {
    if (this.outgrown && !among) return undefined;
    const isShared = ({ item }: OpenNeed): boolean => this.bill.groupOf(item).shared;
    const graph = among ? new Subproblems(this.narrowedTo(among)) : this.graph;
    const limit = graph.sharedStates + FEW_SHARED_STATES;
    const isTooMuch = (): boolean =>
      graph.sharedStates > limit || graph.size > 2 * GRAPH_SIZE || this.pareto.size > MOST_ENTRIES;
    const stop = (): boolean => isTooMuch() || mustStop(this.budget);

    const values = new Map<ShiftedSubproblem, Value | undefined>();
    const shared = graph.partFor(demands.filter(isShared));
    values.set(shared, (among ? foldOver(graph, rules) : fold)(shared.subproblem, stop));
    if (!values.get(shared)) {
      this.outgrown ||= isTooMuch();
      return undefined;
    }
    const own = this.graph.partFor(demands.filter((demand) => !isShared(demand)));
    values.set(own, fold(own.subproblem, stop));
    return values.get(own) && rules.all([shared, own], (part) => values.get(part)!);
  }

  /** A use that stock covers names no stroke, though all uses together may need one. So nothing is narrowed there. */
  private narrowedTo(ids: number[]): OrderBill {
    const { bill, belowSupply } = this;
    const offered = new Set(ids);
    const makersOf: OrderBill["makersOf"] = (item) => {
      const makers = bill.makersOf(item);
      const among = belowSupply[bill.groupOf(item).position] ? [] : makers.filter(({ index }) => offered.has(index));
      return among.length ? among : makers;
    };
    return { ...bill, makersOf };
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
