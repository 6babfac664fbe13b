import { randomUUID } from "node:crypto";
import { existsSync, linkSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "./errors.ts";

/** Writes a file that appears whole or not at all. Gives false where one is there already and is not to be replaced. */
export function placeFile(path: string, content: Uint8Array | string, { replace = false } = {}): boolean {
  const draft = join(dirname(path), `.strokeplan-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { flush: true });
    if (!replace) {
      try {
        // Unlike a rename, a link never replaces a file that another process has just made.
        linkSync(draft, path);
        return true;
      } catch (error) {
        // Some file systems have no links.
        if (codeOf(error) === "EEXIST" || existsSync(path)) return false;
      }
    }
    renameSync(draft, path);
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}
