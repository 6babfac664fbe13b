import type { EventList } from "./event-list.ts";

const NONE = -1;

/**
 * Lots that lack the same amount of the same resource stand in one line, and only its first has an event. While that
 * one finds no room, none behind it could. In a busy plant this saves every waiting lot from asking every day.
 */
export class WaitingLines {
  private readonly events: EventList;
  /** For each line: the activity that asks for it, and a linked list of the rest in the order of priority. */
  private readonly leader: Int32Array;
  private readonly first: Int32Array;
  /** For each activity. */
  private readonly next: Int32Array;
  private readonly lineOf: Int32Array;

  constructor(events: EventList, lines: number) {
    this.events = events;
    this.leader = new Int32Array(lines);
    this.first = new Int32Array(lines);
    this.next = new Int32Array(events.priority.length);
    this.lineOf = new Int32Array(events.priority.length);
  }

  clear(): void {
    this.leader.fill(NONE);
    this.first.fill(NONE);
  }

  /** Whether the activity now leads the line, and so needs an event. */
  join(activity: number, line: number): boolean {
    const { leader, first, next } = this;
    const { priority } = this.events;
    if (this.lineOf[activity] !== line) this.leave(activity);
    this.lineOf[activity] = line;
    if (leader[line] === NONE || priority[activity] <= priority[leader[line]]) {
      leader[line] = activity;
      return true;
    }
    let before = NONE;
    let after = first[line];
    while (after !== NONE && priority[after] < priority[activity]) {
      before = after;
      after = next[after];
    }
    next[activity] = after;
    if (before === NONE) first[line] = activity;
    else next[before] = activity;
    return false;
  }

  /** Where the activity leads a line, the next in that line takes over, and asks today. */
  leave(activity: number): void {
    const line = this.lineOf[activity];
    if (this.leader[line] !== activity) return;
    const successor = (this.leader[line] = this.first[line]);
    if (successor === NONE) return;
    this.first[line] = this.next[successor];
    this.events.add(successor, this.events.today);
  }
}
