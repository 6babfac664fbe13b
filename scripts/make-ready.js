// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before anything is installed: Node 20, and no packages.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["src", "electron.vite.config.ts", "tsconfig.json", "package-lock.json"];
const BUILT = ["out/main/cli.js", "out/renderer/index.html"];

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function npm(...args) {
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  // A link to another checkout's packages is that checkout's to keep up.
  if (existsSync("node_modules") && lstatSync("node_modules").isSymbolicLink()) return true;
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync("node_modules/.package-lock.json")) return false;
  const installed = readJson("node_modules/.package-lock.json").packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional, devOptional }]) =>
      path === "" || (path in installed ? installed[path].version === version : optional || devOptional),
  );
}

function lastChange(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

function isBuilt() {
  const changed = Math.max(...SOURCES.map(lastChange));
  return BUILT.every((path) => existsSync(path) && lastChange(path) > changed);
}

if (!isInstalled()) {
  console.error("Installing the packages that Strokeplan needs...");
  // No package needs its install script, and npm 10 would try to compile better-sqlite3, which comes built.
  npm("ci", "--ignore-scripts", "--include=dev", "--include=optional", "--no-audit", "--no-fund", "--loglevel=error");
}
if (!isBuilt()) npm("run", "--silent", "build");
