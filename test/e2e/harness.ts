import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { _electron, chromium, type Page } from "playwright-core";
import { packageRoot } from "../../src/main/package-root.ts";
import { chromiumSettings, electronPath } from "./browser.ts";

export { noBrowser } from "./browser.ts";

const CLI = join(packageRoot, "bin/strokeplan.js");

interface Settings {
  /** DATA to import into a new workspace, from the project's root. Default: what a first start opens. */
  data?: string;
  /** Starts on an empty workspace. */
  empty?: boolean;
  /** The day that counts as today. Null leaves it to the data's planning date. Default: that of all tests. */
  today?: string | null;
  viewport?: { width: number; height: number };
  colorScheme?: "light" | "dark";
  locale?: string;
}

interface Door {
  page: Page;
  close(): Promise<void>;
}

export interface App {
  /** A new one after each restart. */
  readonly page: Page;
  /** A temporary folder, removed on closing. It holds the user's data and the workspace. */
  folder: string;
  /** The workspace made from `data`. */
  workspace?: string;
  /** What the page threw or logged as an error, and each request that left the app. `close` fails on any. */
  errors: string[];
  /** Runs the command line as the same user, and gives its standard output. */
  cli(...args: string[]): Promise<string>;
  restart(): Promise<void>;
  close(): Promise<void>;
}

async function openElectron(args: string[], env: Record<string, string>, locale: string): Promise<Door> {
  const app = await _electron.launch({
    executablePath: electronPath,
    args: [packageRoot, `--lang=${locale}`, ...args],
    env,
  });
  return { page: await app.firstWindow(), close: () => app.close() };
}

async function openServed(
  args: string[],
  env: Record<string, string>,
  locale: string,
  prepare: Prepare,
): Promise<Door> {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0", ...args], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let log = "";
  server.stderr.on("data", (text) => (log += text));
  const ended = once(server, "close");
  const kill = () => server.kill();
  process.once("exit", kill);
  const launching = chromium.launch(chromiumSettings);
  const close = async () => {
    process.off("exit", kill);
    await launching.then((browser) => browser.close()).finally(kill);
    await ended;
  };
  try {
    const printed = Promise.race([once(createInterface(server.stdout), "line"), ended.then(() => [])]);
    const [[address], browser] = await Promise.all([printed, launching]);
    if (!address) throw new Error(`The server did not start:\n${log}`);
    const page = await browser.newPage({ locale });
    await prepare(page);
    await page.goto(address);
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}

type Prepare = (page: Page) => Promise<void>;

/** Starts the built app as a new user, in Electron where its binary is present and else in Chromium. */
export async function launch(settings: Settings = {}): Promise<App> {
  const { data, viewport = { width: 1280, height: 720 }, colorScheme = "light", locale = "en-GB" } = settings;
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  const env = { ...(process.env as Record<string, string>), STROKEPLAN_HOME: join(folder, "home") };
  if (settings.today !== undefined) Object.assign(env, { STROKEPLAN_TODAY: settings.today ?? "" });
  const workspace = data || settings.empty ? join(folder, "test.strokeplan") : undefined;
  const errors: string[] = [];

  const cli = async (...args: string[]) =>
    (await promisify(execFile)(process.execPath, [CLI, ...args], { env, maxBuffer: 2 ** 28 })).stdout;

  const prepare: Prepare = async (page) => {
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    page.on("console", (line) => line.type() === "error" && errors.push(`${line.text()} ${line.location().url}`));
    page.on("request", (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|strokeplan:|blob:|data:)/.test(request.url()))
        errors.push(`The page asked for ${request.url()}`);
    });
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
  };

  const open = async (): Promise<Door> => {
    const args = workspace ? [workspace] : [];
    if (!electronPath) return openServed(args, env, locale, prepare);
    const door = await openElectron(args, env, locale);
    await prepare(door.page);
    return door;
  };

  if (data) await cli("import", resolve(packageRoot, data), "--into", workspace!);
  let door = await open();
  return {
    get page() {
      return door.page;
    },
    folder,
    workspace,
    errors,
    cli,
    async restart() {
      await door.close();
      door = await open();
    },
    async close() {
      // Closing cuts off the calls under way, which is no fault of the page.
      const seen = [...errors];
      await door.close();
      rmSync(folder, { recursive: true, force: true });
      if (seen.length > 0) throw new Error(`The page had errors:\n${seen.join("\n")}`);
    },
  };
}

/** What axe finds serious or critical on the page as it stands, a line for each element. */
export async function axeViolations(page: Page): Promise<string[]> {
  // The content security policy refuses a script tag, but not the debugger's own evaluation.
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  // Contrast measured halfway through a fade is not the page's.
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .filter((animation) => animation.effect?.getComputedTiming().endTime !== Infinity)
        .map((animation) => animation.finished),
    ),
  );
  const { violations }: import("axe-core").AxeResults = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
}
