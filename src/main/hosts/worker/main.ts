import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { PlanningError } from "../../../shared/basics/faults.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { jobs } from "./catalogue.ts";
import { startSearch } from "../../workers/search.ts";
import type { JobMessage, JobRequest } from "../../workers/messages.ts";

type AnyJob = (input: unknown, search: Search<unknown>) => unknown;

const post = (message: JobMessage): void => parentPort!.postMessage(message);

async function run({ name, input, timeLimit, cancelFlag }: JobRequest): Promise<void> {
  const search = startSearch<unknown>({
    timeLimit,
    cancelled: () => Atomics.load(cancelFlag, 0) === 1,
    onProgress: (progress) => post({ progress }),
  });
  try {
    const result: unknown = await (jobs as Record<string, AnyJob>)[name](input, search);
    const { total_heap_size, external_memory } = getHeapStatistics();
    post({ result, bytesHeld: total_heap_size + external_memory });
  } catch (error) {
    // A bug ends the worker, whose solver may be in any state. The pool reports it and starts another.
    if (!(error instanceof PlanningError)) throw error;
    post({ refusal: { kind: error.kind, faults: error.faults } });
  }
}

parentPort!.on("message", (request: JobRequest) => void run(request));
