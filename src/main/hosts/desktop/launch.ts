import { spawn } from "node:child_process";
import { once } from "node:events";
import { packageRoot } from "../../package-root.ts";
import { electronBinary, electronPackage, hasDisplay } from "./binary.ts";
import { downloadElectron } from "./download.ts";

/** A failure sooner than this means that Electron cannot run here, rather than that it crashed in use. */
const START_MS = 15_000;

export type Launch = { status: number } | { obstacle: string };

async function run(binary: string, workspace: string | undefined): Promise<Launch> {
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = performance.now();
  const child = spawn(binary, workspace ? [packageRoot, workspace] : [packageRoot], {
    env,
    stdio: ["ignore", "inherit", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (text: Buffer) => (log = (log + text.toString()).slice(-10_000)));
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  try {
    const [status, signal] = (await once(child, "close")) as [number | null, string | null];
    if (status === 0 || stopped) return { status: 0 };
    if (performance.now() - started > START_MS) {
      process.stderr.write(log);
      return { status: status ?? 1 };
    }
    const lines = log.trim().split("\n");
    const cause = lines.find((line) => /FATAL|error while loading/.test(line)) ?? lines.at(-1);
    return { obstacle: `Electron could not start (${cause || (signal ?? `status ${status}`)})` };
  } catch (error) {
    return { obstacle: `Electron could not start (${(error as Error).message})` };
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}

/** Runs the desktop window until it is closed, or says why it cannot. The workspace's path is absolute. */
export async function launchDesktop(
  workspace: string | undefined,
  onProgress: (text: string) => void,
): Promise<Launch> {
  if (!hasDisplay()) return { obstacle: "There is no display" };
  const folder = electronPackage();
  if (!folder) return { obstacle: "Electron is not installed" };
  let failure: string | undefined;
  if (!electronBinary()) {
    failure = await downloadElectron(folder, (bytes) =>
      onProgress(`Fetching Electron, once: ${Math.round(bytes / 2 ** 20)} MB`),
    );
    onProgress("");
  }
  const binary = electronBinary();
  if (binary) return run(binary, workspace);
  return { obstacle: `Electron's binary could not be downloaded${failure ? ` (${failure})` : ""}` };
}
