import type { Problem } from "../../src/shared/model/problem.ts";
import { ResourceProfile } from "../../src/shared/scheduling/problem/resource-profile.ts";
import type { Schedule } from "../../src/shared/scheduling/schedule.ts";
import { preparePlaybook } from "../../src/shared/simulation/engine/simulation-model.ts";
import { drawDuration } from "../../src/shared/simulation/engine/run.ts";

/** The mean lead time without events: the calendar moves one day at a time, and every lot not yet started is looked at. */
export function playDayByDay(problem: Problem, schedule: Schedule, runs: number, seed: number): number {
  const { steps } = preparePlaybook(problem, schedule.lots, seed, []);
  const load = new ResourceProfile(problem);
  let total = 0;
  for (let run = 1; run <= runs; run++) {
    load.clear();
    const durations = steps.map((step) => drawDuration(step, run));
    const ready = steps.map(() => Infinity);
    for (let day = 0, waiting = steps; waiting.length; day++) {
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
    total += ready.at(-1) ?? 0;
  }
  return total / runs;
}
