import type { Lot } from "../../model/lots.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import { type Fold, foldOver } from "../exact/fold.ts";
import type { EntryRange } from "../exact/top-k-pareto.ts";
import type { ShiftedSubproblem, Subproblem } from "../problem/subproblems.ts";
import type { AndOrGraph } from "./and-or-graph.ts";
import { type LeadTimes, leadTimes, longestWithin } from "./lead-times.ts";
import type { Relaxation } from "./relaxation.ts";
import type { Completer } from "./completion.ts";
import { idsOf, NO_RECEIPTS } from "../problem/sources.ts";

/** Past these the tree is no help: sharing upon sharing has multiplied it, or there are too many days. */
const MOST_SUBPROBLEMS = 300_000;
const MOST_LEAD_TIMES = 5_000_000;
const MOST_OPTIONS = 3_000_000;
/** The solver proves a small network whole, so there the tree has to be leaner to be of use. */
const mostLotsFor = (groups: number): number => groups * (groups < 100 ? 8 : 30);

/** A subproblem of the relaxation, for one user. */
interface Place {
  subproblem: Subproblem;
  /** Lots of one use lie on one chain, so a solution takes a stroke at most once for each use. */
  use: number;
  /** Its user is itself shared. */
  inside: boolean;
  days: number[];
  /** Its true ready day may be none of `days`. */
  slower: boolean;
  ways?: Way[];
  /** By the days allowed. */
  nodes: Map<number, number>;
}

/** An option, before days are given to it. */
interface Way {
  lot?: Lot;
  receipts: number;
  claim: number;
  span: number;
  below: { place: Place; offset: number }[];
  /** Inputs with nothing shared below them: their cheapest cost in the days left is part of the option's. */
  folded: { range: EntryRange; offset: number }[];
}

export interface TimedNode {
  place: Place;
  /** The days allowed for it. */
  days: number;
}

/** The relaxation with a node for each user and each number of days left, so that a deadline is a choice of root. */
export class TimeExpandedTree {
  readonly nodes: TimedNode[] = [];
  readonly ways: Way[] = [];
  /** The lot of each claim. A claim is one use taking some runs of one shared stroke. */
  readonly claimed: Lot[] = [];
  /** Each deadline from `from` days on has this node for its root, until the next. The last has no end. */
  readonly roots: { from: number; node: number }[] = [];
  readonly forest = {
    firstOption: [0],
    firstChild: [0],
    children: [] as number[],
    costs: [] as number[],
    claims: [] as number[],
    nodeIds: [] as number[],
    optionIds: [] as number[],
  } satisfies AndOrGraph;
  private readonly places = new Map<string, Place>();
  private readonly uses = new Map<string, number>();
  private readonly claimIds = new Map<string, number>();
  private readonly relaxation: Relaxation;
  private readonly completer: Completer;
  private readonly leadTimesOf: Fold<LeadTimes>;
  private readonly slower: boolean[];
  private daysHeld = 0;
  private incomplete = false;

  private constructor(relaxation: Relaxation, completer: Completer) {
    this.relaxation = relaxation;
    this.completer = completer;
    this.slower = relaxation.slowerGroups();
    const counted = (value: LeadTimes): LeadTimes => ((this.daysHeld += value.days.length), value);
    this.leadTimesOf = foldOver(relaxation.graph, {
      all: (parts, valueOf) => counted(leadTimes.all(parts, valueOf)),
      one: (choices, valueOf) => counted(leadTimes.one(choices, valueOf)),
    });
  }

  /** Undefined where it would be too large, or time ran out. `horizon` is at least the longest lead time there is. */
  static grow(
    relaxation: Relaxation,
    completer: Completer,
    horizon: number,
    budget: Budget,
  ): TimeExpandedTree | undefined {
    const { graph, bill } = relaxation;
    const tree = new TimeExpandedTree(relaxation, completer);
    const stop = (): boolean =>
      graph.size > MOST_SUBPROBLEMS ||
      tree.daysHeld > MOST_LEAD_TIMES ||
      tree.ways.length > MOST_OPTIONS ||
      mustStop(budget);
    const whole = bill.groups[0].reachesShared ? tree.leadTimesOf(graph.root, stop) : undefined;
    if (!whole || whole.lots > mostLotsFor(bill.groups.length)) return undefined;
    const top = tree.placeOf(graph.root, 0, false);
    const span = horizon - whole.days[0] + 1;
    if (top.slower && span > 5_000) return undefined;
    const deadlines = top.slower ? Array.from({ length: span }, (_, day) => whole.days[0] + day) : whole.days;
    for (const from of deadlines) {
      const node = tree.nodeFor({ place: top, days: from }, stop);
      if (node === undefined) return undefined;
      tree.roots.push({ from, node });
    }
    return tree;
  }

