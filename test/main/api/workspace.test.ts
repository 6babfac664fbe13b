import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { dataRoutes } from "../../../src/main/features/data/routes.ts";
import { listExamples, openSession } from "../../../src/main/api/session.ts";
import { workspaceRoutes } from "../../../src/main/features/workspace/routes.ts";
import { createWorkspace } from "../../../src/main/workspace/workspace.ts";
import { renameChanges } from "../../../src/shared/data/edit/rename.ts";
import { workshop } from "../../shared/data/workshop.ts";
import { storedTables, testFolder } from "../workspace/folder.ts";

async function start(home, path, host) {
  const session = await openSession(path, host, home);
  onTestFinished(() => session.close());
  return async (name, input = {}) => {
    const route = { ...workspaceRoutes, ...dataRoutes }[name];
    return route.run(route.input.parse(JSON.parse(JSON.stringify(input))), { session });
  };
}

async function startOnWorkshop(host) {
  const [home, folder] = [join(testFolder(), "home"), testFolder()];
  const path = join(folder, "plant.strokeplan");
  createWorkspace(path, workshop());
  return { home, folder, path, call: await start(home, path, host) };
}

describe("starting", () => {
  test("opens the last workspace, and says so where it has to pass that over", async () => {
    const { home, path } = await startOnWorkshop();
    expect(await (await start(home))("snapshot")).toMatchObject({ name: "plant", tables: workshop() });
    writeFileSync(path, "no longer a workspace");
    const call = await start(home);
    expect((await call("snapshot")).name).toBe("Milling machine");
    expect((await call("workspaces")).notices[0].message).toContain(`${path} is not a Strokeplan workspace`);
    expect(readFileSync(path, "utf8")).toBe("no longer a workspace");
  });

  test("warns of errors that another tool has left", async () => {
    const { home, path } = await startOnWorkshop();
    new Sqlite(path).exec("UPDATE strokes SET cost = -1").close();
    const call = await start(home);
    expect((await call("workspaces")).notices[0].message).toMatch(/results cannot be trusted/);
    expect((await call("tableFaults")).count).toBe(5);
  });
});

test.each(listExamples().map(({ name }) => name))("the example %s opens as a workspace of its own", async (name) => {
  const { call, path } = await startOnWorkshop();
  expect(await call("openExample", { name })).not.toBe(path);
  expect(Object.values((await call("snapshot")).tables).flat().length).toBeGreaterThan(5);
});

describe("in a browser", () => {
  test("new, open and save a copy go by name or path, and replace no file", async () => {
    const { call, home, path } = await startOnWorkshop();
    await call("writeNote", { topic: "t", key: "k", value: [1] });
    expect(await call("saveCopy", { path: "v1.2" })).toBe(join(home, "v1.2.strokeplan"));
    await expect(call("saveCopy", { path: "v1.2" })).rejects.toThrow(/already a file/);
    await expect(call("saveCopy", { path })).rejects.toThrow(/is the open workspace/);
    await expect(call("newWorkspace", { path: "v1.2" })).rejects.toThrow(/already a file/);
    await call("newWorkspace", { path: "fresh" });
    expect((await call("snapshot")).tables.strokes).toEqual([]);
    await call("openWorkspace", { path: "v1.2" });
    expect([(await call("snapshot")).tables, await call("readNote", { topic: "t", key: "k" })]).toEqual([
      workshop(),
      [1],
    ]);
    await expect(call("openWorkspace", { path: "missing" })).rejects.toThrow(/There is no workspace/);
    expect((await call("snapshot")).name).toBe("v1.2");
    rmSync(path);
    expect((await call("workspaces")).recent.map(({ name }) => name)).toEqual(["v1.2", "fresh"]);
  });

  test("a download opens again as an upload, inside the user's folder, and a foreign one leaves nothing", async () => {
    const { call, home } = await startOnWorkshop();
    const { base64 } = await call("downloadCopy");
    await expect(call("openUpload", { name: "list.xlsx", base64: "UEsD" })).rejects.toThrow(/^list.xlsx is not a/);
    for (const name of ["../a:b.strokeplan", "a b.strokeplan"]) await call("openUpload", { name, base64 });
    expect(readdirSync(home).sort()).toEqual(["a b 2.strokeplan", "a b.strokeplan", "recent.json"]);
    expect((await call("snapshot")).tables).toEqual(workshop());
  });
});

