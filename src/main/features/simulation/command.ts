import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { dataError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import type { Goal } from "../../../shared/scheduling/schedule.ts";
import {
  checkWeights,
  compare,
  type Comparison,
  defaultWeights,
  type Weights,
} from "../../../shared/simulation/kpis/compare.ts";
import { basisOf } from "../../../shared/simulation/report/basis.ts";
import { kpiSheet, riskSheets } from "../../../shared/simulation/report/side-by-side.ts";
import type { WhatIf } from "../../../shared/simulation/engine/what-if.ts";
import type { Simulation } from "../../../shared/simulation/simulation.ts";
import {
  amongOthers,
  cautions,
  closeRivals,
  doubtAboutDue,
  headline,
  type Formats,
  formatsFor,
  promiseOf,
  supposing,
} from "../../../shared/simulation/report/wording.ts";
import { storedCustomisation } from "./basis.ts";
import { runSimulationJob } from "./run.ts";
import { receiptOption, splitStrokes } from "../ranking/choice.ts";
import { goalOption } from "../scheduling/choice.ts";
import { orderJobOf, weightOption } from "../ranking/command.ts";
import { dataCommand } from "../../cli/data.ts";
import { saveFile } from "../../cli/replace.ts";
import {
  interruption,
  jsonOption,
  numberIn,
  repeated,
  replicationsOption,
  seedOption,
  timeLimitOption,
  withOrderOptions,
} from "../../cli/options.ts";
import { print, printFaults, printJson, printProgress, printTable } from "../../cli/output.ts";
import { warmUp } from "../../workers/pool.ts";

interface Flags {
  strokes?: string[];
  receipt?: string[];
  rank?: number[];
  best?: true;
  weight: number;
  goal: Goal;
  replications: number;
  seed: number;
  lateSupplier?: WhatIf[];
  lateStroke?: WhatIf[];
  down?: WhatIf[];
  kpiWeight?: [string, number][];
  report?: string;
  timeLimit: number;
  json?: true;
}

/** A parser for a repeatable `NAME=VALUE`. The name may itself hold an `=`. */
function pairs<T>(example: string, read: (name: string, value: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const at = text.lastIndexOf("=");
    if (at < 1) throw new InvalidArgumentError(`Write it as in "${example}".`);
    return [...earlier, read(text.slice(0, at).trim(), text.slice(at + 1).trim())];
  };
}

const days = numberIn(0, limits.horizonDays, true);

function outage(resource: string, dates: string): WhatIf {
  const [from, ...rest] = dates.split("..");
  return { kind: "resource down", resource, from, to: rest.length ? rest.join("..") : from };
}

function places(text: string, earlier: number[] = []): number[] {
  return [...new Set([...earlier, ...text.split(",").map(numberIn(1, limits.top, true))])];
}

export function reportPath(path: string): string {
  // Also keeps a slip from writing over the data.
  if (!/\.html?$/i.test(path)) throw new InvalidArgumentError("Give a file name that ends in .html.");
  if (!existsSync(dirname(path))) throw new InvalidArgumentError("Its folder is not there.");
  return path;
}

export function addSimulateCommands(program: Command): void {
  const kpiNames = Object.keys(defaultWeights).join(", ");
  withOrderOptions(dataCommand(program, "simulate"))
    .description("schedule some configurations, then play each many times with uncertain lead times")
    .option("--strokes <A,B,C>", "a configuration, by its strokes (repeatable)", repeated)
    .addOption(receiptOption())
    .option("--rank <1,2,5>", "configurations, by their places in the ranking", places)
    .option("--best", "the configuration that the scheduler finds best")
    .addOption(weightOption())
    .addOption(goalOption())
    .addOption(replicationsOption("runs of each configuration"))
    .addOption(seedOption())
    .option(
      "--late-supplier <NAME=DAYS>",
      "what if each lot of this supplier is late (repeatable)",
      pairs("Ferralde Foundry=10", (supplier, text): WhatIf => ({ kind: "late supplier", supplier, days: days(text) })),
    )
    .option(
      "--late-stroke <NAME=DAYS>",
      "what if this one lot is late (repeatable)",
      pairs("Buy spindle=10", (stroke, text): WhatIf => ({ kind: "late stroke", stroke, days: days(text) })),
    )
    .option(
      "--down <RESOURCE=FROM..TO>",
      "what if a resource is down on these days (repeatable)",
      pairs("Bay 1=2027-04-05..2027-04-09", outage),
    )
    .option(
      "--kpi-weight <KPI=W>",
      `how much a KPI counts in the score: ${kpiNames} (repeatable)`,
      pairs("onTime=3", (name, text): [string, number] => [name, numberIn(0, 1e6)(text)]),
    )
    .option("--report <FILE>", "also write the decision report, as one HTML file", reportPath)
    .addOption(timeLimitOption(30))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action(runSimulate);
}

async function runSimulate(data: string, flags: Flags, command: Command): Promise<void> {
  const {
    strokes = [],
    receipt: receipts,
    rank: ranks = [],
    best,
    weight,
    goal,
    replications,
    seed,
    timeLimit,
    report,
  } = flags;
  // Receipts and stock can cover an order with no stroke at all.
  if (receipts && !strokes.length) strokes.push("");
  if (!strokes.length && !ranks.length && !best) {
    throw dataError("No configuration is named.", "Give --rank 1,2,3, --strokes A,B,C or --best.");
  }
  const weights: Weights = { ...defaultWeights, ...Object.fromEntries(flags.kpiWeight ?? []) };
  checkWeights(weights);
  const job = await orderJobOf(command);
  const alternatives = [
    ...strokes.map((text, place) => ({
      label: `Given ${place + 1}`,
      strokes: splitStrokes(text, job.tables),
      receipts,
    })),
    ...(best ? [{ label: "Scheduler's best" }] : []),
  ];
  const whatIfs = [flags.lateSupplier, flags.lateStroke, flags.down].flatMap((some) => some ?? []);
  const simulation = await runSimulationJob(
    "simulate",
    { ...job, alternatives, ranks, weight, goal, replications, seed, whatIfs },
    {
      timeLimit,
      signal: interruption(),
      onProgress: ({ step, done, total }) => printProgress(`${step}: ${done} of ${total}`),
    },
  );
  printProgress("");

  const comparison = compare(simulation.results, weights);
  const formats: Formats = { ...formatsFor("en-US"), date: (date) => date, shortDate: (date) => date.slice(5) };
  printFaults(cautions(simulation, formats).map((message) => ({ severity: "warning", message, fix: "" })));
  if (flags.json) {
    const results = simulation.results.map((result, place) => ({ score: comparison.scores[place], ...result }));
    printJson({ ...simulation, weights, recommended: results[comparison.best].label, results });
  } else printSimulation(simulation, comparison, formats);
  if (report === undefined) return;
  const { decisionReport } = await import("../../../shared/simulation/report/report.ts");
  const basis = basisOf(job.request, await storedCustomisation(data, simulation.order.name));
  await saveFile(report, decisionReport(simulation, { madeOn: job.today, weights, basis }));
}

function printSimulation(simulation: Simulation, comparison: Comparison, formats: Formats): void {
  const { results, replications, seed } = simulation;
  print(
    `${formats.number(replications)} runs, seed ${seed}${amongOthers(simulation)}. ${supposing(simulation, formats)}`.trim(),
  );
  for (const { title, rows } of [kpiSheet(simulation, comparison, formats), ...riskSheets(simulation, formats)]) {
    print("");
    printTable(
      [title, ...results.map(({ label }) => label)],
      rows.map(({ label, cells }) => [
        `  ${label}`,
        ...cells.map(({ text, note }) => (note ? `${text} (${note})` : text)),
      ]),
    );
  }
  const best = results[comparison.best];
  const doubt = doubtAboutDue(simulation, formats);
  if (doubt) print("", doubt);
  print(
    "",
    `${headline(simulation, comparison, formats)}. ${promiseOf(simulation, best, formats)} ${closeRivals(simulation, comparison)}`.trim(),
  );
}
