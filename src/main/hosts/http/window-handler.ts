import { join } from "node:path";
import { warmUp } from "../../workers/pool.ts";
import { packageRoot } from "../../package-root.ts";
import { createHandler, type Handler } from "./handler.ts";
import { routes } from "./routes.ts";
import type { Session } from "../../api/session.ts";

/** The product's own handler: every route, and the built window. */
export function windowHandler(session: Session): Handler {
  warmUp();
  return createHandler({ session, routes, bundle: join(packageRoot, "out", "renderer") });
}