  rootFor(deadline: number): number | undefined {
    return this.roots.findLast(({ from }) => from <= deadline)?.node;
  }

  /** The indices of the strokes that these options take. */
  strokesOf(optionIds: number[]): number[] {
    return optionIds.flatMap((id) => idsOf(this.ways[id]));
  }

  private nodeFor(top: TimedNode, stop: () => boolean): number | undefined {
    const { forest } = this;
    const { pareto } = this.completer;
    const stack: (TimedNode & { options?: { way: Way; cost: number; below: TimedNode[] }[] })[] = [top];
    for (let step = 1; stack.length; step++) {
      if (this.incomplete || (step % 1024 === 0 && stop())) return undefined;
      const node = stack[stack.length - 1];
      const { place, days } = node;
      if (place.nodes.has(days)) stack.pop();
      else if (!node.options) {
        node.options = [];
        for (const way of (place.ways ??= this.waysOf(place))) {
          if (way.span > days || way.below.some((part) => !(part.place.days[0] + part.offset <= days))) continue;
          let cost = way.lot?.cost ?? 0;
          for (const { range, offset } of way.folded)
            cost += pareto.costs[pareto.within(range, days - offset)] ?? Infinity;
          if (cost === Infinity) continue;
          const below = way.below.map(({ place, offset }) => ({
            place,
            days: place.slower ? days - offset : longestWithin(place.days, days - offset)!,
          }));
          node.options.push({ way, cost, below });
          for (const child of below) if (!child.place.nodes.has(child.days)) stack.push(child);
        }
      } else {
        for (const { way, cost, below } of node.options) {
          for (const child of below) forest.children.push(child.place.nodes.get(child.days)!);
          forest.firstChild.push(forest.children.length);
          forest.costs.push(cost);
          forest.claims.push(way.claim);
          forest.optionIds.push(this.ways.push(way) - 1);
        }
        forest.firstOption.push(forest.costs.length);
        forest.nodeIds.push(this.nodes.length);
        place.nodes.set(days, this.nodes.push({ place, days }) - 1);
      }
    }
    return top.place.nodes.get(top.days);
  }

  private waysOf({ subproblem, use, inside }: Place): Way[] {
    const { bill } = this.relaxation;
    const attach = (
      way: Way,
      { subproblem: below, offset }: ShiftedSubproblem,
      itsUse: number,
      isInside: boolean,
    ): Way => {
      const { demands } = below;
      if (demands.length === 1 && !bill.groupOf(demands[0].item).reachesShared) {
        const range = this.completer.frontOf(demands[0]);
        if (range) way.folded.push({ range, offset });
        else this.incomplete = true;
      } else if (demands.length) way.below.push({ place: this.placeOf(below, itsUse, isInside), offset });
      return way;
    };
    if (subproblem.parts) {
      const way: Way = { lot: undefined, receipts: NO_RECEIPTS, claim: -1, span: 0, below: [], folded: [] };
      const taken = new Set<string>();
      for (const part of subproblem.parts) {
        // The same SKU is the same use wherever it is assembled, unless one stroke takes it from two sites.
        let key = `${use} ${part.subproblem.demands[0].item.sku}`;
        while (taken.has(key)) key = ` ${key}`;
        taken.add(key);
        if (!this.uses.has(key)) this.uses.set(key, this.uses.size + 1);
        attach(way, part, this.uses.get(key)!, inside);
      }
      return [way];
    }
    const { shared } = bill.groupOf(subproblem.demands[0].item);
    return subproblem.choices!.map((choice) => {
      const { lot, receipts, span } = choice;
      const claim = lot && shared ? this.claimOf(use, lot) : -1;
      return attach({ lot, receipts, claim, span, below: [], folded: [] }, choice, use, shared);
    });
  }

  private placeOf(subproblem: Subproblem, use: number, inside: boolean): Place {
    const key = `${subproblem.id} ${use} ${inside}`;
    let place = this.places.get(key);
    if (!place) {
      const { bill } = this.relaxation;
      const slower = !inside && subproblem.demands.some(({ item }) => this.slower[bill.groupOf(item).position]);
      const { days } = this.leadTimesOf(subproblem)!;
      place = { subproblem, use, inside, days, slower, ways: undefined, nodes: new Map() };
      this.places.set(key, place);
    }
    return place;
  }

  private claimOf(use: number, lot: Lot): number {
    const key = `${use} ${lot.stroke.index} ${lot.runs}`;
    if (!this.claimIds.has(key)) this.claimIds.set(key, this.claimed.push(lot) - 1);
    return this.claimIds.get(key)!;
  }
}
