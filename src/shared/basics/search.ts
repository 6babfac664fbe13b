import type { Highs } from "highs";

/** What a long search gets from its host. The engine has no clock, threads or solver of its own. */
export interface Search<Progress = never> {
  /** The MILP solver. The first call loads it, so a search that needs none pays nothing. */
  loadSolver(): Promise<Highs>;
  /** Seconds since the search began. */
  elapsed(): number;
  /** Seconds after which the best answer so far is wanted. May be Infinity. */
  timeLimit: number;
  /** Whether the user has cancelled. Cheap enough to ask often. */
  cancelled(): boolean;
  /** Hands over the best answer so far, as plain data. */
  report(progress: Progress): void;
}

/** The part of a search that only says when to stop. */
export type Budget = Pick<Search, "elapsed" | "timeLimit" | "cancelled">;

export function secondsLeft(budget: Budget): number {
  return budget.cancelled() ? 0 : Math.max(0, budget.timeLimit - budget.elapsed());
}

export function mustStop(budget: Budget): boolean {
  return secondsLeft(budget) === 0;
}

/** The same search, ending after at most `seconds` more. */
export function within<S extends Budget>(search: S, seconds: number): S {
  return { ...search, timeLimit: Math.min(search.timeLimit, search.elapsed() + seconds) };
}

/** The same search, for a step whose progress is not the caller's. */
export function silent(search: Search<never>): Search<unknown> {
  return { ...search, report: () => {} };
}
