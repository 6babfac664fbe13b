#!/usr/bin/env node
// Runs under any Node from 20 up, so it uses nothing newer.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundledNode, endWithLauncher, handOver, isAtLeast } from "./runtime.js";

const cli = new URL("../out/main/cli.js", import.meta.url);

function refuse(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(cli)) refuse("Strokeplan is not built yet. Run `npm run build` in its folder.");

// better-sqlite3 crashes on anything older.
if (isAtLeast(22, 14)) {
  endWithLauncher();
  await import(cli.href);
} else {
  const node = bundledNode();
  if (!node)
    refuse(
      `Strokeplan needs Node 22.14 or later. This is ${process.version}, and its own Node was not installed. ` +
        "Update Node, or install Strokeplan again with optional packages and install scripts allowed.",
    );
  handOver(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)]);
}
