import type { Highs } from "highs";
import { dataError, type Fault, PlanningError, stoppedError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { mustStop, type Search, secondsLeft } from "../../basics/search.ts";
import type { AggregatePlan, AggregateProgress, AggregateRequest } from "./aggregate.ts";
import { frameAggregate } from "./frame.ts";
import { type AggregateProblem, type PeriodDecision, gapOf, type Opening, type SplitDecision } from "./problem.ts";
import { roundedPlan } from "./rounding.ts";
import { figure, shortages } from "./shortage.ts";
import { solveStep } from "./solve-step.ts";
import { allSetupHours, leastSetupsModel, splitModel } from "./split-model.ts";
import { verified } from "./verify.ts";
import { workforceModel } from "./workforce-model.ts";

/*
 * Hierarchical production planning with a rolling horizon (Xue and Offodile, 2021). From the tables, it plans the
 * workforce over the periods ahead, splits the first of them into families, fixes that period, and goes on from there.
 */

/** The share of the time for the first workforce plan, by how much is still to do after it. */
const FIRST_PLAN_SHARE = { shortHorizon: 0.2, rolling: 0.3, oneSplit: 0.8 };
/** Hours are reserved for the fewest setups so many times, and then for all of them. */
const MODEST_TRIES = 3;
const REPORT_SECONDS = 0.25;

/** A workforce plan from some period on. */
interface Outlook {
  decisions: PeriodDecision[];
  cost: number;
  bound: number;
}

/** One roll through the periods. It is `stuck` where the periods after those decided have no plan. */
interface Pass {
  decisions: PeriodDecision[];
  gap: number;
  stuck?: AggregateProblem;
}

class RollingHorizon {
  /** By period, the hours that the workforce plan must leave free for setups. */
  private readonly reserved: number[];
  private readonly count: number;
  private readonly horizon: number;
  private mayBackorder = true;
  /** Seconds that were too few to prove a plan. With fewer, the solver only overruns them. */
  private tooShort = 0;
  private readonly highs: Highs;
  private readonly problem: AggregateProblem;
  private readonly options: { mip_rel_gap: number };
  private readonly search: Search<AggregateProgress>;

  constructor(highs: Highs, problem: AggregateProblem, request: AggregateRequest, search: Search<AggregateProgress>) {
    const { periods } = problem;
    this.highs = highs;
    this.problem = problem;
    this.search = search;
    this.options = { mip_rel_gap: request.gap ?? 0 };
    this.reserved = periods.map(() => 0);
    this.horizon = Math.min(request.horizon ?? Infinity, periods.length);
    this.count = Math.min(request.roll ?? (request.horizon === undefined ? 1 : Infinity), periods.length);
  }

  run(): AggregatePlan {
    const { problem, reserved } = this;
    const short = this.horizon < problem.periods.length && this.count > 0;
    const whole = this.plan(
      problem,
      0,
      FIRST_PLAN_SHARE[short ? "shortHorizon" : this.count > 1 ? "rolling" : "oneSplit"],
    );
    if (!whole) throw new PlanningError("infeasible", shortages(this.highs, problem, reserved, this.search));

    let pass = this.roll(short ? undefined : whole);
    for (let known = reserved.map(() => 0); pass.stuck; pass = this.roll()) {
      // Earlier periods can make room, once they know of the later setups and no longer put their own work off.
      const putOff = pass.decisions.some(({ split }) => split!.addedBackorders.some(Boolean));
      const learnt = pass.decisions.length > 0 && reserved.some((hours, t) => hours > known[t]);
      if (!putOff && !learnt) throw this.noWayOn(pass.stuck, pass.decisions.length);
      if (!learnt) this.mayBackorder = false;
      known = [...reserved];
    }

    const { periods, totalCost, costs } = verified(problem, pass.decisions);
    const guided = short || reserved.some(Boolean) || !this.mayBackorder;
    const finished = periods.filter(({ split }) => split).length === this.count;
    // No plan with setups costs less than the best without.
    const gap = Math.min(gapOf(totalCost, whole.bound), guided || !finished ? Infinity : pass.gap);
    const status = !gap && !pass.gap && finished ? "optimal" : "feasible";
    return { status, gap, totalCost, costs, costBeforeSetups: whole.cost, periods };
  }

  private roll(first?: Outlook): Pass {
    const { problem, search, count } = this;
    const all = problem.periods.length;
    const pass: Pass = { decisions: [], gap: 0 };
    let opening: Opening = problem.opening;
    let outlook = first;
    for (let t = 0, tries = 0; t < all;) {
      const splits = t < count && !(t && mustStop(search));
      const end = splits ? Math.min(all, t + this.horizon) : all;
      const ahead = { opening, periods: problem.periods.slice(t, end) };
      if (outlook?.decisions.length !== end - t) outlook = this.plan(ahead, t, 1 / (Math.max(0, count - t) + 1));
      if (!outlook) return { ...pass, stuck: ahead };
      const { decisions, cost, bound } = outlook;
      if (!splits) return { decisions: [...pass.decisions, ...decisions], gap: Math.max(pass.gap, gapOf(cost, bound)) };

      const found = this.split(ahead, decisions[0], t, tries);
      if (!found) {
        outlook = undefined;
        tries++;
        continue;
      }
      const decision = { ...decisions[0], split: found.split };
      pass.decisions.push(decision);
      pass.gap = Math.max(pass.gap, gapOf(cost, bound), found.gap);
      opening = verified(ahead, [decision]).closing;
      // The rest of a best plan is still the best, unless the split has left work undone.
      outlook = found.split.addedBackorders.some(Boolean) ? undefined : { decisions: decisions.slice(1), cost, bound };
      t = t + 1;
      tries = 0;
    }
    return pass;
  }

  /** Undefined where it is proven that there is none. */
  private plan(ahead: AggregateProblem, t: number, share: number): Outlook | undefined {
    const model = workforceModel(ahead, this.reserved.slice(t));
    const step = t ? `Planning the workforce from ${ahead.periods[0].period}` : "Planning the workforce";
    let best = Infinity;
    let proven = -Infinity;
    let shown = -Infinity;
    const report = (): void => {
      if (this.search.elapsed() < shown + REPORT_SECONDS) return;
      shown = this.search.elapsed();
      this.search.report({ step, done: t, total: this.count, gap: best < Infinity ? gapOf(best, proven) : undefined });
    };
    report();
    const relaxed = solveStep(this.highs, model.milp, this.search, 1, { relaxed: true });
    const rounded = relaxed.values && roundedPlan(this.highs, ahead, this.reserved.slice(t), this.search);
    const seconds = share * secondsLeft(this.search);
    if (rounded && seconds < this.tooShort) {
      const decisions = model.decisionsOf(rounded);
      return { decisions, cost: verified(ahead, decisions).totalCost, bound: relaxed.bound };
    }
    const { status, values, objective, bound } = solveStep(this.highs, model.milp, this.search, share, {
      start: rounded,
      options: this.options,
      onSolution: (_, objective) => ((best = objective), report()),
      onBound: (bound) => ((proven = bound), report()),
    });
    if (status === "infeasible") return undefined;
    if (!values) throw stoppedError("a workforce plan");
    if (status !== "optimal") this.tooShort = seconds;
    const decisions = model.decisionsOf(values);
    const cost = verified(ahead, decisions).totalCost;
    // The solver's cost differs from the verified one by its tolerances, and its bound with it.
    return { decisions, cost, bound: gapOf(objective, bound) ? Math.max(bound, relaxed.bound) : cost };
  }

  /** Where the setups do not fit, it reserves more hours for them and gives undefined. */
  private split(
    ahead: AggregateProblem,
    decision: PeriodDecision,
    t: number,
    tries: number,
  ): { split: SplitDecision; gap: number } | undefined {
    const { highs, search, reserved } = this;
    const [terms] = ahead.periods;
    const [planned] = verified(ahead, [decision]).periods;
    search.report({ step: `Splitting ${terms.period} into families`, done: t, total: this.count });
    // On these small models, presolve has been seen to hand back a worse split than the one that it proved best.
    const options = { ...this.options, presolve: "off" };
    const model = splitModel(terms, planned, this.mayBackorder);
    const share = 1 / (this.count - t + 1);
    const { status, values, objective, bound } = solveStep(highs, model.milp, search, share, { options });
    if (values) {
      // Subcontracting that is cheaper than making can take a split's cost below 0.
      const gap = gapOf(Math.abs(objective), Math.abs(objective) - (objective - bound));
      return { split: { ...model.decisionOf(values), reservedHours: reserved[t] }, gap };
    }
    if (status !== "infeasible") throw stoppedError("a split into families");
    const most = allSetupHours(terms);
    if (reserved[t] >= most) throw new Error(`The setups of ${terms.period} do not fit the hours kept for them.`);
    const least = solveStep(highs, leastSetupsModel(terms, planned), search, share, { options }).objective;
    reserved[t] = tries < MODEST_TRIES && least > reserved[t] + 1e-6 ? Math.min(least, most) : most;
    return undefined;
  }

  private noWayOn(ahead: AggregateProblem, t: number): PlanningError {
    const reserved = this.reserved.slice(t, t + ahead.periods.length);
    const causes = reserved.flatMap((hours, at): Fault[] => {
      const message = `The setups in period ${quoted(ahead.periods[at].period)} take ${figure(hours)} hours, and no plan was found that leaves them free.`;
      const fix = "Allow more hours, shorten the setups, or lower the min shares so that fewer families are made.";
      return hours ? [{ severity: "error", table: "families", message, fix }] : [];
    });
    if (t && this.horizon < this.problem.periods.length) {
      const message = `With a horizon of ${this.horizon}, the plan sees too late what is needed from period ${quoted(ahead.periods[0].period)}.`;
      causes.push({ severity: "error", message, fix: "Look further ahead." });
    }
    return new PlanningError("infeasible", [...causes, ...shortages(this.highs, ahead, reserved, this.search)]);
  }
}

/** Plans the workforce by product type, splits the first period into families, and rolls on as far as asked. */
export async function makeAggregatePlan(
  tables: Tables,
  request: AggregateRequest,
  search: Search<AggregateProgress>,
): Promise<AggregatePlan> {
  const { roll = 0, horizon = 1, gap = 0 } = request;
  for (const [name, value, least] of [["roll", roll, 0] as const, ["horizon", horizon, 1] as const]) {
    if (value >= least && Math.floor(value) === value) continue;
    throw dataError(`The ${name} of ${value} is no number of periods.`, `Give a whole number from ${least}.`);
  }
  if (!(gap >= 0 && gap <= 1)) throw dataError(`The gap of ${gap} is no share.`, "Give a number from 0 to 1.");
  const problem = frameAggregate(tables);
  return new RollingHorizon(await search.loadSolver(), problem, request, search).run();
}
