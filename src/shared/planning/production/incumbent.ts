import { type Decisions, objectiveFloor, type PlanProblem } from "./problem/problem.ts";
import { tolerance, type VerifiedPlan, verify } from "./problem/verify.ts";

/** A plan that has passed the verifier. */
export interface PlanSolution {
  decisions: Decisions;
  audit: VerifiedPlan;
  /** No plan's objective is below this. */
  bound: number;
}

/** 0 only where the plan is proven to be the best. */
export function gapOf({ audit: { objective }, bound }: PlanSolution): number {
  const open = objective - bound;
  return open <= 10 * tolerance(objective) ? 0 : open / Math.max(Math.abs(objective), Math.abs(bound));
}

/** The best plan and the best bound so far. Every plan comes in through the verifier. */
export class BestPlan {
  best?: PlanSolution;
  bound = -Infinity;
  private readonly problem: PlanProblem;
  private readonly onChange: () => void;

  constructor(problem: PlanProblem, onChange: () => void) {
    this.problem = problem;
    this.onChange = onChange;
  }

  offer(decisions: Decisions): "broken" | "better" | "no better" {
    const audit = verify(this.problem, decisions);
    if (audit.breaches.length) return "broken";
    if (!this.isBeatenBy(audit.objective)) return "no better";
    this.best = { decisions, audit, bound: this.bound };
    this.onChange();
    return "better";
  }

  isBeatenBy(objective: number): boolean {
    return objective < (this.best ? this.best.audit.objective - tolerance(this.best.audit.objective) : Infinity);
  }

  raise(bound: number): void {
    if (bound <= this.bound || !Number.isFinite(bound)) return;
    this.bound = bound;
    this.best &&= { ...this.best, bound };
    this.onChange();
  }

  /** The best plan, with a bound that can be shown beside it. */
  result(): PlanSolution | undefined {
    if (!this.best) return undefined;
    // A verified plan that beats the solver's bound refutes it, as can happen with very uneven numbers.
    const { objective } = this.best.audit;
    const refuted = this.bound > objective + 100 * tolerance(objective);
    return { ...this.best, bound: refuted ? objectiveFloor(this.problem) : Math.min(this.bound, objective) };
  }
}
