import { existsSync } from "node:fs";
import { extname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";

import { workLists } from "../../../shared/book/lists.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { countDays } from "../../../shared/scheduling/explain/waits.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { orderJob, problemOf } from "../../workers/order-job.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { runSchedulingJob } from "./run.ts";
import { saveFile } from "../../cli/replace.ts";
import { scheduleChoice, withChoiceOptions } from "./choice.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { jsonOption, orderRequestOf, withOrderOptions } from "../../cli/options.ts";
import { formatNumber, print, printJson, printTable } from "../../cli/output.ts";

type Flags = Partial<Record<"lists" | "model", string> & Record<"json" | "force", boolean>>;

export function fileEnding(...endings: string[]): (path: string) => string {
  return (path) => {
    if (endings.includes(extname(path).toLowerCase())) return path;
    throw new InvalidArgumentError(`Give a file name that ends in ${endings.join(" or ")}.`);
  };
}

/** A slip in a file name must not overwrite the planner's data. */
export function refuseExisting(path: string | undefined, force = false): void {
  if (path && !force && existsSync(path)) {
    throw dataError(`${path} is there already.`, "Choose another name, or add --force to replace it.");
  }
}

function printSchedule(schedule: Schedule): void {
  const { delivery, due, lateDays, cost, penalty, holding, totalCost, lots, criticalChain, arrivals, warnings } =
    schedule;
  const timing = lateDays
    ? `${countDays(lateDays)} after the due date of ${due}`
    : `in time for the due date of ${due}`;
  print(
    `Delivery on ${delivery}${due ? `, ${timing}` : ""}.`,
    `Total cost ${formatNumber(totalCost)}: lots ${formatNumber(cost)}, penalty ${formatNumber(penalty)}, holding ${formatNumber(holding)}.`,
    `${schedule.status === "optimal" ? "Proven" : "Not proven"}. ${schedule.proof}`,
    ...(schedule.service ? [schedule.service.text] : []),
    "",
  );
  if (warnings) print(...warnings.map((warning) => `Warning: ${warning}`), "");
  if (arrivals) {
    printTable(
      ["Receipt", "SKU", "Site", "Quantity", "Arrives", "Note"],
      arrivals.map(({ receipt, sku, site, quantity, arrives, overdue }) => [
        receipt,
        sku,
        site,
        quantity,
        arrives,
        overdue ? "overdue" : "",
      ]),
    );
    print("");
  }
  if (!lots.length)
    return print(arrivals ? "What is in stock or on its way covers the order." : "Stock covers the order.");
  const chain = criticalChain.map(({ text }, at) => `  ${at + 1}. ${text}`);
  print("What sets the date:", ...(chain.length ? chain : ["  The last receipt of the product itself."]), "");
  printTable(
    ["Stroke", "Kind", "SKU", "Site", "Runs", "Start", "Ready", "Latest start", "Note"],
    lots
      .toSorted((a, b) => a.start.localeCompare(b.start))
      .map(({ stroke, kind, sku, site, runs, start, ready, latestStart, critical, waits }) => {
        const held = waits
          .filter(({ cause }) => ["booking", "own lot", "receipt"].includes(cause))
          .map(({ text }) => text);
        return [
          stroke,
          kind,
          sku,
          site,
          runs,
          start,
          ready,
          latestStart,
          [...(critical ? ["critical"] : []), ...held].join("; "),
        ];
      }),
  );
}

export function addScheduleCommands(program: Command): void {
  const schedule = withOrderOptions(withChoiceOptions(dataCommand(program, "schedule")))
    .description("give each lot of an order its dates, around bookings and calendars")
    .option("--lists <FILE.xlsx>", "also write the purchase, transport and assembly lists", fileEnding(".xlsx"))
    .option("--model <FILE.lp|FILE.mps>", "also write the configuration's MILP", fileEnding(".lp", ".mps"))
    .option("--force", "replace those files if they are there")
    .addOption(jsonOption())
    .action(async (_data, { json, lists, model, force }: Flags) => {
      for (const path of [lists, model]) refuseExisting(path, force);
      const tables = await loadData(schedule);
      const request = orderRequestOf(schedule);
      const result = await scheduleChoice(schedule, tables, request);
      (json ? printJson : printSchedule)(result);
      const job = orderJob(tables, request);
      if (lists) await saveFile(lists, await writeWorkbook(workLists(problemOf(job).network, result.lots)));
      if (!model) return;
      const { strokes, receipts, goal } = result;
      const format = extname(model).toLowerCase() === ".lp" ? "lp" : "mps";

      await saveFile(model, await runSchedulingJob("scheduleModel", { ...job, strokes, receipts, goal, format }));
    });
}
