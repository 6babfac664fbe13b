import { Milp, type Term } from "../../src/shared/solvers/milp/milp.ts";
import { evaluateStrokes } from "../../src/shared/model/configuration.ts";
import type { Problem } from "../../src/shared/model/problem.ts";
import { schedulingContext, projectOf } from "../../src/shared/scheduling/problem/project.ts";

/** The textbook model of the earliest delivery: a binary for each lot and start day, and one row for each input. */
export function timeIndexedMilp(problem: Problem, strokes: string[], horizon: number): Milp {
  const { context, tasks } = projectOf(schedulingContext(problem), evaluateStrokes(problem, strokes));
  const milp = new Milp();
  const options = tasks.map(({ node, calendar, duration }) =>
    Array.from({ length: horizon + 1 }, (_, start) => ({ start, ready: calendar.ready(start, duration) }))
      .filter(({ start, ready }) => calendar.firstStart(start, duration) === start && ready <= horizon)
      .map((days) => ({ ...days, variable: milp.binary(node === tasks.length - 1 ? days.ready : 0) })),
  );
  for (const { node, inputs } of tasks) {
    milp.equal(
      options[node].map(({ variable }): Term => [variable, 1]),
      1,
    );
    const starts = options[node].map(({ variable, start }): Term => [variable, start]);
    for (const input of inputs) {
      milp.atLeast([...starts, ...options[input].map(({ variable, ready }): Term => [variable, -ready])], 0);
    }
  }
  for (const resource of problem.network.resources) {
    const free = context.load.free(resource, horizon);
    for (let day = 0; day < horizon; day++) {
      const held = tasks.flatMap(({ node, uses }) => {
        const amount = uses.find((use) => use.resource === resource)?.amount;
        const running = amount ? options[node].filter(({ start, ready }) => start <= day && day < ready) : [];
        return running.map(({ variable }): Term => [variable, amount!]);
      });
      if (held.length) milp.atMost(held, Math.max(0, free[day]));
    }
  }
  return milp;
}
