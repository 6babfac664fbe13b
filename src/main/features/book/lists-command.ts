import type { Command } from "commander";
import { committedLists, type WorkList } from "../../../shared/book/lists.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { jsonOption } from "../../cli/options.ts";
import { print, printJson, printTable } from "../../cli/output.ts";
import { writeWorkbook } from "../../files/write/workbook.ts";
import { fileEnding, save } from "../scheduling/command.ts";

interface Flags {
  to?: string;
  force?: boolean;
  json?: boolean;
}

function printLists(lists: WorkList[], json = false): void {
  const plain = lists.map((list) => ({
    ...list,
    rows: list.rows.map((row) => row.map((cell) => (typeof cell === "object" ? cell.date : (cell ?? "")))),
  }));
  if (json) return printJson({ lists: plain });
  for (const [at, { name, headers, rows }] of plain.filter(({ rows }) => rows.length).entries()) {
    print(...(at ? ["", name] : [name]));
    printTable(headers, rows);
  }
}

export function addListsCommand(program: Command): void {
  const lists = dataCommand(program, "lists")
    .description("a committed order's purchases, transports and assemblies")
    .requiredOption("--order <ID>", "the committed order")
    .option("--to <FILE.xlsx>", "write them as a workbook", fileEnding(".xlsx"))
    .option("--force", "replace that file if it is there")
    .addOption(jsonOption())
    .action(async (_data, { order, to, force, json }: Flags & { order: string }) => {
      const found = committedLists(await loadData(lists), order);
      if (to) save(to, await writeWorkbook(found), force);
      if (json || !to) printLists(found, json);
      else print(`Wrote the lists of order ${order} to ${to}.`);
    });
}
