import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { isLane } from "../problem/choices.ts";
import {
  type ReducedProblem,
  type ReducedTask,
  type CandidateSchedule,
  listTasks,
} from "../problem/reduced-problem.ts";
import { raiseKeys, sortTasks } from "../problem/passes.ts";

/** The chances of each kind of change. They were tuned on generated machines, and the results vary little with them. */
const CHANCE = {
  /** A step changes a source, where there is a choice, and not the order of the lots. */
  source: 0.5,
  /** One more lot moves, or one more source changes, in the same step. */
  anotherLot: 0.3,
  anotherSource: 0.35,
  /** A lot shifts in time, and does not swap with a rival. */
  shift: 0.5,
  /** When an assembly moves to another site, a subassembly stays where it was and travels to it. */
  stay: 0.7,
  /** A new source may be a lane. */
  lane: 0.2,
};
/** Draws made in search of a lot or a source that suits a change. */
const TRIES = 8;
/** Steps of annealing between two looks at the clock. */
export const BATCH = 32;

/** Random small changes to a candidate's list: a lot earlier or later in it, or an item from another source. */
export class Moves {
  // A fixed seed: the same data gives the same schedule, unless time runs out first.
  private readonly generator = xoroshiro128plus(20_270_301);
  private readonly reduced: ReducedProblem;
  private readonly keys: Float64Array;
  /** For each node, one node that stands for its SKU at all sites. A lot that moves site keeps that SKU's place in the list. */
  private readonly skuNodes: Int32Array;
  private readonly skuKeys: Float64Array;
  private readonly current: (ReducedTask | undefined)[];
  /** Some node has a choice of sources. */
  readonly flexible: boolean;

  constructor(reduced: ReducedProblem) {
    this.reduced = reduced;
    const skus = reduced.makers.map(([{ lot }]) => lot.stroke.output.sku);
    const nodes = new Map(skus.map((sku, node) => [sku, node]));
    this.skuNodes = Int32Array.from(skus, (sku) => nodes.get(sku)!);
    this.keys = new Float64Array(skus.length);
    this.skuKeys = new Float64Array(skus.length);
    this.current = skus.map(() => undefined);
    this.flexible = reduced.tasks.length > skus.length;
  }

  /** From 0 to just under 1. */
  random(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  /** The Metropolis rule: a step that is no worse is always taken, and a worse one the less often the colder it is. */
  accepts(rise: number, heat: number): boolean {
    return rise <= 0 || this.random() < Math.exp(-rise / heat);
  }

  /** A list near the candidate's, for a pass from the release or, with `late`, from the delivery. Undefined on a loop. */
  near({ list, times }: CandidateSchedule, late: boolean): ReducedTask[] | undefined {
    const { keys } = this;
    const days = late ? times.ready : times.start;
    for (const { node } of list) keys[node] = days[node];
    const newSource = this.flexible && this.random() < CHANCE.source;
    const next = newSource ? this.changeSource(list, times.ready[this.reduced.root]) : list.slice();
    if (!next) return undefined;
    if (!newSource || this.random() < CHANCE.anotherLot) {
      do this.reorder(next, times.ready[this.reduced.root]);
      while (this.random() < CHANCE.anotherLot);
    }
    // A lot that holds nothing just follows its neighbours.
    for (const { node, uses } of next) if (!uses.length) keys[node] = late ? Infinity : -Infinity;
    if (!late) raiseKeys(next, keys);
    for (let place = late ? next.length - 1 : -1; place >= 0; place--) {
      const { node, inputs } = next[place];
      for (const input of inputs) keys[input] = Math.min(keys[input], keys[node]);
    }
    return sortTasks(next, keys);
  }

  private one<T>(among: readonly T[]): T {
    return among[Math.floor(this.random() * among.length)];
  }

  private oneOf<T>(among: readonly T[], wanted: (candidate: T) => unknown): T {
    let picked = this.one(among);
    for (let tries = 0; tries < TRIES && !wanted(picked); tries++) picked = this.one(among);
    return picked;
  }

  private reorder(list: ReducedTask[], delivery: number): void {
    const { keys } = this;
    const { node, uses } = this.oneOf(list, (task) => task.uses.length);
    if (this.random() < CHANCE.shift) keys[node] += (this.random() - 0.5) * this.random() * (delivery + 1);
    else {
      const rival = this.oneOf(
        list,
        (task) => task.node !== node && task.uses.some((use) => use.resource === uses[0]?.resource),
      );
      [keys[node], keys[rival.node]] = [keys[rival.node], keys[node]];
    }
  }

  private changeSource(list: ReducedTask[], delivery: number): ReducedTask[] | undefined {
    const { reduced, current, keys, skuNodes, skuKeys } = this;
    current.fill(undefined);
    skuKeys.fill(this.random() * delivery);
    for (const task of list) {
      current[task.node] = task;
      if (task.uses.length) skuKeys[skuNodes[task.node]] = keys[task.node];
    }
    const changed: number[] = [];
    do {
      const old = this.oneOf(list, ({ node }) => reduced.makers[node].length > 1);
      current[old.node] = this.oneOf(reduced.makers[old.node], (task) => task !== old);
      keys[old.node] = skuKeys[skuNodes[old.node]];
      changed.push(skuNodes[old.node]);
    } while (this.random() < CHANCE.anotherSource);

    const next = listTasks(reduced, (node, waiting) => {
      const kept = current[node];
      if (kept && !kept.inputs.some(waiting)) return kept;
      keys[node] = skuKeys[skuNodes[node]];

      const stays = !changed.includes(skuNodes[node]) && this.random() < CHANCE.stay;
      const suits = ({ lot, inputs }: ReducedTask): boolean =>
        stays
          ? isLane(lot.stroke) && inputs.every((input) => current[input])
          : !isLane(lot.stroke) || this.random() < CHANCE.lane;
      return this.oneOf(reduced.makers[node], (task) => !task.inputs.some(waiting) && suits(task));
    });
    return "loop" in next ? undefined : next;
  }
}
