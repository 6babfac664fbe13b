import { openSession } from "../api/session.ts";
import { windowHandler } from "../api/window-handler.ts";
import { type LoopbackServer, serveOnLoopback } from "./loopback.ts";

/** Opens a workspace, or the last one, and serves the window on it. */
export async function serveWindow(workspace: string | undefined, port?: number): Promise<LoopbackServer> {
  const session = await openSession(workspace);
  try {
    const server = await serveOnLoopback(windowHandler(session), port);
    return { address: server.address, close: () => server.close().finally(() => session.close()) };
  } catch (error) {
    session.close();
    throw error;
  }
}
