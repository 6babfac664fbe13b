import { groupBy } from "../../basics/group.ts";
import { Milp, type Term } from "../../solvers/milp/milp.ts";
import { ROUNDING } from "../../model/lots.ts";
import { lastFirstStart } from "../problem/horizon.ts";
import { deliveryCost, receiptHolding } from "../problem/project.ts";
import type { CostByDay } from "../problem/cost-by-day.ts";
import { capacityConflicts, type StartWindow, type Windows } from "../problem/windows.ts";

/** What is minimised: the delivery day, the configuration's cost, or the total with holding and penalty. */
export type ScheduleObjective = { value: "delivery" } | { value: "cost" | "total"; costByDay: CostByDay };

/** Past this size the solver does not get through its first relaxation in a planner's time. */
export const MOST_MILP_STEPS = 40_000;

/** The solver starts from a good schedule, so its time goes to the proof: no heuristics, restarts or strong branching. */
export const PROOF_OPTIONS = {
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
};

/** The solver's bounds cannot be trusted on larger numbers. */
const LARGEST_COST = 1e13;

export function solvable(milp: Milp): boolean {
  return milp.costs.every((cost) => Math.abs(cost) <= LARGEST_COST);
}

const term = (step: number, coefficient: number): Term[] => (step < 0 ? [] : [[step, coefficient]]);

/**
 * The time-indexed MILP of a schedule. It has one binary for each task and day of its window, "started by this day",
 * and the variables have the same numbers as the windows' steps.
 */
export function buildMilp(windows: Windows, aim: ScheduleObjective): Milp {
  const milp = new Milp();
  const users = windows.byNode.map((): StartWindow[] => []);
  for (const window of windows.all) for (const input of window.task.inputs) users[input].push(window);
  addSteps(milp, windows, costsOf(windows, users, aim));
  addSourcing(milp, windows, users);
  addPrecedence(milp, windows, users);
  addCapacity(milp, windows);
  if (aim.value === "total" && windows.reduced.choices.fixed) addEarlyStart(milp, windows);
  return milp;
}

/** No configuration has two users of this node. */
function hasOneUser({ reduced }: Windows, node: number): boolean {
  return reduced.choices.shares[reduced.makers[node][0].whole.node] === 1;
}

/**
 * The cost of each start day. Holding is the user's start less the input's ready day, so each of the two gets its own
 * term. Where it is not known which user an item will have, its holding is left out, which still gives a bound.
 */
function costsOf(windows: Windows, users: StartWindow[][], aim: ScheduleObjective): (window: StartWindow) => number[] {
  const { reduced } = windows;
  if (aim.value === "delivery")
    return ({ task, readies }) => readies.map((day) => (task.node === reduced.root ? Math.max(day, task.arrival) : 0));
  const { fixed, context } = reduced.choices;
  const held = users.map((takers, node) => {
    const rates = takers.map(({ task }) => task.rates[task.inputs.indexOf(node)]);
    if (aim.value === "cost" || !rates.length) return 0;
    if (fixed) return rates.reduce((sum, rate) => sum + rate);
    return hasOneUser(windows, node) ? rates.reduce((least, rate) => Math.min(least, rate)) : 0;
  });
  return ({ task, starts, readies }) => {
    const table = aim.costByDay.tablesOf(reduced)[task.id];
    if (aim.value === "cost") return starts.map((start) => table[start]);
    const taking = task.inputs.reduce((sum, input, at) => sum + (fixed ? task.rates[at] : held[input]), 0);
    return starts.map((start, at) => {
      const ready = Math.max(readies[at], task.arrival);
      const after = task.node === reduced.root ? deliveryCost(context.order, ready) : -held[task.node] * ready;
      return table[start] + taking * start + receiptHolding(task, start) + after;
    });
  };
}

function addSteps(milp: Milp, { all }: Windows, costsOf: (window: StartWindow) => number[]): void {
  for (const window of all) {
    const costs = costsOf(window);
    for (const [at, cost] of costs.entries()) milp.binary(cost - (costs[at + 1] ?? 0));
    for (let step = window.first; step < window.last; step++) milp.atMost([...term(step, 1), ...term(step + 1, -1)], 0);
  }
}

/** The order is made, no item has two sources, and an item with one user is made just where it is used. */
function addSourcing(milp: Milp, windows: Windows, users: StartWindow[][]): void {
  const { reduced, byNode } = windows;
  for (const [node, makers] of byNode.entries()) {
    const made = makers.map(({ last }): Term => [last, 1]);
    if (reduced.choices.fixed && makers.length) milp.fix(makers[0].last, 1);
    else if (node === reduced.root) milp.equal(made, 1);
    else {
      if (makers.length > 1) milp.atMost(made, 1);
      if (hasOneUser(windows, node)) milp.equal([...made, ...users[node].map(({ last }): Term => [last, -1])], 0);
    }
  }
}

/** By each day, a user has started only if its input is ready. Users that exclude each other share a row. */
function addPrecedence(milp: Milp, windows: Windows, users: StartWindow[][]): void {
  for (const [node, makers] of windows.byNode.entries()) {
    const groups = groupBy(users[node], ({ task }) => (hasOneUser(windows, node) ? -1 : task.node));
    for (const group of groups.values()) {
      for (const day of new Set(group.flatMap(({ starts }) => starts))) {
        if (windows.reduced.choices.fixed && day >= makers[0].readies.at(-1)!) continue;
        const started = group.flatMap((user) => term(user.startedBy(day), 1));
        milp.atMost([...started, ...makers.flatMap((maker) => term(maker.readyBy(day), -1))], 0);
      }
    }
  }
}

/** Without a penalty, the same schedule in any later week costs the same. This rules those copies out. */
function addEarlyStart(milp: Milp, { reduced, all }: Windows): void {
  const day = lastFirstStart(reduced);
  const firsts = all.filter(({ task }) => !task.inputs.length);
  if (firsts.every(({ starts }) => starts.at(-1)! > day))
    milp.atLeast(
      firsts.flatMap((window) => term(window.startedBy(day), 1)),
      1,
    );
}

function addCapacity(milp: Milp, windows: Windows): void {
  for (const { day, free, rivals } of capacityConflicts(windows)) {
    const running = (weigh: (amount: number) => number): Term[] =>
      rivals.flatMap(({ window, amount }) => [
        ...term(window.startedBy(day), weigh(amount)),
        ...term(window.readyBy(day), -weigh(amount)),
      ]);
    milp.atMost(
      running((amount) => amount),
      free,
    );
    // No two lots that each take over half can run together, which the relaxation would not see.
    const large = (amount: number): number => (2 * amount > free + 2 * ROUNDING ? 1 : 0);
    if (rivals.filter(({ amount }) => large(amount) && amount < free).length > 1) milp.atMost(running(large), 1);
  }
}
