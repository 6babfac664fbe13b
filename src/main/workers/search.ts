import type { Highs } from "highs";
import type { Search } from "../../shared/basics/search.ts";

let solver: Promise<Highs> | undefined;

export interface SearchSettings<Progress> {
  /** Seconds. Default: none. */
  timeLimit?: number;
  cancelled?: () => boolean;
  onProgress?: (progress: Progress) => void;
}

/** A search on this thread, whose clock starts now. */
export function startSearch<Progress>(settings: SearchSettings<Progress> = {}): Search<Progress> {
  const started = performance.now();
  return {
    loadSolver: () => (solver ??= import("highs").then(({ default: load }) => load())),
    elapsed: () => (performance.now() - started) / 1000,
    timeLimit: settings.timeLimit ?? Infinity,
    cancelled: settings.cancelled ?? (() => false),
    report: settings.onProgress ?? (() => {}),
  };
}
