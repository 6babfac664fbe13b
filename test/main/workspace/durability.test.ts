// A power cut and a virus scanner cannot be had in a test, so these check what is asked of the system.
import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { connect } from "../../../src/main/workspace/connect.ts";
import { readMigrations } from "../../../src/main/workspace/migrate.ts";
import { placeFile } from "../../../src/main/workspace/place-file.ts";
import { createWorkspace } from "../../../src/main/workspace/workspace.ts";
import { testFolder } from "./folder.ts";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync), fsyncSync: vi.fn(real.fsyncSync) };
});

const { platform } = process;
afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  vi.resetAllMocks();
});

test("a save waits for the folder and for the disk itself", () => {
  const path = join(testFolder(), "a.strokeplan");
  createWorkspace(path);
  const db = connect(path, false, readMigrations());
  const EXTRA = 3;
  expect(["synchronous", "fullfsync"].map((name) => db.pragma(name, { simple: true }))).toEqual([EXTRA, 1]);
  db.close();
});

test.skipIf(platform === "win32")("a new file's folder is synced once the file is in it", () => {
  const path = join(testFolder(), "a.json");
  const synced = [];
  fs.fsyncSync.mockImplementation((handle) => synced.push([fs.fstatSync(handle).isDirectory(), fs.existsSync(path)]));
  placeFile(path, "{}");
  expect(synced.at(-1)).toEqual([true, true]);
});

test("on Windows, a rename that a virus scanner holds up is tried again", () => {
  const path = join(testFolder(), "a.json");
  const held = () => {
    throw Object.assign(new Error("held"), { code: "EPERM" });
  };
  Object.defineProperty(process, "platform", { value: "win32" });
  fs.renameSync.mockImplementationOnce(held).mockImplementationOnce(held);
  placeFile(path, "new", { replace: true });
  expect(fs.readFileSync(path, "utf8")).toBe("new");
  expect(fs.renameSync).toHaveBeenCalledTimes(3);
});
