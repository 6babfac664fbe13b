import { type Budget, mustStop } from "../../basics/search.ts";
import { placeEarly } from "../problem/passes.ts";
import { blankTimes, copyTimes, type Times } from "../problem/project.ts";
import type { CandidateSchedule, ReducedProblem } from "../problem/reduced-problem.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { ListDecoder } from "./list-decoder.ts";
import { BATCH, Moves } from "./moves.ts";

/*
 * Looks for an earlier delivery by simulated annealing over activity lists. A step moves a few lots in the list, or
 * changes a source, and forward-backward improvement turns the list into days. Most steps keep the delivery day, and
 * all those are taken, so the search wanders widely among equal schedules.
 */

/** Each run cools between these temperatures, in days. At the first, one step in twelve that loses a day is taken. */
const HEAT = { first: 0.4, last: 0.1 };
/** Lots that one step moves. Forward-backward improvement undoes most single moves. */
const SHIFTS = 3;
/** A new order of the lots that loses more than this on its first pass seldom wins it back, and is dropped there. */
const HOPELESS = { days: 3, share: 0.02 };
/** Steps from the first temperature to the last. */
const RUN_STEPS = 8000;
/** A walk is given up after these steps, plus a multiple of those that its best day took: slow progress is a sign of more. */
const IDLE_STEPS = 20_000;
const PATIENCE = 6;
/** The next walk starts from the best list with each lot moved this many times. */
const SHUFFLES = 5;
/** Lots may be placed up to twice as late as the first schedule's delivery, plus this. Later lists are refused. */
const SPARE_DAYS = 14;

/** A list of task ids in the order of their starts. */
interface ListedSchedule {
  list: Int32Array;
  times: Times;
  delivery: number;
}

export class DeliveryAnnealer {
  private readonly reduced: ReducedProblem;
  private readonly moves: Moves;
  private readonly decoder: ListDecoder;
  /** Each run goes on from where the last one ended. */
  private current?: ListedSchedule;
  private best?: ListedSchedule;
  /** Since the last restart: the earliest delivery, the steps taken, and the step that found it. */
  private walk = { best: NEVER, steps: 0, bestAt: 0 };

  /** `delivery` is that of some schedule, or `NEVER`. */
  constructor(reduced: ReducedProblem, delivery: number) {
    this.reduced = reduced;
    this.moves = new Moves(reduced);
    this.decoder = new ListDecoder(reduced, Math.min(NEVER - 1, 2 * delivery + SPARE_DAYS));
  }

  /** The earliest candidate so far, after this many more steps. It stops at `bound`, and takes up `known` if that is earlier. */
  minimiseDelivery(known: CandidateSchedule, steps: number, bound: number, budget: Budget): CandidateSchedule {
    const { reduced } = this;
    const delivery = known.times.ready[reduced.root];
    if (!this.best || delivery < this.best.delivery) {
      this.best = this.current = { list: Int32Array.from(known.list, ({ id }) => id), times: known.times, delivery };
      this.walk = { best: delivery, steps: 0, bestAt: 0 };
    }
    for (let left = steps; left > 0 && this.best.delivery > bound && !mustStop(budget); left -= RUN_STEPS) {
      if (this.walk.steps >= IDLE_STEPS + PATIENCE * this.walk.bestAt) this.restart();
      this.cool(Math.min(left, RUN_STEPS), bound, budget);
    }
    const found = {
      list: Array.from(this.best.list, (id) => reduced.tasks[id]),
      times: blankTimes(reduced.makers.length),
    };
    return placeEarly(found.list, reduced.choices.context.load, found.times) <= delivery ? found : known;
  }

  private cool(steps: number, bound: number, budget: Budget): void {
    const { decoder, moves, walk } = this;
    for (let step = 0; step < steps && this.best!.delivery > bound; step++) {
      if (step % BATCH === 0 && mustStop(budget)) return;
      const current = this.current!;
      const list = this.near(current);
      const hopeless = current.delivery + Math.max(HOPELESS.days, Math.round(HOPELESS.share * current.delivery));
      const delivery = list ? decoder.justify(list, moves.flexible ? NEVER : hopeless) : Infinity;
      walk.steps++;
      if (!moves.accepts(delivery - current.delivery, HEAT.first + ((HEAT.last - HEAT.first) * step) / steps)) continue;
      // Only a change of source reads the days.
      this.current = { list: list!, times: moves.flexible ? copyTimes(decoder) : current.times, delivery };
      if (delivery < this.best!.delivery) this.best = this.current;
      if (delivery < walk.best) Object.assign(walk, { best: delivery, bestAt: walk.steps });
    }
  }

  /** Leaves a region that has stopped giving, for the same sources in a shuffled order. */
  private restart(): void {
    const list = this.best!.list.slice();
    for (let shift = 0; shift < SHUFFLES * list.length; shift++) this.shift(list);
    const delivery = this.decoder.justify(list);
    this.current = { list, times: copyTimes(this.decoder), delivery };
    this.walk = { best: delivery, steps: 0, bestAt: 0 };
  }

  private near({ list, times }: ListedSchedule): Int32Array | undefined {
    const { moves, reduced } = this;
    if (moves.flexible) {
      const tasks = moves.near({ list: Array.from(list, (id) => reduced.tasks[id]), times }, false);
      return tasks && new Int32Array(tasks.map(({ id }) => id));
    }
    const next = list.slice();
    for (let shift = 0; shift < SHIFTS; shift++) this.shift(next);
    return next;
  }

  /** Moves one task to any place after its last input and before its first user. */
  private shift(list: Int32Array): void {
    const { moves } = this;
    const { tasks } = this.reduced;
    const from = Math.floor(moves.random() * list.length);
    const { id, node, inputs } = tasks[list[from]];
    let first = from;
    let last = from;
    while (first > 0 && !inputs.includes(tasks[list[first - 1]].node)) first--;
    while (last < list.length - 1 && !tasks[list[last + 1]].inputs.includes(node)) last++;
    const to = first + Math.floor(moves.random() * (last - first + 1));
    if (to < from) list.copyWithin(to + 1, to, from);
    else list.copyWithin(from, from + 1, to + 1);
    list[to] = id;
  }
}
