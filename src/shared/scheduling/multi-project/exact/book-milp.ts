import { ROUNDING } from "../../../model/lots.ts";
import type { Resource } from "../../../model/network.ts";
import { Milp, type Term, type Variable } from "../../../solvers/milp/milp.ts";
import type { ResourceProfile } from "../../problem/resource-profile.ts";
import { type Activity, costAt, type ReducedOrder, setStart, unfold } from "../problem/activities.ts";
import type { TimedProject } from "../problem/book-project.ts";

/*
 * A book as a time-indexed MILP, with step variables: one for each activity and possible start, which is 1 where the
 * activity has started by then. Each order takes one of its configurations.
 */

/** A configuration, with the starts that are still possible for each of its activities, earliest first. */
export interface OpenChoice {
  reduced: ReducedOrder;
  starts: Map<Activity, number[]>;
}

interface Steps {
  days: number[];
  variables: Variable[];
}

export interface BookMilp {
  milp: Milp;
  planOf(values: Float64Array): TimedProject[];
}

/** The variable of the last start for which `holds`, as terms. Starts for which it holds come first. */
function lastWhere({ days, variables }: Steps, holds: (day: number) => boolean, coefficient: number): Term[] {
  const at = days.findLastIndex(holds);
  return at < 0 ? [] : [[variables[at], coefficient]];
}

export function bookMilp(orders: readonly OpenChoice[][], load: ResourceProfile): BookMilp {
  const milp = new Milp();
  const steps = new Map<Activity, Steps>();
  const chosen = new Map<OpenChoice, Variable>();
  for (const choices of orders) {
    for (const choice of choices) {
      const taken = milp.binary(choice.reduced.project.fixedCost);
      chosen.set(choice, taken);
      for (const [activity, days] of choice.starts) steps.set(activity, addSteps(milp, activity, days, taken));
      for (const activity of choice.reduced.activities) addPrecedence(milp, activity, steps);
    }
    milp.equal(
      choices.map((choice): Term => [chosen.get(choice)!, 1]),
      1,
    );
  }
  addCapacity(milp, steps, load);

  const planOf = (values: Float64Array): TimedProject[] =>
    orders.map((choices) => {
      const { reduced } = choices.find((choice) => values[chosen.get(choice)!] > 0.5)!;
      for (const activity of reduced.activities) {
        const { days, variables } = steps.get(activity)!;
        setStart(activity, days[variables.findIndex((variable) => values[variable] > 0.5)]);
      }
      return unfold(reduced);
    });
  return { milp, planOf };
}

/** By its last start, an activity has started if and only if its configuration is taken. */
function addSteps(milp: Milp, activity: Activity, days: number[], taken: Variable): Steps {
  const variables = days.slice(1).map((next, at) => milp.binary(costAt(activity, days[at]) - costAt(activity, next)));
  variables.push(taken);
  milp.costs[taken] += costAt(activity, days.at(-1)!);
  for (let at = 1; at < variables.length; at++) {
    milp.atMost(
      [
        [variables[at - 1], 1],
        [variables[at], -1],
      ],
      0,
    );
  }
  return { days, variables };
}

function addPrecedence(milp: Milp, user: Activity, steps: Map<Activity, Steps>): void {
  const { days, variables } = steps.get(user)!;
  for (const input of user.inputs) {
    const inputSteps = steps.get(input)!;
    const lastReady = input.readyOn[inputSteps.days.at(-1)!];
    for (let at = 0; at < days.length && days[at] < lastReady; at++) {
      milp.atMost([[variables[at], 1], ...lastWhere(inputSteps, (day) => input.readyOn[day] <= days[at], -1)], 0);
    }
  }
}

/** On each day, an activity holds its resources where it has started and is not yet ready. */
function addCapacity(milp: Milp, steps: Map<Activity, Steps>, load: ResourceProfile): void {
  const holders = new Map<Resource, { amount: number; running: Term[] }[][]>();
  for (const [{ uses, readyOn }, own] of steps) {
    for (let day = own.days[0]; uses.length && day < readyOn[own.days.at(-1)!]; day++) {
      const started = lastWhere(own, (start) => start <= day, 1);
      const ready = lastWhere(own, (start) => readyOn[start] <= day, -1);
      if (started[0][0] === ready[0]?.[0]) continue;
      for (const { resource, amount } of uses) {
        if (!holders.has(resource)) holders.set(resource, []);
        (holders.get(resource)![day] ??= []).push({ amount, running: [...started, ...ready] });
      }
    }
  }
  for (const [resource, days] of holders) {
    const free = load.free(resource, days.length);
    days.forEach((lots, day) => {
      const limit = (weightOf: (amount: number) => number, most: number): void => {
        if (lots.reduce((sum, { amount }) => sum + weightOf(amount), 0) <= most) return;
        const terms = lots.flatMap(({ amount, running }) =>
          running.map(([variable, sign]): Term => [variable, sign * weightOf(amount)]),
        );
        milp.atMost(terms, most);
      };
      const room = Math.max(0, free[day]);
      limit((amount) => amount, room);
      // Lots that each take over half the room exclude each other, which the relaxation would not see.
      const isLarge = (amount: number): boolean => 2 * amount > room + 2 * ROUNDING;
      if (lots.some(({ amount }) => isLarge(amount) && amount < room)) limit((amount) => Number(isLarge(amount)), 1);
    });
  }
}
