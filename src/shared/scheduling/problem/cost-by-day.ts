import { COST_TOLERANCE } from "../../model/lots.ts";
import { leastCost, shareOf, type TaskOptions } from "./choices.ts";
import { NEVER } from "./resource-profile.ts";
import type { ReducedProblem } from "./reduced-problem.ts";
import { deliveryCost, receiptHolding, type Task } from "./project.ts";

/** A task and its start day, for each node that has one. */
export type Picks = ({ task: Task; start: number } | undefined)[];

/** Tasks times days. A larger table would take over a second. */
const MOST_CELLS = 2e7;
/** Costs that still fall after this many sweeps are shrinking round a loop. */
const MOST_SWEEPS = 200;
/** How often the horizon doubles in search of the cheapest configuration, and the days that it starts with to spare. */
const MOST_DOUBLINGS = 5;
const SPARE_DAYS = 30;

/**
 * The least cost of having each node ready on each day, by dynamic programming from the purchases up. It respects bookings and calendars,
 * and ignores only that the order's own lots compete. A node with several users charges each its share.
 */
export class CostByDay {
  readonly horizon: number;
  /** False where the costs were still falling round a loop, and so bound nothing. */
  readonly settled: boolean;
  private readonly choices: TaskOptions;
  private readonly withHolding: boolean;
  private readonly costs: Float64Array[];
  /** For each node and day: which of its makers gives that cost, and when it starts. */
  private readonly makers: Int32Array[];
  private readonly starts: Int32Array[];
  private readonly tables = new WeakMap<ReducedProblem, Float64Array[]>();

  /** Undefined where the table would be too large. */
  static of(choices: TaskOptions, horizon: number, withHolding: boolean): CostByDay | undefined {
    const tasks = choices.makers.reduce((count, makers) => count + makers.length, 0);
    return tasks * horizon > MOST_CELLS ? undefined : new CostByDay(choices, horizon, withHolding);
  }

  /** A table without holding that reaches past day `from`, and if it can to a day on which the cheapest configuration is ready. */
  static toCheapest(choices: TaskOptions, from: number): CostByDay | undefined {
    const floor = leastCost(choices);
    let table: CostByDay | undefined;
    for (let doubled = 0; doubled <= MOST_DOUBLINGS; doubled++) {
      const horizon = Math.min(NEVER - 1, Math.ceil(1.5 * from + SPARE_DAYS) * 2 ** doubled);
      const wider = CostByDay.of(choices, horizon, false);
      table = wider ?? table;
      if (!wider || horizon === NEVER - 1 || wider.totals().some((cost) => cost <= floor * (1 + 1e-12))) break;
    }
    return table;
  }

  private constructor(choices: TaskOptions, horizon: number, withHolding: boolean) {
    this.choices = choices;
    this.horizon = horizon;
    this.withHolding = withHolding;
    this.costs = choices.makers.map(() => new Float64Array(horizon + 1).fill(Infinity));
    this.makers = choices.makers.map(() => new Int32Array(horizon + 1));
    this.starts = choices.makers.map(() => new Int32Array(horizon + 1));
    choices.context.load.clear();
    const row = new Float64Array(horizon + 1);
    // A task is worked out again only when one of its inputs has become cheaper since.
    const changed = new Int32Array(choices.makers.length);
    const visited = new Int32Array(choices.makers.length);
    let clock = 0;
    let falling = true;
    for (let sweep = 0; falling && sweep < MOST_SWEEPS; sweep++) {
      falling = false;
      for (const node of choices.order) {
        const since = visited[node];
        visited[node] = ++clock;
        for (const [maker, task] of choices.makers[node].entries()) {
          if (since && !task.inputs.some((input) => changed[input] > since)) continue;
          if (!this.offer(task, maker, row)) continue;
          changed[node] = clock;
          falling = true;
        }
      }
    }
    this.settled = !falling;
  }

  /** The least cost of the whole order, for each day of delivery. */
  totals(): Float64Array {
    const { root, context } = this.choices;
    return this.costs[root].map((cost, day) => cost + (this.withHolding ? deliveryCost(context.order, day) : 0));
  }

