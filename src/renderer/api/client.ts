import type { CallLine, Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteInput, RouteName, RouteProgress, RouteResult } from "../../main/hosts/http/routes.ts";
import { PlanningError } from "../../shared/basics/faults.ts";

interface CallOptions<Progress> {
  onProgress?: (progress: Progress) => void;
  /** Asks the route to stop. The call still ends as the route ends it: a search answers with its best so far. */
  signal?: AbortSignal;
}

class CallError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.faults.map((fault) => fault.message).join("\n"));
    this.failure = failure;
  }
}

function bug(message: string, fix: string): Failure {
  return { kind: "bug", faults: [{ severity: "error", message, fix }] };
}

/** Anything caught, as faults that can be shown. */
export function failureOf(error: unknown): Failure {
  if (error instanceof CallError) return error.failure;
  if (error instanceof PlanningError) return { kind: error.kind, faults: error.faults };
  const message = error instanceof Error ? error.message : String(error);
  return bug(`Something went wrong inside Strokeplan: ${message}`, "Your data is unchanged. Try again.");
}

function unreachable(): CallError {
  const fix = "Start Strokeplan again and open the address that it prints. All that you saved is in the workspace.";
  return new CallError(bug("The window has lost contact with Strokeplan.", fix));
}

function post(path: string, body?: unknown): Promise<Response> {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  const headers = { "content-type": "application/json", ...(token && { "x-strokeplan-token": token }) };
  return fetch(`/api/${path}`, { method: "POST", headers, body: JSON.stringify(body) }).catch(() => {
    throw unreachable();
  });
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => {
      throw unreachable();
    });
    if (done) break;
    const lines = value.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield* lines.filter(Boolean);
  }
  if (unfinished) yield unfinished;
}

/** Runs a route. What it throws goes through `failureOf`. */
export async function call<Name extends RouteName>(
  name: Name,
  input: RouteInput<Name>,
  { onProgress, signal }: CallOptions<RouteProgress<Name>> = {},
): Promise<RouteResult<Name>> {
  const id = crypto.randomUUID();
  const cancel = (): void => void post(`cancel/${id}`, {}).catch(() => {});
  const response = await post(`call/${name}?id=${id}`, input);
  // Only now: a cancel that overtook its call would be lost.
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  try {
    for await (const text of linesOf(response)) {
      if (!response.ok && !text.startsWith('{"type"')) break;
      const line = JSON.parse(text) as CallLine<RouteResult<Name>, RouteProgress<Name>>;
      if (line.type === "result") return line.value;
      if (line.type === "failure") throw new CallError(line.value);
      onProgress?.(line.value);
    }
    throw unreachable();
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
}
