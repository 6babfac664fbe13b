import type { Fault, PlanningError } from "../../../shared/basics/faults.ts";

/*
 * A call is `POST /api/call/<route>?id=<call id>` with the input as JSON. The answer is JSON Lines: any number of
 * progress lines, then one result or failure. `POST /api/cancel/<call id>` aborts it, since Electron's requests
 * carry no abort signal. On loopback, the page's address carries `#token=<token>`, and each call sends it in the
 * header `x-strokeplan-token`.
 */

export interface Failure {
  kind: PlanningError["kind"] | "bug";
  faults: Fault[];
}

export type CallLine<Result = unknown, Progress = unknown> =
  { type: "progress"; value: Progress } | { type: "result"; value: Result } | { type: "failure"; value: Failure };
