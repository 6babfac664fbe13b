import { mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { limits } from "../../data/limits.ts";
import { solveMilp } from "../../solvers/milp/solve.ts";
import { activityFlags, reduceOrder, type ReducedOrder } from "./activities.ts";
import { bookMilp, type OpenChoice } from "./book-milp.ts";
import {
  type BookContext,
  type BookProject,
  bookProjectOf,
  isLower,
  lastDay,
  objectiveOf,
  resetLoad,
  TIE_BREAK,
  type TimedProject,
} from "./book-project.ts";
import { PricedBook } from "./prices.ts";
import { hasChoice, listSources, resupplied, supplyIsUncontested } from "./sources.ts";
import { TUNE } from "./tune.ts";

/*
 * The exact method for small books. It lists every order's configurations, and prices the resources. A configuration
 * or a start whose price alone would take the bound past the best plan cannot be in a better one (reduced-cost
 * fixing). A MILP over what is left then finds the optimum, or proves that the best plan is it.
 */

/** A book is small where its lots on resources, its listing, its tables of activities by days, and its MILP stay within these. */
const MOST_COMPETING_LOTS = 40;
const MOST_CONFIGURATIONS = 20_000;
const MOST_LISTED_LOTS = 1e6;
const MOST_LISTED_CELLS = 1e8;
const MOST_CELLS = 6e6;
const MOST_VARIABLES = 30_000;
/** Rounds of pricing between two prunings, and how often that is repeated. */
const PRICE_ROUNDS = 25;
const PRUNINGS = 6;
/** A first MILP takes only each order's most promising configurations: its better plan then prunes the rest. */
const SHORTLIST = 3;

/** The plan in hand is nearly always the optimum, so the solver's own heuristics only cost time. */
const PROOF_OPTIONS = {
  mip_feasibility_tolerance: 1e-9,
  mip_allow_restart: false,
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
export async function prove(context: BookContext, given: TimedProject[], search: Search<unknown>): Promise<Proof> {
  const proof: Proof = { plan: given, bound: -Infinity };
  resetLoad(context);
  const competing = given.flatMap(({ project }) => project.tasks).filter(({ uses }) => uses.length);
  const projects = competing.length <= MOST_COMPETING_LOTS && listAll(context, given);
  if (!projects) return proof;
  const horizon = Math.max(provenHorizon(context, projects, objectiveOf(given)), ...given.map(lastDay));
  const choices =
    horizon <= limits.horizonDays && hopefulChoices(context, projects, horizon, objectiveOf(given), search);
  if (!choices) return proof;
  const exact = supplyIsUncontested(context, projects);
  const done = (bound: number): Proof => ({
    plan: proof.plan,
    bound: exact ? Math.min(bound, objectiveOf(proof.plan)) : -Infinity,
  });
  if (choices.some(({ length }) => !length)) return done(Infinity);

  const priced = new PricedBook(choices, horizon, context.load);
  for (const shortlist of [SHORTLIST, Infinity]) {
    const objective = objectiveOf(proof.plan);
    const pricing = within(search, secondsLeft(search) / 4);
    for (let pruning = 0; pruning < PRUNINGS && isLower(priced.bound, objective); pruning++) {
      priced.raise(objective, PRICE_ROUNDS, pricing);
      if (isLower(priced.bound, objective)) prune(priced, objective);
    }
    if (!isLower(priced.bound, objective)) return done(Infinity);
    const complete = priced.choices.every(({ length }) => length <= shortlist);
    const open = openChoices(priced, objective, shortlist);
    const starts = open.flat().flatMap((choice) => [...choice.starts.values()]);
    const variables = starts.reduce((sum, days) => sum + days.length, 0);
    if (TUNE.log)
      console.error(
        "prove",
        { horizon, objective, bound: priced.bound, variables, t: search.elapsed() },
        projects.map((p) => p.length),
        priced.choices.map((p) => p.length),
      );
    if (variables > MOST_VARIABLES || mustStop(search)) break;

    const { milp, planOf } = bookMilp(open, context.load);
    const budget = complete ? search : within(search, secondsLeft(search) / 3);
    const options = { ...PROOF_OPTIONS, objective_bound: objective - TIE_BREAK / 2 };
    const { status, values, bound } = solveMilp(await search.loadSolver(), milp, budget, { options });
    if (TUNE.log) console.error(status, bound, search.elapsed());
    const found = values && resupplied(context, planOf(values));
    if (found && isLower(objectiveOf(found), objective)) proof.plan = found;
    if (!complete) continue;
    const solved = status === "infeasible" || (status === "optimal" && found);
    return done(solved ? Infinity : Math.max(priced.bound, bound));
  }
  return done(priced.bound);
}

function listAll(context: BookContext, plan: TimedProject[]): BookProject[][] | undefined {
  const all: BookProject[][] = [];
  for (const { project } of plan) {
    const { order } = project;
    if (!hasChoice(context, project)) {
      all.push([project]);
      continue;
    }
    const { evaluations, complete } = listSources(context, order, MOST_CONFIGURATIONS, MOST_LISTED_LOTS);
    if (!complete) return undefined;
    all.push(evaluations.map((evaluation) => bookProjectOf(context, order, evaluation)));
  }
  return all;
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
  return Math.min(affordable, last + 1 + busy);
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
