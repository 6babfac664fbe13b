import { solveMilp } from "../../solvers/milp/solve.ts";
import { mustStop, type Search, secondsLeft, within } from "../../basics/search.ts";
import { Annealer } from "../heuristics/anneal.ts";
import type { ReducedProblem, CandidateSchedule } from "../problem/reduced-problem.ts";
import { DeadlineSatModel } from "../exact/deadline-model.ts";
import { draftOf } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { buildMilp, MOST_MILP_STEPS, PROOF_OPTIONS } from "../exact/milp-model.ts";
import type { Incumbent } from "./incumbent.ts";
import { draftOfSteps, stepsOfDraft, windowsOf } from "../problem/windows.ts";

/** Where a search works: bounds hold only for `least`, while `likely` is nearer to the truth. */
export interface Cores {
  least: ReducedProblem;
  likely: ReducedProblem;
}

const STEPS = 500;
const CONFLICTS = 1000;
const MOST_CLAUSE_STEPS = 300_000;
/** The MILP's bound is what settles a floor that is simply full. It has its turn when the quicker methods have not. */
const MILP_ROUND = 5;
const MILP_SECONDS = 60;

/** Looks for an earlier delivery and for the proof that there is none, in rounds of doubling effort. */
export class DeliverySearch {
  private readonly cores: Cores;
  private readonly incumbent: Incumbent;
  private readonly keep: (core: ReducedProblem, draft: CandidateSchedule) => void;
  private readonly annealer: Annealer;
  /** The earliest drafts so far of each core. */
  private annealed?: CandidateSchedule;
  private relaxed?: CandidateSchedule;
  /** Null where it would be too large. */
  private model?: DeadlineSatModel | null;

  constructor(cores: Cores, incumbent: Incumbent, keep: (core: ReducedProblem, draft: CandidateSchedule) => void) {
    this.cores = cores;
    this.incumbent = incumbent;
    this.keep = keep;
    this.annealer = new Annealer(cores.likely);
  }

  /** Whether more effort can still raise the bound. */
  get proving(): boolean {
    return this.model !== null && this.incumbent.deliveryBound < this.target;
  }

  /** The bound cannot pass the best draft, although a true schedule may be later than that. */
  private get target(): number {
    const { delivery, cutoff, goal } = this.incumbent;
    return Math.min(
      delivery,
      goal === "earliest" ? cutoff : NEVER,
      this.relaxed?.times.ready[this.cores.least.root] ?? NEVER,
    );
  }

  anneal(round: number, search: Search<unknown>): void {
    const { likely } = this.cores;
    const { incumbent } = this;
    const from = this.earlier(likely, this.annealed);
    this.annealed = this.annealer.minimiseDelivery(from, STEPS * 2 ** round, incumbent.deliveryBound, search);
    this.keep(likely, this.annealed);
  }

  async prove(round: number, search: Search<unknown>): Promise<void> {
    this.relaxed = this.earlier(this.cores.least, this.relaxed);
    if (!this.proving || mustStop(search)) return;
    if (!this.model) {
      const windows = windowsOf(this.cores.least, this.target - 1, MOST_CLAUSE_STEPS);
      this.model = windows ? new DeadlineSatModel(windows) : null;
    }
    if (this.model) this.learn(this.model, CONFLICTS * 2 ** round, search);
    if (round === MILP_ROUND && this.proving)
      await this.solve(within(search, Math.min(MILP_SECONDS, 0.2 * secondsLeft(search))));
  }

  private earlier(core: ReducedProblem, own: CandidateSchedule | undefined): CandidateSchedule {
    const best = draftOf(core, this.incumbent.best!);
    return own && own.times.ready[core.root] < best.times.ready[core.root] ? own : best;
  }

  private found(draft: CandidateSchedule): void {
    this.relaxed = draft;
    this.keep(this.cores.least, draft);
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
    const { least } = this.cores;
    const from = this.relaxed!;
    const windows = windowsOf(least, from.times.ready[least.root], MOST_MILP_STEPS);
    if (!windows) return;
    const milp = buildMilp(windows, { value: "delivery" });
    for (const window of windows.byNode[least.root]) {
      for (let step = window.readyBy(this.incumbent.deliveryBound - 1); step >= window.first; step--) milp.fix(step, 0);
    }
    this.incumbent.onChange(true);
    const start = Float64Array.from(stepsOfDraft(windows, from));
    const { values, objective, bound } = solveMilp(await search.loadSolver(), milp, search, {
      start,
      options: PROOF_OPTIONS,
    });
    if (values && objective < this.target - 0.5) {
      const draft = draftOfSteps(windows, (step) => values[step] > 0.5);
      if (!("loop" in draft)) this.found(draft);
    }
    if (Number.isFinite(bound)) this.incumbent.boundDelivery(Math.ceil(bound - 1e-4));
  }
}
