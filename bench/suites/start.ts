import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium } from "playwright-core";
import { packageRoot } from "../../src/main/package-root.ts";
import { chromiumSettings } from "../../test/e2e/browser.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

const LAUNCHER = join(packageRoot, "bin/strokeplan.js");
const RUNS = 5;

async function median(measure: () => Promise<number>): Promise<number> {
  const seconds: number[] = [];
  for (let run = 0; run < RUNS; run++) seconds.push(await measure());
  return seconds.sort((a, b) => a - b)[RUNS >> 1];
}

function nodeSeconds(...args: string[]): Promise<number> {
  return median(async () => (await timed(() => execFileSync(process.execPath, args))).seconds);
}

/** From starting the server as a new user to the example's orders on screen, in a browser that is already open. */
async function firstStart(browser: Browser): Promise<number> {
  const home = mkdtempSync(join(tmpdir(), "strokeplan-"));
  const page = await browser.newPage();
  const started = performance.now();
  const server = spawn(process.execPath, [LAUNCHER, "serve"], { env: { ...process.env, STROKEPLAN_HOME: home } });
  const ended = once(server, "exit");
  try {
    const [address] = (await Promise.race([once(createInterface(server.stdout), "line"), ended])) as [string];
    await page.goto(address, { waitUntil: "commit" });
    await page.waitForFunction(() => document.querySelector("main")?.textContent.includes("SO-1041"));
    return (performance.now() - started) / 1000;
  } finally {
    await page.close();
    server.kill();
    await ended;
    rmSync(home, { recursive: true });
  }
}

export default async function* (): AsyncGenerator<Figure> {
  yield {
    work: `\`strokeplan --version\`, median of ${RUNS}`,
    result: formatSeconds(await nodeSeconds(LAUNCHER, "--version")),
    baseline: `Node alone: ${formatSeconds(await nodeSeconds("--eval", "0"))}`,
  };
  const work = `First start of \`serve\`, to orders on screen in an open Chromium, median of ${RUNS}`;
  if (!chromiumSettings.executablePath) return yield { work, result: "not measured: no Chrome or Chromium" };
  const browser = await chromium.launch(chromiumSettings);
  try {
    const seconds = await median(() => firstStart(browser));
    yield { work, result: formatSeconds(seconds), target: "2 s", met: seconds <= 2 };
  } finally {
    await browser.close();
  }
}
