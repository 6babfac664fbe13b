import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { app, type BrowserWindow, dialog, type DownloadItem } from "electron";
import { PlanningError } from "../../../shared/basics/faults.ts";
import type { DesktopHost } from "../../api/session.ts";
import { WORKSPACE_EXTENSION } from "../../workspace/home.ts";

const filters = [{ name: "Strokeplan workspace", extensions: [WORKSPACE_EXTENSION.slice(1)] }];

export function showFailure(error: unknown): void {
  if (error instanceof PlanningError) dialog.showErrorBox("Strokeplan could not do that", error.message);
  else dialog.showErrorBox("Strokeplan failed through a fault of its own", (error as Error).stack ?? String(error));
}

async function askForExisting(window: BrowserWindow): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: "Open a workspace",
    filters: [...filters, { name: "All files", extensions: ["*"] }],
    properties: ["openFile"],
  });
  return filePaths[0];
}

async function askForNew(window: BrowserWindow, title: string, defaultPath: string): Promise<string | undefined> {
  const properties = ["createDirectory" as const, "showOverwriteConfirmation" as const];
  const { canceled, filePath } = await dialog.showSaveDialog(window, { title, defaultPath, filters, properties });
  if (canceled) return undefined;
  if (filePath.toLowerCase().endsWith(WORKSPACE_EXTENSION)) return filePath;
  // Linux's dialogs add no extension, so they have not asked about replacing the file that has it.
  const path = filePath + WORKSPACE_EXTENSION;
  return existsSync(path) ? askForNew(window, title, path) : path;
}

export function chooseFile(
  window: BrowserWindow,
  kind: Parameters<DesktopHost["chooseFile"]>[0],
): Promise<string | undefined> {
  if (kind === "open") return askForExisting(window);
  const [title, name] = kind === "new" ? ["New workspace", "Workspace"] : ["Save a copy", "Workspace copy"];
  return askForNew(window, title, join(app.getPath("documents"), name + WORKSPACE_EXTENSION));
}

/** An export from the page is a download. Left alone, Electron titles its dialog with a blob address, and fails in silence. */
export function followDownload(item: DownloadItem): void {
  const name = item.getFilename();
  const extension = extname(name).slice(1);
  item.setSaveDialogOptions({
    title: `Save ${name}`,
    defaultPath: join(app.getPath("documents"), name),
    filters: extension ? [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }] : [],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  const report = (_: unknown, state: string): void => {
    if (state !== "interrupted") return;
    const fix = "Close it if it is open in another program, check that the disk has room, or choose another folder.";
    dialog.showErrorBox("The file was not saved", `${item.getSavePath() || name} could not be written. ${fix}`);
  };
  item.once("done", report);
  // A download that could be resumed is never done, so it is ended here.
  item.on("updated", (event, state) => {
    if (state !== "interrupted") return;
    item.cancel();
    report(event, state);
  });
}
