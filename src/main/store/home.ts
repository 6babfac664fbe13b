import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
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
  mkdirSync(home, { recursive: true });
  for (let n = 1; ; n++) {
    const path = join(home, `${name}${n > 1 ? ` ${n}` : ""}${WORKSPACE_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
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
