// Hands a command over to a newer Node.
import { spawn } from "node:child_process";
import { constants } from "node:os";

const WINDOWS = process.platform === "win32";

/** Runs a script under another Node, in this process's place: it gets the streams and signals, and they end alike. */
export function handOver(node, args, stdio = ["inherit", "inherit", "inherit", "ipc"]) {
  const child = spawn(node, args, { stdio });
  // On Windows the console tells both processes, and `kill` would end the child at once.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => WINDOWS || child.kill(signal));
  child.on("error", (error) => {
    console.error(`Could not start ${node}: ${error.message}`);
    process.exit(1);
  });
  child.on("exit", (status, signal) => {
    if (!signal) process.exit(status);
    process.removeAllListeners(signal);
    process.exitCode = 128 + constants.signals[signal];
    process.kill(process.pid, signal);
  });
}

/** In a process that was handed over to: ends it when the first one is killed outright and can pass nothing on. */
export function endWithLauncher() {
  if (!process.channel) return;
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
}
