import { availableParallelism } from "node:os";
import type { ProposalWithLedger } from "../../../shared/book/proposal.ts";
import { type BookPlan, betterPlan, type ReplanOptions } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { jobRunner, type JobSettings } from "../../workers/pool.ts";
import type { ReplanJob, replanJobs } from "./jobs.ts";

const runJob = jobRunner<typeof replanJobs>();

export const REPLAN_SECONDS = 10;
/** Searches side by side. Each holds a copy of the book, so more would cost more memory than they gain. */
const MOST_RUNNERS = 2;

export interface ReplanRequest extends ReplanOptions {
  /** False leaves out each order's prospects before and after, which take a simulation of the whole book each. */
  chances?: boolean;
}

/** Plans the book on both cores, and words the better plan as a proposal, all within the time limit. */
export async function runReplan(
  job: ReplanJob,
  request: ReplanRequest,
  { timeLimit = REPLAN_SECONDS, signal, onProgress }: JobSettings<BookPlan>,
): Promise<ProposalWithLedger> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const timed = async <Result>(work: Promise<Result>): Promise<[Result, number]> => [await work, elapsed()];
  let best: BookPlan | undefined;
  const offer = (plan: BookPlan): BookPlan => {
    const earlier = best;
    best = earlier ? betterPlan(earlier, plan) : plan;
    if (!earlier || best.objective < earlier.objective) onProgress?.(best);
    return best;
  };

  const input = { ...job, ...request };
  const [[first, planning], [before, simulating]] = await Promise.all([
    timed(runJob("planBook", { ...input, runner: 0 }, { timeLimit: 0 }).then(offer)),
    timed(request.chances === false ? Promise.resolve(undefined) : runJob("prospects", job)),
  ]);
  // Wording the proposal repeats the work of both, in a worker that has warmed up since.
  const left = timeLimit - elapsed() - 0.6 * (planning + simulating);
  if (first.status !== "optimal" && left > planning / 2 && !signal?.aborted) {
    const stop = new AbortController();
    const settings = {
      timeLimit: left,
      signal: AbortSignal.any([stop.signal, ...(signal ? [signal] : [])]),
      onProgress: offer,
      anytime: true,
    };
    const runners = Array.from({ length: Math.min(MOST_RUNNERS, availableParallelism()) }, async (_, runner) => {
      if (offer(await runJob("planBook", { ...input, runner }, settings)).status === "optimal") stop.abort();
    });
    await Promise.all(runners).finally(() => stop.abort());
  }
  return runJob("propose", { ...job, plan: best!, before });
}
