import type { Lot } from "../../model/lots.ts";
import type { Network } from "../../model/network.ts";
import type { SchedulingContext } from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";

/*
 * The distribution of the day on which an item is ready, worked out instead of drawn: inputs' chances multiply, and a
 * lot's duration is added by convolution. That is exact for a tree of independent lots that do not compete. Elsewhere
 * it is an estimate, which only guides the search.
 */

/** Days count from the release. */
export interface ReadyDays {
  /** If nothing slips. */
  planned: number;
  first: number;
  /** The chance of being ready by each day from `first`. After these days it is 1. */
  chances: number[];
}

/** Tails under these are cut off. An early day hardly matters to a promise, and a late one is all that does. */
const EARLY_TAIL = 0.01;
const LATE_TAIL = 1e-5;
/** A lot that slips further, behind a long booking, is simply this late. */
const LONGEST_SLIP = 400;
/** A wider spread is taken in steps of several days. */
const MOST_DURATIONS = 60;

export function certainly(day: number): ReadyDays {
  return { planned: day, first: day, chances: [] };
}

export function chanceOn({ first, chances }: ReadyDays, day: number): number {
  return day < first ? 0 : day - first < chances.length ? chances[day - first] : 1;
}

/** The first day that has at least this chance. */
export function dayWith({ first, chances }: ReadyDays, chance: number): number {
  let at = 0;
  while (at < chances.length && chances[at] < chance) at++;
  return first + at;
}

/** When the last of several independent items is ready. */
export function lastOf(all: readonly ReadyDays[]): ReadyDays {
  if (all.length === 1) return all[0];
  let planned = 0;
  let first = 0;
  for (const one of all) {
    planned = Math.max(planned, one.planned);
    first = Math.max(first, one.first);
  }
  const chances: number[] = [];
  for (const one of all) {
    for (let at = 0, own = first - one.first; own < one.chances.length; at++, own++) {
      chances[at] = (at < chances.length ? chances[at] : 1) * one.chances[own];
    }
  }
  return { planned, first, chances };
}

function triangularBelow(min: number, mode: number, max: number, value: number): number {
  if (value <= min || value >= max) return value >= max ? 1 : 0;
  return value <= mode
    ? (value - min) ** 2 / ((max - min) * (mode - min))
    : 1 - (max - value) ** 2 / ((max - min) * (max - mode));
}

/** The chance of each change in whole days, for a triangular spread around 0. */
function changesWithin(early: number, late: number): [days: number, chance: number][] {
  const step = Math.max(1, Math.ceil((early + late) / MOST_DURATIONS));
  const below = (days: number): number => triangularBelow(-early, 0, late, days + 0.5);
  const changes: [number, number][] = [];
  for (let days = -Math.ceil(early); days < late + step; days += step) {
    const chance = below(days) - below(days - step);
    if (chance > 0) changes.push([days, chance]);
  }
  return changes;
}

/** The chance of each duration. A supplier's shared spread is taken as the lot's own, which overstates the risk. */
function durationsOf({ stroke, duration }: Lot, network: Network): [days: number, chance: number][] {
  const own = changesWithin(stroke.leadTime - stroke.leadTimeMin, stroke.leadTimeMax - stroke.leadTime);
  const spread = stroke.supplier === undefined ? undefined : network.supplierSpreads.get(stroke.supplier);
  if (!spread) return own.map(([change, chance]) => [Math.max(0, duration + change), chance]);
  const chances = new Map<number, number>();
  for (const [shift, shared] of changesWithin(spread.daysEarly, spread.daysLate)) {
    for (const [change, chance] of own) {
      const days = Math.max(0, duration + change + shift);
      chances.set(days, (chances.get(days) ?? 0) + chance * shared);
    }
  }
  return [...chances];
}

const masses = new Float64Array(2 * LONGEST_SLIP + 1);

/**
 * From when a lot's inputs are ready to when it is, around bookings and days off. It starts no sooner than `head`.
 * Undefined where it finds no room. `context.load` must hold no lots.
 */
export function passageOf(
  context: SchedulingContext,
  lot: Lot,
  head = 0,
): (inputs: ReadyDays) => ReadyDays | undefined {
  const calendar = context.calendarOf(lot.stroke);
  const { uses } = lot.stroke;
  const unhindered = calendar.everyDay && !uses.length;
  const durations = durationsOf(lot, context.network);
  const readyFrom = (day: number, duration: number): number => {
    const start = context.load.earliestStart(calendar, duration, uses, day);
    return start === NEVER ? NEVER : calendar.ready(start, duration);
  };
  const known = unhindered ? [] : durations.map(() => new Map<number, number>());
  const readyOf = (day: number, place: number): number => {
    if (unhindered) return day + durations[place][0];
    let ready = known[place].get(day);
    if (ready === undefined) known[place].set(day, (ready = readyFrom(day, durations[place][0])));
    return ready;
  };

  return (inputs) => {
    const plannedStart = context.load.earliestStart(calendar, lot.duration, uses, Math.max(head, inputs.planned));
    if (plannedStart === NEVER) return undefined;
    const planned = calendar.ready(plannedStart, lot.duration);
    const origin = planned - LONGEST_SLIP;
    let low = masses.length;
    let high = 0;
    // No lot starts before its planned day, however early its inputs are.
    for (let day = plannedStart, before = 0; before < 1; day++) {
      const mass = chanceOn(inputs, day) - before;
      before = chanceOn(inputs, day);
      for (let place = 0; mass > 0 && place < durations.length; place++) {
        const at = Math.max(0, Math.min(masses.length - 1, readyOf(day, place) - origin));
        masses[at] += mass * durations[place][1];
        if (at < low) low = at;
        if (at > high) high = at;
      }
    }
    const chances: number[] = [];
    let first = origin + low;
    for (let at = low, sum = 0; at <= high; at++) {
      sum += masses[at];
      masses[at] = 0;
      if (sum < EARLY_TAIL) first++;
      else if (sum < 1 - LATE_TAIL) chances.push(sum);
    }
    return { planned, first, chances };
  };
}
