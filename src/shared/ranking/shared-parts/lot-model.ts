import { groupBy } from "../../basics/group.ts";
import type { Milp, Term, Variable } from "../../solvers/milp/milp.ts";
import { costOf, durationOf, ROUNDING } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { type Bill, type ItemGroup, strokesOf } from "../problem/bill.ts";
import type { LotRange } from "./lot-ranges.ts";
import { arrivalOf, hasSupply, receiptsId } from "../problem/sources.ts";

/** With more runs than this, a solver's tolerance would let a lot through for nothing. */
const MOST_RUNS = 1e7;

/** The variables of a stroke's lot. */
export interface LotVariables {
  taken: Variable;
  runs: Term;
  duration: Term;
}

/** A demand from outside, which holds where `active` adds up to 1. */
export interface OutsideDemand {
  item: Item;
  need: number;
  /** The last day on which the item may be ready. */
  days: number;
  active: Variable[];
}

export function fitsLotModel(bill: Bill, groups: ItemGroup[], rangeOf: (stroke: Stroke) => LotRange): boolean {
  return groups.every((group) => strokesOf(bill, group).every((stroke) => rangeOf(stroke).most <= MOST_RUNS));
}

/** By group: no configuration has its items ready later. */
export function latestReady(bill: Bill, rangeOf: (stroke: Stroke) => LotRange): number[] {
  const latest: number[] = [];
  for (const { items, below, position } of bill.groups.toReversed()) {
    const longest = (item: Item): number =>
      bill.makersOf(item).reduce((most, stroke) => Math.max(most, durationOf(stroke, rangeOf(stroke).most)), 0);
    const arrival = items.reduce((most, item) => Math.max(most, arrivalOf(bill, item, item.receipts.length)), 0);
    const start = below.reduce((most, group) => Math.max(most, latest[group.position]), arrival);
    latest[position] = items.reduce((sum, item) => sum + longest(item), start);
  }
  return latest;
}

/**
 * The model itself as a MILP, for some groups and all below them: stock, minimums, rounding, loops and ready days.
 * It lets a lot be larger than it need be. That never makes a configuration cheaper or faster, so the optimum is true.
 */
export class LotModel {
  readonly lots = new Map<Stroke, LotVariables>();
  largestLot = 0;
  /** For each receipt of an item, whether it is taken. */
  private readonly receipts = new Map<Item, Variable[]>();
  private readonly milp: Milp;
  private readonly bill: Bill;
  private readonly groups: ItemGroup[];

  constructor(milp: Milp, bill: Bill, groups: ItemGroup[], rangeOf: (stroke: Stroke) => LotRange) {
    this.milp = milp;
    this.bill = bill;
    this.groups = groups;
    for (const group of groups) {
      for (const stroke of strokesOf(bill, group)) this.lots.set(stroke, this.addLot(stroke, rangeOf(stroke)));
      for (const item of group.items) {
        const taken = item.receipts.map(() => milp.binary());
        for (let next = 1; next < taken.length; next++) {
          milp.atMost(
            [
              [taken[next], 1],
              [taken[next - 1], -1],
            ],
            0,
          );
        }
        this.receipts.set(item, taken);
      }
    }
  }

  /** The numbers of the sources that a solution takes. */
  sourcesOf(values: Float64Array): number[] {
    const ids = [...this.lots].flatMap(([{ index }, { taken }]) => (values[taken] > 0.5 ? index : []));
    for (const [item, taken] of this.receipts) {
      const count = taken.filter((variable) => values[variable] > 0.5).length;
      if (count) ids.push(receiptsId(this.bill.network, item, count));
    }
    return ids;
  }

  /** One stroke for each item that stock does not cover, with enough runs, and no item made from itself. */
  serve(demands: OutsideDemand[]): void {
    const { milp } = this;
    const balances = new Map<Item, Term[]>();
    for (const item of this.groups.flatMap((group) => group.items)) {
      milp.atMost(this.made(item), 1);
      const supply = this.bill.makersOf(item).map((stroke) => scaled(this.lots.get(stroke)!.runs, stroke.quantity));
      const received = this.receipts.get(item)!.map((taken, place): Term => [taken, item.receipts[place].quantity]);
      balances.set(item, [...supply, ...received]);
    }
    const take = (item: Item, need: Term[], active: Variable[]): void => {
      for (const term of need) balances.get(item)!.push(scaled(term, -1));
      // Implied by the balance, but not within the solver's tolerance, nor in its relaxation.
      const received = this.receipts
        .get(item)!
        .slice(0, 1)
        .map((taken): Term => [taken, 1]);
      if (!item.stock)
        milp.atLeast([...this.made(item), ...received, ...active.map((variable): Term => [variable, -1])], 0);
    };
    for (const { item, need, active } of demands)
      take(
        item,
        active.map((variable) => [variable, need]),
        active,
      );
    for (const item of balances.keys()) {
      for (const [input, strokes] of this.usersOfInputs(item)) {
        const lots = strokes.map(({ stroke, quantity }) => ({ ...this.lots.get(stroke)!, quantity }));
        take(
          input,
          lots.map(({ runs, quantity }) => scaled(runs, quantity)),
          lots.map(({ taken }) => taken),
        );
      }
    }
    for (const [item, terms] of balances) milp.atLeast(terms, -item.stock - ROUNDING);
    for (const group of this.groups) if (group.items.length > 1) this.forbidLoops(group);
  }

