import { ROUNDING } from "../../model/lots.ts";
import { SatSolver } from "../../solvers/sat/solver.ts";
import type { Capacity, Literal } from "../../solvers/sat/trail.ts";
import type { Budget } from "../../basics/search.ts";
import type { CandidateSchedule } from "../problem/reduced-problem.ts";
import {
  capacityConflicts,
  candidateOfSteps,
  stepsOfCandidate,
  type StartWindow,
  type Windows,
} from "../problem/windows.ts";

const not = (literal: Literal): Literal => literal ^ 1;
/** "At most one maker" takes a clause for each pair. It only speeds the search, so it is left out above this many. */
const MOST_PAIRED = 30;

/**
 * "Can the order be delivered by this day?" as clauses over the windows' steps. Where lots crowd a resource, learning
 * from conflicts settles this far sooner than the MILP, whose relaxation lets a lot run a little on every day.
 */
export class DeadlineSatModel {
  private readonly windows: Windows;
  private readonly solver: SatSolver;
  private readonly never: Literal;
  private variables: number;
  private clauses: Literal[][] = [];
  /** For each node, "it is ready by this day", from its first possible day to its last. */
  private readonly readiness: { first: number; literals: Literal[] }[];

  constructor(windows: Windows) {
    this.windows = windows;
    this.variables = windows.steps;
    this.never = this.fresh();
    this.clauses.push([not(this.never)]);
    this.readiness = windows.byNode.map((makers) => this.addReadiness(makers));
    for (const makers of windows.byNode) this.addPrecedence(makers);
    const capacities = this.addCapacities();
    this.solver = new SatSolver(this.variables);
    for (const clause of this.clauses.splice(0)) this.solver.addClause(clause);
    for (const capacity of capacities) this.solver.addCapacity(capacity);
  }

  /** Makes the search look near this schedule first. */
  guide(candidate: CandidateSchedule): void {
    this.solver.phases.set(stepsOfCandidate(this.windows, candidate));
  }

  /** Rules out later deliveries for good. */
  require(deadline: number): void {
    this.solver.addClause([this.readyBy(this.windows.reduced.root, deadline)]);
  }

  /** A schedule that meets the deadline, false where there is proven to be none, or undefined where that is still open. */
  meet(deadline: number, conflicts: number, budget: Budget): CandidateSchedule | false | undefined {
    const { solver, windows } = this;
    for (;;) {
      const found = solver.solve(this.readyBy(windows.reduced.root, deadline), conflicts, budget);
      if (!found) return found;
      const candidate = candidateOfSteps(windows, (step) => solver.phases[step] === 1);
      if (!("loop" in candidate)) return candidate;
      const looping = windows.all.filter(({ task }) => candidate.loop.includes(task));
      solver.addClause(looping.map(({ last }) => not(this.step(last))));
    }
  }

  private fresh(): Literal {
    return 2 * this.variables++;
  }

  private step(step: number): Literal {
    return step < 0 ? this.never : 2 * step;
  }

  private readyBy(node: number, day: number): Literal {
    const { first, literals } = this.readiness[node];
    return literals[Math.min(day - first, literals.length - 1)] ?? this.never;
  }

  private addReadiness(makers: StartWindow[]): { first: number; literals: Literal[] } {
    const days = new Set(makers.flatMap(({ readies }) => readies));
    const first = makers.reduce((least, { readies }) => Math.min(least, readies[0]), Infinity);
    const literals: Literal[] = [];
    for (let day = first, left = days.size; left; day++) {
      if (!days.has(day)) {
        literals.push(literals.at(-1)!);
        continue;
      }
      left--;
      const sources = makers.map((maker) => this.step(maker.readyBy(day))).filter((source) => source !== this.never);
      const ready = makers.length > 1 ? this.fresh() : sources[0];
      if (makers.length > 1) {
        this.clauses.push([not(ready), ...sources], ...sources.map((source) => [not(source), ready]));
        if (literals.length) this.clauses.push([not(literals.at(-1)!), ready]);
      }
      literals.push(ready);
    }
    for (const [at, maker] of makers.length > MOST_PAIRED ? [] : makers.entries()) {
      for (const rival of makers.slice(0, at))
        this.clauses.push([not(this.step(maker.last)), not(this.step(rival.last))]);
    }
    return { first, literals };
  }

  private addPrecedence(makers: StartWindow[]): void {
    for (const { task, starts, first } of makers) {
      for (const [at, start] of starts.entries()) {
        const started = this.step(first + at);
        if (at) this.clauses.push([not(this.step(first + at - 1)), started]);
        for (const input of task.inputs) this.clauses.push([not(started), this.readyBy(input, start)]);
      }
    }
    if (makers.length < 2) return;
    // An input that every maker needs has a deadline before the maker is chosen.
    const { node, inputs } = makers[0].task;
    const common = inputs.filter((input) => makers.every(({ task }) => task.inputs.includes(input)));
    for (const day of common.length ? new Set(makers.flatMap(({ readies }) => readies)) : []) {
      const start = makers.reduce(
        (last, maker) => Math.max(last, maker.starts[maker.readyBy(day) - maker.first] ?? -1),
        -1,
      );
      for (const input of common) this.clauses.push([not(this.readyBy(node, day)), this.readyBy(input, start)]);
    }
  }

  private addCapacities(): Capacity[] {
    const running = new Map<string, Literal>();
    const runningOn = (window: StartWindow, day: number): Literal => {
      const started = this.step(window.startedBy(day));
      const ready = this.step(window.readyBy(day));
      if (ready === this.never) return started;
      let literal = running.get(`${started} ${ready}`);
      if (literal === undefined) {
        running.set(`${started} ${ready}`, (literal = this.fresh()));
        this.clauses.push([not(started), ready, literal], [not(literal), started], [not(literal), not(ready)]);
      }
      return literal;
    };
    return Array.from(capacityConflicts(this.windows), ({ day, free, rivals }) => {
      rivals.sort((a, b) => b.amount - a.amount);
      const literals = rivals.map(({ window }) => runningOn(window, day));
      return { literals, weights: rivals.map(({ amount }) => amount), most: free + ROUNDING };
    });
  }
}
