import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeData } from "../../src/main/files/write/export.ts";
import { readData } from "../../src/main/files/read/read.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import { completeTables, type Tables } from "../../src/shared/data/schema/tables.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

const SIZES = [5_000, 50_000];
const FORMATS = { "a workbook": "data.xlsx", "a CSV folder": "data", "a flat file": "data.csv", JSON: "data.json" };
/** Makes a process print its peak memory as it ends. */
const REPORT_MEMORY = `data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;

function machineOf(strokeCount: number): Tables {
  const machine = generateMachine({ parts: Math.ceil(strokeCount / 9) });
  const strokes = machine.strokes.slice(0, strokeCount);
  if (strokes.length < strokeCount) throw new Error(`The machine has only ${strokes.length} strokes.`);
  const names = new Set(strokes.map(({ stroke }) => stroke));
  const skus = new Set(strokes.map(({ sku }) => sku));
  const inputs = machine.inputs.filter(({ stroke }) => names.has(stroke));
  return completeTables({ strokes, inputs, items: machine.items.filter(({ sku }) => skus.has(sku)) });
}

/** The whole command, from its start to a saved workspace. */
async function measureImport(data: string, tables: Tables): Promise<{ seconds: number; megabytes: number }> {
  const workspace = `${data}.strokeplan`;
  const args = ["--import", REPORT_MEMORY, join(packageRoot, "bin/strokeplan.js"), "import", data, "--into", workspace];
  const { value, seconds } = await timed(() => execFileSync(process.execPath, args, { encoding: "utf8" }));
  const saved = (await readData(workspace)).tables;
  if (saved.strokes.length !== tables.strokes.length || saved.inputs.length !== tables.inputs.length) {
    throw new Error(`The import of ${data} lost rows.`);
  }
  return { seconds, megabytes: Number(value.trim().split("\n").at(-1)) / 1024 };
}

export default async function* (): AsyncGenerator<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  const machines = SIZES.map(machineOf);
  try {
    for (const [format, name] of Object.entries(FORMATS)) {
      const runs = [];
      for (const tables of machines) {
        const data = join(folder, `${tables.strokes.length}-${name}`);
        await writeData(tables, data);
        runs.push(await measureImport(data, tables));
      }
      const [small, large] = runs;
      const [forSmall, forLarge] = runs.map((run) => `${formatSeconds(run.seconds)}, ${Math.round(run.megabytes)} MB`);
      yield {
        work: `\`import\` of 50,000 strokes and ${machines[1].inputs.length.toLocaleString("en-US")} inputs from ${format}`,
        result: forLarge,
        baseline: `5,000 strokes: ${forSmall}`,
        target: "5 s, and at most 10 times the time and memory of 5,000",
        met: large.seconds <= 5 && large.seconds <= 10 * small.seconds && large.megabytes <= 10 * small.megabytes,
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