  /** Each demand is ready within its days. `latest` is by group. */
  meetDeadlines(demands: OutsideDemand[], latest: number[]): void {
    const { milp, bill } = this;
    const horizon = demands.reduce((most, { days }) => Math.max(most, days), 0);
    const limit = (item: Item): number => Math.min(horizon, latest[bill.groupOf(item).position]);
    const items = this.groups.flatMap((group) => group.items);
    const ready = new Map(items.map((item) => [item, milp.variable({ upper: limit(item) })]));
    for (const item of items) {
      const makers = bill.makersOf(item);
      const start: Term[] = [
        [ready.get(item)!, 1],
        ...makers.map((stroke) => scaled(this.lots.get(stroke)!.duration, -1)),
      ];
      milp.atLeast(start, 0);
      for (const [place, taken] of this.receipts.get(item)!.entries()) {
        milp.atLeast(
          [
            [ready.get(item)!, 1],
            [taken, -arrivalOf(bill, item, place + 1)],
          ],
          0,
        );
      }
      for (const [input, strokes] of this.usersOfInputs(item)) {
        // An input of every stroke needs no switch, which keeps the relaxation of a project network tight.
        const slack = strokes.length === makers.length && !hasSupply(item) ? 0 : limit(input);
        const switches = strokes.map(({ stroke }): Term => [this.lots.get(stroke)!.taken, -slack]);
        milp.atLeast([...start, [ready.get(input)!, -1], ...switches], -slack);
      }
    }
    for (const { item, days, active } of demands) {
      const slack = limit(item) - days;
      if (slack > 0)
        milp.atMost([[ready.get(item)!, 1], ...active.map((variable): Term => [variable, slack])], limit(item));
    }
  }

  private addLot(stroke: Stroke, { least, most }: LotRange): LotVariables {
    const { milp } = this;
    const [shortest, longest] = [durationOf(stroke, least), durationOf(stroke, most)];
    const dayCost = costOf(stroke, 0, 1) - stroke.fixedCost;
    const taken = milp.binary(stroke.fixedCost);
    let runs: Term = [taken, least];
    let duration: Term = [taken, shortest];
    if (most > least) {
      this.largestLot = Math.max(this.largestLot, most);
      // A minRuns such as 2.5 is itself a lot size. Such a stroke is modelled as divisible, which still gives a bound.
      runs = [milp.variable({ upper: most, integer: !stroke.divisible && Number.isInteger(least) }), 1];
      milp.atLeast([runs, [taken, -least]], 0);
      milp.atMost([runs, [taken, -most]], 0);
    }
    if (longest > shortest) {
      duration = [milp.variable({ upper: longest, integer: true }), 1];
      milp.atLeast([duration, [taken, ROUNDING - stroke.leadTime], scaled(runs, -stroke.timePerRun)], 0);
    }
    milp.costs[runs[0]] += runs[1] * stroke.cost;
    milp.costs[duration[0]] += duration[1] * dayCost;
    return { taken, runs, duration };
  }

  private forbidLoops(group: ItemGroup): void {
    const size = group.items.length;
    const depth = new Map(group.items.map((item) => [item, this.milp.variable({ upper: size - 1 })]));
    for (const item of group.items) {
      for (const [input, strokes] of this.usersOfInputs(item)) {
        if (!depth.has(input)) continue;
        const switches = strokes.map(({ stroke }): Term => [this.lots.get(stroke)!.taken, -size]);
        this.milp.atLeast([[depth.get(item)!, 1], [depth.get(input)!, -1], ...switches], 1 - size);
      }
    }
  }

  private made(item: Item): Term[] {
    return this.bill.makersOf(item).map((stroke) => [this.lots.get(stroke)!.taken, 1]);
  }

  /** For each input of an item's strokes, those of them that take it. */
  private usersOfInputs(item: Item): Map<Item, { stroke: Stroke; quantity: number }[]> {
    const inputs = this.bill.makersOf(item).flatMap((stroke) => stroke.inputs.map((input) => ({ ...input, stroke })));
    return groupBy(inputs, (input) => input.item);
  }
}

function scaled([variable, coefficient]: Term, factor: number): Term {
  return [variable, coefficient * factor];
}
