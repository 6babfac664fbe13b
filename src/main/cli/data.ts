import type { Command } from "commander";
import type { Tables } from "../../shared/model/tables.ts";
import { readData } from "../files/read.ts";
import { printFaults } from "./output.ts";

/** Adds a command that reads `DATA`, with the flags that say how to read it. */
export function dataCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument("<DATA>", "a workspace, a workbook, a folder of CSV files, one flat CSV file or a JSON file");
}

/** Reads and validates the `DATA` of a command made by `dataCommand`, and prints its warnings. */
export async function loadData(command: Command): Promise<Tables> {
  const { tables, warnings } = await readData(command.args[0]);
  printFaults(warnings);
  return tables;
}
