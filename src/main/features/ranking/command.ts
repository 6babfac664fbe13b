import { once } from "node:events";
import { type Command, Option } from "commander";
import { enumerate } from "../../../shared/ranking/exact/enumerate.ts";
import { type Findings, rankingOf } from "../../../shared/ranking/findings.ts";
import { noConfiguration } from "../../../shared/ranking/problem/obstacles.ts";
import type { RankOptions } from "../../../shared/ranking/ranking.ts";
import { arcVector, buildHypergraph } from "../../../shared/orders/hypergraph/hypergraph.ts";
import { limits } from "../../../shared/data/limits.ts";
import { orderJob, type OrderJob, problemOf } from "../../workers/order-job.ts";
import { runRankingJob } from "./run.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import {
  interruption,
  jsonOption,
  numberIn,
  orderRequestOf,
  timeLimitOption,
  withOrderOptions,
} from "../../cli/options.ts";
import { printFaults, printJson, printProgress } from "../../cli/output.ts";
import { warmUp } from "../../workers/pool.ts";
import { describeProof, printContrasts, printRanking } from "./output.ts";
import type { Problem } from "../../../shared/model/problem.ts";

const CHUNK_CHARACTERS = 1 << 16;

interface RankFlags extends Required<RankOptions> {
  timeLimit: number;
  contrasts?: boolean;
  json?: boolean;
}

export function addRankingCommands(program: Command): void {
  withOrderOptions(dataCommand(program, "enumerate"))
    .description("list every configuration, as JSON Lines")
    .option("--limit <N>", "stop after this many", numberIn(0, Number.MAX_SAFE_INTEGER, true))
    .option("--arcs", "add each one's arc vector, in the order of the arcs that `graph` lists")
    .addOption(jsonOption().hideHelp())
    .action((_data, flags: { limit?: number; arcs?: boolean }, command: Command) => list(command, flags));

  withOrderOptions(dataCommand(program, "rank"))
    .description("count the ways to deliver an order, and give the cost–time front and the best ones")
    .addOption(weightOption())
    .option("--top <N>", "how many to rank", numberIn(1, limits.top, true), 20)
    .option("--contrasts", "add the best for each place of final assembly and each set of plants")
    .addOption(timeLimitOption(60))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action((_data, flags: RankFlags, command: Command) => rankOrder(command, flags));
}

export function weightOption(): Option {
  return new Option("--weight <W>", "the weight of cost against lead time in the ranking, from 0 to 1")
    .argParser(numberIn(0, 1))
    .default(0.5);
}

export async function orderJobOf(command: Command): Promise<OrderJob> {
  return orderJob(await loadData(command), orderRequestOf(command));
}

async function list(command: Command, { limit = Infinity, arcs }: { limit?: number; arcs?: boolean }): Promise<void> {
  const problem = problemOf(await orderJobOf(command));
  const hypergraph = arcs ? buildHypergraph(problem) : undefined;
  let listed = 0;
  let chunk = "";
  for (const configuration of enumerate(problem)) {
    if (++listed > limit) break;
    const line = hypergraph
      ? { ...configuration, arcs: arcVector(hypergraph, configuration.strokes, configuration.receipts) }
      : configuration;
    chunk += `${JSON.stringify(line)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    // Waiting for each chunk keeps memory constant under a slow reader, and lets a closed pipe end the listing.
    await (process.stdout.write(chunk) ? new Promise(setImmediate) : once(process.stdout, "drain"));
    chunk = "";
  }
  if (!listed) throw noConfiguration(problem);
  process.stdout.write(chunk);
}

export function warnIfUnderWay({ tables }: OrderJob, { order: { name } }: Problem): void {
  if (!tables.progress.some(({ order }) => order === name)) return;
  const message = `Order ${name} has lots that have begun. This answer treats it as if nothing had been ordered.`;
  printFaults([{ severity: "warning", message, fix: "Run strokeplan replan, which keeps what has begun." }]);
}

async function rankOrder(command: Command, { weight, top, timeLimit, ...flags }: RankFlags): Promise<void> {
  const job = await orderJobOf(command);
  const problem = problemOf(job);
  warnIfUnderWay(job, problem);
  const signal = interruption();
  const started = performance.now();
  const onProgress = (findings: Findings): void => printProgress(describeProof(findings));
  const findings = await runRankingJob(
    "findCandidates",
    { ...job, weight, top },
    { timeLimit, signal, onProgress, anytime: true },
  );
  printProgress("");
  const ranking = rankingOf(problem, findings, { weight, top });

  const { maxCost, maxLeadTime, front } = ranking;
  const options = { weight, maxCost, maxLeadTime, known: front };
  const left = Math.max(1, timeLimit - (performance.now() - started) / 1000);
  const contrasts = flags.contrasts
    ? await runRankingJob("contrasts", { ...job, ...options }, { timeLimit: left, signal })
    : undefined;
  if (flags.json) return printJson({ ...ranking, ...contrasts });
  printRanking(problem, ranking, weight);
  if (contrasts) printContrasts(contrasts);
}
