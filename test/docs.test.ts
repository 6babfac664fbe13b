// Runs the commands that the manual shows, each page in a folder of its own with a copy of the examples.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../src/main/package-root.ts";

const OPENS_WINDOW = /^strokeplan(\s+(open|serve)\b.*|\s+("[^"]+\.strokeplan"|\S+\.strokeplan))?\s*(#.*)?$/;
const PRELUDE = `set -o pipefail; strokeplan() { "$NODE" "$LAUNCHER" "$@"; };`;

const docs = readdirSync(join(packageRoot, "docs"), { recursive: true }).map((name) => join("docs", name));
const pages = ["README.md", ...docs].filter((page) => page.endsWith(".md") && existsSync(join(packageRoot, page)));
const read = (page) => readFileSync(join(packageRoot, page), "utf8");

function commandsIn(markdown) {
  return [...markdown.matchAll(/^ *```sh\n(.*?)^ *```/gms)]
    .flatMap(([, block]) => block.replaceAll("\\\n", " ").split("\n"))
    .map((line) => line.trim())
    .filter((line) => /^strokeplan\b/.test(line) && !OPENS_WINDOW.test(line));
}

test("only the commands that open the window are left out", () => {
  const block = ["strokeplan", "strokeplan a.strokeplan # opens", "strokeplan serve --port 1", "npm start"];
  const kept = "strokeplan check \\\na.strokeplan";
  expect(commandsIn(["```sh", ...block, kept, "```"].join("\n"))).toEqual(["strokeplan check  a.strokeplan"]);
  expect(pages.flatMap((page) => commandsIn(read(page)))).not.toEqual([]);
});

describe.skipIf(process.platform === "win32")("the commands run, in order, of", () => {
  test.each(pages.filter((page) => commandsIn(read(page)).length > 0))("%s", { timeout: 600_000 }, async (page) => {
    const cwd = mkdtempSync(join(tmpdir(), "strokeplan-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    cpSync(join(packageRoot, "examples"), join(cwd, "examples"), { recursive: true });
    const LAUNCHER = join(packageRoot, "bin/strokeplan.js");
    const env = { ...process.env, NODE: process.execPath, LAUNCHER, STROKEPLAN_HOME: join(cwd, "home") };
    for (const command of commandsIn(read(page))) {
      const running = promisify(execFile)("bash", ["-c", `${PRELUDE} ${command}`], { cwd, env, maxBuffer: 2 ** 28 });
      await expect(running, command).resolves.toBeDefined();
    }
  });
});

test.each(pages)("every file that %s links to exists", (page) => {
  const prose = read(page).replace(/```.*?```/gs, "");
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => decodeURI(target));
  expect(targets.filter((target) => !existsSync(join(packageRoot, dirname(page), target)))).toEqual([]);
});
