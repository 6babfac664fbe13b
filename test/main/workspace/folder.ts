import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { openWorkspace } from "../../../src/main/workspace/workspace.ts";

/** A folder that is removed after the test. */
export function testFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "strokeplan-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Every file of a folder with its content, to show that nothing was touched. */
export function filesIn(folder) {
  return readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);
}

/** What a fresh reader finds. */
export function storedTables(path, options = { readOnly: true }) {
  const workspace = openWorkspace(path, options);
  try {
    return workspace.read().tables;
  } finally {
    workspace.close();
  }
}
