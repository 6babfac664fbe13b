import { NEVER } from "../../scheduling/problem/resource-profile.ts";

const NONE = -1;

/**
 * The activities that wait for a day: a calendar queue, with a linked list for each day, each in the order of priority.
 * Days are few and whole, so this is faster than a heap, and a run allocates nothing.
 */
export class EventList {
  /** The day of the activity that was last taken. */
  today = 0;
  private lastDay = 0;
  /** Lower goes first. */
  readonly priority: Int32Array;
  private readonly next: Int32Array;
  private readonly first = new Int32Array(NEVER + 1).fill(NONE);
  private readonly last = new Int32Array(NEVER + 1);

  /** `inTurn` lists all the activities, in the order in which they go on one day. */
  constructor(inTurn: readonly number[]) {
    this.priority = new Int32Array(inTurn.length);
    this.next = new Int32Array(inTurn.length);
    inTurn.forEach((activity, turn) => (this.priority[activity] = turn));
  }

  /** The day is today or later. */
  add(activity: number, day: number): void {
    const { first, last, next, priority } = this;
    const turn = priority[activity];
    if (day > this.lastDay) this.lastDay = day;
    let before = NONE;
    let after = first[day];
    // A queue that moves to a later day keeps its order, so most go to the end.
    if (after !== NONE && priority[last[day]] < turn) after = last[day];
    while (after !== NONE && priority[after] < turn) {
      before = after;
      after = next[after];
    }
    next[activity] = after;
    if (after === NONE) last[day] = activity;
    if (before === NONE) first[day] = activity;
    else next[before] = activity;
  }

  /** The list must not be empty. */
  take(): number {
    const { first } = this;
    while (first[this.today] === NONE) this.today++;
    const activity = first[this.today];
    first[this.today] = this.next[activity];
    return activity;
  }

  clear(): void {
    for (let day = this.today; day <= this.lastDay; day++) this.first[day] = NONE;
    this.today = 0;
    this.lastDay = 0;
  }
}
