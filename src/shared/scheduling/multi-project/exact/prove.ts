import { seededRandom } from "../../../basics/random.ts";
import { type Budget, mustStop, type Search, secondsLeft, within } from "../../../basics/search.ts";
import { limits } from "../../../data/limits.ts";
import { solveMilp } from "../../../solvers/milp/solve.ts";
import { activityFlags, reduceOrder, type ReducedOrder } from "../problem/activities.ts";
import { bookMilp, type OpenChoice } from "./book-milp.ts";
import {
  type BookContext,
  type BookProject,
  isLower,
  objectiveOf,
  resetLoad,
  TIE_BREAK,
  type TimedProject,
} from "../problem/book-project.ts";
import { PricedBook } from "../starts/prices.ts";
import { improveStarts } from "../starts/improve-starts.ts";
import { listCases } from "../sourcing/list-sources.ts";
import { hasRoom, place } from "../problem/place.ts";
import { resupplied } from "../problem/sources.ts";

/*
 * The exact method for small books. It lists every order's configurations, and prices the resources. A configuration
 * or a start whose price alone would take the bound past the best plan cannot be in a better one (reduced-cost
 * fixing). A MILP over what is left then finds the optimum, or proves that the best plan is it.
 */

/**
 * The most lots on resources for which each runner tries a proof. The solver's time varies much with its settings, so
 * both try the smallest books. For the others, one core goes on searching in case the proof fails.
 */
const RUNNERS = [
  { mostLots: 40, presolve: "off" },
  { mostLots: 14, presolve: "on" },
];
/** A book is small where its tables of lots by days, and its MILP, stay within these. */
const MOST_LISTED_CELLS = 1e8;
const MOST_CELLS = 6e6;
const MOST_VARIABLES = 30_000;
/** Rounds of pricing between two prunings, and how often that is repeated. */
const PRICE_ROUNDS = 40;
const PRUNINGS = 6;
/** A first MILP takes only each order's most promising configurations: its better plan then prunes the rest. */
const SHORTLIST = 3;
const FOLLOW_SECONDS = 0.05;

