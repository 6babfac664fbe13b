import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { getMimeType } from "hono/utils/mime";

/** A file of the built window. The path is looked up in a listing and never opened as given, so it cannot lead out. */
export async function bundleFile(folder: string, path: string): Promise<Response | undefined> {
  const wanted = path === "/" ? "index.html" : path.slice(1);
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  const file = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .find((file) => relative(folder, file).replaceAll(sep, "/") === wanted);
  if (!file) return undefined;
  const headers = {
    "content-type": getMimeType(file) ?? "application/octet-stream",
    // An asset's name holds a hash of its content.
    "cache-control": wanted.startsWith("assets/") ? "max-age=31536000, immutable" : "no-store",
  };
  return new Response(await readFile(file), { headers });
}
