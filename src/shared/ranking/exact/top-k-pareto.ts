import type { Lot } from "../../model/lots.ts";
import type { Rules } from "./fold.ts";
import type { Choice, ShiftedSubproblem } from "../problem/subproblems.ts";
import { NO_RECEIPTS } from "../problem/sources.ts";

/** Entries of a `TopKPareto`, from `from` up to but not including `to`, by rising lead time. */
export interface EntryRange {
  from: number;
  to: number;
}

/** The entry with no strokes. */
const NOTHING = 0;

/** What a subproblem with no demands has. */
export const EMPTY_SOLUTION: EntryRange = { from: NOTHING, to: NOTHING + 1 };

/** The cheapest few of what has been offered, cheapest first, each with the two things that it is made of. */
class Cheapest {
  size = 0;
  readonly costs: Float64Array;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly fresh: Uint8Array;

  constructor(capacity: number) {
    this.costs = new Float64Array(capacity);
    this.first = new Int32Array(capacity);
    this.second = new Int32Array(capacity);
    this.fresh = new Uint8Array(capacity);
  }

  /** Whether it is kept. */
  offer(cost: number, a: number, b: number): boolean {
    const { costs, first, second, fresh } = this;
    if (this.size < costs.length) this.size++;
    else if (!(cost < costs[this.size - 1])) return false;
    let place = this.size - 1;
    for (; place > 0 && costs[place - 1] > cost; place--) {
      costs[place] = costs[place - 1];
      first[place] = first[place - 1];
      second[place] = second[place - 1];
      fresh[place] = fresh[place - 1];
    }
    costs[place] = cost;
    first[place] = a;
    second[place] = b;
    fresh[place] = 1;
    return true;
  }
}

/**
 * Dynamic programming over the graph of subproblems.
 * For each subproblem it keeps the solutions that fewer than `keep` others match on both cost and lead time.
 * The score rises with both, so these hold the top `keep` for every weight. With `keep` 1 they are the front.
 */
export class TopKPareto implements Rules<EntryRange> {
  size = 1;
  costs: Float64Array = new Float64Array(1024);
  times: Float64Array = new Float64Array(1024);
  /** Two for each entry: the entries that it joins, a source being written as the complement of its number. */
  private links: Int32Array = new Int32Array(2048);
  private readonly kept: Cheapest;
  private readonly left: Cheapest;
  private readonly right: Cheapest;
  private readonly priceOf: (lot: Lot) => number;

  constructor(keep: number, priceOf: (lot: Lot) => number = (lot) => lot.cost) {
    this.kept = new Cheapest(keep);
    this.left = new Cheapest(keep);
    this.right = new Cheapest(keep);
    this.priceOf = priceOf;
  }

  all(parts: ShiftedSubproblem[], valueOf: (part: ShiftedSubproblem) => EntryRange): EntryRange {
    // The slowest part goes first: what is faster than it then folds into a single lead time.
    const soonest = (part: ShiftedSubproblem): number => part.offset + this.times[valueOf(part).from];
    let range = EMPTY_SOLUTION;
    for (const part of parts.length > 2 ? parts.toSorted((a, b) => soonest(b) - soonest(a)) : parts) {
      range = this.join(range, valueOf(part), part.offset);
    }
    return range;
  }

  one<C extends Omit<Choice, "subproblem">>(choices: C[], valueOf: (choice: C) => EntryRange): EntryRange {
    const { kept } = this;
    const labels = choices.map((choice) => this.labelOf(choice));
    const from = this.size;
    const ranges = choices.map((choice) => valueOf(choice));
    const next = ranges.map((range) => range.from);
    kept.size = 0;
    for (let time = -1; time < Infinity;) {
      let following = Infinity;
      for (let index = 0; index < choices.length; index++) {
        const { lot, span, offset } = choices[index];
        const price = lot ? this.priceOf(lot) : 0;
        for (; next[index] < ranges[index].to; next[index]++) {
          const entry = next[index];
          const entryTime = Math.max(span, offset + this.times[entry]);
          if (entryTime > time) {
            following = Math.min(following, entryTime);
            break;
          }
          kept.offer(price + this.costs[entry], labels[index], entry);
        }
      }
      this.record(time);
      time = following;
    }
    return { from, to: this.size };
  }

  /** Each solution of `a` with each of `b`, whose lead times are `offset` longer. */
  join(a: EntryRange, b: EntryRange, offset: number): EntryRange {
    const { kept, left, right } = this;
    const from = this.size;
    kept.size = left.size = right.size = 0;
    if (a.from === a.to || b.from === b.to) return { from, to: from };
    let i = a.from;
    let j = b.from;
    let time = Math.max(this.times[i], this.times[j] + offset);
    while (time < Infinity) {
      const { costs, times } = this;
      for (; i < a.to && times[i] <= time; i++) left.offer(costs[i], i, 0);
      for (; j < b.to && times[j] + offset <= time; j++) right.offer(costs[j], j, 0);
      for (let x = 0; x < left.size; x++) {
        for (let y = 0; y < right.size; y++) {
          // Pairs of old entries have had their turn at an earlier lead time.
          if (!left.fresh[x] && !right.fresh[y]) continue;
          if (!kept.offer(left.costs[x] + right.costs[y], left.first[x], right.first[y])) break;
        }
      }
      left.fresh.fill(0);
      right.fresh.fill(0);
      this.record(time);
      time = Math.min(i < a.to ? times[i] : Infinity, j < b.to ? times[j] + offset : Infinity);
    }
    return { from, to: this.size };
  }

  /** Adds the numbers of an entry's sources to `strokes`. */
  collect(entry: number, strokes: number[] = []): number[] {
    for (let next: number | undefined = entry, stack: number[] = []; next !== undefined; next = stack.pop()) {
      if (next < 0) strokes.push(~next);
      else if (next !== NOTHING) stack.push(this.links[2 * next + 1], this.links[2 * next]);
    }
    return strokes;
  }

  /** The cheapest entry of a front within a deadline, or -1. */
  within({ from, to }: EntryRange, deadline: number): number {
    while (to > from && this.times[to - 1] > deadline) to--;
    return to > from ? to - 1 : -1;
  }

  /** What stands in a link for the sources of one choice. A stroke with receipts takes an entry of its own. */
  private labelOf({ lot, receipts }: Pick<Choice, "lot" | "receipts">): number {
    if (receipts === NO_RECEIPTS) return lot ? ~lot.stroke.index : NOTHING;
    if (!lot) return ~receipts;
    if (this.size === this.costs.length) this.grow();
    this.links[2 * this.size] = ~lot.stroke.index;
    this.links[2 * this.size + 1] = ~receipts;
    return this.size++;
  }

  private record(time: number): void {
    const { kept } = this;
    while (this.size + kept.size > this.costs.length) this.grow();
    for (let place = 0; place < kept.size; place++) {
      if (!kept.fresh[place]) continue;
      kept.fresh[place] = 0;
      this.costs[this.size] = kept.costs[place];
      this.times[this.size] = time;
      this.links[2 * this.size] = kept.first[place];
      this.links[2 * this.size++ + 1] = kept.second[place];
    }
  }

  private grow(): void {
    const { costs, times, links } = this;
    (this.costs = new Float64Array(2 * costs.length)).set(costs);
    (this.times = new Float64Array(2 * times.length)).set(times);
    (this.links = new Int32Array(2 * links.length)).set(links);
  }
}

export function entriesOf({ from, to }: EntryRange): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
