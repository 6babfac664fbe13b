import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { packageRoot } from "../../src/main/package-root.ts";

const LAUNCHER = join(packageRoot, "bin/strokeplan.js");
/** Makes the launcher believe that it runs on Node 20. */
const OLD_NODE = ["--import", `data:text/javascript,Object.defineProperty(process.versions,"napi",{value:"9"})`];

let folder;
const settings = () => {
  const env = {
    ...process.env,
    STROKEPLAN_HOME: join(folder, "home"),
    DISPLAY: "",
    WAYLAND_DISPLAY: "",
    STROKEPLAN_NODE: process.execPath,
  };
  return { cwd: folder, env, encoding: "utf8", timeout: 100_000 };
};
const run = (args, flags = []) => spawnSync(process.execPath, [...flags, LAUNCHER, ...args], settings());

async function serve(args, flags = []) {
  const child = spawn(process.execPath, [...flags, LAUNCHER, ...args], settings());
  const log = text(child.stderr);
  // "close" waits for every process that holds the pipes.
  const closed = once(child, "close");
  const [address] = await Promise.race([once(createInterface(child.stdout), "line"), closed]);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/);
  return { child, address, log, closed };
}

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "strokeplan-"))));
afterEach(() => rmSync(folder, { recursive: true }));

test("a mistyped command makes no workspace", () => {
  expect(run(["serv", "data.csv", "--json"])).toMatchObject({ status: 2, stderr: expect.stringContaining("serve?") });
  expect(run(["missing.xlsx"]).status).toBe(2);
  expect(readdirSync(folder)).toEqual([]);
});

test("a file that is no workspace is refused and left as it is", () => {
  writeFileSync(join(folder, "notes"), "keep");
  expect(run(["notes"])).toMatchObject({ status: 2, stderr: expect.stringContaining("not a Strokeplan workspace") });
  expect(readFileSync(join(folder, "notes"), "utf8")).toBe("keep");
});

test.runIf(process.platform === "linux")("with no display, one line says so and the window is served", async () => {
  const { child, address, log, closed } = await serve(["new.strokeplan"]);
  expect(await (await fetch(address)).text()).toContain("<script");
  child.kill("SIGINT");
  expect(await closed).toEqual([0, null]);
  expect(await log).toMatch(/^There is no display, .*\n$/);
  expect(readdirSync(folder).sort()).toEqual(["home", "new.strokeplan"]);
});

test("two servers run at once, on different ports", async () => {
  const servers = [await serve(["serve", "a.strokeplan"]), await serve(["serve", "a.strokeplan"])];
  for (const { child } of servers) child.kill();
  await Promise.all(servers.map(({ closed }) => closed));
  expect(new Set(servers.map(({ address }) => new URL(address).port)).size).toBe(2);
});

test("the examples are copied out, and never over the user's own", () => {
  expect(run(["examples", "mine"]).stdout).toContain(join("mine", "milling-machine"));
  rmSync(join(folder, "mine", "machine-300"), { recursive: true });
  expect(run(["examples", "mine"])).toMatchObject({ status: 2, stderr: expect.stringContaining("milling-machine") });
  expect(existsSync(join(folder, "mine", "machine-300"))).toBe(false);
});

describe.skipIf(process.platform === "win32")("on an old Node, the launcher", () => {
  test("passes on output and exit status", () => {
    expect(run(["--version"], OLD_NODE)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
    expect(run(["--wrong"], OLD_NODE).status).toBe(2);
  });

  test.each([
    ["SIGINT", [0, null]],
    ["SIGTERM", [0, null]],
    ["SIGKILL", [null, "SIGKILL"]],
  ])("leaves nothing running after %s", async (signal, end) => {
    const { child, address, closed } = await serve(["serve", "a.strokeplan", "--port", "0"], OLD_NODE);
    child.kill(signal);
    expect(await closed).toEqual(end);
    await expect(fetch(address)).rejects.toThrow();
  });
});

// Without this mark, `npm ci` under npm 10 tries to compile the package, and fails where there is no Python.
test("the lock file says that better-sqlite3 needs no compiling (npm install drops the mark: put it back)", () => {
  const { packages } = JSON.parse(readFileSync(join(packageRoot, "package-lock.json"), "utf8"));
  expect(packages["node_modules/better-sqlite3"].gypfile).toBe(false);
});
