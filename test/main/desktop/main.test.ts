// The shell runs here against a stand-in for Electron. That checks its wiring, and not Electron's side of it.
import { EventEmitter } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";

let folder, electron;
const argv = process.argv;

function fakeElectron(firstInstance) {
  const ready = Promise.withResolvers();
  const spies = (names) => Object.fromEntries(names.split(" ").map((name) => [name, vi.fn()]));
  const app = Object.assign(new EventEmitter(), {
    ...spies("setPath quit exit enableSandbox setAboutPanelOptions addRecentDocument getVersion isReady"),
    getPath: () => folder,
    requestSingleInstanceLock: vi.fn(() => firstInstance),
    whenReady: () => ready.promise,
  });
  const page = { commands: [], typing: false };
  const inPage = {
    CustomEvent,
    window: { dispatchEvent: (event) => page.commands.push(`${event.type} ${event.detail}`) },
    document: { activeElement: { matches: () => page.typing } },
  };
  const session = Object.assign(new EventEmitter(), {
    ...spies("setPermissionRequestHandler setPermissionCheckHandler setSpellCheckerEnabled"),
    webRequest: spies("onBeforeRequest"),
  });
  const contents = Object.assign(new EventEmitter(), spies("setWindowOpenHandler undo redo reload"), {
    session,
    executeJavaScript: async (code) => runInNewContext(code, inPage),
  });
  const window = { ...spies("isMinimized restore focus close"), webContents: contents, loadURL: vi.fn(async () => {}) };
  return {
    app,
    protocol: spies("registerSchemesAsPrivileged handle"),
    dialog: spies("showErrorBox showOpenDialog showSaveDialog showMessageBox showMessageBoxSync"),
    Menu: { buildFromTemplate: (template) => template, ...spies("setApplicationMenu") },
    BrowserWindow: vi.fn(function () {
      app.emit("web-contents-created", {}, contents);
      return window;
    }),
    fake: { page, session, contents, window, ready },
  };
}

async function load(args = [], firstInstance = true) {
  electron = fakeElectron(firstInstance);
  vi.resetModules();
  vi.doMock("electron", () => electron);
  vi.doMock("../../../src/main/workers/pool.ts", () => ({ warmUp() {}, jobRunner: () => () => {} }));
  process.argv = ["strokeplan", ...args];
  await import("../../../src/main/hosts/desktop/main.ts");
  return electron.fake;
}

async function becomeReady() {
  electron.app.isReady.mockReturnValue(true);
  electron.fake.ready.resolve();
  await vi.waitFor(() => expect(electron.fake.window.loadURL).toHaveBeenCalledWith("strokeplan://app/"), 60_000);
  return electron.fake;
}

const start = (args = [join(folder, "a.strokeplan")]) => load(args).then(becomeReady);
const lastArgument = (spy) => spy.mock.lastCall.at(-1);
const post = (url) => lastArgument(electron.protocol.handle)(new Request(url, { method: "POST", body: "{}" }));
const openPath = async () => (await (await post("strokeplan://app/api/call/revision")).json()).value.path;
const flatten = (items) => items.flatMap((item) => [item, ...flatten(item.submenu ?? [])]);
const menu = () => flatten(lastArgument(electron.Menu.setApplicationMenu));
const click = (label) =>
  menu()
    .find((item) => item.label === label)
    .click();

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  vi.stubEnv("STROKEPLAN_HOME", join(folder, "home"));
});

