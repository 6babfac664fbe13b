// `npm run bench [suite...]` prints one Markdown table. Each suite has a process of its own, so that none inherits
// another's heap or compiled code.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Figure, Suite } from "./measure.ts";

const SUITES = join(import.meta.dirname, "suites");

function printRow(cells: string[]): void {
  console.log(`| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`);
}

async function measure(name: string): Promise<void> {
  const { default: suite } = (await import(pathToFileURL(join(SUITES, `${name}.ts`)).href)) as { default: Suite };
  for await (const figure of suite()) await new Promise((sent) => process.send!(figure, sent));
}

/** Whether the suite ran to its end and met every target. */
async function report(name: string): Promise<boolean> {
  // What a suite prints goes to standard error, clear of the table.
  const child = fork(import.meta.filename, [name], { execArgv: ["--expose-gc"], stdio: ["ignore", 2, 2, "ipc"] });
  let allMet = true;
  child.on("message", ({ work, result, baseline = "", target = "", met }: Figure) => {
    allMet &&= met !== false;
    printRow([name, work, result, baseline, met === undefined ? target : `${target}: ${met ? "met" : "**missed**"}`]);
  });
  const [status, signal] = (await once(child, "close")) as [number | null, string | null];
  if (status !== 0) printRow([name, "The suite", `**failed** (${signal ?? `status ${status}`})`, "", ""]);
  return allMet && status === 0;
}

async function reportAll(wanted: string[]): Promise<number> {
  const names = readdirSync(SUITES).map((file) => basename(file, ".ts"));
  const unknown = wanted.filter((name) => !names.includes(name));
  if (unknown.length > 0) {
    console.error(`There is no suite named ${unknown.join(" or ")}. Choose from: ${names.join(", ")}.`);
    return 2;
  }
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(
    `${machine}, ${type()} ${process.arch}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)}\n`,
  );
  printRow(["Suite", "Work", "Result", "Baseline", "Target"]);
  printRow(["---", "---", "---", "---", "---"]);
  let status = 0;
  for (const name of wanted.length > 0 ? wanted : names) if (!(await report(name))) status = 1;
  return status;
}

if (process.send) await measure(process.argv[2]);
else process.exitCode = await reportAll(process.argv.slice(2));
