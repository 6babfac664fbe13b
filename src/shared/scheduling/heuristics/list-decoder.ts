import type { Resource } from "../../model/network.ts";
import type { ReducedProblem } from "../problem/reduced-problem.ts";
import { NEVER } from "../problem/resource-profile.ts";
import type { WorkCalendar } from "../../model/work-calendar.ts";

/*
 * The list scheduling of passes.ts laid out for speed, since the search for an earlier date spends all
 * its time here. Lists hold task ids. Several resources share one integer for each day, each in a field of bits with a guard bit above it,
 * so that one subtraction tests them all. A field that runs short borrows its guard bit.
 */

/** The bits of a word. One more would make it negative. */
const WORD_BITS = 31;
/** Fractions are counted in these parts of a unit, which makes halves, thirds and hundredths whole. */
const PARTS = 3600;

export class ListDecoder {
  /** By node, of the last pass. */
  readonly start: Int32Array;
  readonly ready: Int32Array;
  private readonly horizon: number;
  /** By task. */
  private readonly nodes: Int32Array;
  private readonly durations: Int32Array;
  private readonly heads: Int32Array;
  /** Undefined where no day is off. */
  private readonly calendars: (WorkCalendar | undefined)[];
  /** Task n's inputs, and the words that it uses, stand from `first[n]` to before `first[n + 1]`. */
  private readonly firstInput: Int32Array;
  private readonly inputs: Int32Array;
  private readonly firstUse: Int32Array;
  /** Three numbers for each use: where its word's days begin, what it takes, and the word's guard bits. */
  private readonly uses: Int32Array;
  private readonly unbooked: Int32Array;
  private readonly free: Int32Array;
  private readonly counts: Int32Array;
  private readonly sorted: Int32Array;

  /** No lot is placed past the `horizon`. */
  constructor({ tasks, makers, choices }: ReducedProblem, horizon: number) {
    const { load } = choices.context;
    load.clear();
    const amounts = new Map<Resource, number[]>();
    for (const { resource, amount } of tasks.flatMap(({ uses }) => uses)) {
      if (!amounts.get(resource)?.push(amount)) amounts.set(resource, [amount]);
    }
    const words: { guards: number; bits: number; free: Int32Array }[] = [];
    const fields = new Map<Resource, { word: number; pack: (amount: number) => number }>();
    for (const [resource, wanted] of amounts) {
      const most = Math.min(
        resource.capacity,
        wanted.reduce((sum, amount) => sum + amount),
      );
      const scale = Math.min(wanted.every(Number.isInteger) ? 1 : PARTS, 2 ** (WORD_BITS - 2) / most);
      const bits = Math.floor(Math.log2(most * scale + 1)) + 2;
      if (!words.length || words.at(-1)!.bits + bits > WORD_BITS) {
        words.push({ guards: 0, bits: 0, free: new Int32Array(horizon) });
      }
      const word = words.at(-1)!;
      const shift = word.bits;
      const guard = 1 << (shift + bits - 1);
      // What is free is rounded down, and what is taken up. The caller places the best list again, exactly.
      const down = (amount: number): number => Math.floor(Math.max(0, Math.min(most, amount)) * scale + 1e-6);
      const free = load.free(resource, horizon);
      for (let day = 0; day < horizon; day++) {
        word.free[day] |= guard | (down(free[day]) << shift);
      }
      word.guards |= guard;
      word.bits += bits;
      fields.set(resource, {
        word: words.length - 1,
        pack: (amount) => Math.min(down(most), Math.ceil(amount * scale - 1e-6)) << shift,
      });
    }
    const uses = tasks.map((task) => {
      const taken = new Map<number, number>();
      for (const { resource, amount } of task.uses) {
        const { word, pack } = fields.get(resource)!;
        taken.set(word, (taken.get(word) ?? 0) + pack(amount));
      }
      return [...taken].flatMap(([word, amount]) => [word * horizon, amount, words[word].guards]);
    });

    const firsts = (lists: number[][]): Int32Array => {
      const first = new Int32Array(lists.length + 1);
      for (const [node, { length }] of lists.entries()) first[node + 1] = first[node] + length;
      return first;
    };
    this.horizon = horizon;
    this.start = new Int32Array(makers.length);
    this.ready = new Int32Array(makers.length);
    this.sorted = new Int32Array(makers.length);
    this.nodes = Int32Array.from(tasks, ({ node }) => node);
    this.counts = new Int32Array(horizon + 2);
    this.durations = Int32Array.from(tasks, ({ duration }) => duration);
    this.heads = Int32Array.from(tasks, ({ head }) => head);
    this.calendars = tasks.map(({ calendar }) => (calendar.everyDay ? undefined : calendar));
    this.firstInput = firsts(tasks.map(({ inputs }) => inputs));
    this.inputs = Int32Array.from(tasks.flatMap(({ inputs }) => inputs));
    this.firstUse = firsts(uses);
    this.uses = Int32Array.from(uses.flat());
    this.unbooked = new Int32Array(words.length * horizon);
    for (const [word, { free }] of words.entries()) this.unbooked.set(free, word * horizon);
    this.free = this.unbooked.slice();
  }

