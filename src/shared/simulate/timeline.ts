import { type Calendar, isWorkday } from "../model/calendar.ts";
import { type Day, dayOf } from "../model/dates.ts";
import { ROUNDING } from "../model/lots.ts";
import type { Resource } from "../model/network.ts";
import type { WhatIf } from "./simulation.ts";

// Days here count from the order's release. Both tables grow as runs reach further.

/** A site's calendar as tables, since each run asks it hundreds of questions. */
export class WorkingDays {
  private readonly calendar: Calendar;
  private readonly release: Day;
  private readonly workdays: number[] = [];
  /** For each day, how many workdays lie before it. */
  private readonly before: number[] = [];

  constructor(calendar: Calendar, release: Day) {
    this.calendar = calendar;
    this.release = release;
  }

  /** The workday that comes `skip` after the first one from `day` on. */
  workday(day: number, skip: number): number {
    const { before, workdays } = this;
    while (day >= before.length || before[day] + skip >= workdays.length) {
      const next = before.push(workdays.length) - 1;
      if (isWorkday(this.calendar, this.release + next)) workdays.push(next);
    }
    return workdays[before[day] + skip];
  }
}

/** What is free of one resource on each day of a run. */
export class Floor {
  readonly resource: Resource;
  private readonly release: Day;
  private readonly outages: [Day, Day][];
  /** Before any lot of the order starts. */
  private open = new Float64Array(0);
  private free = new Float64Array(0);
  private bookedBefore = new Float64Array(1);
  private heldUntil = 0;

  constructor(resource: Resource, release: Day, whatIfs: readonly WhatIf[]) {
    this.resource = resource;
    this.release = release;
    this.outages = whatIfs.flatMap((whatIf): [Day, Day][] =>
      whatIf.kind === "resource down" && whatIf.resource === resource.name
        ? [[dayOf(whatIf.from), dayOf(whatIf.to)]]
        : [],
    );
  }

  /** The last day from `start` to before `ready` with less than `amount` free, or -1. */
  lastShortDay(start: number, ready: number, amount: number): number {
    if (ready > this.free.length) this.grow(ready);
    const { free } = this;
    for (let day = ready - 1; day >= start; day--) if (free[day] < amount - ROUNDING) return day;
    return -1;
  }

  hold(start: number, ready: number, amount: number): void {
    const { free } = this;
    for (let day = start; day < ready; day++) free[day] -= amount;
    if (ready > this.heldUntil) this.heldUntil = ready;
  }

  /** Takes back all that the run has held. */
  clear(): void {
    const { free, open } = this;
    for (let day = Math.min(this.heldUntil, free.length) - 1; day >= 0; day--) free[day] = open[day];
    this.heldUntil = 0;
  }

  /** The unit-days that bookings take before `day`. */
  booked(day: number): number {
    if (day > this.free.length) this.grow(day);
    return this.bookedBefore[day];
  }

  private grow(days: number): void {
    const { capacity, bookings } = this.resource;
    const length = 2 * days + 64;
    const place = (day: Day): number => Math.min(length, Math.max(0, day - this.release));
    const open = new Float64Array(length).fill(capacity);
    for (const { from, to, amount } of bookings) {
      for (let day = place(from), end = place(to + 1); day < end; day++) open[day] -= amount;
    }
    this.bookedBefore = new Float64Array(length + 1);
    for (let day = 0; day < length; day++) {
      open[day] = Math.max(0, open[day]);
      this.bookedBefore[day + 1] = this.bookedBefore[day] + capacity - open[day];
    }
    for (const [from, to] of this.outages) open.fill(0, place(from), place(to + 1));
    const free = open.slice();
    free.set(this.free);
    this.open = open;
    this.free = free;
  }
}
