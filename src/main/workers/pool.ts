import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PlanningError, stoppedError } from "../../shared/basics/faults.ts";
import { packageRoot, runsFromSource } from "../package-root.ts";
import type { JobMessage, JobRequest } from "./messages.ts";

export interface JobSettings<Progress> {
  /** Seconds. Default: none. */
  timeLimit?: number;
  /** Aborting asks the job for its best answer so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /**
   * The job's progress is an answer, or this finds one in it. The last stands in where the job is slow to stop, as a
   * solver can be.
   */
  anytime?: boolean | ((progress: Progress) => unknown);
}

const WORKER_FILE = join(packageRoot, runsFromSource ? "src/main/hosts/worker/main.ts" : "out/main/worker.js");
/** Deep bills need the stack. The room for young objects would by default grow to 200 MB in each worker. */
const RESOURCE_LIMITS = { stackSizeMb: 64, maxYoungGenerationSizeMb: 48 };
const IDLE_WORKERS = 2;
/** The solver's memory never shrinks, so a worker that has grown past this is ended after its job. */
const MOST_BYTES_KEPT = 200 * 2 ** 20;
/** How long a cancelled job may take to hand over its answer before its worker is ended. */
const GRACE_MS = 5_000;
const ANYTIME_GRACE_MS = 1_500;

// Workers are kept between jobs: loading the solver and warming the compiler take longer than many searches.
const idle: Worker[] = [];

function takeWorker(): Worker {
  const worker = idle.pop() ?? new Worker(WORKER_FILE, { execArgv: [], resourceLimits: RESOURCE_LIMITS });
  worker.ref();
  return worker;
}

function returnWorker(worker: Worker, bytesHeld = 0): void {
  worker.unref();
  if (idle.length < IDLE_WORKERS && bytesHeld <= MOST_BYTES_KEPT) idle.push(worker);
  else void worker.terminate();
}

/** Starts a worker ahead of the first job. */
export function warmUp(): void {
  returnWorker(takeWorker());
}

/** A job is `(input, search: Search<Progress>) => result`, on plain data. */
type Job = (input: never, search: never) => unknown;

export type JobInput<Of extends Job> = Parameters<Of>[0];
type JobProgress<Of extends Job> =
  Parameters<Of> extends [unknown, { report(progress: infer Progress): void }] ? Progress : never;

export type JobRunner<Jobs extends Record<string, Job>> = <Name extends keyof Jobs & string>(
  name: Name,
  input: JobInput<Jobs[Name]>,
  settings?: JobSettings<JobProgress<Jobs[Name]>>,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

/** Calls one feature's jobs by name. It takes only their types, so their code is loaded by workers alone. */
export function jobRunner<Jobs extends Record<string, Job>>(): JobRunner<Jobs> {
  return runJob;
}

/** Runs a job off this thread. A crash there rejects this promise and nothing else. */
function runJob<Result, Progress>(
  name: string,
  input: unknown,
  { timeLimit, signal, onProgress, anytime }: JobSettings<Progress> = {},
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const worker = takeWorker();
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    const timers: NodeJS.Timeout[] = [];
    let latest: Result | undefined;

    const finish = (): void => {
      timers.forEach(clearTimeout);
      signal?.removeEventListener("abort", cancel);
      worker.off("message", receive).off("error", fail).off("exit", exited);
    };
    const abandon = (): void => {
      finish();
      void worker.on("error", () => {}).terminate();
    };
    const fail = (error: Error): void => {
      abandon();
      reject(error);
    };
    const settleForLatest = (): void => {
      if (latest === undefined) return;
      abandon();
      resolve(latest);
    };
    const exited = (code: number): void => fail(new Error(`The worker of "${name}" ended with status ${code}.`));
    const cancel = (): void => {
      Atomics.store(cancelFlag, 0, 1);
      timers.push(setTimeout(settleForLatest, ANYTIME_GRACE_MS));
      timers.push(
        setTimeout(() => (latest === undefined ? fail(stoppedError("an answer")) : settleForLatest()), GRACE_MS),
      );
    };
    const receive = (message: JobMessage): void => {
      if ("progress" in message) {
        const progress = message.progress as Progress;
        if (anytime) latest = ((anytime === true ? progress : anytime(progress)) as Result) ?? latest;
        return onProgress?.(progress);
      }
      finish();
      returnWorker(worker, message.bytesHeld);
      if ("result" in message) resolve(message.result as Result);
      else reject(new PlanningError(message.refusal.kind, message.refusal.faults));
    };

    worker.on("message", receive).on("error", fail).on("exit", exited);
    if (anytime && timeLimit !== undefined && timeLimit < 1e6) {
      timers.push(setTimeout(settleForLatest, 1000 * timeLimit + 2 * ANYTIME_GRACE_MS));
    }
    if (signal?.aborted) cancel();
    else signal?.addEventListener("abort", cancel);
    worker.postMessage({ name, input, timeLimit, cancelFlag } satisfies JobRequest);
  });
}
