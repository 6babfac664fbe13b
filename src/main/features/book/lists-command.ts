import { type Command, Option } from "commander";
import { limits } from "../../../shared/data/limits.ts";
import { today } from "../../clock.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { jsonOption, numberIn, oneOrder } from "../../cli/options.ts";
import { print, printJson } from "../../cli/output.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { saveFile } from "../../cli/replace.ts";
import { fileEnding, refuseExisting } from "../scheduling/command.ts";
import { plainLists, printLists } from "./output.ts";

interface Flags {
  order?: string;
  days?: number;
  to?: string;
  force?: boolean;
  json?: boolean;
}

export function daysOption(): Option {
  return new Option("--days <N>", "also the work of so many days ahead").argParser(
    numberIn(0, limits.horizonDays, true),
  );
}

export function addListsCommand(program: Command): void {
  const lists = dataCommand(program, "lists")
    .description("what to order, start, chase and receive today, or all the lists of one order")
    .option("--order <ID>", "a committed order's purchases, transports and assemblies", oneOrder)
    .addOption(daysOption().conflicts("order"))
    .option("--to <FILE.xlsx>", "write them as a workbook", fileEnding(".xlsx"))
    .option("--force", "replace that file if it is there")
    .addOption(jsonOption())
    .action(async (_data, { order, days, to, force, json }: Flags) => {
      const { committedLists, todaysLists } = await import("../../../shared/book/lists.ts");
      const tables = await loadData(lists);
      const day = today(tables);
      const found = order === undefined ? todaysLists(tables, day, days) : committedLists(tables, order, day);
      refuseExisting(to, force);
      if (to) await saveFile(to, await writeWorkbook(found));
      if (json) printJson({ lists: plainLists(found) });
      else if (to) print(`Wrote the lists of ${order === undefined ? day : `order ${order}`} to ${to}.`);
      else if (found.some(({ rows }) => rows.length)) printLists(found);
      else print(`There is nothing to order, start, chase or receive on ${day}.`);
    });
}
