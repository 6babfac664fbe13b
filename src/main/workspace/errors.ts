import { dataError, type PlanningError } from "../../shared/basics/faults.ts";

export function damagedError(path: string, detail: string): PlanningError {
  return dataError(
    `The workspace ${path} is damaged (${detail}). It was left untouched.`,
    "Open a copy or a backup of it, or import your tables into a new workspace.",
  );
}

export function readOnlyError(path: string): PlanningError {
  return dataError(
    `The workspace ${path} cannot be changed: the file or its folder is read-only. Nothing was saved.`,
    "Allow writing to both, or save a copy in another folder and work there.",
  );
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? "");
}

/** Puts a failure of SQLite or of the file system in the user's words. Others pass through. */
function explain(error: unknown, path: string): unknown {
  const code = codeOf(error);
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/.test(code)) {
    return dataError(`The disk that holds ${path} is full. Nothing was saved.`, "Free some space, and try again.");
  }
  if (/^(SQLITE_READONLY_DBMOVED|SQLITE_IOERR_FSTAT|ENOENT|ENOTDIR)/.test(code)) {
    return dataError(
      `${path} or its folder is not there.`,
      "Check the path. If it was moved, open it where it is now.",
    );
  }
  if (/^(SQLITE_READONLY|EROFS)/.test(code)) return readOnlyError(path);
  if (/^(SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM)/.test(code)) {
    const message = `There is no permission to use ${path}: the file or its folder is read-only or closed to you.`;
    return dataError(message, "Change its permissions, or use another folder.");
  }
  if (/^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/.test(code)) {
    return dataError(`Another program is keeping ${path} busy. Nothing was saved.`, "Let it finish, and try again.");
  }
  if (/^(SQLITE_CORRUPT|SQLITE_NOTADB)/.test(code)) return damagedError(path, (error as Error).message);
  if (/^(SQLITE_IOERR|EIO|ENAMETOOLONG|EISDIR|EINVAL|ELOOP)/.test(code)) {
    const message = `The disk refused to read or write ${path} (${code}). Nothing was saved.`;
    return dataError(message, "Check the path, and that the disk is connected and not full.");
  }
  return error;
}

/** Runs work on the file at `path`, and explains its failure. */
export function onFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explain(error, path);
  }
}
