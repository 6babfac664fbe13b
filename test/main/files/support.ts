import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readSoundSheets, unpack } from "../../../src/main/files/read/read.ts";
import { describeFault, PlanningError } from "../../../src/shared/basics/faults.ts";

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function sourcesOf(files) {
  return Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
}

/** Reads files that are given by name and content. */
export async function read(files, options = {}, target = undefined) {
  const { tables, faults } = await readSoundSheets(await unpack(sourcesOf(files), options.encoding), options, target);
  return { ...tables, tables, warnings: faults.map(describeFault) };
}

/** The errors with which the work is refused, as they are printed. */
export async function errorsOf(work) {
  const error = await work.then(
    () => new Error("It was accepted"),
    (thrown) => thrown,
  );
  if (!(error instanceof PlanningError)) throw error;
  return error.faults.filter(({ severity }) => severity === "error").map(describeFault);
}

export const lines = (...each) => each.join("\n");
