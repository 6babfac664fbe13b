import { createHash } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { dataError } from "../../../shared/basics/faults.ts";
import { onFile } from "../../workspace/errors.ts";
import { homeFolder } from "../../workspace/home.ts";
import { placeFile, rename, syncFolder, writeSuccessor } from "../../workspace/place-file.ts";
import { isWorkspaceFile } from "../read/sources.ts";

/* Writing over what is there. Whatever is replaced is first kept in a hidden folder beside it. */

type Content = string | Uint8Array;

/** Asked before files that are not an earlier export are replaced. Without it they are replaced, and kept. */
export type ConfirmReplace = (paths: string[]) => Promise<boolean>;

const KEPT_FOLDER = ".strokeplan-replaced";
/** Of one target's own earlier exports, this many are kept. Anything else that was replaced is never deleted. */
const KEPT_EXPORTS = 3;
const EXPORTS_REMEMBERED = 2_000;

const hashOf = (content: Content): string => createHash("sha256").update(content).digest("base64url").slice(0, 22);

/** The hashes of the files last exported. By them, an export that nobody has edited since is known again. */
function exportHashes(): string[] {
  try {
    return readFileSync(join(homeFolder(), "exports.txt"), "utf8").split("\n");
  } catch {
    return [];
  }
}

function rememberExports(contents: Content[]): void {
  const hashes = [...new Set([...contents.map(hashOf), ...exportHashes()])].slice(0, EXPORTS_REMEMBERED);
  try {
    mkdirSync(homeFolder(), { recursive: true });
    placeFile(join(homeFolder(), "exports.txt"), hashes.join("\n"), { replace: true });
  } catch {
    // Without the list, the next export only takes more care than it needs to.
  }
}

/** What writing these files would cost: nothing, only earlier exports, or other files, which need the user's yes. */
async function lossOf(files: [string, Content][], confirm?: ConfirmReplace): Promise<"none" | "export" | "other"> {
  const lost = files.flatMap(([path, content]) => {
    const hash = existsSync(path) ? hashOf(onFile(path, () => readFileSync(path))) : undefined;
    return hash === undefined || hash === hashOf(content) ? [] : [{ path, hash }];
  });
  if (!lost.length) return "none";
  const known = new Set(exportHashes());
  const others = lost.filter(({ hash }) => !known.has(hash)).map(({ path }) => path);
  if (!others.length) return "export";
  if (confirm && !(await confirm(others))) throw dataError("Nothing was written.", "Choose another name.");
  return "other";
}

/** A new, empty folder in `parent` for what is replaced of `name`. Only its owner can enter it. */
function newKeptFolder(parent: string, name: string, ownExport: boolean): string {
  const folder = join(parent, KEPT_FOLDER, name);
  mkdirSync(folder, { recursive: true });
  const exports = readdirSync(folder).filter((entry) => entry.startsWith("export-"));
  for (const old of ownExport ? exports.sort().slice(0, 1 - KEPT_EXPORTS) : []) {
    rmSync(join(folder, old), { recursive: true, force: true });
  }
  const time = new Date().toISOString().replace(/[:.]/g, "-");
  return mkdtempSync(join(folder, `${ownExport ? "export" : "other"}-${time}-`));
}

/** Copies a file that is about to be replaced into the hidden folder, and gives the copy's path. */
export function keepCopy(path: string, ownExport = false): string {
  const name = basename(path);
  const kept = join(newKeptFolder(dirname(path), name, ownExport), name);
  writeSuccessor(kept, readFileSync(path), path);
  return kept;
}

/** Writes a file whole or not at all. Where that replaces another, gives the path at which it is kept. */
export async function replaceFile(
  path: string,
  content: Content,
  confirm?: ConfirmReplace,
): Promise<string | undefined> {
  if (isWorkspaceFile(path)) {
    throw dataError(
      `${path} is a workspace, which an export never overwrites.`,
      "Use import --into, or choose another name.",
    );
  }
  const loss = await lossOf([[path, content]], confirm);
  return onFile(path, () => {
    const kept = loss === "none" ? undefined : keepCopy(path, loss === "export");
    placeFile(path, content, { replace: true });
    rememberExports([content]);
    return kept;
  });
}

/**
 * Writes files into a folder, and leaves its other files alone. Where that replaces some, gives the folder in which
 * they are kept. Every file is written in full before any is replaced, so a full disk leaves what was there.
 */
export async function replaceInFolder(
  given: string,
  files: Map<string, Content>,
  confirm?: ConfirmReplace,
): Promise<string | undefined> {
  const exists = existsSync(given);
  const folder = exists ? realpathSync(given) : given;
  const loss = await lossOf(
    Array.from(files, ([name, content]) => [join(folder, name), content]),
    confirm,
  );
  return onFile(given, () => {
    const whole = !exists || canSwap(folder, files);
    const home = whole ? dirname(folder) : folder;
    const staging = mkdtempSync(join(home, ".strokeplan-"));
    try {
      const [fresh, old] = ["new", "old"].map((name) => join(staging, name));
      mkdirSync(fresh);
      if (exists) chmodSync(fresh, statSync(folder).mode);
      for (const [name, content] of files) writeSuccessor(join(fresh, name), content, join(folder, name));
      syncFolder(fresh);
      const present = [...files.keys()].filter((name) => existsSync(join(folder, name)));
      const kept = loss === "none" ? undefined : newKeptFolder(home, basename(folder), loss === "export");
      if (kept) for (const name of present) copyFileSync(join(folder, name), join(kept, name));

      if (!exists) rename(fresh, folder);
      else if (whole)
        moveAll([
          [folder, old],
          [fresh, folder],
        ]);
      else {
        // The strokes go first and come last: a folder caught between is refused, and never read as half of each.
        const leaving = present.map((name): [string, string] => [join(folder, name), join(staging, name)]);
        const coming = [...files.keys()].map((name): [string, string] => [join(fresh, name), join(folder, name)]);
        moveAll([...leaving, ...coming.toReversed()]);
      }
      syncFolder(home);
      rememberExports([...files.values()]);
      return kept;
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  });
}

/** Whether the folder can be exchanged as a whole, so that a kill never leaves a part of one. */
function canSwap(folder: string, files: Map<string, Content>): boolean {
  // A shell that stands in the folder would be left in a deleted one. Windows renames no folder that is open anywhere.
  if (folder === process.cwd() || process.platform === "win32") return false;
  try {
    accessSync(dirname(folder), constants.W_OK);
  } catch {
    return false;
  }
  const isMounted = statSync(folder).dev !== statSync(dirname(folder)).dev;
  return !isMounted && readdirSync(folder).every((name) => files.has(name));
}

/** Makes all the moves, or none. On Windows, a file that is open in Excel cannot be moved. */
function moveAll(moves: [from: string, to: string][]): void {
  let made = 0;
  try {
    for (; made < moves.length; made++) rename(...moves[made]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, made).toReversed()) rename(to, from);
    throw error;
  }
}
