import type { Problem } from "../../src/shared/model/problem.ts";
import { workCalendarsOf } from "../../src/shared/model/work-calendar.ts";
import { ResourceProfile } from "../../src/shared/scheduling/problem/resource-profile.ts";
import type { PlannedBook } from "../../src/shared/simulation/engine/planned-book.ts";
import { drawKey, triangular, uniform } from "../../src/shared/simulation/engine/random-draws.ts";

/**
 * The mean lead time of open orders without events: the calendar moves one day at a time, and every lot not yet
 * started is looked at. It makes the same draws as the simulation, by the formula.
 */
export function playDayByDay({ network, today, orders }: PlannedBook, runs: number, seed: number): number {
  const problem: Problem = { network, today, order: { ...orders[0].order, release: today } };
  const calendarOf = workCalendarsOf(problem);
  const lasts: number[] = [];
  let count = 0;
  const steps = orders.flatMap(({ order, lots }, place) => {
    const nodes = new Map(lots.map(({ lot }, at) => [lot.stroke.output, count + at]));
    lasts.push((count += lots.length) - 1);
    return lots.map(({ lot: { stroke, duration }, start }) => ({
      node: nodes.get(stroke.output)!,
      stroke,
      duration,
      plannedStart: (start - today) | 0,
      inputs: stroke.inputs.flatMap(({ item }) => nodes.get(item) ?? []),
      calendar: calendarOf(stroke),
      uses: stroke.uses.map(({ resource, amount }) => ({ resource: network.resources[resource.index], amount })),
      key: drawKey(seed, place ? `${stroke.name}\n${order.name}` : stroke.name),
    }));
  });
  const inTurn = steps.toSorted((a, b) => a.plannedStart - b.plannedStart);
  const load = new ResourceProfile(problem);
  let total = 0;
  for (let run = 1; run <= runs; run++) {
    load.clear();
    const durations = steps.map(({ stroke: { leadTimeMin, leadTime, leadTimeMax }, duration, key }) => {
      if (leadTimeMax === leadTimeMin) return duration;
      const drawn = triangular(leadTimeMin, leadTime, leadTimeMax, uniform(key, run));
      return Math.max(0, duration + Math.round(drawn - leadTime));
    });
    const ready = steps.map(() => Infinity);
    for (let day = 0, waiting = inTurn; waiting.length; day++) {
      waiting = waiting.filter(({ node, plannedStart, inputs, calendar, uses }) => {
        if (day < plannedStart || inputs.some((input) => ready[input] > day)) return true;
        if (calendar.firstStart(day, durations[node]) > day) return true;
        const end = calendar.ready(day, durations[node]);
        if (load.fullDay(uses, day, end) >= 0) return true;
        load.hold(uses, day, end);
        ready[node] = end;
        return false;
      });
    }
    lasts.forEach((last, place) => (total += today + ready[last] - orders[place].order.release));
  }
  return total / runs / orders.length;
}
