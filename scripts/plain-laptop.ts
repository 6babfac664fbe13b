// A planner's laptop, for the checks of installing: Node 20 with npm 10, and no Python, compiler or micromamba.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fetchNode } from "../bin/runtime.js";

const LONGEST_COMMAND_MS = 900_000;

export function runIn(env: NodeJS.ProcessEnv, cwd: string, program: string, args: string[]): string {
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", 2],
    timeout: LONGEST_COMMAND_MS,
  });
}

function onPath(name: string): string[] {
  const folders = process.env.PATH!.split(delimiter);
  return folders.map((folder) => join(folder, name)).filter((path) => existsSync(path));
}

/** The environment of such a laptop. Its programs and its user's folders are put in `scratch`. */
export function plainLaptop(scratch: string): NodeJS.ProcessEnv {
  // The npm that runs this script has put its own settings in the environment.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|STROKEPLAN_)/.test(name)));
  const bin = join(scratch, "bin");
  const npm = join(scratch, "npm");
  for (const folder of [bin, npm]) mkdirSync(folder);
  writeFileSync(join(npm, "package.json"), "{}");
  runIn(env, npm, "npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", "npm@10"]);

  const node20 = onPath("node").find((node) => runIn(env, scratch, node, ["--version"]).startsWith("v20."));
  symlinkSync(node20 ?? fetchNode(scratch, 20).binary, join(bin, "node"));
  symlinkSync(join(npm, "node_modules/npm/bin/npm-cli.js"), join(bin, "npm"));
  // The last three are for git's own shell scripts.
  for (const name of ["sh", "git", "basename", "sed", "uname"]) symlinkSync(onPath(name)[0], join(bin, name));
  return { ...env, PATH: bin, STROKEPLAN_HOME: join(scratch, "home"), XDG_CACHE_HOME: join(scratch, "cache") };
}
