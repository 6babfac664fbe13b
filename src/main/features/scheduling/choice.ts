import { type Command, Option } from "commander";
import { dataError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import type { OrderRequest } from "../../../shared/model/problem.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { Goal, Schedule } from "../../../shared/scheduling/schedule.ts";
import { today } from "../../clock.ts";
import { runSchedulingJob } from "./run.ts";
import { weightOption } from "../ranking/command.ts";
import { interruption, numberIn, repeated, timeLimitOption } from "../../cli/options.ts";
import { formatNumber, printProgress } from "../../cli/output.ts";
import { warmUp } from "../../workers/pool.ts";
import { receiptOption, sourcesAtRank, splitStrokes } from "../ranking/choice.ts";

interface ChoiceFlags {
  strokes?: string;
  stroke?: string[];
  receipt?: string[];
  rank?: number;
  best?: boolean;
  weight: number;
  goal: Goal;
  service?: number;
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
    .addOption(receiptOption())
    .option("--rank <N>", "the configuration in this place of the ranking", numberIn(1, limits.top, true))
    .addOption(weightOption())
    .option("--best", "choose the configuration together with the schedule")
    .addOption(goalOption())
    .option(
      "--service <SHARE>",
      "with --goal cheapest: keep the due date in this share of runs, such as 0.95",
      numberIn(0, 1),
    )
    .addOption(timeLimitOption(30))
    .hook("preAction", warmUp);
}

/** How many of the ways to name a configuration the command was given. */
export function countChoices(command: Command): number {
  const { strokes, stroke, receipt, rank, best } = command.opts<ChoiceFlags>();
  return [strokes ?? stroke ?? receipt, rank, best].filter((flag) => flag !== undefined).length;
}

/** Schedules what the flags of `withChoiceOptions` ask for. */
export async function scheduleChoice(command: Command, tables: Tables, request: OrderRequest): Promise<Schedule> {
  const {
    strokes: listed,
    stroke = [],
    receipt,
    rank,
    best,
    weight,
    goal,
    service,
    timeLimit,
  } = command.opts<ChoiceFlags>();
  if (countChoices(command) !== 1) {
    throw dataError("Say which configuration to schedule.", "Give just one of --strokes A,B,C, --rank N and --best.");
  }
  const framing = { tables, request, today: today(tables) };
  const signal = interruption();
  const started = performance.now();
  const named = best ? {} : { strokes: [...splitStrokes(listed ?? "", tables), ...stroke], receipts: receipt };
  const sources = rank ? await sourcesAtRank(framing, rank, weight, { timeLimit: timeLimit / 2, signal }) : named;
  const hint = command.name() === "commit" ? "" : " Ctrl-C keeps this one.";
  const onProgress = ({ delivery, totalCost, gap }: Schedule): void =>
    printProgress(
      `Delivery ${delivery}, total cost ${formatNumber(totalCost)}, gap ${formatNumber(100 * gap, 1)}%.${hint}`,
    );
  const left = Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const schedule = await runSchedulingJob(
    "schedule",
    { ...framing, ...sources, goal, service },
    { timeLimit: left, signal, onProgress, anytime: true },
  );
  printProgress("");
  return schedule;
}
