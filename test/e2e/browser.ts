import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { electronBinary, hasDisplay } from "../../src/main/hosts/desktop/binary.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const { PATH = "", PROGRAMFILES = "", LOCALAPPDATA = "", STROKEPLAN_BROWSER } = process.env;

const candidates = [
  ...PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ...[PROGRAMFILES, LOCALAPPDATA].map((folder) => join(folder, "Google/Chrome/Application/chrome.exe")),
];

/** STROKEPLAN_BROWSER names a Chrome or Chromium to use, even where Electron is present. "electron" insists on that. */
const insists = STROKEPLAN_BROWSER === "electron";
export const electronPath = (insists || !STROKEPLAN_BROWSER) && hasDisplay() ? electronBinary() : undefined;
if (insists && !electronPath) throw new Error("Electron's binary or a display is missing.");
export const chromiumSettings = {
  executablePath: STROKEPLAN_BROWSER || candidates.find((path) => existsSync(path)),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
};

/** For `describe.skipIf(noBrowser())`. Under CI a missing browser is a failure. */
export function noBrowser(): boolean {
  if (electronPath || chromiumSettings.executablePath) return false;
  const why = "There is no Electron binary, Chrome or Chromium here. Install one, or name it in STROKEPLAN_BROWSER.";
  if (process.env.CI) throw new Error(why);
  process.stderr.write(`Skipping the window's tests. ${why}\n`);
  return true;
}
