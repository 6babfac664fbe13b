import { join } from "node:path";
import { BrowserWindow, dialog, Menu } from "electron";
import { packageRoot } from "../../package-root.ts";

export const ICON = join(packageRoot, "resources", "icon.png");

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: "Strokeplan",
    icon: ICON,
    width: 1360,
    height: 860,
    minWidth: 900,
    minHeight: 560,
    // Electron keeps the size and place under this name.
    name: "main",
    windowStatePersistence: true,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const contents = window.webContents;

  // Electron has no context menu of its own.
  contents.on("context-menu", (_, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable ? (["cut", "copy", "paste", "selectAll"] as const) : (["copy"] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });

  // Unanswered, a page that objects to closing would keep the window open without a word.
  contents.on("will-prevent-unload", (event) => {
    const question = { message: "Some changes are not saved yet.", buttons: ["Stay", "Leave"], cancelId: 0 };
    if (dialog.showMessageBoxSync(window, { type: "warning", ...question }) === 1) event.preventDefault();
  });

  contents.on("render-process-gone", (_, { reason }) => {
    if (reason === "clean-exit") return;
    const message = `The window stopped (${reason}). What was saved in the workspace is safe.`;
    void dialog
      .showMessageBox(window, { type: "error", message, buttons: ["Reload", "Close"], cancelId: 1 })
      .then(({ response }) => (response === 0 ? contents.reload() : window.close()));
  });
  return window;
}

/** Gives the page a `strokeplan:command` event, so it needs no preload script. In a text field, undo is the field's. */
export async function sendCommand({ webContents: contents }: BrowserWindow, command: string): Promise<void> {
  const typing = `document.activeElement?.matches("input:read-write, textarea:read-write")`;
  if ((command === "undo" || command === "redo") && (await contents.executeJavaScript(typing))) contents[command]();
  else {
    const event = `new CustomEvent("strokeplan:command", { detail: ${JSON.stringify(command)} })`;
    // As a user's gesture, it may open a file chooser.
    await contents.executeJavaScript(`window.dispatchEvent(${event})`, true);
  }
}
