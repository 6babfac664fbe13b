import { groupBy } from "../../basics/group.ts";
import { Milp, type Term, type Variable } from "../../solvers/milp/milp.ts";
import { costOf, durationOf, ROUNDING } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { type OrderBill, type ItemGroup, strokesOf } from "../problem/bill.ts";
import { latestReady, type LotRange, lotRanges } from "../problem/lot-ranges.ts";
import { arrivalOf, hasSupply, receiptsId } from "../problem/sources.ts";

/** With more runs than this, a solver's tolerance would let a lot through for nothing. */
const MOST_RUNS = 1e7;
/** The solver's setup of a larger model can overrun a time limit, and it would prove nothing. */
const MOST_ENTRIES = 400_000;

/** The variables of a stroke's lot. */
interface LotVariables {
  taken: Variable;
  runs: Term;
  duration: Term;
}

/**
 * The model itself as a MILP, for the cheapest configuration within a deadline: stock, receipts, minimums, rounding,
 * loops and ready days. It takes any shape of network. It lets a lot be larger than it need be, which never makes a
 * configuration cheaper or faster, so the optimum is true.
 */
export class LotModel {
  readonly milp = new Milp();
  /** Each item's ready day. Empty where there is no deadline. */
  readonly ready = new Map<Item, Variable>();
  /** The most runs that a lot of variable size can have. */
  largestLot = 0;
  private readonly bill: OrderBill;
  private readonly items: Item[];
  private readonly lots = new Map<Stroke, LotVariables>();
  /** For each receipt of an item, whether it is taken. */
  private readonly receipts = new Map<Item, Variable[]>();

  /** Undefined where the lots or the model are too large for the solver. */
  static of(bill: OrderBill, deadline: number): LotModel | undefined {
    const rangeOf = lotRanges(bill);
    const strokes = bill.groups.flatMap((group) => strokesOf(bill, group));
    if (strokes.some((stroke) => rangeOf(stroke).most > MOST_RUNS)) return undefined;
    const model = new LotModel(bill);
    for (const stroke of strokes) model.addLot(stroke, rangeOf(stroke));
    for (const item of model.items) model.addReceipts(item);
    model.serveNeeds(rangeOf);
    for (const group of bill.groups) if (group.items.length > 1) model.forbidLoops(group);
    if (deadline < Infinity) model.meetDeadline(deadline, latestReady(bill, rangeOf));
    return model.milp.entryCount > MOST_ENTRIES ? undefined : model;
  }

  private constructor(bill: OrderBill) {
    this.bill = bill;
    this.items = bill.groups.flatMap((group) => group.items);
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

  private addLot(stroke: Stroke, { least, most }: LotRange): void {
    const { milp } = this;
    const shortest = durationOf(stroke, least);
    const longest = durationOf(stroke, most);
    const fixedCost = costOf(stroke, 0, 0);
    const taken = milp.binary(fixedCost);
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
    milp.costs[runs[0]] += runs[1] * (costOf(stroke, 1, 0) - fixedCost);
    milp.costs[duration[0]] += duration[1] * (costOf(stroke, 0, 1) - fixedCost);
    this.lots.set(stroke, { taken, runs, duration });
  }

  private addReceipts(item: Item): void {
    const taken = item.receipts.map(() => this.milp.binary());
    for (let next = 1; next < taken.length; next++) {
      this.milp.atMost(
        [
          [taken[next], 1],
          [taken[next - 1], -1],
        ],
        0,
      );
    }
    this.receipts.set(item, taken);
  }

  /** One stroke for each item that stock and receipts do not cover, with enough runs. */
  private serveNeeds(rangeOf: (stroke: Stroke) => LotRange): void {
    const { milp, bill } = this;
    const balances = new Map<Item, Term[]>();
    // Rows that are implied are left out, since they slow the LP of a long chain down manyfold.
    const alwaysMade = new Set(hasSupply(bill.order.item) ? [] : [bill.order.item]);
    for (const item of alwaysMade) {
      for (const [input, users] of this.usersOfInputs(item)) {
        const always = users.filter(({ quantity }) => quantity > 0).length === bill.makersOf(item).length;
        if (always && !hasSupply(input)) alwaysMade.add(input);
      }
    }
    const oneSizeFits = ({ least, most, capped }: LotRange): boolean => most <= least && !capped;
    for (const item of this.items) {
      milp.between(alwaysMade.has(item) ? 1 : -Infinity, this.made(item), 1);
      const supply = bill.makersOf(item).map((stroke) => scaled(this.lots.get(stroke)!.runs, stroke.quantity));
      const received = this.receipts.get(item)!.map((taken, place): Term => [taken, item.receipts[place].quantity]);
      balances.set(item, [...supply, ...received]);
    }
    const take = (item: Item, need: Term[], users: Variable[]): void => {
      for (const term of need) balances.get(item)!.push(scaled(term, -1));
      // Implied by the balance, but not within the solver's tolerance, nor in its relaxation.
      const received = this.receipts
        .get(item)!
        .slice(0, 1)
        .map((taken): Term => [taken, 1]);
      if (!item.stock && !alwaysMade.has(item))
        milp.atLeast([...this.made(item), ...received, ...users.map((user): Term => [user, -1])], 0);
    };
    const ordered = milp.variable({ lower: 1, upper: 1 });
    take(bill.order.item, [[ordered, bill.order.quantity]], [ordered]);
    for (const item of this.items) {
      for (const [input, strokes] of this.usersOfInputs(item)) {
        const lots = strokes.map(({ stroke, quantity }) => ({ ...this.lots.get(stroke)!, quantity }));
        take(
          input,
          lots.map(({ runs, quantity }) => scaled(runs, quantity)),
          lots.map(({ taken }) => taken),
        );
      }
    }
    for (const [item, terms] of balances) {
      if (hasSupply(item) || !bill.makersOf(item).map(rangeOf).every(oneSizeFits))
        milp.atLeast(terms, -item.stock - ROUNDING);
    }
  }

  /** `latest` is by group. */
  private meetDeadline(deadline: number, latest: number[]): void {
    const { milp, bill, ready } = this;
    const limit = (item: Item): number => Math.min(deadline, latest[bill.groupOf(item).position]);
    for (const item of this.items) ready.set(item, milp.variable({ upper: limit(item) }));
    for (const item of this.items) {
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
  }

  /** Each item lies deeper than those that it is made from: the Miller–Tucker–Zemlin constraints. */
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
