import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { dataError, type Fault, PlanningError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import { bundleFile } from "./bundle.ts";
import type { CallLine, Failure } from "./protocol.ts";
import type { Call, Route } from "../../api/route.ts";
import type { Session } from "../../api/session.ts";

export type Handler = (request: Request) => Promise<Response>;

interface HandlerSettings {
  session: Session;
  routes: Record<string, Route<unknown, unknown, unknown>>;
  /** The folder of the built window. */
  bundle: string;
}

/** A file travels as base64, a third longer than itself. */
const BODY_BYTES = Math.ceil((limits.fileBytes * 4) / 3) + 2 ** 20;
const EARLY_CANCELS_KEPT = 100;

const SECURITY_HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self' blob:",
    // Mantine and the charts write styles as they draw.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; "),
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-resource-policy": "same-origin",
};

const JSON_LINES = { "content-type": "application/jsonl; charset=utf-8", "cache-control": "no-store" };

function failureOf(error: unknown): Failure {
  if (error instanceof PlanningError) return { kind: error.kind, faults: error.faults };
  console.error(error);
  const message = `Strokeplan failed through a fault of its own: ${error instanceof Error ? error.message : error}`;
  return { kind: "bug", faults: [{ severity: "error", message, fix: "Try again. If it fails again, report it." }] };
}

/** An answer of one failure line, for a call that never reaches a route. */
export function refusal(status: number, message: string, fix: string): Response {
  const line: CallLine = { type: "failure", value: failureOf(dataError(message, fix)) };
  return new Response(`${JSON.stringify(line)}\n`, { status, headers: { ...JSON_LINES, ...SECURITY_HEADERS } });
}

function checkedInput(route: Route<unknown, unknown, unknown>, body: string): unknown {
  let input: unknown;
  try {
    input = body === "" ? undefined : JSON.parse(body);
  } catch {
    throw dataError("The request is not JSON.", "Reload the window.");
  }
  const checked = route.input.safeParse(input);
  if (checked.success) return checked.data;
  const faults = checked.error.issues.map(({ path, message }): Fault => {
    return {
      severity: "error",
      message: `${path.join(".") || "Request"}: ${message}.`,
      fix: "Correct it and try again.",
    };
  });
  throw new PlanningError("data", faults);
}

/** Streams the progress of `work`, then its result or failure. */
function streamCall(work: (onProgress: Call<unknown>["onProgress"]) => Promise<unknown>, abort: () => void): Response {
  const encoder = new TextEncoder();
  let open = true;
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (line: CallLine): void => {
        if (open) controller.enqueue(encoder.encode(`${JSON.stringify(line)}\n`));
      };
      void work((value) => send({ type: "progress", value }))
        .then((value) => send({ type: "result", value: value ?? null }))
        .catch((error: unknown) => send({ type: "failure", value: failureOf(error) }))
        .finally(() => {
          if (open) controller.close();
          open = false;
        });
    },
    // The page was closed or reloaded.
    cancel() {
      open = false;
      abort();
    },
  });
  return new Response(stream, { headers: JSON_LINES });
}

/** The window's files and the calls of protocol.ts. Electron and the loopback server both mount this. It never throws. */
export function createHandler({ session, routes, bundle }: HandlerSettings): Handler {
  const running = new Map<string, AbortController>();
  // A cancel travels on another connection, and can overtake its call.
  const cancelledEarly = new Set<string>();
  const app = new Hono();

  app.use(async (context, next) => {
    await next();
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.res.headers.set(name, value);
  });

  const tooLarge = (): Response =>
    refusal(413, `The file is larger than ${limits.fileBytes / 2 ** 20} MB.`, "Split it, or leave out unused sheets.");

  app.post("/api/call/:route{.+}", bodyLimit({ maxSize: BODY_BYTES, onError: tooLarge }), async (context) => {
    const name = context.req.param("route");
    if (!Object.hasOwn(routes, name)) return refusal(404, `There is no call named "${name}".`, "Reload the window.");
    const body = await context.req.text();
    const id = context.req.query("id") ?? crypto.randomUUID();
    const controller = new AbortController();
    if (cancelledEarly.delete(id)) controller.abort();
    running.set(id, controller);
    const work = async (onProgress: Call<unknown>["onProgress"]): Promise<unknown> => {
      try {
        const input = checkedInput(routes[name], body);
        return await routes[name].run(input, { session, signal: controller.signal, onProgress });
      } finally {
        if (running.get(id) === controller) running.delete(id);
      }
    };
    return streamCall(work, () => controller.abort());
  });

  app.post("/api/cancel/:id", (context) => {
    const id = context.req.param("id");
    if (running.has(id)) running.get(id)!.abort();
    else cancelledEarly.add(id);
    if (cancelledEarly.size > EARLY_CANCELS_KEPT) cancelledEarly.delete(cancelledEarly.values().next().value!);
    return context.body(null, 204);
  });

  app.get("*", async (context) => (await bundleFile(bundle, context.req.path)) ?? context.notFound());

  return async (request) => app.fetch(request);
}
