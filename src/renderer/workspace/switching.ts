import { call } from "../api/client.ts";
import { refreshSnapshot } from "../api/snapshot.ts";
import { bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { notifyDone } from "../components/notify.tsx";
import { whenSaved } from "../data/editor.ts";
import { firstScreen, goTo } from "../state/navigation.ts";

export type FileCommand = "new" | "open" | "save-copy";

/** Opens another workspace through a route, once this one's edits are saved. The route gives null if cancelled. */
export async function switchWorkspace(open: () => Promise<string | null>): Promise<void> {
  await whenSaved();
  if ((await open()) === null) return;
  await refreshSnapshot();
  goTo(firstScreen());
}

/** With no path, the desktop asks for one. */
export async function runFileCommand(command: FileCommand, path?: string): Promise<void> {
  if (command === "new") return switchWorkspace(() => call("newWorkspace", { path }));
  if (command === "open") return switchWorkspace(() => call("openWorkspace", { path }));
  await whenSaved();
  const saved = await call("saveCopy", { path });
  if (saved !== null) notifyDone(`Saved a copy as ${saved}`);
}

export async function downloadCopy(): Promise<void> {
  await whenSaved();
  const { name, base64 } = await call("downloadCopy", {});
  download(name, bytesOf(base64));
}
