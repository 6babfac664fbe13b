import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { WORKSPACE_EXTENSION } from "../../workspace/home.ts";
import { numberIn } from "../../cli/options.ts";
import { print, printProgress } from "../../cli/output.ts";

const WORKSPACE_HELP = "a workspace file, made if need be (default: the last one, and at first an example)";

async function serve(workspace: string | undefined, port: number | undefined, lead: string): Promise<void> {
  const { serveWindow } = await import("../http/serve.ts");
  const server = await serveWindow(workspace, port);
  let closing: Promise<void> | undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => (closing ??= server.close().then(() => process.exit(0))));
  process.stderr.write(`${lead} in a browser at this address (Ctrl-C stops it):\n`);
  print(server.address);
}

async function open(given: string | undefined): Promise<void> {
  const workspace = given && resolve(given);
  if (workspace) {
    // A file that is refused is reported here, with its exit status, rather than in a dialog.
    const { openWorkspace } = await import("../../workspace/workspace.ts");
    openWorkspace(workspace, { create: true }).close();
  }
  const { launchDesktop } = await import("../desktop/launch.ts");
  const launch = await launchDesktop(workspace, printProgress);
  if ("status" in launch) process.exitCode = launch.status;
  else await serve(workspace, undefined, `${launch.obstacle}, so open Strokeplan`);
}

export function addWindowCommands(program: Command): void {
  program.usage("[WORKSPACE] | <command> [options]");
  program
    .command("open")
    .description("open the window (what `strokeplan` alone does)")
    .argument("[WORKSPACE]", WORKSPACE_HELP)
    .action(open);
  program
    .command("serve")
    .description("serve the window to a browser on this machine, and print its address")
    .argument("[WORKSPACE]", WORKSPACE_HELP)
    .option("--port <N>", "the port on 127.0.0.1 (default: 17611, or else a free one)", numberIn(0, 65_535, true))
    .action((workspace: string | undefined, { port }: { port?: number }) => serve(workspace, port, "Open Strokeplan"));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Puts `open` before nothing, or before a workspace. Any other word stays a command, so a typing slip makes no file. */
export function withDefaultCommand(program: Command, args: string[]): string[] {
  const [first] = args;
  if (first === undefined) return ["open"];
  if (first.startsWith("-") || program.commands.some((command) => command.name() === first)) return args;
  return first.toLowerCase().endsWith(WORKSPACE_EXTENSION) || isFile(first) ? ["open", ...args] : args;
}
