import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "bin", "strokeplan.js"))) return folder;
  if (dirname(folder) === folder) throw new Error("The installation has no bin/strokeplan.js.");
  return findRoot(dirname(folder));
}

/** The folder that holds `db/`, `examples/` and `out/`, whether this runs from source or from the build. */
export const packageRoot = findRoot(import.meta.dirname);

export const runsFromSource = import.meta.filename.endsWith(".ts");