afterEach(() => {
  electron.app.emit("will-quit");
  process.argv = argv;
  delete process.defaultApp;
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

describe("starting", () => {
  test("registers its scheme before ready, leaves --no-sandbox alone, and makes no window until then", async () => {
    await load([join(folder, "a.strokeplan")]);
    const [{ scheme, privileges }] = lastArgument(electron.protocol.registerSchemesAsPrivileged);
    expect(scheme).toBe("strokeplan");
    expect(privileges).toMatchObject({ standard: true, secure: true, supportFetchAPI: true, stream: true });
    expect(privileges.bypassCSP ?? privileges.corsEnabled).toBeUndefined();
    expect(electron.app.enableSandbox).not.toHaveBeenCalled();
    expect(electron.BrowserWindow).not.toHaveBeenCalled();
    await becomeReady();
    const { webPreferences } = lastArgument(electron.BrowserWindow);
    expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  });

  test("finds its workspace behind Chromium's switches and the app's folder", async () => {
    process.defaultApp = true;
    await start(["--inspect=0", "/the/app", "--lang=de", join(folder, "b.strokeplan")]);
    expect(await openPath()).toBe(join(folder, "b.strokeplan"));
  });

  test("opens the file that macOS hands over before ready", async () => {
    await load();
    electron.app.emit("open-file", { preventDefault() {} }, join(folder, "dropped.strokeplan"));
    await becomeReady();
    expect(await openPath()).toBe(join(folder, "dropped.strokeplan"));
  });

  test("says why a file is refused, and opens the last workspace instead", async () => {
    await start();
    electron.app.emit("will-quit");
    writeFileSync(join(folder, "notes.txt"), "no workspace");
    await start([join(folder, "notes.txt")]);
    expect(lastArgument(electron.dialog.showErrorBox)).toContain("not a Strokeplan workspace");
    expect(await openPath()).toBe(join(folder, "a.strokeplan"));
  });

  test("a second instance hands its workspace to the first, and quits", async () => {
    const path = join(folder, 'it\'s "b".strokeplan');
    await load([path], false);
    expect(electron.app.quit).toHaveBeenCalled();
    const data = lastArgument(electron.app.requestSingleInstanceLock);
    const { page, window } = await start();
    electron.app.emit("second-instance", {}, [], folder, data);
    await vi.waitFor(() => expect(page.commands).toEqual([`strokeplan:command open:${path}`]));
    expect(window.focus).toHaveBeenCalled();
  });
});

test("the page can reach nothing but the app", async () => {
  const { contents, session } = await start();
  expect((await post("strokeplan://other/api/call/revision")).status).toBe(403);
  const blocked = (url) => {
    const event = { url, preventDefault: vi.fn() };
    contents.emit("will-frame-navigate", event);
    return event.preventDefault.mock.calls.length > 0;
  };
  const foreign = ["https://app/", "strokeplan://app.invalid/", "strokeplan://app@other/", "file:///a.xlsx", ""];
  expect(foreign.filter(blocked)).toEqual(foreign);
  expect(blocked("strokeplan://app/")).toBe(false);
  expect(lastArgument(contents.setWindowOpenHandler)()).toEqual({ action: "deny" });

  const asks = (permission, requestingUrl) =>
    new Promise((answer) =>
      lastArgument(session.setPermissionRequestHandler)({}, permission, answer, { requestingUrl }),
    );
  expect(await asks("media", "strokeplan://app/")).toBe(false);
  expect(await asks("clipboard-sanitized-write", "https://app/")).toBe(false);
  expect(await asks("clipboard-sanitized-write", "strokeplan://app/")).toBe(true);
  expect(lastArgument(session.setPermissionCheckHandler)(null, "geolocation", "strokeplan://app")).toBe(false);
});

describe("the menu", () => {
  test("sends commands to the page, and leaves undo in a text field to the field", async () => {
    const { page, contents } = await start();
    click("Network");
    click("Undo");
    await vi.waitFor(() => expect(page.commands).toHaveLength(2));
    page.typing = true;
    click("Undo");
    await vi.waitFor(() => expect(contents.undo).toHaveBeenCalledOnce());
    expect(page.commands).toEqual(["strokeplan:command screen:network", "strokeplan:command undo"]);
    const keys = menu().flatMap((item) => item.accelerator ?? []);
    expect(new Set(keys).size).toBe(keys.length);
  });

  test("lists the other recent workspaces", async () => {
    const earlier = join(folder, "R&D.strokeplan");
    await start([earlier]);
    electron.app.emit("will-quit");
    const { page } = await start();
    const { submenu } = menu().find((item) => item.label === "Open Recent");
    expect(submenu.map((item) => item.label)).toEqual([join(folder, "R&&D.strokeplan")]);
    submenu[0].click();
    await vi.waitFor(() => expect(page.commands).toEqual([`strokeplan:command open:${earlier}`]));
  });
});

test("the save dialog adds the extension, and asks again where that names an existing file", async () => {
  const { window } = await start();
  const { chooseFile } = await import("../../../src/main/hosts/desktop/dialogs.ts");
  electron.dialog.showSaveDialog
    .mockResolvedValueOnce({ filePath: join(folder, "a") })
    .mockResolvedValueOnce({ filePath: join(folder, "b") })
    .mockResolvedValueOnce({ canceled: true, filePath: "" });
  expect(await chooseFile(window, "save-copy")).toBe(join(folder, "b.strokeplan"));
  expect(await chooseFile(window, "new")).toBeUndefined();
});

test.each([
  ["done", "completed", 0],
  ["done", "cancelled", 0],
  ["done", "interrupted", 1],
  ["updated", "interrupted", 1],
])("an export's dialog names the file, and after %s %s it shows %i errors", async (event, state, errors) => {
  const { session } = await start();
  const item = Object.assign(new EventEmitter(), {
    getFilename: () => "plant.xlsx",
    getSavePath: () => "/full/plant.xlsx",
    setSaveDialogOptions: vi.fn(),
    cancel: () => item.emit("done", {}, "cancelled"),
  });
  session.emit("will-download", {}, item);
  expect(lastArgument(item.setSaveDialogOptions).title).toBe("Save plant.xlsx");
  item.emit(event, {}, state);
  const shown = electron.dialog.showErrorBox.mock.calls.map(([, text]) => text.split(" ")[0]);
  expect(shown).toEqual(Array(errors).fill("/full/plant.xlsx"));
});

test("a crashed page can be reloaded", async () => {
  const { contents } = await start();
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  contents.emit("render-process-gone", {}, { reason: "oom" });
  await vi.waitFor(() => expect(contents.reload).toHaveBeenCalled());
});
