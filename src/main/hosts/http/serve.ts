import { openSession } from "../../api/session.ts";
import { windowHandler } from "./window-handler.ts";
import { type LoopbackServer, serveOnLoopback } from "./loopback.ts";

/** A browser keeps the page's settings, such as its theme, by port. So the same one is tried first at each start. */
const USUAL_PORT = 17_611;

/** Opens a workspace, or the last one, and serves the window on it. */
export async function serveWindow(workspace: string | undefined, port?: number): Promise<LoopbackServer> {
  const session = await openSession(workspace);
  try {
    const handler = windowHandler(session);
    const server = await (port === undefined
      ? serveOnLoopback(handler, USUAL_PORT).catch(() => serveOnLoopback(handler))
      : serveOnLoopback(handler, port));
    return { address: server.address, close: () => server.close().finally(() => session.close()) };
  } catch (error) {
    session.close();
    throw error;
  }
}
