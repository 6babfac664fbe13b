// Does one thing to a workspace in a process of its own, under a mishap that the test has chosen.
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import { openWorkspace } from "../../../src/main/workspace/workspace.ts";

const { path, action, input, mishap = {} } = JSON.parse(readFileSync(0, "utf8"));

const viaRoute = async (module, name) => {
  const route = Object.values(await import(`../../../src/main/features/${module}/routes.ts`))[0][name];
  return () => route.run(route.input.parse(input), { session: { workspace: openWorkspace(path) } });
};

const actions = {
  async import() {
    const { importData } = await import("../../../src/main/files/import.ts");
    return () => importData([input], path, { mode: "replace" });
  },
  edit: () => viaRoute("data", "edit"),
  commit: () => viaRoute("book", "commit"),
  count: () => () => {
    const workspace = openWorkspace(path, { create: true });
    for (let n = 0; n < input; n++) {
      workspace.write(({ tables }) => ({ items: [{ sku: "A", site: "P", stock: (tables.items[0]?.stock ?? 0) + 1 }] }));
    }
  },
};
const act = await actions[action]();

/** A second thread, since no JavaScript of this one runs inside a COMMIT. It waits for the flag, then for its moment. */
const flag = new Int32Array(new SharedArrayBuffer(4));
if (mishap.killInCommitMs !== undefined) {
  const source = `const { workerData: [flag, ms], parentPort } = process.getBuiltinModule("node:worker_threads");
    parentPort.postMessage("ready");
    Atomics.wait(flag, 0, 0);
    Atomics.wait(flag, 0, 1, ms);
    process.kill(process.pid, "SIGKILL");`;
  const worker = new Worker(source, { eval: true, workerData: [flag, mishap.killInCommitMs] });
  await new Promise((ready) => worker.once("message", ready));
}

const report = { statements: 0, commitMs: 0 };
const statement = Object.getPrototypeOf(new Sqlite(":memory:").prepare("SELECT 1"));
const { run } = statement;
let writing = false;
statement.run = function (...values) {
  if (this.source === "BEGIN IMMEDIATE") {
    writing = true;
    // With so small a cache, changed pages reach the file long before the commit, as they do in a large import.
    this.database.pragma("cache_size = 1");
    if (mishap.noRoom) this.database.pragma("max_page_count = 1");
  }
  if (writing && ++report.statements === mishap.killAtStatement) process.kill(process.pid, "SIGKILL");
  if (!writing || this.source !== "COMMIT") return run.apply(this, values);
  writing = false;
  Atomics.store(flag, 0, 1);
  Atomics.notify(flag, 0);
  const started = performance.now();
  const result = run.apply(this, values);
  report.commitMs = performance.now() - started;
  return result;
};

// Permissions do not bind the administrator.
if (mishap.plainUser && process.getuid() === 0) process.setuid(65534);
try {
  await act();
} catch (error) {
  Object.assign(report, { kind: error.kind, message: error.message });
}
console.log(JSON.stringify(report));