/** The plan in hand is nearly always the optimum, so the solver's own heuristics only cost time, as do most cuts. */
const PROOF_OPTIONS = {
  mip_feasibility_tolerance: 1e-9,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pool_soft_limit: 1,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

export interface Proof {
  plan: TimedProject[];
  /** No plan has a lower objective. It is the plan's own where that is proven optimal. */
  bound: number;
}

/** Leaves nothing but the standing lots on the resources. */
export async function prove(
  context: BookContext,
  given: TimedProject[],
  search: Search<unknown>,
  runner = 0,
): Promise<Proof> {
  resetLoad(context);
  const competing = given.flatMap(({ project }) => project.tasks).filter(({ uses }) => uses.length);
  const { mostLots, presolve } = RUNNERS[runner % RUNNERS.length];
  const cases = competing.length <= mostLots && listCases(context, given);
  if (!cases) return { plan: given, bound: -Infinity };
  let plan = given;
  let bound = Infinity;
  for (const projects of cases) {
    const proof = await proveCase(context, projects, plan, search, presolve);
    plan = proof.plan;
    bound = Math.min(bound, proof.bound);
  }
  return { plan, bound: Math.min(bound, objectiveOf(plan)) };
}

/** The bound is Infinity where none of these configurations gives a better plan than the one returned. */
async function proveCase(
  context: BookContext,
  projects: BookProject[][],
  given: TimedProject[],
  search: Search<unknown>,
  presolve: string,
): Promise<Proof> {
  let plan = given;
  const offer = (other: TimedProject[] | undefined): void => {
    if (other && isLower(objectiveOf(other), objectiveOf(plan))) plan = other;
  };
  const horizon = provenHorizon(context, projects, objectiveOf(given));
  const choices =
    horizon <= limits.horizonDays && hopefulChoices(context, projects, horizon, objectiveOf(given), search);
  if (!choices) return { plan, bound: -Infinity };
  if (choices.some(({ length }) => !length)) return { plan, bound: Infinity };

  const priced = new PricedBook(choices, horizon, context.load);
  const isBeaten = (): boolean => isLower(priced.bound, objectiveOf(plan));
  for (const shortlist of [SHORTLIST, Infinity]) {
    const pricing = within(search, secondsLeft(search) / 4);
    for (let pruning = 0; pruning < PRUNINGS && isBeaten(); pruning++) {
      priced.raise(objectiveOf(plan), PRICE_ROUNDS, pricing);
      if (pruning === PRUNINGS / 2 && isBeaten()) offer(followPrices(context, priced, pricing));
      if (isBeaten()) prune(priced, objectiveOf(plan));
    }
    if (!isBeaten()) return { plan, bound: Infinity };
    const complete = priced.choices.every(({ length }) => length <= shortlist);
    const open = openChoices(priced, objectiveOf(plan), shortlist);
    const starts = open.flat().flatMap((choice) => [...choice.starts.values()]);
    const variables = starts.reduce((sum, days) => sum + days.length, 0);
    if (variables > MOST_VARIABLES || mustStop(search)) break;

    const { milp, planOf } = bookMilp(open, context.load);
    const budget = complete ? search : within(search, secondsLeft(search) / 3);
    const options = { ...PROOF_OPTIONS, presolve, objective_bound: objectiveOf(plan) - TIE_BREAK / 2 };
    const { status, values, bound } = solveMilp(await search.loadSolver(), milp, budget, { options });
    const found = values && resupplied(context, planOf(values));
    offer(found);
    if (!complete) continue;
    const solved = status === "infeasible" || (status === "optimal" && found);
    return { plan, bound: solved ? Infinity : Math.max(priced.bound, bound) };
  }
  return { plan, bound: priced.bound };
}

/** A plan with the configurations that are cheapest at the prices. They count what an order costs the others. */
function followPrices(context: BookContext, priced: PricedBook, budget: Budget): TimedProject[] | undefined {
  const aims = priced.choices.map((choices, order): TimedProject => {
    const { project, activities } = choices.find((choice) => priced.values.get(choice) === priced.leastValue(order))!;
    const starts = new Int32Array(project.tasks.length);
    for (const activity of activities) starts[activity.node] = priced.meanStarts.get(activity)!;
    return { project, starts };
  });
  const placed = resupplied(context, place(context, aims, true));
  const effort = { random: seededRandom(), budget: within(budget, FOLLOW_SECONDS) };
  const plan =
    placed?.every(hasRoom) && objectiveOf(placed) < Infinity ? improveStarts(context, placed, effort) : undefined;
  resetLoad(context);
  return plan;
}

/**
 * Some optimal plan has every lot ready by this day. After the last date in the data the weeks repeat, so a week in
 * which nothing runs can be cut out at no cost. And no order is so late that its penalty alone passes the best plan.
 */
function provenHorizon({ book, standing, deadlines }: BookContext, orders: BookProject[][], objective: number): number {
  const { today, network } = book;
  let last = standing.reduce((day, { ready }) => Math.max(day, ready - today), 0);
  let busy = 0;
  const least = orders.map((projects) =>
    projects.reduce((cost, { evaluation }) => Math.min(cost, evaluation.cost), Infinity),
  );
  const spare = objective - least.reduce((sum, cost) => sum + cost, 0);
  let affordable = 0;
  for (const projects of orders) {
    const { due, latePenalty, name } = projects[0].order;
    last = Math.max(last, deadlines.get(name) ?? 0);
    let longest = 0;
    for (const { tasks } of projects) {
      if (!tasks.length) continue;
      let days = 0;
      for (const { lot, calendar, duration, uses, head, arrival, committed } of tasks) {
        const { workdays, holidays } = network.calendarOf(lot.stroke.output.site);
        last = Math.max(last, head, arrival, committed || 0, (due ?? today) - today);
        for (const { resource } of uses) for (const { to } of resource.bookings) last = Math.max(last, to - today);
        if (!calendar.everyDay) for (const holiday of holidays) last = Math.max(last, holiday - today);
        const weeks = Math.ceil(duration / workdays.filter(Boolean).length);
        days += Math.max(1, calendar.everyDay ? duration : 7 * weeks) + 6;
      }
      longest = Math.max(longest, days);
      const fed = new Set(tasks.flatMap(({ inputs }) => inputs));
      const allDeliver = tasks.every(({ deliveryCost }, node) => deliveryCost ?? fed.has(node));
      const bounded = allDeliver && due !== undefined && latePenalty > 0;
      affordable = Math.max(affordable, bounded ? due - today + Math.ceil(spare / latePenalty) : Infinity);
    }
    busy += longest;
  }
  return Math.max(1, Math.min(affordable, last + 1 + busy));
}

/** The configurations that could be in a better plan even if the orders did not compete. Undefined where too many. */
function hopefulChoices(
  { load }: BookContext,
  orders: BookProject[][],
  horizon: number,
  objective: number,
  search: Search<unknown>,
): ReducedOrder[][] | undefined {
  const cells = (projects: BookProject[], count: (project: BookProject) => number): number =>
    projects.reduce((sum, project) => sum + count(project) * horizon, 0);
  const activityCount = (project: BookProject): number => activityFlags(project).filter(Boolean).length;
  if (cells(orders.flat(), ({ tasks }) => tasks.length) > MOST_LISTED_CELLS) return undefined;
  if (
    cells(
      orders.map(([first]) => first),
      activityCount,
    ) > MOST_CELLS
  )
    return undefined;

  const alone = new Map<BookProject, number>();
  for (const project of orders.flat()) {
    if (mustStop(search)) return undefined;
    alone.set(project, new PricedBook([[reduceOrder(project, horizon, load)]], horizon, load).bound);
  }
  const least = orders.map((projects) =>
    projects.reduce((cost, project) => Math.min(cost, alone.get(project)!), Infinity),
  );
  const bound = least.reduce((sum, cost) => sum + cost, 0);
  const hopeful = orders.map((projects, order) =>
    projects.filter((project) => isLower(bound + alone.get(project)! - least[order], objective)),
  );
  if (cells(hopeful.flat(), activityCount) > MOST_CELLS) return undefined;
  return hopeful.map((projects) => projects.map((project) => reduceOrder(project, horizon, load)));
}

/** What taking a choice adds to the bound. */
function regretsOf(priced: PricedBook, order: number): (choice: ReducedOrder) => number {
  const least = priced.leastValue(order);
  return (choice) => priced.values.get(choice)! - least;
}

function prune(priced: PricedBook, objective: number): void {
  priced.choices = priced.choices.map((choices, order) => {
    const regret = regretsOf(priced, order);
    return choices
      .filter((choice) => isLower(priced.bound + regret(choice), objective))
      .sort((a, b) => regret(a) - regret(b));
  });
}

function openChoices(priced: PricedBook, objective: number, most: number): OpenChoice[][] {
  return priced.choices.map((all, order) => {
    const choices = all.slice(0, most);
    const regret = regretsOf(priced, order);
    priced.fillRegrets(choices);
    return choices.map((reduced): OpenChoice => {
      const allowed = objective - priced.bound - regret(reduced);
      const starts = reduced.activities.map((activity) => {
        const days: number[] = [];
        for (let day = activity.from; day <= activity.to; day++) if (activity.values[day] <= allowed) days.push(day);
        return [activity, days] as const;
      });
      return { reduced, starts: new Map(starts) };
    });
  });
}
