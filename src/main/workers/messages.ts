import type { Fault, PlanningError } from "../../shared/basics/faults.ts";

export interface JobRequest {
  name: string;
  input: unknown;
  timeLimit?: number;
  /** Set to 1 to cancel. It is shared memory because a solving worker reads no messages. */
  cancelFlag: Int32Array;
}

export type JobEnding = { result: unknown } | { refusal: { kind: PlanningError["kind"]; faults: Fault[] } };

export type JobMessage = { progress: unknown } | (JobEnding & { bytesHeld: number });
