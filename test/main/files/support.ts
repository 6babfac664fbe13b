import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readSoundSheets, unpack } from "../../../src/main/files/read/read.ts";
import { describeFault, PlanningError } from "../../../src/shared/basics/faults.ts";
import { startSearch } from "../../../src/main/workers/search.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { rank } from "../../../src/shared/ranking/rank.ts";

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

/** The front of cost and lead time, as `[days, cost]`, of the only order or of the one that is asked for. */
export async function frontOf({ tables }, request = {}) {
  const { front } = await rank(frameProblem(tables, request, "2027-01-04"), { top: 1 }, startSearch({ timeLimit: 5 }));
  return front.map(({ leadTime, cost }) => [leadTime, Number(cost.toFixed(6))]);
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
