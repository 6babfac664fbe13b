import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { PlanningError } from "../../../shared/basics/faults.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { jobs } from "./catalogue.ts";
import { startSearch } from "../../workers/search.ts";
import type { JobEnding, JobMessage, JobRequest } from "../../workers/messages.ts";

type AnyJob = (input: unknown, search: Search<unknown>) => unknown;

const post = (message: JobMessage): void => parentPort!.postMessage(message);

function end(ending: JobEnding): void {
  const { total_heap_size, external_memory } = getHeapStatistics();
  post({ ...ending, bytesHeld: total_heap_size + external_memory });
}

async function run({ name, input, timeLimit, cancelFlag }: JobRequest): Promise<void> {
  const search = startSearch<unknown>({
    timeLimit,
    cancelled: () => Atomics.load(cancelFlag, 0) === 1,
    onProgress: (progress) => post({ progress }),
  });
  try {
    end({ result: await (jobs as Record<string, AnyJob>)[name](input, search) });
  } catch (error) {
    // A bug ends the worker, whose solver may be in any state. The pool reports it and starts another.
    if (!(error instanceof PlanningError)) throw error;
    end({ refusal: { kind: error.kind, faults: error.faults } });
  }
}

parentPort!.on("message", (request: JobRequest) => void run(request));
