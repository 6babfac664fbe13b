// Starts a fresh copy of the checkout on a plain laptop, as the README says to.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../src/main/package-root.ts";
import { plainLaptop, runIn } from "./plain-laptop.ts";

const scratch = mkdtempSync(join(tmpdir(), "strokeplan-first-start-"));
const clone = join(scratch, "a fresh clone");

try {
  for (const file of runIn(process.env, packageRoot, "git", ["ls-files", "-z"]).split("\0")) {
    if (file && existsSync(join(packageRoot, file))) cpSync(join(packageRoot, file), join(clone, file));
  }
  const env = plainLaptop(scratch);
  const start = (command: string): string =>
    runIn(env, clone, "npm", ["start", "--silent", "--", command, "examples/milling-machine", "--order", "SO-1041"]);
  assert.match(start("rank"), /The front and the ranking are proven/);
  assert(existsSync(join(clone, ".runtime")), "The newer Node is not kept outside node_modules.");
  // This one runs the packages' install scripts.
  runIn(env, clone, "npm", ["ci", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"]);
  assert.match(start("quote"), /\d{4}-\d\d-\d\d/);
  console.log("On Node 20 with npm 10 and no compiler, a fresh clone starts, ranks and quotes.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
