import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onFile } from "./errors.ts";
import { placeFile } from "./place-file.ts";

export const WORKSPACE_EXTENSION = ".strokeplan";

const MOST_RECENT = 12;

/** The folder for the user's own data: the list of recent workspaces, and workspaces made without a path. */
export function homeFolder(): string {
  const { STROKEPLAN_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (STROKEPLAN_HOME) return resolve(STROKEPLAN_HOME);
  if (process.platform === "win32") return join(APPDATA || join(homedir(), "AppData", "Roaming"), "Strokeplan");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Strokeplan");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "strokeplan");
}

/** A path in the home folder that no file has yet. */
export function freePath(home: string, name: string): string {
  onFile(home, () => mkdirSync(home, { recursive: true }));
  const stem =
    name
      .replace(/[<>:"/\\|?*\p{Cc}]+/gu, " ")
      .trim()
      .slice(0, 60) || "Workspace";
  for (let n = 1; ; n++) {
    const path = join(home, `${stem}${n > 1 ? ` ${n}` : ""}${WORKSPACE_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}

/** The file that a typed name or path means. A bare name is in the home folder. */
export function typedPath(home: string, typed: string): string {
  // Windows copies a path with quotes around it.
  const path = resolve(home, typed.replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, homedir));
  if (dirname(path) === home) onFile(home, () => mkdirSync(home, { recursive: true }));
  const named = path.endsWith(WORKSPACE_EXTENSION) || existsSync(path);
  return named ? path : path + WORKSPACE_EXTENSION;
}

/** The workspaces last opened, the latest first. */
export function recentPaths(home: string): string[] {
  try {
    const paths = JSON.parse(readFileSync(join(home, "recent.json"), "utf8")) as unknown[];
    return paths.filter((path) => typeof path === "string");
  } catch {
    return [];
  }
}

export function rememberPath(home: string, path: string): void {
  const paths = [...new Set([path, ...recentPaths(home)])].slice(0, MOST_RECENT);
  try {
    mkdirSync(home, { recursive: true });
    placeFile(join(home, "recent.json"), JSON.stringify(paths, undefined, 2), { replace: true });
  } catch {
    // The list is a convenience: a home folder that cannot be written must not keep a workspace shut.
  }
}
