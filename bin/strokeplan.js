#!/usr/bin/env node
// Runs under any Node from 20 up, so it uses nothing newer.
import { existsSync } from "node:fs";
import module from "node:module";
import { fileURLToPath } from "node:url";
import { endWithLauncher, handOver } from "./hand-over.js";

const cli = new URL("../out/main/cli.js", import.meta.url);

if (!existsSync(cli)) {
  console.error("Strokeplan is not built yet. Run `npm run build` in its folder.");
  process.exit(1);
}

// better-sqlite3 needs Node-API 10, which came with Node 22.14, and crashes on anything older.
if (Number(process.versions.napi) >= 10) {
  endWithLauncher();
  // Compiled code is kept for the next start, which saves a quarter of a short command. Workers read the variable.
  process.env.NODE_COMPILE_CACHE ??= fileURLToPath(new URL("../node_modules/.cache/node", import.meta.url));
  module.enableCompileCache(process.env.NODE_COMPILE_CACHE);
  await import(cli.href);
} else {
  const { newerNode } = await import("./runtime.js");
  handOver(newerNode("22.14"), [fileURLToPath(import.meta.url), ...process.argv.slice(2)]);
}
