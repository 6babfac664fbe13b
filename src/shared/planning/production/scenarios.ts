import { dataError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type Search, secondsLeft, within } from "../../basics/search.ts";
import { describePlan, summarise } from "./describe.ts";
import { framePlan } from "./problem/frame.ts";
import { optimise } from "./optimise.ts";
import type { PlanSolution } from "./incumbent.ts";
import {
  COST_FAMILIES,
  type DatedPlanRequest,
  type Scenario,
  type ScenarioAnalysis,
  type ScenarioFamily,
  type ScenarioProgress,
  type ScenarioRequest,
  type ScenarioResult,
} from "./plan.ts";
import { type Decisions, type PlanProblem, RUN_FAMILY } from "./problem/problem.ts";
import type { StartPartner } from "./partner.ts";
import { reporter } from "./progress.ts";
import { tolerance, verify } from "./problem/verify.ts";

/** Plans the data as it is in half the time, and then each scenario, starting from the plans so far. */
export async function analyseScenarios(
  tables: Tables,
  request: DatedPlanRequest<ScenarioRequest>,
  search: Search<ScenarioProgress>,
  partner?: StartPartner,
): Promise<ScenarioAnalysis> {
  const { gap, percent = 10 } = request;
  const problem = framePlan(tables, request);
  for (const scenario of request.scenarios ?? []) checkScenario(problem, scenario);
  const total = (request.scenarios?.length ?? 0) + 1;
  const onStep = reporter(problem, { ...search, report: (progress) => search.report({ ...progress, done: 0, total }) });
  let base = await optimise(problem, within(search, secondsLeft(search) / 2), {
    gap,
    partner,
    onStep,
  });

  const paid: ScenarioFamily[] = COST_FAMILIES.filter((family) => base.audit.costs[family] > 0);
  const scenarios =
    request.scenarios ??
    [...paid, ...(problem.priced ? (["price"] as const) : [])].flatMap((family) => [
      { family, percent: -Math.min(100, percent) },
      { family, percent },
    ]);
  const solved: PlanSolution[] = [];
  for (const [at, scenario] of scenarios.entries()) {
    if (search.cancelled()) break;
    search.report({
      step: `Planning scenario ${at + 1} of ${scenarios.length}`,
      done: at + 1,
      total: scenarios.length + 1,
    });
    const starts = [base, ...solved].map((solution) => solution.decisions);
    solved.push(
      await optimise(scale(problem, scenario), within(search, secondsLeft(search) / (scenarios.length - at)), {
        gap,
        starts,
      }),
    );
  }

  // Every plan is tried under every set of costs. Else a longer search could pass for the effect of a scenario.
  const plans = solved.map((solution) => solution.decisions);
  base = bestOf(problem, base.bound, [base.decisions, ...plans]);
  const sign = problem.goal === "profit" ? -1 : 1;
  const results = solved.map(({ bound }, at): ScenarioResult => {
    const scaled = scale(problem, scenarios[at]);
    const best = bestOf(scaled, bound, [base.decisions, ...plans]);
    return {
      ...scenarios[at],
      ...summarise(scaled, best),
      change: sign * (best.audit.objective - base.audit.objective) || 0,
      planChanged: best.decisions !== base.decisions,
      replanningGain: verify(scaled, base.decisions).objective - best.audit.objective,
      changedLots: problem.slots.flatMap(({ index, operation, period }) => {
        const baseRuns = base.decisions.runs[index];
        const runs = best.decisions.runs[index];
        const lot = { stroke: operation.name, period: problem.periods[period].period, baseRuns, runs };
        return Math.abs(runs - baseRuns) > tolerance(runs) ? lot : [];
      }),
    };
  });
  return { base: describePlan(problem, base), scenarios: results };
}

/** The earliest of the plans that tie for best. Scenarios change only costs, so each plan holds in all of them. */
function bestOf(problem: PlanProblem, bound: number, plans: Decisions[]): PlanSolution {
  const best = plans
    .map((decisions) => ({ decisions, audit: verify(problem, decisions) }))
    .reduce((a, b) => (b.audit.objective < a.audit.objective - tolerance(a.audit.objective) ? b : a));
  return { ...best, bound: Math.min(bound, best.audit.objective) };
}

function checkScenario({ items, demands }: PlanProblem, { family, percent, sites }: Scenario): void {
  if (!(percent >= -100)) throw dataError(`A change of ${percent}% would make a cost negative.`, "Give -100 or more.");
  const known = new Set(items.map((item) => item.site));
  const unknown = sites?.find((site) => !known.has(site));
  if (unknown !== undefined) {
    throw dataError(`The plan has no site "${unknown}".`, `Choose from ${[...known].slice(0, 20).join(", ")}.`);
  }
  if (sites?.length && ["price", "backlog", "lostSale"].includes(family) && demands.some((d) => d.site === undefined)) {
    throw dataError(`Some demand is open to any site, so its ${family} belongs to none.`, "Leave the sites out.");
  }
}

function scale(problem: PlanProblem, { family, percent, sites }: Scenario): PlanProblem {
  const factor = (of: ScenarioFamily, site?: string): number =>
    of === family && (!sites?.length || sites.includes(site!)) ? 1 + percent / 100 : 1;
  const siteOf = (item: number): string => problem.items[item].site;
  return {
    ...problem,
    items: problem.items.map((item) => ({
      ...item,
      holding: item.holding.map((cost) => cost * factor("holding", item.site)),
    })),
    slots: problem.slots.map((slot) => {
      const site = siteOf(slot.operation.output);
      const { perLot, perRun } = slot.resourceCost;
      return {
        ...slot,
        runCost: slot.runCost * factor(RUN_FAMILY[slot.operation.kind], site),
        setupCost: slot.setupCost * factor("setup", site),
        holdingCost: slot.holdingCost * factor("holding", site),
        resourceCost: { perLot: perLot * factor("resource", site), perRun: perRun * factor("resource", site) },
      };
    }),
    demands: problem.demands.map((demand) => ({
      ...demand,
      price: demand.price * factor("price", demand.site),
      backlogCost: demand.backlogCost && demand.backlogCost * factor("backlog", demand.site),
      lostSaleCost: demand.lostSaleCost && demand.lostSaleCost * factor("lostSale", demand.site),
      outlets: demand.outlets.map((outlet) => ({
        ...outlet,
        freight: outlet.freight * factor("freight", siteOf(outlet.item)),
      })),
    })),
  };
}
