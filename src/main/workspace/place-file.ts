import { randomUUID } from "node:crypto";
import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf } from "./errors.ts";

/** The pauses before each new try of a rename. A virus scanner most often lets go within a second. */
const RETRY_MS = [10, 30, 100, 300, 600, 1000];

/** Renames, and on Windows waits out the moment for which a virus scanner holds a file that was just written. */
export function rename(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? RETRY_MS : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/** A file's name is stored in its folder, so a new name survives a power cut only once the folder is on the disk. */
export function syncFolder(folder: string): void {
  let handle: number | undefined;
  try {
    fsyncSync((handle = openSync(folder, "r")));
  } catch {
    // Windows and some network drives cannot sync a folder. The file itself is written by now.
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** Writes the file that will take the place of `successorOf`, open to no more people than that one is. */
export function writeSuccessor(path: string, content: Uint8Array | string, successorOf: string): void {
  const mode = statSync(successorOf, { throwIfNoEntry: false })?.mode;
  writeFileSync(path, content, { flush: true, mode });
  // The umask may have taken some of the mode away.
  if (mode !== undefined && statSync(path).mode !== mode) chmodSync(path, mode);
}

/** Writes a file that appears whole or not at all. Gives false where one is there already and is not to be replaced. */
export function placeFile(given: string, content: Uint8Array | string, { replace = false } = {}): boolean {
  const path = existsSync(given) ? realpathSync(given) : given;
  const temporary = join(dirname(path), `.strokeplan-${randomUUID()}.tmp`);
  try {
    writeSuccessor(temporary, content, path);
    if (replace) rename(temporary, path);
    else if (!placeNew(temporary, path)) return false;
  } finally {
    rmSync(temporary, { force: true });
  }
  syncFolder(dirname(path));
  return true;
}

function placeNew(temporary: string, path: string): boolean {
  try {
    // Unlike a rename, a link never replaces a file that another process has just made.
    linkSync(temporary, path);
  } catch (error) {
    if (codeOf(error) === "EEXIST" || existsSync(path)) return false;
    // Some file systems have no links.
    rename(temporary, path);
  }
  return true;
}
