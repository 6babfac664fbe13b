// Scripts stand in for Electron's installer and binary. Nothing is downloaded.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { downloadElectron } from "../../../src/main/hosts/desktop/download.ts";
import { launchDesktop } from "../../../src/main/hosts/desktop/launch.ts";
import { packageRoot } from "../../../src/main/package-root.ts";

let folder;
const binary = () => join(folder, "dist", "electron");

vi.mock("../../../src/main/hosts/desktop/binary.ts", () => ({
  hasDisplay: () => true,
  electronPackage: () => folder,
  electronBinary: () => (existsSync(binary()) ? binary() : undefined),
}));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  mkdirSync(join(folder, "dist"));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

const installer = (code) => writeFileSync(join(folder, "install.js"), `const fs = require("fs"); ${code}`);
const program = (script) => writeFileSync(binary(), `#!/bin/sh\n${script}`, { mode: 0o755 });
const launch = () => launchDesktop("/data/a b.strokeplan", () => {});

test("a download that gets no answer is given up", async () => {
  installer("setInterval(() => {}, 1000)");
  const onBytes = vi.fn();
  await downloadElectron(folder, onBytes, { firstMs: 300, laterMs: Infinity });
  expect(onBytes).not.toHaveBeenCalled();
});

test("a download is followed while it grows, and given up when it stalls", async () => {
  installer(`fs.writeFileSync(require("os").tmpdir() + "/zip", "12345"); setInterval(() => {}, 1000)`);
  const onBytes = vi.fn();
  await downloadElectron(folder, onBytes, { firstMs: Infinity, laterMs: 300 });
  expect(onBytes).toHaveBeenLastCalledWith(5);
});

test("a refused download is an obstacle that says why, and the installer is told to use a proxy", async () => {
  installer(
    `console.error("note\\nTypeError: proxy", process.env.ELECTRON_GET_USE_PROXY, "\\n at x"); process.exit(1)`,
  );
  expect(await launch()).toEqual({ obstacle: "Electron's binary could not be downloaded (TypeError: proxy true)" });
});

describe.skipIf(process.platform === "win32")("the binary", () => {
  test("gets the app and the workspace, and is never run as plain Node", async () => {
    vi.stubEnv("ELECTRON_RUN_AS_NODE", "1");
    program(`printf '%s|' "$@" "\${ELECTRON_RUN_AS_NODE-unset}" > "$0.args"`);
    expect(await launch()).toEqual({ status: 0 });
    expect(readFileSync(`${binary()}.args`, "utf8")).toBe(`${packageRoot}|/data/a b.strokeplan|unset|`);
  });

  test("that cannot start is an obstacle, told in one line", async () => {
    program("echo noise >&2; echo 'FATAL: no sandbox' >&2; echo more >&2; exit 1");
    expect(await launch()).toEqual({ obstacle: "Electron could not start (FATAL: no sandbox)" });
  });
});
