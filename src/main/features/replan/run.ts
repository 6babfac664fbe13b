import { availableParallelism } from "node:os";
import type { ProposalWithLedger } from "../../../shared/book/proposal.ts";
import { type PlanRound, planSafely } from "../../../shared/book/safe-plan.ts";
import { betterPlan, type BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { jobRunner, type JobSettings } from "../../workers/pool.ts";
import type { PlanJob, ReplanJob, replanJobs } from "./jobs.ts";
import type { ReplanRequest } from "./request.ts";

const runJob = jobRunner<typeof replanJobs>();

export const REPLAN_SECONDS = 10;
/** Searches side by side. Each holds a copy of the book, so more would cost more memory than they gain. */
const MOST_RUNNERS = 2;
/** Wording a proposal repeats the first plan's framing and the simulation, in a worker that has warmed up since. */
const WARM_SHARE = 0.9;

/** Searches on both cores for a plan that beats `best`. A proof by either ends both. */
async function searchSideBySide(
  job: PlanJob,
  best: BookPlan | undefined,
  { timeLimit, signal, onProgress }: JobSettings<BookPlan>,
): Promise<BookPlan> {
  const offer = (plan: BookPlan): BookPlan => {
    const earlier = best;
    best = earlier ? betterPlan(earlier, plan) : plan;
    if (!earlier || best.objective < earlier.objective) onProgress?.(best);
    return best;
  };
  const stop = new AbortController();
  const settings = {
    timeLimit,
    signal: AbortSignal.any([stop.signal, ...(signal ? [signal] : [])]),
    onProgress: offer,
    anytime: true,
  };
  const runners = Array.from({ length: Math.min(MOST_RUNNERS, availableParallelism()) }, async (_, runner) => {
    if (offer(await runJob("planBook", { ...job, runner }, settings)).status === "optimal") stop.abort();
  });
  await Promise.all(runners).finally(() => stop.abort());
  return best!;
}

/** Plans the book and words the plan as a proposal, all within the time limit. */
export async function runReplan(
  job: ReplanJob,
  request: ReplanRequest,
  { timeLimit = REPLAN_SECONDS, signal, onProgress }: JobSettings<BookPlan>,
): Promise<ProposalWithLedger> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const input = { ...job, ...request };
  const [{ plan: first, seconds: planning }, { before, seconds: simulating }] = await Promise.all([
    runJob("firstPlan", input).then((result) => {
      onProgress?.(result.plan);
      return result;
    }),
    request.chances === false && !request.safe ? { before: undefined, seconds: 0 } : runJob("prospects", job),
  ]);
  const secondsFor = (rounds: number): number =>
    (timeLimit - elapsed()) / rounds - WARM_SHARE * (planning + simulating);
  const outOfTime = (): boolean => secondsFor(1) < planning / 2 || Boolean(signal?.aborted);

  const planRound: PlanRound = async (options, rounds) => {
    const seconds = Math.max(0, secondsFor(rounds));
    const settings = { timeLimit: seconds, signal, onProgress };
    const searches = options.buffers ? rounds < Infinity : first.status !== "optimal" && !outOfTime();
    const plan = searches
      ? await searchSideBySide({ ...input, ...options }, options.buffers ? undefined : first, settings)
      : first;
    return runJob("propose", { ...job, plan, before });
  };
  return request.safe ? planSafely(before!, planRound, outOfTime) : planRound({}, 1);
}
