import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { dataError } from "../../../shared/basics/faults.ts";
import { type Handler, refusal } from "./handler.ts";

const LOOPBACK = "127.0.0.1";
const FIX = "Open the whole address that Strokeplan printed when it started.";

export interface LoopbackServer {
  /** The page's address. The token is in its fragment, which a browser neither sends nor passes on. */
  address: string;
  close(): Promise<void>;
}

function sameText(given: string, secret: string): boolean {
  const a = Buffer.from(given);
  const b = Buffer.from(secret);
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Any page in the user's browser, and any other user of the machine, can reach a loopback port. */
function guard({ headers, method }: Request, port: number, token: string): Response | undefined {
  const host = headers.get("host");
  // A page that points its own name at 127.0.0.1 still sends that name.
  if (![LOOPBACK, "localhost"].some((name) => host === new URL(`http://${name}:${port}`).host))
    return refusal(403, "The request is addressed to another host.", FIX);
  if (headers.has("origin") && headers.get("origin") !== `http://${host}`)
    return refusal(403, "The request comes from another site.", FIX);
  // GET and HEAD reach only the window's own files, which hold no data.
  if (method !== "GET" && method !== "HEAD" && !sameText(headers.get("x-strokeplan-token") ?? "", token))
    return refusal(401, "This page lacks the key of the running Strokeplan.", FIX);
  return undefined;
}

/** Serves the handler on 127.0.0.1. Port 0 takes any free one. */
export async function serveOnLoopback(handler: Handler, wantedPort = 0): Promise<LoopbackServer> {
  const token = randomBytes(24).toString("base64url");
  const answer = (request: Request): Response | Promise<Response> => guard(request, port, token) ?? handler(request);
  const server = createServer(getRequestListener(answer, { overrideGlobalObjects: false }));
  try {
    await once(server.listen(wantedPort, LOOPBACK), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const why = code === "EADDRINUSE" ? "is in use" : "may not be used by this account";
    throw dataError(`Port ${wantedPort} ${why}.`, "Give another with --port, or leave it out to get a free one.");
  }
  const { port } = server.address() as AddressInfo;
  return {
    address: `http://${LOOPBACK}:${port}/#token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