  /** Starts each task in turn as early as it can. Gives the delivery day, or `NEVER` past day `limit`. */
  private placeEarly(list: Int32Array, limit: number): number {
    const { start, ready, firstInput, inputs, firstUse, uses, free } = this;
    free.set(this.unbooked);
    let end = 0;
    for (let place = 0; place < list.length; place++) {
      const id = list[place];
      const node = this.nodes[id];
      const duration = this.durations[id];
      const calendar = this.calendars[id];
      let from = this.heads[id];
      for (let at = firstInput[id], last = firstInput[id + 1]; at < last; at++)
        from = Math.max(from, ready[inputs[at]]);
      const firstAt = firstUse[id];
      const lastAt = firstUse[id + 1];
      search: for (;;) {
        if (calendar) from = calendar.firstStart(from, duration);
        end = calendar ? calendar.ready(from, duration) : from + duration;
        if (end > limit) return NEVER;
        for (let at = firstAt; at < lastAt; at += 3) {
          const base = uses[at];
          const amount = uses[at + 1];
          const guards = uses[at + 2];
          for (let day = end - 1; day >= from; day--) {
            if (((free[base + day] - amount) & guards) === guards) continue;
            from = day + 1;
            continue search;
          }
        }
        break;
      }
      this.hold(firstAt, lastAt, from, end);
      start[node] = from;
      ready[node] = end;
    }
    return end;
  }

  /** Starts each task, from the last, as late as it can. The list must be in the order of a schedule's ready days. */
  private placeLate(list: Int32Array, deadline: number): void {
    const { start, ready, firstInput, inputs, firstUse, uses, free } = this;
    free.set(this.unbooked);
    ready.fill(deadline);
    for (let place = list.length - 1; place >= 0; place--) {
      const id = list[place];
      const node = this.nodes[id];
      const duration = this.durations[id];
      const calendar = this.calendars[id];
      const firstAt = firstUse[id];
      const lastAt = firstUse[id + 1];
      let end = ready[node];
      let from: number;
      search: for (;;) {
        from = calendar ? calendar.lastStart(end, duration) : end - duration;
        if (calendar) end = calendar.ready(from, duration);
        for (let at = firstAt; at < lastAt; at += 3) {
          const base = uses[at];
          const amount = uses[at + 1];
          const guards = uses[at + 2];
          for (let day = from; day < end; day++) {
            if (((free[base + day] - amount) & guards) === guards) continue;
            end = day;
            continue search;
          }
        }
        break;
      }
      this.hold(firstAt, lastAt, from, end);
      start[node] = from;
      ready[node] = end;
      for (let at = firstInput[id], last = firstInput[id + 1]; at < last; at++) {
        ready[inputs[at]] = Math.min(ready[inputs[at]], from);
      }
    }
  }

  /** A counting sort in place, by days up to `last`. Ties keep their order, so lots of no duration stay after their inputs. */
  private sort(list: Int32Array, days: Int32Array, last: number): void {
    const { counts, sorted, nodes } = this;
    counts.fill(0, 0, last + 2);
    for (let place = 0; place < list.length; place++) counts[days[nodes[(sorted[place] = list[place])]] + 1]++;
    for (let day = 0; day < last; day++) counts[day + 1] += counts[day];
    for (let place = 0; place < list.length; place++) list[counts[days[nodes[sorted[place]]]]++] = sorted[place];
  }

  /** Places a list early, packs it against its delivery and then against the release, and sorts it by its starts.
   * Gives the delivery day, or `NEVER` where the first pass goes past day `limit`. */
  justify(list: Int32Array, limit = this.horizon): number {
    let delivery = this.placeEarly(list, Math.min(limit, this.horizon));
    if (delivery === NEVER) return NEVER;
    this.sort(list, this.ready, delivery);
    this.placeLate(list, delivery);
    this.sort(list, this.start, delivery);
    delivery = this.placeEarly(list, delivery);
    this.sort(list, this.start, delivery);
    return delivery;
  }

  private hold(firstAt: number, lastAt: number, from: number, end: number): void {
    const { uses, free } = this;
    for (let at = firstAt; at < lastAt; at += 3) {
      const amount = uses[at + 1];
      for (let day = uses[at] + from, last = uses[at] + end; day < last; day++) free[day] -= amount;
    }
  }
}
