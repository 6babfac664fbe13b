import { type Command, Option } from "commander";
import { rankingOf } from "../../shared/configure/findings.ts";
import { dataError } from "../../shared/model/faults.ts";
import { limits } from "../../shared/model/limits.ts";
import type { OrderRequest } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/model/tables.ts";
import type { Goal, Schedule } from "../../shared/schedule/schedule.ts";
import { today } from "../clock.ts";
import { type OrderJob, problemOf } from "../jobs/order-job.ts";
import { runJob } from "../jobs/run.ts";
import { weightOption } from "./configure.ts";
import { interruption, numberIn, repeated, timeLimitOption } from "./options.ts";
import { formatNumber, printFaults, printProgress } from "./output.ts";

interface ChoiceFlags {
  strokes?: string;
  stroke?: string[];
  rank?: number;
  best?: boolean;
  weight: number;
  goal: Goal;
  timeLimit: number;
}

export function goalOption(): Option {
  return new Option("--goal <GOAL>", "the earliest delivery, or the least total cost with holding and penalty")
    .choices(["earliest", "cheapest"])
    .default("earliest");
}

/** Adds the flags that say which configuration to schedule, and how. */
export function withChoiceOptions(command: Command): Command {
  return command
    .option("--strokes <A,B,C>", "the configuration's strokes")
    .option("--stroke <NAME>", "one of them, taken as written (repeatable)", repeated)
    .option("--rank <N>", "the configuration in this place of the ranking", numberIn(1, limits.top, true))
    .addOption(weightOption())
    .option("--best", "choose the configuration together with the schedule")
    .addOption(goalOption())
    .addOption(timeLimitOption(30));
}

/** Splits at the commas that are not part of a stroke's name. */
export function splitStrokes(text: string, tables: Tables): string[] {
  const known = new Set(tables.strokes.map(({ stroke }) => stroke));
  const pieces = text.trim() ? text.split(",") : [];
  const widest = tables.strokes.reduce((most, { stroke }) => Math.max(most, stroke.split(",").length), 1);
  // For each number of pieces: in how many ways they can be read, and the last name of one reading.
  const readings: { ways: number; name: string; from: number }[] = [{ ways: 1, name: "", from: 0 }];
  let furthest = 0;
  for (let end = 1; end <= pieces.length; end++) {
    readings[end] = { ways: 0, name: "", from: 0 };
    for (let from = Math.max(0, end - widest); from < end; from++) {
      const name = [pieces.slice(from, end).join(",")]
        .flatMap((raw) => [raw, raw.trim()])
        .find((name) => known.has(name));
      if (name === undefined || !readings[from].ways) continue;
      readings[end] = { ways: readings[end].ways + readings[from].ways, name, from };
      furthest = end;
    }
  }
  const { ways } = readings[pieces.length];
  if (!ways)
    throw dataError(`There is no stroke "${pieces[furthest].trim()}".`, "Check its spelling.", { table: "strokes" });
  if (ways > 1) {
    throw dataError(
      "Some strokes have commas in their names, and --strokes can be read in two ways.",
      "Give each with --stroke.",
    );
  }
  const names: string[] = [];
  for (let end = pieces.length; end; end = readings[end].from) names.push(readings[end].name);
  return names.reverse();
}

/** How many of the ways to name a configuration the command was given. */
export function countChoices(command: Command): number {
  const { strokes, stroke, rank, best } = command.opts<ChoiceFlags>();
  return [strokes ?? stroke, rank, best].filter((flag) => flag !== undefined).length;
}

/** The strokes of the configuration in one place of the ranking. */
export async function strokesAtRank(
  job: OrderJob,
  place: number,
  weight: number,
  settings: { timeLimit: number; signal?: AbortSignal },
): Promise<string[]> {
  printProgress("Ranking");
  const options = { weight, top: Math.max(place, 20) };
  const findings = await runJob("survey", { ...job, ...options }, { ...settings, anytime: true });
  printProgress("");
  const { ranked, exact } = rankingOf(problemOf(job), findings, options);
  if (place > ranked.length) {
    throw dataError(`The ranking has no place ${place}.`, `Give a place from 1 to ${ranked.length}.`);
  }
  const message = `The ranking is not proven, so place ${place} may differ in another run.`;
  if (!exact) printFaults([{ severity: "warning", message, fix: "Name the configuration with --strokes to be sure." }]);
  return ranked[place - 1].strokes;
}

/** Schedules what the flags of `withChoiceOptions` ask for. */
export async function scheduleChoice(command: Command, tables: Tables, request: OrderRequest): Promise<Schedule> {
  const { strokes: listed, stroke = [], rank, best, weight, goal, timeLimit } = command.opts<ChoiceFlags>();
  if (countChoices(command) !== 1) {
    throw dataError("Say which configuration to schedule.", "Give just one of --strokes A,B,C, --rank N and --best.");
  }
  const framing = { tables, request, today: today() };
  const signal = interruption();
  const started = performance.now();
  const named = best ? undefined : [...splitStrokes(listed ?? "", tables), ...stroke];
  const strokes = rank ? await strokesAtRank(framing, rank, weight, { timeLimit: timeLimit / 2, signal }) : named;
  const onProgress = ({ delivery, totalCost, gap }: Schedule): void =>
    printProgress(
      `Delivery ${delivery}, total cost ${formatNumber(totalCost)}, gap ${formatNumber(100 * gap, 1)}%. Ctrl-C keeps this one.`,
    );
  const left = Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const schedule = await runJob(
    "schedule",
    { ...framing, strokes, goal },
    { timeLimit: left, signal, onProgress, anytime: true },
  );
  printProgress("");
  return schedule;
}