  /** The days on which the order can be had for less than on any earlier day. */
  cheaperDays(): number[] {
    const days: number[] = [];
    let least = Infinity;
    for (const [day, cost] of this.totals().entries()) {
      if (!(cost < least - COST_TOLERANCE)) continue;
      least = cost;
      days.push(day);
    }
    return days;
  }

  /** What each task of a reduced problem costs on each start day, with the inputs that the reduction folded into it. */
  tablesOf(reduced: ReducedProblem): Float64Array[] {
    const tables =
      this.tables.get(reduced) ??
      reduced.tasks.map(({ whole }) => {
        const table = new Float64Array(this.horizon + 1).fill(whole.lot.cost);
        for (const [at, input] of whole.inputs.entries()) {
          if (reduced.nodeOf[input] < 0) this.addInput(table, whole, at, this.choices.shares[input]);
        }
        return table;
      });
    this.tables.set(reduced, tables);
    return tables;
  }

  /** Picks the cheapest way to have the order ready on this day. */
  pickAll(day: number): Picks {
    const picks: Picks = [];
    const { task, start } = (picks[this.choices.root] = this.pick(this.choices.root, day));
    this.pickInputs(picks, task, start);
    return picks;
  }

  /** Picks, all the way down, the cheapest source of each input that `picks` does not yet have in time. */
  pickInputs(picks: Picks, task: Task, start: number, settled: (node: number) => boolean = () => false): void {
    const waiting = [{ task, start }];
    for (let user = waiting.pop(); user; user = waiting.pop()) {
      const by = Math.min(user.start, this.horizon);
      for (const [at, input] of user.task.inputs.entries()) {
        const earlier = picks[input];
        if (settled(input) || (earlier && earlier.task.calendar.ready(earlier.start, earlier.task.duration) <= by))
          continue;
        const share = shareOf(this.choices, user.task, input) || 1;
        const rate = this.withHolding ? user.task.rates[at] : 0;
        let best = -1;
        let least = Infinity;
        for (let day = by; day >= 0; day--) {
          const cost = share * this.costs[input][day] + rate * (by - day);
          if (!(cost < least - 1e-9)) continue;
          best = day;
          least = cost;
        }
        if (best >= 0) waiting.push((picks[input] = this.pick(input, best)));
      }
    }
  }

  private pick(node: number, day: number): { task: Task; start: number } {
    const task = this.choices.makers[node][this.makers[node][day]];
    return { task, start: this.starts[node][day] };
  }

  private addInput(row: Float64Array, task: Task, at: number, share: number): void {
    const costs = this.costs[task.inputs[at]];
    const rate = this.withHolding ? task.rates[at] : 0;
    let least = Infinity;
    for (let day = 0; day < row.length; day++) {
      least += rate;
      if (costs[day] < Infinity && share * costs[day] < least) least = share * costs[day];
      row[day] += least;
    }
  }

  /** Whether the task makes its node cheaper on some day. */
  private offer(task: Task, maker: number, row: Float64Array): boolean {
    const { node, calendar, duration, uses, inputs, head, lot } = task;
    if (head + duration > this.horizon) return false;
    row.fill(lot.cost);
    for (let at = 0; at < inputs.length; at++) this.addInput(row, task, at, shareOf(this.choices, task, inputs[at]));
    const costs = this.costs[node];
    let cheaper = false;
    for (let start = head; ; start = calendar.firstStart(start + 1, duration)) {
      const end = calendar.ready(start, duration);
      const ready = Math.max(end, task.arrival);
      if (ready > this.horizon) return cheaper;
      const cost = this.withHolding ? row[start] + receiptHolding(task, start) : row[start];
      if (!(cost < costs[ready] - 1e-10) || this.choices.context.load.fullDay(uses, start, end) >= 0) continue;
      costs[ready] = cost;
      this.makers[node][ready] = maker;
      this.starts[node][ready] = start;
      cheaper = true;
    }
  }
}