test("on the desktop the paths come from dialogs, which may be cancelled, and a confirmed Replace is carried out", async () => {
  const answers = {};
  const { call, folder, path } = await startOnWorkshop({ chooseFile: async (kind) => answers[kind] });
  for (const name of ["openWorkspace", "newWorkspace", "saveCopy"]) expect(await call(name)).toBeNull();
  const other = join(folder, "other.strokeplan");
  Object.assign(answers, { new: other, open: path, "save-copy": other });
  for (const name of ["newWorkspace", "openWorkspace", "saveCopy"]) await call(name);
  expect(storedTables(other)).toEqual(workshop());
  await call("newWorkspace");
  expect(storedTables(other).strokes).toEqual([]);
  const kept = join(folder, ".strokeplan-replaced", "other.strokeplan");
  expect(storedTables(join(kept, readdirSync(kept).sort().at(-1), "other.strokeplan"))).toEqual(workshop());
});

describe("an edit", () => {
  const { strokes } = workshop();
  const setting = (cells) => ({ table: "strokes", at: 1, before: strokes[1], after: { ...strokes[1], ...cells } });

  test("from each of two windows is kept, unless both change one cell", async () => {
    const { call, home, path } = await startOnWorkshop();
    const other = await start(home, path);
    await other("edit", { changes: [setting({ cost: 11 })] });
    expect(await call("edit", { changes: [setting({ supplier: undefined })] })).toMatchObject({ base: 2, revision: 3 });
    await expect(call("edit", { changes: [setting({ cost: 12 })] })).rejects.toThrow(/its cost is now 11/);
    expect(storedTables(path).strokes[1]).toEqual({ stroke: "buy frame", sku: "FRAME", site: "A", cost: 11 });
  });

  test("that was meant for another workspace is refused", async () => {
    const { call, path } = await startOnWorkshop();
    await call("newWorkspace", { path: "fresh" });
    await expect(call("edit", { path, changes: [{ table: "strokes", after: strokes[1] }] })).rejects.toThrow(
      /no longer the open/,
    );
  });

  const renaming = (tables, entity, from, to) => ({
    rename: { entity, from, to },
    changes: renameChanges(tables, { entity, from, to }),
  });

  test("that renames takes pins, bans, shortlists and what-ifs along", async () => {
    const { call } = await startOnWorkshop();
    const choices = (stroke, site) => ({
      weight: 1,
      restrictions: { pins: [stroke], bannedSites: [site], bannedSuppliers: ["B"] },
      shortlist: [{ label: "A", strokes: [stroke] }],
      settings: { seed: 2, whatIfs: [{ kind: "late stroke", stroke, days: 3 }] },
    });
    await call("writeNote", { topic: "choices", key: "O1", value: choices("build", "B") });
    for (const names of [
      ["stroke", "build", "make"],
      ["site", "B", "Brno"],
      ["order", "O1", "O2"],
    ]) {
      await call("edit", renaming((await call("snapshot")).tables, ...names));
    }
    expect(await call("readNote", { topic: "choices", key: "O2" })).toEqual(choices("make", "Brno"));
    expect(await call("readNote", { topic: "choices", key: "O1" })).toBeNull();
  });

  test("that renames is refused where a new row has the old name", async () => {
    const { call } = await startOnWorkshop();
    await call("edit", { changes: [{ table: "holidays", after: { site: "B", date: "2027-01-01" } }] });
    await expect(call("edit", renaming(workshop(), "site", "B", "Brno"))).rejects.toThrow(
      /More rows have come to use "B"/,
    );
  });
});
