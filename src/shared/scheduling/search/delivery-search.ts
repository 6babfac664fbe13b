import { solveMilp } from "../../solvers/milp/solve.ts";
import { mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { DeliveryAnnealer } from "../heuristics/anneal-delivery.ts";
import type { ReducedProblem, CandidateSchedule } from "../problem/reduced-problem.ts";
import { DeadlineSatModel } from "../exact/deadline-model.ts";
import { candidateOf } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS } from "../exact/milp-model.ts";
import type { Incumbent } from "./incumbent.ts";
import { candidateOfSteps, stepsOfCandidate, windowsOf } from "../problem/windows.ts";

/*
 * Looks for an earlier delivery, and for the proof that there is none. A heuristic finds schedules; a clause-learning
 * solver asks whether a day sooner is possible; and a MILP bounds the date where a floor is simply full.
 */

/** The two estimates of a problem. Bounds hold only for `least`, while `likely` is nearer to the truth. */
export interface Relaxations {
  least: ReducedProblem;
  likely: ReducedProblem;
}

/** The first round's steps of annealing and conflicts of the clause learner. Both double with each round. */
const STEPS = 500;
const CONFLICTS = 1000;
/** Proofs come soon for this many lots, and seldom for four times as many. Annealing's share grows with the square. */
const SMALL_PROJECT = 30;
const MOST_SIZE = 4;
/** While the gap is wider than this, a large project's proof is out of reach and gets less effort still. */
const WIDE_GAP = 0.15;
/** With more variables than this, the clauses take too long to build. */
const MOST_CLAUSE_STEPS = 300_000;
/** The MILP's bound is what settles a floor that is simply full. It has its turn when the quicker methods have not. */
const MILP_ROUND = 5;
/** It gets this share of the time that is left, and at most so many seconds. */
const MILP_TIME = 0.2;
const MILP_SECONDS = 60;

/** In small projects. */
function sizeOf({ list }: CandidateSchedule): number {
  return Math.min(MOST_SIZE, Math.max(1, list.length / SMALL_PROJECT));
}

export class DeliverySearch {
  private readonly relaxations: Relaxations;
  private readonly incumbent: Incumbent;
  private readonly keep: (reduced: ReducedProblem, candidate: CandidateSchedule) => void;
  private annealer?: DeliveryAnnealer;
  /** The earliest candidate so far of `least`. */
  private relaxed?: CandidateSchedule;
  /** Null where it would be too large. */
  private model?: DeadlineSatModel | null;

  constructor(
    relaxations: Relaxations,
    incumbent: Incumbent,
    keep: (reduced: ReducedProblem, candidate: CandidateSchedule) => void,
  ) {
    this.relaxations = relaxations;
    this.incumbent = incumbent;
    this.keep = keep;
  }

  /** Whether more effort can still raise the bound. */
  get proving(): boolean {
    return this.model !== null && this.incumbent.deliveryBound < this.target;
  }

  /** The day to beat. The estimates may deliver sooner than any true schedule, and then no bound can pass them. */
  private get target(): number {
    const { delivery, cutoff, goal } = this.incumbent;
    return Math.min(
      delivery,
      goal === "earliest" ? cutoff : NEVER,
      this.relaxed?.times.ready[this.relaxations.least.root] ?? NEVER,
    );
  }

  anneal(round: number, search: Search<unknown>): void {
    const { likely } = this.relaxations;
    const { incumbent } = this;
    const from = candidateOf(likely, incumbent.best!);

    const steps = STEPS * sizeOf(from) ** 2 * 2 ** round;
    this.annealer ??= new DeliveryAnnealer(likely, from.times.ready[likely.root]);
    this.keep(likely, this.annealer.minimiseDelivery(from, steps, incumbent.deliveryBound, search));
  }

  async prove(round: number, search: Search<unknown>): Promise<void> {
    const { least } = this.relaxations;
    const best = candidateOf(least, this.incumbent.best!);
    if (!this.relaxed || best.times.ready[least.root] <= this.relaxed.times.ready[least.root]) this.relaxed = best;
    if (!this.proving || mustStop(search)) return;
    if (!this.model) {
      const windows = windowsOf(this.relaxations.least, this.target - 1, MOST_CLAUSE_STEPS);
      this.model = windows ? new DeadlineSatModel(windows) : null;
    }
    const far = this.incumbent.deliveryBound < (1 - WIDE_GAP) * this.target;
    if (this.model) this.learn(this.model, (CONFLICTS * 2 ** round) / (far ? sizeOf(best) : 1), search);
    if (round === MILP_ROUND && this.proving)
      await this.solve(within(search, Math.min(MILP_SECONDS, MILP_TIME * secondsLeft(search))));
  }

  private found(candidate: CandidateSchedule): void {
    this.relaxed = candidate;
    this.keep(this.relaxations.least, candidate);
  }

  private learn(model: DeadlineSatModel, conflicts: number, search: Search<unknown>): void {
    const { incumbent } = this;
    const ask = (deadline: number, effort: number): boolean => {
      const answer = model.meet(deadline, effort, search);
      if (answer) this.found(answer);
      else if (answer === false) incumbent.boundDelivery(deadline + 1);
      return answer !== undefined && !mustStop(search);
    };
    do {
      if (!this.proving) return;
      model.require(this.target - 1);
      model.guide(this.relaxed!);
    } while (ask(this.target - 1, conflicts));
    // Where the last day cannot be settled yet, earlier ones often can, which narrows the gap.
    for (let stride = 1; incumbent.deliveryBound + stride < this.target && !mustStop(search); stride *= 2) {
      if (!ask(incumbent.deliveryBound + stride - 1, conflicts / 8)) return;
    }
  }

  private async solve(search: Search<unknown>): Promise<void> {
    const { least } = this.relaxations;
    const from = this.relaxed!;
    const windows = windowsOf(least, from.times.ready[least.root], MOST_MILP_STEPS);
    if (!windows) return;
    const milp = buildMilp(windows, { value: "delivery" });
    for (const window of windows.byNode[least.root]) {
      for (let step = window.readyBy(this.incumbent.deliveryBound - 1); step >= window.first; step--) milp.fix(step, 0);
    }
    this.incumbent.onChange(true);
    const start = Float64Array.from(stepsOfCandidate(windows, from));
    const { values, objective, bound } = solveMilp(await search.loadSolver(), milp, search, {
      start,
      options: PROOF_OPTIONS,
    });
    if (values && objective < this.target - 0.5) {
      const candidate = candidateOfSteps(windows, (step) => values[step] > 0.5);
      if (!("loop" in candidate)) this.found(candidate);
    }
    if (Number.isFinite(bound)) this.incumbent.boundDelivery(Math.ceil(bound - 1e-4));
  }
}
