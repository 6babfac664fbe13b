import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PlanningError, stoppedError } from "../../shared/model/faults.ts";
import { packageRoot, runsFromSource } from "../package-root.ts";
import type { JobInput, JobName, JobProgress, JobResult } from "./catalogue.ts";
import type { JobMessage, JobRequest } from "./messages.ts";

export interface JobSettings<Progress> {
  /** Seconds. Default: none. */
  timeLimit?: number;
  /** Aborting asks the job for its best answer so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const WORKER_FILE = join(packageRoot, runsFromSource ? "src/main/jobs/worker.ts" : "out/main/worker.js");
const IDLE_WORKERS = 2;
/** How long a cancelled job may take to hand over its answer before its worker is ended. */
const GRACE_MS = 5_000;

// Workers are kept between jobs: loading the solver and warming the compiler take longer than many searches.
const idle: Worker[] = [];

function takeWorker(): Worker {
  const worker = idle.pop() ?? new Worker(WORKER_FILE, { execArgv: [], resourceLimits: { stackSizeMb: 64 } });
  worker.ref();
  return worker;
}

function returnWorker(worker: Worker): void {
  worker.unref();
  if (idle.length < IDLE_WORKERS) idle.push(worker);
  else void worker.terminate();
}

/** Starts a worker ahead of the first job. */
export function warmUp(): void {
  returnWorker(takeWorker());
}

/** Runs a job off this thread. A crash there rejects this promise and nothing else. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  { timeLimit, signal, onProgress }: JobSettings<JobProgress<Name>> = {},
): Promise<JobResult<Name>> {
  return new Promise((resolve, reject) => {
    const worker = takeWorker();
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    let deadline: NodeJS.Timeout | undefined;

    const finish = (): void => {
      clearTimeout(deadline);
      signal?.removeEventListener("abort", cancel);
      worker.off("message", receive).off("error", fail).off("exit", exited);
    };
    const fail = (error: Error): void => {
      finish();
      void worker.on("error", () => {}).terminate();
      reject(error);
    };
    const exited = (code: number): void => fail(new Error(`The worker of "${name}" ended with status ${code}.`));
    const cancel = (): void => {
      Atomics.store(cancelFlag, 0, 1);
      deadline = setTimeout(() => fail(stoppedError("an answer")), GRACE_MS);
    };
    const receive = (message: JobMessage): void => {
      if ("progress" in message) return onProgress?.(message.progress as JobProgress<Name>);
      finish();
      returnWorker(worker);
      if ("result" in message) resolve(message.result as JobResult<Name>);
      else reject(new PlanningError(message.refusal.kind, message.refusal.faults));
    };

    worker.on("message", receive).on("error", fail).on("exit", exited);
    if (signal?.aborted) cancel();
    else signal?.addEventListener("abort", cancel);
    worker.postMessage({ name, input, timeLimit, cancelFlag } satisfies JobRequest);
  });
}
