import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { app, Menu, protocol } from "electron";
import { type DesktopHost, openSession } from "../../api/session.ts";
import { windowHandler } from "../http/window-handler.ts";
import { homeFolder, recentPaths } from "../../workspace/home.ts";
import { chooseFile, followDownload, showFailure } from "./dialogs.ts";
import { menuTemplate } from "./menu.ts";
import { confineContents, confineSession, isOwn, ORIGIN, SCHEME } from "./security.ts";
import { createWindow, ICON, sendCommand } from "./window.ts";

/** Where `npm run dev` serves the page, with hot reload. */
const DEV_SERVER = app.isPackaged ? undefined : process.env.STROKEPLAN_DEV_SERVER;

/** Unpackaged, the app's own folder comes first. Chromium's switches may stand anywhere. */
function workspaceArgument(): string | undefined {
  const path = process.argv.slice(1).filter((word) => !word.startsWith("-"))[process.defaultApp ? 1 : 0];
  return path && resolve(path);
}

/** Opens the window, and gives the function that brings it forward, on another workspace if one is named. */
async function openWindow(workspace: string | undefined): Promise<(path?: string) => void> {
  const host: DesktopHost = { chooseFile: (kind) => chooseFile(window, kind) };
  const session = await openSession(workspace, host).catch((error: unknown) => {
    if (!workspace) throw error;
    showFailure(error);
    return openSession(undefined, host);
  });
  app.on("will-quit", () => session.close());
  const handler = windowHandler(session);
  protocol.handle(SCHEME, (request) => {
    if (!isOwn(request.url)) return new Response(null, { status: 403 });
    if (!DEV_SERVER || request.method !== "GET") return handler(request);
    return fetch(DEV_SERVER + request.url.slice(ORIGIN.length), { headers: request.headers });
  });

  const window = createWindow();
  confineSession(window.webContents.session, DEV_SERVER);
  window.webContents.session.on("will-download", (_, item) => followDownload(item));
  const send = (command: string): void => void sendCommand(window, command).catch(showFailure);
  const showMenu = (): void => {
    const { path } = session.workspace;
    const recent = recentPaths(session.home).filter((other) => other !== path);
    Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(send, recent, process.platform === "darwin")));
    if (process.platform !== "linux") app.addRecentDocument(path);
  };
  showMenu();
  // The page loads anew after each switch of workspace.
  window.webContents.on("did-finish-load", showMenu);
  // It also rejects when a reload or a close cuts the loading short.
  await window.loadURL(`${ORIGIN}/`).catch(console.error);

  return (path) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path && path !== session.workspace.path) send(`open:${path}`);
  };
}

/** All of this comes before `ready`, which does not fire until this module has run: nothing here may be awaited. */
function start(): void {
  const userData = join(homeFolder(), "window");
  mkdirSync(userData, { recursive: true });
  app.setPath("userData", userData);
  let workspace = workspaceArgument();
  // Chromium reorders the arguments that it hands to the first instance, so the path goes as data.
  if (!app.requestSingleInstanceLock({ workspace: workspace ?? "" })) return app.quit();

  // The window asks for the sandbox itself. `app.enableSandbox()` would undo the --no-sandbox that an AppImage needs.
  app.setAboutPanelOptions({ applicationName: "Strokeplan", applicationVersion: app.getVersion(), iconPath: ICON });
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
  app.on("web-contents-created", (_, contents) => confineContents(contents));
  app.on("window-all-closed", () => app.quit());

  const opened = app
    .whenReady()
    .then(() => openWindow(workspace))
    .catch((error: unknown) => {
      showFailure(error);
      app.exit(1);
    });
  const bringForward = (path?: string): void => void opened.then((show) => show?.(path));
  app.on("second-instance", (_event, _argv, _folder, data) =>
    bringForward((data as { workspace?: string })?.workspace),
  );
  app.on("open-file", (event, path) => {
    event.preventDefault();
    if (app.isReady()) bringForward(path);
    else workspace = path;
  });
}

start();
