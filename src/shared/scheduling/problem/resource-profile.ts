import type { Day } from "../../basics/dates.ts";
import { limits } from "../../data/limits.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Resource, Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import type { WorkCalendar } from "../../model/work-calendar.ts";

export type Uses = Stroke["uses"];

/** The start or ready day of a lot that finds no room within the longest schedule. */
export const NEVER = limits.horizonDays + 1;

/** A profile starts with this many days, and doubles when a lot reaches past it. */
const FIRST_DAYS = 128;

interface Profile {
  /** What the bookings leave free on each day, and what the lots then leave. */
  unbooked: Float64Array;
  free: Float64Array;
}

/** What is free of each resource on each day, counted from the order's release. It starts with the bookings. */
export class ResourceProfile {
  private readonly release: Day;
  private readonly profiles: (Profile | undefined)[];
  private readonly opened: Profile[] = [];

  constructor({ network, order }: Problem) {
    this.release = order.release;
    this.profiles = network.resources.map(() => undefined);
  }

  /** Takes all the lots off, and keeps the bookings. */
  clear(): void {
    for (const { free, unbooked } of this.opened) free.set(unbooked);
  }

  /** What is free on each day. The array reaches at least to the day before `until`. */
  free(resource: Resource, until: number): Float64Array {
    const profile = this.profiles[resource.index];
    return profile && profile.free.length >= until ? profile.free : this.extend(resource, until);
  }

  /** Holds the resources from `start` to the day before `ready`. With a `sign` of -1, gives them back. */
  hold(uses: Uses, start: number, ready: number, sign = 1): void {
    for (let use = 0; use < uses.length; use++) {
      const free = this.free(uses[use].resource, ready);
      const amount = sign * uses[use].amount;
      for (let day = start; day < ready; day++) free[day] -= amount;
    }
  }

  /** A day from `start` to the day before `ready` that lacks room, or -1 where none does. */
  fullDay(uses: Uses, start: number, ready: number): number {
    for (let use = 0; use < uses.length; use++) {
      const least = uses[use].amount - ROUNDING;
      if (least <= 0) continue;
      const free = this.free(uses[use].resource, ready);
      for (let day = ready - 1; day >= start; day--) if (free[day] < least) return day;
    }
    return -1;
  }

  /** The first start from day `from` with room for the whole lot, or `NEVER`. */
  earliestStart(calendar: WorkCalendar, duration: number, uses: Uses, from: number): number {
    while (from + duration < NEVER) {
      const start = calendar.firstStart(from, duration);
      const ready = calendar.ready(start, duration);
      if (ready >= NEVER) break;
      const full = this.fullDay(uses, start, ready);
      if (full < 0) return start;
      from = full + 1;
    }
    return NEVER;
  }

  /** The last start with room for the whole lot that is ready by day `by`. Below 0 where there is none. */
  latestStart(calendar: WorkCalendar, duration: number, uses: Uses, by: number): number {
    for (;;) {
      const start = calendar.lastStart(by, duration);
      if (start < 0) return start;
      by = this.fullDay(uses, start, calendar.ready(start, duration));
      if (by < 0) return start;
    }
  }

  private extend(resource: Resource, until: number): Float64Array {
    const unbooked = new Float64Array(Math.max(FIRST_DAYS, 2 * until)).fill(resource.capacity);
    for (const { from, to, amount } of resource.bookings) {
      const last = Math.min(to - this.release, unbooked.length - 1);
      for (let day = Math.max(0, from - this.release); day <= last; day++) unbooked[day] -= amount;
    }
    const free = unbooked.slice();
    const profile = this.profiles[resource.index];
    if (profile) {
      free.set(profile.free);
      Object.assign(profile, { unbooked, free });
    } else this.opened.push((this.profiles[resource.index] = { unbooked, free }));
    return free;
  }
}
