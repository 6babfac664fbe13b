import { type Command, Option } from "commander";
import {
  AGGREGATE_COST_LABELS,
  AGGREGATE_COSTS,
  AGGREGATE_SECONDS,
  type AggregatePlan,
  type AggregateRequest,
} from "../../../shared/planning/workforce/aggregate.ts";
import { splitLines } from "../../../shared/planning/workforce/lines.ts";
import { limits } from "../../../shared/data/limits.ts";
import { aggregateSheets } from "./sheets.ts";
import { runWorkforceJob } from "./run.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { interruption, jsonOption, numberIn, timeLimitOption } from "../../cli/options.ts";
import { formatNumber, print, printJson, printProgress, printTable } from "../../cli/output.ts";
import { saveWorkbook, workbookOption } from "../../cli/workbook-option.ts";
import { warmUp } from "../../workers/pool.ts";

interface Flags extends AggregateRequest {
  to?: string;
  timeLimit: number;
  json?: boolean;
}

export function addAggregateCommands(program: Command): void {
  dataCommand(program, "aggregate")
    .description("plan the workforce by product type, and split the first period into families")
    .addOption(
      new Option("--roll [N]", "split so many periods in turn (default: 1; with no number, all)")
        .preset(`${limits.periods}`)
        .argParser(numberIn(0, limits.periods, true)),
    )
    .option("--horizon <N>", "roll on, seeing only so many periods at each step", numberIn(1, limits.periods, true))
    .option("--gap <SHARE>", "end each step once proven this close to its best, such as 0.001", numberIn(0, 1))
    .addOption(workbookOption())
    .addOption(timeLimitOption(AGGREGATE_SECONDS))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action(async (_: string, { roll, horizon, gap, to, timeLimit, json }: Flags, command: Command) => {
      const input = { tables: await loadData(command), request: { roll, horizon, gap } };
      const plan = await runWorkforceJob("aggregate", input, {
        timeLimit,
        signal: interruption(),
        onProgress: ({ step }) => printProgress(step),
      });
      printProgress("");
      if (json) printJson(plan);
      else printPlan(plan);
      if (to !== undefined) await saveWorkbook(to, aggregateSheets(plan));
    });
}

function printPlan(plan: AggregatePlan): void {
  const { periods, costs, status, gap } = plan;
  const split = periods.filter((period) => period.split);
  const within = gap ? `, within ${formatNumber(Math.ceil(gap * 1e4) / 100)}%` : "";
  const proof = status === "optimal" ? "Each step is proven best" : `Not proven${within}`;
  const setups = `with the setups of ${split.length} of ${periods.length} periods`;
  print(`Total cost ${formatNumber(plan.totalCost)}, ${setups}. ${proof}.`);
  const section = (headers: string[], rows: (string | number)[][]): void => {
    if (!rows.length) return;
    print("");
    printTable(headers, rows);
  };
  section(
    ["Period", "Workforce hours", "Hired", "Laid off", "Regular", "Overtime", "Cost"],
    periods.map((p) => [
      p.period,
      p.workforceHours,
      p.hiredHours,
      p.laidOffHours,
      p.regularHours,
      p.overtimeHours,
      p.totalCost,
    ]),
  );
  section(
    ["Type", "Period", "Demand", "Made", "Subcontracted", "Stock", "Owed"],
    periods[0].types.flatMap((_, m) =>
      periods.map(({ period, types: { [m]: t } }) => [
        t.type,
        period,
        t.demand,
        t.made,
        t.subcontracted,
        t.stock,
        t.backorders,
      ]),
    ),
  );
  section(
    ["Cost", "Amount"],
    AGGREGATE_COSTS.filter((kind) => costs[kind]).map((kind) => [AGGREGATE_COST_LABELS[kind], costs[kind]]),
  );
  if (!split[0]?.split!.families.length) return;
  const names = split.map(({ period }) => period);
  section(
    ["Type", "Family", ...names],
    split[0].split!.families.map(({ type, family }, f) => [
      type,
      family,
      ...split.map((p) => p.split!.families[f].quantity),
    ]),
  );
  section(
    ["Setups", "", ...names],
    splitLines(plan).map(({ group, label, values }) => [group, label, ...values]),
  );
}
