import { solveMilp } from "../../solvers/milp/solve.ts";
import { PlanningError } from "../../basics/faults.ts";
import { secondsLeft, within } from "../../basics/search.ts";
import { components } from "../../basics/components.ts";
import { formulate } from "./exact/formulate.ts";
import { tighten } from "./exact/tighten.ts";
import { type SolverBudget, optimise, type OptimiseSettings } from "./optimise.ts";
import { gapOf, type PlanSolution } from "./incumbent.ts";
import type { Plan } from "./plan.ts";
import {
  type Decisions,
  noDecisions,
  type Operation,
  operationsOf,
  type PlanProblem,
  sourcesOf,
} from "./problem/problem.ts";
import { zeros } from "../periods/series.ts";
import { quickBound } from "./exact/quick-bound.ts";
import { verify } from "./problem/verify.ts";

/**
 * Each site plans for itself, the last first, as if other sites could supply anything for nothing. What it takes
 * becomes their firm demand. The result is costed and bounded as a plan of the whole network.
 */
export async function planSiteBySite(
  problem: PlanProblem,
  host: SolverBudget,
  { gap, onStep }: OptimiseSettings,
): Promise<PlanSolution & Required<Pick<Plan, "stages">>> {
  const groups = planningOrder(problem);
  const decisions = noDecisions(problem);
  const stages: Plan["stages"] = [];
  let bound = quickBound(problem);
  for (const [at, sites] of groups.entries()) {
    const names = sites.join(" and ");
    const own = ownProblem(problem, new Set(sites), decisions, at === 0);
    const turn = within(host, secondsLeft(host) / (groups.length - at + 0.2));
    let solution: PlanSolution;
    try {
      solution = await optimise(own, turn, { gap, onStep: () => onStep?.(`Planning ${names}`) });
    } catch (error) {
      if (!(error instanceof PlanningError)) throw error;
      const message = `Site by site, ${names} ${error.kind === "infeasible" ? "has no plan" : "found no plan in time"}.`;
      const fix = at
        ? `It plans after ${groups.slice(0, at).flat().join(", ")}. Planning all sites together may find one.`
        : "It plans first.";
      throw new PlanningError(error.kind, [{ severity: "error", message, fix }, ...error.faults]);
    }
    for (const part of ["runs", "delivered", "lost"] as const) {
      solution.decisions[part].forEach((value, index) => (decisions[part][index] += value));
    }
    stages.push({ sites, proven: gapOf(solution) === 0 });
    if (groups.length === 1) bound = solution.bound;
  }

  const audit = verify(problem, decisions);
  if (audit.breaches.length) throw new Error(`The sites' plans do not fit together: ${audit.breaches[0]}.`);
  if (groups.length > 1 && secondsLeft(host)) {
    const model = tighten(formulate(problem));
    const relaxed = solveMilp(await host.loadSolver(), model.milp, host, { relaxed: true });
    bound = Math.max(bound, Math.min(relaxed.bound, model.provesUpTo));
  }
  return { decisions, audit, bound: Math.min(bound, audit.objective), stages };
}

/** Users before their suppliers. Sites that supply each other, or share an open demand, plan as one. */
function planningOrder({ items, slots, demands }: PlanProblem): string[][] {
  const sites = [...new Set(items.map((item) => item.site))];
  const places = new Map(sites.map((site, at) => [site, at]));
  const siteOf = (item: number): number => places.get(items[item].site)!;
  const users = sites.map(() => new Set<number>());
  for (const { inputs, output } of operationsOf(slots))
    for (const { item } of inputs) users[siteOf(item)].add(siteOf(output));
  for (const demand of demands) {
    const sources = sourcesOf(demand).map(siteOf);
    sources.forEach((site, at) => users[site].add(sources[(at + 1) % sources.length]));
  }
  const groups = components(users.map((set) => [...set])).map((group) => group.map((site) => sites[site]).sort());
  return groups.length ? groups : [[]];
}

/** The problem as these sites see it, with the same indices. Demand that no site can deliver falls to the first. */
function ownProblem(problem: PlanProblem, sites: Set<string>, earlier: Decisions, isFirst: boolean): PlanProblem {
  const owns = (item: number): boolean => sites.has(problem.items[item].site);
  const none = zeros(problem.periods.length);
  const items = problem.items.map((item, at) =>
    owns(at)
      ? { ...item, receipts: [...item.receipts] }
      : { ...item, opening: 0, receipts: none, holding: none, floor: none },
  );
  const limits = problem.limits.map((limit) => ({ ...limit, capacity: [...limit.capacity] }));
  const operations = new Map<Operation, Operation>(
    operationsOf(problem.slots).map((o) => [o, { ...o, inputs: o.inputs.filter((input) => owns(input.item)) }]),
  );
  const slots = problem.slots.map((slot) => {
    const runs = earlier.runs[slot.index];
    const operation = operations.get(slot.operation)!;
    if (runs) {
      for (const { item, quantity } of operation.inputs) items[item].receipts[slot.period] -= runs * quantity;
      for (const { limit, period, perLot, perRun } of slot.loads) {
        limits[limit].capacity[period] = Math.max(0, limits[limit].capacity[period] - perLot - perRun * runs);
      }
    }
    return { ...slot, operation, maxRuns: owns(operation.output) ? slot.maxRuns : 0 };
  });
  const demands = problem.demands.filter(({ outlets }) => (outlets.length ? owns(outlets[0].item) : isFirst));
  return { ...problem, items, limits, slots, demands };
}
