import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { packageRoot } from "../../package-root.ts";

/** The folder of the `electron` package. Importing the package instead would start a download. */
export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(join(packageRoot, "package.json")).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

/** Electron's program, where it has been downloaded. */
export function electronBinary(): string | undefined {
  const folder = electronPackage();
  if (!folder || !existsSync(join(folder, "path.txt"))) return undefined;
  const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  return existsSync(binary) ? binary : undefined;
}

export function hasDisplay(): boolean {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
