import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { dataError, type Fault, PlanningError } from "../../shared/basics/faults.ts";
import { completeTables } from "../../shared/data/schema/tables.ts";
import { addedErrors } from "../../shared/data/validate/validate.ts";
import { readData } from "../files/read/read.ts";
import { packageRoot } from "../package-root.ts";
import { freePath, homeFolder, recentPaths, rememberPath } from "../workspace/home.ts";
import { createWorkspace, openWorkspace, type Workspace } from "../workspace/workspace.ts";

/** What the desktop adds to a session. A browser has none of it. */
export interface DesktopHost {
  /** Shows a native dialog for a workspace file. Undefined where the planner cancels. */
  chooseFile(kind: "open" | "new" | "save-copy"): Promise<string | undefined>;
}

/** What one window has open. */
export interface Session {
  /** It changes when the planner opens another, so do not keep it. */
  readonly workspace: Workspace;
  readonly host?: DesktopHost;
  /** The user's data folder. */
  readonly home: string;
  /** What the planner should know of the opening: why the last workspace was passed over, or errors in this one. */
  readonly notices: Fault[];
  /** Switches to another workspace. Where that is refused, the present one stays open. */
  open(path: string): void;
  close(): void;
}

/** The open workspace, for a write that is meant for the one at `path`: a second tab may have opened another. */
export function workspaceAt({ workspace }: Session, path = workspace.path): Workspace {
  if (path === workspace.path) return workspace;
  throw dataError(`${path} is no longer the open workspace. Nothing was saved.`, "Open it again.");
}

const FIRST_EXAMPLE = "milling-machine";

const examplesFolder = join(packageRoot, "examples");

/** The examples that come with the product: folders of CSV files, and JSON files. */
export function listExamples(): { name: string; title: string; path: string }[] {
  return readdirSync(examplesFolder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || entry.name.endsWith(".json"))
    .map((entry) => {
      const { name } = parse(entry.name);
      const title = name[0].toUpperCase() + name.slice(1).replaceAll("-", " ");
      return { name, title, path: join(examplesFolder, entry.name) };
    });
}

/** Makes a new workspace from an example, in the user's data folder, and gives its path. */
export async function copyExample(home: string, name: string): Promise<string> {
  const example = listExamples().find((candidate) => candidate.name === name);
  if (!example) throw dataError(`There is no example "${name}".`, "Choose one from the list.");
  const { tables } = await readData(example.path);
  const path = freePath(home, example.title);
  createWorkspace(path, tables);
  return path;
}

/** Opens `path`, making it if need be. With no path: the last workspace, or on the first start a copy of an example. */
export async function openSession(path?: string, host?: DesktopHost, home = homeFolder()): Promise<Session> {
  const notices: Fault[] = [];
  let workspace =
    path === undefined
      ? (openLast(home, notices) ?? openWorkspace(await copyExample(home, FIRST_EXAMPLE)))
      : openWorkspace(path, { create: true });
  const welcome = (): void => {
    rememberPath(home, workspace.path);
    notices.push(...standingErrors(workspace));
  };
  welcome();
  return {
    get workspace() {
      return workspace;
    },
    host,
    home,
    notices,
    open(next) {
      const opened = openWorkspace(next);
      workspace.close();
      workspace = opened;
      notices.length = 0;
      welcome();
    },
    close: () => workspace.close(),
  };
}

/** Only another tool can have left these. The workspace opens all the same, so that they can be mended. */
function standingErrors(workspace: Workspace): Fault[] {
  const [first] = addedErrors(completeTables(), workspace.read().tables);
  if (!first) return [];
  const message = `The tables hold errors, and results cannot be trusted. The first: ${first.message}`;
  return [{ ...first, message, fix: "Mend them on the Data screen." }];
}

function passedOver(fault: Fault): Fault {
  return { ...fault, message: `This is not the workspace that you last used. ${fault.message}` };
}

function openLast(home: string, notices: Fault[]): Workspace | undefined {
  for (const path of recentPaths(home)) {
    try {
      return openWorkspace(path);
    } catch (error) {
      if (!(error instanceof PlanningError)) throw error;
      if (!notices.length) notices.push(...error.faults.map(passedOver));
    }
  }
  return undefined;
}
