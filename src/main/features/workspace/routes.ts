import { existsSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { z } from "zod";
import { dataError, PlanningError } from "../../../shared/basics/faults.ts";
import { fixedToday } from "../../clock.ts";
import { keepCopy } from "../../files/write/replace.ts";
import { onFile } from "../../workspace/errors.ts";
import { freePath, recentPaths, typedPath, WORKSPACE_EXTENSION } from "../../workspace/home.ts";
import { placeWorkspace, workspaceImage } from "../../workspace/workspace.ts";
import { route } from "../../api/route.ts";
import { copyExample, listExamples, type Session, workspaceAt } from "../../api/session.ts";

const nothing = z.object({});
const note = z.object({ topic: z.string(), key: z.string() });

const where = z.object({ path: z.string().trim().min(1).optional() });

/** A typed path, else one from the desktop's dialog. Undefined where the planner cancels. */
async function choose(
  { host, home }: Session,
  kind: "open" | "new" | "save-copy",
  typed?: string,
): Promise<string | undefined> {
  if (typed !== undefined) return typedPath(home, typed);
  if (!host) throw dataError("No file was named.", "Give a name or a path.");
  return host.chooseFile(kind);
}

function switchTo(session: Session, path: string | undefined): string | null {
  if (path === undefined) return null;
  session.open(path);
  return session.workspace.path;
}

/** Writes a workspace other than the open one. A file is replaced only where the desktop's dialog has asked, and is kept. */
function placeBeside(session: Session, path: string, image: Uint8Array, confirmed: boolean): void {
  onFile(path, () => {
    if (!existsSync(path)) return;
    if (realpathSync(path) === realpathSync(session.workspace.path)) {
      throw dataError(`${path} is the open workspace, and each change is saved there already.`, "Choose another name.");
    }
    if (confirmed) keepCopy(path);
  });
  if (!placeWorkspace(path, image, { replace: confirmed })) {
    throw dataError(`There is already a file ${path}.`, "Choose another name.");
  }
}

/** Those last opened, then the others in the user's data folder. */
function knownPaths(home: string): string[] {
  const files = existsSync(home) ? onFile(home, () => readdirSync(home)) : [];
  const kept = files.filter((file) => file.endsWith(WORKSPACE_EXTENSION)).map((file) => join(home, file));
  return [...new Set([...recentPaths(home), ...kept])].filter((path) => existsSync(path));
}

export const workspaceRoutes = {
  snapshot: route(nothing, (_, { session: { workspace } }) => ({
    ...workspace.read(),
    path: workspace.path,
    name: parse(workspace.path).name,
    fixedToday: fixedToday(),
  })),

  /** Cheap enough to poll. The snapshot is out of date when either field differs from its own. */
  revision: route(nothing, (_, { session: { workspace } }) => ({
    revision: workspace.revision(),
    path: workspace.path,
  })),

  history: route(nothing, (_, { session: { workspace } }) => ({
    changes: workspace.history(),
    revision: workspace.revision(),
  })),

  /** Goes back to before a change. To undo a write that has just given a revision, pass that as both fields. */
  restore: route(
    z.object({ before: z.int(), revision: z.int(), path: z.string().optional() }),
    ({ path, ...options }, { session }) => workspaceAt(session, path).restore(options),
  ),

  /** Null where there is no such note. */
  readNote: route(note, ({ topic, key }, { session }): unknown => session.workspace.readNote(topic, key) ?? null),

  /** A value that is null or absent deletes the note. */
  writeNote: route(
    note.extend({ value: z.unknown().optional(), path: z.string().optional() }),
    ({ topic, key, value, path }, { session }) => {
      workspaceAt(session, path).writeNote(topic, key, value ?? undefined);
      return null;
    },
  ),

  /** What the workspace menu offers. */
  workspaces: route(nothing, (_, { session: { home, host, notices } }) => ({
    recent: knownPaths(home).map((path) => ({ path, name: parse(path).name })),
    examples: listExamples().map(({ name, title }) => ({ name, title })),
    home,
    hasDialogs: host !== undefined,
    notices,
  })),

  // Each of the next five gives the path of the workspace, or null where the planner cancels a dialog.

  openWorkspace: route(where, async ({ path }, { session }) => switchTo(session, await choose(session, "open", path))),

  newWorkspace: route(where, async (input, { session }) => {
    const path = await choose(session, "new", input.path);
    if (path !== undefined) placeBeside(session, path, workspaceImage({}), input.path === undefined);
    return switchTo(session, path);
  }),

  openExample: route(z.object({ name: z.string() }), async ({ name }, { session }) =>
    switchTo(session, await copyExample(session.home, name)),
  ),

  /** A browser hands over a file's content and not its path, so a copy is kept in the user's data folder. */
  openUpload: route(z.object({ name: z.string(), base64: z.string() }), ({ name, base64 }, { session }) => {
    const path = freePath(session.home, parse(name).name);
    if (!placeWorkspace(path, Buffer.from(base64, "base64"))) throw dataError(`${path} is taken.`, "Try again.");
    try {
      return switchTo(session, path);
    } catch (error) {
      rmSync(path);
      if (!(error instanceof PlanningError)) throw error;
      const faults = error.faults.map((fault) => ({ ...fault, message: fault.message.replace(path, () => name) }));
      throw new PlanningError(error.kind, faults);
    }
  }),

  /** The open workspace stays open. */
  saveCopy: route(where, async (input, { session }) => {
    const path = await choose(session, "save-copy", input.path);
    if (path === undefined) return null;
    placeBeside(session, path, session.workspace.image(), input.path === undefined);
    return resolve(path);
  }),

  /** The content of a copy, for a browser to download. */
  downloadCopy: route(nothing, (_, { session: { workspace } }) => ({
    name: parse(workspace.path).name + WORKSPACE_EXTENSION,
    base64: workspace.image().toString("base64"),
  })),
};
