import type { Command } from "commander";
import { describeDifference, describePlants } from "../../../shared/model/words.ts";
import type { Explanation, SourceOption } from "../../../shared/ranking/ranking.ts";
import { type Evaluation, evaluateStrokes } from "../../../shared/model/configuration.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { limits } from "../../../shared/data/limits.ts";
import { itemName } from "../../../shared/data/items.ts";
import type { Item } from "../../../shared/model/network.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import { problemOf } from "../../workers/order-job.ts";
import { runRankingJob } from "./run.ts";
import { namedSources, receiptOption, sourcesAtRank } from "./choice.ts";
import { orderJobOf, warnIfUnderWay, weightOption } from "./command.ts";
import { dataCommand } from "../../cli/data.ts";
import { jsonOption, numberIn, timeLimitOption, withOrderOptions } from "../../cli/options.ts";
import { formatNumber, print, printJson, printTable } from "../../cli/output.ts";
import { warmUp } from "../../workers/pool.ts";
import { abridge } from "./output.ts";
import { withReceipts } from "../../../shared/ranking/findings.ts";

interface ExplainFlags {
  strokes?: string;
  receipt?: string[];
  rank: number;
  weight: number;
  item?: string;
  timeLimit: number;
  json?: boolean;
}

export function addExplainCommands(program: Command): void {
  withOrderOptions(dataCommand(program, "explain"))
    .description("show what would speed a configuration up, its sole suppliers, or the other sources of one item")
    .option("--strokes <A,B,C>", "the configuration's strokes")
    .addOption(receiptOption())
    .option("--rank <N>", "or its place in the ranking", numberIn(1, limits.top, true), 1)
    .addOption(weightOption())
    .option("--item <SKU@SITE>", "show this item's other sources instead")
    .addOption(timeLimitOption(30))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action((_data, flags: ExplainFlags, command: Command) => explainChoice(command, flags));
}

async function explainChoice(command: Command, flags: ExplainFlags): Promise<void> {
  const job = await orderJobOf(command);
  const problem = problemOf(job);
  warnIfUnderWay(job, problem);
  const settings = { timeLimit: flags.timeLimit };
  const named = namedSources(flags, job.tables) ?? (await sourcesAtRank(job, flags.rank, flags.weight, settings));
  const current = evaluateStrokes(problem, named.strokes, named.receipts);
  const configuration = withReceipts(current);
  const heading = `${describePlants(current)}: cost ${formatNumber(current.cost)}, ${current.leadTime} days.`;
  if (flags.item === undefined) {
    const explanation = await runRankingJob("explain", { ...job, ...named }, settings);
    if (flags.json) return printJson({ configuration, ...explanation });
    print(heading);
    return printExplanation(problem, current, explanation);
  }
  const { sku, site } = itemCalled(current, flags.item);
  const sources = await runRankingJob("sourceOptions", { ...job, ...named, sku, site, weight: flags.weight }, settings);
  if (flags.json) return printJson({ configuration, sources });
  print(heading, "");
  printSources(problem, current, flags.item, sources);
}

function itemCalled({ grossNeeds }: Evaluation, name: string): Item {
  const items = [...grossNeeds.keys()];
  const item = items.find((each) => itemName(each) === name);
  if (item) return item;
  const near = items.filter(({ sku }) => name === sku || name.startsWith(`${sku}@`)).map(itemName);
  const fix = near.length ? `It takes ${near.join(" and ")}.` : "Write it as SKU@SITE, and check its spelling.";
  throw dataError(`This configuration takes no "${name}".`, fix);
}

function printExplanation(problem: Problem, current: Evaluation, { speedups, soleSources }: Explanation): void {
  print("", speedups.length ? "Ways to deliver sooner, cheapest day first" : "No faster configuration was found.");
  if (speedups.length) {
    printTable(
      ["Days saved", "Extra cost", "A day", "Change"],
      speedups.map(({ daysSaved, extraCost, costPerDay, configuration }) => {
        const change = describeDifference(
          evaluateStrokes(problem, configuration.strokes, configuration.receipts),
          current,
        );
        return [daysSaved, extraCost, costPerDay, abridge(change)];
      }),
    );
  }
  print("", soleSources.length ? "Parts with only one supplier" : "Every bought part has a second source.");
  if (soleSources.length) {
    printTable(
      ["SKU", "Description", "Supplier", "On the longest chain"],
      soleSources.map(({ sku, description = "", supplier = "", critical }) => [
        sku,
        description,
        supplier,
        critical ? "yes" : "",
      ]),
    );
  }
}

function printSources(problem: Problem, current: Evaluation, item: string, sources: SourceOption[]): void {
  if (!sources.length) return print(`${item} has no other source.`);
  const pinned = sources.flatMap(({ stroke, pinned }) => (pinned ? { stroke: stroke!, ...pinned } : []));
  if (pinned.length) {
    print("With the source pinned, and the order ranked again");
    printTable(
      [`Other sources of ${item}`, "Cost change", "Days change", "First place then"],
      pinned.map(({ stroke, configuration: { strokes, receipts }, costChange, leadTimeChange, used, exact }) => {
        const changes = abridge(describeDifference(evaluateStrokes(problem, strokes, receipts), current));
        const notes = [!used && "Does not need this source", changes, !exact && "not proven"];
        return [stroke, costChange, leadTimeChange, notes.filter(Boolean).join("; ")];
      }),
    );
    print("");
  }
  const taken = new Set(current.receipts.map(({ receipt }) => receipt.name));
  print("With only this source changed, and all else held");
  printTable(
    [`Other sources of ${item}`, "Cost change", "Days change", ""],
    sources.map(({ stroke, receipt = "", costChange, leadTimeChange, obstacle }) => [
      stroke ?? `${taken.has(receipt) ? "Do without" : "Take"} receipt ${receipt}`,
      costChange ?? "",
      leadTimeChange ?? "",
      obstacle ?? "",
    ]),
  );
}
