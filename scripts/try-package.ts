// Installs Strokeplan as a user would, outside the checkout and on a plain laptop, and puts it to work.
// `--git` installs the last commit from a git URL instead of the tarball.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../src/main/package-root.ts";
import { plainLaptop, runIn } from "./plain-laptop.ts";

const scratch = mkdtempSync(join(tmpdir(), "strokeplan-package-"));
const project = join(scratch, "a user's project");
const command = join(project, "node_modules/.bin/strokeplan");
const ORDER = ["examples/milling-machine", "--order", "SO-1041", "--json"];

const env = plainLaptop(scratch);
const run = (program: string, args: string[]): string => runIn(env, project, program, args);

function source(): string {
  if (process.argv.includes("--git")) return `git+${pathToFileURL(packageRoot)}`;
  runIn(process.env, packageRoot, "npm", ["pack", "--loglevel=error", "--pack-destination", scratch]);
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
  const { offers } = JSON.parse(run(command, ["quote", ...ORDER])) as { offers: { promise: string }[] };
  assert.match(offers[0].promise, /^\d{4}-\d\d-\d\d$/);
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
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true }));
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", source()]);
  tryCommands();
  await tryWindow();
  tryLibrary();
  console.log(
    `Installed on Node ${run("node", ["--version"]).trim()}: it ranks, schedules, quotes, serves and imports.`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
