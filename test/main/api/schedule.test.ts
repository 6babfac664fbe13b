import { join } from "node:path";
import readWorkbook from "read-excel-file/node";
import { expect, onTestFinished, test } from "vitest";
import { bookRoutes } from "../../../src/main/features/book/routes.ts";
import { schedulingRoutes } from "../../../src/main/features/scheduling/routes.ts";
import { createWorkspace, openWorkspace } from "../../../src/main/workspace/workspace.ts";
import { STROKES, workshop } from "../../shared/scheduling/cases.ts";
import { scratch } from "../files/support.ts";

test("the routes take an order from its quick finish to its lists, and back", async () => {
  const path = join(scratch(), "w.strokeplan");
  createWorkspace(path, workshop());
  const workspace = openWorkspace(path);
  onTestFinished(() => workspace.close());
  const progress = [];
  const call = async (name, input) => {
    const { input: shape, run } = { ...schedulingRoutes, ...bookRoutes }[name];
    const context = {
      session: { workspace },
      signal: new AbortController().signal,
      onProgress: (value) => progress.push(value),
    };
    return run(shape.parse({ order: "O1", ...input }), context);
  };
  const before = workspace.read().tables;

  expect(await call("quickFinish", { configurations: [STROKES] })).toEqual([{ delivery: "2027-03-18", lateDays: 1 }]);
  const schedule = await call("schedule", { bans: ["buy frame"] });
  expect([schedule.delivery, progress[0].delivery]).toEqual(["2027-03-18", "2027-03-18"]);
  expect((await call("scheduleModel", { strokes: STROKES, format: "mps" })).text).toContain("ENDATA");

  await expect(call("commit", { schedule: { ...schedule, totalCost: 1 } })).rejects.toMatchObject({
    kind: "infeasible",
  });
  await call("commit", { schedule, reason: "=1+1" });
  expect(await call("committedSchedule")).toMatchObject({ schedule: { lots: schedule.lots }, breaches: [] });
  const sheets = await readWorkbook(Buffer.from((await call("orderLists")).base64, "base64"));
  expect(sheets.at(-1).data[1].slice(-2)).toEqual([498, "=1+1"]);
  await call("release");
  expect(workspace.read().tables).toEqual(before);
});
