// Installs Strokeplan as a user would, outside the checkout and on Node 20, and puts it to work.
// `--git` installs the last commit from a git URL instead of the tarball.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../src/main/package-root.ts";

const scratch = mkdtempSync(join(tmpdir(), "strokeplan-package-"));
const project = join(scratch, "a user's project");
const command = join(project, "node_modules/.bin/strokeplan");
const ORDER = ["examples/milling-machine", "--order", "SO-1041", "--json"];

// npm has put this checkout's own Node first on the path, and its settings in the environment.
const env: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"))),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  STROKEPLAN_HOME: join(scratch, "home"),
};

function run(program: string, args: string[], cwd = project): string {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", 2], timeout: 900_000 });
}

function install(args: string[], cwd = project): void {
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...args], cwd);
}

function useNode20(): void {
  if (run("node", ["--version"], scratch).startsWith("v20.")) return;
  install(["--prefix", join(scratch, "node"), "node@20"], scratch);
  env.PATH = join(scratch, "node/node_modules/.bin") + delimiter + env.PATH;
}

function source(): string {
  if (process.argv.includes("--git")) return `git+${pathToFileURL(packageRoot)}`;
  run("npm", ["pack", "--loglevel=error", "--pack-destination", scratch], packageRoot);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
  );
}

function tryCommands(): void {
  run(command, ["examples", "examples"]);
  const { ranked } = JSON.parse(run(command, ["rank", ...ORDER])) as { ranked: { cost: number }[] };
  const scheduled = JSON.parse(run(command, ["schedule", ...ORDER, "--rank", "1"])) as { cost: number };
  assert.equal(scheduled.cost.toFixed(2), ranked[0].cost.toFixed(2));
}

async function tryWindow(): Promise<void> {
  const server = spawn(command, ["serve"], { cwd: project, env, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  try {
    const [address] = (await Promise.race([once(createInterface(server.stdout), "line"), ended])) as unknown[];
    assert(typeof address === "string", "`strokeplan serve` ended without an address.");
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(address)).text())![1];
    assert.equal((await fetch(new URL(script, address))).status, 200);
    const headers = { "x-strokeplan-token": address.split("#token=")[1] };
    const answer = await fetch(new URL("/api/call/snapshot", address), { method: "POST", headers, body: "{}" });
    assert.match(await answer.text(), /SO-1041/);
  } finally {
    server.kill();
    await ended;
  }
}

/** Type-checks the manual's example against the installed declarations, and runs it. */
function tryLibrary(): void {
  const example = /```js\n(.*?)```/s.exec(readFileSync(join(packageRoot, "docs/library.md"), "utf8"))![1];
  writeFileSync(join(project, "example.mjs"), example);
  // Declarations that had decayed to `any` would let this pass.
  const misuse = "// @ts-expect-error\nframeOrder({ orders: [{ order: 1 }] });";
  writeFileSync(join(project, "example.mts"), `${example}\n${misuse}\n`);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "esnext", "example.mts"];
  const tsc = join(packageRoot, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, ...flags], { cwd: project, stdio: "inherit" });
  assert.match(run("node", ["example.mjs"]), /\d{4}-\d\d-\d\d/);

  // The workbook reader and the solver load only on demand, and must run on this Node too.
  run(command, ["export", "examples/brakes-yearly", "--to", "brakes.xlsx"]);
  const planning = `import { plan, readData } from "strokeplan";
    console.log((await plan((await readData("brakes.xlsx")).tables, { gap: 0.05, timeLimit: 60 })).status);`;
  assert.match(run("node", ["--input-type=module", "--eval", planning]), /optimal|feasible/);
}

try {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, allowScripts: { node: true } }));
  useNode20();
  install([source()]);
  tryCommands();
  await tryWindow();
  tryLibrary();
  console.log(`Installed on Node ${run("node", ["--version"]).trim()}: it ranks, schedules, serves and imports.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
