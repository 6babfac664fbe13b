import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";

interface Patience {
  /** How long to wait for the first byte. */
  firstMs: number;
  /** How long to wait for more, or for the unpacking, once bytes have come. */
  laterMs: number;
}

function bytesIn(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  } catch {
    // Not there yet, or being moved.
    return 0;
  }
}

/**
 * Runs the installer of the `electron` package in `folder`. A firewall that drops packets would keep it waiting for
 * minutes, so it is ended as soon as its files stop growing. Gives the reason where it fails.
 */
export async function downloadElectron(
  folder: string,
  onBytes: (bytes: number) => void,
  { firstMs, laterMs }: Patience = { firstMs: 5_000, laterMs: 30_000 },
): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), "strokeplan-electron-"));
  // The installer heeds HTTPS_PROXY and NO_PROXY only when it is told to.
  const env = { ELECTRON_GET_USE_PROXY: "true", ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const written = (): number => bytesIn(scratch) + bytesIn(join(folder, "dist"));
  let bytes = written();
  let deadline = performance.now() + firstMs;
  const installer = spawn(process.execPath, [join(folder, "install.js")], { env, stdio: ["ignore", "ignore", "pipe"] });
  const log = text(installer.stderr);
  const watch = setInterval(() => {
    const now = written();
    if (now !== bytes) {
      onBytes((bytes = now));
      deadline = performance.now() + laterMs;
    } else if (performance.now() > deadline) installer.kill();
  }, 250);
  try {
    const [status] = (await once(installer, "exit")) as [number | null];
    if (installer.killed) return "its server did not answer in time";
    if (status === 0) return undefined;
    return /^\w*Error\b.*/m.exec(await log)?.[0].trim() ?? `its installer ended with status ${status}`;
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
