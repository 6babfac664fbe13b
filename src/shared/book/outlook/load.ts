import { dateOf, type Day, weekdayOf } from "../../basics/dates.ts";
import type { Outlook } from "./outlook.ts";

/** The week from one Monday. The first counts only from today. */
export interface WeekLoad {
  week: string;
  /** The share of the capacity that is taken, over all the days. Above 1 where begun lots pass it. */
  load: number;
  /** The part of that which the planner's own bookings take. */
  booked: number;
  /** The most that is held on one day, in the resource's units. */
  peak: number;
}

export interface ResourceLoad {
  resource: string;
  site?: string;
  capacity: number;
  weeks: WeekLoad[];
}

/** Enough to see a quiet plant, and no more than fits a two-year book. */
const FEWEST_WEEKS = 8;
const MOST_WEEKS = 104;

/** Each resource's load by week, from the forecast days of all lots, until the last delivery. */
export function loadByWeek({ book: { network, today }, orders }: Outlook): ResourceLoad[] {
  const monday = today - weekdayOf(today);
  const last = orders.reduce((latest, { delivery = today }) => Math.max(latest, delivery), today);
  const weeks = Math.min(MOST_WEEKS, Math.max(FEWEST_WEEKS, Math.ceil((last - monday) / 7)));
  const add = (days: Float64Array, from: Day, until: Day, amount: number): void => {
    const end = Math.min(until - monday, days.length);
    for (let day = Math.max(from, today) - monday; day < end; day++) days[day] += amount;
  };
  const held = network.resources.map(() => new Float64Array(7 * weeks));
  for (const { lots } of orders) {
    for (const { lot, start, ready } of lots) {
      for (const { resource, amount } of lot.stroke.uses) add(held[resource.index], start, ready, amount);
    }
  }
  return network.resources.map(({ index, name, site, capacity, bookings }) => {
    const booked = new Float64Array(7 * weeks);
    for (const { from, to, amount } of bookings) add(booked, from, to + 1, amount);
    const loadOf = (week: number): WeekLoad => {
      const first = Math.max(7 * week, today - monday);
      const room = capacity * (7 * week + 7 - first) || Infinity;
      const figures = { week: dateOf(monday + 7 * week), load: 0, booked: 0, peak: 0 };
      for (let day = first; day < 7 * week + 7; day++) {
        const own = Math.min(capacity, booked[day]);
        figures.booked += own;
        figures.load += own + held[index][day];
        figures.peak = Math.max(figures.peak, own + held[index][day]);
      }
      return { ...figures, load: figures.load / room, booked: figures.booked / room };
    };
    return { resource: name, site, capacity, weeks: Array.from({ length: weeks }, (_, week) => loadOf(week)) };
  });
}
