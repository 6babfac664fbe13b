import type { Workspace } from "../store/workspace.ts";

/** What one window has open. */
export interface Session {
  readonly workspace: Workspace;
}
